//! One pass over a few sentences, from their words to the loss and back.
//!
//! ```text
//! words, tags ─ embed ─ LSTM layers ─┬─ tokens ─ the tagger's loss
//!                                    └─ gaps ─ one product ─┬─ roles ── the parser's loss
//!                                                           ├─ edges ── the judge's loss
//!                                                           └─ labels ─ the brackets' loss
//! ```
//!
//! There is no graph of operations to walk back along. Each loss works out its gradient as soon
//! as it has its value, and adds it to a matrix of the same shape as its input, named `d_` and
//! that input. The layers then go back in reverse order, each from the tape that it made.

use std::ops::AddAssign;

use ndarray::{Array2, ArrayView2};
use rand::{Rng, SeedableRng};

use super::arithmetic::Random;
use super::decisions::{Choices, Decisions};
use super::dropout::{self, Noise};
use super::examples::{Example, Examples};
use super::heads::{Tagger, learn_brackets};
use super::lstm::{self, Stack, squash};
use super::products::{Linear, Scratch};
use super::shown::Shown;
use super::spans::Spans;
use super::tensors::{
    GAP_WEIGHTS, GapColumns, Gradients, Layer, Parameters, Rows, SparseRows, TAG_WEIGHTS,
    VECTOR_WEIGHTS,
};
use crate::parser::lr::Machine;
use crate::parser::rank::kernels::vectorised;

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

/// What one thread keeps from one pass to the next.
pub(crate) struct Desk {
    pub(crate) gradients: Gradients,
    machine: Machine,
    choices: Choices,
    scratch: Scratch,
}

impl Desk {
    pub(crate) fn new(parameters: &Parameters, examples: &Examples) -> Self {
        Self {
            gradients: Gradients::new(parameters),
            machine: Machine::new(examples.table.clone()),
            choices: Choices::default(),
            scratch: Scratch::new(Random::seed_from_u64(0)),
        }
    }
}

/// A token's row has its backward state and then its forward one. A gap is the forward state
/// before it and the backward state after it, so the gaps are the same numbers, half a row on.
fn gaps_of(states: &Array2<f32>) -> ArrayView2<'_, f32> {
    let (rows, width) = states.dim();
    let gaps = ArrayView2::from_shape((rows - 1, width), &states.numbers()[width / 2..]);
    gaps.expect("half a row is spare")
}

/// Sets the desk's gradients to those of the loss of the `chosen` sentences. `matrices` has an
/// entry for each tensor.
pub(crate) fn learn(
    parameters: &Parameters,
    matrices: &[&dyn Linear],
    examples: &Examples,
    chosen: &[usize],
    noise: &Noise,
    random: &mut Random,
    desk: &mut Desk,
) -> Loss {
    let mut batch: Vec<_> = chosen
        .iter()
        .map(|&index| &examples.sentences[index])
        .collect();
    batch.sort_by_key(|example| std::cmp::Reverse(example.tokens.len()));
    desk.gradients.tables.iter_mut().for_each(SparseRows::clear);
    desk.scratch.random = Random::seed_from_u64(random.random());
    let shown = Shown::new(&batch, examples, noise.rates, random);
    let pass = Pass {
        parameters,
        matrices,
        examples,
        batch: &batch,
        shown: &shown,
        noise,
    };
    vectorised(
        #[inline(always)]
        || pass.run(random, desk),
    )
}

#[derive(Clone, Copy)]
struct Pass<'a> {
    parameters: &'a Parameters,
    matrices: &'a [&'a dyn Linear],
    examples: &'a Examples<'a>,
    batch: &'a [&'a Example<'a>],
    shown: &'a Shown,
    noise: &'a Noise,
}

