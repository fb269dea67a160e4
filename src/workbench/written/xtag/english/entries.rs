//! Gives entries to the words that the defaults would serve badly.

use rustc_hash::FxHashSet;

use super::forms::{INVERSION, is_fragment};
use crate::Result;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::lexicon::ANY;
use crate::workbench::written::paths::Value;
use crate::workbench::written::xtag::morphology::Analysis;
use crate::workbench::written::xtag::templates::Templates;

/// The category, trees and templates of an entry.
type Model = (&'static str, &'static [&'static str], &'static str);

/// What the lexicon says of nearly every common noun that it lists.
const COMMON_NOUN: Model = (
    "N",
    &["alphaNXN", "alphaN", "betaNn", "Tnx0N1", "Ts0N1"],
    "#N_card- #N_const- #N_decreas- #N_definite- #N_gen- #N_quan- #N_refl-",
);

/// What it says of `that`. The database has the other demonstratives as common nouns.
const DEMONSTRATIVE: Model = (
    "N",
    &["alphaNXN"],
    "#N_PRON #N_card- #N_const- #N_decreas- #N_definite+ #N_gen- #N_quan- #N_refl-",
);

/// The default for an adjective, less its `#A_compar-`.
const COMPARATIVE: Model = (
    "A",
    &["betaAn", "alphaA", "alphaAXA", "Tnx0Ax1", "Ts0Ax1"],
    "#A_WH-",
);

pub(super) fn complete(
    analyses: &mut [Analysis],
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    // The lexicon has clitics and letters as nouns, and `her` as a whole genitive noun phrase.
    // The database allows neither.
    let accusatives = analyses
        .iter()
        .filter(|each| !each.is_plain && each.has("acc"));
    let accusatives: FxHashSet<&str> = accusatives.map(|each| &*each.lemma).collect();
    let names = &builder.grammar.names;
    builder.grammar.lexicon.entries.retain(|entry| {
        let lemma = names.name(entry.anchors[0].lemma);
        match names.name(entry.anchors[0].node.label) {
            "N" | "D" => !is_fragment(lemma),
            "G" => !accusatives.contains(lemma),
            _ => true,
        }
    });
    separate_modals(analyses, builder);
    let plain = builder.grammar.names.intern(COMMON_NOUN.1[0]);
    let entries = builder.grammar.lexicon.entries.iter();
    let nouns = entries.filter(|entry| entry.selects.contains(&plain));
    let mut nouns: FxHashSet<_> = nouns.map(|entry| entry.anchors[0].lemma).collect();
    for each in analyses
        .iter_mut()
        .filter(|each| each.is_plain && each.lemma != ANY)
    {
        let (category, trees, features) = match each.category {
            // The default for a noun is definite and no predicate, which suits names. Two thirds
            // of the common nouns have no plain entry, and with it could not follow `a`.
            "N" if nouns.insert(builder.grammar.names.intern(&each.lemma)) => match &*each.lemma {
                "this" | "these" | "those" => DEMONSTRATIVE,
                _ => COMMON_NOUN,
            },
            // Every entry of an adjective denies that it is comparative.
            "A" if each.has("COMP") => {
                each.lemma = each.word.clone();
                COMPARATIVE
            }
            _ => continue,
        };
        let anchor = builder.anchor(&each.lemma, category, "");
        let equations = templates.expand("", features, builder, |_, _| {})?;
        builder.entry(1, vec![anchor], trees, equations)?;
    }
    Ok(())
}

/// `can` and `will` are ordinary verbs too, and under one lemma `cans` would be a modal. So the
/// forms with no agreement, and the entries for an auxiliary of a bare verb, get another lemma.
fn separate_modals(analyses: &mut [Analysis], builder: &mut Builder) {
    let grammar = &mut builder.grammar;
    let ordinary = analyses.iter().filter(|each| each.features == "BASE");
    let ordinary: FxHashSet<_> = ordinary
        .filter_map(|verb| grammar.names.get(&verb.lemma))
        .collect();
    let mut modals = FxHashSet::default();
    let is_modal = |each: &&mut Analysis| {
        let features = each
            .features
            .trim_end_matches(" NEG")
            .trim_end_matches(" CONTR");
        features == "PRES" || features == "INDAUX"
    };
    for verb in analyses.iter_mut().filter(is_modal) {
        if let Some(lemma) = grammar
            .names
            .get(&verb.lemma)
            .filter(|lemma| ordinary.contains(lemma))
        {
            modals.insert(lemma);
            verb.lemma = format!("{}-modal", verb.lemma).into();
        }
    }
    let [inversion, auxiliary, base] =
        [INVERSION, "betaVvx", "base"].map(|name| grammar.names.intern(name));
    let bare = Value::Atoms(vec![base]);
    for entry in &mut grammar.lexicon.entries {
        let lemma = &mut entry.anchors[0].lemma;
        if modals.contains(lemma)
            && entry
                .selects
                .iter()
                .all(|&tree| tree == inversion || tree == auxiliary)
            && grammar.equations[entry.equations.index()]
                .equations
                .iter()
                .any(|equation| equation.value == bare)
        {
            *lemma = grammar
                .names
                .intern(&format!("{}-modal", grammar.names.name(*lemma)));
        }
    }
}
