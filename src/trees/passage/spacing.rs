//! Where the spaces were between the tokens of a sentence, and how the tokens were spelled.

use std::borrow::Cow;
use std::ops::Range;

use crate::trees::escapes::unescaped;

/// A word with its tag, which may be empty.
pub(super) type Tagged<'a> = (&'a str, &'a str);

/// Whether a space stands between two tokens, given their offsets if they have any.
pub(super) fn is_spaced(pair: [Tagged; 2], offsets: Option<[&Range<usize>; 2]>) -> bool {
    match offsets.map(|[one, next]| next.start.saturating_sub(one.end)) {
        Some(0) => false,
        Some(1) => true,
        // A wider gap may hold only markup, as in `<i>no</i>,`.
        _ => !leans_right(pair[0]) && !leans_left(pair[1], pair[0].0),
    }
}

fn leans_right((word, tag): Tagged) -> bool {
    matches!(tag, "``" | "-LRB-") || matches!(word, "(" | "[" | "$" | "£" | "€") || joins(word, tag)
}

fn leans_left((word, tag): Tagged, before: &str) -> bool {
    let is =
        |text: &str, spellings: &[&str]| spellings.iter().any(|it| text.eq_ignore_ascii_case(it));
    let clitic = word.strip_prefix(['\'', '’']);
    matches!(tag, "''" | "-RRB-" | "POS")
        || word.chars().all(|mark| ",.;:!?%)]…".contains(mark))
        || is(word, &["n't", "n’t"])
        || clitic.is_some_and(|it| is(it, &["s", "re", "ve", "ll", "d", "m"]))
        || is(word, &["na", "ta"]) && is(before, &["gon", "wan", "got"])
        || joins(word, tag)
}

fn joins(word: &str, tag: &str) -> bool {
    tag == "HYPH" && word == "-" || word == "/"
}

/// A treebank's word without its escapes, and with plain quotation marks.
pub(super) fn as_typed(word: &str) -> Cow<'_, str> {
    let word = unescaped(word);
    match word.contains("``") || word.contains("''") {
        true => word.replace("``", "\"").replace("''", "\"").into(),
        false => word,
    }
}
