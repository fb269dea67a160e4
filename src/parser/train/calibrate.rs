//! Fits a model's confidence to how often its brackets are right.

use crate::parser::confidence::{CLUES, Calibration, Surprises};
use crate::{Parse, Scorer, Status, Tree};

/// With fewer right or wrong brackets than this, the fit would be worse than none.
const LEAST_OF_EACH: usize = 100;
const NEWTON_STEPS: usize = 12;
/// Holds the weights of clues that say the same thing.
const RIDGE: f64 = 1.0;

type Case = ([f32; CLUES], bool);

pub(super) fn calibrate(scorer: &Scorer, gold: &[Tree], parses: &[Parse]) -> Option<Calibration> {
    let mut cases = Vec::new();
    for (gold, parse) in gold.iter().zip(parses) {
        if parse.status() == Status::Parsed {
            let surprises = Surprises::new(&parse.gaps);
            let phrases = parse
                .tree()
                .phrases()
                .zip(scorer.verdicts(gold, parse.tree()));
            cases.extend(
                phrases.filter_map(|((_, tokens), is_right)| {
                    Some((surprises.clues(tokens), is_right?))
                }),
            );
        }
    }
    let right = cases.iter().filter(|case| case.1).count();
    let fitted = (right.min(cases.len() - right) >= LEAST_OF_EACH).then(|| regress(&cases));
    fitted.filter(Calibration::is_valid)
}

/// Logistic regression, by Newton's method.
fn regress(cases: &[Case]) -> Calibration {
    let mut fit = Calibration([0.0; CLUES]);
    for _ in 0..NEWTON_STEPS {
        // The Hessian, with the gradient as a last column.
        let mut system = [[0.0; CLUES + 1]; CLUES];
        for (index, row) in system.iter_mut().enumerate() {
            (row[index], row[CLUES]) = (RIDGE, RIDGE * f64::from(fit.0[index]));
        }
        for (clues, is_right) in cases {
            let sure = f64::from(fit.confidence(clues));
            for (row, &clue) in system.iter_mut().zip(clues) {
                row[CLUES] += (sure - f64::from(*is_right)) * f64::from(clue);
                for (cell, &other) in row.iter_mut().zip(clues) {
                    *cell += sure * (1.0 - sure) * f64::from(clue * other);
                }
            }
        }
        for (weight, step) in fit.0.iter_mut().zip(solve(system)) {
            *weight -= step as f32;
        }
    }
    fit
}

/// Gauss-Jordan elimination. The matrix is positive definite, so no row need be swapped.
fn solve(mut system: [[f64; CLUES + 1]; CLUES]) -> [f64; CLUES] {
    for index in 0..CLUES {
        let pivot = system[index].map(|it| it / system[index][index]);
        for row in &mut system {
            let factor = row[index];
            row.iter_mut()
                .zip(pivot)
                .for_each(|(it, pivot)| *it -= factor * pivot);
        }
        system[index] = pivot;
    }
    system.map(|row| row[CLUES])
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn the_fit_finds_the_weights_that_the_cases_were_drawn_by() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        let truth = Calibration([1.0, -0.5, 0.0, 2.0, 0.3, 0.0, -1.0, 0.0, 0.5]);
        let mut case = || {
            let clues = [(); CLUES].map(|()| random.random_range(-1.0..1.0));
            (clues, random.random::<f32>() < truth.confidence(&clues))
        };
        let cases: Vec<_> = (0..20_000).map(|_| case()).collect();
        for (found, wanted) in regress(&cases).0.into_iter().zip(truth.0) {
            assert!((found - wanted).abs() < 0.12, "{found} for {wanted}");
        }
    }
}
