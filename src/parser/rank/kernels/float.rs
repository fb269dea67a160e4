//! For training: many small products with one matrix. `ndarray` would pack it anew for each,
//! which takes as long as the product when there are only a few rows.

use ndarray::ArrayView2;

use super::PANEL;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([f32; PANEL]);

pub(crate) struct Panels {
    /// Panel by panel.
    lines: Vec<Line>,
    depth: usize,
    columns: usize,
}

impl Panels {
    /// The columns are a multiple of 16.
    pub(crate) fn new(matrix: ArrayView2<f32>) -> Self {
        let (depth, columns) = matrix.dim();
        let mut lines = Vec::with_capacity(depth * columns / PANEL);
        for first in (0..columns).step_by(PANEL) {
            let line = |input| {
                Line(std::array::from_fn(|column| {
                    matrix[[input, first + column]]
                }))
            };
            lines.extend((0..depth).map(line));
        }
        Self {
            lines,
            depth,
            columns,
        }
    }

    /// Sets a row of `out` for each row of `inputs`.
    pub(crate) fn multiply(&self, inputs: &[f32], out: &mut [f32]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            // SAFETY: the CPU has both features.
            return unsafe { fused::multiply(self, inputs, out) };
        }
        self.multiply_scalar(inputs, out);
    }

    fn multiply_scalar(&self, inputs: &[f32], out: &mut [f32]) {
        for (row, out) in inputs
            .chunks_exact(self.depth)
            .zip(out.chunks_exact_mut(self.columns))
        {
            for (panel, out) in self
                .lines
                .chunks_exact(self.depth)
                .zip(out.as_chunks_mut().0)
            {
                *out = panel
                    .iter()
                    .zip(row)
                    .fold([0.0; PANEL], |sums, (line, input)| {
                        std::array::from_fn(|column| sums[column] + input * line.0[column])
                    });
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod fused {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    use super::{Line, PANEL, Panels};

    #[target_feature(enable = "avx2,fma")]
    pub(super) fn multiply(matrix: &Panels, inputs: &[f32], out: &mut [f32]) {
        let rows = inputs.len() / matrix.depth;
        for (index, panel) in matrix.lines.chunks_exact(matrix.depth).enumerate() {
            let mut first = 0;
            while first < rows {
                let inputs = &inputs[first * matrix.depth..];
                let out = &mut out[first * matrix.columns + index * PANEL..];
                // Fewer than four rows leave the multipliers idle, so the tiles are kept even.
                let count = (rows - first).div_ceil((rows - first).div_ceil(6));
                match count {
                    1 => tile::<1>(panel, inputs, out, matrix.columns),
                    2 => tile::<2>(panel, inputs, out, matrix.columns),
                    3 => tile::<3>(panel, inputs, out, matrix.columns),
                    4 => tile::<4>(panel, inputs, out, matrix.columns),
                    5 => tile::<5>(panel, inputs, out, matrix.columns),
                    _ => tile::<6>(panel, inputs, out, matrix.columns),
                }
                first += count;
            }
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn tile<const ROWS: usize>(panel: &[Line], inputs: &[f32], out: &mut [f32], stride: usize) {
        let mut rows = [&inputs[..0]; ROWS];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = &inputs[index * panel.len()..][..panel.len()];
        }
        let mut sums = [[_mm256_setzero_ps(); 2]; ROWS];
        for (index, line) in panel.iter().enumerate() {
            let weights: [__m256; 2] = cast(line.0);
            for (sums, row) in sums.iter_mut().zip(rows) {
                let input = _mm256_set1_ps(row[index]);
                sums[0] = _mm256_fmadd_ps(input, weights[0], sums[0]);
                sums[1] = _mm256_fmadd_ps(input, weights[1], sums[1]);
            }
        }
        for (row, sums) in sums.into_iter().enumerate() {
            out[row * stride..][..PANEL].copy_from_slice(&cast::<_, [f32; PANEL]>(sums));
        }
    }
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;

    use super::*;

    #[test]
    fn both_kernels_agree_with_ndarray() {
        // Small whole numbers, so that the sums are exact in any order.
        let filled =
            |shape| Array2::from_shape_fn(shape, |(i, j)| ((7 * i + 3 * j + i * j) % 11) as f32);
        let matrix = filled((5, 32));
        let panels = Panels::new(matrix.view());
        for rows in 1..=14 {
            let inputs = filled((rows, 5));
            for kernel in [Panels::multiply, Panels::multiply_scalar] {
                let mut out = vec![0.0; rows * 32];
                kernel(&panels, inputs.as_slice().unwrap(), &mut out);
                assert_eq!(out, inputs.dot(&matrix).as_slice().unwrap());
            }
        }
    }
}
