//! Automata for TAG: Nederhof's LR parser, and linear indexed grammars and automata with their
//! tabulation. Both run on the deduction core of [`crate::workbench::chart`] and give its forest.

mod automaton;
mod budget;
mod lig;
mod nederhof;
mod proof;
mod sites;
mod syntax;
mod trace;

pub(crate) use automaton::Lia;
pub use automaton::Strategy;
use budget::Budget;
pub(crate) use lig::Lig;
pub use nederhof::TableSize;
pub(crate) use nederhof::{Printer, Table};
#[cfg(feature = "cli")]
pub(crate) use syntax::{TextForm, text_form};
pub(crate) use trace::Input;

/// Values, numbered in the order in which they were first seen.
type Interned<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
