//! The limits on a sentence that is read from a file.

use crate::text::{Sentence, excerpt};
use crate::{Error, Result};

pub(super) const MAX_TOKENS: usize = 10_000;
const MAX_TOKEN_BYTES: usize = 4_096;
/// For the formats that give a sentence a line. Running text may have lines of any length.
pub(super) const MAX_LINE_BYTES: usize = 1 << 20;

/// A row of a table, a line of JSON, or a block of markup.
pub(super) const MAX_RECORD_BYTES: usize = 64 << 20;

/// Whether a sentence may still grow. It is let just past a limit, so that `check` sees it.
pub(super) fn has_room(sentence: &Sentence) -> bool {
    sentence.len() <= MAX_TOKENS && sentence.bytes() <= MAX_LINE_BYTES
}

pub(super) fn check(sentence: &Sentence) -> Result<()> {
    if !has_room(sentence) {
        return Err(Error::limit(format!(
            "the sentence is past the limit of {MAX_TOKENS} tokens or {MAX_LINE_BYTES} bytes, and \
             was not parsed; split it"
        )));
    }
    let is_long = sentence.bytes() > MAX_TOKEN_BYTES;
    let mut words = sentence.tokens().map(|token| token.word);
    match is_long.then(|| words.find(|word| word.len() > MAX_TOKEN_BYTES)) {
        Some(Some(word)) => Err(Error::limit(format!(
            "`{}` is past the limit of {MAX_TOKEN_BYTES} bytes in a token, so its sentence was not parsed",
            excerpt(word)
        ))),
        _ => Ok(()),
    }
}

pub(super) fn line_too_long() -> Error {
    Error::limit(format!(
        "the line is past the limit of {MAX_TOKENS} tokens or {MAX_LINE_BYTES} bytes, and was not \
         parsed; for running text give --input text"
    ))
}

pub(super) fn record_too_long() -> Error {
    Error::limit("the record is past the limit of 64 MiB, and was not read; split it")
}

pub(super) fn row_too_long(last_line: usize) -> Error {
    Error::limit(format!(
        "the record, which runs to line {last_line}, is past the limit of 64 MiB, and was not read; \
         split it, or close its quote"
    ))
}

pub(super) fn block_too_long(limit: &str) -> Error {
    Error::limit(format!(
        "the block that starts here is past the limit of {limit}, so the rest of the file was not \
         read; split it"
    ))
}
