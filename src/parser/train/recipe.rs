//! The size and the schedule of each lexical ranker. docs/benchmarks.md says why.

use super::network::Rates;
use super::settings::{FAST_DECISION, RankerKind, Trainer};
use super::syllabus::Syllabus;
use crate::parser::rank::lexical::{Network, Shape};

/// The schedules suit a treebank of this many tokens. A smaller one gets more epochs.
const USUAL_TOKENS: f64 = 500_000.0;
/// A treebank smaller than this is a toy, and gets a narrow network.
const TOY_TOKENS: usize = 2_000;
/// By default, training goes through the silver trees at least so many times.
const SILVER_PASSES: usize = 3;
/// A long run has steps to spare, and larger ones spend less of its time in the optimiser.
const LONG_RUN_TOKENS: usize = 20_000_000;

/// A run that goes on from a model has this share of the epochs and of the learning rate.
const FURTHER_SHARE: f32 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(super) struct Recipe {
    pub(super) shape: Shape,
    pub(super) networks: usize,
    pub(super) dropout: Rates,
    pub(super) epochs: usize,
    /// The tokens in each of a batch's shards.
    pub(super) shard_tokens: usize,
    pub(super) learning_rate: f32,
    pub(super) weight_decay: f32,
    pub(super) sparsity: f32,
}

const FAST: Recipe = Recipe {
    shape: Shape {
        word: 96,
        buckets: 0,
        lstm: 64,
        layers: 2,
        decision: FAST_DECISION,
        beam: 1,
    },
    networks: 1,
    dropout: Rates {
        input: 0.2,
        layer: 0.1,
        recurrent: 0.1,
        hidden: 0.1,
        word: 2.0,
        state: 0.1,
        tag: 0.03,
        untagged: 0.2,
        recased: 0.0,
    },
    epochs: 30,
    shard_tokens: 300,
    learning_rate: 0.01,
    weight_decay: 0.06,
    sparsity: 0.0,
};

const ACCURATE: Recipe = Recipe {
    shape: Shape {
        lstm: 128,
        layers: 3,
        decision: 128,
        beam: 4,
        ..FAST.shape
    },
    networks: 2,
    dropout: Rates {
        input: 0.25,
        layer: 0.2,
        recurrent: 0.2,
        hidden: 0.15,
        ..FAST.dropout
    },
    learning_rate: 0.007,
    ..FAST
};

impl Recipe {
    /// `earlier` has the networks that the run goes on from, if any.
    pub(super) fn new(
        trainer: &Trainer,
        syllabus: &Syllabus,
        buckets: usize,
        earlier: &[Network],
    ) -> Self {
        let (tokens, epoch_tokens) = (syllabus.gold_tokens, syllabus.epoch_tokens());
        let mut it = match trainer.kind() {
            RankerKind::Fast => FAST,
            _ => ACCURATE,
        };
        if tokens < TOY_TOKENS {
            (it.shape.word, it.shape.lstm, it.shape.decision) = (32, 32, 64);
        }
        let more_epochs = (USUAL_TOKENS / tokens as f64).cbrt().clamp(1.0, 4.0);
        let usual_epochs =
            it.epochs as f64 * more_epochs * (tokens as f64 / epoch_tokens as f64).sqrt();
        let mut usual_epochs =
            (usual_epochs as usize).max(syllabus.epochs_for_silver(SILVER_PASSES) + 1);
        if let Some(first) = earlier.first() {
            (it.shape, it.networks) = (first.weights.shape, earlier.len());
            usual_epochs = (usual_epochs as f32 * FURTHER_SHARE).ceil() as usize;
            it.learning_rate *= FURTHER_SHARE;
        }
        it.epochs = trainer.epochs.unwrap_or(usual_epochs);
        it.shard_tokens = (epoch_tokens / 400).clamp(8, it.shard_tokens);
        if it.epochs.saturating_mul(epoch_tokens) > LONG_RUN_TOKENS {
            it.shard_tokens *= 2;
        }
        // The more there is to learn from, the less a network can learn it by heart.
        let caution = (tokens as f32 / (tokens + syllabus.silver_tokens) as f32).sqrt();
        let rates = &mut it.dropout;
        for rate in [
            &mut rates.input,
            &mut rates.layer,
            &mut rates.recurrent,
            &mut rates.hidden,
            &mut it.weight_decay,
        ] {
            *rate *= caution;
        }
        it.dropout.recased = trainer.recased.unwrap_or(it.dropout.recased);
        it.sparsity = trainer.sparsity.unwrap_or(it.sparsity);
        it.shape.buckets = buckets;
        it.shape.lstm = trainer.width.unwrap_or(it.shape.lstm);
        it.shape.layers = trainer.layers.unwrap_or(it.shape.layers);
        it.shape.beam = trainer.beam.unwrap_or(it.shape.beam);
        it.networks = trainer.networks.unwrap_or(it.networks);
        it.dropout.untagged = trainer.untagged.unwrap_or(it.dropout.untagged);
        it
    }

    /// The rate rises over the first steps, and then falls in a line to 0.
    pub(super) fn rate(&self, done: f32, steps: usize) -> f32 {
        let warm_up = (100.0 / steps as f32).min(0.1);
        self.learning_rate * (done / warm_up).min((1.0 - done) / (1.0 - warm_up))
    }
}
