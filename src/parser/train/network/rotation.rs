//! The axes along which a matrix's gradients vary independently.
//!
//! Adam scales each weight's steps on their own, which suits inputs that have nothing in common.
//! The states of an LSTM have much in common, so plain Adam spends its steps on the few directions
//! that they share. Running it along the eigenvectors of `G·Gᵀ` mends that. This is the one-sided
//! form of SOAP (Vyas and others, 2024).

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2};

use super::arithmetic::{add_scaled, dot};
use crate::parser::rank::kernels::vectorised;

/// Each costs a product, and the axes change slowly, so most steps leave them alone.
const STEPS_PER_SAMPLE: usize = 8;
const STEPS_PER_TURN: usize = 32;
const MEMORY: f32 = 0.95;

pub(super) struct Rotation<'a> {
    /// The running mean of `G·Gᵀ`.
    pub(super) covariance: ArrayViewMut2<'a, f32>,
    /// One in each row, of length 1 and at right angles.
    pub(super) axes: ArrayViewMut2<'a, f32>,
}

impl Rotation<'_> {
    /// `means` is the momentum, which is kept along the axes and so turns with them.
    pub(super) fn observe(
        &mut self,
        gradient: ArrayView2<f32>,
        step: usize,
        mut means: ArrayViewMut2<f32>,
    ) {
        let is_early = step < STEPS_PER_TURN && (step + 1).is_power_of_two();
        if is_early || step.is_multiple_of(STEPS_PER_SAMPLE) {
            general_mat_mul(
                1.0 - MEMORY,
                &gradient,
                &gradient.t(),
                MEMORY,
                &mut self.covariance,
            );
        }
        if is_early || step.is_multiple_of(STEPS_PER_TURN) {
            let unturned = self.axes.t().dot(&means);
            self.turn();
            general_mat_mul(1.0, &self.axes, &unturned, 0.0, &mut means);
        }
    }

    /// One round of the power method on all the axes at once, and then Gram-Schmidt.
    fn turn(&mut self) {
        // Adding the axes themselves keeps apart those along which no gradient has been seen.
        let floor = 1e-4 * self.covariance.diag().sum() + 1e-12;
        let mut stretched: Array2<f32> = self.axes.to_owned();
        general_mat_mul(
            1.0 / floor,
            &self.axes,
            &self.covariance,
            1.0,
            &mut stretched,
        );
        let width = stretched.ncols();
        let rows = stretched.as_slice_mut().expect("rows are contiguous");
        vectorised(
            #[inline(always)]
            || {
                for start in (0..rows.len()).step_by(width) {
                    let (axis, later) = rows[start..].split_at_mut(width);
                    let shrink = dot(axis, axis).sqrt().recip();
                    axis.iter_mut().for_each(|it| *it *= shrink);
                    for other in later.chunks_exact_mut(width) {
                        add_scaled(other, -dot(axis, other), axis);
                    }
                }
            },
        );
        self.axes.assign(&stretched);
    }
}
