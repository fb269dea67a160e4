//! The judge's loss: for each span of a sentence, whether a bracket covers exactly it.

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2};

use super::examples::Example;
use super::tensors::{EDGE_WEIGHTS, Rows, SPAN_ROWS};
use super::{Gradients, NEGLIGIBLE, Noise, Parameters, Random, add, add_scaled, dot};
use crate::Tree;
use crate::parser::rank::lexical::judge::{LONGEST_SPAN, VERDICT_ROW, length_row};

/// Of this loss beside the parser's.
const WEIGHT: f32 = 0.3;

/// The gaps at the edges of each bracket that is judged, in order and without repeats.
pub(super) fn brackets(tree: &Tree) -> Vec<(usize, usize)> {
    let judged = tree.phrases().filter(|it| it.1.len() <= LONGEST_SPAN);
    let mut spans: Vec<_> = judged.map(|(_, words)| (words.start, words.end)).collect();
    spans.sort_unstable();
    spans.dedup();
    spans
}

pub(super) struct Spans<'a> {
    pub(super) parameters: &'a Parameters,
    pub(super) noise: &'a Noise,
    pub(super) gradients: &'a mut Gradients,
}

impl Spans<'_> {
    /// Each sentence comes with its first gap. Returns the loss, and adds its gradient to `d_gaps`.
    #[inline(always)]
    pub(super) fn learn<'a>(
        &mut self,
        sentences: impl Iterator<Item = (&'a Example, usize)>,
        gaps: ArrayView2<f32>,
        d_gaps: &mut ArrayViewMut2<f32>,
        random: &mut Random,
    ) -> f32 {
        let weights = self.parameters.view(EDGE_WEIGHTS);
        let [mut edges, mut d_edges] =
            [(); 2].map(|()| Array2::zeros((gaps.nrows(), weights.ncols())));
        general_mat_mul(1.0, &gaps, &weights, 0.0, &mut edges);
        let mut d_rows = Array2::zeros(self.parameters.tensors[SPAN_ROWS].dim());
        let rows = &self.parameters.tensors[SPAN_ROWS];
        let width = rows.ncols();
        let [mut hidden, mut d_hidden] = [(); 2].map(|()| vec![0.0; width]);
        let mut loss = 0.0;
        for (example, first_gap) in sentences {
            let mut brackets = example.brackets.iter().peekable();
            let tokens = example.tokens.len();
            for start in 0..tokens {
                let mask = &self.noise.hidden.draw(random)[..width];
                for end in start + 1..=tokens.min(start + LONGEST_SPAN) {
                    let is_bracket = brackets.next_if_eq(&&(start, end)).is_some();
                    let (left, right) = (first_gap + start, first_gap + end);
                    let length = length_row(end - start);
                    hidden.copy_from_slice(&edges.line(left)[..width]);
                    add(&mut hidden, &edges.line(right)[width..]);
                    add(&mut hidden, rows.line(length));
                    for (it, mask) in hidden.iter_mut().zip(mask) {
                        *it = it.max(0.0) * mask;
                    }
                    let sign = if is_bracket { -1.0 } else { 1.0 };
                    let wrongness = sign * dot(&hidden, rows.line(VERDICT_ROW));
                    if wrongness < NEGLIGIBLE.ln() {
                        continue;
                    }
                    let odds = (-wrongness).exp();
                    loss += WEIGHT * (wrongness.max(0.0) + odds.min(odds.recip()).ln_1p());
                    let d_score = WEIGHT * sign / (1.0 + odds);
                    add_scaled(d_rows.line_mut(VERDICT_ROW), d_score, &hidden);
                    let inputs = hidden.iter().zip(mask).zip(rows.line(VERDICT_ROW));
                    for (d, ((&it, mask), weight)) in d_hidden.iter_mut().zip(inputs) {
                        *d = if it > 0.0 {
                            d_score * mask * weight
                        } else {
                            0.0
                        };
                    }
                    add(&mut d_edges.line_mut(left)[..width], &d_hidden);
                    add(&mut d_edges.line_mut(right)[width..], &d_hidden);
                    add(d_rows.line_mut(length), &d_hidden);
                }
            }
        }
        self.gradients.matrix(SPAN_ROWS).assign(&d_rows);
        let mut d_weights = self.gradients.matrix(EDGE_WEIGHTS);
        general_mat_mul(1.0, &gaps.t(), &d_edges, 0.0, &mut d_weights);
        general_mat_mul(1.0, &d_edges, &weights.t(), 1.0, d_gaps);
        loss
    }
}
