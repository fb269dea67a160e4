//! From trained floats to the integers that the parser uses.

use ndarray::{Array1, ArrayView1, ArrayView2, Axis, concatenate, s};

use super::lstm::squash;
use super::tensors::{
    ACTIONS, CONTEXTS, EDGE_WEIGHTS, Layer, ROLE_WEIGHTS, SPAN_ROWS, TAG_BIAS, TAG_WEIGHTS, TAGS,
    WORDS,
};
use super::{Examples, Parameters};
use crate::parser::rank::kernels::{COLUMN_STEP, ZERO};
use crate::parser::rank::lexical::{Dense, Network, Raw, Weights, scale};

/// Only their order matters, and this leaves room for scores up to ±48.
const TAG_SCORE: i16 = 672;

// Casts from floats saturate.
fn bytes<'a>(numbers: impl IntoIterator<Item = &'a f32>, one: f32) -> Raw<i8> {
    Raw(numbers
        .into_iter()
        .map(|it| (it * one).round() as i8)
        .collect())
}

fn shorts<'a>(numbers: impl IntoIterator<Item = &'a f32>, one: i16) -> Raw<i16> {
    Raw(numbers
        .into_iter()
        .map(|it| (it * f32::from(one)).round() as i16)
        .collect())
}

/// `one` is what 1 is in the outputs. The columns are padded with zeros.
fn dense(weights: ArrayView2<f32>, bias: Option<ArrayView1<f32>>, one: i16) -> Dense {
    let (inputs, outputs) = weights.dim();
    let mut padded = ndarray::Array2::zeros((inputs, outputs.next_multiple_of(COLUMN_STEP)));
    padded.slice_mut(s![.., ..outputs]).assign(&weights);
    let mut padded_bias = Array1::zeros(padded.ncols());
    if let Some(bias) = bias {
        padded_bias.slice_mut(s![..outputs]).assign(&bias);
    }
    Dense {
        weights: bytes(&padded, f32::from(one) / f32::from(ZERO)),
        bias: shorts(&padded_bias, one),
    }
}

pub(crate) fn quantise(parameters: &Parameters, examples: &Examples) -> Network {
    let shape = parameters.shape;
    let first_inputs = parameters.view(Layer::new(0).input);
    let (from_words, from_tags) = first_inputs.split_at(Axis(0), shape.word);
    let mut recurrent = Vec::new();
    for index in 0..shape.layers {
        let layer = Layer::new(index);
        let both = [
            parameters.view(layer.input),
            parameters.view(layer.recurrent),
        ];
        let stacked =
            concatenate(Axis(0), &both[usize::from(index == 0)..]).expect("the widths are equal");
        for gates in [0..3 * shape.lstm, 3 * shape.lstm..6 * shape.lstm] {
            let bias = parameters.tensors[layer.bias].slice(s![0, gates.clone()]);
            recurrent.push(dense(stacked.slice(s![.., gates]), Some(bias), scale::GATE));
        }
    }
    let classes: Vec<_> = examples.classes.iter().map(|&row| row as usize).collect();
    let actions = &parameters.tensors[ACTIONS];
    let actions = actions.select(Axis(0), &classes) + actions.slice(s![..classes.len(), ..]);
    let tag_gates = parameters
        .view(TAGS)
        .mapv(|sum| squash(sum).0)
        .dot(&from_tags);
    let tag_bias = parameters.tensors[TAG_BIAS].row(0);
    Network::new(Weights {
        shape,
        vocabulary: Raw(examples.vocabulary.clone()),
        words: bytes(parameters.view(WORDS), scale::EMBEDDING.into()),
        word_gates: dense(from_words, None, scale::GATE),
        tag_gates: shorts(&tag_gates, scale::GATE),
        recurrent,
        roles: dense(parameters.view(ROLE_WEIGHTS), None, scale::DECISION),
        tagger: dense(parameters.view(TAG_WEIGHTS), Some(tag_bias), TAG_SCORE),
        contexts: shorts(parameters.view(CONTEXTS), scale::DECISION),
        actions: shorts(&actions, scale::DECISION),
        edges: dense(parameters.view(EDGE_WEIGHTS), None, scale::DECISION),
        judge: shorts(parameters.view(SPAN_ROWS), scale::DECISION),
    })
}
