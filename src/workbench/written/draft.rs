//! A tree that is being read.

use rustc_hash::FxHashMap;

use super::paths::NodeName;
use crate::elementary::{ElementaryNode, NodeId, NodeKind};

/// An adjunction constraint whose trees are still names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Constraint {
    pub(crate) obligatory: bool,
    pub(crate) only: Option<Vec<String>>,
}

impl Constraint {
    pub(crate) const NULL: Self = Self {
        obligatory: false,
        only: Some(Vec::new()),
    };
}

/// A tree being read, node by node in preorder.
#[derive(Default)]
pub(crate) struct Draft {
    pub(super) nodes: Vec<ElementaryNode>,
    pub(super) names: Vec<NodeName>,
    /// How many nodes have each name. A terminal does not count after a node of its name.
    pub(super) known: FxHashMap<NodeName, usize>,
    pub(super) anchors: Vec<NodeId>,
    pub(super) constraints: Vec<(NodeId, Constraint)>,
    pub(super) open: Vec<NodeId>,
}

impl Draft {
    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn has(&self, name: NodeName) -> bool {
        self.count(name) > 0
    }

    pub(crate) fn count(&self, name: NodeName) -> usize {
        self.known.get(&name).copied().unwrap_or(0)
    }

    /// Whether a node other than a terminal has this name.
    pub(crate) fn has_as_label(&self, name: NodeName) -> bool {
        let mut nodes = self.names.iter().zip(&self.nodes);
        self.has(name) && nodes.any(|(&own, node)| own == name && node.kind != NodeKind::Terminal)
    }

    /// Whether a node still awaits its [`Builder::close`].
    pub(crate) fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Constrains the node added last.
    pub(crate) fn constrain(&mut self, constraint: Constraint) {
        let node = NodeId::new(self.nodes.len() - 1);
        self.constraints.push((node, constraint));
    }
}
