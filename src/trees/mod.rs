//! Phrase-structure trees, and all that needs no parser: reading, scoring and drawing them.

mod brackets;
mod corpus;
pub(crate) mod draw;
mod files;
mod normalise;
pub(crate) mod parseval;
mod preorder;
mod pretty;
mod tree;

pub(crate) use brackets::{Brackets, is_comment};
pub use corpus::{LeftOut, Treebank, TreebankOptions};
pub(crate) use normalise::{
    EMPTY_TAG, TOP, clean_keeping_functions, is_root_label, split_label, standardise, under_top,
};
pub use tree::{Node, Tree};
pub(crate) use tree::{TreeBuilder, push_escaped};
