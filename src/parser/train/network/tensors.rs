//! The network's parameters, and their gradients.

use ndarray::{Array2, ArrayView2, ArrayViewMut2, s};
use rand::Rng;

use super::heads::GAP_CLASSES;
use super::{Examples, Random};
use crate::parser::rank::lexical::Shape;
use crate::parser::rank::lexical::features::ROLES;
use crate::parser::rank::lexical::judge::JUDGE_ROWS;

pub(super) const TAG_WIDTH: usize = 32;

// The tables, of which a batch touches a few rows.
pub(super) const WORDS: usize = 0;
pub(super) const TAGS: usize = 1;
pub(super) const CONTEXTS: usize = 2;
/// A row for each action, and then one for each class of actions. An action's vector is their sum.
pub(super) const ACTIONS: usize = 3;
pub(super) const TABLES: usize = 4;
// The matrices.
pub(super) const ROLE_WEIGHTS: usize = 4;
pub(super) const GAP_WEIGHTS: usize = 5;
pub(super) const TAG_WEIGHTS: usize = 6;
pub(super) const TAG_BIAS: usize = 7;
pub(super) const EDGE_WEIGHTS: usize = 8;
pub(super) const SPAN_ROWS: usize = 9;

/// Where the tensors of one layer are. Each has the backward direction's gates and then the
/// forward one's.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    pub(super) input: usize,
    pub(super) recurrent: usize,
    pub(super) bias: usize,
}

impl Layer {
    pub(super) fn new(index: usize) -> Self {
        let input = SPAN_ROWS + 1 + 3 * index;
        Self {
            input,
            recurrent: input + 1,
            bias: input + 2,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Parameters {
    pub(super) shape: Shape,
    pub(crate) tensors: Vec<Array2<f32>>,
}

/// A matrix's rows as slices.
pub(super) trait Rows {
    fn line(&self, row: usize) -> &[f32];
    fn line_mut(&mut self, row: usize) -> &mut [f32];
}

impl Rows for Array2<f32> {
    #[inline(always)]
    fn line(&self, row: usize) -> &[f32] {
        self.row(row).to_slice().expect("rows are contiguous")
    }

    #[inline(always)]
    fn line_mut(&mut self, row: usize) -> &mut [f32] {
        self.row_mut(row).into_slice().expect("rows are contiguous")
    }
}

impl Parameters {
    pub(crate) fn new(shape: Shape, examples: &Examples, random: &mut Random) -> Self {
        let Shape {
            word,
            lstm,
            decision,
            ..
        } = shape;
        let mut filled = |rows: usize, columns: usize, deviation: f32| {
            let reach = deviation * 3.0_f32.sqrt();
            Array2::from_shape_simple_fn((rows, columns), || {
                reach * (2.0 * random.random::<f32>() - 1.0)
            })
        };
        let spread = |inputs: usize| (inputs as f32).sqrt().recip();
        let mut tensors = vec![
            filled(1 + examples.vocabulary.len() + shape.buckets, word, 0.05),
            filled(1 + examples.tags, TAG_WIDTH, 0.7),
            filled(examples.rows.len(), decision, 0.05),
            filled(examples.action_rows(), decision, 0.05),
            filled(2 * lstm, ROLES * decision, spread(lstm)),
            filled(2 * lstm, GAP_CLASSES, spread(lstm)),
            filled(2 * lstm, examples.tags, spread(lstm)),
            Array2::zeros((1, examples.tags)),
            filled(2 * lstm, 2 * decision, spread(lstm)),
            filled(JUDGE_ROWS, decision, 0.05),
        ];
        // A state that training never stands in then says nothing, like one that it never met.
        tensors[CONTEXTS]
            .slice_mut(s![examples.rows.first_state_row().., ..])
            .fill(0.0);
        tensors[CONTEXTS].row_mut(0).fill(0.0);
        for layer in 0..shape.layers {
            let inputs = if layer == 0 {
                word + TAG_WIDTH
            } else {
                2 * lstm
            };
            tensors.push(filled(inputs, 6 * lstm, 2.0 * spread(inputs)));
            tensors.push(filled(lstm, 6 * lstm, spread(lstm)));
            // The output gates start mostly open, or little would reach the top of a deep stack.
            let is_output = |column: usize| column / lstm % 3 == 2;
            tensors.push(Array2::from_shape_fn((1, 6 * lstm), |(_, it)| {
                f32::from(u8::from(is_output(it)))
            }));
        }
        Self { shape, tensors }
    }

    pub(super) fn view(&self, tensor: usize) -> ArrayView2<'_, f32> {
        self.tensors[tensor].view()
    }

    #[inline(always)]
    pub(super) fn row(&self, table: usize, row: u32) -> &[f32] {
        self.tensors[table].line(row as usize)
    }
}

/// The gradient of a table, for the rows that were touched.
pub(super) struct SparseRows {
    width: usize,
    /// For each row of the table, one more than its place in `touched`, or 0.
    places: Vec<u32>,
    touched: Vec<u32>,
    values: Vec<f32>,
}

impl SparseRows {
    #[inline(always)]
    pub(super) fn row(&mut self, row: u32) -> &mut [f32] {
        let place = &mut self.places[row as usize];
        if *place == 0 {
            self.touched.push(row);
            self.values.resize(self.values.len() + self.width, 0.0);
            *place = self.touched.len() as u32;
        }
        &mut self.values[(*place as usize - 1) * self.width..][..self.width]
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (u32, &[f32])> {
        self.touched
            .iter()
            .copied()
            .zip(self.values.chunks_exact(self.width))
    }

    pub(super) fn clear(&mut self) {
        self.touched
            .drain(..)
            .for_each(|row| self.places[row as usize] = 0);
        self.values.clear();
    }
}

pub(crate) struct Gradients {
    pub(super) tables: Vec<SparseRows>,
    /// Each is written whole by every pass.
    pub(super) matrices: Vec<Array2<f32>>,
}

impl Gradients {
    pub(crate) fn new(parameters: &Parameters) -> Self {
        let (tables, matrices) = parameters.tensors.split_at(TABLES);
        let sparse = |table: &Array2<f32>| SparseRows {
            width: table.ncols(),
            places: vec![0; table.nrows()],
            touched: Vec::new(),
            values: Vec::new(),
        };
        Self {
            tables: tables.iter().map(sparse).collect(),
            matrices: matrices.iter().map(|it| Array2::zeros(it.dim())).collect(),
        }
    }

    pub(super) fn matrix(&mut self, tensor: usize) -> ArrayViewMut2<'_, f32> {
        self.matrices[tensor - TABLES].view_mut()
    }
}
