//! Phrase-structure trees, and all that needs no parser: reading, scoring and drawing them.

mod between;
mod brackets;
pub(crate) mod complexity;
mod corpus;
mod dialect;
pub(crate) mod draw;
mod escapes;
mod files;
mod formats;
pub(crate) mod heads;
mod left_out;
mod normalise;
pub(crate) mod parseval;
pub(crate) mod passage;
pub(crate) mod patterns;
mod preorder;
mod pretty;
mod spans;
mod square;
mod stream;
mod tree;
pub(crate) mod ud;

pub(crate) use between::is_comment;
pub(crate) use brackets::Brackets;
pub use corpus::Treebank;
pub(crate) use files::EXTENSIONS as TREEBANK_EXTENSIONS;
pub(crate) use files::treebank_files;
pub(crate) use formats::{looks_like_trees, may_start_treebank};
pub use left_out::LeftOut;
pub(crate) use normalise::{
    EMPTY_TAG, TOP, clean, clean_keeping_functions, index_of, is_root_label, split_index,
    split_label, standardise, under_top,
};
pub(crate) use square::is_square;
pub use stream::TreebankOptions;
pub(crate) use stream::{FoundTree, TreeStream};
pub use tree::{Node, Tree};
pub(crate) use tree::{TreeBuilder, needs_escapes, push_escaped};
