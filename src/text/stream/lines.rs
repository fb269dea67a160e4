//! Lines from a decoder, in bounded memory, with the waiting kept apart from the taking.

use super::feed::Feed;
use super::limits::MAX_LINE_BYTES;
use crate::Result;
use crate::text::Decoder;

/// A line with its line end, or a part of a line that is past the limit.
pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) number: usize,
    pub(super) part: Part,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Whole,
    First,
    Later,
}

pub(super) struct Lines {
    name: String,
    feed: Feed,
    buffer: String,
    taken: usize,
    number: usize,
    inside_line: bool,
    ended: bool,
}

impl Lines {
    pub(super) fn new(decoder: Decoder<'static>) -> Self {
        Self {
            name: decoder.name().to_owned(),
            feed: Feed::Direct(Box::new(decoder)),
            buffer: String::new(),
            taken: 0,
            number: 0,
            inside_line: false,
            ended: false,
        }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    pub(super) fn noticing_pauses(self) -> Result<Self> {
        let feed = self.feed.relayed()?;
        Ok(Self { feed, ..self })
    }

    /// Whether all that has arrived has been taken, and the writer waits at the end of a line.
    pub(super) fn pauses(&mut self) -> bool {
        self.taken == self.buffer.len() && !self.inside_line && self.feed.pauses()
    }

    /// Waits for more input.
    pub(super) fn fill(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.taken));
        self.ended = !self.feed.read_more(&mut self.buffer)?;
        Ok(())
    }

    /// What has arrived, once that includes a whole line that is not blank.
    pub(super) fn sample(&mut self) -> Result<&str> {
        let is_enough =
            |text: &str| text.len() > MAX_LINE_BYTES || text.trim_start().contains('\n');
        while !self.ended && !is_enough(&self.buffer) {
            self.fill()?;
        }
        Ok(&self.buffer)
    }

    /// The next line, if it has arrived.
    pub(super) fn take(&mut self) -> Option<Line<'_>> {
        let rest = &self.buffer[self.taken..];
        let allowed = &rest.as_bytes()[..rest.len().min(MAX_LINE_BYTES + 1)];
        let (length, is_cut) = match memchr::memchr(b'\n', allowed) {
            Some(end) => (end + 1, false),
            None if allowed.len() > MAX_LINE_BYTES => (cut(rest), true),
            None if self.ended && !rest.is_empty() => (rest.len(), false),
            None => return None,
        };
        let part = match (std::mem::replace(&mut self.inside_line, is_cut), is_cut) {
            (true, _) => Part::Later,
            (false, true) => Part::First,
            (false, false) => Part::Whole,
        };
        self.number += usize::from(part != Part::Later);
        self.taken += length;
        Some(Line {
            text: &rest[..length],
            number: self.number,
            part,
        })
    }
}

/// Where to cut a long line: after a space if there is one.
fn cut(line: &str) -> usize {
    let space = memchr::memrchr(b' ', &line.as_bytes()[..MAX_LINE_BYTES]);
    let boundary = (MAX_LINE_BYTES..).find(|&at| line.is_char_boundary(at));
    space
        .map(|space| space + 1)
        .or(boundary)
        .unwrap_or(line.len())
}
