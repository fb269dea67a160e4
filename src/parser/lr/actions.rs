//! The parser's five kinds of action, numbered for the rankers.

use bytemuck::Zeroable;
use rustc_hash::FxHashMap;

use super::Leaf;
use crate::elementary::{ElementaryTree, Grammar, NodeKind, Symbol, TreeId, index_type};

index_type! {
    /// Shift is 0. One for each elementary tree follows, and then the `bpack` actions.
    ActionId(u32)
}

impl ActionId {
    pub(crate) const SHIFT: Self = Self(0);

    /// The action that reduces or accepts the tree.
    pub(crate) fn of_tree(tree: TreeId) -> Self {
        Self(tree.0 + 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Shift,
    /// α-reduce an initial tree.
    Substitute(TreeId),
    /// `bpack`: embed so many cells, which a node with this label dominates, in a foot.
    Pack(Symbol, u32),
    /// β-reduce an auxiliary tree.
    Adjoin(TreeId),
    Accept(TreeId),
}

/// What an action does to the stack. A tree has at most 128 nodes and a grammar 5,000 labels, so
/// it fits four bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Zeroable)]
pub(crate) struct Effect {
    pushes: u16,
    pub(crate) pops: u8,
    /// For an auxiliary tree, how many cells its foot and those above it are. Otherwise 0.
    pub(super) down_to_foot: u8,
}

impl Effect {
    fn new(pops: usize, pushes: Leaf) -> Self {
        Self {
            pushes: pushes.0 as u16,
            pops: pops as u8,
            down_to_foot: 0,
        }
    }

    pub(super) fn shift(terminal: Leaf) -> Self {
        Self::new(0, terminal)
    }

    fn of_tree(tree: &ElementaryTree) -> Self {
        let leaves = tree.nodes.iter().filter(|node| node.children.is_empty());
        let above_foot = leaves
            .clone()
            .rev()
            .position(|it| it.kind == NodeKind::Foot);
        Self {
            down_to_foot: above_foot.map_or(0, |cells| cells as u8 + 1),
            ..Self::new(leaves.count(), Leaf::substitution(tree.root().label))
        }
    }

    /// What the cell that it pushes holds.
    #[inline]
    pub(super) fn pushes(self) -> Leaf {
        Leaf(self.pushes.into())
    }

    #[inline]
    pub(super) fn above_foot(self) -> Option<u8> {
        self.down_to_foot.checked_sub(1)
    }
}

#[derive(Debug)]
pub(crate) struct Actions {
    actions: Vec<Action>,
    effects: Vec<Effect>,
    packs: FxHashMap<(Symbol, u32), ActionId>,
}

impl Actions {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let of_trees = grammar.tree_ids().map(|id| match grammar.tree(id) {
            tree if tree.is_auxiliary() => Action::Adjoin(id),
            tree if tree.root().label == grammar.start => Action::Accept(id),
            _ => Action::Substitute(id),
        });
        let effects = grammar.trees.iter().map(Effect::of_tree);
        Self {
            effects: [Effect::default()].into_iter().chain(effects).collect(),
            actions: [Action::Shift].into_iter().chain(of_trees).collect(),
            packs: FxHashMap::default(),
        }
    }

    pub(super) fn add_pack(&mut self, label: Symbol, cells: u32) -> ActionId {
        *self.packs.entry((label, cells)).or_insert_with(|| {
            self.actions.push(Action::Pack(label, cells));
            self.effects
                .push(Effect::new(cells as usize, Leaf::foot(label)));
            ActionId::new(self.actions.len() - 1)
        })
    }

    #[cfg(feature = "train")]
    pub(super) fn pack(&self, label: Symbol, cells: u32) -> ActionId {
        self.packs[&(label, cells)]
    }

    #[inline]
    pub(crate) fn get(&self, action: ActionId) -> Action {
        self.actions[action.index()]
    }

    #[inline]
    pub(super) fn effect(&self, action: ActionId) -> Effect {
        self.effects[action.index()]
    }

    pub(crate) fn len(&self) -> usize {
        self.actions.len()
    }
}

impl Action {
    /// As Prolo (2002) writes it in Figure 4.
    pub(crate) fn describe(self, grammar: &Grammar) -> String {
        match self {
            Self::Shift => "shift".to_owned(),
            Self::Pack(label, cells) => format!("bpack {},{cells}", grammar.symbols.name(label)),
            Self::Substitute(tree) | Self::Adjoin(tree) => {
                format!("reduce {}", grammar.tree(tree).name)
            }
            Self::Accept(tree) => format!("accept {}", grammar.tree(tree).name),
        }
    }
}
