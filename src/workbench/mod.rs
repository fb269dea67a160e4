//! The public face of written grammars: from a sentence's words to its forest.

mod automata;
mod check;
mod conllu;
mod forest;
mod grammar;
mod indexed;
mod options;
mod select;
mod words;

pub use automata::LrTable;
pub use forest::{ChartStats, Count, Derivation, Forest, Rejection};
pub use grammar::Grammar;
pub use indexed::{Automaton, IndexedGrammar, Recognition, Trace};
pub use options::{ChartOptions, Engine};
