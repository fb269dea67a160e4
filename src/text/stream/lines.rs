//! Lines from a decoder, in bounded memory, with the waiting kept apart from the taking.

use std::time::Instant;

use super::feed::{Feed, PAUSE};
use super::limits::MAX_LINE_BYTES;
use super::sample::sample_end;
use crate::text::Decoder;
use crate::{Error, Result};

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

impl<'a> Line<'a> {
    /// Without the byte-order mark that `--exact-offsets` leaves in.
    pub(super) fn content(&self) -> &'a str {
        self.text.trim_start_matches('\u{feff}')
    }

    pub(super) fn is_blank(&self) -> bool {
        self.content().trim_start().is_empty()
    }
}

/// How long the lines of a sample are waited for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Patience {
    Endless,
    /// For a moment after the first. Later pauses are noticed too.
    UntilPause,
    OneLine,
}

pub(super) struct Lines {
    patience: Patience,
    feed: Feed,
    buffer: String,
    taken: usize,
    number: usize,
    inside_line: bool,
    ended: bool,
    /// What stopped the sample. It is reported once the lines before it have been taken.
    failure: Option<Error>,
}

impl Lines {
    pub(super) fn new(decoder: Decoder<'static>, patience: Patience) -> Result<Self> {
        Ok(Self {
            patience,
            feed: match patience {
                Patience::UntilPause => Feed::relayed(decoder)?,
                _ => Feed::Direct(Box::new(decoder)),
            },
            buffer: String::new(),
            taken: 0,
            number: 0,
            inside_line: false,
            ended: false,
            failure: None,
        })
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    /// Whether all that has arrived has been taken, and the writer waits at the end of a line.
    pub(super) fn pauses(&mut self) -> bool {
        self.taken == self.buffer.len() && !self.inside_line && self.feed.pauses()
    }

    /// Waits for more input.
    pub(super) fn fill(&mut self) -> Result<()> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        self.buffer.drain(..std::mem::take(&mut self.taken));
        self.ended = !self.feed.read_more(&mut self.buffer)?;
        Ok(())
    }

    /// The first lines. With endless patience they do not depend on how the bytes arrive.
    pub(super) fn sample(&mut self) -> Result<&str> {
        while !self.awaits_no_more() && !self.holds_line() {
            self.fill()?;
        }
        // Only a pipe needs the clock, which WebAssembly lacks.
        let deadline = (self.patience == Patience::UntilPause).then(|| Instant::now() + PAUSE);
        let time_left = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
        while self.patience != Patience::OneLine
            && self.failure.is_none()
            && !self.awaits_no_more()
            && sample_end(&self.buffer).is_none()
            && !deadline.is_some_and(|it| self.feed.is_silent_for(time_left(it)))
        {
            self.failure = self.fill().err();
        }
        let mut ends = (0..=self.buffer.len().min(MAX_LINE_BYTES)).rev();
        let end = ends.find(|&end| self.buffer.is_char_boundary(end));
        Ok(&self.buffer[..end.unwrap_or(0)])
    }

    fn awaits_no_more(&self) -> bool {
        self.ended || self.buffer.len() > MAX_LINE_BYTES
    }

    /// Whether a whole line that is not blank has arrived.
    fn holds_line(&self) -> bool {
        self.buffer.trim_start().contains('\n')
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
