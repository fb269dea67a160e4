//! Beam search, a word at a time. Paths differ in how many reductions they make between two
//! shifts, so within a word the search is best-first: the first paths to shift are the best.

use std::collections::BinaryHeap;

use super::history::{History, NodeIndex, ROOT};
use crate::elementary::Symbol;
use crate::parser::lr::ActionId;
use crate::parser::rank::Ranker;

/// The steps that one path in the beam may take, which keeps time linear in the length.
const STEPS_PER_TOKEN: usize = 24;

/// A path is dropped when `width` others are better, or when it is less than `floor` times as
/// probable as the best.
#[derive(Clone, Copy)]
pub(crate) struct Breadth {
    pub(crate) width: usize,
    pub(crate) floor: f64,
}

/// A node, after the bits of the probability of its path with its best untried move.
type Entry = (u64, NodeIndex);

#[derive(Default)]
pub(crate) struct Beam {
    agenda: BinaryHeap<Entry>,
    survivors: Vec<NodeIndex>,
}

impl Beam {
    /// The nodes that accept the input, the best first.
    pub(crate) fn search(
        &mut self,
        history: &mut History,
        input: &[Symbol],
        ranker: &mut impl Ranker,
        Breadth { width, floor }: Breadth,
    ) -> &[NodeIndex] {
        history.start(input, 0, ranker);
        self.survivors.clear();
        self.survivors.push(ROOT);
        let max_steps = STEPS_PER_TOKEN * width * (input.len() + 8);
        for _ in 0..=input.len() {
            self.agenda.clear();
            // Weights are scaled at each word, so that a long sentence does not take them to zero.
            let best = history
                .node(self.survivors[0])
                .weight
                .max(f64::MIN_POSITIVE);
            while let Some(node) = self.survivors.pop() {
                history.nodes[node.index()].weight /= best;
                self.offer(entry(history, node, 0.0));
            }
            let (start, mut stop, mut least) = (history.nodes.len(), max_steps, 0.0);
            // The newest node is nearly always the best, and then never enters the agenda.
            let mut newest = None;
            while self.survivors.len() < width && history.nodes.len() < stop {
                let Some((weight, node)) = self.take_best(newest.take()) else {
                    break;
                };
                let weight = f64::from_bits(weight);
                if weight < least {
                    break;
                }
                let (child, accepts) = history.advance(node, weight, input, ranker);
                if accepts || history.node(child).at.last_action == ActionId::SHIFT {
                    if self.survivors.is_empty() {
                        least = weight * floor;
                        let taken = history.nodes.len() - start;
                        stop = stop.min(start + width * (taken + STEPS_PER_TOKEN / 2));
                    }
                    self.survivors.push(child);
                } else {
                    newest = entry(history, child, least);
                }
                self.offer(entry(history, node, least));
            }
            if self.survivors.is_empty() {
                break;
            }
        }
        &self.survivors
    }

    #[inline]
    fn offer(&mut self, entry: Option<Entry>) {
        if let Some(entry) = entry {
            self.agenda.push(entry);
        }
    }

    /// The best of the agenda and `newest`. The others stay on the agenda.
    #[inline]
    fn take_best(&mut self, newest: Option<Entry>) -> Option<Entry> {
        let Some(newest) = newest else {
            return self.agenda.pop();
        };
        match self.agenda.peek_mut() {
            Some(mut best) if *best > newest => Some(std::mem::replace(&mut *best, newest)),
            _ => Some(newest),
        }
    }
}

#[inline]
fn entry(history: &History, node: NodeIndex, least: f64) -> Option<Entry> {
    let weight = history.node(node).weight * f64::from(history.untried(node).first()?.probability);
    (weight >= least).then_some((weight.to_bits(), node))
}
