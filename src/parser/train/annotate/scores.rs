//! The last layer of a classifier in training: its loss over rival cases, and its rounding.

use ndarray::{Array1, Array2, ArrayView2, Axis, s};

use crate::parser::rank::kernels::{COLUMN_STEP, ZERO};
use crate::parser::rank::lexical::{Dense, Raw};
use crate::parser::train::network::{add, cross_entropy};

/// Turns scores into the gradient of the loss, given that exactly one case has a marked class.
///
/// The odds of a marked class at a case are against all the unmarked ones there, and those odds
/// compete across the cases.
pub(super) fn choose_one(scores: &mut [f32], right: usize, is_marked: &[bool]) {
    let mut odds = vec![f32::MIN; scores.len()];
    let classes = is_marked.len();
    for (scores, odds) in scores
        .chunks_exact_mut(classes)
        .zip(odds.chunks_exact_mut(classes))
    {
        let unmarked = || {
            scores
                .iter()
                .zip(is_marked)
                .filter(|it| !it.1)
                .map(|it| *it.0)
        };
        let highest = unmarked().fold(f32::MIN, f32::max);
        let total = highest
            + unmarked()
                .map(|it| (it - highest).max(-16.0).exp())
                .sum::<f32>()
                .ln();
        for ((score, odds), &is_marked) in scores.iter_mut().zip(odds).zip(is_marked) {
            match is_marked {
                true => *odds = *score - total,
                false => *score = (*score - total).max(-16.0).exp(),
            }
        }
    }
    cross_entropy(&mut odds, right);
    for (scores, errors) in scores
        .chunks_exact_mut(classes)
        .zip(odds.chunks_exact(classes))
    {
        let error: f32 = errors.iter().sum();
        for ((score, own), &is_marked) in scores.iter_mut().zip(errors).zip(is_marked) {
            *score = if is_marked { *own } else { -error * *score };
        }
    }
}

/// Scores are only compared with each other, so they take the largest scale at which none can overflow.
pub(super) fn rounded_scores(weights: ArrayView2<f32>, bias: &Array1<f32>) -> Dense {
    let reach = |sign: f32| {
        (weights.mapv(|it| (sign * it).max(0.0)).sum_axis(Axis(0)) * 2.0 + bias.abs())
            .fold(0.0_f32, |a, &b| a.max(b))
    };
    let largest = weights.fold(0.0_f32, |most, it| most.max(it.abs()));
    let unit = f32::from(ZERO);
    // Rounding may add a half to each weight.
    let room = f32::from(i16::MAX) - unit * weights.nrows() as f32;
    let one = (127.0 / largest).min(room / unit / reach(1.0).max(reach(-1.0)));
    let mut padded = Array2::zeros((
        weights.nrows(),
        weights.ncols().next_multiple_of(COLUMN_STEP),
    ));
    padded
        .slice_mut(s![.., ..weights.ncols()])
        .assign(&weights.mapv(|it| (it * one).round()));
    // The matrix takes each unit for 1 less than it is.
    let mut offsets = padded.sum_axis(Axis(0));
    add(
        offsets.as_slice_mut().expect("it is in standard order"),
        &(bias * one).to_vec(),
    );
    Dense {
        weights: padded.iter().map(|&it| it as i8).collect(),
        bias: Raw::from_iter(offsets.iter().map(|it| (it * unit).round() as i16)),
    }
}
