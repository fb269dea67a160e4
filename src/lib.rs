//! Parses natural language with Tree Adjoining Grammars.

#[cfg(feature = "grammar")]
mod chart;

#[cfg(feature = "cli")]
mod cli;

mod driver;

mod error;

mod eval;

#[cfg(feature = "grammar")]
mod formats;

#[cfg(feature = "grammar")]
mod lia;

mod extract;

#[cfg(all(fuzzing, feature = "cli"))]
#[doc(hidden)]
pub mod fuzzing;

mod lr;

mod model;

mod parser;

mod rank;

mod render;

mod tag;

mod text;

#[cfg(feature = "train")]
mod train;

mod treebank;

#[cfg(feature = "grammar")]
mod workbench;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command;

pub use error::{Error, ErrorKind, Result};

pub use eval::{Score, Scorer};

#[cfg(feature = "grammar")]
pub use lia::{Strategy, TableSize};

pub use render::{Bracket, Dependency, Drawing, Format, Relation};

pub use text::{Sentence, Token};

pub use treebank::{LeftOut, Node, Tree, Treebank, TreebankOptions};

#[cfg(feature = "grammar")]
pub use {
    formats::Problem,
    workbench::{ChartOptions, ChartStats, Count, Derivation, Engine, Forest, Grammar, Rejection},
};

pub use driver::Restarts;

#[cfg(feature = "train")]
pub use extract::Profile;

pub use parser::{Parse, ParseOptions, Parser, Pass, Status, Worker};

pub use rank::Ranking;

#[cfg(feature = "grammar")]
pub use workbench::{Automaton, IndexedGrammar, LrTable, Recognition, Trace};

#[cfg(feature = "train")]
pub use train::{Progress, RankerKind, Trainer};
