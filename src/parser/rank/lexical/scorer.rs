//! Scores the actions of one decision: a sum of rows, rectified, times each action's vector.

use super::features::{Context, ContextRows, ROLES};
use super::network::{BLOCK, scale::DECISION};
use super::{Encoder, Network};
use crate::parser::lr::{Move, Place, Table};
use crate::parser::rank::Ranker;
use crate::parser::rank::kernels::{Aligned, prefetch_at, vectorised};

pub(super) type Block = [i16; BLOCK];

#[derive(Clone, Copy)]
pub(crate) struct LexicalRanker<'a> {
    rows: ContextRows,
    /// Their scores are averaged.
    networks: &'a [Network],
    encoders: &'a [Encoder],
}

#[inline(always)]
pub(super) fn add(sum: &mut Block, row: &Block) {
    for lane in 0..BLOCK {
        sum[lane] = sum[lane].saturating_add(row[lane]);
    }
}

#[inline(always)]
pub(super) fn dot(one: &Block, other: &Block) -> i32 {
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

#[inline(always)]
fn prefetch_row(table: &Aligned, row: usize, network: &Network) {
    // The CPU finds the rest of a wider row by itself.
    let first = row * network.weights.shape.decision;
    prefetch_at(table, first);
    prefetch_at(table, first + BLOCK / 2);
}

impl<'a> LexicalRanker<'a> {
    /// `table` is the model's own, and each network's encoder has projected the sentence.
    pub(crate) fn new(networks: &'a [Network], encoders: &'a [Encoder], table: &Table) -> Self {
        Self {
            rows: ContextRows::new(&table.units, table.len()),
            networks,
            encoders,
        }
    }

    /// Adds one network's score for each move to its `probability`.
    #[inline(always)]
    fn score(
        &self,
        (network, encoder): (&Network, &Encoder),
        at: Place,
        context: &Context,
        moves: &mut [Move],
    ) {
        let (weights, blocks) = (&network.weights, network.weights.shape.decision / BLOCK);
        let contexts: &[Block] = weights.contexts.as_chunks().0;
        let actions: &[Block] = weights.actions.as_chunks().0;
        let roles: &[Block] = encoder.roles().as_chunks().0;
        for block in 0..blocks {
            let place = |row: usize| row * blocks + block;
            let mut shared = [0; BLOCK];
            for (role, &gap) in context.gaps.iter().enumerate() {
                add(&mut shared, &roles[place(gap as usize * ROLES + role)]);
            }
            for &row in &context.rows {
                add(&mut shared, &contexts[place(row as usize)]);
            }
            // Moves that pop alike could share this, but to find them would cost more.
            for it in moves.iter_mut() {
                let span = self.rows.span(at, it);
                let mut hidden = shared;
                add(
                    &mut hidden,
                    &roles[place(span.edge as usize * ROLES + ROLES - 1)],
                );
                add(&mut hidden, &contexts[place(span.row as usize)]);
                for lane in &mut hidden {
                    *lane = (*lane).max(0);
                }
                it.probability += dot(&hidden, &actions[place(it.action.index())]) as f32;
            }
        }
    }
}

impl Ranker for LexicalRanker<'_> {
    #[inline(always)]
    fn prepare(&mut self, _: &Table, place: Place, _: usize) {
        for network in self.networks {
            for row in self.rows.rarest(place) {
                prefetch_row(&network.weights.contexts, row as usize, network);
            }
        }
    }

    #[inline(always)]
    fn expect(&self, place: Place, it: &Move) {
        let row = self.rows.span(place, it).row as usize;
        for network in self.networks {
            prefetch_row(&network.weights.contexts, row, network);
            prefetch_row(&network.weights.actions, it.action.index(), network);
        }
    }

    #[inline(always)]
    fn rank(&mut self, place: Place, moves: &mut [Move]) {
        const UNIT: f32 = 1.0 / (DECISION as f32 * DECISION as f32);
        let unit = UNIT / self.networks.len() as f32;
        vectorised(
            #[inline(always)]
            || {
                let context = self.rows.context(place);
                for member in self.networks.iter().zip(self.encoders) {
                    self.score(member, place, &context, moves);
                }
            },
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
            it.probability = exp((it.probability - best) * unit);
            sum += it.probability;
        }
        let share = 1.0 / sum;
        moves.iter_mut().for_each(|it| it.probability *= share);
    }
}
