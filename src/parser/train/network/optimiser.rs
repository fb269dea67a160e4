//! AdamW for the matrices. A row of a table has one running size for its gradients and no
//! momentum, so that it costs nothing while it is not touched.

use ndarray::Array2;
use rayon::prelude::*;

use super::tensors::{Rows, SparseRows, TABLES};
use super::{Gradients, Parameters, add, add_scaled, dot};
use crate::parser::rank::kernels::vectorised;

const MOMENTUM: f32 = 0.9;
const MEMORY: f32 = 0.99;
/// The losses are sums over about a thousand tokens, so a gradient below this is noise.
const SMALL: f32 = 1e-3;
/// Rows learn more slowly than matrices, since a rare one takes long steps.
const ROW_RATE: f32 = 0.5;
/// The largest weight that the parser's integers hold.
const MAX_WEIGHT: f32 = 127.0 / 64.0;

pub(crate) struct Optimiser {
    /// For each tensor, the running means of the gradient and of its square.
    pub(crate) moments: Vec<[Vec<f32>; 2]>,
}

impl Optimiser {
    pub(crate) fn new(parameters: &Parameters) -> Self {
        let moments = parameters
            .tensors
            .iter()
            .enumerate()
            .map(|(index, tensor)| match index {
                ..TABLES => [Vec::new(), vec![0.0; tensor.nrows()]],
                _ => [vec![0.0; tensor.len()], vec![0.0; tensor.len()]],
            });
        Self {
            moments: moments.collect(),
        }
    }

    /// Takes a step against the sum of the shards' gradients, which are added in their order.
    pub(crate) fn update(
        &mut self,
        parameters: &mut Parameters,
        shards: &mut [Gradients],
        rate: f32,
        decay: f32,
    ) {
        let (first, others) = shards.split_first_mut().expect("a batch has a shard");
        let (tables, matrices) = parameters.tensors.split_at_mut(TABLES);
        let (table_moments, matrix_moments) = self.moments.split_at_mut(TABLES);
        let others = &*others;
        let tables = (tables, table_moments, &mut first.tables)
            .into_par_iter()
            .enumerate();
        let tables = tables.map(|(index, (table, [_, sizes], sum))| {
            vectorised(
                #[inline(always)]
                || {
                    for shard in others {
                        for (row, gradient) in shard.tables[index].rows() {
                            add(sum.row(row), gradient);
                        }
                    }
                    update_rows(table, sizes, sum, rate * ROW_RATE);
                },
            );
        });
        let matrices = (matrices, matrix_moments, &mut first.matrices)
            .into_par_iter()
            .enumerate();
        let matrices = matrices.map(|(index, (matrix, [means, squares], sum))| {
            vectorised(
                #[inline(always)]
                || {
                    let width = matrix.ncols();
                    let moments = means
                        .chunks_exact_mut(width)
                        .zip(squares.chunks_exact_mut(width));
                    for (row, (means, squares)) in moments.enumerate() {
                        for shard in others {
                            add(sum.line_mut(row), shard.matrices[index].line(row));
                        }
                        adam(
                            matrix.line_mut(row),
                            sum.line(row),
                            means,
                            squares,
                            rate,
                            decay,
                        );
                    }
                },
            );
        });
        tables.chain(matrices).with_max_len(1).for_each(drop);
    }
}

#[inline(always)]
fn update_rows(table: &mut Array2<f32>, sizes: &mut [f32], gradients: &SparseRows, rate: f32) {
    for (row, gradient) in gradients.rows() {
        let size = &mut sizes[row as usize];
        *size = MEMORY * *size + (1.0 - MEMORY) * dot(gradient, gradient) / gradient.len() as f32;
        add_scaled(
            table.line_mut(row as usize),
            -rate / (size.sqrt() + SMALL),
            gradient,
        );
    }
}

/// The rate warms up from 0, so the moments need no correction for their start.
#[inline(always)]
fn adam(
    weights: &mut [f32],
    gradient: &[f32],
    means: &mut [f32],
    squares: &mut [f32],
    rate: f32,
    decay: f32,
) {
    for (((weight, &gradient), mean), square) in
        weights.iter_mut().zip(gradient).zip(means).zip(squares)
    {
        *mean = MOMENTUM * *mean + (1.0 - MOMENTUM) * gradient;
        *square = MEMORY * *square + (1.0 - MEMORY) * gradient * gradient;
        let step = *mean / (square.sqrt() + SMALL) + decay * *weight;
        *weight = (*weight - rate * step).clamp(-MAX_WEIGHT, MAX_WEIGHT);
    }
}
