//! The common words of English, which tell a word from an abbreviation or from a part of a word.
//!
//! `training/common_words.py` makes the list.

use std::cmp::Ordering;

/// A word a line, sorted without regard to case. One that is often a name has a capital.
const WORDS: &str = include_str!("common_words.txt");

/// The word as it is listed. The list is searched where it lies, so nothing is built at the start.
fn entry(word: &str) -> Option<&'static str> {
    let lowered = |text: &str, at: usize| text.as_bytes().get(at).map(u8::to_ascii_lowercase);
    // `lines` is whole lines, and holds the word if the list does.
    let mut lines = WORDS;
    while !lines.is_empty() {
        // Lines are so short that a plain loop finds their ends soonest.
        let is_end = |byte: u8| byte == b'\n';
        let before = lines[..lines.len() / 2].bytes().rposition(is_end);
        let start = before.map_or(0, |it| it + 1);
        let end = start + lines[start..].bytes().position(is_end)?;
        let (line, later) = (&lines[start..end], &lines[end + 1..]);
        let listed = line.trim_ascii_end();
        let mut orders = (0..=listed.len()).map(|at| lowered(word, at).cmp(&lowered(listed, at)));
        lines = match orders.find(|it| it.is_ne()).unwrap_or(Ordering::Equal) {
            Ordering::Less => &lines[..start],
            Ordering::Greater => later,
            Ordering::Equal => return Some(listed),
        };
    }
    None
}

/// Whether this is a common word or name, in any case.
pub(crate) fn is_known(word: &str) -> bool {
    entry(word).is_some()
}

/// Whether this is a common word that is seldom a name, so that a capital on it means something.
pub(crate) fn is_no_name(word: &str) -> bool {
    entry(word).is_some_and(|listed| listed.starts_with(char::is_lowercase))
}
