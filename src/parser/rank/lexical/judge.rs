//! A second opinion on whole trees: the odds that a span is a bracket, from its two edges alone.

use super::features::{LONGEST_SPAN, VERDICT_ROW, length_row};
use super::network::{BLOCK, scale::DECISION};
use super::scorer::{Block, add, dot};
use super::{Encoder, Network};
use crate::parser::rank::kernels::vectorised;

/// Judges the trees of one sentence of the encoders' batch.
pub(crate) struct Judge<'a> {
    networks: &'a [Network],
    encoders: &'a [Encoder],
    sentence: usize,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(networks: &'a [Network], encoders: &'a [Encoder], sentence: usize) -> Self {
        Self {
            networks,
            encoders,
            sentence,
        }
    }

    /// For each tree, the sum over its spans, averaged over the networks.
    pub(crate) fn log_odds(&self, trees: &[Vec<(usize, usize)>]) -> Vec<f64> {
        let mut gaps = Vec::from_iter(trees.iter().flatten().flat_map(|it| [it.0, it.1]));
        gaps.sort_unstable();
        gaps.dedup();
        let mut sums = vec![0; trees.len()];
        for (network, encoder) in self.networks.iter().zip(self.encoders) {
            let edges = self.edges(network, encoder, &gaps);
            let (edges, rows) = (edges.as_chunks().0, network.weights.judge.as_chunks().0);
            let blocks = network.weights.shape.decision / BLOCK;
            for (sum, spans) in sums.iter_mut().zip(trees) {
                *sum += vectorised(
                    #[inline(always)]
                    || score((&gaps, edges), rows, blocks, spans),
                );
            }
        }
        let unit = f64::from(DECISION) * f64::from(DECISION) * self.networks.len() as f64;
        sums.into_iter().map(|sum| sum as f64 / unit).collect()
    }

    /// For each of the gaps, a row for it as a left edge and one as a right edge.
    fn edges(&self, network: &Network, encoder: &Encoder, gaps: &[usize]) -> Vec<i16> {
        let (matrix, width) = (&network.matrices().edges, 2 * network.weights.shape.lstm);
        let all = encoder.gaps_of(network, self.sentence);
        let states = Vec::from_iter(gaps.iter().map(|gap| &all[gap * width..][..width]));
        let mut edges = vec![0; gaps.len() * matrix.columns()];
        matrix.multiply(&states.concat(), &mut edges);
        edges
    }
}

#[inline(always)]
fn score(
    (gaps, edges): (&[usize], &[Block]),
    rows: &[Block],
    blocks: usize,
    spans: &[(usize, usize)],
) -> i64 {
    let mut sum = 0;
    for &(start, end) in spans.iter().filter(|it| it.1 - it.0 <= LONGEST_SPAN) {
        let [left, right] = [start, end].map(|gap| gaps.partition_point(|&it| it < gap));
        for block in 0..blocks {
            let place = |row: usize| row * blocks + block;
            let mut hidden = edges[place(2 * left)];
            add(&mut hidden, &edges[place(2 * right + 1)]);
            add(&mut hidden, &rows[place(length_row(end - start))]);
            for lane in &mut hidden {
                *lane = (*lane).max(0);
            }
            sum += i64::from(dot(&hidden, &rows[place(VERDICT_ROW)]));
        }
    }
    sum
}
