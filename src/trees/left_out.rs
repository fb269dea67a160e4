//! The count of what a treebank's files held besides trees.

use std::fmt;

use super::normalise::{EMPTY_TAG, standardise};
use super::tree::Tree;
use crate::text::counted;

/// What a [`Treebank`](crate::Treebank)'s files held besides its trees. It prints as a list of what is not zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// Banner and comment lines.
    pub comments: usize,
    /// `CODE` and `ID` nodes.
    pub markup: usize,
    /// Trees without a word.
    pub empty: usize,
    /// Malformed trees, which only [`skip_bad`](crate::TreebankOptions::skip_bad) leaves out.
    pub malformed: usize,
}

impl LeftOut {
    /// Whether nothing was left out.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// A tree as written, in the standard form. What that loses is counted, even the whole tree.
    pub(super) fn admit(&mut self, written: Option<Tree>) -> Option<Tree> {
        let (tree, markup) = written.map_or((None, 0), standardise);
        self.markup += markup;
        let has_word = |tree: &Tree| {
            let mut tags = tree.nodes().filter(|node| node.is_tag());
            tags.any(|tag| tag.label() != EMPTY_TAG)
        };
        match tree {
            Some(tree) if has_word(&tree) => return Some(tree),
            None if markup > 0 => {}
            _ => self.empty += 1,
        }
        None
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = [
            (self.malformed, "malformed tree"),
            (self.empty, "wordless tree"),
            (self.markup, "CODE or ID node"),
            (self.comments, "banner or comment line"),
        ];
        let present = kinds.into_iter().filter(|&(count, _)| count > 0);
        let parts: Vec<_> = present.map(|(n, noun)| counted(n, noun)).collect();
        f.write_str(&parts.join(", "))
    }
}
