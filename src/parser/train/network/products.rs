//! The three products with a matrix that training needs, done in bytes.
//!
//! Products are most of training's work, and the parser's own kernels do them two to four times as
//! fast as floats can. Going forward, inputs and weights are rounded just as the parser rounds
//! them, so the network learns to bear that. Going back, gradients are rounded up or down at
//! random, which leaves their mean as it was and adds far less noise than the choice of a batch.
//!
//! The kernels' sums wrap at ±2¹⁵. By Cauchy-Schwarz a sum is at most the product of the lengths
//! of its two vectors, so each gradient is scaled to the greatest length that keeps it in range.

use std::sync::LazyLock;

use ndarray::{Array2, ArrayView2, ArrayViewMut2};
use rand::Rng;

use super::arithmetic::{Random, dot};
use crate::parser::rank::kernels::{Aligned, Matrix, ZERO, vectorised};

/// A little under 2¹⁵, since rounding lengthens a vector.
const SAFE_SUM: f32 = 30_000.0;
/// A gradient hardly ever points within 60° of the longest row of weights. If one does, one number
/// of one token's gradient is wrong, which does less harm than coarser rounding of them all.
const LEEWAY_FOR_ROWS: f32 = 2.0;
/// So many rows' sums stay in the CPU's cache until they are turned into floats.
const ROWS_AT_ONCE: usize = 32;
/// A shorter gradient is as good as none, and scaling it up would overflow.
const TINY: f32 = 1e-12;

/// A matrix of weights, with a row for each input. Rows of inputs and outputs are contiguous.
pub(crate) trait Linear: Sync {
    /// `outputs = inputs · W`. No input is beyond `±reach`.
    fn forward(
        &self,
        inputs: ArrayView2<f32>,
        reach: f32,
        outputs: &mut [f32],
        scratch: &mut Scratch,
    );

    /// `d_inputs = d_outputs · Wᵀ`.
    fn backward(&self, d_outputs: ArrayView2<f32>, d_inputs: &mut [f32], scratch: &mut Scratch);

    /// `d_weights = inputsᵀ · d_outputs`.
    fn gradient(
        &self,
        inputs: ArrayView2<f32>,
        reach: f32,
        d_outputs: ArrayView2<f32>,
        d_weights: ArrayViewMut2<f32>,
        scratch: &mut Scratch,
    );
}

/// One thread's buffers, and its random numbers for rounding.
pub(crate) struct Scratch {
    pub(super) random: Random,
    bytes: Vec<u8>,
    transposed: Vec<u8>,
    signed: Vec<i8>,
    scales: Vec<f32>,
    sums: Aligned,
    matrix: Matrix,
}

impl Scratch {
    pub(super) fn new(random: Random) -> Self {
        Self {
            random,
            bytes: Vec::new(),
            transposed: Vec::new(),
            signed: Vec::new(),
            scales: Vec::new(),
            sums: Aligned::default(),
            matrix: Matrix::default(),
        }
    }
}

/// The weights as the parser will have them.
#[derive(Default)]
pub(super) struct Rounded {
    weights: Vec<i8>,
    forward: Matrix,
    backward: Matrix,
    /// What 1 is in the rounded weights.
    one: f32,
    longest_row: f32,
}

/// Rounds a number from -128 to 127 to its low byte, in a way that the compiler can vectorise.
#[inline(always)]
pub(super) fn nearest(number: f32) -> u8 {
    // Floats of this size have no fraction, so the sum's low bits are the rounded number.
    const WHOLE: f32 = 1.5 * (1 << 23) as f32;
    (number + WHOLE).to_bits() as u8
}

/// `clamp` without its care for NaN, which costs instructions.
#[inline(always)]
fn within(number: f32, limit: f32) -> f32 {
    let number = if number < limit { number } else { limit };
    if number > -limit { number } else { -limit }
}

/// A row of numbers that each lie evenly between -½ and ½, to add before rounding.
#[inline(always)]
fn dither(random: &mut Random) -> &'static [f32] {
    const STARTS: usize = 1_024;
    const WIDEST: usize = 8_192;
    static NUMBERS: LazyLock<Vec<f32>> = LazyLock::new(|| {
        // Multiples of the golden ratio fill the range more evenly than random numbers do.
        let fraction = |index: u32| index.wrapping_mul(0x9e37_79b9) as f32 / u32::MAX as f32;
        (0..(STARTS + WIDEST) as u32)
            .map(|index| 0.999 * (fraction(index) - 0.5))
            .collect()
    });
    &NUMBERS[random.random::<u32>() as usize % STARTS..]
}

