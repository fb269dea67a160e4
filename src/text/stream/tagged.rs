//! A line of tokens, with or without tags.

use super::limits::MAX_TOKENS;
use crate::Error;
use crate::text::{Sentence, excerpt};

/// A token's word and tag. The tag follows the last separator, so that `1/2/CD` is a fraction.
pub(super) fn split_tag(token: &str, separator: u8) -> Option<(&str, &str)> {
    let at = token.bytes().rposition(|byte| byte == separator)?;
    let (word, tag) = (&token[..at], &token[at + 1..]);
    (!word.is_empty() && !tag.is_empty()).then_some((word, penn_tag(tag)))
}

/// Some taggers tag a bracket with itself.
pub(super) fn penn_tag(tag: &str) -> &str {
    match tag {
        "(" => "-LRB-",
        ")" => "-RRB-",
        _ => tag,
    }
}

fn tokens(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace().take(MAX_TOKENS + 1)
}

fn room_for(line: &str) -> Sentence {
    let spaces = memchr::memchr_iter(b' ', line.as_bytes()).count();
    Sentence::with_capacity(spaces.min(MAX_TOKENS) + 1, line.len())
}

pub(super) fn read_tokens(line: &str) -> Sentence {
    let mut sentence = room_for(line);
    tokens(line).for_each(|word| sentence.push(word, None, None));
    sentence
}

/// A token without a tag is kept untagged, and the first such is named in the error.
pub(super) fn read_tagged(line: &str, separator: u8) -> (Sentence, Option<Error>) {
    let mut sentence = room_for(line);
    let mut untagged = None;
    for token in tokens(line) {
        match split_tag(token, separator) {
            Some((word, tag)) => sentence.push(word, Some(tag), None),
            None => {
                untagged.get_or_insert((sentence.len() + 1, token));
                sentence.push(token, None, None);
            }
        }
    }
    let fault = untagged.map(|(position, token)| {
        Error::input(format!(
            "token {position}, `{}`, has no tag: write it as word{}TAG",
            excerpt(token),
            char::from(separator)
        ))
    });
    (sentence, fault)
}
