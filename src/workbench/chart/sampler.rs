//! Draws derivations from a forest, each as often as its weight says.

use super::forest::{Action, Edge, ItemId};
use super::unpack::{MAX_TREES, replay, too_many_trees};
use super::weights::{Weighed, Weight};
use crate::Result;
use crate::elementary::Derivation;

pub(crate) struct Sampler {
    /// Each edge, with the chance that it or an earlier one of its item is chosen.
    edges: Vec<(f64, Edge)>,
    /// Where each item's edges begin, and where the last end.
    starts: Vec<usize>,
}

impl Sampler {
    /// The root's `inside` weight is finite, and not zero.
    pub(crate) fn new(weighed: &Weighed, inside: &[Weight]) -> Self {
        let (mut edges, mut starts) = (Vec::new(), vec![0]);
        for item in weighed.forest.item_ids() {
            let mut sum = 0.0;
            for edge in weighed.forest.edges(item) {
                sum += weighed
                    .through(item, edge, inside)
                    .over(inside[item.index()])
                    .to_f64();
                edges.push((sum, *edge));
            }
            starts.push(edges.len());
        }
        Self { edges, starts }
    }

    /// `random` gives numbers from 0 up to 1.
    pub(crate) fn draw(&self, mut random: impl FnMut() -> f64) -> Result<Derivation> {
        let (mut chosen, mut trees) = (Vec::new(), 0);
        let mut pending = vec![ItemId::new(self.starts.len() - 2)];
        while let Some(item) = pending.pop() {
            let edges = &self.edges[self.starts[item.index()]..self.starts[item.index() + 1]];
            let (last, earlier) = edges.split_last().expect("every item has a derivation");
            let drawn = random() * last.0;
            let edge = edges[earlier.partition_point(|it| it.0 <= drawn)].1;
            trees += i64::from(matches!(edge.action, Action::Finish(_)));
            if trees > MAX_TREES {
                return Err(too_many_trees());
            }
            pending.extend(edge.tails().rev());
            chosen.push(edge);
        }
        Ok(replay(chosen.into_iter()))
    }
}