#[inline(always)]
fn line<'a>(matrix: &'a ArrayView2<f32>, row: usize) -> &'a [f32] {
    matrix.row(row).to_slice().expect("rows are contiguous")
}

#[inline(always)]
fn round_inputs(inputs: &ArrayView2<f32>, reach: f32, bytes: &mut Vec<u8>) {
    let (one, width) = (f32::from(ZERO), inputs.ncols());
    let factor = one / reach;
    bytes.resize(inputs.nrows() * width, 0);
    for (row, bytes) in bytes.chunks_exact_mut(width).enumerate() {
        for (byte, &input) in bytes.iter_mut().zip(line(inputs, row)) {
            *byte = nearest(within(input * factor, one) + one);
        }
    }
}

/// Sets each number of `out` to its sum times `scale(row)`.
#[inline(always)]
fn multiply(
    matrix: &Matrix,
    inputs: &[u8],
    depth: usize,
    sums: &mut Aligned,
    out: &mut [f32],
    scale: impl Fn(usize) -> f32,
) {
    let columns = matrix.columns();
    let blocks = inputs
        .chunks(ROWS_AT_ONCE * depth)
        .zip(out.chunks_mut(ROWS_AT_ONCE * columns));
    for (block, (inputs, out)) in blocks.enumerate() {
        let sums = sums.first(inputs.len() / depth * columns);
        matrix.multiply(inputs, sums);
        for (row, (sums, out)) in sums
            .chunks_exact(columns)
            .zip(out.chunks_exact_mut(columns))
            .enumerate()
        {
            let scale = scale(block * ROWS_AT_ONCE + row);
            for (out, &sum) in out.iter_mut().zip(sums) {
                *out = f32::from(sum) * scale;
            }
        }
    }
}

impl Rounded {
    /// `one` is what 1 is in the sums. Both sides of `weights` are multiples of 32.
    pub(super) fn set(&mut self, weights: &Array2<f32>, one: i16) {
        let numbers = weights.as_slice().expect("rows are contiguous");
        let (one, columns) = (f32::from(one) / f32::from(ZERO), weights.ncols());
        self.weights.resize(numbers.len(), 0);
        let longest = vectorised(
            #[inline(always)]
            || {
                for (byte, &weight) in self.weights.iter_mut().zip(numbers) {
                    *byte = nearest(within(weight * one, 127.0)) as i8;
                }
                let mut longest = 0.0_f32;
                for row in numbers.chunks_exact(columns) {
                    longest = longest.max(dot(row, row));
                }
                longest
            },
        );
        (self.one, self.longest_row) = (one, (longest.sqrt() * one).max(1.0));
        self.forward.refill(&self.weights, columns);
        self.forward.drop_zeros();
        self.backward.refill_transposed(&self.weights, columns);
    }
}

impl Linear for Rounded {
    fn forward(
        &self,
        inputs: ArrayView2<f32>,
        reach: f32,
        outputs: &mut [f32],
        scratch: &mut Scratch,
    ) {
        let (Scratch { bytes, sums, .. }, scale) = (scratch, reach / (self.one * f32::from(ZERO)));
        vectorised(
            #[inline(always)]
            || {
                round_inputs(&inputs, reach, bytes);
                multiply(&self.forward, bytes, inputs.ncols(), sums, outputs, |_| {
                    scale
                });
            },
        );
    }

    fn backward(&self, d_outputs: ArrayView2<f32>, d_inputs: &mut [f32], scratch: &mut Scratch) {
        let Scratch {
            random,
            bytes,
            scales,
            sums,
            ..
        } = scratch;
        let (limit, width) = (f32::from(ZERO), d_outputs.ncols());
        let length = LEEWAY_FOR_ROWS * SAFE_SUM / self.longest_row;
        bytes.resize(d_outputs.nrows() * width, 0);
        scales.clear();
        vectorised(
            #[inline(always)]
            || {
                for (row, bytes) in bytes.chunks_exact_mut(width).enumerate() {
                    let row = line(&d_outputs, row);
                    // The bits of positive floats sort as they do.
                    let largest =
                        f32::from_bits(row.iter().fold(0, |most, it| it.abs().to_bits().max(most)));
                    let scale =
                        (limit / (largest + TINY)).min(length / (dot(row, row).sqrt() + TINY));
                    for ((byte, &it), noise) in bytes.iter_mut().zip(row).zip(dither(random)) {
                        *byte = nearest(it * scale + noise + limit);
                    }
                    scales.push(1.0 / (scale * self.one));
                }
                multiply(&self.backward, bytes, width, sums, d_inputs, |row| {
                    scales[row]
                });
            },
        );
    }

