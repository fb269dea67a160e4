//! A parse as brackets, JSON or CoNLL-U.

mod brackets;
mod conllu;
mod dependencies;
mod drawings;
mod format;
mod json;
mod spans;
mod ud;

pub(crate) use brackets::part_backslashes;
pub(crate) use conllu::InputPlace;
pub use dependencies::{Dependency, Relation};
pub use format::Format;
pub(crate) use format::write_parse;
pub(crate) use json::{id_as_json, origin_as_json, write_tokens_as_json};
pub use spans::Bracket;
