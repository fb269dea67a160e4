//! The LR table. A state or a transition is worked out when it is first needed, and then kept.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::units::{Group, Item, Leaf, Units};
use super::{Action, ActionId};
use crate::tag::index_type;

index_type! {
    /// States are numbered in the order of their discovery.
    StateId(u32)
}

impl StateId {
    pub(crate) const START: Self = Self(0);
    const NONE: Self = Self(u32::MAX);
    const UNKNOWN: Self = Self(u32::MAX - 1);
}

/// How a state was first reached. A model stores these, to give the states the numbers that its
/// ranker knows them by; no stored number can therefore make a transition wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Origin {
    Goto(StateId, Leaf),
    /// The exposed state, the state on top of the embedded cells, and the action that packed them.
    Adjunction(StateId, StateId, ActionId),
}

/// An action, other than shift, that a state offers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub(super) id: ActionId,
    pub(super) action: Action,
    pub(super) pops: u32,
    /// What the cell that it pushes holds.
    pub(super) pushes: Leaf,
    /// For an auxiliary tree, how many cells lie above its foot.
    pub(super) above_foot: u32,
}

#[derive(Debug)]
struct Closure {
    kernel: Arc<[Item]>,
    /// The bit set of the groups that closure adds to the kernel.
    groups: Box<[u64]>,
}

#[derive(Clone, Debug)]
struct State {
    /// Where its row starts in `gotos`. States that were never left share an empty one.
    row: usize,
    reductions: Range<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) units: Arc<Units>,
    states: Vec<State>,
    closures: Vec<Arc<Closure>>,
    numbers: FxHashMap<Arc<[Item]>, StateId>,
    /// One for each state but the first.
    origins: Vec<Origin>,
    /// By the number of cells that they pop.
    pub(super) reductions: Vec<Reduction>,
    gotos: Vec<StateId>,
    adjunctions: FxHashMap<(StateId, StateId, ActionId), StateId>,
    kernel: Vec<Item>,
}

impl Closure {
    fn has(&self, group: Group) -> bool {
        self.groups[group.index() / 64] >> (group.index() % 64) & 1 == 1
    }
}

impl Table {
    pub(crate) fn new(units: Units) -> Self {
        let start = Group::initial_trees(units.start);
        let mut table = Self {
            gotos: vec![StateId::UNKNOWN; units.leaves()],
            units: Arc::new(units),
            states: Vec::new(),
            closures: Vec::new(),
            numbers: FxHashMap::default(),
            origins: Vec::new(),
            reductions: Vec::new(),
            adjunctions: FxHashMap::default(),
            kernel: Vec::new(),
        };
        table.add_state(vec![start]);
        table
    }

    /// The table with these states, in this order. `None` if they are not this grammar's.
    pub(crate) fn with_states(units: Units, origins: &[Origin]) -> Option<Self> {
        let mut table = Self::new(units);
        for &origin in origins {
            let next = table.len();
            let is_known = match origin {
                Origin::Goto(from, leaf) => {
                    from.index() < next && leaf.index() < table.units.leaves()
                }
                Origin::Adjunction(from, top, _) => from.max(top).index() < next,
            };
            if !is_known || table.follow(origin).index() != next {
                return None;
            }
        }
        Some(table)
    }

    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn origins(&self) -> &[Origin] {
        &self.origins
    }

    pub(super) fn reductions_of(&self, state: StateId) -> Range<usize> {
        let range = &self.states[state.index()].reductions;
        range.start as usize..range.end as usize
    }

    /// The actions other than shift that the state offers, if their gotos allow.
    #[cfg(feature = "cli")]
    pub(crate) fn offers(&self, state: StateId) -> impl Iterator<Item = ActionId> {
        self.reductions[self.reductions_of(state)]
            .iter()
            .map(|it| it.id)
    }

    /// The most cells that an action of the state pops: `ml` in Prolo (2002), §3.1.
    pub(crate) fn reach(&self, state: StateId) -> u32 {
        let offered = &self.reductions[self.reductions_of(state)];
        offered.last().map_or(0, |reduction| reduction.pops)
    }

    #[inline]
    pub(crate) fn goto(&mut self, from: StateId, leaf: Leaf) -> Option<StateId> {
        let mut to = self.gotos[self.states[from.index()].row + leaf.index()];
        if to == StateId::UNKNOWN {
            to = self.find_goto(from, leaf);
        }
        (to != StateId::NONE).then_some(to)
    }

