//! Beam search, a word at a time. Paths differ in how many reductions they make between two
//! shifts, so within a word the search is best-first: the first paths to shift are the best.

use std::collections::BinaryHeap;

use super::history::{History, NodeIndex, ROOT};
use crate::elementary::Symbol;
use crate::parser::lr::ActionId;
use crate::parser::rank::Ranker;

/// The steps that one path in the beam may take, which keeps time linear in the length.
const STEPS_PER_TOKEN: usize = 24;

#[derive(Default)]
pub(crate) struct Beam {
    /// Nodes by the probability of their path with their best untried move, as its bits.
    agenda: BinaryHeap<(u64, NodeIndex)>,
    survivors: Vec<NodeIndex>,
}

impl Beam {
    /// The nodes that accept the input, the best first. A path is dropped when `width` others are
    /// better, or when it is less than `floor` times as probable as the best.
    pub(crate) fn search(
        &mut self,
        history: &mut History,
        input: &[Symbol],
        ranker: &mut impl Ranker,
        width: usize,
        floor: f64,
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
                self.offer(history, node, 0.0);
            }
            let (start, mut stop, mut least) = (history.nodes.len(), max_steps, 0.0);
            while self.survivors.len() < width && history.nodes.len() < stop {
                let Some((weight, node)) = self.agenda.pop() else {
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
                    self.offer(history, child, least);
                }
                self.offer(history, node, least);
            }
            if self.survivors.is_empty() {
                break;
            }
        }
        &self.survivors
    }

    #[inline]
    fn offer(&mut self, history: &History, node: NodeIndex, least: f64) {
        if let Some(best) = history.untried(node).first() {
            let weight = history.node(node).weight * f64::from(best.probability);
            if weight >= least {
                self.agenda.push((weight.to_bits(), node));
            }
        }
    }
}
