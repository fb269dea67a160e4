//! Scores the actions of one decision: a sum of rows, rectified, times each action's vector.

use super::Network;
use super::features::{ContextRows, ROLES};
use super::network::{BLOCK, scale::DECISION};
use crate::lr::{Configuration, Machine, Move, Table};
use crate::rank::Ranker;
use crate::rank::kernels::vectorised;
use crate::tag::Symbol;

type Block = [i16; BLOCK];

#[derive(Clone, Copy)]
pub(crate) struct LexicalRanker<'a> {
    rows: ContextRows,
    /// In one row.
    blocks: usize,
    contexts: &'a [Block],
    actions: &'a [Block],
    roles: &'a [Block],
}

#[inline(always)]
fn add(sum: &mut Block, row: &Block) {
    for lane in 0..BLOCK {
        sum[lane] = sum[lane].saturating_add(row[lane]);
    }
}

#[inline(always)]
fn dot(one: &Block, other: &Block) -> i32 {
    let products = one
        .iter()
        .zip(other)
        .map(|(&one, &other)| i32::from(one) * i32::from(other));
    products.fold(0, i32::wrapping_add)
}

/// `eˣ` for `x ≤ 0`, to four digits and never 0. The system's `exp` differs between machines.
#[inline(always)]
fn exp(x: f32) -> f32 {
    let power = x.max(-40.0) * std::f32::consts::LOG2_E + 127.0;
    let whole = power as i32;
    let rest = power - whole as f32;
    let fraction = 1.0 + rest * (0.695_4 + rest * (0.226_4 + rest * 0.078_2));
    f32::from_bits((whole as u32) << 23) * fraction
}

impl<'a> LexicalRanker<'a> {
    /// `table` is the model's own, and `roles` is what the encoder gave for the sentence.
    pub(crate) fn new(network: &'a Network, table: &Table, roles: &'a [i16]) -> Self {
        Self {
            rows: ContextRows::new(&table.units, table.len()),
            blocks: network.weights.shape.decision / BLOCK,
            contexts: network.weights.contexts.0.as_chunks().0,
            actions: network.weights.actions.0.as_chunks().0,
            roles: roles.as_chunks().0,
        }
    }

    /// Leaves each move's score in its `probability`.
    #[inline(always)]
    fn score(
        &self,
        machine: &Machine,
        at: Configuration,
        next: Option<Symbol>,
        moves: &mut [Move],
    ) {
        let context = self.rows.context(machine, at, next);
        for block in 0..self.blocks {
            let place = |row: usize| row * self.blocks + block;
            let mut shared = [0; BLOCK];
            for (role, &gap) in context.gaps.iter().enumerate() {
                add(&mut shared, &self.roles[place(gap as usize * ROLES + role)]);
            }
            for &row in &context.rows {
                add(&mut shared, &self.contexts[place(row as usize)]);
            }
            for alike in moves.chunk_by_mut(|one, other| one.lowest == other.lowest) {
                let span = self.rows.span(machine, at, &alike[0]);
                let mut hidden = shared;
                add(
                    &mut hidden,
                    &self.roles[place(span.edge as usize * ROLES + ROLES - 1)],
                );
                add(&mut hidden, &self.contexts[place(span.row as usize)]);
                for lane in &mut hidden {
                    *lane = (*lane).max(0);
                }
                for it in alike {
                    it.probability += dot(&hidden, &self.actions[place(it.action.index())]) as f32;
                }
            }
        }
    }
}

impl Ranker for LexicalRanker<'_> {
    #[inline]
    fn rank(
        &mut self,
        machine: &Machine,
        at: Configuration,
        next: Option<Symbol>,
        moves: &mut [Move],
    ) {
        const UNIT: f32 = 1.0 / (DECISION as f32 * DECISION as f32);
        if moves.len() < 2 {
            return;
        }
        vectorised(
            #[inline(always)]
            || self.score(machine, at, next, moves),
        );
        let mut best = f32::MIN;
        for it in moves.iter() {
            best = if it.probability > best {
                it.probability
            } else {
                best
            };
        }
        let mut sum = 0.0;
        for it in moves.iter_mut() {
            it.probability = exp((it.probability - best) * UNIT);
            sum += it.probability;
        }
        let share = 1.0 / sum;
        moves.iter_mut().for_each(|it| it.probability *= share);
    }
}
