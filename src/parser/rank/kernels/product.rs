//! The product of activations and a matrix: its definition, and the choice of a kernel.

use super::matrix::{Matrix, PANEL, Tile, for_each_tile};
#[cfg(target_arch = "aarch64")]
use super::neon;
#[cfg(target_feature = "simd128")]
use super::simd128;
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kernel {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    AvxVnni,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
    #[cfg(target_arch = "aarch64")]
    NeonDot,
    #[cfg(target_feature = "simd128")]
    Simd128,
    #[cfg(relaxed_dot)]
    Relaxed,
}

impl Kernel {
    /// Those that this CPU can run, the fastest first. No `Kernel` is made in any other way.
    fn available() -> impl Iterator<Item = Self> {
        let kernels = [
            #[cfg(target_arch = "x86_64")]
            (
                Self::Avx512,
                is_x86_feature_detected!("avx512vnni") && is_x86_feature_detected!("avx512bw"),
            ),
            #[cfg(target_arch = "x86_64")]
            (
                Self::AvxVnni,
                is_x86_feature_detected!("avxvnni") && is_x86_feature_detected!("avx2"),
            ),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "aarch64")]
            (
                Self::NeonDot,
                std::arch::is_aarch64_feature_detected!("dotprod"),
            ),
            #[cfg(target_arch = "aarch64")]
            (Self::Neon, std::arch::is_aarch64_feature_detected!("neon")),
            #[cfg(relaxed_dot)]
            (Self::Relaxed, simd128::has_relaxed_dot()),
            #[cfg(target_feature = "simd128")]
            (Self::Simd128, true),
            (Self::Scalar, true),
        ];
        kernels
            .into_iter()
            .filter_map(|(kernel, runs)| runs.then_some(kernel))
    }
}

impl Matrix {
    /// Sets a row of `out` for each row of activations.
    pub(crate) fn multiply(&self, inputs: &[u8], out: &mut [i16]) {
        let kernel = Kernel::available().next().unwrap_or(Kernel::Scalar);
        let length = inputs.len() / self.depth * self.columns();
        self.multiply_with(kernel, inputs, &mut out[..length]);
    }

    fn multiply_with(&self, kernel: Kernel, inputs: &[u8], out: &mut [i16]) {
        // SAFETY, for each arm: the functions are safe code that needs some features of the CPU,
        // and `Kernel::available` has found them.
        match kernel {
            Kernel::Scalar => self.multiply_scalar(inputs, out),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { avx2::multiply(self, inputs, out) },
            #[cfg(target_arch = "x86_64")]
            Kernel::AvxVnni => unsafe { avx2::multiply_vnni(self, inputs, out) },
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { avx512::multiply(self, inputs, out) },
            #[cfg(target_arch = "aarch64")]
            Kernel::NeonDot => unsafe { neon::multiply_dot(self, inputs, out) },
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => unsafe { neon::multiply(self, inputs, out) },
            #[cfg(target_feature = "simd128")]
            Kernel::Simd128 => simd128::multiply(self, inputs, out),
            #[cfg(relaxed_dot)]
            Kernel::Relaxed => simd128::multiply_relaxed(self, inputs, out),
        }
    }

    fn multiply_scalar(&self, inputs: &[u8], out: &mut [i16]) {
        for_each_tile!(tile_scalar, self, inputs, out, [1]);
    }
}

fn tile_scalar<const ROWS: usize>(tile: Tile<ROWS>) -> [[i16; PANEL]; ROWS] {
    let mut rows = [[0_i16; PANEL]; ROWS];
    for (quads, inputs) in tile.steps() {
        for (sums, inputs) in rows.iter_mut().zip(inputs) {
            for (sum, weights) in sums.iter_mut().zip(quads.0) {
                for (input, weight) in inputs.to_ne_bytes().into_iter().zip(weights) {
                    *sum = sum.wrapping_add(i16::from(input) * i16::from(weight));
                }
            }
        }
    }
    rows
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::parser::rank::kernels::{COLUMN_STEP, ZERO};

    #[test]
    fn every_kernel_agrees_with_the_definition() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        let shape = |n: usize| (n, 4 * (1 + n % 18).pow(2), COLUMN_STEP * (1 + n % 3));
        for (rows, depth, columns) in (1..=45).map(shape) {
            // Every other matrix has half of its blocks empty.
            let is_empty: Vec<_> = (0..depth * columns)
                .map(|_| rows % 2 == 1 && random.random())
                .collect();
            let block = |at: usize| at / columns / 4 * columns + at % columns / PANEL;
            let weight = |at| {
                if is_empty[block(at)] {
                    0
                } else {
                    random.random()
                }
            };
            let weights: Vec<i8> = (0..depth * columns).map(weight).collect();
            let bias: Vec<i16> = (0..columns).map(|_| random.random()).collect();
            let inputs: Vec<u8> = (0..rows * depth)
                .map(|_| random.random_range(0..=2 * ZERO))
                .collect();
            let expected: Vec<i16> = (0..rows * columns)
                .map(|at| {
                    let (row, column) = (at / columns, at % columns);
                    let input = |k: usize| i32::from(inputs[row * depth + k]) - i32::from(ZERO);
                    let products =
                        (0..depth).map(|k| input(k) * i32::from(weights[k * columns + column]));
                    (products.sum::<i32>() + i32::from(bias[column])) as i16
                })
                .collect();
            let matrix = Matrix::new(&weights, &bias);
            for kernel in Kernel::available() {
                let mut out = vec![0; rows * columns];
                matrix.multiply_with(kernel, &inputs, &mut out);
                assert_eq!(out, expected, "{kernel:?}, {rows} rows");
            }
        }
    }
}
