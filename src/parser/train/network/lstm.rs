//! One bidirectional layer, forwards and backwards. `rank::lexical::cell` is its twin in integers.
//!
//! A step takes the sums `f`, `g` and `o` of three gates to a memory and a state:
//!
//! ```text
//! memory = gate(f) · memory before + (1 - gate(f)) · squash(g)
//! state  = gate(o) · memory
//! ```
//!
//! Tying the input gate to the forget gate keeps the memory within ±1, so that it fits the
//! parser's integers and needs no squashing of its own.
//!
//! Each token is a row, and a blank row stands before and after each sentence, so the first step
//! reads zeros like any other. A row has the backward direction's half and then the forward one's.
//! A sentence's steps depend on each other, and one row at a time would leave the kernels waiting
//! for weights. So all sentences take step `t` together. They are sorted longest first, so that
//! those still running are always the first few, and keep their places from step to step.

use std::ops::Range;

use ndarray::{Array2, ArrayView2, s};

use super::arithmetic::{Random, add};
use super::dropout::Masks;
use super::products::{Linear, Scratch};
use super::tensors::{Gradients, Layer, Parameters, Rows};

/// The parser's sums wrap at ±16, so any beyond this are pushed back.
const SAFE_SUM: f32 = 8.0;
const PUSH: f32 = 0.01;

/// The activation and its slope.
#[inline(always)]
pub(super) fn squash(x: f32) -> (f32, f32) {
    let t = (0.5 * x).clamp(-1.0, 1.0);
    (t * (2.0 - t.abs()), 1.0 - t.abs())
}

/// The sum that [`squash`] takes to this activation.
pub(super) fn unsquash(activation: f32) -> f32 {
    (2.0 * (1.0 - (1.0 - activation.abs()).sqrt())).copysign(activation)
}

#[inline(always)]
fn gate(x: f32) -> (f32, f32) {
    let (value, slope) = squash(0.5 * x);
    (0.5 + 0.5 * value, 0.25 * slope)
}

#[inline(always)]
fn push_back(x: f32) -> f32 {
    PUSH * (x - x.clamp(-SAFE_SUM, SAFE_SUM))
}

/// What the backward pass needs of the forward one.
pub(super) struct Tape<'a> {
    layer: Layer,
    inputs: Array2<f32>,
    /// No input is larger.
    reach: f32,
    /// The sums that enter the gates. The backward pass puts their gradient in their place.
    sums: Array2<f32>,
    memory: Array2<f32>,
    /// The state that each step was given.
    previous: Array2<f32>,
    masks: Vec<&'a [f32]>,
}

/// What every layer of one pass shares.
pub(super) struct Stack<'a> {
    pub(super) parameters: &'a Parameters,
    /// For each tensor.
    pub(super) matrices: &'a [&'a dyn Linear],
    /// The rows of each sentence, the longest first.
    pub(super) sentences: &'a [Range<usize>],
    pub(super) dropout: &'a Masks,
}

/// For each sentence that is still running, the row of this step and that of the step before.
#[inline(always)]
fn rows_at(
    sentences: &[Range<usize>],
    direction: usize,
    time: usize,
) -> impl Iterator<Item = (usize, usize)> + Clone {
    let running = sentences.iter().take_while(move |rows| rows.len() > time);
    running.map(move |rows| match direction {
        0 => (rows.end - 1 - time, rows.end - time),
        _ => (rows.start + time, rows.start + time - 1),
    })
}

#[inline(always)]
fn half(matrix: &Array2<f32>, row: usize, direction: usize) -> &[f32] {
    let width = matrix.ncols() / 2;
    &matrix.line(row)[direction * width..][..width]
}

#[inline(always)]
fn half_mut(matrix: &mut Array2<f32>, row: usize, direction: usize) -> &mut [f32] {
    let width = matrix.ncols() / 2;
    &mut matrix.line_mut(row)[direction * width..][..width]
}

/// The loops work on whole blocks, so that the compiler sees no overlap and needs no remainder.
const LANES: usize = 16;

#[inline(always)]
fn block(row: &[f32], start: usize) -> [f32; LANES] {
    row[start..start + LANES]
        .try_into()
        .expect("the slice is one block")
}

#[inline(always)]
fn as_rows(numbers: &[f32], width: usize) -> ArrayView2<'_, f32> {
    ArrayView2::from_shape((numbers.len() / width, width), numbers).expect("the rows are whole")
}

