//! How likely a bracket is to be right, from the probabilities of the actions around it.
//!
//! Those probabilities are too high: the ranker has only ever stood on right paths, and knows
//! nothing of the tagger's doubts. So a logistic regression, fitted on trees that the ranker did
//! not learn from, turns them into the share of such brackets that are right.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Tree;

pub(crate) const CLUES: usize = 9;

/// A weight for each clue.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Calibration(pub(crate) [f32; CLUES]);

impl Calibration {
    pub(crate) fn is_valid(&self) -> bool {
        self.0.iter().all(|weight| weight.abs() < 1e6)
    }

    pub(crate) fn confidence(&self, clues: &[f32; CLUES]) -> f32 {
        let log_odds: f32 = self
            .0
            .iter()
            .zip(clues)
            .map(|(weight, it)| weight * it)
            .sum();
        1.0 / (1.0 + (-log_odds).exp())
    }
}

/// For each gap, the sum of `-ln p` over the actions that were taken before it.
pub(crate) struct Surprises(Vec<f64>);

impl Surprises {
    pub(crate) fn new(gaps: &[f32]) -> Self {
        let mut sums = Vec::with_capacity(gaps.len() + 1);
        sums.push(0.0);
        for &gap in gaps {
            sums.push(sums[sums.len() - 1] - f64::from(gap.clamp(1e-9, 1.0)).ln());
        }
        Self(sums)
    }

    /// The clues are part of the model format.
    pub(crate) fn clues(&self, tokens: Range<usize>) -> [f32; CLUES] {
        // Doubt matters by its order of magnitude, as the log odds of an error do.
        let doubt = |surprise: f64| (surprise + 1e-3).ln() as f32;
        let within = |gaps: Range<usize>| self.0[gaps.end] - self.0[gaps.start];
        let at = |gap: usize| within(gap..gap + 1);
        let (left, right, gaps) = (at(tokens.start), at(tokens.end), self.0.len() - 1);
        let edges = doubt(left + right);
        [
            1.0,
            doubt(left),
            doubt(right),
            edges,
            edges * edges / 8.0,
            doubt(within(tokens.start..tokens.end + 1)),
            doubt(within(
                tokens.start.saturating_sub(2)..gaps.min(tokens.end + 3),
            )),
            doubt(within(0..gaps) / gaps as f64),
            (tokens.len() as f32).ln(),
        ]
    }
}

/// For each node. `gaps` has the probability of all the actions at each gap, and 0 at a stitch.
pub(super) fn of_nodes(tree: &Tree, gaps: &[f32], calibration: Option<&Calibration>) -> Vec<f32> {
    let words_before = tree.words_before();
    let gap = |index: usize| gaps.get(words_before[index]).copied().unwrap_or(1.0);
    let at_edges = tree.nodes().map(|node| gap(node.index()) * gap(node.end()));
    let mut confidences: Vec<_> = at_edges.collect();
    if let Some(calibration) = calibration {
        let surprises = Surprises::new(gaps);
        for (node, tokens) in tree.phrases().skip(1) {
            let confidence = &mut confidences[node.index()];
            if *confidence > 0.0 {
                *confidence = calibration.confidence(&surprises.clues(tokens));
            }
        }
    }
    confidences
}
