//! The LR table. A state is worked out when it is first needed, and then kept.
//!
//! The goto after an adjunction takes two states, so a whole table would be quadratic in the
//! states, and text reaches very little of it.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::ActionId;
use super::closure::{Closure, Outlook};
use super::leaves::Leaf;
use super::units::{BundleId, Bundles, Item, Units};
use crate::elementary::index_type;
use crate::parser::memo::Key;

index_type! {
    /// States are numbered in the order of their discovery.
    StateId(u32)
}

impl StateId {
    pub(crate) const START: Self = Self(0);
    pub(super) const NONE: Self = Self(u32::MAX);
}

/// How a state was first reached. A model stores these, to give the states the numbers that its
/// ranker knows them by; no stored number can therefore make a transition wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Origin {
    Goto(StateId, Leaf),
    /// The exposed state, the state on top of the embedded cells, and the action that packed them.
    Adjunction(StateId, StateId, ActionId),
}

/// A part of the kernel that a transition leads to.
#[derive(Clone, Copy, Debug)]
enum Part {
    Predicted(BundleId),
    Own(Item),
}

impl Part {
    fn number(self) -> u32 {
        match self {
            Self::Predicted(bundle) => !bundle.0,
            Self::Own(item) => item.0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) units: Arc<Units>,
    /// `None` for a state that has its number from `awaited`, and has not been reached yet.
    closures: Vec<Option<Arc<Closure>>>,
    /// The numbers of a model's states, by the signatures of their kernels.
    awaited: Arc<FxHashMap<u64, StateId>>,
    numbers: FxHashMap<Arc<[Item]>, StateId>,
    /// One for each state but the first.
    origins: Vec<Origin>,
    /// For each state, the most cells that an action pops.
    reaches: Vec<u8>,
    /// Many transitions lead to one state, and a hash of a few parts says so without its hundreds
    /// of items.
    by_parts: FxHashMap<u64, StateId>,
    parts: Vec<Part>,
}

impl Table {
    pub(crate) fn new(units: Units) -> Self {
        let mut table = Self {
            units: Arc::new(units),
            closures: Vec::new(),
            awaited: Arc::default(),
            numbers: FxHashMap::default(),
            origins: Vec::new(),
            reaches: Vec::new(),
            by_parts: FxHashMap::default(),
            parts: Vec::new(),
        };
        table.add_state(&[], None);
        table
    }

