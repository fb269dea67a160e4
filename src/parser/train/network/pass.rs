//! One pass over a few sentences, from their words to the loss and back.

use std::ops::{AddAssign, Range};

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2};
use rand::Rng;

use super::decisions::Decisions;
use super::examples::Example;
use super::lstm::{self, squash};
use super::spans::Spans;
use super::tensors::{Layer, ROLE_WEIGHTS, Rows, SparseRows, TAG_WIDTH, TAGS, WORDS};
use super::{Examples, Gradients, Noise, Parameters, Random, add, dropout, heads};
use crate::parser::rank::kernels::vectorised;
use crate::parser::rank::lexical::features::{UNKNOWN_WORD, WORD_ROWS};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Loss {
    pub(crate) parser: f64,
    /// The tagger's, the judge's and the brackets'.
    pub(crate) others: f64,
    pub(crate) tokens: usize,
}

impl AddAssign for Loss {
    fn add_assign(&mut self, other: Self) {
        self.parser += other.parser;
        self.others += other.others;
        self.tokens += other.tokens;
    }
}

/// What the encoder is shown of the sentences.
#[derive(Default)]
struct Shown {
    sentences: Vec<Range<usize>>,
    /// Each token's row, and its rows in the tables of words and of tags.
    tokens: Vec<(usize, [u32; WORD_ROWS], u32)>,
    /// The rows whose tags are hidden, and those tags.
    hidden_tags: Vec<(usize, u32)>,
    rows: usize,
}

impl Shown {
    fn new(batch: &[&Example], examples: &Examples, noise: &Noise, random: &mut Random) -> Self {
        let mut shown = Self {
            rows: 1,
            ..Self::default()
        };
        let mut happens = |rate: f32| random.random::<f32>() < rate;
        let rates = noise.rates;
        for example in batch {
            let is_untagged = happens(rates.untagged);
            shown
                .sentences
                .push(shown.rows..shown.rows + example.tokens.len());
            for (&(word, tag), row) in example.tokens.iter().zip(shown.rows..) {
                let word = &examples.words[word as usize];
                let mut rows = word.rows;
                if happens(rates.word / (rates.word + word.count as f32)) {
                    rows[0] = UNKNOWN_WORD;
                }
                let hides_tag = is_untagged || happens(rates.tag);
                shown.hidden_tags.extend(hides_tag.then_some((row, tag)));
                shown
                    .tokens
                    .push((row, rows, if hides_tag { 0 } else { tag + 1 }));
            }
            shown.rows += example.tokens.len() + 1;
        }
        shown
    }

    /// The sums of each token's rows, before they are squashed.
    #[inline(always)]
    fn embed(&self, parameters: &Parameters) -> Array2<f32> {
        let mut sums = Array2::zeros((self.rows, parameters.shape.word + TAG_WIDTH));
        for &(row, words, tag) in &self.tokens {
            let (word_sums, tag_sums) = sums.line_mut(row).split_at_mut(parameters.shape.word);
            for word in words {
                add(word_sums, parameters.row(WORDS, word));
            }
            add(tag_sums, parameters.row(TAGS, tag));
        }
        sums
    }
}

/// The same numbers as a row for each gap; see `rank::lexical::encoder`.
fn gaps_of(states: &Array2<f32>) -> ArrayView2<'_, f32> {
    let (rows, width) = states.dim();
    let numbers = states.as_slice().expect("rows are contiguous");
    ArrayView2::from_shape((rows - 1, width), &numbers[width / 2..]).expect("half a row is spare")
}

fn gaps_of_mut(states: &mut Array2<f32>) -> ArrayViewMut2<'_, f32> {
    let (rows, width) = states.dim();
    let numbers = states.as_slice_mut().expect("rows are contiguous");
    ArrayViewMut2::from_shape((rows - 1, width), &mut numbers[width / 2..])
        .expect("half a row is spare")
}

