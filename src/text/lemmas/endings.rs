//! Undoes an inflection by the longest ending that a rule knows.
//!
//! `training/wordnet_tables.py` makes the rules. `ies>y` is one, and `^geese>goose` is for a
//! whole word.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::text::sections::sections;

/// In the order of the sections of `endings.txt`.
#[derive(Clone, Copy)]
pub(super) enum Inflection {
    Degree,
    Ing,
    Past,
    Plural,
    Present,
    /// Not an inflection: the adjectives that are spelt with a capital.
    Capital,
}

#[derive(Default)]
struct Rules {
    words: FxHashMap<&'static str, &'static str>,
    endings: FxHashMap<&'static str, &'static str>,
    longest_ending: usize,
}

static RULES: LazyLock<Vec<Rules>> = LazyLock::new(|| {
    let read = |(_, items): (_, &'static str)| {
        let mut rules = Rules::default();
        let pairs = items.split_ascii_whitespace();
        for (from, to) in pairs.filter_map(|it| it.split_once('>')) {
            match from.strip_prefix('^') {
                Some(word) => rules.words.insert(word, to),
                None => rules.endings.insert(from, to),
            };
        }
        rules.longest_ending = rules.endings.keys().map(|it| it.len()).max().unwrap_or(0);
        rules
    };
    sections(include_str!("endings.txt")).map(read).collect()
});

/// The lemma of a word in lower case, if a rule fits it.
pub(super) fn undo(inflection: Inflection, word: &str) -> Option<Cow<'static, str>> {
    let rules = &RULES[inflection as usize];
    // Only the last part of `co-wrote` is inflected.
    let start = word.rfind('-').map_or(0, |hyphen| hyphen + 1);
    let whole = rules.words.get(&word[start..]).map(|&to| (start, to));
    let first = start.max(word.len().saturating_sub(rules.longest_ending));
    let by_ending = |at: usize| Some((at, *rules.endings.get(word.get(at..)?)?));
    match whole.or_else(|| (first..word.len()).find_map(by_ending))? {
        (0, "") => None,
        (0, lemma) => Some(lemma.into()),
        (at, ending) => Some([&word[..at], ending].concat().into()),
    }
}
