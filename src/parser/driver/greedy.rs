//! The greedy driver of Prolo (2002), §3.2: take the best action, and at a crash restart elsewhere.

use std::time::Instant;

use super::history::{Driver, History, NodeIndex};
use super::restarts::{RestartPoints, Restarts, weight_after_restart};
use crate::parser::lr::Machine;
use crate::parser::rank::Ranker;

#[derive(Clone, Copy, Default)]
pub(crate) struct Limits {
    pub(crate) restarts: Restarts,
    pub(crate) backtracks: usize,
    pub(crate) deadline: Option<Instant>,
}

/// A restart may cost as many steps as the sentence is long, so the steps are limited too. That
/// keeps time and memory linear in the length.
const STEPS_PER_TOKEN: usize = 12;
const STEPS_PER_BACKTRACK: usize = 100;
const MAX_STEPS_IN_BACKTRACKING: usize = 4_000_000;

#[derive(Default)]
pub(crate) struct Greedy {
    restart_points: RestartPoints,
    /// With the backtracks that are left.
    limits: Limits,
    max_steps: usize,
    /// Counts up over every search, for the caller to reset.
    pub(crate) backtracks: usize,
}

impl Greedy {
    /// Begins to parse the input from `position` on.
    pub(crate) fn start(
        &mut self,
        history: &mut History,
        machine: &mut Machine,
        ranker: &mut impl Ranker,
        (position, limits): (u32, Limits),
    ) {
        history.start(machine, position, ranker);
        self.restart_points.clear();
        let spare = STEPS_PER_BACKTRACK.saturating_mul(limits.backtracks.saturating_add(1));
        self.max_steps =
            STEPS_PER_TOKEN * history.input.len() + spare.min(MAX_STEPS_IN_BACKTRACKING);
        self.limits = limits;
    }

    /// Once the search has ended, the node that accepts the input.
    pub(crate) fn found(history: &History) -> Option<NodeIndex> {
        history.accepts.then(|| history.newest())
    }

    fn restart(&mut self, history: &History) -> Option<(NodeIndex, f64)> {
        let is_late = (self.limits.deadline).is_some_and(|deadline| Instant::now() >= deadline);
        self.limits.backtracks = self.limits.backtracks.checked_sub(1).filter(|_| !is_late)?;
        let node = self.restart_points.take(history, self.limits.restarts)?;
        self.backtracks += 1;
        Some((node, weight_after_restart(history, node)))
    }
}

impl Driver for Greedy {
    #[inline(always)]
    fn next(&mut self, history: &mut History) -> Option<(NodeIndex, f64)> {
        let node = history.newest();
        if history.accepts || history.nodes.len() >= self.max_steps {
            None
        } else if history.untried(node).is_empty() {
            self.restart(history)
        } else {
            Some((node, history.node(node).weight))
        }
    }
}
