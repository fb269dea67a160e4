//! What the encoder is shown of a few sentences: their words and tags, some hidden or recased.

use std::ops::Range;

use ndarray::{Array2, s};
use rand::Rng;

use super::arithmetic::{Random, add};
use super::dropout::Rates;
use super::examples::{Example, Examples};
use super::lstm::squash;
use super::products::{Linear, Scratch};
use super::tensors::{Gradients, Parameters, Rows, TAG_WIDTH, TAGS, VECTOR_WEIGHTS, WORDS};
use crate::parser::rank::lexical::features::{SHAPE_PLACE, UNKNOWN_WORD, WORD_ROWS};

/// Places in `Word::recased_shapes`, each as often as it is to be drawn. Upper case hides the most.
const CASES: [usize; 7] = [0, 0, 0, 0, 1, 1, 2];
/// So often a word that is hidden keeps its given vector, as those that training never sees do.
const KEEPS_VECTOR: f32 = 0.7;

struct ShownToken {
    row: usize,
    /// In the table of words. The first is the word's own, and may be skipped.
    words: [u32; WORD_ROWS],
    skipped: usize,
    tag: u32,
}

pub(super) struct Shown {
    /// The rows of each sentence.
    pub(super) sentences: Vec<Range<usize>>,
    /// The rows whose tags are hidden, and those tags.
    pub(super) hidden_tags: Vec<(usize, u32)>,
    tokens: Vec<ShownToken>,
    /// For each row, the word's given vector.
    vectors: Array2<f32>,
}

impl Shown {
    pub(super) fn new(
        batch: &[&Example],
        examples: &Examples,
        rates: Rates,
        random: &mut Random,
    ) -> Self {
        let given = &examples.vocabulary.vectors;
        let rows = 1 + batch.iter().map(|it| it.tokens.len() + 1).sum::<usize>();
        let mut shown = Self {
            sentences: Vec::new(),
            hidden_tags: Vec::new(),
            tokens: Vec::new(),
            vectors: Array2::zeros((rows, given.ncols())),
        };
        let mut first = 1;
        for example in batch {
            let case = CASES[random.random_range(0..CASES.len())];
            let mut happens = |rate: f32| random.random::<f32>() < rate;
            let (is_untagged, is_recased) = (happens(rates.untagged), happens(rates.recased));
            for (&(word, tag), row) in example.tokens.iter().zip(first..) {
                let word = &examples.words[word as usize];
                let (mut words, mut skipped) = (word.rows, 0);
                if is_recased {
                    words[SHAPE_PLACE] = word.recased_shapes[case];
                }
                if happens(rates.word / (rates.word + word.count as f32)) {
                    let has_vector = given.line(words[0] as usize).iter().any(|&it| it != 0.0);
                    if has_vector && happens(KEEPS_VECTOR) {
                        skipped = 1;
                    } else {
                        words[0] = UNKNOWN_WORD;
                    }
                }
                shown
                    .vectors
                    .line_mut(row)
                    .copy_from_slice(given.line(words[0] as usize));
                let hides_tag = is_untagged || happens(rates.tag);
                shown.hidden_tags.extend(hides_tag.then_some((row, tag)));
                let tag = if hides_tag { 0 } else { tag + 1 };
                shown.tokens.push(ShownToken {
                    row,
                    words,
                    skipped,
                    tag,
                });
            }
            shown.sentences.push(first..first + example.tokens.len());
            first += example.tokens.len() + 1;
        }
        shown
    }

    pub(super) fn tokens(&self) -> usize {
        self.tokens.len()
    }

    /// The sums of each token's rows, before they are squashed.
    #[inline(always)]
    pub(super) fn embed(
        &self,
        parameters: &Parameters,
        from_vectors: &dyn Linear,
        scratch: &mut Scratch,
    ) -> Array2<f32> {
        let (rows, width) = (self.vectors.nrows(), parameters.shape.word);
        let mut sums = Array2::zeros((rows, width + TAG_WIDTH));
        if !self.vectors.is_empty() {
            let mut projected = Array2::zeros((rows, width));
            from_vectors.forward(self.vectors.view(), 1.0, projected.numbers_mut(), scratch);
            sums.slice_mut(s![.., ..width]).assign(&projected);
        }
        for token in &self.tokens {
            let (word_sums, tag_sums) = sums.line_mut(token.row).split_at_mut(width);
            for &word in &token.words[token.skipped..] {
                add(word_sums, parameters.row(WORDS, word));
            }
            add(tag_sums, parameters.row(TAGS, token.tag));
        }
        sums
    }

    /// Goes back through `embed` and the squashing of its `sums`.
    #[inline(always)]
    pub(super) fn learn(
        &self,
        sums: &Array2<f32>,
        mut d_squashed: Array2<f32>,
        from_vectors: &dyn Linear,
        gradients: &mut Gradients,
        scratch: &mut Scratch,
    ) {
        let width = sums.ncols() - TAG_WIDTH;
        for token in &self.tokens {
            let d_sums = d_squashed.line_mut(token.row);
            for (d, &sum) in d_sums.iter_mut().zip(sums.line(token.row)) {
                *d *= squash(sum).1;
            }
            let (d_word, d_tag) = d_sums.split_at(width);
            for &word in &token.words[token.skipped..] {
                add(gradients.tables[WORDS].row(word), d_word);
            }
            add(gradients.tables[TAGS].row(token.tag), d_tag);
        }
        if !self.vectors.is_empty() {
            let (d_words, d_weights) = (
                d_squashed.slice(s![.., ..width]),
                gradients.matrix(VECTOR_WEIGHTS),
            );
            from_vectors.gradient(self.vectors.view(), 1.0, d_words, d_weights, scratch);
        }
    }
}
