//! Trains a [`Classifier`] in floats, on one thread, and rounds it to integers.

use std::cmp::Reverse;
use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{Array1, Array2, Axis, Dimension, Zip};
use rand::seq::SliceRandom;
use rand::{Rng, RngCore, SeedableRng};
use rustc_hash::FxHashMap;

use super::scores::{choose_one, rounded_scores};
use crate::Result;
use crate::parser::annotate::classifier::{Classifier, States, View, scale};
use crate::parser::annotate::keys::Key;
use crate::parser::rank::kernels::{ZERO, vectorised};
use crate::parser::rank::lexical::Dense;
use crate::parser::train::network::{Random, add_scaled, cross_entropy};
use crate::parser::train::settings::Trainer;

const RATE: f32 = 0.0015;
const ROW_RATE: f32 = 0.05;
const DECAY: f32 = 0.05;
const FEATURE_DROPOUT: f32 = 0.2;
const VIEW_DROPOUT: f32 = 0.1;
const UNIT_DROPOUT: f32 = 0.1;
const BATCH: usize = 128;
/// A small treebank gets smaller batches, so that an epoch still has so many steps.
const LEAST_STEPS: usize = 40;
const UNKNOWN: Key = Key::MAX;

/// One decision: a case with a score for each class, or several cases of which one is chosen.
struct Lesson {
    cases: Range<u32>,
    /// Which of all those scores should be the highest.
    right: u16,
    /// It is learned from in one of so many epochs.
    period: u8,
}

#[derive(Default)]
pub(super) struct Lessons {
    lessons: Vec<Lesson>,
    cases: u32,
    features: Vec<Key>,
    views: Vec<View>,
    /// If there are several classes, to choose a case is to give it alone one of those marked here.
    pub(super) chosen_classes: Vec<bool>,
}

/// The size of a classifier.
pub(super) struct Plan {
    pub(super) width: usize,
    pub(super) rows: usize,
    pub(super) classes: usize,
    pub(super) epochs: usize,
    /// How much is taken off the score of the first class, which is to add nothing.
    pub(super) eagerness: f32,
}

impl Lessons {
    /// The sentence's states begin at `origin` among those of all the sentences.
    pub(super) fn add<const F: usize, const V: usize>(
        &mut self,
        cases: impl IntoIterator<Item = ([Key; F], [View; V])>,
        right: usize,
        (origin, period): (u32, u8),
    ) {
        let first = self.cases;
        for (features, views) in cases {
            self.features.extend(features);
            self.views.extend(views.map(|it| it.shifted(origin)));
            self.cases += 1;
        }
        let (cases, right) = (first..self.cases, right as u16);
        self.lessons.push(Lesson {
            cases,
            right,
            period,
        });
    }

    /// Keeps the commonest features, and puts each one's row in its place.
    fn number_features(&mut self, most: usize) -> Vec<Key> {
        let mut counts: FxHashMap<Key, u32> = FxHashMap::default();
        for &feature in &self.features {
            *counts.entry(feature).or_default() += 1;
        }
        let mut counts: Vec<_> = counts.into_iter().filter(|it| it.1 > 1).collect();
        counts.sort_unstable_by_key(|&(feature, count)| (Reverse(count), feature));
        let kept: Vec<_> = counts.into_iter().take(most).map(|it| it.0).collect();
        let rows: FxHashMap<_, _> = kept.iter().copied().zip(0..).collect();
        for feature in &mut self.features {
            *feature = rows.get(feature).copied().unwrap_or(UNKNOWN);
        }
        kept
    }

    fn of_case<T>(all: &[T], cases: u32, case: u32) -> &[T] {
        let each = all.len() / cases as usize;
        &all[case as usize * each..][..each]
    }