impl Pass<'_> {
    #[inline(always)]
    fn run(self, random: &mut Random, desk: &mut Desk) -> Loss {
        let Self {
            parameters,
            matrices,
            shown,
            noise,
            ..
        } = self;
        let stack = Stack {
            parameters,
            matrices,
            sentences: &shown.sentences,
            dropout: &noise.recurrent,
        };
        let embedded = shown.embed(parameters, matrices[VECTOR_WEIGHTS], &mut desk.scratch);
        let mut states = embedded.mapv(|sum| squash(sum).0);
        let input_masks = noise.input.drop_from(&mut states, random);
        let (mut tapes, mut reach) = (Vec::new(), noise.input.gain);
        for layer in (0..parameters.shape.layers).map(Layer::new) {
            let tape;
            (states, tape) =
                lstm::forward(&stack, layer, (states, reach), random, &mut desk.scratch);
            tapes.push((tape, noise.layer.drop_from(&mut states, random)));
            reach = noise.layer.gain;
        }

        let mut d_states = Array2::zeros(states.dim());
        let mut loss = self.learn_at_gaps(&states, &mut d_states, random, desk);
        let Desk {
            gradients, scratch, ..
        } = desk;
        let tagger = Tagger {
            parameters,
            weights: matrices[TAG_WEIGHTS],
            tags: self.examples.tags,
            reach,
            share: noise.rates.tagger_weight(),
        };
        loss.others += f64::from(tagger.learn(
            &states,
            &shown.hidden_tags,
            &mut d_states,
            gradients,
            scratch,
        ));

        while let Some((tape, masks)) = tapes.pop() {
            dropout::apply(&masks, &mut d_states);
            d_states = lstm::backward(&stack, tape, &d_states, gradients, scratch);
        }
        dropout::apply(&input_masks, &mut d_states);
        shown.learn(
            &embedded,
            d_states,
            matrices[VECTOR_WEIGHTS],
            gradients,
            scratch,
        );
        loss
    }

    /// The three losses that read gaps. It sets `d_states` to their gradient.
    #[inline(always)]
    fn learn_at_gaps(
        self,
        states: &Array2<f32>,
        d_states: &mut Array2<f32>,
        random: &mut Random,
        desk: &mut Desk,
    ) -> Loss {
        let Self {
            parameters,
            examples,
            batch,
            noise,
            ..
        } = self;
        let Desk {
            gradients,
            machine,
            choices,
            scratch,
        } = desk;
        let (gaps, weights) = (gaps_of(states), self.matrices[GAP_WEIGHTS]);
        let labels = GapColumns::new(parameters.shape).labels;
        let [mut projected, mut d_projected] =
            [(); 2].map(|()| Array2::zeros((gaps.nrows(), labels.end)));
        weights.forward(gaps, noise.layer.gain, projected.numbers_mut(), scratch);
        let first_gaps = self.shown.sentences.iter().map(|rows| rows.start - 1);
        let sentences = batch.iter().copied().zip(first_gaps);

        let mut loss = Loss {
            tokens: self.shown.tokens(),
            ..Loss::default()
        };
        let mut decisions = Decisions {
            parameters,
            examples,
            noise,
            roles: &projected,
            d_roles: &mut d_projected,
            gradients,
        };
        for (example, first_gap) in sentences.clone() {
            choices.replay(example.lesson, machine, examples.rows);
            loss.parser += f64::from(decisions.learn(choices, first_gap, random));
        }
        let mut spans = Spans {
            parameters,
            noise,
            gradients,
        };
        loss.others = spans
            .learn(sentences, &projected, &mut d_projected, random)
            .into();
        for (gap, right) in batch.iter().flat_map(|example| &example.gaps).enumerate() {
            let scores = &mut d_projected.line_mut(gap)[labels.clone()];
            scores.copy_from_slice(&projected.line(gap)[labels.clone()]);
            loss.others += f64::from(learn_brackets(scores, right));
        }

        weights.gradient(
            gaps,
            noise.layer.gain,
            d_projected.view(),
            gradients.matrix(GAP_WEIGHTS),
            scratch,
        );
        let d_gaps = &mut d_states.numbers_mut()[parameters.shape.lstm..];
        weights.backward(d_projected.view(), d_gaps, scratch);
        loss
    }
}
