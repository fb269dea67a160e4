//! The product of matrices with NEON.

use std::arch::aarch64::*;

use bytemuck::cast;

use super::matrix::{Matrix, PANEL};

#[target_feature(enable = "neon")]
pub(super) fn multiply(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    let rows = out.len() / matrix.columns();
    for panel in 0..matrix.columns() / PANEL {
        for first in (0..rows).step_by(2) {
            match rows - first {
                1 => tile::<1>(matrix, panel, first, inputs, out),
                _ => tile::<2>(matrix, panel, first, inputs, out),
            }
        }
    }
}

#[inline]
#[target_feature(enable = "neon")]
fn tile<const ROWS: usize>(
    matrix: &Matrix,
    panel: usize,
    first: usize,
    inputs: &[u8],
    out: &mut [i16],
) {
    let rows = matrix.rows::<ROWS>(inputs, first);
    // Each column has four sums, one for each input in four. Activations fit a signed byte.
    let mut sums = [[[vdupq_n_s16(0); 2]; 4]; ROWS];
    for (index, &quads) in matrix.panel(panel).iter().enumerate() {
        let weights: [int8x16_t; 4] = cast(quads);
        for (sums, row) in sums.iter_mut().zip(rows) {
            let input = vreinterpretq_s8_s32(vdupq_n_s32(i32::from_le_bytes(row[index])));
            for (sums, weights) in sums.iter_mut().zip(weights) {
                sums[0] = vmlal_s8(sums[0], vget_low_s8(input), vget_low_s8(weights));
                sums[1] = vmlal_high_s8(sums[1], input, weights);
            }
        }
    }
    for (row, sums) in sums.into_iter().enumerate() {
        let pairs = sums.map(|[low, high]| vpaddq_s16(low, high));
        let sums: [i16; PANEL] = cast([
            vpaddq_s16(pairs[0], pairs[1]),
            vpaddq_s16(pairs[2], pairs[3]),
        ]);
        let out = &mut out[(first + row) * matrix.columns() + panel * PANEL..];
        for ((out, sum), bias) in out.iter_mut().zip(sums).zip(&matrix.bias[panel * PANEL..]) {
            *out = sum.wrapping_add(*bias);
        }
    }
}
