//! Trains a lexical ranker, epoch by epoch.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::checkpoint::{Best, Learner, Run};
use super::earlier::Earlier;
use super::network::{
    Desk, Examples, Loss, Noise, Optimiser, Parameters, Random, RoundedMatrices, learn,
    pruning_has_ended, quantise,
};
use super::recipe::Recipe;
use super::settings::{Progress, Trainer};
use super::syllabus::Syllabus;
use crate::Result;
use crate::parser::rank::lexical::Network;

/// A batch has this many shards, whatever the number of threads, so the sums are always the same.
const SHARDS: usize = 4;

/// Progress is reported so many times an epoch.
const STRETCHES: usize = 20;

const STEPS_PER_PRUNING: usize = 16;

/// The held-out slice is so small that an early epoch may lead on it by luck. So an epoch's F1
/// there is raised by this many points, times the share of the run that it completes.
const CREDIT_FOR_LATENESS: f64 = 2.0;

/// One network's way through one epoch.
struct Lap<'a> {
    learner: &'a mut Learner,
    random: Random,
    noise: Noise,
    shards: Vec<Vec<usize>>,
    matrices: RoundedMatrices,
    /// One for each shard of a batch.
    desks: Vec<Desk>,
    loss: Loss,
}

pub(super) struct Epochs<'a> {
    pub(super) trainer: &'a Trainer,
    pub(super) recipe: Recipe,
    pub(super) examples: &'a Examples<'a>,
    pub(super) earlier: Option<&'a Earlier<'a>>,
    pub(super) syllabus: &'a Syllabus,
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
            let mut parameters = Parameters::new(self.recipe.shape, self.examples, random);
            if let Some(earlier) = self.earlier {
                parameters.inherit(&earlier.networks[network].weights, earlier, self.examples);
            }
            Learner {
                optimiser: Optimiser::new(&parameters, self.recipe.sparsity),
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
            let mut progress = self.epoch(&mut run, report)?;
            run.epochs_done += 1;
            let quantised = |it: &Learner| quantise(&it.parameters, self.examples);
            let networks: Vec<_> = run.learners.par_iter().map(quantised).collect();
            let f1 = score(&networks);
            if run.best.as_ref().is_none_or(|best| {
                !self.is_pruned_after(best.epoch)
                    || self.merit(f1, run.epochs_done) >= self.merit(best.f1, best.epoch)
            }) {
                run.best = Some(Best {
                    epoch: run.epochs_done,
                    f1,
                    networks,
                });
            }
            self.trainer.go_on()?;
            if let Some(path) = checkpoint {
                run.save(path)?;
            }
            (progress.ends_epoch, progress.dev_f1) = (true, f1);
            report(progress);
        }
        Ok(run.best.expect("there is at least one epoch"))
    }

    fn is_pruned_after(&self, epochs: usize) -> bool {
        let done = self.syllabus.share_before(epochs, self.recipe.epochs);
        self.recipe.sparsity == 0.0 || pruning_has_ended(done as f32)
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

    fn epoch(&self, run: &mut Run, report: &mut dyn FnMut(Progress)) -> Result<Progress> {
        let (before, epochs) = (run.epochs_done, self.recipe.epochs);
        let mut laps: Vec<_> = (run.learners.iter_mut().enumerate())
            .map(|(network, learner)| self.lap(learner, before, self.random(network, before + 1)))
            .collect();
        let mut progress = Progress {
            epoch: before + 1,
            epochs,
            ..Progress::default()
        };
        let [start, end] = [before, before + 1].map(|it| self.syllabus.share_before(it, epochs));
        let done = |share_of_epoch: f64| start + share_of_epoch * (end - start);
        // The networks wait for each other only to report.
        for stretch in 1..=STRETCHES {
            laps.par_iter_mut().try_for_each(|lap| -> Result<()> {
                let batches = lap.shards.len().div_ceil(SHARDS);
                for batch in batches * (stretch - 1) / STRETCHES..batches * stretch / STRETCHES {
                    self.trainer.go_on()?;
                    let done = done((batch as f64 + 0.5) / batches as f64) as f32;
                    let rate = self
                        .recipe
                        .rate(done, (batches as f64 / (end - start)) as usize);
                    if (batches - 1 - batch).is_multiple_of(STEPS_PER_PRUNING) {
                        lap.learner.optimiser.prune(done);
                    }
                    self.step(lap, batch, before * batches + batch, rate);
                }
                Ok(())
            })?;
            let mut loss = Loss::default();
            laps.iter().for_each(|lap| loss += lap.loss);
            progress.done = done(stretch as f64 / STRETCHES as f64);
            progress.loss = loss.parser / loss.tokens.max(1) as f64;
            report(progress);
        }
        Ok(progress)
    }

    fn lap<'a>(&self, learner: &'a mut Learner, epoch: usize, mut random: Random) -> Lap<'a> {
        Lap {
            noise: Noise::new(self.recipe.dropout, &mut random),
            shards: self.shards(epoch, &mut random),
            matrices: RoundedMatrices::default(),
            desks: (0..SHARDS)
                .map(|_| Desk::new(&learner.parameters, self.examples))
                .collect(),
            loss: Loss::default(),
            learner,
            random,
        }
    }

    fn step(&self, lap: &mut Lap, batch: usize, step: usize, rate: f32) {
        let Learner {
            parameters,
            optimiser,
        } = &mut *lap.learner;
        let shards = &lap.shards[batch * SHARDS..lap.shards.len().min((batch + 1) * SHARDS)];
        let seeds: Vec<u64> = shards.iter().map(|_| lap.random.random()).collect();
        let matrices = lap.matrices.of(parameters);
        let desks = &mut lap.desks[..shards.len()];
        let losses: Vec<_> = (shards, &mut *desks, seeds)
            .into_par_iter()
            .with_max_len(1)
            .map(|(shard, desk, seed)| {
                let random = &mut Random::seed_from_u64(seed);
                learn(
                    parameters,
                    &matrices,
                    self.examples,
                    shard,
                    &lap.noise,
                    random,
                    desk,
                )
            })
            .collect();
        losses.into_iter().for_each(|it| lap.loss += it);
        let mut gradients: Vec<_> = desks.iter_mut().map(|it| &mut it.gradients).collect();
        optimiser.update(
            parameters,
            &mut gradients,
            step,
            rate,
            self.recipe.weight_decay,
        );
    }

    /// The sentences in shards, in random order. Those of a shard are of about one length, so that
    /// each step of the LSTM has many rows.
    fn shards(&self, epoch: usize, random: &mut Random) -> Vec<Vec<usize>> {
        let sentences = self.syllabus.sentences(epoch, self.recipe.epochs);
        let lengths = sentences.map(|index| (index, self.syllabus.lengths[index]));
        let mut order: Vec<_> = lengths
            .map(|(index, length)| (length * random.random_range(80_000..120_000), index, length))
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
