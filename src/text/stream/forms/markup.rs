//! Reads a file of markup a stretch at a time.

use super::prose::{Prose, Window};
use super::reader::FormReader;
use crate::text::stream::limits::{self, MAX_RECORD_BYTES};
use crate::text::stream::lines::Line;
use crate::text::stream::ready::Ready;

/// How much is gathered before it is read.
const STRETCH_BYTES: usize = 1 << 18;

pub(super) trait Language: Send {
    /// Reads as much of the window as later text cannot change, or all if the file `has_ended`, and
    /// gives the number of bytes read.
    fn read(
        &mut self,
        window: &mut Window,
        has_ended: bool,
        prose: &mut Prose,
        ready: &mut Ready,
    ) -> usize;
}

#[derive(Default)]
pub(super) struct Markup<L> {
    language: L,
    window: Window,
    prose: Prose,
    /// The bytes that the last reading left. Twice as many are awaited, which keeps it linear.
    left: usize,
    given_up: bool,
}

impl<L: Language> FormReader for Markup<L> {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if self.given_up {
            return;
        }
        self.window.text.push_str(line.text);
        if self.window.text.len()
            < (2 * self.left).clamp(STRETCH_BYTES, MAX_RECORD_BYTES + STRETCH_BYTES)
        {
            return;
        }
        let read = (self.language).read(&mut self.window, false, &mut self.prose, ready);
        self.window.advance(read);
        self.left = self.window.text.len();
        if self.left > MAX_RECORD_BYTES {
            ready.fault(limits::block_too_long(), self.window.line_at(0));
            (self.given_up, self.window) = (true, Window::default());
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        (self.language).read(&mut self.window, true, &mut self.prose, ready);
        self.prose.end_block(ready);
    }
}