    /// `views` is how many a case has, which the lessons cannot tell if there are none.
    pub(super) fn learn(
        mut self,
        plan: Plan,
        views: usize,
        states: States,
        trainer: &Trainer,
    ) -> Result<Classifier> {
        let features = self.number_features(plan.rows);
        let mut random = Random::seed_from_u64(trainer.seed);
        let mut network =
            Network::new(&plan, features.len(), views * 2 * states.width, &mut random);
        for epoch in 0..plan.epochs {
            let is_due =
                |(at, it): &(usize, &Lesson)| (at + epoch).is_multiple_of(it.period.into());
            let mut due: Vec<_> = self
                .lessons
                .iter()
                .enumerate()
                .filter(is_due)
                .map(|it| it.1)
                .collect();
            due.shuffle(&mut random);
            let batches = due.chunks((due.len() / LEAST_STEPS).clamp(1, BATCH));
            let steps = batches.len() as f32;
            for (step, batch) in batches.enumerate() {
                trainer.go_on()?;
                let left = 1.0 - (epoch as f32 + step as f32 / steps) / plan.epochs as f32;
                vectorised(
                    #[inline(always)]
                    || network.step(&self, batch, states, left, &mut random),
                );
            }
        }
        network.score_bias.values[0] -= plan.eagerness;
        Ok(network.rounded(features))
    }
}

/// Weights with their gradient, and Adam's two averages of it.
struct Weights<D: Dimension> {
    values: ndarray::Array<f32, D>,
    gradient: ndarray::Array<f32, D>,
    mean: ndarray::Array<f32, D>,
    square: ndarray::Array<f32, D>,
}

impl<D: Dimension> Weights<D> {
    fn new(values: ndarray::Array<f32, D>) -> Self {
        let zeros = || ndarray::Array::zeros(values.raw_dim());
        Self {
            gradient: zeros(),
            mean: zeros(),
            square: zeros(),
            values,
        }
    }

    #[inline(always)]
    fn update(&mut self, rate: f32, kept: f32) {
        let all = Zip::from(&mut self.values)
            .and(&self.gradient)
            .and(&mut self.mean)
            .and(&mut self.square);
        all.for_each(|value, &gradient, mean, square| {
            // The constants keep the averages of a dead unit from becoming subnormal, which is slow.
            *mean = 0.9 * *mean + 0.1 * gradient + 1e-20;
            *square = 0.995 * *square + 0.005 * gradient * gradient + 1e-12;
            *value = kept * *value - rate * *mean / square.sqrt();
        });
    }
}

struct Network {
    rows: Array2<f32>,
    /// AdaGrad's sum of squares, one for each row.
    row_squares: Vec<f32>,
    from_states: Weights<ndarray::Ix2>,
    hidden_bias: Weights<ndarray::Ix1>,
    scores: Weights<ndarray::Ix2>,
    score_bias: Weights<ndarray::Ix1>,
    steps: i32,
}

impl Network {
    fn new(plan: &Plan, rows: usize, inputs: usize, random: &mut Random) -> Self {
        let mut drawn = |shape: (usize, usize), size: f32| {
            Weights::new(Array2::from_shape_simple_fn(shape, || {
                random.random_range(-size..size)
            }))
        };
        Self {
            rows: Array2::zeros((rows, plan.width)),
            row_squares: vec![1e-3; rows],
            from_states: drawn((inputs, plan.width), 0.03),
            hidden_bias: Weights::new(Array1::from_elem(plan.width, 0.2)),
            scores: drawn((plan.width, plan.classes), 0.25),
            score_bias: Weights::new(Array1::zeros(plan.classes)),
            steps: 0,
        }
    }

