//! The stacks of one search. They are persistent, so going back to an earlier one costs nothing.

use std::hint::select_unpredictable;

use super::actions::Effect;
use super::{ActionId, Leaf, StateId, Units};
use crate::elementary::index_type;
use crate::parser::memo::Key;

index_type! {
    /// A cell, and so the stack that has it on top.
    CellId(u32)
}

/// The cell under every stack. It is its own parent.
pub(super) const BOTTOM: CellId = CellId(0);

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) state: StateId,
    pub(crate) parent: CellId,
    pub(crate) leaf: Leaf,
    /// The first token that it covers.
    pub(crate) first: u32,
    /// The same, with the left modifiers whose trees were reduced before those inside them.
    pub(crate) outer_first: u32,
    /// For a foot, the top of the cells in it.
    pub(crate) embedded: CellId,
    /// For a foot, how many those are, and the action that packed them.
    packed: u32,
    pub(super) pack: ActionId,
    /// For a foot, a hash of that action and of the state on top of the cells in it.
    pub(super) contents: u64,
}

/// An instantaneous description: a stack, and how many tokens have been shifted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Configuration {
    pub(crate) top: CellId,
    pub(crate) position: u32,
    pub(crate) last_action: ActionId,
}

/// An action on one stack, with what was found out in checking it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) action: ActionId,
    /// For the ranker to fill in.
    pub(crate) probability: f32,
    /// No transition leads to the first state, so that stands for acceptance.
    pub(crate) target: StateId,
    pub(crate) effect: Effect,
    /// The lowest cell that it pops, or for a shift the top one.
    pub(crate) lowest: CellId,
}

impl Move {
    #[inline]
    pub(crate) fn accepts(&self) -> bool {
        self.target == StateId::START
    }
}

#[derive(Default)]
pub(crate) struct Stacks {
    cells: Vec<Cell>,
}

impl Stacks {
    /// Forgets all stacks, and begins an empty one before the token at `position`.
    pub(crate) fn start(&mut self, units: &Units, position: u32) -> Configuration {
        self.cells.clear();
        self.cells.push(Cell {
            state: StateId::START,
            leaf: Leaf::substitution(units.start),
            first: position,
            outer_first: position,
            ..Cell::default()
        });
        Configuration {
            position,
            ..Configuration::default()
        }
    }

    #[inline]
    pub(crate) fn cell(&self, cell: CellId) -> &Cell {
        &self.cells[cell.index()]
    }

    #[inline]
    pub(crate) fn below(&self, cell: CellId, depth: u32) -> CellId {
        // Few trees have more than two leaves, and a loop's end would be mispredicted.
        let second = self.cell(cell).parent;
        let third = self.cell(second).parent;
        match [cell, second, third].get(depth as usize) {
            Some(&near) => near,
            None => (2..depth).fold(third, |cell, _| self.cell(cell).parent),
        }
    }

    #[inline(always)]
    pub(crate) fn apply(&mut self, at: Configuration, chosen: &Move) -> Configuration {
        let (effect, lowest) = (chosen.effect, self.cell(chosen.lowest));
        let (shifts, packs) = (effect.pops == 0, effect.pushes().is_foot());
        let first = select_unpredictable(shifts, at.position, lowest.outer_first);
        let parent = select_unpredictable(shifts, at.top, lowest.parent);
        if let Some(depth) = effect.above_foot() {
            let foot = self.below(at.top, depth.into());
            self.unpack(foot, chosen.target, parent, first);
        } else {
            self.cells.push(Cell {
                state: chosen.target,
                parent,
                leaf: effect.pushes(),
                first,
                outer_first: first,
                embedded: select_unpredictable(packs, at.top, BOTTOM),
                packed: effect.pops.into(),
                pack: chosen.action,
                contents: Key::of([chosen.action.0, self.cell(at.top).state.0]).bits(),
            });
        }
        Configuration {
            top: CellId::new(self.cells.len() - 1),
            position: at.position + u32::from(shifts),
            last_action: chosen.action,
        }
    }

    /// Puts the cells of the foot in the place of the auxiliary tree, which lay on `under` and began
    /// at `outer_first`. The states under the top one go stale, but no later action exposes them.
    #[inline(always)]
    fn unpack(&mut self, foot: CellId, state: StateId, under: CellId, outer_first: u32) {
        let Cell {
            embedded, packed, ..
        } = *self.cell(foot);
        let is_foot = |depth| self.cell(self.below(embedded, depth)).leaf.is_foot();
        let has_foot = (0..packed).fold(false, |has, depth| has | is_foot(depth));
        // The cells are copied, since other stacks share them and they need a new parent.
        for depth in (0..packed).rev() {
            let (cell, is_lowest) = (*self.cell(self.below(embedded, depth)), depth + 1 == packed);
            let newest = CellId::new(self.cells.len() - 1);
            self.cells.push(Cell {
                state: select_unpredictable(depth == 0, state, cell.state),
                parent: select_unpredictable(is_lowest, under, newest),
                first: select_unpredictable(is_lowest & !has_foot, outer_first, cell.first),
                outer_first: select_unpredictable(is_lowest, outer_first, cell.outer_first),
                ..cell
            });
        }
    }
}
