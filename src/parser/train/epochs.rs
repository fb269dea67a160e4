//! Trains a lexical ranker, epoch by epoch.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::checkpoint::{Best, Learner, Run};
use super::network::{
    Examples, Gradients, Loss, Noise, Optimiser, Parameters, Random, learn, quantise,
};
use super::recipe::Recipe;
use super::{Progress, Trainer};
use crate::Result;
use crate::parser::rank::lexical::Network;

/// A batch has this many shards, whatever the number of threads, so the sums are always the same.
const SHARDS: usize = 4;

/// Progress is reported so many times an epoch.
const STRETCHES: usize = 20;

/// The held-out slice is so small that an early epoch may lead on it by luck. So an epoch's F1
/// there is raised by this many points, times the share of the run that it completes.
const CREDIT_FOR_LATENESS: f64 = 2.0;

/// One network's way through one epoch.
struct Lap<'a> {
    learner: &'a mut Learner,
    random: Random,
    noise: Noise,
    shards: Vec<Vec<usize>>,
    gradients: Vec<Gradients>,
    loss: Loss,
}

pub(super) struct Epochs<'a> {
    pub(super) trainer: &'a Trainer,
    pub(super) recipe: Recipe,
    pub(super) examples: &'a Examples,
    pub(super) fingerprint: u32,
}

impl Epochs<'_> {
    /// `score` gives the networks' F1 on the dev trees, if there are any.
    pub(super) fn run(
        &self,
        score: impl Fn(&[Network]) -> Option<f64>,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Best> {
        let learner = |network| {
            let random = &mut self.random(network, 0);
            let parameters = Parameters::new(self.recipe.shape, self.examples, random);
            Learner {
                optimiser: Optimiser::new(&parameters),
                parameters,
            }
        };
        let mut run = Run {
            fingerprint: self.fingerprint,
            epochs_done: 0,
            best: None,
            learners: (0..self.recipe.networks).map(learner).collect(),
        };
        let checkpoint = self.trainer.checkpoint.as_deref();
        if let Some(path) = checkpoint {
            run.resume(path);
        }
        while run.epochs_done < self.recipe.epochs {
            let mut progress = self.epoch(&mut run, report);
            run.epochs_done += 1;
            let quantised = |it: &Learner| quantise(&it.parameters, self.examples);
            let networks: Vec<_> = run.learners.par_iter().map(quantised).collect();
            let f1 = score(&networks);
            if run.best.as_ref().is_none_or(|best| {
                self.merit(f1, run.epochs_done) >= self.merit(best.f1, best.epoch)
            }) {
                run.best = Some(Best {
                    epoch: run.epochs_done,
                    f1,
                    networks,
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

    fn merit(&self, f1: Option<f64>, epoch: usize) -> Option<f64> {
        let credit = if self.trainer.dev.is_none() {
            CREDIT_FOR_LATENESS
        } else {
            0.0
        };
        f1.map(|f1| f1 + credit * epoch as f64 / self.recipe.epochs as f64)
    }

    /// Each epoch has a stream of its own, so that a resumed run draws the same numbers.
    fn random(&self, network: usize, epoch: usize) -> Random {
        let stream = (network as u64) << 24 | epoch as u64;
        Random::seed_from_u64(self.trainer.seed.rotate_left(32) ^ stream)
    }

    fn epoch(&self, run: &mut Run, report: &mut dyn FnMut(Progress)) -> Progress {
        let (before, epochs) = (run.epochs_done, self.recipe.epochs);
        let mut laps: Vec<_> = (run.learners.iter_mut().enumerate())
            .map(|(network, learner)| self.lap(learner, self.random(network, before + 1)))
            .collect();
        let mut progress = Progress {
            epoch: before + 1,
            epochs,
            ..Progress::default()
        };
        // The networks wait for each other only to report.
        for stretch in 1..=STRETCHES {
            laps.par_iter_mut().for_each(|lap| {
                let batches = lap.shards.len().div_ceil(SHARDS);
                for batch in batches * (stretch - 1) / STRETCHES..batches * stretch / STRETCHES {
                    let done =
                        (before as f32 + (batch as f32 + 0.5) / batches as f32) / epochs as f32;
                    self.step(
                        lap,
                        batch,
                        self.recipe.rate(done, batches.saturating_mul(epochs)),
                    );
                }
            });
            let mut loss = Loss::default();
            laps.iter().for_each(|lap| loss += lap.loss);
            progress.done = (before as f64 + stretch as f64 / STRETCHES as f64) / epochs as f64;
            progress.loss = loss.parser / loss.tokens.max(1) as f64;
            report(progress);
        }
        progress
    }

    fn lap<'a>(&self, learner: &'a mut Learner, mut random: Random) -> Lap<'a> {
        Lap {
            noise: Noise::new(self.recipe.dropout, &mut random),
            shards: self.shards(&mut random),
            gradients: (0..SHARDS)
                .map(|_| Gradients::new(&learner.parameters))
                .collect(),
            loss: Loss::default(),
            learner,
            random,
        }
    }

    fn step(&self, lap: &mut Lap, batch: usize, rate: f32) {
        let Learner {
            parameters,
            optimiser,
        } = &mut *lap.learner;
        let shards = &lap.shards[batch * SHARDS..lap.shards.len().min((batch + 1) * SHARDS)];
        let seeds: Vec<u64> = shards.iter().map(|_| lap.random.random()).collect();
        let gradients = &mut lap.gradients[..shards.len()];
        let losses: Vec<_> = (shards, &mut *gradients, seeds)
            .into_par_iter()
            .map(|(shard, gradients, seed)| {
                let random = &mut Random::seed_from_u64(seed);
                learn(
                    parameters,
                    self.examples,
                    shard,
                    &lap.noise,
                    random,
                    gradients,
                )
            })
            .collect();
        losses.into_iter().for_each(|it| lap.loss += it);
        optimiser.update(parameters, gradients, rate, self.recipe.weight_decay);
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
