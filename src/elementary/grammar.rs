//! A Tree Adjoining Grammar and its elementary trees.

use super::{Symbol, Symbols, index_type};

index_type! {
    /// An elementary tree of a grammar.
    TreeId(u32)
}

index_type! {
    /// A node of an elementary tree, numbered in preorder: the root is 0.
    NodeId(u32)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NodeKind {
    Inner,
    Terminal,
    Substitution,
    Foot,
    Empty,
}

/// What may adjoin at a node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Adjunction {
    pub(crate) obligatory: bool,
    /// `None` admits every auxiliary tree with the node's label; an empty list admits none.
    pub(crate) only: Option<Vec<TreeId>>,
}

impl Adjunction {
    pub(crate) const FREE: Self = Self {
        obligatory: false,
        only: None,
    };
    pub(crate) const NULL: Self = Self {
        obligatory: false,
        only: Some(Vec::new()),
    };

    pub(crate) fn is_null(&self) -> bool {
        self.only.as_ref().is_some_and(Vec::is_empty)
    }

    /// Whether the constraint admits `auxiliary`, given that the labels match.
    pub(crate) fn admits(&self, auxiliary: TreeId) -> bool {
        self.only
            .as_ref()
            .is_none_or(|trees| trees.contains(&auxiliary))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ElementaryNode {
    pub(crate) label: Symbol,
    pub(crate) kind: NodeKind,
    pub(crate) adjunction: Adjunction,
    pub(crate) children: Vec<NodeId>,
}

impl ElementaryNode {
    /// A node with no children yet, and the constraint usual for its kind.
    pub(crate) fn new(label: Symbol, kind: NodeKind) -> Self {
        let adjunction = if kind == NodeKind::Inner {
            Adjunction::FREE
        } else {
            Adjunction::NULL
        };
        Self {
            label,
            kind,
            adjunction,
            children: Vec::new(),
        }
    }

    /// Whether anything can be attached at it.
    pub(crate) fn is_open(&self) -> bool {
        self.kind == NodeKind::Substitution || !self.adjunction.is_null()
    }

    /// Whether something must be attached at it.
    pub(crate) fn is_obligatory(&self) -> bool {
        self.kind == NodeKind::Substitution || self.adjunction.obligatory
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ElementaryTree {
    pub(crate) name: String,
    /// In preorder.
    pub(crate) nodes: Vec<ElementaryNode>,
}

impl ElementaryTree {
    pub(crate) fn root(&self) -> &ElementaryNode {
        &self.nodes[0]
    }

    pub(crate) fn node(&self, node: NodeId) -> &ElementaryNode {
        &self.nodes[node.index()]
    }

    pub(crate) fn foot(&self) -> Option<NodeId> {
        self.nodes
            .iter()
            .position(|node| node.kind == NodeKind::Foot)
            .map(NodeId::new)
    }

    pub(crate) fn is_auxiliary(&self) -> bool {
        self.foot().is_some()
    }

    /// The node with this [`address`](Self::address).
    pub(crate) fn node_at(&self, address: &str) -> Option<NodeId> {
        let mut parts = address.split('.').filter(|_| address != "0");
        parts.try_fold(NodeId(0), |node, part| {
            let place = part.parse::<usize>().ok()?.checked_sub(1)?;
            self.node(node).children.get(place).copied()
        })
    }

    /// The Gorn address: `0` for the root, `2.1` for the first child of its second child.
    pub(crate) fn address(&self, target: NodeId) -> String {
        let mut address = String::new();
        self.write_address(target, &mut address);
        address
    }

    pub(super) fn write_address(&self, target: NodeId, out: &mut String) {
        let (mut node, start) = (self.root(), out.len());
        // In preorder, the target lies under the last child that does not come after it.
        while let Some(place) = node.children.iter().rposition(|&child| child <= target) {
            if out.len() > start {
                out.push('.');
            }
            match char::from_digit(place as u32 + 1, 10) {
                Some(digit) => out.push(digit),
                None => out.push_str(&(place + 1).to_string()),
            }
            node = self.node(node.children[place]);
        }
        if out.len() == start {
            out.push('0');
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Grammar {
    pub(crate) symbols: Symbols,
    pub(crate) trees: Vec<ElementaryTree>,
    /// The root label of a whole sentence.
    pub(crate) start: Symbol,
}

impl Grammar {
    pub(crate) fn tree(&self, tree: TreeId) -> &ElementaryTree {
        &self.trees[tree.index()]
    }

    /// `name[words]`, as in a derivation tree.
    pub(crate) fn anchored_name(&self, tree: TreeId) -> String {
        let tree = self.tree(tree);
        let terminals = tree.nodes.iter().filter(|it| it.kind == NodeKind::Terminal);
        let words = Vec::from_iter(terminals.map(|node| self.symbols.name(node.label)));
        match words.is_empty() {
            true => tree.name.clone(),
            false => format!("{}[{}]", tree.name, words.join(",")),
        }
    }

    pub(crate) fn tree_ids(&self) -> impl Iterator<Item = TreeId> + use<> {
        (0..self.trees.len()).map(TreeId::new)
    }
}
