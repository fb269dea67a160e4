//! A parse as brackets, JSON or CoNLL-U.

mod brackets;
mod conllu;
mod dependencies;
mod format;
mod json;
mod spans;

pub use dependencies::{Dependency, Relation};
pub use format::Format;
pub(crate) use format::write_parse;
pub use spans::Bracket;
