//! The losses beside the parser's: the tagger's, and one that teaches the encoder about brackets.

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis};

use super::tensors::{GAP_WEIGHTS, Rows, TAG_BIAS, TAG_WEIGHTS};
use super::{Gradients, Parameters, cross_entropy};
use crate::Tree;
use crate::elementary::Symbols;
use crate::trees::split_label;

/// At a gap: how many brackets close and how many open, the largest that closes, the largest that
/// opens, and the smallest that spans it.
pub(super) type GapLabels = [u8; 5];
const CLASSES: [usize; 5] = [8, 8, 16, 16, 16];
pub(super) const GAP_CLASSES: usize = 64;
/// Of this loss beside the parser's.
const BRACKET_WEIGHT: f32 = 0.3;

pub(super) fn gap_labels(tree: &Tree, labels: &mut Symbols) -> Vec<GapLabels> {
    let mut gaps = vec![GapLabels::default()];
    let mut open: Vec<(usize, u8)> = Vec::new();
    for node in tree.nodes().skip(1).filter(|node| !node.is_leaf()) {
        if !node.is_tag() {
            // The first labels that a treebank shows are, by and large, its commonest.
            let label = (labels.intern(split_label(node.label()).0).0 + 1).min(15) as u8;
            let last = gaps.len() - 1;
            let [_, opens, _, largest, _] = &mut gaps[last];
            *largest = if *opens == 0 { label } else { *largest };
            *opens = (*opens + 1).min(7);
            open.push((node.end(), label));
            continue;
        }
        let (mut closes, mut largest) = (0, 0);
        while let Some((_, label)) = open.pop_if(|it| it.0 == node.end()) {
            (closes, largest) = ((closes + 1).min(7), label);
        }
        gaps.push([closes, 0, largest, 0, open.last().map_or(0, |it| it.1)]);
    }
    gaps
}

/// Returns the loss, and adds its gradient to `d_gaps`.
#[inline(always)]
pub(super) fn learn_brackets<'a>(
    parameters: &Parameters,
    gaps: ArrayView2<f32>,
    labels: impl Iterator<Item = &'a GapLabels>,
    d_gaps: &mut ArrayViewMut2<f32>,
    gradients: &mut Gradients,
) -> f32 {
    let weights = parameters.view(GAP_WEIGHTS);
    let mut scores = Array2::zeros((gaps.nrows(), GAP_CLASSES));
    general_mat_mul(1.0, &gaps, &weights, 0.0, &mut scores);
    let mut loss = 0.0;
    for (gap, labels) in labels.enumerate() {
        let mut rest = scores.line_mut(gap);
        for (classes, &label) in CLASSES.into_iter().zip(labels) {
            let own;
            (own, rest) = rest.split_at_mut(classes);
            loss += cross_entropy(own, label.into());
        }
    }
    general_mat_mul(
        BRACKET_WEIGHT,
        &gaps.t(),
        &scores,
        0.0,
        &mut gradients.matrix(GAP_WEIGHTS),
    );
    general_mat_mul(BRACKET_WEIGHT, &scores, &weights.t(), 1.0, d_gaps);
    BRACKET_WEIGHT * loss
}

/// `hidden` has the rows whose tags the encoder was not shown, with those tags.
#[inline(always)]
pub(super) fn learn_tags(
    parameters: &Parameters,
    states: &Array2<f32>,
    hidden: &[(usize, u32)],
    weight: f32,
    d_states: &mut Array2<f32>,
    gradients: &mut Gradients,
) -> f32 {
    let weights = parameters.view(TAG_WEIGHTS);
    let mut inputs = Array2::zeros((hidden.len(), states.ncols()));
    let mut scores = Array2::zeros((hidden.len(), weights.ncols()));
    for (index, &(row, _)) in hidden.iter().enumerate() {
        inputs.line_mut(index).copy_from_slice(states.line(row));
        scores
            .line_mut(index)
            .copy_from_slice(parameters.row(TAG_BIAS, 0));
    }
    general_mat_mul(1.0, &inputs, &weights, 1.0, &mut scores);
    let mut loss = 0.0;
    for (index, &(_, tag)) in hidden.iter().enumerate() {
        loss += weight * cross_entropy(scores.line_mut(index), tag as usize);
    }
    scores *= weight;
    gradients
        .matrix(TAG_WEIGHTS)
        .assign(&inputs.t().dot(&scores));
    gradients.matrix(TAG_BIAS).assign(&scores.sum_axis(Axis(0)));
    general_mat_mul(1.0, &scores, &weights.t(), 0.0, &mut inputs);
    for (index, &(row, _)) in hidden.iter().enumerate() {
        super::add(d_states.line_mut(row), inputs.line(index));
    }
    loss
}