/// Returns the states. No input is beyond `±reach`.
#[inline(always)]
pub(super) fn forward<'a>(
    stack: &Stack<'a>,
    layer: Layer,
    (inputs, reach): (Array2<f32>, f32),
    random: &mut Random,
    scratch: &mut Scratch,
) -> (Array2<f32>, Tape<'a>) {
    let Stack {
        parameters,
        matrices,
        sentences,
        dropout,
    } = *stack;
    let (rows, width) = (inputs.nrows(), parameters.shape.lstm);
    let mut sums = Array2::zeros((rows, 6 * width));
    // What the inputs add depends on no earlier step, so it is one large product.
    matrices[layer.input].forward(inputs.view(), reach, sums.numbers_mut(), scratch);
    let [mut states, mut memory, mut previous] = [(); 3].map(|()| Array2::zeros((rows, 2 * width)));
    let masks: Vec<_> = sentences.iter().map(|_| dropout.draw(random)).collect();
    let (mut given, mut recurrent) = (Vec::new(), vec![0.0; sentences.len() * 3 * width]);
    for direction in 0..2 {
        let weights = matrices[layer.recurrent[direction]];
        let bias = half(&parameters.tensors[layer.bias], 0, direction);
        for time in 0..sentences[0].len() {
            let steps = rows_at(sentences, direction, time);
            given.clear();
            for ((row, before), mask) in steps.clone().zip(&masks) {
                let masked = half_mut(&mut previous, row, direction);
                let state = half(&states, before, direction)
                    .iter()
                    .zip(&mask[direction * width..]);
                masked
                    .iter_mut()
                    .zip(state)
                    .for_each(|(it, (state, mask))| *it = state * mask);
                given.extend_from_slice(masked);
            }
            weights.forward(
                as_rows(&given, width),
                dropout.gain,
                &mut recurrent,
                scratch,
            );
            for ((row, before), recurrent) in steps.zip(recurrent.chunks_exact(3 * width)) {
                let sums = half_mut(&mut sums, row, direction);
                for (sum, (recurrent, bias)) in sums.iter_mut().zip(recurrent.iter().zip(bias)) {
                    *sum += recurrent + bias;
                }
                for start in (0..width).step_by(LANES) {
                    let [forget, candidate, output] = [
                        block(sums, start),
                        block(sums, width + start),
                        block(sums, 2 * width + start),
                    ];
                    let mut cells = block(half(&memory, before, direction), start);
                    let mut out = [0.0; LANES];
                    for lane in 0..LANES {
                        let candidate = squash(candidate[lane]).0;
                        cells[lane] = candidate + gate(forget[lane]).0 * (cells[lane] - candidate);
                        out[lane] = gate(output[lane]).0 * cells[lane];
                    }
                    half_mut(&mut memory, row, direction)[start..][..LANES].copy_from_slice(&cells);
                    half_mut(&mut states, row, direction)[start..][..LANES].copy_from_slice(&out);
                }
            }
        }
    }
    (
        states,
        Tape {
            layer,
            inputs,
            reach,
            sums,
            memory,
            previous,
            masks,
        },
    )
}

/// Returns the gradient of the inputs.
#[inline(always)]
pub(super) fn backward(
    stack: &Stack,
    tape: Tape,
    d_states: &Array2<f32>,
    gradients: &mut Gradients,
    scratch: &mut Scratch,
) -> Array2<f32> {
    let Stack {
        parameters,
        matrices,
        sentences,
        dropout,
    } = *stack;
    let Tape {
        layer,
        mut inputs,
        reach,
        mut sums,
        memory,
        previous,
        masks,
    } = tape;
    let width = parameters.shape.lstm;
    let mut d_step = Vec::new();
    let mut d_bias = Array2::zeros((1, 6 * width));
    for direction in 0..2 {
        let columns = s![.., 3 * width * direction..3 * width * (direction + 1)];
        let weights = matrices[layer.recurrent[direction]];
        let [mut d_given, mut d_memory] = [(); 2].map(|()| vec![0.0; sentences.len() * width]);
        // Before the step at `time` is undone, `d_given` and `d_memory` hold what all later steps
        // ask of its state and its memory. They are still 0 for a sentence that ends here.
        for time in (0..sentences[0].len()).rev() {
            d_step.clear();
            for (sentence, (row, before)) in rows_at(sentences, direction, time).enumerate() {
                let sums = half_mut(&mut sums, row, direction);
                for start in (0..width).step_by(LANES) {
                    let [mut forget, mut candidate, mut output] = [
                        block(sums, start),
                        block(sums, width + start),
                        block(sums, 2 * width + start),
                    ];
                    let cells = block(half(&memory, row, direction), start);
                    let earlier = block(half(&memory, before, direction), start);
                    let from_above = block(half(d_states, row, direction), start);
                    let from_later = block(&d_given, sentence * width + start);
                    let mask = block(masks[sentence], direction * width + start);
                    let mut d_cells = block(&d_memory, sentence * width + start);
                    for lane in 0..LANES {
                        let (kept, kept_slope) = gate(forget[lane]);
                        let (new, new_slope) = squash(candidate[lane]);
                        let (shown, shown_slope) = gate(output[lane]);
                        let d_state = from_above[lane] + mask[lane] * from_later[lane];
                        let d_cell = d_cells[lane] + d_state * shown;
                        forget[lane] =
                            d_cell * (earlier[lane] - new) * kept_slope + push_back(forget[lane]);
                        candidate[lane] =
                            d_cell * (1.0 - kept) * new_slope + push_back(candidate[lane]);
                        output[lane] =
                            d_state * cells[lane] * shown_slope + push_back(output[lane]);
                        d_cells[lane] = d_cell * kept;
                    }
                    d_memory[sentence * width + start..][..LANES].copy_from_slice(&d_cells);
                    for (index, d_sums) in [forget, candidate, output].iter().enumerate() {
                        sums[index * width + start..][..LANES].copy_from_slice(d_sums);
                    }
                }
                add(half_mut(&mut d_bias, 0, direction), sums);
                d_step.extend_from_slice(sums);
            }
            weights.backward(as_rows(&d_step, 3 * width), &mut d_given, scratch);
        }
        let given = previous.slice(s![.., width * direction..width * (direction + 1)]);
        let d_weights = gradients.matrix(layer.recurrent[direction]);
        weights.gradient(given, dropout.gain, sums.slice(columns), d_weights, scratch);
    }
    gradients.matrix(layer.bias).assign(&d_bias);
    // The blank rows have no input, so their sums are still 0.
    let (weights, d_weights) = (matrices[layer.input], gradients.matrix(layer.input));
    weights.gradient(inputs.view(), reach, sums.view(), d_weights, scratch);
    weights.backward(sums.view(), inputs.numbers_mut(), scratch);
    inputs
}
