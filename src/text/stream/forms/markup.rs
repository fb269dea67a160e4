//! Reads a file of markup a stretch at a time.

use super::prose::{Prose, Window};
use super::reader::FormReader;
use crate::text::stream::limits::{self, MAX_RECORD_BYTES};
use crate::text::stream::lines::Line;
use crate::text::stream::ready::Ready;

/// How much is gathered before it is read.
const STRETCH_BYTES: usize = 1 << 18;

pub(super) trait Language: Send {
    /// The most punctuation and line ends that a window may hold, if each takes memory to read.
    const MAX_MARKS: usize = usize::MAX;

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
    marks: usize,
    given_up: bool,
}

fn marks<L: Language>(text: &str) -> usize {
    let is_mark = |byte: &u8| byte.is_ascii_punctuation() || *byte == b'\n';
    match L::MAX_MARKS {
        usize::MAX => 0,
        _ => text.bytes().filter(is_mark).count(),
    }
}

impl<L: Language> FormReader for Markup<L> {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if self.given_up {
            return;
        }
        self.window.text.push_str(line.text);
        self.marks += marks::<L>(line.text);
        let awaited = (2 * self.left).clamp(STRETCH_BYTES, MAX_RECORD_BYTES + STRETCH_BYTES);
        if self.window.text.len() < awaited
            && self.marks <= L::MAX_MARKS.saturating_add(STRETCH_BYTES)
        {
            return;
        }
        let read = (self.language).read(&mut self.window, false, &mut self.prose, ready);
        self.window.advance(read);
        self.left = self.window.text.len();
        self.marks = marks::<L>(&self.window.text);
        if self.left > MAX_RECORD_BYTES || self.marks > L::MAX_MARKS {
            let limit = match self.left > MAX_RECORD_BYTES {
                true => "64 MiB".to_owned(),
                false => format!("{} marks and lines", L::MAX_MARKS),
            };
            ready.fault(limits::block_too_long(&limit), self.window.line_at(0));
            (self.given_up, self.window) = (true, Window::default());
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        (self.language).read(&mut self.window, true, &mut self.prose, ready);
        self.prose.end_block(ready);
    }
}
