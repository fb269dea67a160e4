//! The trees whose features are unified.

use crate::elementary::{Grammar, TreeId};
use crate::workbench::written::Written;
use crate::workbench::written::grammar::{Reading, Template};

/// The trees of one sentence, and where their features are written.
#[derive(Clone, Copy)]
pub(crate) struct Trees<'a> {
    pub(crate) written: &'a Written,
    pub(crate) grammar: &'a Grammar,
    /// For each tree, its written tree and its readings. `None` if the trees are the written ones.
    pub(crate) selected: Option<(&'a [TreeId], &'a [Vec<Reading>])>,
}

impl<'a> Trees<'a> {
    /// The written tree that a tree was made of.
    pub(crate) fn source(&self, tree: TreeId) -> TreeId {
        self.selected
            .map_or(tree, |(sources, _)| sources[tree.index()])
    }

    pub(crate) fn template(&self, tree: TreeId) -> &'a Template {
        self.written.template(self.source(tree))
    }

    pub(crate) fn readings(&self, tree: TreeId) -> &'a [Reading] {
        const PLAIN: &[Reading] = &[Reading::new()];
        self.selected
            .map_or(PLAIN, |(_, readings)| &readings[tree.index()])
    }
}
