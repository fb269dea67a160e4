//! Products of matrices with NEON, with and without its dot product.

use std::arch::aarch64::*;
use std::arch::asm;

use bytemuck::cast;

use super::matrix::{Matrix, Tile, for_each_tile};

#[target_feature(enable = "neon")]
pub(super) fn multiply(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    for_each_tile!(tile, matrix, inputs, out, [2, 1]);
}

#[target_feature(enable = "neon,dotprod")]
pub(super) fn multiply_dot(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    for_each_tile!(tile_dot, matrix, inputs, out, [4, 3, 2, 1]);
}

#[inline]
#[target_feature(enable = "neon")]
fn tile<const ROWS: usize>(tile: Tile<ROWS>) -> [[int16x8_t; 2]; ROWS] {
    // Each column has four sums, one for each input in four. Activations fit a signed byte.
    let mut sums = [[[vdupq_n_s16(0); 2]; 4]; ROWS];
    for (quads, inputs) in tile.steps() {
        let weights: [int8x16_t; 4] = cast(quads);
        for (sums, input) in sums.iter_mut().zip(inputs) {
            let input = vreinterpretq_s8_s32(vdupq_n_s32(input));
            for (sums, weights) in sums.iter_mut().zip(weights) {
                sums[0] = vmlal_s8(sums[0], vget_low_s8(input), vget_low_s8(weights));
                sums[1] = vmlal_high_s8(sums[1], input, weights);
            }
        }
    }
    sums.map(|sums| {
        let pairs = sums.map(|[low, high]| vpaddq_s16(low, high));
        [
            vpaddq_s16(pairs[0], pairs[1]),
            vpaddq_s16(pairs[2], pairs[3]),
        ]
    })
}

#[inline]
#[target_feature(enable = "neon,dotprod")]
fn tile_dot<const ROWS: usize>(tile: Tile<ROWS>) -> [[int16x4_t; 4]; ROWS] {
    let mut sums = [[vdupq_n_s32(0); 4]; ROWS];
    for (quads, inputs) in tile.steps() {
        let weights: [int8x16_t; 4] = cast(quads);
        for (sums, input) in sums.iter_mut().zip(inputs) {
            for (sums, weights) in sums.iter_mut().zip(weights) {
                // SAFETY: it touches only these registers. Its intrinsic is not yet stable.
                unsafe {
                    asm!(
                        "sdot {0:v}.4s, {1:v}.16b, {2:v}.16b",
                        inout(vreg) *sums,
                        in(vreg) vdupq_n_s32(input),
                        in(vreg) weights,
                        options(pure, nomem, nostack),
                    );
                }
            }
        }
    }
    sums.map(|sums| sums.map(|it| vmovn_s32(it)))
}
