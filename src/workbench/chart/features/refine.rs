//! Splits each item of a forest by the state of its features, and drops what clashes.

use std::ops::Range;

use super::states::{NOTHING, StateId, States};
use super::trees::Trees;
use crate::Result;
use crate::workbench::chart::{Action, Chart, Edge, Forest, ItemId};

/// The derivations of a forest whose features unify. If `shares` has, for each tree, the share of
/// its weight in each reading, a derivation keeps only the weight of the readings that unify.
pub(crate) fn refine(
    forest: &Forest,
    trees: Trees,
    shares: &[Vec<f64>],
    limit: usize,
) -> Result<Forest> {
    let mut refiner = Refiner::new(forest, trees, limit, false);
    refiner.states.shares = shares;
    refiner.run()
}

/// The derivations in which the features of at most one tree clash, if the rest ignore that tree.
pub(super) fn near_misses(forest: &Forest, trees: Trees, limit: usize) -> Result<Forest> {
    Refiner::new(forest, trees, limit, true).run()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Features {
    Sound(StateId),
    /// Part of the tree that clashes.
    Broken,
    /// Above the tree that clashes.
    Excused(StateId),
    /// Sound, but still to be multiplied by the factor with these bits.
    Unscaled(StateId, [u32; 2]),
}

/// An item of the new forest, or `None` for a tail that an edge lacks.
type Split = (Option<ItemId>, Features);

struct Refiner<'a> {
    forest: &'a Forest,
    states: States<'a>,
    is_lenient: bool,
    chart: Chart<(ItemId, Features)>,
    /// For each item of the forest, where in `pool` the items are that it has been split into.
    splits: Vec<Range<usize>>,
    /// The first stands for every missing tail.
    pool: Vec<Split>,
}

impl<'a> Refiner<'a> {
    fn new(forest: &'a Forest, trees: Trees<'a>, limit: usize, is_lenient: bool) -> Self {
        Self {
            forest,
            states: States::new(trees, limit),
            is_lenient,
            chart: Chart::new(limit),
            splits: vec![0..0; forest.item_ids().len()],
            pool: vec![(None, Features::Sound(NOTHING))],
        }
    }

    fn run(mut self) -> Result<Forest> {
        // For each edge, how many splits of each tail it has seen. Tails come before heads, so
        // only a cycle needs a second round.
        let mut seen: Vec<[usize; 2]> = Vec::new();
        loop {
            let (known, mut number) = (self.chart.items().len(), 0);
            for item in self.forest.item_ids() {
                if let Some(splits) = self.handed_on(item) {
                    self.splits[item.index()] = splits;
                    continue;
                }
                for edge in self.forest.edges(item) {
                    let before = seen.get(number).copied().unwrap_or_default();
                    let now = self.follow(item, edge, before)?;
                    if self.forest.is_cyclic() {
                        seen.resize(seen.len().max(number + 1), now);
                        seen[number] = now;
                    }
                    number += 1;
                }
            }
            if !self.forest.is_cyclic() || known == self.chart.items().len() {
                break;
            }
        }
        let (mut finals, root) = (Vec::new(), self.forest.root().unwrap_or_default());
        for &(item, features) in &self.pool[self.splits.last().cloned().unwrap_or_default()] {
            let share = match features {
                Features::Sound(_) if self.is_lenient => Some(1.0),
                Features::Sound(state) | Features::Excused(state) => {
                    self.states.as_sentence(state)?
                }
                _ => None,
            };
            finals.extend(match (share, features) {
                (Some(share), Features::Sound(state)) if share != 1.0 => {
                    let bits = bytemuck::cast(share);
                    let edge = Edge::new(Action::Scale(bits), item, None);
                    Some(
                        self.chart
                            .derive((root, Features::Unscaled(state, bits)), edge),
                    )
                }
                _ => share.and(item),
            });
        }
        Ok(self.chart.forest(finals))
    }

    /// The splits of an item that adds nothing to its one tail, and so needs none of its own.
    fn handed_on(&self, item: ItemId) -> Option<Range<usize>> {
        let [edge] = self.forest.edges(item) else {
            return None;
        };
        let is_idle = self.states.is_idle(edge.action) && edge.tails().count() < 2;
        let tail = edge.tails().next();
        (is_idle && !self.forest.is_cyclic())
            .then(|| tail.map_or(0..1, |tail| self.splits[tail.index()].clone()))
    }

    /// Follows an edge from each pair of splits that it has not seen.
    fn follow(&mut self, head: ItemId, edge: &Edge, seen: [usize; 2]) -> Result<[usize; 2]> {
        let mut tails = edge.tails().map(|tail| self.splits[tail.index()].clone());
        let (firsts, seconds) = (tails.next().unwrap_or(0..1), tails.next().unwrap_or(0..1));
        drop(tails);
        for (count, i) in firsts.clone().enumerate() {
            for j in seconds
                .clone()
                .skip(if count < seen[0] { seen[1] } else { 0 })
            {
                self.states.unifier.steps += 2;
                let (first, second) = (self.pool[i], self.pool[j]);
                if let Some(result) = self.apply(edge.action, [first.1, second.1])? {
                    self.derive(head, result, Edge::new(edge.action, first.0, second.0))?;
                }
            }
        }
        self.states.unifier.steps += 1 + firsts.len();
        self.states.unifier.check_budget()?;
        Ok([firsts.len(), seconds.len()])
    }

    fn derive(
        &mut self,
        head: ItemId,
        (features, factor): (Features, f64),
        mut edge: Edge,
    ) -> Result<()> {
        if let Features::Sound(state) = features
            && factor != 1.0
        {
            let (known, bits) = (self.chart.items().len(), bytemuck::cast(factor));
            let below = self
                .chart
                .derive((head, Features::Unscaled(state, bits)), edge);
            if below.index() < known {
                return self.chart.charge(0);
            }
            edge = Edge::new(Action::Scale(bits), below, None);
        }
        let known = self.chart.items().len();
        let id = self.chart.derive((head, features), edge);
        if id.index() < known {
            return self.chart.charge(0);
        }
        // An item's splits lie together, so in a later round they move to the end.
        let splits = &mut self.splits[head.index()];
        let moved = if splits.end == self.pool.len() {
            0
        } else {
            splits.len()
        };
        let start = self.pool.len() + moved - splits.len();
        self.pool.extend_from_within(splits.end - moved..splits.end);
        self.pool.push((Some(id), features));
        *splits = start..self.pool.len();
        self.chart.charge(moved)
    }

    fn apply(&mut self, action: Action, tails: [Features; 2]) -> Result<Option<(Features, f64)>> {
        use Features::{Broken, Excused, Sound};
        let broken = match action {
            Action::Finish(_) => (Excused(NOTHING), 1.0),
            _ => (Broken, 1.0),
        };
        Ok(match tails {
            [Sound(a), Sound(b)] => {
                let state = self.states.apply(action, [a, b])?;
                state
                    .map(|(state, factor)| (Sound(state), factor))
                    .or(self.is_lenient.then_some(broken))
            }
            [Sound(a), Excused(b)] | [Excused(a), Sound(b)] => self
                .states
                .apply(action, [a, b])?
                .map(|it| (Excused(it.0), 1.0)),
            [Sound(_), Broken] | [Broken, Sound(_)] => Some(broken),
            _ => None,
        })
    }
}
