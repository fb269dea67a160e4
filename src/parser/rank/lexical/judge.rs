//! A second opinion on whole trees: the odds that a span is a bracket, from its two edges alone.

use super::features::{LONGEST_SPAN, VERDICT_ROW, length_row};
use super::network::{BLOCK, scale::DECISION};
use super::scorer::{Block, add, dot};
use super::{Encoder, Network};
use crate::parser::rank::kernels::{Aligned, vectorised};

/// For each network and gap, a row for the gap as a left edge and one as a right edge.
#[derive(Default)]
pub(crate) struct Edges(Vec<Aligned>);

/// Judges the trees of the sentence that the encoders last projected.
pub(crate) struct Judge<'a> {
    networks: &'a [Network],
    encoders: &'a [Encoder],
    edges: &'a mut Edges,
    /// The edges are worked out when they are first needed.
    has_edges: bool,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(
        networks: &'a [Network],
        encoders: &'a [Encoder],
        edges: &'a mut Edges,
    ) -> Self {
        Self {
            networks,
            encoders,
            edges,
            has_edges: false,
        }
    }

    /// The sum over a tree's spans, averaged over the networks.
    pub(crate) fn log_odds(&mut self, spans: &[(usize, usize)]) -> f64 {
        if !std::mem::replace(&mut self.has_edges, true) {
            self.project();
        }
        let mut sum = 0;
        for (network, edges) in self.networks.iter().zip(&self.edges.0) {
            let (edges, rows) = (edges.as_chunks().0, network.matrices().judge.as_chunks().0);
            sum += vectorised(
                #[inline(always)]
                || score(edges, rows, network.weights.shape.decision / BLOCK, spans),
            );
        }
        sum as f64 / (f64::from(DECISION) * f64::from(DECISION) * self.networks.len() as f64)
    }

    fn project(&mut self) {
        self.edges
            .0
            .resize_with(self.networks.len(), Aligned::default);
        let members = self.networks.iter().zip(self.encoders);
        for ((network, encoder), edges) in members.zip(&mut self.edges.0) {
            let (matrix, gaps) = (&network.matrices().edges, encoder.gaps());
            let count = gaps.len() / (2 * network.weights.shape.lstm);
            matrix.multiply(gaps, edges.first(count * matrix.columns()));
        }
    }
}

#[inline(always)]
fn score(edges: &[Block], rows: &[Block], blocks: usize, spans: &[(usize, usize)]) -> i64 {
    let mut sum = 0;
    for &(start, end) in spans.iter().filter(|it| it.1 - it.0 <= LONGEST_SPAN) {
        for block in 0..blocks {
            let place = |row: usize| row * blocks + block;
            let mut hidden = edges[place(2 * start)];
            add(&mut hidden, &edges[place(2 * end + 1)]);
            add(&mut hidden, &rows[place(length_row(end - start))]);
            for lane in &mut hidden {
                *lane = (*lane).max(0);
            }
            sum += i64::from(dot(&hidden, &rows[place(VERDICT_ROW)]));
        }
    }
    sum
}
