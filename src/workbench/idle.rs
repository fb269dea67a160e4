//! Names the words of a sentence that are in none of its trees, and says why.

use rustc_hash::FxHashSet;

use super::select::Selection;
use super::words::Word;
use crate::elementary::{NodeKind, Symbol};
use crate::text::excerpt;
use crate::workbench::written::Written;
use crate::workbench::written::lexicon::{ANY, Anchor, LITERAL, SILENT, WordForm, agree};

/// A message names no more words than this.
const NAMED: usize = 5;

/// Each such word, with the reason.
pub(super) fn idle_words(
    written: &Written,
    selection: &Selection,
    words: &[Word],
) -> Vec<(String, String)> {
    let nodes = selection.grammar.trees.iter().flat_map(|tree| &tree.nodes);
    let terminals = nodes.filter(|node| node.kind == NodeKind::Terminal);
    let mut held: FxHashSet<&str> = terminals
        .map(|node| selection.grammar.symbols.name(node.label))
        .collect();
    let idle = words.iter().filter(|word| held.insert(&word.terminal));
    let reasons = idle
        .take(NAMED)
        .map(|word| (word.text.clone(), reason(written, word, words)));
    reasons.collect()
}

fn reason(written: &Written, word: &Word, sentence: &[Word]) -> String {
    let (lexicon, name) = (&written.lexicon, |symbol: Symbol| {
        written.names.name(symbol)
    });
    let any = written.names.get(ANY);
    let fills = |form: &WordForm, anchor: &Anchor| {
        form.lemma == anchor.lemma && agree(form.category, anchor.node.label)
    };
    let entries = word.readings.iter().flat_map(|form| {
        lexicon
            .lemmas_of(form, any)
            .flat_map(|lemma| lexicon.entries_of(lemma, form.category))
    });
    let entries = Vec::from_iter(entries.take(100).map(|entry| &lexicon.entries[entry]));
    let is_absent = |anchor: &&Anchor| {
        name(anchor.lemma) != SILENT
            && !sentence
                .iter()
                .flat_map(|it| &it.readings)
                .any(|form| fills(form, anchor))
    };
    let needed = entries
        .iter()
        .find_map(|entry| entry.anchors[1..].iter().find(is_absent));
    let is_coanchor = || {
        let mut anchors = lexicon.entries.iter().flat_map(|entry| &entry.anchors[1..]);
        anchors.any(|anchor| word.readings.iter().any(|form| fills(form, anchor)))
    };
    let has_trees = || {
        entries.iter().any(|entry| {
            entry
                .selects
                .iter()
                .any(|&it| !written.anchored(entry, it).is_empty())
        })
    };
    match (needed, entries.first(), word.readings.first()) {
        (Some(anchor), ..) => {
            let lemma = name(anchor.lemma);
            format!(
                "its entry needs `{}` too",
                excerpt(lemma.strip_prefix(LITERAL).unwrap_or(lemma))
            )
        }
        (_, Some(entry), _) if !has_trees() => {
            let (file, line) = (written.shown_file(entry.place), entry.place.line);
            format!(
                "its entry at {file}:{line} fits the anchors of none of the trees that it names"
            )
        }
        (_, None, Some(form)) if !is_coanchor() => {
            let category = name(form.category);
            let slash = if category.is_empty() { "" } else { "/" };
            format!(
                "its lemma {}{slash}{category} has no entry that fits a tree",
                excerpt(name(form.lemma))
            )
        }
        _ => "its trees need other words, another order, or another category".to_owned(),
    }
}
