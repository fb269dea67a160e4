//! Takes out the blocks of weights that matter least, a few at a time, while the rest make up for them.
//!
//! A block is what one step of a kernel multiplies by, and the kernels skip a block of zeros. Its
//! worth is the mean square of what the loss would change by, to first order, if it were gone
//! (Molchanov and others, 2019). Unlike the size of its weights, that can be compared across layers.

use ndarray::Array2;

use super::arithmetic::dot;
use super::tensors::{GAP_WEIGHTS, GapColumns, Layer, Parameters, Rows};
use crate::parser::rank::kernels::{PANEL, QUAD};

/// The shares of a run at which pruning begins and ends.
const BEGINS: f32 = 0.1;
const ENDS: f32 = 0.65;
const MEMORY: f32 = 0.995;
/// The worth of a block that has been taken out.
const PRUNED: f32 = -1.0;

/// The worth of each block in the first `panels` panels of one matrix, row by row.
#[derive(Default)]
pub(crate) struct Blocks {
    panels: usize,
    pub(crate) worths: Vec<f32>,
}

impl Blocks {
    /// It is empty unless the greedy parser multiplies by the tensor for every token.
    pub(super) fn new(parameters: &Parameters, tensor: usize) -> Self {
        let (rows, all) = parameters.tensors[tensor].dim();
        let is_in_layer = |index| {
            let layer = Layer::new(index);
            layer.recurrent.contains(&tensor) || index > 0 && layer.input == tensor
        };
        let columns = match tensor {
            GAP_WEIGHTS => GapColumns::new(parameters.shape).roles.end,
            _ if (0..parameters.shape.layers).any(is_in_layer) => all,
            _ => 0,
        };
        let (panels, numbers) = (columns / PANEL, parameters.tensors[tensor].numbers());
        // What an earlier run has pruned stays out.
        let worth = |block| {
            let mut weights = starts(block, panels, all).flat_map(|at| &numbers[at..at + PANEL]);
            if weights.all(|&it| it == 0.0) {
                PRUNED
            } else {
                0.0
            }
        };
        Self {
            panels,
            worths: (0..rows / QUAD * panels).map(worth).collect(),
        }
    }

    pub(super) fn has_pruned(&self) -> bool {
        self.worths.contains(&PRUNED)
    }

    #[inline(always)]
    pub(super) fn weigh(&mut self, weights: &Array2<f32>, gradient: &Array2<f32>) {
        for (index, worth) in self.worths.iter_mut().enumerate() {
            if *worth != PRUNED {
                let changes = starts(index, self.panels, weights.ncols()).map(|start| {
                    let piece = start..start + PANEL;
                    dot(
                        &weights.numbers()[piece.clone()],
                        &gradient.numbers()[piece],
                    )
                });
                *worth = MEMORY * *worth + changes.sum::<f32>().powi(2);
            }
        }
    }

    #[inline(always)]
    pub(super) fn clear_pruned(&self, matrix: &mut Array2<f32>) {
        let columns = matrix.ncols();
        for (index, _) in (self.worths.iter().enumerate()).filter(|it| *it.1 == PRUNED) {
            for start in starts(index, self.panels, columns) {
                matrix.numbers_mut()[start..start + PANEL].fill(0.0);
            }
        }
    }
}

/// Where each row of a block begins among the numbers of its matrix.
#[inline(always)]
fn starts(block: usize, panels: usize, columns: usize) -> impl Iterator<Item = usize> {
    let first = block / panels * QUAD * columns + block % panels * PANEL;
    (0..QUAD).map(move |row| first + row * columns)
}

pub(crate) fn has_ended(done: f32) -> bool {
    done >= ENDS
}

/// Brings the pruned share to what is due when `done` of the run is over. It rises fastest at
/// first, while there is much to spare (Zhu and Gupta, 2017).
pub(super) fn prune(matrices: &mut [Blocks], sparsity: f32, done: f32) {
    let left = ((ENDS - done) / (ENDS - BEGINS)).clamp(0.0, 1.0);
    let mut worths: Vec<_> = matrices.iter_mut().flat_map(|it| &mut it.worths).collect();
    let count = (sparsity * (1.0 - left.powi(3)) * worths.len() as f32) as usize;
    worths.sort_by(|one, other| one.total_cmp(other));
    worths.into_iter().take(count).for_each(|it| *it = PRUNED);
}
