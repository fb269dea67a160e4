//! AdamW for the matrices, along the axes that `rotation` finds. A row of a table has one running
//! size for its gradients and no momentum, so that it costs nothing while it is not touched.

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayViewMut2};
use rayon::prelude::*;

use super::arithmetic::{add, add_scaled, dot};
use super::pruning::{Blocks, prune};
use super::rotation::Rotation;
use super::tensors::{Gradients, Parameters, Rows, SparseRows, TABLES};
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
    /// For each tensor: the running means of the gradient and of its square, and the covariance
    /// and the axes of its rotation. Those that it has no use for are empty.
    pub(crate) moments: Vec<[Vec<f32>; 4]>,
    /// For each matrix.
    pub(crate) blocks: Vec<Blocks>,
    sparsity: f32,
}

impl Optimiser {
    pub(crate) fn new(parameters: &Parameters, sparsity: f32) -> Self {
        let moments = |(index, tensor): (usize, &Array2<f32>)| {
            let zeros = |count| vec![0.0; count];
            if index < TABLES {
                return [zeros(0), zeros(tensor.nrows()), zeros(0), zeros(0)];
            }
            let rotated = parameters.scale(index).map_or(0, |_| tensor.nrows());
            let axes = Array2::eye(rotated).into_iter().collect();
            [
                zeros(tensor.len()),
                zeros(tensor.len()),
                zeros(rotated * rotated),
                axes,
            ]
        };
        let blocks = |tensor| {
            let blocks = Blocks::new(parameters, tensor);
            if sparsity > 0.0 || blocks.has_pruned() {
                blocks
            } else {
                Blocks::default()
            }
        };
        Self {
            blocks: (TABLES..parameters.tensors.len()).map(blocks).collect(),
            sparsity,
            moments: parameters.tensors.iter().enumerate().map(moments).collect(),
        }
    }

    /// The next update takes out the blocks that are due when `done` of the run is over.
    pub(crate) fn prune(&mut self, done: f32) {
        prune(&mut self.blocks, self.sparsity, done);
    }

    /// Takes a step against the sum of the shards' gradients, which are added in their order.
    pub(crate) fn update(
        &mut self,
        parameters: &mut Parameters,
        shards: &mut [&mut Gradients],
        step: usize,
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
        let tables = tables.map(|(index, (table, [_, sizes, ..], sum))| {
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
        let matrices = (
            matrices,
            matrix_moments,
            &mut first.matrices,
            &mut self.blocks,
        )
            .into_par_iter()
            .enumerate();
        let matrices = matrices.map(|(index, (matrix, moments, sum, blocks))| {
            vectorised(
                #[inline(always)]
                || {
                    others
                        .iter()
                        .for_each(|shard| add(sum.numbers_mut(), shard.matrices[index].numbers()));
                    blocks.weigh(matrix, sum);
                    // Otherwise the rotation would pass a pruned block's gradient on to the others.
                    blocks.clear_pruned(sum);
                },
            );
            find_direction(sum, moments, step);
            vectorised(
                #[inline(always)]
                || {
                    for (weight, &direction) in matrix.numbers_mut().iter_mut().zip(sum.numbers()) {
                        let moved = *weight - rate * (direction + decay * *weight);
                        *weight = moved.clamp(-MAX_WEIGHT, MAX_WEIGHT);
                    }
                    blocks.clear_pruned(matrix);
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

/// Turns a matrix's gradient into the direction of its step.
fn find_direction(gradient: &mut Array2<f32>, moments: &mut [Vec<f32>; 4], step: usize) {
    fn shaped(numbers: &mut [f32], rows: usize) -> ArrayViewMut2<'_, f32> {
        let shape = (rows, numbers.len() / rows);
        ArrayViewMut2::from_shape(shape, numbers).expect("the rows are whole")
    }
    let ([means, squares, covariance, axes], rows) = (moments, gradient.nrows());
    if axes.is_empty() {
        return adam(gradient.numbers_mut(), means, squares);
    }
    let mut rotation = Rotation {
        covariance: shaped(covariance, rows),
        axes: shaped(axes, rows),
    };
    rotation.observe(gradient.view(), step, shaped(means, rows));
    let mut along_axes = Array2::zeros(gradient.dim());
    general_mat_mul(1.0, &rotation.axes, gradient, 0.0, &mut along_axes);
    adam(along_axes.numbers_mut(), means, squares);
    general_mat_mul(1.0, &rotation.axes.t(), &along_axes, 0.0, gradient);
}

/// The rate warms up from 0, so the moments need no correction for their start.
fn adam(gradients: &mut [f32], means: &mut [f32], squares: &mut [f32]) {
    vectorised(
        #[inline(always)]
        || {
            for ((gradient, mean), square) in gradients.iter_mut().zip(means).zip(squares) {
                *mean = MOMENTUM * *mean + (1.0 - MOMENTUM) * *gradient;
                *square = MEMORY * *square + (1.0 - MEMORY) * *gradient * *gradient;
                *gradient = *mean / (square.sqrt() + SMALL);
            }
        },
    );
}
