//! The product of activations and a matrix: its definition, and the choice of a kernel.

use super::matrix::{Matrix, PANEL};
#[cfg(target_arch = "aarch64")]
use super::neon;
#[cfg(target_arch = "x86_64")]
use super::x86;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kernel {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Vnni,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Kernel {
    /// Those that this CPU can run, the fastest first. No `Kernel` is made in any other way.
    fn available() -> impl Iterator<Item = Self> {
        let kernels = [
            #[cfg(target_arch = "x86_64")]
            (
                Self::Vnni,
                is_x86_feature_detected!("avx512vnni") && is_x86_feature_detected!("avx512f"),
            ),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "aarch64")]
            (Self::Neon, std::arch::is_aarch64_feature_detected!("neon")),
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
            Kernel::Avx2 => unsafe { x86::multiply_avx2(self, inputs, out) },
            #[cfg(target_arch = "x86_64")]
            Kernel::Vnni => unsafe { x86::multiply_vnni(self, inputs, out) },
            #[cfg(target_arch = "aarch64")]
            Kernel::Neon => unsafe { neon::multiply(self, inputs, out) },
        }
    }

    fn multiply_scalar(&self, inputs: &[u8], out: &mut [i16]) {
        for (row, out) in inputs
            .chunks_exact(self.depth)
            .zip(out.chunks_exact_mut(self.columns()))
        {
            out.copy_from_slice(&self.bias);
            for (panel, sums) in out.chunks_exact_mut(PANEL).enumerate() {
                for (quads, inputs) in self.panel(panel).iter().zip(row.chunks_exact(4)) {
                    for (sum, weights) in sums.iter_mut().zip(quads.0) {
                        for (&input, weight) in inputs.iter().zip(weights) {
                            *sum = sum.wrapping_add(i16::from(input) * i16::from(weight));
                        }
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::parser::rank::kernels::{COLUMN_STEP, ZERO};

    #[test]
    fn every_kernel_agrees_with_the_definition() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for (rows, depth, columns) in (1..=11).map(|n| (n, 4 * n * n, COLUMN_STEP * (1 + n % 3))) {
            let weights: Vec<i8> = (0..depth * columns).map(|_| random.random()).collect();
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
