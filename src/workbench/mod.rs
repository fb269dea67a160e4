//! The public face of written grammars: from a sentence's words to its forest.

pub(crate) mod automata;
pub(crate) mod chart;
mod check;
mod conllu;
mod derivation;
mod forest;
mod generate;
mod grammar;
mod guide;
mod idle;
mod indexed;
pub(crate) mod interrupt;
mod kept;
mod learn;
mod lr_table;
mod options;
mod select;
pub(crate) mod show;
mod stock;
mod stopwatch;
mod trace;
mod words;
pub(crate) mod written;

pub use chart::features::NodeFeatures;
pub use chart::weights::Weight;
pub use derivation::Derivation;
pub use forest::{ChartStats, Count, Forest, Rejection};
pub use generate::GenerateOptions;
pub use grammar::Grammar;
pub use indexed::{Automaton, IndexedGrammar, Recognition, Trace};
pub use learn::{GrammarTrainer, GrammarTraining};
pub use lr_table::LrTable;
pub use options::{ChartOptions, Engine};
pub use show::{Anchoring, Features};
