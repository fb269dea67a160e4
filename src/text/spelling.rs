//! How the treebanks spell what people type in many ways.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::characters::APOSTROPHES;

/// The treebanks' spelling of a word: `-LRB-` for `(`, `--` for `—`, `n't` for `n’t`.
///
/// Every straight or curly double quote is one word, since treebanks disagree on them and the tag
/// or the context tells opening from closing. Accents are composed, and soft hyphens dropped.
pub(crate) fn treebank_spelling(word: &str) -> Cow<'_, str> {
    if word.as_bytes().iter().all(u8::is_ascii_alphanumeric) {
        return word.into();
    }
    if let Some(clitic) = clitic_spelling(word) {
        return clitic.into();
    }
    match mark_spelling(word) {
        word if word.is_ascii() || word == SOFT_HYPHEN => word.into(),
        word => String::from_iter(word.replace(SOFT_HYPHEN, "").nfc()).into(),
    }
}

const SOFT_HYPHEN: &str = "\u{ad}";

fn clitic_spelling(word: &str) -> Option<&'static str> {
    const CLITICS: [&str; 10] = [
        "'s", "'S", "'d", "'m", "'ll", "'re", "'ve", "'em", "n't", "N'T",
    ];
    let parts = word.split_once(APOSTROPHES)?;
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
