//! The lemmas that no ending gives: of pronouns, auxiliaries, clitics and clipped words.

/// `word` is in lower case, with a plain apostrophe.
pub(super) fn lemma(word: &str, tag: &str) -> Option<&'static str> {
    match tag {
        "PRP" | "PRP$" | "WP" => pronoun(word, tag),
        "VB" | "VBD" | "VBG" | "VBN" | "VBP" | "VBZ" | "MD" | "BES" | "HVS" => verb(word, tag),
        "POS" => Some("'s"),
        "NNP" | "NNPS" => None,
        _ => other(word, tag),
    }
}

fn pronoun(word: &str, tag: &str) -> Option<&'static str> {
    Some(match word {
        "i" | "me" => "I",
        "us" | "'s" | "s" => "we",
        "him" => "he",
        "her" if tag == "PRP" => "she",
        "them" | "'em" | "em" => "they",
        "u" | "ya" => "you",
        "thee" => "thou",
        "mine" => "my",
        "ours" => "our",
        "yours" | "ur" => "your",
        "hers" => "her",
        "theirs" => "their",
        "thine" => "thy",
        _ => return None,
    })
}

fn verb(word: &str, tag: &str) -> Option<&'static str> {
    Some(match word {
        "'s" if tag == "HVS" => "have",
        "am" | "is" | "are" | "was" | "were" | "been" | "being" | "'m" | "'s" | "'re" | "m"
        | "s" | "r" | "re" | "ai" => "be",
        "'d" | "d" if tag == "MD" => "would",
        "has" | "had" | "having" | "'ve" | "ve" | "'d" | "d" | "hath" => "have",
        "does" | "did" | "done" | "doth" => "do",
        "'ll" | "ll" | "wo" => "will",
        "ca" => "can",
        "sha" => "shall",
        "gon" => "go",
        "wan" => "want",
        _ => return None,
    })
}

fn other(word: &str, tag: &str) -> Option<&'static str> {
    Some(match (word, tag) {
        ("n't" | "nt", _) => "not",
        ("an", "DT") => "a",
        ("these", _) => "this",
        ("those", _) => "that",
        ("na" | "ta", "TO") => "to",
        ("people" | "ppl", "NNS") => "people",
        ("am", "NN" | "FW" | "RB") => "a.m.",
        ("pm", "FW" | "RB") => "p.m.",
        ("taxes", "NNS") => "tax",
        ("more", _) => "more",
        ("most", _) => "most",
        ("less", _) => "less",
        ("least", _) => "least",
        ("better" | "best", "RBR" | "RBS") => "well",
        ("better" | "best", "JJR" | "JJS") => "good",
        ("worse" | "worst", "RBR" | "RBS") => "badly",
        ("further" | "farther" | "furthest" | "farthest", "RBR" | "RBS" | "JJR" | "JJS") => "far",
        ("etc", _) => "etc.",
        ("vs" | "vs." | "v.", "IN" | "CC") => "versus",
        ("w/", _) => "with",
        ("w/o", _) => "without",
        ("b/c" | "cuz" | "'cause", _) => "because",
        ("thru", _) => "through",
        ("tho", _) => "though",
        ("til" | "'til", _) => "till",
        ("pls" | "plz", _) => "please",
        ("thx", _) => "thanks",
        ("“" | "”" | "``" | "''", _) => "\"",
        ("‘" | "`", _) => "'",
        ("–" | "—", _) => "-",
        ("-lrb-", _) => "(",
        ("-rrb-", _) => ")",
        _ => return None,
    })
}

/// Whether a noun is plural and has no singular with its meaning, so that it is its own lemma.
pub(crate) fn is_only_plural(word: &str) -> bool {
    const WORDS: &str = "amends annals arrears belongings binoculars clothes congratulations \
        earnings economics electronics ethics goods headquarters jeans kudos logistics odds \
        outskirts pajamas pants pliers politics premises proceeds regards remains riches savings \
        scissors shorts surroundings thanks tongs troops trousers whereabouts";
    static SORTED: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| WORDS.split(' ').collect());
    let is_decade = word.ends_with("0s") && word.starts_with(|it: char| !it.is_alphabetic());
    is_decade || SORTED.binary_search(&word).is_ok()
}
