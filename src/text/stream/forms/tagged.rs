//! A line of tokens, with or without tags.

use std::ops::Range;

use super::reader::{FormReader, is_whole_sentence};
use crate::Error;
use crate::text::stream::limits::MAX_TOKENS;
use crate::text::stream::lines::Line;
use crate::text::stream::ready::Ready;
use crate::text::stream::sample::Sample;
use crate::text::{Sentence, excerpt, typeset};

pub(super) struct TokenLines {
    /// What stands between word and tag, if there are tags.
    separator: Option<u8>,
    /// The model's tags that hold the separator themselves, the longest first.
    odd_tags: Vec<String>,
}

impl TokenLines {
    pub(super) fn new(separator: Option<u8>, tags: &[String]) -> Self {
        let is_odd = |tag: &&String| separator.is_some_and(|it| tag.as_bytes().contains(&it));
        let mut odd_tags = Vec::from_iter(tags.iter().filter(is_odd).cloned());
        odd_tags.sort_by_key(|tag| std::cmp::Reverse(tag.len()));
        Self {
            separator,
            odd_tags,
        }
    }
}

impl FormReader for TokenLines {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if !is_whole_sentence(line, ready) {
            return;
        }
        let text = line.content();
        let plain = || typeset::spelled(&typeset::without_escapes(text, 0));
        let plain = typeset::has_escapes(text).then(plain);
        let text = plain.as_deref().unwrap_or(text);
        let (sentence, fault) = match self.separator {
            _ if line.is_blank() => (Sentence::default(), None),
            Some(separator) => read_tagged(text, separator, &self.odd_tags),
            None => (read_tokens(text), None),
        };
        if let Some(fault) = fault {
            ready.fault(fault, line.number);
        }
        ready.push(sentence, line.number);
    }
}

/// What stands between word and tag in a file.
pub(in crate::text::stream) fn separator(sample: &Sample) -> u8 {
    let uses = |mark| sample.tokens().filter_map(|it| split_tag(it, mark)).count();
    if uses(b'_') > uses(b'/') { b'_' } else { b'/' }
}

/// A token's word and tag. The tag follows the last separator, so that `1/2/CD` is a fraction.
pub(in crate::text::stream) fn split_tag(token: &str, separator: u8) -> Option<(&str, &str)> {
    let at = token.bytes().rposition(|byte| byte == separator)?;
    let (word, tag) = (&token[..at], &token[at + 1..]);
    // The separator may be tagged with itself.
    if token.as_bytes() == [separator; 3] {
        return Some((&token[..1], &token[2..]));
    }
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

/// Marks out a line's tokens, which only ASCII white space separates, up to just past the limit.
fn read_line(line: &str, mut add: impl FnMut(&mut Sentence, Range<usize>)) -> Sentence {
    let line = line.trim_ascii_end();
    let gaps = memchr::memchr3_iter(b' ', b'\t', b'\x0c', line.as_bytes());
    let mut sentence = Sentence::over(line, MAX_TOKENS.min(line.len() / 4 + 1));
    let mut start = 0;
    for end in gaps.chain([line.len()]) {
        if end > start && sentence.len() <= MAX_TOKENS {
            add(&mut sentence, start..end);
        }
        start = end + 1;
    }
    sentence
}

fn read_tokens(line: &str) -> Sentence {
    read_line(line, |sentence, word| sentence.mark(word, 0..0))
}

/// A token without a tag is kept untagged, and the first such is named in the error.
fn read_tagged(line: &str, separator: u8, odd_tags: &[String]) -> (Sentence, Option<Error>) {
    let mut untagged = None;
    let sentence = read_line(line, |sentence, at| {
        let token = &line[at.clone()];
        let odd = odd_tags.iter().find_map(|tag| {
            let word = token
                .strip_suffix(tag)?
                .strip_suffix(char::from(separator))?;
            (!word.is_empty()).then_some((word, tag.as_str()))
        });
        match odd.or_else(|| split_tag(token, separator)) {
            Some((word, tag)) if word.len() + 1 + tag.len() == token.len() => {
                sentence.mark(at.start..at.start + word.len(), at.end - tag.len()..at.end);
            }
            Some((word, respelled)) => sentence.push(word, Some(respelled), None),
            None => {
                untagged.get_or_insert((sentence.len() + 1, token));
                sentence.mark(at, 0..0);
            }
        }
    });
    let fault = untagged.map(|(position, token)| {
        Error::input(format!(
            "token {position}, `{}`, has no tag: write it as word{}TAG",
            excerpt(token),
            char::from(separator)
        ))
    });
    (sentence, fault)
}
