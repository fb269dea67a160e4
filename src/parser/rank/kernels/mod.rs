//! Vector kernels, chosen at run time. This is the only module with `unsafe`.
//!
//! Parsing uses integers alone, and a product of matrices is defined modulo 2¹⁶. Sums then do not
//! depend on their order, so every CPU gives the same trees, and AVX2 can keep 16-bit sums, which
//! doubles its speed.

#![allow(unsafe_code)]

mod aligned;
#[cfg(feature = "train")]
mod float;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "x86_64")]
mod x86;

use bytemuck::{Pod, Zeroable};

pub(crate) use aligned::Aligned;
#[cfg(feature = "train")]
pub(crate) use float::Panels;

/// An activation stands for a number from -1 to 1, as a byte from 0 to twice this.
pub(crate) const ZERO: u8 = 32;
/// The columns of a matrix are a multiple of this.
pub(crate) const COLUMN_STEP: usize = 2 * PANEL;
const PANEL: usize = 16;

/// For each column of a panel, the weights of four inputs in a row.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
struct Quads([[i8; 4]; PANEL]);

/// Weights laid out for the kernels, with a bias.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    /// Panel by panel.
    quads: Vec<Quads>,
    /// Less what the weights give for inputs that are all `ZERO`.
    bias: Vec<i16>,
    depth: usize,
}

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
    /// `weights` has a row for each input, and those are a multiple of four.
    pub(crate) fn new(weights: &[i8], bias: &[i16]) -> Self {
        let depth = weights.len() / bias.len();
        let mut quads = vec![Quads::zeroed(); weights.len() / (4 * PANEL)];
        let mut bias = bias.to_vec();
        for (input, row) in weights.chunks_exact(bias.len()).enumerate() {
            for (panel, columns) in row.chunks_exact(PANEL).enumerate() {
                let quads = &mut quads[panel * depth / 4 + input / 4].0;
                for (quad, &weight) in quads.iter_mut().zip(columns) {
                    quad[input % 4] = weight;
                }
            }
            for (bias, &weight) in bias.iter_mut().zip(row) {
                *bias = bias.wrapping_sub(i16::from(ZERO) * i16::from(weight));
            }
        }
        Self { quads, bias, depth }
    }

    pub(crate) fn columns(&self) -> usize {
        self.bias.len()
    }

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

    #[inline(always)]
    fn panel(&self, panel: usize) -> &[Quads] {
        &self.quads[panel * (self.depth / 4)..][..self.depth / 4]
    }

    /// `ROWS` rows of inputs from `first` on, four bytes at a time.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    fn rows<'a, const ROWS: usize>(&self, inputs: &'a [u8], first: usize) -> [&'a [[u8; 4]]; ROWS] {
        let (quads, depth) = (inputs.as_chunks().0, self.depth / 4);
        let mut rows = [&quads[..0]; ROWS];
        for (row, slot) in rows.iter_mut().enumerate() {
            *slot = &quads[(first + row) * depth..][..depth];
        }
        rows
    }
}

/// Runs plain loops with the CPU's wider vectors. The compiler never reorders floating-point
/// arithmetic, so the result is the same. All that `work` calls should be `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512bw") {
        #[target_feature(enable = "avx512bw")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the CPU has AVX-512BW, and so all that it builds on.
        return unsafe { with_avx512(work) };
    } else if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the CPU has AVX2.
        return unsafe { with_avx2(work) };
    }
    work()
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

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
