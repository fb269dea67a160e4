//! Lists a forest's derivations, smallest first, so that an endless forest has a first n too.
//!
//! This is A* search from the root. The size of each item's smallest derivation is an exact
//! estimate, so no step is wasted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::forest::{Action, Edge, Forest, ItemId};
use crate::elementary::{Attachment, Derivation, Step};
use crate::{Error, Result};

/// The most elementary trees in a derivation that is listed.
const MAX_TREES: u64 = 100_000;

/// The derivations of a forest, in order of their number of trees.
pub(crate) struct Derivations<'a> {
    forest: &'a Forest,
    smallest: Vec<u64>,
    /// Stacks of items still to be expanded, which share their lower cells.
    pending: Vec<(ItemId, Option<usize>)>,
    choices: Vec<Choice>,
    /// By size; among equals the newest, so that one derivation is finished before the next.
    queue: BinaryHeap<(Reverse<u64>, usize)>,
}

/// An edge chosen for the leftmost unexpanded item.
struct Choice {
    edge: Edge,
    previous: Option<usize>,
    /// What remains besides the edge's own tails.
    pending: Option<usize>,
}

fn edge_size(edge: &Edge, smallest: &[u64]) -> u64 {
    let own = u64::from(matches!(edge.action, Action::Finish(_)));
    (edge.tails()).fold(own, |sum, tail| sum.saturating_add(smallest[tail.index()]))
}

fn smallest_sizes(forest: &Forest) -> Vec<u64> {
    let mut smallest = vec![u64::MAX; forest.item_ids().len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for item in forest.item_ids() {
            for edge in forest.edges(item) {
                let size = edge_size(edge, &smallest);
                if size < smallest[item.index()] {
                    smallest[item.index()] = size;
                    changed = true;
                }
            }
        }
    }
    smallest
}

impl<'a> Derivations<'a> {
    pub(crate) fn new(forest: &'a Forest) -> Self {
        let mut derivations = Self {
            forest,
            smallest: smallest_sizes(forest),
            pending: Vec::new(),
            choices: Vec::new(),
            queue: BinaryHeap::new(),
        };
        if let Some(root) = forest.root() {
            derivations.expand(root, 0, None, None);
        }
        derivations
    }

    /// Offers each edge of `item`. `rest` is the least size of all else in the derivation.
    fn expand(&mut self, item: ItemId, rest: u64, previous: Option<usize>, pending: Option<usize>) {
        for &edge in self.forest.edges(item).iter().rev() {
            let size = rest.saturating_add(edge_size(&edge, &self.smallest));
            self.queue.push((Reverse(size), self.choices.len()));
            self.choices.push(Choice {
                edge,
                previous,
                pending,
            });
        }
    }

    /// Replays the choices that end in `last`.
    fn derivation(&self, last: usize) -> Derivation {
        let chain = std::iter::successors(Some(last), |&choice| self.choices[choice].previous);
        let chain: Vec<usize> = chain.collect();
        let mut steps = Vec::new();
        // For each item to come: the step it is part of, and where it attaches if it is whole.
        let mut contexts = vec![(0, None)];
        for &choice in chain.iter().rev() {
            let edge = self.choices[choice].edge;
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
}

impl Iterator for Derivations<'_> {
    type Item = Result<Derivation>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (Reverse(size), choice) = self.queue.pop()?;
            if size > MAX_TREES {
                self.queue.clear();
                return Some(Err(Error::limit(format!(
                    "the next derivation has more than {MAX_TREES} trees, the most that is listed"
                ))));
            }
            let mut top = self.choices[choice].pending;
            for tail in self.choices[choice].edge.tails().rev() {
                self.pending.push((tail, top));
                top = Some(self.pending.len() - 1);
            }
            let Some((item, below)) = top.map(|cell| self.pending[cell]) else {
                return Some(Ok(self.derivation(choice)));
            };
            self.expand(
                item,
                size - self.smallest[item.index()],
                Some(choice),
                below,
            );
        }
    }
}
