//! The LR table (§3).
//!
//! Nearly all of a state's entries come from what it predicts, and few states differ in that. So
//! those entries are stored once, in a row that the states share, and a state keeps only the
//! entries that its kernel adds or changes.

use super::closure::{Closure, Item, Label, Scope};
use super::sections::{Element, Sections};
use crate::elementary::{Symbol, index_type};
use crate::workbench::automata::Interned;
use crate::workbench::automata::sites::Sites;

index_type! {
    /// An LR state. Zero is the initial one.
    StateId(u32)
}

index_type! {
    /// A completed item, which calls for a reduction.
    ReductionId(u32)
}

index_type! {
    /// An LR item.
    ItemId(u32)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// Sorted by label.
    pub(super) transitions: Vec<(Label, StateId)>,
    pub(super) reductions: Vec<ReductionId>,
}

impl Row {
    pub(super) fn get(&self, label: Label) -> Option<StateId> {
        let found = self
            .transitions
            .binary_search_by_key(&label, |entry| entry.0);
        Some(self.transitions[found.ok()?].1)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub(super) own: Row,
    /// An index into [`Table::shared`].
    pub(super) shared: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Reduction {
    pub(super) completed: Item,
    pub(super) sections: Sections,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(super) closure: Closure,
    pub(super) start: Symbol,
    pub(super) items: Interned<Item>,
    pub(super) kernels: Interned<Box<[ItemId]>>,
    pub(super) states: Vec<State>,
    pub(super) shared: Vec<Row>,
    pub(super) reductions: Vec<Reduction>,
}

impl Table {
    pub(super) const INITIAL: StateId = StateId(0);

    pub(super) fn sites(&self) -> &Sites {
        &self.closure.sites
    }

    pub(super) fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub(super) fn rows(&self, state: StateId) -> (&Row, &Row) {
        let state = &self.states[state.index()];
        (&state.own, &self.shared[state.shared])
    }

    pub(super) fn goto(&self, state: StateId, label: Label) -> Option<StateId> {
        let (own, shared) = self.rows(state);
        own.get(label).or_else(|| shared.get(label))
    }

    pub(super) fn transitions(&self, state: StateId) -> impl Iterator<Item = (Label, StateId)> {
        let (own, shared) = self.rows(state);
        let kept = shared
            .transitions
            .iter()
            .filter(|entry| own.get(entry.0).is_none());
        own.transitions.iter().chain(kept).copied()
    }

    pub(super) fn reductions(&self, state: StateId) -> impl Iterator<Item = ReductionId> {
        let (own, shared) = self.rows(state);
        own.reductions.iter().chain(&shared.reductions).copied()
    }

    pub(super) fn reduction(&self, reduction: ReductionId) -> &Reduction {
        &self.reductions[reduction.index()]
    }

    /// Whether this is an initial tree with the start label.
    pub(super) fn is_sentence(&self, scope: Scope) -> bool {
        let Scope::Tree(tree) = scope else {
            return false;
        };
        let root = &self.sites()[self.sites().root(tree)];
        root.label == self.start && !root.dominates_foot
    }
}

impl Label {
    /// What the step that follows this transition pushes.
    pub(super) fn element(self) -> Element {
        match self {
            Self::Node(site) => Element::Node(site),
            Self::Terminal(word) => Element::Terminal(word),
            Self::Substitution(label) => Element::Substituted(label),
            Self::Foot(_) => Element::Foot,
        }
    }
}
