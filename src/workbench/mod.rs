//! The public face of written grammars: from a sentence's words to its forest.

mod conllu;
mod forest;
mod grammar;
mod options;
mod select;
mod words;

pub use forest::{ChartStats, Count, Derivation, Forest, Rejection};
pub use grammar::Grammar;
pub use options::{ChartOptions, Engine};
