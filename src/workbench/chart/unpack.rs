//! Lists a forest's derivations, best first, so that an endless forest has a first n too.
//!
//! This is A* search from the root. The cost of each item's best derivation is an exact estimate,
//! so no step is wasted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::forest::{Action, Edge, ItemId};
use super::weights::{Cost, Weighed, Weight, least_costs};
use crate::elementary::{Attachment, Derivation, Step};
use crate::{Error, Result};

/// The most elementary trees in a derivation that is listed.
pub(super) const MAX_TREES: i64 = 100_000;

pub(super) fn too_many_trees() -> Error {
    Error::limit(format!(
        "the next derivation has more than {MAX_TREES} trees, the most that is listed"
    ))
}

/// The derivations of a forest with their weights, in order of their [`Cost`].
pub(crate) struct Derivations<'a> {
    weighed: Weighed<'a>,
    least: Vec<Cost>,
    /// Why there is no order, until that has been told.
    failure: Option<Error>,
    /// Stacks of items still to be expanded, which share their lower cells.
    pending: Vec<(ItemId, Option<usize>)>,
    choices: Vec<Choice>,
    /// By cost; among equals the newest, so that one derivation is finished before the next.
    queue: BinaryHeap<(Reverse<Cost>, usize)>,
}

/// An edge chosen for the leftmost unexpanded item.
struct Choice {
    head: ItemId,
    edge: Edge,
    previous: Option<usize>,
    /// What remains besides the edge's own tails.
    pending: Option<usize>,
}

/// The derivation that has these edges, each before those of its tails.
pub(super) fn replay(edges: impl Iterator<Item = Edge>) -> Derivation {
    let mut steps = Vec::new();
    // For each item to come: the step it is part of, and where it attaches if it is whole.
    let mut contexts = vec![(0, None)];
    for edge in edges {
        let (mut host, attachment) = contexts.pop().unwrap_or_default();
        if let Action::Finish(tree) = edge.action {
            host = steps.len() as u32;
            steps.push(Step { tree, attachment });
        }
        contexts.extend(edge.tails().map(|_| (host, attachment)));
        if let (Action::Attach(_, node), Some(first)) = (edge.action, contexts.last_mut()) {
            first.1 = Some(Attachment { host, node });
        }
    }
    Derivation { steps }
}

impl<'a> Derivations<'a> {
    pub(crate) fn new(weighed: Weighed<'a>) -> Self {
        let (least, failure) = match least_costs(&weighed) {
            Ok(least) => (least, None),
            Err(failure) => (Vec::new(), Some(failure)),
        };
        let root = weighed.forest.root().zip(least.last().copied());
        let mut derivations = Self {
            weighed,
            least,
            failure,
            pending: Vec::new(),
            choices: Vec::new(),
            queue: BinaryHeap::new(),
        };
        if let Some((root, cost)) = root {
            derivations.expand(root, cost, None, None);
        }
        derivations
    }

    /// Offers each edge of `head`. With the best of them the whole derivation costs `best`.
    fn expand(
        &mut self,
        head: ItemId,
        best: Cost,
        previous: Option<usize>,
        pending: Option<usize>,
    ) {
        for &edge in self.weighed.forest.edges(head).iter().rev() {
            let own = self.weighed.cost(head, &edge);
            let cost = edge
                .tails()
                .fold(own, |sum, tail| sum.plus(self.least[tail.index()]));
            let cost = best.plus(cost.minus(self.least[head.index()]));
            self.queue.push((Reverse(cost), self.choices.len()));
            self.choices.push(Choice {
                head,
                edge,
                previous,
                pending,
            });
        }
    }

    /// Replays the choices that end in `last`.
    fn derivation(&self, last: usize) -> (Derivation, Weight) {
        let earlier = |choice: &&Choice| choice.previous.map(|it| &self.choices[it]);
        let chain = Vec::from_iter(std::iter::successors(Some(&self.choices[last]), earlier));
        let weights = chain
            .iter()
            .map(|it| self.weighed.weight(it.head, &it.edge));
        (
            replay(chain.iter().rev().map(|it| it.edge)),
            weights.fold(Weight::ONE, Weight::times),
        )
    }
}

impl Iterator for Derivations<'_> {
    type Item = Result<(Derivation, Weight)>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(failure) = self.failure.take() {
            return Some(Err(failure));
        }
        loop {
            let (Reverse(cost), choice) = self.queue.pop()?;
            if cost.trees > MAX_TREES {
                self.queue.clear();
                return Some(Err(too_many_trees()));
            }
            let mut top = self.choices[choice].pending;
            for tail in self.choices[choice].edge.tails().rev() {
                self.pending.push((tail, top));
                top = Some(self.pending.len() - 1);
            }
            let Some((item, below)) = top.map(|cell| self.pending[cell]) else {
                return Some(Ok(self.derivation(choice)));
            };
            self.expand(item, cost, Some(choice), below);
        }
    }
}
