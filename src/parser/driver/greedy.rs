//! The greedy driver of Prolo (2002), §3.2: take the best action, and at a crash restart elsewhere.

use std::time::Instant;

use super::history::{History, NodeIndex, ROOT};
use super::restarts::{RestartPoints, Restarts, weight_after_restart};
use crate::elementary::Symbol;
use crate::parser::rank::Ranker;

#[derive(Clone, Copy)]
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
    /// Counts up over every search, for the caller to reset.
    pub(crate) backtracks: usize,
}

impl Greedy {
    /// Parses the input from `position` on, and returns the node that accepts it.
    pub(crate) fn search(
        &mut self,
        history: &mut History,
        input: &[Symbol],
        position: u32,
        ranker: &mut impl Ranker,
        limits: Limits,
    ) -> Option<NodeIndex> {
        history.start(input, position, ranker);
        self.restart_points.clear();
        let spare = STEPS_PER_BACKTRACK.saturating_mul(limits.backtracks.saturating_add(1));
        let max_steps = STEPS_PER_TOKEN * input.len() + spare.min(MAX_STEPS_IN_BACKTRACKING);
        let (mut node, mut weight, mut backtracks) = (ROOT, 1.0, 0);
        while history.nodes.len() < max_steps {
            if history.untried(node).is_empty() {
                let is_late = limits
                    .deadline
                    .is_some_and(|deadline| Instant::now() >= deadline);
                if backtracks == limits.backtracks || is_late {
                    return None;
                }
                node = self.restart_points.take(history, limits.restarts)?;
                weight = weight_after_restart(history, node);
                backtracks += 1;
                self.backtracks += 1;
            }
            let (child, accepts) = history.advance(node, weight, input, ranker);
            if accepts {
                return Some(child);
            }
            node = child;
        }
        None
    }
}
