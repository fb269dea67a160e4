//! Reads a computation of an automaton back out of its tabulation.

use rustc_hash::FxHashMap;

use super::trace::{MAX_TRACE, too_long};
use crate::Result;
use crate::workbench::chart::ItemId;

/// A stretch of the computation that an item stands for.
#[derive(Clone, Copy)]
pub(super) enum Piece<S> {
    Step(S),
    Item(ItemId),
    /// The stretch that the item leaves out: what goes on beneath a foot.
    Hole,
    /// An item, and another that fills its hole.
    Filled(ItemId, ItemId),
    /// An antecedent that lies outside the stretch.
    Given(ItemId),
    /// A side condition that lies outside the stretch.
    Licence(S),
}

impl<S> Piece<S> {
    pub(super) fn step(self) -> Option<S> {
        match self {
            Self::Step(step) | Self::Licence(step) => Some(step),
            _ => None,
        }
    }

    pub(super) fn items(self) -> impl Iterator<Item = ItemId> {
        let items = match self {
            Self::Item(item) | Self::Given(item) => [Some(item), None],
            Self::Filled(item, filler) => [Some(item), Some(filler)],
            _ => [None, None],
        };
        items.into_iter().flatten()
    }
}

/// The first way in which each item was deduced, which cannot rest on the item itself.
pub(super) struct Proofs<S>(Option<FxHashMap<ItemId, Vec<Piece<S>>>>);

impl<S: Copy> Proofs<S> {
    /// Unless `wanted`, nothing is kept.
    pub(super) fn new(wanted: bool) -> Self {
        Self(wanted.then(FxHashMap::default))
    }

    pub(super) fn note(&mut self, item: ItemId, pieces: impl IntoIterator<Item = Piece<S>>) {
        if let Some(proofs) = &mut self.0 {
            proofs
                .entry(item)
                .or_insert_with(|| pieces.into_iter().collect());
        }
    }

    pub(super) fn pieces(&self, item: ItemId) -> impl DoubleEndedIterator<Item = Piece<S>> {
        let pieces = self.0.as_ref().and_then(|proofs| proofs.get(&item));
        pieces.into_iter().flatten().copied()
    }

    /// The steps of one computation of an item that has no hole.
    pub(super) fn steps(&self, item: ItemId) -> Result<Vec<S>> {
        // Stacks of fillers, which share their lower cells.
        let mut fillers: Vec<(ItemId, Option<usize>)> = Vec::new();
        let mut waiting = vec![(Piece::Item(item), None)];
        let mut steps = Vec::new();
        while let Some((piece, top)) = waiting.pop() {
            match piece {
                Piece::Step(_) if steps.len() == MAX_TRACE => return Err(too_long()),
                Piece::Step(step) => steps.push(step),
                Piece::Item(item) => {
                    waiting.extend(self.pieces(item).rev().map(|piece| (piece, top)));
                }
                Piece::Given(_) | Piece::Licence(_) => {}
                Piece::Hole => {
                    let filler = top.map(|cell: usize| fillers[cell]);
                    waiting.extend(filler.map(|(item, below)| (Piece::Item(item), below)));
                }
                Piece::Filled(item, filler) => {
                    waiting.push((Piece::Item(item), Some(fillers.len())));
                    fillers.push((filler, top));
                }
            }
        }
        Ok(steps)
    }
}
