//! What a superscript is to the word before it.

#[derive(PartialEq)]
pub(super) enum Raised {
    /// The end of the word, as in `1st` or `Mme`.
    Joined,
    /// A token of its own, such as an exponent.
    Apart,
    /// The mark of a note, which is no part of the sentence.
    Mark,
}

pub(super) fn kind(before: &str, raised: &str, is_link: bool) -> Raised {
    const LONGEST_MARK: usize = 30;
    let raised = raised.trim();
    let is_bracketed = raised.starts_with('[') && raised.ends_with(']');
    let is_wordless = raised
        .chars()
        .filter(|it| it.is_alphabetic())
        .nth(1)
        .is_none();
    let follows_mark = before.ends_with(['.', ',', ';', ':', '?', '!', '”', '"']);
    if raised.len() <= LONGEST_MARK && (is_bracketed || is_wordless && (is_link || follows_mark)) {
        return Raised::Mark;
    }
    let is_ending = !is_wordless && raised.len() <= 4 && raised.chars().all(char::is_alphabetic);
    match is_ending && before.ends_with(char::is_alphanumeric) {
        true => Raised::Joined,
        false => Raised::Apart,
    }
}
