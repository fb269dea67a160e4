//! Which elementary tree was substituted or adjoined where.

use super::{ElementaryNode, Grammar, NodeId, TreeId};

/// The node of another step's tree at which a tree was substituted or adjoined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Attachment {
    /// An index into [`Derivation::steps`].
    pub(crate) host: u32,
    pub(crate) node: NodeId,
}

/// One use of an elementary tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub(crate) tree: TreeId,
    /// `None` for the root of the derivation.
    pub(crate) attachment: Option<Attachment>,
}

/// A derivation tree, with its steps in any order. The terminals of the derived tree stand for
/// the sentence's tokens, from the left. One stitched from fragments has several roots.
///
/// An extracted tree has one terminal or none: a `TOP` tree, and the auxiliary tree of a modifier
/// that was cut to `Y↓`, have only the words of what is substituted into them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Derivation {
    pub(crate) steps: Vec<Step>,
}

impl Derivation {
    /// The steps that are attached nowhere, from the left.
    pub(crate) fn roots(&self) -> impl DoubleEndedIterator<Item = u32> {
        (0..self.steps.len() as u32).filter(|&step| self.steps[step as usize].attachment.is_none())
    }

    pub(crate) fn node<'g>(&self, grammar: &'g Grammar, place: Attachment) -> &'g ElementaryNode {
        grammar
            .tree(self.steps[place.host as usize].tree)
            .node(place.node)
    }
}
