//! Which elementary tree was substituted or adjoined where.

use super::{NodeId, TreeId};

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
/// the sentence's tokens, from the left.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Derivation {
    pub(crate) steps: Vec<Step>,
}
