//! Trains a lexical ranker, epoch by epoch.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::checkpoint::{Best, Run};
use super::network::{
    Examples, Gradients, Loss, Noise, Optimiser, Parameters, Random, learn, quantise,
};
use super::recipe::Recipe;
use super::{Progress, Trainer};
use crate::Result;
use crate::rank::lexical::Network;

/// A batch has this many shards, whatever the number of threads, so the sums are always the same.
const SHARDS: usize = 4;

pub(super) struct Epochs<'a> {
    pub(super) trainer: &'a Trainer,
    pub(super) recipe: Recipe,
    pub(super) examples: &'a Examples,
    pub(super) fingerprint: u32,
}

impl Epochs<'_> {
    /// `score` gives a network's F1 on the dev trees, if there are any.
    pub(super) fn run(
        &self,
        score: impl Fn(&Network) -> Option<f64>,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Best> {
        let parameters = Parameters::new(self.recipe.shape, self.examples, &mut self.random(0));
        let mut run = Run {
            fingerprint: self.fingerprint,
            epochs_done: 0,
            best: None,
            optimiser: Optimiser::new(&parameters),
            parameters,
        };
        let checkpoint = self.trainer.checkpoint.as_deref();
        if let Some(path) = checkpoint {
            run.resume(path);
        }
        while run.epochs_done < self.recipe.epochs {
            let mut progress = self.epoch(&mut run, report);
            run.epochs_done += 1;
            let network = quantise(&run.parameters, self.examples);
            let f1 = score(&network);
            if run.best.as_ref().is_none_or(|best| f1 >= best.f1) {
                run.best = Some(Best {
                    epoch: run.epochs_done,
                    f1,
                    network,
                });
            }
            if let Some(path) = checkpoint {
                run.save(path)?;
            }
            (progress.ends_epoch, progress.dev_f1) = (true, f1);
            report(progress);
        }
        if let Some(path) = checkpoint {
            std::fs::remove_file(path).ok();
        }
        Ok(run.best.expect("there is at least one epoch"))
    }

    /// Each epoch has a stream of its own, so that a resumed run draws the same numbers.
    fn random(&self, epoch: usize) -> Random {
        Random::seed_from_u64(self.trainer.seed.rotate_left(32) ^ epoch as u64)
    }

    fn epoch(&self, run: &mut Run, report: &mut dyn FnMut(Progress)) -> Progress {
        let Recipe {
            epochs,
            weight_decay,
            ..
        } = self.recipe;
        let mut random = self.random(run.epochs_done + 1);
        let noise = Noise::new(self.recipe.dropout, &mut random);
        let shards = self.shards(&mut random);
        let mut gradients: Vec<_> = (0..SHARDS)
            .map(|_| Gradients::new(&run.parameters))
            .collect();
        let batches = shards.len().div_ceil(SHARDS);
        let mut loss = Loss::default();
        let mut progress = Progress {
            epoch: run.epochs_done + 1,
            epochs,
            ..Progress::default()
        };
        for (index, batch) in shards.chunks(SHARDS).enumerate() {
            let seeds: Vec<u64> = batch.iter().map(|_| random.random()).collect();
            let gradients = &mut gradients[..batch.len()];
            let losses: Vec<_> = (batch, &mut *gradients, seeds)
                .into_par_iter()
                .map(|(shard, gradients, seed)| {
                    let random = &mut Random::seed_from_u64(seed);
                    learn(
                        &run.parameters,
                        self.examples,
                        shard,
                        &noise,
                        random,
                        gradients,
                    )
                })
                .collect();
            losses.into_iter().for_each(|it| loss += it);
            progress.done =
                (run.epochs_done as f64 + (index as f64 + 0.5) / batches as f64) / epochs as f64;
            let rate = self
                .recipe
                .rate(progress.done as f32, batches.saturating_mul(epochs));
            run.optimiser
                .update(&mut run.parameters, gradients, rate, weight_decay);
            progress.loss = loss.parser / loss.tokens as f64;
            report(progress);
        }
        progress
    }

    /// The sentences in shards, in random order. Those of a shard are of about one length, so that
    /// each step of the LSTM has many rows.
    fn shards(&self, random: &mut Random) -> Vec<Vec<usize>> {
        let lengths = self.examples.lengths().into_iter().enumerate();
        let mut order: Vec<_> = lengths
            .map(|(index, length)| (length * random.random_range(800..1_200), index, length))
            .collect();
        order.sort_unstable();
        let mut shards: Vec<Vec<usize>> = Vec::new();
        let mut tokens = 0;
        for (_, index, length) in order {
            // By each sentence's middle, which keeps the shards, and so the threads, even.
            let shard = (tokens + length / 2) / self.recipe.shard_tokens;
            shards.resize(shard + 1, Vec::new());
            shards[shard].push(index);
            tokens += length;
        }
        shards.retain(|shard| !shard.is_empty());
        shards.shuffle(random);
        shards
    }
}
