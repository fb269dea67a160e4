//! Tokens that hold punctuation and stay whole: URLs, mail addresses and emoticons.

use super::characters::{ascii_run, is_space};
use super::english::DOMAINS;

/// No scheme, host or mailbox is longer, and the bound keeps the search for one linear.
const LONGEST_NAME: usize = 64;

/// The length of the URL or mail address that a text starts with.
pub(super) fn address_length(text: &str) -> Option<usize> {
    let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b".-_+".contains(byte);
    text.bytes().next().filter(u8::is_ascii_alphanumeric)?;
    let name_length = text.bytes().take(LONGEST_NAME).take_while(in_name).count();
    let (name, rest) = text.split_at(name_length);
    if let Some(host) = rest.strip_prefix('@') {
        let host = host[..ascii_run(host, in_name)].trim_end_matches(['.', '-']);
        // A firm's own mail needs no domain, but `3@5` is no address.
        let is_name = |text: &str| text.len() > 2 && text.starts_with(char::is_alphabetic);
        let is_address = host.contains('.') || is_name(name) && is_name(host);
        return is_address.then_some(name.len() + 1 + host.len());
    }
    let is_host = |name: &str| name.rsplit_once('.').is_some_and(|it| DOMAINS.has(it.1));
    let is_url = rest.starts_with("://")
        || name.starts_with("www.")
        || rest.starts_with(':') && matches!(name, "mailto" | "doi") && !rest.starts_with(": ")
        || rest.starts_with('/') && is_host(name);
    is_url.then(|| url_length(text))
}

/// Up to a space or an unmatched bracket, less the punctuation of the sentence around it.
fn url_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |character: char| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        depth < 0 || is_space(character) || "\"<>“”‘’«»—…".contains(character)
    };
    let url = &text[..text.find(ends).unwrap_or(text.len())];
    url.trim_end_matches(['.', ',', ';', ':', '!', '?', '\''])
        .len()
}

/// The length of the emoticon that a text starts with.
pub(super) fn emoticon_length(text: &str) -> Option<usize> {
    let face = text.strip_prefix([':', ';'])?;
    let mouth = face.strip_prefix(['-', '\'']).unwrap_or(face);
    let rest = mouth.strip_prefix([')', '(', 'D', 'P', 'p', '/'])?;
    let ends = |next: char| is_space(next) || ".,!?".contains(next);
    rest.chars()
        .next()
        .is_none_or(ends)
        .then_some(text.len() - rest.len())
}
