//! What the English grammar needs of a morphology, and its truncated database leaves out.

use rustc_hash::FxHashSet;

use super::morphology::Analysis;
use super::templates::Templates;
use crate::Result;
use crate::formats::builder::Builder;
use crate::formats::lexicon::{ANY, SILENT};

/// The tree that inverts an auxiliary verb. Just the verbs that anchor it take `n't`.
const INVERSION: &str = "betaVs";

const CLITICS: [&str; 13] = [
    "'s", "'ll", "'d", "'re", "'ve", "'m", "'", ".", ",", "?", "!", ";", ":",
];

/// Word, lemma, category and features.
const SUPPLIED: [[&str; 4]; 12] = [
    ["n't", "not", "Ad", ""],
    ["cannot", "can", "V", "PRES NEG"],
    ["'s", "'s", "V", "3sg PRES"],
    ["'m", "'m", "V", "1sg PRES"],
    ["'re", "'re", "V", "IND"],
    ["'ve", "'ve", "V", "IND"],
    ["'ve", "'ve", "V", "BASE"],
    ["'ll", "'ll", "V", "PRES"],
    ["'d", "'d", "V", "INDAUX"],
    // A word that is not listed is a name or a common noun.
    ["*", ANY, "N", "3sg"],
    ["*", "*noun", "N", "3sg"],
    ["*s", "*noun", "N", "3pl"],
];

/// The function words that the database, which was made from a dictionary, also has as rare
/// nouns: the letter `a`, the unit `are`, the note `do`. The lexicon has none of them.
const RARE_NOUNS: &str = "a are at behind but by do does done down like may might must no now \
    off on once out over since so till up";

/// The trees and templates of an entry.
type Model = (&'static [&'static str], &'static str);

/// What the lexicon says of nearly every common noun that it lists.
const COMMON_NOUN: Model = (
    &["alphaNXN", "alphaN", "betaNn", "Tnx0N1", "Ts0N1"],
    "#N_card- #N_const- #N_decreas- #N_definite- #N_gen- #N_quan- #N_refl-",
);

/// The default for an adjective, less its `#A_compar-`.
const COMPARATIVE: Model = (
    &["betaAn", "alphaA", "alphaAXA", "Tnx0Ax1", "Ts0Ax1"],
    "#A_WH-",
);

pub(super) fn complete(
    analyses: &mut Vec<Analysis>,
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    // The lexicon has `'s` as a noun and a determiner too, which the database does not allow.
    let names = &builder.grammar.names;
    builder.grammar.lexicon.retain_entries(|entry| {
        let head = entry.anchors[0];
        names.name(head.lemma) != "'s" || !["N", "D"].contains(&names.name(head.node.label))
    });
    let rare: FxHashSet<&str> = RARE_NOUNS.split(' ').collect();
    analyses.retain(|each| each.category != "N" || !each.is_plain || !rare.contains(&*each.word));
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
    enter_comparatives(analyses, templates, builder)?;
    enter_common_nouns(analyses, templates, builder)
}

fn enter(
    lemma: &str,
    category: &str,
    model: Model,
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    let anchor = builder.anchor(lemma, category, "");
    let equations = templates.expand("", model.1, builder, |_, _| {})?;
    builder.entry(1, vec![anchor], model.0, equations)
}

/// The default for a noun is definite and no predicate, which suits names. Two thirds of the common
/// nouns have no plain entry, and with that default could not follow `a`.
fn enter_common_nouns(
    analyses: &[Analysis],
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    let plain = builder.grammar.names.intern(COMMON_NOUN.0[0]);
    let is_common = |each: &&Analysis| each.category == "N" && each.is_plain && each.lemma != ANY;
    for noun in analyses.iter().filter(is_common) {
        let anchor = builder.anchor(&noun.lemma, "N", "");
        let lexicon = &builder.grammar.lexicon;
        let entries = lexicon.entries_of(anchor.lemma, anchor.node.label);
        if !entries
            .iter()
            .any(|&entry| lexicon.entries[entry].selects.contains(&plain))
        {
            enter(&noun.lemma, "N", COMMON_NOUN, templates, builder)?;
        }
    }
    Ok(())
}

/// Every entry of an adjective denies that it is comparative, so `bigger` needs one of its own.
fn enter_comparatives(
    analyses: &mut [Analysis],
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    for adjective in analyses
        .iter_mut()
        .filter(|each| each.category == "A" && each.has("COMP"))
    {
        adjective.lemma.clone_from(&adjective.word);
        enter(&adjective.lemma, "A", COMPARATIVE, templates, builder)?;
    }
    Ok(())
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
