//! How the treebanks spell what people type in many ways.

/// The treebanks' spelling of a word: `-LRB-` for `(`, `--` for `—`, `n't` for `n’t`.
///
/// Every straight or curly double quote is one word, since treebanks disagree on them and the tag
/// or the context tells opening from closing.
pub(crate) fn treebank_spelling(word: &str) -> &str {
    if word.len() > 8 || word.as_bytes().iter().all(u8::is_ascii_alphanumeric) {
        return word;
    }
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
        "’s" => "'s",
        "’S" => "'S",
        "’d" => "'d",
        "’m" => "'m",
        "’ll" => "'ll",
        "’re" => "'re",
        "’ve" => "'ve",
        "’em" => "'em",
        "n’t" => "n't",
        "N’T" => "N'T",
        "and\\/or" => "and/or",
        "1\\/2" => "1/2",
        "1\\/4" => "1/4",
        "3\\/4" => "3/4",
        _ => word,
    }
}