/// Sets `gradients` to those of the loss of the `chosen` sentences.
pub(crate) fn learn(
    parameters: &Parameters,
    examples: &Examples,
    chosen: &[usize],
    noise: &Noise,
    random: &mut Random,
    gradients: &mut Gradients,
) -> Loss {
    let mut batch: Vec<_> = chosen
        .iter()
        .map(|&index| &examples.sentences[index])
        .collect();
    batch.sort_by_key(|example| std::cmp::Reverse(example.tokens.len()));
    gradients.tables.iter_mut().for_each(SparseRows::clear);
    vectorised(
        #[inline(always)]
        || run(parameters, examples, &batch, noise, random, gradients),
    )
}

#[inline(always)]
fn run(
    parameters: &Parameters,
    examples: &Examples,
    batch: &[&Example],
    noise: &Noise,
    random: &mut Random,
    gradients: &mut Gradients,
) -> Loss {
    let shown = Shown::new(batch, examples, noise, random);
    let embedded = shown.embed(parameters);
    let mut states = embedded.mapv(|sum| squash(sum).0);
    let input_masks = noise.input.drop_from(&mut states, random);
    let mut tapes = Vec::new();
    for layer in (0..parameters.shape.layers).map(Layer::new) {
        let tape;
        (states, tape) = lstm::forward(
            parameters,
            layer,
            states,
            &shown.sentences,
            &noise.recurrent,
            random,
        );
        tapes.push((tape, noise.layer.drop_from(&mut states, random)));
    }

    let mut loss = Loss {
        tokens: shown.tokens.len(),
        ..Loss::default()
    };
    let (gaps, weights) = (gaps_of(&states), parameters.view(ROLE_WEIGHTS));
    let [mut roles, mut d_roles] = [(); 2].map(|()| Array2::zeros((gaps.nrows(), weights.ncols())));
    general_mat_mul(1.0, &gaps, &weights, 0.0, &mut roles);
    let mut decisions = Decisions {
        parameters,
        examples,
        noise,
        roles: &roles,
        d_roles: &mut d_roles,
        gradients,
    };
    for (example, rows) in batch.iter().zip(&shown.sentences) {
        loss.parser += f64::from(decisions.learn(example, rows.start - 1, random));
    }
    let mut d_states = Array2::zeros(states.dim());
    let mut d_gaps = gaps_of_mut(&mut d_states);
    general_mat_mul(
        1.0,
        &gaps.t(),
        &d_roles,
        0.0,
        &mut gradients.matrix(ROLE_WEIGHTS),
    );
    general_mat_mul(1.0, &d_roles, &weights.t(), 0.0, &mut d_gaps);
    let labels = batch.iter().flat_map(|example| &example.gaps);
    let brackets = heads::learn_brackets(parameters, gaps, labels, &mut d_gaps, gradients);
    let mut spans = Spans {
        parameters,
        noise,
        gradients,
    };
    let first_gaps = shown.sentences.iter().map(|rows| rows.start - 1);
    let spans = spans.learn(
        batch.iter().copied().zip(first_gaps),
        gaps,
        &mut d_gaps,
        random,
    );
    let tags = heads::learn_tags(
        parameters,
        &states,
        &shown.hidden_tags,
        noise.rates.tagger_weight(),
        &mut d_states,
        gradients,
    );
    loss.others = f64::from(brackets + spans + tags);

    while let Some((tape, masks)) = tapes.pop() {
        dropout::apply(&masks, &mut d_states);
        d_states = lstm::backward(parameters, tape, &d_states, &shown.sentences, gradients);
    }
    dropout::apply(&input_masks, &mut d_states);
    for &(row, words, tag) in &shown.tokens {
        let d_sums = d_states.line_mut(row);
        d_sums
            .iter_mut()
            .zip(embedded.line(row))
            .for_each(|(d, &sum)| *d *= squash(sum).1);
        let (d_word, d_tag) = d_sums.split_at(parameters.shape.word);
        for word in words {
            add(gradients.tables[WORDS].row(word), d_word);
        }
        add(gradients.tables[TAGS].row(tag), d_tag);
    }
    loss
}