    /// `left` is the share of the run that is still to come, and the rates fall with it.
    #[inline(always)]
    fn step(
        &mut self,
        all: &Lessons,
        batch: &[&Lesson],
        states: States,
        left: f32,
        random: &mut Random,
    ) {
        let cases: Vec<_> = batch.iter().flat_map(|it| it.cases.clone()).collect();
        let mut inputs = Array2::zeros((cases.len(), self.from_states.values.nrows()));
        let numbers = inputs.as_slice_mut().expect("it is in standard order");
        let views = cases
            .iter()
            .flat_map(|&case| Lessons::of_case(&all.views, all.cases, case));
        for (numbers, &view) in numbers.chunks_exact_mut(2 * states.width.max(1)).zip(views) {
            if random.random::<f32>() >= VIEW_DROPOUT {
                show(states.at(view), 1.0 / (1.0 - VIEW_DROPOUT), numbers, random);
            }
        }
        let mut hidden = inputs.dot(&self.from_states.values) + &self.hidden_bias.values;
        let (width, boost) = (hidden.ncols(), 1.0 / (1.0 - FEATURE_DROPOUT));
        let sums = hidden.as_slice_mut().expect("it is in standard order");
        let rows = self.rows.as_slice_mut().expect("it is in standard order");
        let mut shown = Vec::new();
        for (at, &case) in cases.iter().enumerate() {
            for &row in Lessons::of_case(&all.features, all.cases, case) {
                if row != UNKNOWN && random.random::<f32>() >= FEATURE_DROPOUT {
                    let own = &rows[row as usize * width..][..width];
                    add_scaled(&mut sums[at * width..][..width], boost, own);
                    shown.push((at, row as usize));
                }
            }
        }
        let kept = Array2::from_shape_simple_fn(hidden.dim(), || {
            if random.random::<f32>() < UNIT_DROPOUT {
                0.0
            } else {
                1.0 / (1.0 - UNIT_DROPOUT)
            }
        });
        let units = hidden.mapv(|sum| sum.clamp(0.0, 2.0)) * &kept;

        let mut errors = units.dot(&self.scores.values) + &self.score_bias.values;
        let classes = errors.ncols();
        let mut unread = errors.as_slice_mut().expect("it is in standard order");
        for lesson in batch {
            let scores = unread.split_off_mut(..lesson.cases.len() * classes);
            let (scores, right) = (
                scores.expect("each case has its scores"),
                lesson.right.into(),
            );
            if classes > 1 && lesson.cases.len() > 1 {
                choose_one(scores, right, &all.chosen_classes);
            } else {
                cross_entropy(scores, right);
            }
        }

        let mut blame = errors.dot(&self.scores.values.t()) * &kept;
        blame.zip_mut_with(&hidden, |blame, sum| {
            *blame *= f32::from((0.0..2.0).contains(sum))
        });
        general_mat_mul(1.0, &units.t(), &errors, 0.0, &mut self.scores.gradient);
        general_mat_mul(
            1.0,
            &inputs.t(),
            &blame,
            0.0,
            &mut self.from_states.gradient,
        );
        self.score_bias.gradient = errors.sum_axis(Axis(0));
        self.hidden_bias.gradient = blame.sum_axis(Axis(0));
        let sizes = blame.map_axis(Axis(1), |it| it.dot(&it) / width as f32);
        let blame = blame.as_standard_layout();
        let blame = blame.as_slice().expect("it is in standard order");
        for (at, row) in shown {
            self.row_squares[row] += sizes[at];
            let factor = -left * ROW_RATE / self.row_squares[row].sqrt();
            add_scaled(
                &mut rows[row * width..][..width],
                factor,
                &blame[at * width..][..width],
            );
        }
        self.steps += 1;
        let rate = left * RATE * (1.0 - 0.995_f32.powi(self.steps)).sqrt();
        self.from_states.update(rate, 1.0 - DECAY * rate);
        self.scores.update(rate, 1.0 - DECAY * rate);
        self.hidden_bias.update(rate, 1.0);
        self.score_bias.update(rate, 1.0);
    }

    // Casts from floats saturate.
    fn rounded(&self, features: Vec<Key>) -> Classifier {
        let bytes = |numbers: &Array2<f32>, one: f32| {
            numbers.iter().map(|it| (it * one).round() as i8).collect()
        };
        let one = f32::from(scale::STATES);
        Classifier {
            features: features.into_iter().collect(),
            rows: bytes(&self.rows, scale::ROW.into()),
            from_states: Dense {
                weights: bytes(&self.from_states.values, one / f32::from(ZERO)),
                bias: self
                    .hidden_bias
                    .values
                    .iter()
                    .map(|it| (it * one).round() as i16)
                    .collect(),
            },
            scores: rounded_scores(self.scores.values.view(), &self.score_bias.values),
            matrices: Default::default(),
        }
    }
}

/// Turns bytes into numbers, and drops an eighth of them.
#[inline(always)]
fn show(bytes: &[u8], factor: f32, numbers: &mut [f32], random: &mut Random) {
    let factor = factor * 8.0 / 7.0 / f32::from(ZERO);
    let pieces = numbers.as_chunks_mut::<32>().0.iter_mut();
    for (numbers, bytes) in pieces.zip(bytes.as_chunks::<32>().0) {
        let kept = random.next_u32() | random.next_u32() | random.next_u32();
        for lane in 0..32 {
            let number = (i32::from(bytes[lane]) - i32::from(ZERO)) * (kept >> lane & 1) as i32;
            numbers[lane] = number as f32 * factor;
        }
    }
}
