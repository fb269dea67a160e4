//! Feature structures (Vijay-Shanker and Joshi, 1988), unified on the packed forest, so that every
//! engine has them.
//!
//! Each node has a top and a bottom. Substitution unifies the node's top with the top of the root.
//! Adjunction does so too, and unifies the node's bottom with the bottom of the foot. Where nothing
//! adjoins, top and bottom unify.

mod explain;
mod frame;
mod graph;
mod heap;
mod refine;
mod states;

pub(crate) use explain::{explain, own_clash};
pub(crate) use refine::refine;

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
    fn template(&self, tree: TreeId) -> &'a Template {
        let source = self
            .selected
            .map_or(tree, |(sources, _)| sources[tree.index()]);
        self.written.template(source)
    }

    fn readings(&self, tree: TreeId) -> &'a [Reading] {
        const PLAIN: &[Reading] = &[Reading::new()];
        self.selected
            .map_or(PLAIN, |(_, readings)| &readings[tree.index()])
    }
}
