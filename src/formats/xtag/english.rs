//! What the English grammar needs of a morphology, and its truncated database leaves out.

use rustc_hash::FxHashSet;

use super::morphology::{Analysis, Morphology};
use crate::formats::builder::Builder;
use crate::formats::lexicon::{ANY, SILENT};

/// The tree that inverts an auxiliary verb. Just the verbs that anchor it take `n't`.
const INVERSION: &str = "betaVs";

const CLITICS: [&str; 13] = [
    "'s", "'ll", "'d", "'re", "'ve", "'m", "'", ".", ",", "?", "!", ";", ":",
];

/// Word, lemma, category and features.
const SUPPLIED: [[&str; 4]; 11] = [
    ["n't", "not", "Ad", ""],
    ["cannot", "can", "V", "PRES NEG"],
    ["'s", "'s", "V", "3sg PRES"],
    ["'m", "'m", "V", "1sg PRES"],
    ["'re", "'re", "V", "IND"],
    ["'ve", "'ve", "V", "IND"],
    ["'ve", "'ve", "V", "BASE"],
    ["'ll", "'ll", "V", "PRES"],
    ["'d", "'d", "V", "INDAUX"],
    // A word that is not listed is a noun, as in XTAG's own parser.
    ["*", ANY, "N", "3sg"],
    ["*s", ANY, "N", "3pl"],
];

pub(super) fn complete(morphology: &mut Morphology, builder: &mut Builder) {
    // The lexicon has `'s` as a noun and a determiner too, which the database does not allow.
    let names = &builder.grammar.names;
    builder.grammar.lexicon.retain_entries(|entry| {
        let head = entry.anchors[0];
        names.name(head.lemma) != "'s" || !["N", "D"].contains(&names.name(head.node.label))
    });
    let analyses = &mut morphology.analyses;
    analyses.extend(
        SUPPLIED.map(|[word, lemma, category, features]| {
            Analysis::new(word, lemma, category, features)
        }),
    );
    inflect_missing_lemmas(analyses, builder);
    split_plain_verbs(analyses);
    contract_auxiliaries(analyses, builder);
    // The file of templates says that this is the default.
    for noun in analyses
        .iter_mut()
        .filter(|each| each.category == "N" && !each.has("wh"))
    {
        noun.features += " WH-";
    }
    builder
        .grammar
        .lexicon
        .clitics
        .extend(CLITICS.map(str::to_owned));
}

/// The nouns and verbs of the lexicon that the database lacks are taken to be regular.
fn inflect_missing_lemmas(analyses: &mut Vec<Analysis>, builder: &Builder) {
    let names = &builder.grammar.names;
    let mut known: FxHashSet<_> = analyses.iter().map(|a| (&*a.lemma, &*a.category)).collect();
    let words: FxHashSet<_> = analyses.iter().map(|a| (&*a.word, &*a.category)).collect();
    let mut added = Vec::new();
    for anchor in builder
        .grammar
        .lexicon
        .entries
        .iter()
        .flat_map(|entry| &entry.anchors)
    {
        let (lemma, category) = (names.name(anchor.lemma), names.name(anchor.node.label));
        if [ANY, SILENT].contains(&lemma) || !known.insert((lemma, category)) {
            continue;
        }
        let mut add =
            |word: &str, features| added.push(Analysis::new(word, lemma, category, features));
        match category {
            // The lemma is itself inflected, like `faces`.
            "N" if words.contains(&(lemma, category)) => add(lemma, "3pl"),
            "N" => {
                add(lemma, "3sg");
                add(&with_ending(lemma, "s"), "3pl");
            }
            "V" => {
                add(lemma, "INF");
                for (ending, features) in [
                    ("s", "3sg PRES"),
                    ("ed", "PAST"),
                    ("ed", "PPART"),
                    ("ing", "PROG"),
                ] {
                    add(&with_ending(lemma, ending), features);
                }
            }
            _ => {}
        }
    }
    analyses.extend(added);
}

fn with_ending(lemma: &str, ending: &str) -> String {
    let before_y = lemma
        .strip_suffix('y')
        .filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u']));
    let hisses = ["s", "x", "z", "ch", "sh"]
        .iter()
        .any(|end| lemma.ends_with(end));
    match (ending, before_y) {
        ("s", Some(stem)) => format!("{stem}ies"),
        ("ed", Some(stem)) => format!("{stem}ied"),
        ("s", _) if hisses => format!("{lemma}es"),
        ("s", _) => format!("{lemma}s"),
        ("ing", _) if lemma.ends_with("ee") => format!("{lemma}ing"),
        _ => format!("{}{ending}", lemma.strip_suffix('e').unwrap_or(lemma)),
    }
}

/// The template `INF` is `<mode> = ind/base`, with no agreement, and would accept *he like her*.
/// Its two halves have templates of their own. `be` lists its present forms, so it has only one.
fn split_plain_verbs(analyses: &mut Vec<Analysis>) {
    let mut present = Vec::new();
    for verb in analyses.iter_mut().filter(|each| each.features == "INF") {
        verb.features = "BASE".to_owned();
        if verb.lemma != "be" {
            present.push(Analysis::new(
                &verb.word,
                &verb.lemma,
                &verb.category,
                "IND",
            ));
        }
    }
    analyses.extend(present);
}

/// The database has `mustn't`, and the others are made on its pattern.
fn contract_auxiliaries(analyses: &mut Vec<Analysis>, builder: &Builder) {
    let names = &builder.grammar.names;
    let inverts = |selects: &[_]| {
        names
            .get(INVERSION)
            .is_some_and(|tree| selects.contains(&tree))
    };
    let entries = builder
        .grammar
        .lexicon
        .entries
        .iter()
        .filter(|entry| inverts(&entry.selects));
    let auxiliaries: FxHashSet<&str> = entries
        .map(|entry| names.name(entry.anchors[0].lemma))
        .collect();
    let is_finite = |verb: &Analysis| {
        ["PRES", "PAST", "IND", "INDAUX"]
            .iter()
            .any(|f| verb.has(f))
    };
    let mut contracted = Vec::new();
    for verb in analyses
        .iter()
        .filter(|each| auxiliaries.contains(&*each.lemma))
    {
        let word = match &*verb.word {
            _ if !is_finite(verb) || verb.has("NEG") => continue,
            "am" | "'s" => continue,
            "can" => "can't".to_owned(),
            "will" => "won't".to_owned(),
            "shall" => "shan't".to_owned(),
            word => format!("{word}n't"),
        };
        let features = format!("{} CONTR NEG", verb.features);
        contracted.push(Analysis::new(&word, &verb.lemma, &verb.category, &features));
    }
    analyses.extend(contracted);
}
