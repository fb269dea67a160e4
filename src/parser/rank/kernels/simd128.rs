//! Products of matrices with WebAssembly's vectors, with and without its relaxed dot product.
//!
//! A browser that lacks an instruction refuses the whole module, so the relaxed kernel is compiled
//! only with `--cfg relaxed_dot`. For such browsers `web/bindgen` writes a copy of the module with
//! another instruction in its place, which [`has_relaxed_dot`] notices.

use std::arch::wasm32::*;

use bytemuck::cast;

use super::matrix::{Matrix, Tile, for_each_tile};

pub(super) fn multiply(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    for_each_tile!(tile, matrix, inputs, out, [2, 1]);
}

#[cfg(relaxed_dot)]
#[target_feature(enable = "relaxed-simd")]
pub(super) fn multiply_relaxed(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    for_each_tile!(tile_relaxed, matrix, inputs, out, [2, 1]);
}

#[cfg(relaxed_dot)]
#[target_feature(enable = "relaxed-simd")]
pub(super) fn has_relaxed_dot() -> bool {
    let threes = std::hint::black_box(i8x16_splat(3));
    i16x8_extract_lane::<0>(i16x8_relaxed_dot_i8x16_i7x16(threes, threes)) == 18
}

#[inline]
fn tile<const ROWS: usize>(tile: Tile<ROWS>) -> [[v128; 2]; ROWS] {
    let first = |bytes| i16x8_shr(i16x8_shl(bytes, 8), 8);
    let second = |bytes| i16x8_shr(bytes, 8);
    sum_pairs(tile, |weights, inputs| {
        i16x8_add(
            i16x8_mul(first(weights), v128_and(inputs, u16x8_splat(0xff))),
            i16x8_mul(second(weights), second(inputs)),
        )
    })
}

/// Activations are at most 64, and for those the instruction is the same on every machine.
#[cfg(relaxed_dot)]
#[inline]
#[target_feature(enable = "relaxed-simd")]
fn tile_relaxed<const ROWS: usize>(tile: Tile<ROWS>) -> [[v128; 2]; ROWS] {
    sum_pairs(tile, |weights, inputs| {
        i16x8_relaxed_dot_i8x16_i7x16(weights, inputs)
    })
}

/// `dot` multiplies 16 weights by 16 inputs, and adds each two products.
#[inline(always)]
fn sum_pairs<const ROWS: usize>(
    tile: Tile<ROWS>,
    dot: impl Fn(v128, v128) -> v128,
) -> [[v128; 2]; ROWS] {
    // Each column has two sums, of its first two inputs in four and of its last two.
    let mut sums = [[i16x8_splat(0); 4]; ROWS];
    for (quads, inputs) in tile.steps() {
        let weights: [v128; 4] = cast(quads);
        for (place, weights) in weights.into_iter().enumerate() {
            for (sums, input) in sums.iter_mut().zip(inputs) {
                sums[place] = i16x8_add(sums[place], dot(weights, i32x4_splat(input)));
            }
        }
    }
    let columns = |left, right| {
        i16x8_add(
            i16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(left, right),
            i16x8_shuffle::<1, 3, 5, 7, 9, 11, 13, 15>(left, right),
        )
    };
    sums.map(|[a, b, c, d]| [columns(a, b), columns(c, d)])
}