    /// The table with these states, in this order. `None` if they are not this grammar's.
    pub(crate) fn with_states(units: Units, origins: &[Origin]) -> Option<Self> {
        let mut table = Self::new(units);
        table.numbers.reserve(origins.len());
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

    /// The same without building any state, which is most of the work of loading a model. A state
    /// gets its number when parsing first reaches a kernel with its signature. Kernels still come
    /// only from true transitions, so a wrong signature can at worst give a state a wrong number.
    pub(crate) fn awaiting(units: Units, origins: Vec<Origin>, signatures: &[u64]) -> Option<Self> {
        let mut table = Self::new(units);
        let awaited: FxHashMap<_, _> = signatures.iter().copied().zip((1..).map(StateId)).collect();
        let states = 1 + origins.len();
        table.closures.resize(states, None);
        table.reaches.resize(states, 0);
        let is_whole = signatures.len() == origins.len() && awaited.len() == origins.len();
        (table.origins, table.awaited) = (origins, Arc::new(awaited));
        is_whole.then_some(table)
    }

    /// One for each state but the first.
    pub(crate) fn signatures(&self) -> Vec<u64> {
        let built = |it: &Option<Arc<Closure>>| it.as_ref().map_or(0, |it| signature(&it.kernel));
        let mut signatures: Vec<_> = self.closures[1..].iter().map(built).collect();
        for (&signature, state) in self.awaited.iter() {
            signatures[state.index() - 1] = signature;
        }
        signatures
    }

    pub(super) fn is_built(&self, state: StateId) -> bool {
        self.closures[state.index()].is_some()
    }

    pub(crate) fn len(&self) -> usize {
        self.closures.len()
    }

    pub(crate) fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// The actions that the state offers, if their gotos allow: shift, and then the reductions by
    /// the number of cells that they pop.
    pub(crate) fn offers(&self, state: StateId) -> &[ActionId] {
        &closure_of(&self.closures, state).offers
    }

    pub(super) fn shared_offers(&self, state: StateId) -> Arc<[ActionId]> {
        closure_of(&self.closures, state).offers.clone()
    }

    /// The most cells that an action of the state pops: `ml` in Prolo (2002), §3.1.
    #[inline]
    pub(crate) fn reach(&self, state: StateId) -> u32 {
        self.reaches[state.index()].into()
    }

    /// Where a transition leads, if anywhere. The states that it names have been reached.
    #[cfg(feature = "train")]
    pub(crate) fn target(&mut self, origin: Origin) -> Option<StateId> {
        Some(self.follow(origin)).filter(|&it| it != StateId::NONE)
    }

    pub(super) fn follow(&mut self, origin: Origin) -> StateId {
        self.parts.clear();
        match origin {
            Origin::Goto(from, leaf) => self.advance_over_leaf(from, leaf),
            Origin::Adjunction(from, top, pack) => self.advance_over_site(from, top, pack),
        }
        if self.parts.is_empty() {
            return StateId::NONE;
        }
        let key = Key::of(self.parts.iter().map(|it| it.number())).bits();
        if let Some(&state) = self.by_parts.get(&key) {
            return state;
        }
        let state = self.state_of(&self.kernel_of_parts(), origin);
        self.by_parts.insert(key, state);
        state
    }

    /// Moves the dot over a leaf, in the predicted items and then in those of the kernel.
    fn advance_over_leaf(&mut self, from: StateId, leaf: Leaf) {
        let (closure, units) = (closure_of(&self.closures, from), &self.units);
        let outlook = closure.outlook(units);
        add_predicted(
            &units.beginning_with[leaf.index()],
            outlook,
            &mut self.parts,
        );
        let advanced = |place: usize| Part::Own(Item(closure.kernel[place].0 + 1));
        (self.parts).extend(places_of(leaf, &outlook.next_leaves).map(advanced));
    }

    /// Moves the dot over a whole site, in the items of `from` that stand before one whose shape is
    /// complete in `top`. `from` says which hosts can begin here, and `top` which shape was read.
    fn advance_over_site(&mut self, from: StateId, top: StateId, pack: ActionId) {
        let units = &self.units;
        let outlook = closure_of(&self.closures, from).outlook(units);
        let complete = closure_of(&self.closures, top).complete.iter();
        for &(_, id) in complete.filter(|it| it.0 == pack) {
            let shape = units.unit(id);
            add_predicted(&shape.hosts, outlook, &mut self.parts);
            let advanced = |place: usize| Part::Own(Item(outlook.hosts[place].0 + shape.leaves));
            (self.parts).extend(places_of(id, &outlook.next_sites).map(advanced));
        }
    }

    fn kernel_of_parts(&self) -> Vec<Item> {
        let mut kernel = Vec::with_capacity(256);
        for &part in &self.parts {
            match part {
                Part::Predicted(bundle) => kernel.extend(self.units.bundle(bundle)),
                Part::Own(item) => kernel.push(item),
            }
        }
        // It is a few sorted runs, which the stable sort merges.
        kernel.sort();
        kernel.dedup();
        kernel
    }

    fn state_of(&mut self, kernel: &[Item], origin: Origin) -> StateId {
        if let Some(&state) = self.numbers.get(kernel) {
            return state;
        }
        let awaited = (!self.awaited.is_empty()).then(|| self.awaited.get(&signature(kernel)));
        let number = awaited
            .flatten()
            .copied()
            .filter(|&state| !self.is_built(state));
        self.origins.extend(number.is_none().then_some(origin));
        self.add_state(kernel, number)
    }

    fn add_state(&mut self, kernel: &[Item], awaited: Option<StateId>) -> StateId {
        let closure = Closure::new(kernel, &self.units);
        let state = awaited.unwrap_or(StateId::new(self.len()));
        if awaited.is_none() {
            self.closures.push(None);
            self.reaches.push(0);
        }
        let longest = closure.offers[closure.offers.len() - 1];
        self.reaches[state.index()] = self.units.actions.effect(longest).pops;
        self.numbers.insert(closure.kernel.clone(), state);
        self.closures[state.index()] = Some(Arc::new(closure));
        state
    }
}

fn add_predicted(bundles: &Bundles, outlook: &Outlook, parts: &mut Vec<Part>) {
    let predicted = bundles.iter().filter(|it| outlook.groups.has(it.0));
    parts.extend(predicted.map(|it| Part::Predicted(it.1)));
}

/// It looks at a piece at a time without stopping early, so that the loop is vectorised.
#[inline(always)]
fn places_of<T: Copy + Eq>(wanted: T, among: &[T]) -> impl Iterator<Item = usize> {
    const PIECE: usize = 16;
    let has = move |piece: &[T; PIECE]| piece.iter().fold(false, |has, &it| has | (it == wanted));
    let firsts = (0..among.len()).step_by(PIECE);
    let hopeful = firsts.filter(move |&first| among[first..].first_chunk().is_none_or(has));
    let places = hopeful.flat_map(|first| first..among.len().min(first + PIECE));
    places.filter(move |&place| among[place] == wanted)
}

fn closure_of(closures: &[Option<Arc<Closure>>], state: StateId) -> &Closure {
    let closure = closures[state.index()].as_ref();
    closure.expect("a state is built when it is first reached")
}

/// A hash that is the same on every machine. It is part of the model format.
fn signature(kernel: &[Item]) -> u64 {
    let mix = |hash: u64, item: &Item| {
        (hash.rotate_left(23) ^ u64::from(item.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    kernel.iter().fold(0xcbf2_9ce4_8422_2325, mix)
}
