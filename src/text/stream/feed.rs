//! Decoded text as it arrives, with a way to tell that its writer has stopped to wait.

use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use crate::Result;
use crate::text::Decoder;

/// A writer that is silent for this long at the end of a line is waiting for an answer.
pub(super) const PAUSE: Duration = Duration::from_millis(100);

pub(super) enum Feed {
    Direct(Box<Decoder<'static>>),
    /// A read cannot time out, so a thread reads and passes on what it gets.
    Relayed {
        chunks: Receiver<Result<Chunk>>,
        peeked: Option<Result<Chunk>>,
        holds_bytes: bool,
    },
}

pub(super) struct Chunk {
    text: String,
    holds_bytes: bool,
}

impl Feed {
    /// A feed that notices pauses.
    pub(super) fn relayed(mut decoder: Decoder<'static>) -> Result<Self> {
        let holds_bytes = decoder.holds_bytes();
        let (sender, chunks) = sync_channel(2);
        let mut next_chunk = move || {
            let mut text = String::new();
            let more = decoder.read_more(&mut text)?;
            let holds_bytes = decoder.holds_bytes();
            Ok(more.then_some(Chunk { text, holds_bytes }))
        };
        thread::Builder::new().spawn(move || {
            std::iter::from_fn(|| next_chunk().transpose()).try_for_each(|it| sender.send(it))
        })?;
        Ok(Self::Relayed {
            chunks,
            peeked: None,
            holds_bytes,
        })
    }

    /// Waits for more text and appends it. False once all has been given.
    pub(super) fn read_more(&mut self, out: &mut String) -> Result<bool> {
        match self {
            Self::Direct(decoder) => decoder.read_more(out),
            Self::Relayed {
                chunks,
                peeked,
                holds_bytes,
            } => {
                let Some(chunk) = peeked.take().or_else(|| chunks.recv().ok()).transpose()? else {
                    return Ok(false);
                };
                out.push_str(&chunk.text);
                *holds_bytes = chunk.holds_bytes;
                Ok(true)
            }
        }
    }

    /// Whether nothing more comes for a while, not even the start of a line.
    pub(super) fn pauses(&mut self) -> bool {
        let inside_line = matches!(self, Self::Relayed { holds_bytes, .. } if *holds_bytes);
        !inside_line && self.is_silent_for(PAUSE)
    }

    pub(super) fn is_silent_for(&mut self, time: Duration) -> bool {
        let Self::Relayed {
            chunks,
            peeked: peeked @ None,
            ..
        } = self
        else {
            return false;
        };
        let next = chunks.recv_timeout(time);
        let timed_out = matches!(next, Err(RecvTimeoutError::Timeout));
        *peeked = next.ok();
        timed_out
    }
}
