//! The `tagged/` files of the Penn Treebank, where a sentence runs over many lines of chunks.

use super::reader::{FormReader, is_whole};
use super::stops::TokenRun;
use super::tagged::split_tag;
use crate::Error;
use crate::text::excerpt;
use crate::text::stream::lines::Line;
use crate::text::stream::ready::Ready;
use crate::text::stream::sample::Sample;

#[derive(Default)]
pub(super) struct PennTagged(TokenRun);

fn is_divider(line: &str) -> bool {
    line.len() >= 4 && line.bytes().all(|byte| byte == b'=')
}

fn is_banner(line: &str) -> bool {
    line.starts_with("*x*")
}

/// Whether a file has dividers or lines of one chunk, and nearly all else is `word/TAG`.
pub(in crate::text::stream) fn is_penn_tagged(sample: &Sample) -> bool {
    let lines = || sample.lines.iter().filter(|line| !is_banner(line));
    let is_chunk = |line: &str| line.starts_with("[ ") && line.ends_with(" ]");
    let tokens = lines().flat_map(|line| line.split_ascii_whitespace());
    let words = tokens.filter(|token| !is_divider(token) && !matches!(*token, "[" | "]"));
    let is_tag = |tag: &str| !tag.contains(char::is_lowercase);
    let is_tagged = |token: &&str| split_tag(token, b'/').is_some_and(|(_, tag)| is_tag(tag));
    lines().any(|line| is_divider(line) || is_chunk(line))
        && 5 * words.clone().filter(is_tagged).count() > 4 * words.count()
}

impl FormReader for PennTagged {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let text = line.content().trim_ascii();
        if !is_whole(line, ready) || is_banner(text) {
            return;
        }
        if is_divider(text) {
            return self.0.finish(ready);
        }
        let mut untagged = None;
        for token in text.split_ascii_whitespace() {
            let (word, tag) = match split_tag(token, b'/') {
                // The annotators could not choose between the tags of `VBG|NN`.
                Some((word, tag)) => (word, tag.split('|').next()),
                None if matches!(token, "[" | "]") => continue,
                None => {
                    untagged.get_or_insert(token);
                    (token, None)
                }
            };
            self.0.push_after_stops(word, tag, line.number, ready);
        }
        if let Some(token) = untagged {
            let cause = format!("`{}` has no tag: write it as word/TAG", excerpt(token));
            ready.fault(Error::input(cause), line.number);
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        self.0.finish(ready);
    }
}