    fn gradient(
        &self,
        inputs: ArrayView2<f32>,
        reach: f32,
        d_outputs: ArrayView2<f32>,
        mut d_weights: ArrayViewMut2<f32>,
        scratch: &mut Scratch,
    ) {
        let Scratch {
            random,
            bytes,
            transposed,
            signed,
            scales,
            sums,
            matrix,
        } = scratch;
        let d_weights = d_weights.as_slice_mut().expect("rows are contiguous");
        let (rows, columns) = d_outputs.dim();
        // The kernels add up four rows at a time.
        let depth = rows.max(1).next_multiple_of(4);
        vectorised(
            #[inline(always)]
            || {
                round_inputs(&inputs, reach, bytes);
                bytes.resize(depth * inputs.ncols(), ZERO);
                let longest_input = transpose(bytes, depth, transposed);
                let length = (SAFE_SUM / longest_input.max(1.0)).min(127.0);
                scales.clear();
                scales.resize(columns, 0.0);
                for row in 0..rows {
                    for (square, &it) in scales.iter_mut().zip(line(&d_outputs, row)) {
                        *square += it * it;
                    }
                }
                for scale in scales.iter_mut() {
                    *scale = length / (scale.sqrt() + TINY);
                }
                signed.resize(depth * columns, 0);
                signed[rows * columns..].fill(0);
                for (row, signed) in signed.chunks_exact_mut(columns).take(rows).enumerate() {
                    let numbers = line(&d_outputs, row)
                        .iter()
                        .zip(&*scales)
                        .zip(dither(random));
                    for (byte, ((&it, scale), noise)) in signed.iter_mut().zip(numbers) {
                        *byte = nearest(it * scale + noise) as i8;
                    }
                }
                matrix.refill(signed, columns);
                for scale in scales.iter_mut() {
                    *scale = reach / (f32::from(ZERO) * *scale);
                }
                let blocks = transposed.chunks(ROWS_AT_ONCE * depth);
                for (inputs, out) in blocks.zip(d_weights.chunks_mut(ROWS_AT_ONCE * columns)) {
                    let sums = sums.first(out.len());
                    matrix.multiply(inputs, sums);
                    for (sums, out) in sums
                        .chunks_exact(columns)
                        .zip(out.chunks_exact_mut(columns))
                    {
                        for ((out, &sum), scale) in out.iter_mut().zip(sums).zip(&*scales) {
                            *out = f32::from(sum) * scale;
                        }
                    }
                }
            },
        );
    }
}

/// The rows are a multiple of four. Returns the length of the longest column, as a vector.
#[inline(always)]
fn transpose(bytes: &[u8], rows: usize, out: &mut Vec<u8>) -> f32 {
    const LANES: usize = 16;
    let pieces = bytes.as_chunks::<LANES>().0;
    let (blocks, steps) = (pieces.len() / rows, rows / 4);
    out.resize(bytes.len(), 0);
    let mut longest = 0;
    for (block, out) in out
        .as_chunks_mut::<4>()
        .0
        .chunks_exact_mut(LANES * steps)
        .enumerate()
    {
        let mut squares = [0_i32; LANES];
        for step in 0..steps {
            let mut quads = [0_u32; LANES];
            for row in 0..4 {
                let piece = pieces[(4 * step + row) * blocks + block];
                for lane in 0..LANES {
                    quads[lane] |= u32::from(piece[lane]) << (8 * row);
                    squares[lane] += (i32::from(piece[lane]) - i32::from(ZERO)).pow(2);
                }
            }
            for (lane, quad) in quads.into_iter().enumerate() {
                out[lane * steps + step] = quad.to_le_bytes();
            }
        }
        longest = squares.into_iter().fold(longest, i32::max);
    }
    (longest as f32).sqrt()
}
