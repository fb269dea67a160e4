//! The size and the schedule of each lexical ranker.

use super::network::Rates;
use super::{RankerKind, Trainer, knob};
use crate::rank::lexical::Shape;

/// The schedules suit a treebank of this many tokens. A smaller one gets more epochs.
const USUAL_TOKENS: f64 = 500_000.0;
/// A treebank smaller than this is a toy, and gets a narrow network.
const TOY_TOKENS: usize = 2_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Recipe {
    pub(super) shape: Shape,
    pub(super) dropout: Rates,
    pub(super) epochs: usize,
    /// The tokens in each of a batch's shards.
    pub(super) shard_tokens: usize,
    pub(super) learning_rate: f32,
    pub(super) weight_decay: f32,
}

impl Recipe {
    pub(super) fn new(trainer: &Trainer, tokens: usize, buckets: usize) -> Self {
        let is_fast = trainer.ranker == RankerKind::Fast;
        let (shape, epochs, dropout) = if is_fast {
            (
                Shape {
                    word: 96,
                    buckets,
                    lstm: 64,
                    layers: 2,
                    decision: 64,
                    beam: 1,
                },
                24,
                0.1,
            )
        } else {
            (
                Shape {
                    word: 128,
                    buckets,
                    lstm: 160,
                    layers: 3,
                    decision: 128,
                    beam: 8,
                },
                30,
                0.25,
            )
        };
        let mut shape = if tokens < TOY_TOKENS {
            Shape {
                word: 32,
                lstm: 32,
                decision: 64,
                ..shape
            }
        } else {
            shape
        };
        shape.lstm = trainer.width.unwrap_or(shape.lstm);
        shape.layers = knob("LAYERS", shape.layers as f32) as usize;
        shape.decision = knob("DECISION", shape.decision as f32) as usize;
        shape.word = knob("WORD", shape.word as f32) as usize;
        let dropout = knob("DROP", dropout);
        let more_epochs = (USUAL_TOKENS / tokens as f64).cbrt().clamp(1.0, 4.0);
        Self {
            shape,
            dropout: Rates {
                input: knob("DROP_IN", dropout + 0.1),
                layer: dropout,
                recurrent: knob("DROP_REC", dropout),
                hidden: knob("DROP_HID", dropout),
                word: knob("DROP_WORD", 2.0),
                state: knob("DROP_STATE", 0.1),
                tag: knob("DROP_TAG", 0.03),
                untagged: trainer.untagged.unwrap_or(0.2),
            },
            epochs: trainer
                .epochs
                .unwrap_or((f64::from(epochs) * more_epochs) as usize),
            shard_tokens: (tokens / 400).clamp(8, knob("SHARD", 300.0) as usize),
            learning_rate: knob("LR", 0.004),
            weight_decay: knob("DECAY", 0.03),
        }
    }

    /// The rate rises over the first steps, and then falls in a line to 0.
    pub(super) fn rate(&self, done: f32, steps: usize) -> f32 {
        let warm_up = (100.0 / steps as f32).min(0.1);
        self.learning_rate * (done / warm_up).min((1.0 - done) / (1.0 - warm_up))
    }
}
