//! Bracketed trees: read, normalise, write.

mod tree;

pub(crate) use tree::TreeBuilder;
pub use tree::{Node, Tree};
