//! The judge's loss: for each span of a sentence, whether a bracket covers exactly it.

use ndarray::Array2;
use rand::Rng;

use super::arithmetic::{NEGLIGIBLE, Random, add, add_scaled, dot};
use super::dropout::Noise;
use super::examples::Example;
use super::tensors::{GapColumns, Gradients, Parameters, Rows, SPAN_ROWS};
use crate::parser::rank::lexical::features::{LONGEST_SPAN, VERDICT_ROW, length_row};

/// Of this loss beside the parser's.
const WEIGHT: f32 = 0.3;
/// Most spans are long and no bracket. One in so many of those stands for the others.
const THINNING: usize = 4;
const LONGEST_UNTHINNED: usize = 4;

pub(super) struct Spans<'a> {
    pub(super) parameters: &'a Parameters,
    pub(super) noise: &'a Noise,
    pub(super) gradients: &'a mut Gradients,
}

impl Spans<'_> {
    /// Each sentence comes with its first gap. Returns the loss, and adds its gradient to
    /// `d_projected`.
    #[inline(always)]
    pub(super) fn learn<'a>(
        &mut self,
        sentences: impl Iterator<Item = (&'a Example<'a>, usize)>,
        projected: &Array2<f32>,
        d_projected: &mut Array2<f32>,
        random: &mut Random,
    ) -> f32 {
        let mut d_rows = Array2::zeros(self.parameters.tensors[SPAN_ROWS].dim());
        let rows = &self.parameters.tensors[SPAN_ROWS];
        let width = rows.ncols();
        let edges = GapColumns::new(self.parameters.shape).edges;
        let (as_left, as_right) = (
            edges.start..edges.start + width,
            edges.start + width..edges.end,
        );
        let [mut hidden, mut d_hidden] = [(); 2].map(|()| vec![0.0; width]);
        let mut loss = 0.0;
        for (example, first_gap) in sentences {
            let mut brackets = example.brackets.iter().peekable();
            let tokens = example.tokens.len();
            for start in 0..tokens {
                let mask = &self.noise.hidden.draw(random)[..width];
                let kept = random.random_range(0..THINNING);
                for end in start + 1..=tokens.min(start + LONGEST_SPAN) {
                    let is_bracket = brackets.next_if_eq(&&(start as u32, end as u32)).is_some();
                    let weight = match end - start {
                        length if is_bracket || length <= LONGEST_UNTHINNED => WEIGHT,
                        length if length % THINNING == kept => WEIGHT * THINNING as f32,
                        _ => continue,
                    };
                    let (left, right) = (first_gap + start, first_gap + end);
                    let length = length_row(end - start);
                    hidden.copy_from_slice(&projected.line(left)[as_left.clone()]);
                    add(&mut hidden, &projected.line(right)[as_right.clone()]);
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
                    loss += weight * (wrongness.max(0.0) + odds.min(odds.recip()).ln_1p());
                    let d_score = weight * sign / (1.0 + odds);
                    add_scaled(d_rows.line_mut(VERDICT_ROW), d_score, &hidden);
                    let inputs = hidden.iter().zip(mask).zip(rows.line(VERDICT_ROW));
                    for (d, ((&it, mask), verdict)) in d_hidden.iter_mut().zip(inputs) {
                        *d = if it > 0.0 {
                            d_score * mask * verdict
                        } else {
                            0.0
                        };
                    }
                    add(&mut d_projected.line_mut(left)[as_left.clone()], &d_hidden);
                    add(
                        &mut d_projected.line_mut(right)[as_right.clone()],
                        &d_hidden,
                    );
                    add(d_rows.line_mut(length), &d_hidden);
                }
            }
        }
        self.gradients.matrix(SPAN_ROWS).assign(&d_rows);
        loss
    }
}
