//! The quantised network, as it is stored and as it is laid out for parsing.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::features::{ContextRows, JUDGE_ROWS, ROLES};
use super::stored::Raw;
use crate::parser::lr::Table;
use crate::parser::rank::kernels::{Aligned, COLUMN_STEP, Matrix};

/// What 1 is in each kind of integer.
pub(crate) mod scale {
    /// The rows of words and spellings.
    pub(crate) const EMBEDDING: i16 = 64;
    /// The sums that enter an LSTM cell, which therefore lie between -16 and 16.
    pub(crate) const GATE: i16 = 2_048;
    /// The rows that a decision adds, and the actions' vectors.
    pub(crate) const DECISION: i16 = 1_024;
}

/// A decision's vector is handled in blocks that stay in registers.
pub(super) const BLOCK: usize = 64;
const MAX_WIDTH: usize = 1_024;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shape {
    /// The width of a word's vector.
    pub(crate) word: usize,
    /// The rows that spellings are hashed to.
    pub(crate) buckets: usize,
    /// The width of each direction of each layer.
    pub(crate) lstm: usize,
    pub(crate) layers: usize,
    pub(crate) decision: usize,
    /// The beam that it parses with, unless told otherwise.
    pub(crate) beam: usize,
}

#[cfg(feature = "train")]
impl Shape {
    /// Training also multiplies by the transposed matrices.
    pub(crate) fn is_trainable(self) -> bool {
        self.word.is_multiple_of(COLUMN_STEP)
    }
}

/// A row of weights for each input, and a bias for each output.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Dense {
    pub(crate) weights: Raw<i8>,
    pub(crate) bias: Raw<i16>,
}

/// The three gates of the backward direction always come before those of the forward one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Weights {
    pub(crate) shape: Shape,
    pub(crate) vocabulary: Raw<u32>,
    pub(crate) words: Raw<i8>,
    /// From a word's vector to the gates of the first layer.
    pub(crate) word_gates: Dense,
    /// What no tag, and then each tag, adds to those gates.
    pub(crate) tag_gates: Raw<i16>,
    /// For each layer and direction, from the layer below (if any) and the state before.
    pub(crate) recurrent: Vec<Dense>,
    /// From a gap to a row for each role.
    pub(crate) roles: Dense,
    /// From a token's two states to a score for each tag.
    pub(crate) tagger: Dense,
    pub(crate) contexts: Aligned,
    pub(crate) actions: Aligned,
    /// From a gap to its two rows for the judge.
    pub(crate) edges: Dense,
    pub(crate) judge: Aligned,
}

#[derive(Clone, Debug)]
pub(super) struct Matrices {
    pub(super) word_gates: Matrix,
    pub(super) recurrent: Vec<Matrix>,
    pub(super) roles: Matrix,
    pub(super) tagger: Matrix,
    pub(super) edges: Matrix,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Network {
    pub(crate) weights: Weights,
    #[serde(skip)]
    matrices: OnceLock<Matrices>,
}

impl Dense {
    pub(crate) fn has_shape(&self, inputs: usize, outputs: usize) -> bool {
        self.bias.0.len() == outputs && self.weights.0.len() == inputs * outputs
    }

    pub(crate) fn matrix(&self) -> Matrix {
        Matrix::new(&self.weights.0, &self.bias.0)
    }
}

impl Network {
    #[cfg(feature = "train")]
    pub(crate) fn new(weights: Weights) -> Self {
        let matrices = OnceLock::new();
        Self { weights, matrices }
    }

    #[inline]
    pub(super) fn matrices(&self) -> &Matrices {
        self.matrices.get_or_init(|| Matrices {
            word_gates: self.weights.word_gates.matrix(),
            recurrent: self.weights.recurrent.iter().map(Dense::matrix).collect(),
            roles: self.weights.roles.matrix(),
            tagger: self.weights.tagger.matrix(),
            edges: self.weights.edges.matrix(),
        })
    }

    /// For each token, in the matrices that a greedy search with the tagger uses.
    #[cfg(feature = "cli")]
    pub(crate) fn multiply_adds(&self) -> usize {
        let it = self.matrices();
        let used = it.recurrent.iter().chain([&it.roles, &it.tagger]);
        used.map(Matrix::multiply_adds).sum()
    }

    pub(crate) fn is_valid(&self, tags: usize, table: &Table) -> bool {
        let it = &self.weights;
        let Shape {
            word,
            buckets,
            lstm,
            layers,
            decision,
            beam,
        } = it.shape;
        let widths = [
            (word, 4),
            (lstm, COLUMN_STEP),
            (decision, BLOCK),
            (layers, 1),
            (beam, 1),
        ];
        let is_sane = |(width, step)| (1..=MAX_WIDTH).contains(&width) && width % step == 0;
        let inputs = |index: usize| if index < 2 { lstm } else { 3 * lstm };
        let mut recurrent = it.recurrent.iter().enumerate();
        widths.into_iter().all(is_sane)
            && (1..=it.words.0.len()).contains(&buckets)
            && it.words.0.len() == (1 + it.vocabulary.0.len() + buckets) * word
            && it.word_gates.has_shape(word, 6 * lstm)
            && it.tag_gates.0.len() == (1 + tags) * 6 * lstm
            && it.recurrent.len() == 2 * layers
            && recurrent.all(|(index, dense)| dense.has_shape(inputs(index), 3 * lstm))
            && it.roles.has_shape(2 * lstm, ROLES * decision)
            && it
                .tagger
                .has_shape(2 * lstm, tags.next_multiple_of(COLUMN_STEP))
            && it.contexts.len() == ContextRows::new(&table.units, table.len()).len() * decision
            && it.actions.len() == table.units.actions.len() * decision
            && it.edges.has_shape(2 * lstm, 2 * decision)
            && it.judge.len() == JUDGE_ROWS * decision
    }
}
