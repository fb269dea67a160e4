//! The escapes in the words of a Penn treebank.

use std::borrow::Cow;

const ESCAPES: [(&str, &str); 8] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
    ("\\/", "/"),
    ("\\*", "*"),
];

/// Quotation marks stay as the treebank spells them.
pub(super) fn unescaped(word: &str) -> Cow<'_, str> {
    let mut word = Cow::from(word);
    if word.contains(['-', '\\']) {
        for (escape, mark) in ESCAPES {
            if word.contains(escape) {
                word = word.replace(escape, mark).into();
            }
        }
    }
    word
}
