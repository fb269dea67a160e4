//! A network with one hidden layer, in integers.
//!
//! Its input is a **case**: some features, each of which has a row to add, and some **views** of
//! the encoder's states, which go through a matrix. A model without an encoder has the features alone.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::keys::{Key, Keys};
use crate::parser::rank::kernels::{Aligned, COLUMN_STEP, Matrix, ZERO, prefetch, vectorised};
use crate::parser::rank::lexical::{Dense, Raw};

/// What 1 is in each kind of integer.
pub(crate) mod scale {
    /// The rows of features, and so the hidden sums.
    pub(crate) const ROW: i16 = 64;
    /// What the states add to those sums, which therefore lies between -16 and 16.
    pub(crate) const STATES: i16 = 2_048;
}

const MAX_WIDTH: usize = 1_024;

/// Where a token's two states begin, or a gap's, counted in states from the sentence's blank row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View(u32);

impl View {
    pub(crate) fn token(position: u32) -> Self {
        Self(2 * position + 2)
    }

    /// The gap before the token at this position.
    pub(crate) fn gap(position: u32) -> Self {
        Self(2 * position + 1)
    }

    /// The same view, where so many states of other sentences come first.
    #[cfg(feature = "train")]
    pub(crate) fn shifted(self, states: u32) -> Self {
        Self(self.0 + states)
    }
}

/// The encoder's states of one sentence, between its two blank rows. Empty if there is no encoder.
#[derive(Clone, Copy, Default)]
pub(crate) struct States<'a> {
    pub(crate) bytes: &'a [u8],
    /// Of one direction.
    pub(crate) width: usize,
}

impl<'a> States<'a> {
    #[inline(always)]
    pub(crate) fn at(self, view: View) -> &'a [u8] {
        &self.bytes[view.0 as usize * self.width..][..2 * self.width]
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Classifier {
    pub(crate) features: Keys,
    /// One for each feature.
    pub(crate) rows: Raw<i8>,
    /// Its bias is that of the hidden layer, and is there even if it has no input.
    pub(crate) from_states: Dense,
    pub(crate) scores: Dense,
    #[serde(skip)]
    pub(crate) matrices: OnceLock<[Matrix; 2]>,
}

/// What a classifier works in.
#[derive(Default)]
pub(crate) struct Desk {
    states: Vec<u8>,
    /// For each case that was last projected, what its states add to the hidden layer.
    sums: Aligned,
    hidden: Vec<u8>,
    scores: Aligned,
}

impl Classifier {
    fn width(&self) -> usize {
        self.from_states.bias.0.len()
    }

    /// `inputs` is how many bytes of states a case has.
    pub(super) fn is_valid(&self, inputs: usize, classes: usize) -> bool {
        let width = self.width();
        (1..=MAX_WIDTH).contains(&width)
            && width.is_multiple_of(COLUMN_STEP)
            && classes > 0
            && self.rows.0.len() == self.features.len() * width
            && self.from_states.has_shape(inputs, width)
            && (self.scores).has_shape(width, classes.next_multiple_of(COLUMN_STEP))
    }

    #[inline]
    fn matrices(&self) -> &[Matrix; 2] {
        (self.matrices).get_or_init(|| [&self.from_states, &self.scores].map(Dense::matrix))
    }

    /// Multiplies the views of several cases together, which is faster than one by one.
    #[inline]
    pub(super) fn project(
        &self,
        views: impl IntoIterator<Item = View>,
        states: States,
        desk: &mut Desk,
    ) {
        desk.states.clear();
        (views.into_iter()).for_each(|view| desk.states.extend_from_slice(states.at(view)));
        let inputs = self.from_states.weights.0.len() / self.width();
        if let Some(cases) = desk.states.len().checked_div(inputs) {
            self.matrices()[0].multiply(&desk.states, desk.sums.first(cases * self.width()));
        }
    }

    /// The scores of one of the cases that were last projected. There may be more than classes.
    #[inline]
    pub(super) fn score<'a, const N: usize>(
        &self,
        case: usize,
        features: [Key; N],
        desk: &'a mut Desk,
    ) -> &'a [i16] {
        let (width, mut rows, mut known) = (self.width(), [0; N], 0);
        for feature in features {
            if let Some(row) = self.features.place(feature) {
                prefetch(&self.rows.0[row * width..][..width]);
                (rows[known], known) = (row as u32, known + 1);
            }
        }
        let from_states = match self.from_states.weights.0.is_empty() {
            true => &self.from_states.bias.0[..],
            false => &desk.sums[case * width..][..width],
        };
        desk.hidden.resize(width, 0);
        vectorised(
            #[inline(always)]
            || self.activate(from_states, &rows[..known], &mut desk.hidden),
        );
        let to_scores = &self.matrices()[1];
        let scores = desk.scores.first(to_scores.columns());
        to_scores.multiply(&desk.hidden, scores);
        scores
    }

    /// A unit is its sum, cut off at 0 and at 2. The next matrix takes it for 1 less.
    #[inline(always)]
    fn activate(&self, from_states: &[i16], rows: &[u32], hidden: &mut [u8]) {
        const STEP: i16 = scale::ROW / ZERO as i16;
        let (all_rows, blocks) = (
            self.rows.0.as_chunks::<COLUMN_STEP>().0,
            hidden.len() / COLUMN_STEP,
        );
        let hidden = hidden.as_chunks_mut::<COLUMN_STEP>().0.iter_mut();
        let from_states = from_states.as_chunks::<COLUMN_STEP>().0;
        for (block, (hidden, from_states)) in hidden.zip(from_states).enumerate() {
            let mut sums = *from_states;
            for sum in &mut sums {
                *sum = (*sum >> (scale::STATES / scale::ROW).ilog2()) + STEP / 2;
            }
            for &row in rows {
                for (sum, &weight) in sums
                    .iter_mut()
                    .zip(&all_rows[row as usize * blocks + block])
                {
                    *sum += i16::from(weight);
                }
            }
            for (unit, sum) in hidden.iter_mut().zip(sums) {
                *unit = (sum.clamp(0, 2 * scale::ROW) / STEP) as u8;
            }
        }
    }
}

/// The place of the highest score, and the first of equals.
#[inline]
pub(super) fn best(scores: &[i16]) -> usize {
    let highest = scores.iter().copied().max();
    let place = scores.iter().position(|&it| Some(it) == highest);
    place.unwrap_or(0)
}
