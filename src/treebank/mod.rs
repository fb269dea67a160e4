//! Bracketed trees: read, normalise, write.

mod brackets;
mod corpus;
mod files;
mod normalise;
mod preorder;
mod tree;

pub(crate) use brackets::{Brackets, is_comment};
pub use corpus::{LeftOut, Treebank, TreebankOptions};
pub(crate) use normalise::{
    EMPTY_TAG, TOP, clean_keeping_functions, is_root_label, split_label, standardise, under_top,
};
pub use tree::{Node, Tree};
pub(crate) use tree::{TreeBuilder, push_escaped};
