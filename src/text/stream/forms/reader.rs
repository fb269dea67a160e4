//! What the readers of all forms have in common.

use crate::Result;
use crate::text::Sentence;
use crate::text::stream::limits::{self, MAX_RECORD_BYTES};
use crate::text::stream::lines::{Line, Part};
use crate::text::stream::ready::Ready;

/// Takes a file's lines one by one, and leaves sentences and faults in `ready`.
pub(in crate::text::stream) trait FormReader: Send {
    fn read(&mut self, line: &Line, ready: &mut Ready);

    /// Gives what is still in hand, since the input has ended or paused.
    fn finish(&mut self, _ready: &mut Ready) {}

    /// Whether a sentence is held back only because the next line might go on with it.
    fn awaits_more(&self) -> bool {
        false
    }
}

/// Whether a line is within the limit. One that is not is a fault.
pub(super) fn is_whole(line: &Line, ready: &mut Ready) -> bool {
    if line.part == Part::First {
        ready.fault(limits::line_too_long(), line.number);
    }
    line.part == Part::Whole
}

/// [`is_whole`] where line *n* of the output answers line *n*, so a refusal keeps its place.
pub(super) fn is_whole_sentence(line: &Line, ready: &mut Ready) -> bool {
    if line.part == Part::First {
        ready.push(Sentence::default(), line.number);
    }
    is_whole(line, ready)
}

/// Joins the parts of lines that may be as long as a record.
#[derive(Default)]
pub(super) struct LongLines {
    text: String,
    number: usize,
}

impl LongLines {
    /// Gives the line, if this part ends it.
    pub(super) fn add(&mut self, part: &Line) -> Option<(Result<String>, usize)> {
        self.number = part.number;
        if self.text.len() <= MAX_RECORD_BYTES {
            self.text.push_str(part.content());
        }
        part.text.ends_with('\n').then(|| self.take()).flatten()
    }

    /// The line in hand with its number, unless it is blank.
    pub(super) fn take(&mut self) -> Option<(Result<String>, usize)> {
        let line = match std::mem::take(&mut self.text) {
            text if text.len() > MAX_RECORD_BYTES => Err(limits::record_too_long()),
            text if text.trim().is_empty() => return None,
            text => Ok(text),
        };
        Some((line, self.number))
    }
}

/// Tells of each sentence of a text, in turn, whether the next starts with no space between.
pub(super) struct Touching<'a> {
    rest: std::str::Chars<'a>,
    /// The offset of the first of those characters.
    offset: usize,
}

impl<'a> Touching<'a> {
    pub(super) fn new(text: &'a str, offset: usize) -> Self {
        let rest = text.chars();
        Self { rest, offset }
    }

    pub(super) fn follows(&mut self, sentence: &Sentence) -> bool {
        let last = sentence.tokens().next_back().and_then(|it| it.offsets);
        let Some(skipped) = last.and_then(|it| it.end.checked_sub(self.offset)) else {
            return false;
        };
        self.offset += skipped + 1;
        let next = self.rest.nth(skipped);
        next.is_some_and(|it| !it.is_whitespace() && !it.is_control())
    }
}
