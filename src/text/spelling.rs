//! How the treebanks spell what people type in many ways.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::characters::{APOSTROPHES, SOFT_HYPHEN, narrow};

/// The treebanks' spelling of a word: `-LRB-` for `(`, `--` for `—`, `n't` for `n’t`. It is part
/// of the model format.
///
/// Every straight or curly double quote is one word, since treebanks disagree on them and the tag
/// or the context tells opening from closing. Accents are composed.
pub(crate) fn treebank_spelling(word: &str) -> Cow<'_, str> {
    if word.as_bytes().iter().all(u8::is_ascii_alphanumeric) {
        return word.into();
    }
    match clitic_spelling(word, &['’']).unwrap_or_else(|| mark_spelling(word)) {
        word if word.is_ascii() => word.into(),
        word => String::from_iter(word.nfc()).into(),
    }
}

/// A word of raw text without its soft hyphens, and with a plain apostrophe for any stand-in.
/// Full-width characters are read as ASCII, unless they are `at_home` in the sentence's script.
#[inline]
pub(super) fn as_meant(word: &str, at_home: bool) -> Cow<'_, str> {
    if word.bytes().all(|byte| byte.is_ascii() && byte != b'`') {
        return word.into();
    }
    let meant = word.chars().filter(|&it| it != SOFT_HYPHEN);
    match clitic_spelling(word, &APOSTROPHES) {
        Some(clitic) => clitic.into(),
        None if word.chars().all(|it| it == SOFT_HYPHEN) => word.into(),
        None if at_home => String::from_iter(meant).into(),
        None => String::from_iter(meant.map(narrow)).into(),
    }
}

fn clitic_spelling(word: &str, apostrophes: &[char]) -> Option<&'static str> {
    const CLITICS: [&str; 10] = [
        "'s", "'S", "'d", "'m", "'ll", "'re", "'ve", "'em", "n't", "N'T",
    ];
    let parts = word.split_once(apostrophes)?;
    CLITICS
        .into_iter()
        .find(|it| it.split_once('\'') == Some(parts))
}

fn mark_spelling(word: &str) -> &str {
    match word {
        "(" => "-LRB-",
        ")" => "-RRB-",
        "[" => "-LSB-",
        "]" => "-RSB-",
        "{" => "-LCB-",
        "}" => "-RCB-",
        "``" | "''" | "“" | "”" | "„" | "«" | "»" => "\"",
        "`" | "‘" | "’" | "‚" | "‹" | "›" => "'",
        "—" | "―" | "---" | "——" => "--",
        "–" | "‐" | "‑" | "‒" | "−" => "-",
        "…" | ". . ." => "...",
        "\\/" => "/",
        "\\*" => "*",
        "and\\/or" => "and/or",
        "1\\/2" => "1/2",
        "1\\/4" => "1/4",
        "3\\/4" => "3/4",
        _ => word,
    }
}
