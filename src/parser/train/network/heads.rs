//! The losses beside the parser's: the tagger's, and one that teaches the encoder about brackets.

use ndarray::{Array2, Axis};

use super::arithmetic::{add, cross_entropy};
use super::examples::{CLASSES, GapLabels};
use super::products::{Linear, Scratch};
use super::tensors::{Gradients, Parameters, Rows, TAG_BIAS, TAG_WEIGHTS};

/// Of this loss beside the parser's.
const BRACKET_WEIGHT: f32 = 0.3;

/// Turns one gap's scores into their gradient, and returns the loss.
#[inline(always)]
pub(super) fn learn_brackets(scores: &mut [f32], labels: &GapLabels) -> f32 {
    let (mut rest, mut loss) = (&mut *scores, 0.0);
    for (classes, &label) in CLASSES.into_iter().zip(labels) {
        let own;
        (own, rest) = rest.split_at_mut(classes);
        loss += cross_entropy(own, label.into());
    }
    scores.iter_mut().for_each(|it| *it *= BRACKET_WEIGHT);
    BRACKET_WEIGHT * loss
}

pub(super) struct Tagger<'a> {
    pub(super) parameters: &'a Parameters,
    pub(super) weights: &'a dyn Linear,
    /// The columns of the weights beyond these are padding.
    pub(super) tags: usize,
    /// No state is larger.
    pub(super) reach: f32,
    /// Of this loss beside the parser's.
    pub(super) share: f32,
}

impl Tagger<'_> {
    /// `hidden` has the rows whose tags the encoder was not shown, with those tags. Returns the
    /// loss, and adds its gradient to `d_states`.
    #[inline(always)]
    pub(super) fn learn(
        &self,
        states: &Array2<f32>,
        hidden: &[(usize, u32)],
        d_states: &mut Array2<f32>,
        gradients: &mut Gradients,
        scratch: &mut Scratch,
    ) -> f32 {
        let bias = self.parameters.row(TAG_BIAS, 0);
        let mut inputs = Array2::zeros((hidden.len(), states.ncols()));
        let mut scores = Array2::zeros((hidden.len(), bias.len()));
        for (index, &(row, _)) in hidden.iter().enumerate() {
            inputs.line_mut(index).copy_from_slice(states.line(row));
        }
        self.weights
            .forward(inputs.view(), self.reach, scores.numbers_mut(), scratch);
        let mut loss = 0.0;
        for (index, &(_, tag)) in hidden.iter().enumerate() {
            let (scores, padding) = scores.line_mut(index).split_at_mut(self.tags);
            padding.fill(0.0);
            add(scores, bias);
            loss += self.share * cross_entropy(scores, tag as usize);
        }
        scores *= self.share;
        let d_weights = gradients.matrix(TAG_WEIGHTS);
        self.weights
            .gradient(inputs.view(), self.reach, scores.view(), d_weights, scratch);
        gradients.matrix(TAG_BIAS).assign(&scores.sum_axis(Axis(0)));
        self.weights
            .backward(scores.view(), inputs.numbers_mut(), scratch);
        for (index, &(row, _)) in hidden.iter().enumerate() {
            add(d_states.line_mut(row), inputs.line(index));
        }
        loss
    }
}
