//! The LR table. A state or a transition is worked out when it is first needed, and then kept.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::ActionId;
use super::units::{Group, Item, Leaf, Units};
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

#[derive(Debug)]
struct Closure {
    kernel: Arc<[Item]>,
    /// The bit set of the groups that closure adds to the kernel.
    groups: Box<[u64]>,
    /// Shift, and then the reductions by the number of cells that they pop.
    offers: Arc<[ActionId]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) units: Arc<Units>,
    /// Where each state's row starts in `gotos`. States that were never left share an empty one.
    rows: Vec<usize>,
    closures: Vec<Arc<Closure>>,
    numbers: FxHashMap<Arc<[Item]>, StateId>,
    /// One for each state but the first.
    origins: Vec<Origin>,
    /// For each state, the most cells that an action pops.
    reaches: Vec<u16>,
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
            rows: Vec::new(),
            closures: Vec::new(),
            numbers: FxHashMap::default(),
            origins: Vec::new(),
            reaches: Vec::new(),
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
        self.rows.len()
    }

    pub(crate) fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// The actions that the state offers, if their gotos allow: shift, and then the reductions by
    /// the number of cells that they pop.
    pub(crate) fn offers(&self, state: StateId) -> impl Iterator<Item = ActionId> {
        self.closures[state.index()].offers.iter().copied()
    }

    pub(super) fn shared_offers(&self, state: StateId) -> Arc<[ActionId]> {
        self.closures[state.index()].offers.clone()
    }

    /// The most cells that an action of the state pops: `ml` in Prolo (2002), §3.1.
    pub(crate) fn reach(&self, state: StateId) -> u32 {
        self.reaches[state.index()].into()
    }

    #[inline]
    pub(crate) fn goto(&mut self, from: StateId, leaf: Leaf) -> Option<StateId> {
        let mut to = self.gotos[self.rows[from.index()] + leaf.index()];
        if to == StateId::UNKNOWN {
            to = self.find_goto(from, leaf);
        }
        (to != StateId::NONE).then_some(to)
    }

    #[cold]
    fn find_goto(&mut self, from: StateId, leaf: Leaf) -> StateId {
        let to = self.follow(Origin::Goto(from, leaf));
        let row = &mut self.rows[from.index()];
        if *row == 0 {
            *row = self.gotos.len();
            self.gotos
                .resize(*row + self.units.leaves(), StateId::UNKNOWN);
        }
        self.gotos[*row + leaf.index()] = to;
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
        for &(unit, group) in &units.beginning_with[leaf.index()] {
            if closure.has(group) {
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
            for &(host, group) in &shape.hosts {
                let is_present = match host.dot {
                    0 => closure.has(group),
                    _ => closure.kernel.binary_search(&host).is_ok(),
                };
                if is_present {
                    self.kernel.push(Item {
                        dot: host.dot + packed.dot,
                        ..host
                    });
                }
            }
        }
    }

    /// Adds the state whose kernel is `self.kernel` and which also predicts the `pending` groups.
    fn add_state(&mut self, mut pending: Vec<Group>) -> StateId {
        let mut offers = vec![ActionId::SHIFT];
        for item in &self.kernel {
            let unit = self.units.unit(item.unit);
            pending.extend(unit.predictions(item.dot));
            if item.dot as usize == unit.leaves.len() {
                offers.extend(&unit.actions);
            }
        }
        let pops = |action| self.units.actions.effect(action).pops;
        offers.sort_unstable_by_key(|&action| (pops(action), action));
        offers.dedup();
        self.reaches.push(pops(offers[offers.len() - 1]));
        let mut closure = Closure {
            kernel: self.kernel[..].into(),
            offers: offers.into(),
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
        self.rows.push(0);
        state
    }
}
