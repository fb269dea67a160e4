use ndarray::{Array2, ArrayView2, ArrayViewMut2};
use rand::{Rng, SeedableRng};

use super::products::{Linear, Rounded, Scratch};
use super::tensors::{Gradients, Rows, TABLES};
use super::*;
use crate::parser::extract::Sources;
use crate::parser::rank::lexical::{Shape, scale};
use crate::parser::train::corpus::{Corpus, normalise};
use crate::parser::train::vocabulary::Vocabulary;
use crate::{Profile, Treebank};

/// The products without any rounding.
impl Linear for Array2<f32> {
    fn forward(&self, inputs: ArrayView2<f32>, reach: f32, outputs: &mut [f32], _: &mut Scratch) {
        assert!(inputs.iter().all(|it| it.abs() <= reach));
        outputs
            .iter_mut()
            .zip(&inputs.dot(self))
            .for_each(|(out, it)| *out = *it);
    }

    fn backward(&self, d_outputs: ArrayView2<f32>, d_inputs: &mut [f32], _: &mut Scratch) {
        d_inputs
            .iter_mut()
            .zip(&d_outputs.dot(&self.t()))
            .for_each(|(out, it)| *out = *it);
    }

    fn gradient(
        &self,
        inputs: ArrayView2<f32>,
        reach: f32,
        d_outputs: ArrayView2<f32>,
        mut d_weights: ArrayViewMut2<f32>,
        _: &mut Scratch,
    ) {
        assert!(inputs.iter().all(|it| it.abs() <= reach));
        d_weights.assign(&inputs.t().dot(&d_outputs));
    }
}

fn filled(shape: (usize, usize), reach: f32, random: &mut Random) -> Array2<f32> {
    Array2::from_shape_simple_fn(shape, || random.random_range(-reach..reach))
}

#[test]
fn products_in_bytes_are_near_the_exact_ones_and_nearer_on_average() {
    let random = &mut Random::seed_from_u64(1);
    let (exact, inputs) = (
        filled((64, 96), 0.5, random),
        filled((37, 64), 1.25, random),
    );
    // The gradients of some tokens are far smaller than those of others.
    let d_outputs = filled((37, 96), 1e-3, random) * filled((37, 1), 2.0, random).mapv(f32::exp);
    let mut rounded = Rounded::default();
    rounded.set(&exact, scale::GATE);
    let mut scratch = Scratch::new(random.clone());
    let mut products = |linear: &dyn Linear| {
        let [mut outputs, mut d_inputs, mut d_weights] =
            [(37, 96), (37, 64), (64, 96)].map(Array2::zeros);
        linear.forward(inputs.view(), 1.25, outputs.numbers_mut(), &mut scratch);
        linear.backward(d_outputs.view(), d_inputs.numbers_mut(), &mut scratch);
        linear.gradient(
            inputs.view(),
            1.25,
            d_outputs.view(),
            d_weights.view_mut(),
            &mut scratch,
        );
        [outputs, d_inputs, d_weights]
    };
    let wanted = products(&exact);
    let draws: Vec<_> = (0..20).map(|_| products(&rounded)).collect();
    for (kind, wanted) in wanted.iter().enumerate() {
        let error =
            |found: &Array2<f32>| ((found - wanted).pow2().sum() / wanted.pow2().sum()).sqrt();
        let mean = draws
            .iter()
            .fold(wanted * 0.0, |sum, it| sum + &it[kind] / 20.0);
        assert!(
            error(&draws[0][kind]) < 0.06,
            "{kind}: {}",
            error(&draws[0][kind])
        );
        assert!(error(&mean) < 0.025, "{kind}: {}", error(&mean));
    }
}

fn dense(gradients: &Gradients, parameters: &Parameters, tensor: usize) -> Array2<f32> {
    if tensor >= TABLES {
        return gradients.matrices[tensor - TABLES].clone();
    }
    let mut table = Array2::zeros(parameters.tensors[tensor].dim());
    for (row, gradient) in gradients.tables[tensor].rows() {
        table.line_mut(row as usize).copy_from_slice(gradient);
    }
    table
}

/// With every kind of dropout on, and the same masks in each pass.
#[test]
fn each_tensor_has_the_gradient_that_finite_differences_give() {
    let random = &mut Random::seed_from_u64(1);
    let treebank: Treebank = include_str!("../../../../tests/input/tiny.mrg")
        .parse()
        .unwrap();
    let trees = normalise(treebank.trees(), "tree").unwrap();
    let sources = Sources {
        gold: &trees,
        silver: &[],
    };
    let corpus = Corpus::new(sources, &Profile::penn(), None).unwrap();
    let mut vocabulary = Vocabulary::new(sources, None, None, None);
    vocabulary.vectors = filled((vocabulary.vectors.nrows(), 32), 1.0, random);
    let examples = Examples::new(&corpus, sources, vocabulary);
    let shape = Shape {
        word: 32,
        buckets: examples.vocabulary.buckets,
        lstm: 32,
        layers: 2,
        decision: 64,
        beam: 1,
    };
    let rates = Rates {
        input: 0.2,
        layer: 0.2,
        recurrent: 0.2,
        hidden: 0.2,
        word: 1.0,
        state: 0.2,
        tag: 0.2,
        untagged: 0.3,
        recased: 0.3,
    };
    let noise = Noise::new(rates, random);
    let parameters = Parameters::new(shape, &examples, random);
    let all: Vec<_> = (0..examples.sentences.len()).collect();
    let pass = |parameters: &Parameters| {
        let (mut desk, masks) = (
            Desk::new(parameters, &examples),
            &mut Random::seed_from_u64(2),
        );
        let exact: Vec<_> = parameters
            .tensors
            .iter()
            .map(|it| it as &dyn Linear)
            .collect();
        let loss = learn(
            parameters, &exact, &examples, &all, &noise, masks, &mut desk,
        );
        (loss.parser + loss.others, desk.gradients)
    };
    let (_, gradients) = pass(&parameters);
    for tensor in 0..parameters.tensors.len() {
        let gradient = dense(&gradients, &parameters, tensor);
        // A random direction would cancel to almost nothing, which rounding would then drown.
        let direction = gradient.mapv(|it| it * random.random_range(-0.5..1.5));
        let step = &direction * (0.01 / direction.mapv(|it| it * it).sum().sqrt());
        let loss_after = |sign: f32| {
            let mut moved = parameters.clone();
            moved.tensors[tensor].scaled_add(sign, &step);
            pass(&moved).0
        };
        let measured = (loss_after(1.0) - loss_after(-1.0)) / 2.0;
        let expected = f64::from((&gradient * &step).sum());
        assert!(expected > 1e-3, "tensor {tensor} has no gradient");
        assert!(
            (measured / expected - 1.0).abs() < 0.02,
            "tensor {tensor}: {measured} measured, {expected} expected"
        );
    }
}
