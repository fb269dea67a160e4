//! Sentences from a file or a pipe, in each of the parser's input formats.

mod conllu;
mod feed;
mod format;
mod limits;
mod lines;
mod reader;
mod tagged;

pub(crate) use format::InputFormat;
pub(crate) use reader::{Batch, Reader};
