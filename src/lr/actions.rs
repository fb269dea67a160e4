//! The parser's five kinds of action, numbered for the rankers.

use rustc_hash::FxHashMap;

use crate::tag::{Grammar, Symbol, TreeId, index_type};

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

#[derive(Debug)]
pub(crate) struct Actions {
    actions: Vec<Action>,
    packs: FxHashMap<(Symbol, u32), ActionId>,
}

impl Actions {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let of_trees = grammar.tree_ids().map(|id| match grammar.tree(id) {
            tree if tree.is_auxiliary() => Action::Adjoin(id),
            tree if tree.root().label == grammar.start => Action::Accept(id),
            _ => Action::Substitute(id),
        });
        Self {
            actions: [Action::Shift].into_iter().chain(of_trees).collect(),
            packs: FxHashMap::default(),
        }
    }

    pub(super) fn add_pack(&mut self, label: Symbol, cells: u32) -> ActionId {
        *self.packs.entry((label, cells)).or_insert_with(|| {
            self.actions.push(Action::Pack(label, cells));
            ActionId::new(self.actions.len() - 1)
        })
    }

    #[cfg(feature = "train")]
    pub(super) fn pack(&self, label: Symbol, cells: u32) -> ActionId {
        self.packs[&(label, cells)]
    }

    pub(crate) fn get(&self, action: ActionId) -> Action {
        self.actions[action.index()]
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
