//! Logistic regression over hashed features, which corrects a first guess.

use super::table::{Table, mix};

/// A weight is stored in so many parts of a logit.
const SCALE: f32 = 256.0;
/// How sure the first guess is, in logits. It decides where a treebank has shown nothing.
const GUESS: f32 = 2.0;
const MAX_FEATURES: usize = 60;

/// A question with the answer yes or no.
pub(super) struct Question {
    kind: u64,
    guess: f32,
    features: [u64; MAX_FEATURES],
    count: usize,
}

impl Question {
    /// Questions of different kinds share no weights.
    #[inline]
    pub(super) fn new(kind: u64, guess: bool) -> Self {
        Self {
            kind,
            guess: if guess { GUESS } else { -GUESS },
            features: [0; MAX_FEATURES],
            count: 0,
        }
    }

    /// Adds a conjunction of facts. It is known by its place among the features.
    #[inline]
    pub(super) fn add<const N: usize>(&mut self, facts: [u64; N]) {
        let template = mix(self.kind, self.count as u64);
        self.features[self.count] = facts.into_iter().fold(template, mix);
        self.count += 1;
    }

    fn features(&self) -> &[u64] {
        &self.features[..self.count]
    }

    /// The log of the odds of yes.
    #[inline]
    pub(super) fn odds(&self, weights: &Table) -> f32 {
        let weight = |&feature: &u64| i32::from(weights.get(feature) as i16);
        self.guess + self.features().iter().map(weight).sum::<i32>() as f32 / SCALE
    }
}

/// Learns weights with AdaGrad.
#[cfg(feature = "train")]
#[derive(Default)]
pub(super) struct Learner {
    /// Each weight, and the sum of the squares of its gradients.
    weights: rustc_hash::FxHashMap<u64, (f32, f32)>,
}

#[cfg(feature = "train")]
impl Learner {
    const RATE: f32 = 0.15;
    /// A smaller error teaches nothing, which keeps most features out of the table.
    const LEAST_ERROR: f32 = 0.01;
    const LEAST_WEIGHT: f32 = 0.03;
    /// Only the strongest are kept, which take about half a megabyte.
    const MOST_WEIGHTS: usize = 80_000;

    pub(super) fn learn(&mut self, question: &Question, answer: bool) {
        let known = (question.features().iter()).filter_map(|it| self.weights.get(it));
        let odds = question.guess + known.map(|it| it.0).sum::<f32>();
        let error = f32::from(u8::from(answer)) - 1.0 / (1.0 + (-odds).exp());
        if error.abs() < Self::LEAST_ERROR {
            return;
        }
        for &feature in question.features() {
            let (weight, squares) = self.weights.entry(feature).or_insert((0.0, 1.0));
            *squares += error * error;
            *weight += Self::RATE * error / squares.sqrt();
        }
    }

    pub(super) fn finish(self) -> Table {
        let weights = self.weights.into_iter().map(|(key, it)| (key, it.0));
        let mut kept = Vec::from_iter(weights.filter(|it| it.1.abs() >= Self::LEAST_WEIGHT));
        kept.sort_unstable_by(|a, b| b.1.abs().total_cmp(&a.1.abs()).then(a.0.cmp(&b.0)));
        let kept = kept.into_iter().take(Self::MOST_WEIGHTS);
        Table::new(kept.map(|(key, weight)| (key, (weight * SCALE).round() as i16 as u16)))
    }
}
