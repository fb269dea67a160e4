//! Dropout. A mask is a stretch of one long random row, which costs one random number.

use ndarray::Array2;
use rand::Rng;

use super::arithmetic::Random;
use super::tensors::Rows;

const STRETCHES: usize = 4_096;
const WIDEST: usize = 2_048;

/// How much of each thing training hides from the network.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rates {
    pub(crate) input: f32,
    /// Of each layer's output.
    pub(crate) layer: f32,
    /// Of the state that a cell passes to the next, with one mask for a whole sentence.
    pub(crate) recurrent: f32,
    pub(crate) hidden: f32,
    /// A word seen `n` times is unknown with probability `word / (word + n)`.
    pub(crate) word: f32,
    pub(crate) state: f32,
    /// Of single tags.
    pub(crate) tag: f32,
    /// The share of sentences without any tags. The tagger learns from these.
    pub(crate) untagged: f32,
    /// The share of sentences in lower, upper or title case.
    pub(crate) recased: f32,
}

impl Rates {
    /// Of the tagger's loss beside the parser's. It matters more in a model for untagged text.
    pub(super) fn tagger_weight(self) -> f32 {
        (4.0 * self.untagged).max(1.0)
    }
}

pub(super) struct Masks {
    row: Vec<f32>,
    /// What is kept is multiplied by this, so that the mean stays as it was.
    pub(super) gain: f32,
}

impl Masks {
    fn new(rate: f32, random: &mut Random) -> Self {
        let dropped = (rate * (STRETCHES + WIDEST) as f32) as usize;
        let gain = 1.0 / (1.0 - rate);
        let mut row = vec![gain; STRETCHES + WIDEST];
        row[..dropped].fill(0.0);
        rand::seq::SliceRandom::shuffle(&mut row[..], random);
        Self { row, gain }
    }

    /// A mask that is long enough for any row.
    #[inline(always)]
    pub(super) fn draw(&self, random: &mut Random) -> &[f32] {
        &self.row[random.random::<u32>() as usize % STRETCHES..]
    }

    /// Drops from each row. The same masks are to be applied to its gradient.
    #[inline(always)]
    pub(super) fn drop_from(&self, matrix: &mut Array2<f32>, random: &mut Random) -> Vec<&[f32]> {
        let masks: Vec<_> = (0..matrix.nrows()).map(|_| self.draw(random)).collect();
        apply(&masks, matrix);
        masks
    }
}

#[inline(always)]
pub(super) fn apply(masks: &[&[f32]], matrix: &mut Array2<f32>) {
    for (row, mask) in masks.iter().enumerate() {
        matrix
            .line_mut(row)
            .iter_mut()
            .zip(*mask)
            .for_each(|(it, mask)| *it *= mask);
    }
}

pub(crate) struct Noise {
    pub(super) rates: Rates,
    pub(super) input: Masks,
    pub(super) layer: Masks,
    pub(super) recurrent: Masks,
    pub(super) hidden: Masks,
}

impl Noise {
    pub(crate) fn new(rates: Rates, random: &mut Random) -> Self {
        Self {
            rates,
            input: Masks::new(rates.input, random),
            layer: Masks::new(rates.layer, random),
            recurrent: Masks::new(rates.recurrent, random),
            hidden: Masks::new(rates.hidden, random),
        }
    }
}
