//! Completes the truncated database of word forms.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::workbench::written::Written;
use crate::workbench::written::lexicon::{ANY, SILENT};
use crate::workbench::written::xtag::morphology::Analysis;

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
const RARE_NOUNS: [&str; 23] = [
    "a", "are", "at", "behind", "but", "by", "do", "does", "done", "down", "like", "may", "must",
    "no", "now", "off", "on", "once", "out", "over", "since", "so", "up",
];

/// The ending and the features of each regular form.
const NOUN: [(&str, &str); 2] = [("", "3sg"), ("s", "3pl")];
const VERB: [(&str, &str); 5] = [
    ("", "INF"),
    ("s", "3sg PRES"),
    ("ed", "PAST"),
    ("ed", "PPART"),
    ("ing", "PROG"),
];

/// The tree that inverts an auxiliary verb. Just the verbs that anchor it take `n't`.
pub(super) const INVERSION: &str = "betaVs";

/// A clitic, or a letter other than the article.
pub(super) fn is_fragment(lemma: &str) -> bool {
    lemma.starts_with('\'') || matches!(lemma.as_bytes(), [b'b'..=b'z'])
}

pub(super) fn complete(analyses: &mut Vec<Analysis>, grammar: &Written) {
    drop_rare_readings(analyses, grammar);
    fill_paradigms(analyses, grammar);
    let supplied =
        |[word, lemma, category, features]: [_; 4]| Analysis::new(word, lemma, category, features);
    analyses.extend(SUPPLIED.map(supplied));
    split_plain_verbs(analyses);
    contract_auxiliaries(analyses, grammar);
    // The file of templates says that this is the default.
    for noun in analyses
        .iter_mut()
        .filter(|each| each.category == "N" && !each.has("wh"))
    {
        noun.features = match &*noun.features {
            "3sg" => "3sg WH-".into(),
            "3pl" => "3pl WH-".into(),
            features => format!("{features} WH-").into(),
        };
    }
}

/// The defaults would make an adverb of `to` and an adjective of `or`, as the dictionary has them.
fn drop_rare_readings(analyses: &mut Vec<Analysis>, grammar: &Written) {
    let name = |symbol| grammar.names.name(symbol);
    let heads = |categories: &[&str]| -> FxHashSet<(&str, &str)> {
        let lone = grammar
            .lexicon
            .entries
            .iter()
            .filter(|entry| entry.anchors.len() == 1);
        let heads = lone.map(|entry| {
            (
                name(entry.anchors[0].lemma),
                name(entry.anchors[0].node.label),
            )
        });
        heads
            .filter(|(_, category)| categories.contains(category))
            .collect()
    };
    let links: FxHashSet<&str> = heads(&["P", "Conj", "Comp"])
        .iter()
        .map(|head| head.0)
        .collect();
    let modifiers = heads(&["A", "Ad"]);
    analyses.retain(|each| match each.category {
        "N" => !each.is_plain || !RARE_NOUNS.contains(&&*each.word),
        "A" | "Ad" => {
            !links.contains(&*each.lemma) || modifiers.contains(&(&*each.lemma, each.category))
        }
        _ => true,
    });
}

/// A form of a noun or verb of the lexicon that the database lacks is taken to be regular.
fn fill_paradigms(analyses: &mut Vec<Analysis>, grammar: &Written) {
    const COMPLETE: u8 = u8::MAX;
    let paradigm = |category| match category {
        "N" => &NOUN[..],
        "V" => &VERB[..],
        _ => &[],
    };
    let singulars = analyses.iter().filter(|each| each.features == "3sg");
    let singulars: FxHashSet<&str> = singulars.map(|each| &*each.word).collect();
    // By lemma and category, a bit for each form that is there.
    let mut present: FxHashMap<(&str, &str), u8> = FxHashMap::default();
    for each in analyses
        .iter()
        .filter(|each| !paradigm(each.category).is_empty())
    {
        let form = paradigm(each.category)
            .iter()
            .position(|form| each.features.starts_with(form.1));
        // Pronouns, names and auxiliaries are not regular, and a plural is no stem.
        let bit = form
            .filter(|_| each.is_plain)
            .map_or(COMPLETE, |form| 1 << form);
        // Compounds were cut to their last word, which left `draft` as a plural of `demand`.
        let is_cut =
            each.features == "3pl" && each.word != each.lemma && singulars.contains(&*each.word);
        *present.entry((&each.lemma, each.category)).or_default() |= if is_cut { 0 } else { bit };
        if each.category == "N" && each.features == "3pl" {
            *present.entry((&each.word, "N")).or_default() |= 2;
        }
    }
    let mut added = Vec::new();
    for anchor in grammar
        .lexicon
        .entries
        .iter()
        .flat_map(|entry| &entry.anchors)
    {
        let lemma = grammar.names.name(anchor.lemma);
        let category = match grammar.names.name(anchor.node.label) {
            _ if [ANY, SILENT].contains(&lemma) || is_fragment(lemma) => continue,
            "N" => "N",
            "V" => "V",
            _ => continue,
        };
        let bits = present.insert((lemma, category), COMPLETE).unwrap_or(0);
        if category == "N" && bits == 2 {
            added.push(Analysis::new(
                lemma.to_owned(),
                lemma.to_owned(),
                "N",
                "3pl",
            ));
            continue;
        }
        for (form, &(ending, features)) in paradigm(category).iter().enumerate() {
            if bits & 1 << form == 0 {
                added.push(Analysis::new(
                    with_ending(lemma, ending),
                    lemma.to_owned(),
                    category,
                    features,
                ));
            }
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
        ("s", Some(stem)) => [stem, "ies"],
        ("ed", Some(stem)) => [stem, "ied"],
        ("s", _) if hisses => [lemma, "es"],
        ("" | "s", _) => [lemma, ending],
        ("ing", _) if lemma.ends_with("ee") => [lemma, ending],
        _ => [lemma.strip_suffix('e').unwrap_or(lemma), ending],
    }
    .concat()
}

/// The template `INF` is `<mode> = ind/base`, with no agreement, and would accept *he like her*.
/// Its two halves have templates of their own. `be` lists its present forms, so it has only one.
fn split_plain_verbs(analyses: &mut Vec<Analysis>) {
    let mut present = Vec::new();
    for verb in analyses.iter_mut().filter(|each| each.features == "INF") {
        verb.features = "BASE".into();
        if verb.lemma != "be" {
            present.push(Analysis {
                features: "IND".into(),
                ..verb.clone()
            });
        }
    }
    analyses.extend(present);
}

/// The database has `mustn't`, and the others are made on its pattern.
fn contract_auxiliaries(analyses: &mut Vec<Analysis>, grammar: &Written) {
    let Some(inversion) = grammar.names.get(INVERSION) else {
        return;
    };
    let entries = grammar
        .lexicon
        .entries
        .iter()
        .filter(|entry| entry.selects.contains(&inversion));
    let auxiliaries: FxHashSet<&str> = entries
        .map(|entry| grammar.names.name(entry.anchors[0].lemma))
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
            "can" => "can't".into(),
            "will" => "won't".into(),
            "shall" => "shan't".into(),
            word => format!("{word}n't").into(),
        };
        contracted.push(Analysis {
            word,
            features: format!("{} CONTR NEG", verb.features).into(),
            ..verb.clone()
        });
    }
    analyses.extend(contracted);
}
