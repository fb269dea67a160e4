//! Penn trees of English to the basic dependencies of Universal Dependencies 2.
//!
//! `convert` has the steps. `outline` puts moved phrases back at their gaps, `phrases` walks the
//! tree from the bottom up, and `clauses`, `nominals` and `coordination` have the constructions.

mod classes;
mod clauses;
pub(crate) mod conllu;
mod convert;
mod coordination;
mod fixed;
mod labels;
mod morphology;
mod names;
mod nominals;
mod numbers;
mod outline;
mod phrases;
mod predicates;
mod punctuation;
mod relation;
mod style;
mod treebank;
mod words;

pub use convert::UniversalWord;
pub(crate) use convert::convert;
pub(crate) use style::has_penn_tags;
pub(crate) use treebank::TreebankConverter;