    #[cold]
    fn find_goto(&mut self, from: StateId, leaf: Leaf) -> StateId {
        let to = self.follow(Origin::Goto(from, leaf));
        let state = &mut self.states[from.index()];
        if state.row == 0 {
            state.row = self.gotos.len();
            self.gotos
                .resize(state.row + self.units.leaves(), StateId::UNKNOWN);
        }
        self.gotos[state.row + leaf.index()] = to;
        to
    }

    /// The goto over a node that has taken an adjunction. It depends on two states.
    #[inline]
    pub(super) fn goto_adjoined(
        &mut self,
        from: StateId,
        embedded_top: StateId,
        pack: ActionId,
    ) -> Option<StateId> {
        let key = (from, embedded_top, pack);
        let to = self.adjunctions.get(&key).copied().unwrap_or_else(|| {
            let to = self.follow(Origin::Adjunction(from, embedded_top, pack));
            self.adjunctions.insert(key, to);
            to
        });
        (to != StateId::NONE).then_some(to)
    }

    #[cold]
    fn follow(&mut self, origin: Origin) -> StateId {
        self.kernel.clear();
        match origin {
            Origin::Goto(from, leaf) => self.advance_over_leaf(from, leaf),
            Origin::Adjunction(from, top, pack) => self.advance_over_site(from, top, pack),
        }
        if self.kernel.is_empty() {
            return StateId::NONE;
        }
        self.kernel.sort_unstable();
        self.kernel.dedup();
        if let Some(&state) = self.numbers.get(&self.kernel[..]) {
            return state;
        }
        self.origins.push(origin);
        self.add_state(Vec::new())
    }

    fn advance_over_leaf(&mut self, from: StateId, leaf: Leaf) {
        let (closure, units) = (&self.closures[from.index()], &self.units);
        for &unit in &units.beginning_with[leaf.index()] {
            if closure.has(units.unit(unit).group) {
                self.kernel.push(Item { unit, dot: 1 });
            }
        }
        for &Item { unit, dot } in closure.kernel.iter() {
            if units.unit(unit).leaves.get(dot as usize) == Some(&leaf) {
                self.kernel.push(Item { unit, dot: dot + 1 });
            }
        }
    }

    fn advance_over_site(&mut self, from: StateId, top: StateId, pack: ActionId) {
        let (closure, units) = (&self.closures[from.index()], &self.units);
        for packed in self.closures[top.index()].kernel.iter() {
            let shape = units.unit(packed.unit);
            if packed.dot as usize != shape.leaves.len() || shape.actions[0] != pack {
                continue;
            }
            for host in &shape.hosts {
                let is_present = match host.dot {
                    0 => closure.has(units.unit(host.unit).group),
                    _ => closure.kernel.binary_search(host).is_ok(),
                };
                if is_present {
                    self.kernel.push(Item {
                        dot: host.dot + packed.dot,
                        ..*host
                    });
                }
            }
        }
    }

    /// Adds the state whose kernel is `self.kernel` and which also predicts the `pending` groups.
    fn add_state(&mut self, mut pending: Vec<Group>) -> StateId {
        let first = self.reductions.len();
        for item in &self.kernel {
            let unit = self.units.unit(item.unit);
            pending.extend(unit.predictions(item.dot));
            if item.dot as usize != unit.leaves.len() {
                continue;
            }
            for &id in &unit.actions {
                if self.reductions[first..].iter().all(|known| known.id != id) {
                    let action = self.units.actions.get(id);
                    let mut from_top = unit.leaves.iter().rev();
                    self.reductions.push(Reduction {
                        id,
                        action,
                        pops: item.dot,
                        pushes: match action {
                            Action::Pack(..) => Leaf::foot(unit.label),
                            _ => Leaf::substitution(unit.label),
                        },
                        above_foot: from_top.position(|leaf| leaf.is_foot()).unwrap_or(0) as u32,
                    });
                }
            }
        }
        self.reductions[first..].sort_unstable_by_key(|reduction| (reduction.pops, reduction.id));
        let mut closure = Closure {
            kernel: self.kernel[..].into(),
            groups: vec![0; self.units.leaves().div_ceil(64)].into(),
        };
        while let Some(group) = pending.pop() {
            if !closure.has(group) {
                closure.groups[group.index() / 64] |= 1 << (group.index() % 64);
                pending.extend(&self.units.left_corners[group.index()]);
            }
        }
        let state = StateId::new(self.len());
        self.numbers.insert(closure.kernel.clone(), state);
        self.closures.push(Arc::new(closure));
        self.states.push(State {
            row: 0,
            reductions: first as u32..self.reductions.len() as u32,
        });
        state
    }
}
