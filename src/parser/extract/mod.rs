//! From a treebank to a grammar and each sentence's derivation, and flattening back.
//! `docs/treebank-parser.md` has the rules, with examples.
//!
//! Invariant: flattening a tree's derivation gives exactly that tree, whatever the tree is.

#[cfg(feature = "cli")]
pub(crate) mod export;
mod flatten;
mod grammar;
#[cfg(feature = "train")]
mod induce;
#[cfg(feature = "train")]
mod inventory;
#[cfg(feature = "train")]
mod labels;
#[cfg(feature = "train")]
mod profile;
#[cfg(feature = "train")]
mod spines;
mod tagset;

pub(crate) use flatten::Flattener;
pub(crate) use grammar::{Patterns, TreebankGrammar};
#[cfg(feature = "train")]
pub(crate) use induce::is_penn_english;
#[cfg(feature = "train")]
pub(crate) use inventory::{Extraction, Sources, extract};
#[cfg(feature = "train")]
pub use profile::Profile;
pub(crate) use tagset::{Tag, Tagset};
