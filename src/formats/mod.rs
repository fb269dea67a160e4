//! Written grammars in: every form becomes one [`Written`].

mod builder;
mod equations;
pub(crate) mod lexicon;
mod native;
mod problem;
mod scanner;
mod writer;
pub(crate) mod written;

use std::path::Path;

pub use problem::Problem;
pub(crate) use written::Written;

use crate::{Result, text};

pub(crate) fn load(path: &Path) -> Result<Written> {
    read(&text::display_name(path), &text::read_to_string(path)?)
}

pub(crate) fn read(file: &str, text: &str) -> Result<Written> {
    native::read(file, text)
}
