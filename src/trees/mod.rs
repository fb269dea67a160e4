//! Phrase-structure trees, and all that needs no parser: reading, scoring and drawing them.

mod brackets;
pub(crate) mod complexity;
mod corpus;
pub(crate) mod draw;
mod files;
pub(crate) mod heads;
mod left_out;
mod normalise;
pub(crate) mod parseval;
pub(crate) mod patterns;
mod pieces;
mod preorder;
mod pretty;
mod spans;
mod stream;
mod tree;

pub(crate) use brackets::{Brackets, is_comment};
pub use corpus::Treebank;
pub(crate) use files::EXTENSIONS as TREEBANK_EXTENSIONS;
pub use left_out::LeftOut;
pub(crate) use normalise::{
    EMPTY_TAG, TOP, clean_keeping_functions, is_root_label, split_label, standardise, under_top,
};
pub use stream::TreebankOptions;
pub(crate) use stream::{FoundTree, TreeStream, looks_like_trees};
pub use tree::{Node, Tree};
pub(crate) use tree::{TreeBuilder, push_escaped};
