//! Products of matrices with AVX2 and with AVX-512 VNNI.

use std::arch::x86_64::*;

use bytemuck::{cast, pod_read_unaligned};

use super::matrix::{Matrix, PANEL};

/// Calls `$tile::<ROWS>` on the rows, four at a time and then on those that are left.
macro_rules! for_each_tile {
    ($tile:ident($matrix:ident, $panel:ident, $inputs:ident, $out:ident)) => {
        let rows = $out.len() / $matrix.columns();
        for first in (0..rows).step_by(4) {
            match rows - first {
                1 => $tile::<1>($matrix, $panel, first, $inputs, $out),
                2 => $tile::<2>($matrix, $panel, first, $inputs, $out),
                3 => $tile::<3>($matrix, $panel, first, $inputs, $out),
                _ => $tile::<4>($matrix, $panel, first, $inputs, $out),
            }
        }
    };
}

#[target_feature(enable = "avx2")]
pub(super) fn multiply_avx2(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    for panel in 0..matrix.columns() / PANEL {
        for_each_tile!(tile_avx2(matrix, panel, inputs, out));
    }
}

#[target_feature(enable = "avx512f,avx512vnni")]
pub(super) fn multiply_vnni(matrix: &Matrix, inputs: &[u8], out: &mut [i16]) {
    for panel in (0..matrix.columns() / PANEL).step_by(2) {
        for_each_tile!(tile_vnni(matrix, panel, inputs, out));
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn tile_avx2<const ROWS: usize>(
    matrix: &Matrix,
    panel: usize,
    first: usize,
    inputs: &[u8],
    out: &mut [i16],
) {
    let rows = matrix.rows::<ROWS>(inputs, first);
    // Each column has two sums, of its first two inputs in four and of its last two. Activations
    // are at most 64, so `maddubs` cannot saturate.
    let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
    for (index, &quads) in matrix.panel(panel).iter().enumerate() {
        let weights: [__m256i; 2] = cast(quads);
        for (sums, row) in sums.iter_mut().zip(rows) {
            let input = _mm256_set1_epi32(i32::from_le_bytes(row[index]));
            sums[0] = _mm256_add_epi16(sums[0], _mm256_maddubs_epi16(input, weights[0]));
            sums[1] = _mm256_add_epi16(sums[1], _mm256_maddubs_epi16(input, weights[1]));
        }
    }
    for (row, [low, high]) in sums.into_iter().enumerate() {
        let sums = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_hadd_epi16(low, high));
        store(matrix, panel, first + row, sums, out);
    }
}

/// Two panels at a time.
#[inline]
#[target_feature(enable = "avx512f,avx512vnni")]
fn tile_vnni<const ROWS: usize>(
    matrix: &Matrix,
    panel: usize,
    first: usize,
    inputs: &[u8],
    out: &mut [i16],
) {
    let rows = matrix.rows::<ROWS>(inputs, first);
    let mut sums = [[_mm512_setzero_si512(); 2]; ROWS];
    let panels = matrix.panel(panel).iter().zip(matrix.panel(panel + 1));
    for (index, (&left, &right)) in panels.enumerate() {
        for (sums, row) in sums.iter_mut().zip(rows) {
            let input = _mm512_set1_epi32(i32::from_le_bytes(row[index]));
            sums[0] = _mm512_dpbusd_epi32(sums[0], input, cast(left));
            sums[1] = _mm512_dpbusd_epi32(sums[1], input, cast(right));
        }
    }
    for (row, [left, right]) in sums.into_iter().enumerate() {
        store(matrix, panel, first + row, _mm512_cvtepi32_epi16(left), out);
        store(
            matrix,
            panel + 1,
            first + row,
            _mm512_cvtepi32_epi16(right),
            out,
        );
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn store(matrix: &Matrix, panel: usize, row: usize, sums: __m256i, out: &mut [i16]) {
    let bias = pod_read_unaligned(bytemuck::cast_slice(&matrix.bias[panel * PANEL..][..PANEL]));
    let sums: [i16; PANEL] = cast(_mm256_add_epi16(sums, bias));
    out[row * matrix.columns() + panel * PANEL..][..PANEL].copy_from_slice(&sums);
}
