//! A fast constituency parser, and a workbench for Tree Adjoining Grammars.
//!
//! ```
//! use adjoin::{Parser, Sentence};
//!
//! let sentences = Sentence::split("The dog saw a cat. It ran away.");
//! let parses = Parser::english().parse_batch(&sentences);
//! let phrases = parses[0].tree().nodes().filter(|node| node.label() == "NP");
//! let phrases: Vec<Vec<_>> = phrases.map(|node| node.words().collect()).collect();
//! assert_eq!(phrases, [["The", "dog"], ["a", "cat"]]);
//! ```
//!
//! | To | Start at | Feature |
//! | --- | --- | --- |
//! | Parse text | [`Parser`], [`Sentence`], [`Parse`] | `english` for the embedded model |
//! | Read files of text, tables or markup | [`Sentences`], [`Origin`] | `input` |
//! | Walk, print or draw a tree | [`Tree`], [`Node`], [`Drawing`] | |
//! | Search trees, or measure their complexity | [`Pattern`], [`Passage`], [`Complexity`], [`HeadRules`] | |
//! | Train on a treebank | [`Treebank`], [`Trainer`] | `train` |
//! | Score trees | [`Scorer`] | |
//! | Find every parse under a written grammar | [`Grammar`], [`Forest`] | `grammar` |
//!
//! All features are on by default, with `cli` for the command. Notices, such as a guessed encoding,
//! go to the [`log`] crate.
//!
//! # Terms
//!
//! `docs/concepts.md` in the source explains these with drawings.
//!
//! - A grammar is a set of **elementary trees**. An **initial** tree (α) is **substituted** at a
//!   leaf with its root's label. An **auxiliary** tree (β) is **adjoined** at an inner node, whose
//!   subtree then hangs from the auxiliary tree's **foot**.
//! - A **derivation** says which tree was attached where, and the **derived tree** is the result.
//!   **Flattening** removes the levels that adjunction added and a treebank lacks.
//! - A word's **supertag** is the elementary tree that it **anchors**.
//! - The LR **table** says which **actions** are legal, and a **ranker** gives their probabilities.
//!   The **driver** searches. At a **crash**, where no action is left, it **backtracks**; if that
//!   fails it **stitches** a tree from fragments.
//! - A **model** is an extracted grammar with its table, its ranker and a tagger.

// The shared modules have items that only the optional ones use. The full build checks them all.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod elementary;
mod error;
mod parser;
mod text;
mod trees;

#[cfg(feature = "cli")]
mod cli;
#[cfg(all(fuzzing, feature = "cli"))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "input")]
mod study;
#[cfg(feature = "grammar")]
mod workbench;

pub use error::{Error, ErrorKind, Result};
pub use parser::driver::Restarts;
pub use parser::output::{Bracket, Dependency, Format, Relation};
pub use parser::rank::Ranking;
pub use parser::{Parse, ParseOptions, Parser, Pass, Status, Worker};
pub use text::{Origin, Sentence, Token, Tokeniser};
pub use trees::complexity::{Complexity, Division, Segment, Shape, Structure, Unit, WordRule};
pub use trees::draw::{DrawOptions, Drawing};
pub use trees::heads::HeadRules;
pub use trees::parseval::{Score, Scorer};
pub use trees::passage::{Head, Passage, Phrase};
pub use trees::patterns::{Match, Pattern};
pub use trees::ud::UniversalWord;
pub use trees::{LeftOut, Node, Tree, Treebank, TreebankOptions};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run as run_command, run_in_package as run_command_in_package};
#[cfg(feature = "train")]
pub use parser::{
    extract::Profile,
    train::{Progress, RankerKind, Trainer},
};
#[cfg(feature = "input")]
#[doc(hidden)]
pub use study::{Corpus, Occurrence, Stretch};
#[cfg(feature = "input")]
pub use text::stream::{InputFormat, InputOptions, Sentences};
#[cfg(feature = "grammar")]
pub use trees::draw::FeatureStructure;
#[cfg(feature = "grammar")]
pub use workbench::{
    Anchoring, Automaton, ChartOptions, ChartStats, Count, Derivation, Engine, Features, Forest,
    GenerateOptions, Grammar, GrammarTrainer, GrammarTraining, IndexedGrammar, LrTable,
    NodeFeatures, Recognition, Rejection, Trace, Weight,
    automata::{Strategy, TableSize},
    interrupt::interruptible,
    written::{Problem, XmgFiles},
};
