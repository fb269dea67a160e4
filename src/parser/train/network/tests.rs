use ndarray::Array2;
use rand::{Rng, SeedableRng};

use super::tensors::{Rows, TABLES};
use super::*;
use crate::parser::rank::lexical::Shape;
use crate::parser::train::corpus::{Corpus, normalise};
use crate::{Profile, Treebank};

fn examples() -> Examples {
    let treebank: Treebank = include_str!("../../../../tests/input/tiny.mrg")
        .parse()
        .unwrap();
    let trees = normalise(treebank.trees()).unwrap();
    let mut corpus = Corpus::new(&trees, &Profile::penn()).unwrap();
    Examples::new(&mut corpus, &trees)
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
    let (examples, random) = (examples(), &mut Random::seed_from_u64(1));
    let shape = Shape {
        word: 32,
        buckets: examples.buckets,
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
    };
    let noise = Noise::new(rates, random);
    let parameters = Parameters::new(shape, &examples, random);
    let all: Vec<_> = (0..examples.sentences.len()).collect();
    let pass = |parameters: &Parameters| {
        let (mut gradients, masks) = (Gradients::new(parameters), &mut Random::seed_from_u64(2));
        let loss = learn(parameters, &examples, &all, &noise, masks, &mut gradients);
        (loss.parser + loss.others, gradients)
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
