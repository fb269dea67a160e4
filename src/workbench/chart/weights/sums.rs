//! Sums over all derivations: inside weights, and how often each edge is expected to be used.
//!
//! Round a cycle the inside weights are the least solution of polynomial equations. Iteration finds
//! it quickly unless the cycle weighs nearly 1, and then Newton's method takes over (Etessami and
//! Yannakakis, 2009).

use super::components::Components;
use super::weighed::Weighed;
use super::weight::Weight;
use crate::workbench::chart::{Edge, ItemId};
use crate::workbench::interrupt;
use crate::{Error, Result};

/// A sum has settled when a round changes it by less than this share.
const PRECISION: f64 = 1e-14;
const ROUNDS_BEFORE_NEWTON: usize = 30;
/// Each step of Newton's method takes time cubic in the items of the cycle.
const MOST_FOR_NEWTON: usize = 300;
/// The edges that may be looked at in the cycles of one forest.
const MAX_STEPS: usize = 200_000_000;

fn spend(steps: &mut usize, more: usize) -> Result<()> {
    interrupt::step()?;
    *steps += more;
    if *steps > MAX_STEPS {
        return Err(Error::limit(format!(
            "the sum over endless derivations has not settled within the limit of {MAX_STEPS} steps"
        )));
    }
    Ok(())
}

/// For each item, the sum of the weights of its derivations.
pub(crate) fn inside(weighed: &Weighed) -> Result<Vec<Weight>> {
    let forest = weighed.forest;
    let (mut sums, mut steps) = (vec![Weight::NOTHING; forest.item_ids().len()], 0);
    for (items, is_cycle) in Components::of(forest).iter() {
        for round in 1.. {
            let mut has_changed = false;
            for &item in items {
                let terms = forest
                    .edges(item)
                    .iter()
                    .map(|it| weighed.through(item, it, &sums));
                let sum = terms.fold(Weight::NOTHING, Weight::plus);
                let old = std::mem::replace(&mut sums[item.index()], sum);
                if is_cycle {
                    spend(&mut steps, forest.edges(item).len())?;
                    has_changed |= sum.over(old).to_f64() > 1.0 + PRECISION;
                }
            }
            if !has_changed {
                break;
            } else if round >= ROUNDS_BEFORE_NEWTON.max(items.len())
                && items.len() <= MOST_FOR_NEWTON
            {
                newton(weighed, items, &mut sums, &mut steps)?;
                break;
            }
        }
    }
    Ok(sums)
}

/// Raises the sums of one cycle, which are below their limits, to those limits. Each step solves
/// for the share by which each sum grows, so that all numbers are near 1.
fn newton(
    weighed: &Weighed,
    items: &[ItemId],
    sums: &mut [Weight],
    steps: &mut usize,
) -> Result<()> {
    let size = items.len();
    // Each step gains a bit at least, so by the last only errors of rounding are left.
    for _ in 0..2 * f64::MANTISSA_DIGITS {
        // Each row is that of I − J, and then what the item still lacks.
        let mut rows = vec![vec![0.0; size + 1]; size];
        for ((place, &item), row) in items.iter().enumerate().zip(&mut rows) {
            (row[place], row[size]) = (1.0, -1.0);
            for edge in weighed.forest.edges(item) {
                let share = weighed
                    .through(item, edge, sums)
                    .over(sums[item.index()])
                    .to_f64();
                row[size] += share;
                for column in edge.tails().filter_map(|it| items.binary_search(&it).ok()) {
                    row[column] -= share;
                }
            }
            spend(steps, weighed.forest.edges(item).len() + size * size / 64)?;
        }
        if rows.iter().all(|row| row[size] < PRECISION / 10.0) {
            return Ok(());
        }
        let Some(growth) = solve(rows) else {
            items
                .iter()
                .for_each(|it| sums[it.index()] = sums[it.index()].times(Weight::INFINITE));
            return Ok(());
        };
        for (item, share) in items.iter().zip(&growth) {
            sums[item.index()] = sums[item.index()].times(Weight::new(1.0 + share.max(0.0)));
        }
        if growth.iter().all(|&share| share < PRECISION * 100.0) {
            break;
        }
    }
    Ok(())
}

/// Gaussian elimination. Every pivot of I − J is positive just if the cycle weighs less than 1.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let size = rows.len();
    for place in 0..size {
        let pivot = std::mem::take(&mut rows[place]);
        if pivot[place].is_nan() || pivot[place] < PRECISION * 100.0 {
            return None;
        }
        for row in rows
            .iter_mut()
            .filter(|row| row.get(place).is_some_and(|&it| it != 0.0))
        {
            let factor = row[place] / pivot[place];
            (row.iter_mut().zip(&pivot).skip(place)).for_each(|(own, it)| *own -= factor * it);
        }
        rows[place] = pivot;
    }
    let solution = rows
        .iter()
        .enumerate()
        .map(|(place, row)| row[size] / row[place]);
    solution.map(|it| it.is_finite().then_some(it)).collect()
}

/// Tells `used` how often each edge is used, on average, in a derivation that is drawn by its
/// weight. An edge in a cycle is told of several times, and the figures add up.
pub(crate) fn expected_uses(
    weighed: &Weighed,
    inside: &[Weight],
    mut used: impl FnMut(ItemId, &Edge, f64),
) -> Result<()> {
    // The uses of each item that have not yet been shared out among its edges.
    let (mut unshared, mut steps) = (vec![0.0; inside.len()], 0);
    unshared.last_mut().into_iter().for_each(|root| *root = 1.0);
    for (items, is_cycle) in Components::of(weighed.forest).iter().rev() {
        loop {
            for &item in items.iter().rev() {
                let uses = std::mem::take(&mut unshared[item.index()]);
                let edges = weighed.forest.edges(item);
                spend(&mut steps, if is_cycle { edges.len() } else { 0 })?;
                for edge in edges.iter().filter(|_| uses > 0.0) {
                    let share = weighed
                        .through(item, edge, inside)
                        .over(inside[item.index()]);
                    let uses = uses * share.to_f64();
                    used(item, edge, uses);
                    edge.tails().for_each(|tail| unshared[tail.index()] += uses);
                }
            }
            if !is_cycle || items.iter().all(|it| unshared[it.index()] < PRECISION) {
                break;
            }
        }
    }
    Ok(())
}
