//! Beam search, a word at a time. Paths differ in how many reductions they make between two
//! shifts, so within a word the search is best-first: the first paths to shift are the best.

use std::collections::BinaryHeap;

use super::history::{Driver, History, NodeIndex, ROOT};
use crate::parser::lr::{ActionId, Machine};
use crate::parser::rank::Ranker;

/// The steps that one path in the beam may take, which keeps time linear in the length.
const STEPS_PER_TOKEN: usize = 24;

/// A path is dropped when `width` others are better, or when it is less than `floor` times as
/// probable as the best.
#[derive(Clone, Copy, Default)]
pub(crate) struct Breadth {
    pub(crate) width: usize,
    pub(crate) floor: f64,
}

/// A node, after the bits of the probability of its path with its best untried move.
type Entry = (u64, NodeIndex);

#[derive(Default)]
pub(crate) struct Beam {
    breadth: Breadth,
    agenda: BinaryHeap<Entry>,
    /// The nodes that have shifted the word in hand.
    survivors: Vec<NodeIndex>,
    /// The end of the input counts as one.
    words_left: usize,
    /// How many nodes there were when the word began, and how many there may be.
    start: usize,
    stop: usize,
    /// The weight below which a path is dropped.
    least: f64,
}

impl Beam {
    pub(crate) fn start(
        &mut self,
        history: &mut History,
        machine: &mut Machine,
        ranker: &mut impl Ranker,
        breadth: Breadth,
    ) {
        history.start(machine, 0, ranker);
        self.survivors.clear();
        self.survivors.push(ROOT);
        (self.breadth, self.words_left, self.stop) = (breadth, history.input.len() + 1, 0);
    }

    /// Once the search has ended, the nodes that accept the input, the best first.
    pub(crate) fn found(&self) -> &[NodeIndex] {
        &self.survivors
    }

    #[inline(always)]
    fn begin_word(&mut self, history: &mut History) {
        self.words_left -= 1;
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
        self.stop = STEPS_PER_TOKEN * self.breadth.width * (history.input.len() + 8);
        (self.start, self.least) = (history.nodes.len(), 0.0);
    }

    /// The newest node is nearly always the best, so its entry is kept off the agenda.
    #[inline(always)]
    fn see_newest(&mut self, history: &History) -> Option<Entry> {
        let (child, mut newest) = (history.newest(), None);
        if child == ROOT {
            return None;
        }
        let node = history.node(child);
        if history.accepts || node.at.last_action == ActionId::SHIFT {
            if self.survivors.is_empty() {
                self.least = node.weight * self.breadth.floor;
                let each = history.nodes.len() - self.start + STEPS_PER_TOKEN / 2;
                self.stop = self.stop.min(self.start + self.breadth.width * each);
            }
            self.survivors.push(child);
        } else {
            newest = entry(history, child, self.least);
        }
        self.offer(entry(history, node.parent, self.least));
        newest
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

impl Driver for Beam {
    #[inline(always)]
    fn next(&mut self, history: &mut History) -> Option<(NodeIndex, f64)> {
        let mut newest = self.see_newest(history);
        loop {
            if self.survivors.len() < self.breadth.width
                && history.nodes.len() < self.stop
                && let Some((weight, node)) = self.take_best(newest)
                && f64::from_bits(weight) >= self.least
            {
                return Some((node, f64::from_bits(weight)));
            }
            if self.survivors.is_empty() || self.words_left == 0 {
                return None;
            }
            self.begin_word(history);
            newest = None;
        }
    }
}

#[inline]
fn entry(history: &History, node: NodeIndex, least: f64) -> Option<Entry> {
    let weight = history.node(node).weight * f64::from(history.untried(node).first()?.probability);
    (weight >= least).then_some((weight.to_bits(), node))
}
