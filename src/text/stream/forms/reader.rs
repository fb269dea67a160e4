//! What the readers of all forms have in common.

use crate::text::Sentence;
use crate::text::stream::limits;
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
