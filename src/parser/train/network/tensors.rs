//! The network's parameters, and their gradients.

use std::ops::Range;

use ndarray::{Array2, ArrayView2, ArrayViewMut2, s};
use rand::Rng;

use super::arithmetic::Random;
use super::examples::{Examples, GAP_CLASSES};
use crate::parser::rank::kernels::COLUMN_STEP;
use crate::parser::rank::lexical::features::JUDGE_ROWS;
use crate::parser::rank::lexical::features::ROLES;
use crate::parser::rank::lexical::{Shape, scale};

/// Only the order of the tags' scores matters, and this leaves room for scores up to ±48.
pub(super) const TAG_SCORE: i16 = 672;
pub(super) const TAG_WIDTH: usize = 32;

// The tables, of which a batch touches a few rows.
pub(super) const WORDS: usize = 0;
pub(super) const TAGS: usize = 1;
pub(super) const CONTEXTS: usize = 2;
/// A row for each action, and then one for each class of actions. An action's vector is their sum.
pub(super) const ACTIONS: usize = 3;
pub(super) const TABLES: usize = 4;
// The matrices.
/// From a gap to all that is worked out from it; see [`GapColumns`].
pub(super) const GAP_WEIGHTS: usize = 4;
pub(super) const TAG_WEIGHTS: usize = 5;
pub(super) const TAG_BIAS: usize = 6;
pub(super) const SPAN_ROWS: usize = 7;
/// From a word's given vector to what it adds to the word's own row.
pub(super) const VECTOR_WEIGHTS: usize = 8;

/// The parts of a gap's product with `GAP_WEIGHTS`.
pub(super) struct GapColumns {
    /// A row for each role in a decision.
    pub(super) roles: Range<usize>,
    /// For the judge, a row as a left edge and one as a right edge.
    pub(super) edges: Range<usize>,
    /// The scores of the gap's labels.
    pub(super) labels: Range<usize>,
}

impl GapColumns {
    #[inline(always)]
    pub(super) fn new(shape: Shape) -> Self {
        let (edges, labels) = (ROLES * shape.decision, (ROLES + 2) * shape.decision);
        Self {
            roles: 0..edges,
            edges: edges..labels,
            labels: labels..labels + GAP_CLASSES,
        }
    }
}

/// Where the tensors of one layer are. The backward direction's gates come before the forward one's.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    pub(super) input: usize,
    /// One for each direction.
    pub(super) recurrent: [usize; 2],
    pub(super) bias: usize,
}

impl Layer {
    pub(super) fn new(index: usize) -> Self {
        let input = VECTOR_WEIGHTS + 1 + 4 * index;
        Self {
            input,
            recurrent: [input + 1, input + 2],
            bias: input + 3,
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
    /// All of them, end to end.
    fn numbers(&self) -> &[f32];
    fn numbers_mut(&mut self) -> &mut [f32];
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

    #[inline(always)]
    fn numbers(&self) -> &[f32] {
        self.as_slice().expect("rows are contiguous")
    }

    #[inline(always)]
    fn numbers_mut(&mut self) -> &mut [f32] {
        self.as_slice_mut().expect("rows are contiguous")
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
        let (tags, given) = (
            examples.tags.next_multiple_of(COLUMN_STEP),
            examples.vocabulary.vectors.ncols(),
        );
        let mut tensors = vec![
            filled(
                1 + examples.vocabulary.keys.len() + shape.buckets,
                word,
                0.05,
            ),
            filled(1 + examples.tags, TAG_WIDTH, 0.7),
            filled(examples.rows.len(), decision, 0.05),
            filled(examples.action_rows(), decision, 0.05),
            filled(2 * lstm, GapColumns::new(shape).labels.end, spread(lstm)),
            filled(2 * lstm, tags, spread(lstm)),
            Array2::zeros((1, tags)),
            filled(JUDGE_ROWS, decision, 0.05),
            filled(given, word, spread(given)),
        ];
        // A word that only the given vectors know is never trained, and its own row must add nothing.
        tensors[WORDS]
            .slice_mut(s![1..=examples.vocabulary.keys.len(), ..])
            .fill(0.0);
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
            tensors.extend([(); 2].map(|()| filled(lstm, 3 * lstm, spread(lstm))));
            // The output gates start mostly open, or little would reach the top of a deep stack.
            let is_output = |column: usize| column / lstm % 3 == 2;
            tensors.push(Array2::from_shape_fn((1, 6 * lstm), |(_, it)| {
                f32::from(u8::from(is_output(it)))
            }));
        }
        Self { shape, tensors }
    }

    /// For a matrix that activations are multiplied by, what 1 is in the integer sums.
    pub(super) fn scale(&self, tensor: usize) -> Option<i16> {
        let is_bias = (0..self.shape.layers).any(|it| Layer::new(it).bias == tensor);
        match tensor {
            GAP_WEIGHTS => Some(scale::DECISION),
            TAG_WEIGHTS => Some(TAG_SCORE),
            VECTOR_WEIGHTS.. if !is_bias && !self.tensors[tensor].is_empty() => Some(scale::GATE),
            _ => None,
        }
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
