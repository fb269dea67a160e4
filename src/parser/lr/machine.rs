//! The stack machine. Its stacks are persistent, so going back to an earlier one costs nothing.

use super::{Action, ActionId, Leaf, Shortlists, StateId, Table};
use crate::elementary::{Symbol, index_type};

index_type! {
    /// A cell, and so the stack that has it on top.
    CellId(u32)
}

/// The cell under every stack. It is its own parent.
const BOTTOM: CellId = CellId(0);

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
    /// For a foot, the action that packed it.
    pack: ActionId,
}

/// An instantaneous description: a stack, and how many tokens have been shifted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Configuration {
    pub(crate) top: CellId,
    pub(crate) position: u32,
    pub(crate) last_action: ActionId,
}

/// A legal action, with what was found out in checking it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) action: ActionId,
    /// For the ranker to fill in.
    pub(crate) probability: f32,
    target: StateId,
    /// The lowest cell that it pops. A shift pops none, and has the bottom cell here.
    pub(crate) lowest: CellId,
    /// For a β-reduce, the foot.
    foot: CellId,
    pushes: Leaf,
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub(crate) table: Table,
    cells: Vec<Cell>,
    /// For each of the model's states, whether its shortlists are known to fit it.
    vetted: Vec<bool>,
}

impl Machine {
    pub(crate) fn new(table: Table) -> Self {
        Self {
            vetted: vec![false; table.len()],
            table,
            cells: Vec::new(),
        }
    }

    /// Forgets all stacks, and begins an empty one before the token at `position`.
    pub(crate) fn start(&mut self, position: u32) -> Configuration {
        self.cells.clear();
        self.cells.push(Cell {
            state: StateId::START,
            leaf: Leaf::substitution(self.table.units.start),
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
        (0..depth).fold(cell, |cell, _| self.cell(cell).parent)
    }

    #[inline]
    pub(crate) fn action(&self, action: ActionId) -> Action {
        self.table.units.actions.get(action)
    }

    /// Appends the legal actions, those that pop fewer cells first.
    pub(crate) fn moves(&mut self, at: Configuration, next: Option<Symbol>, out: &mut Vec<Move>) {
        let offers = self.table.shared_offers(self.cell(at.top).state);
        self.keep_legal(&offers, at, next, out);
    }

    /// Takes an action that is known to be legal, and meets no state but the one that it enters.
    #[cfg(feature = "train")]
    pub(crate) fn take(
        &mut self,
        at: Configuration,
        next: Option<Symbol>,
        action: ActionId,
        scratch: &mut Vec<Move>,
    ) -> Configuration {
        scratch.clear();
        self.keep_legal(&[action], at, next, scratch);
        self.apply(
            at,
            scratch
                .first()
                .expect("the oracle takes only legal actions"),
        )
    }

    /// The legal actions among those that are shortlisted.
    #[inline]
    pub(crate) fn likely_moves(
        &mut self,
        shortlists: &Shortlists,
        at: Configuration,
        next: Option<Symbol>,
        out: &mut Vec<Move>,
    ) {
        let state = self.cell(at.top).state;
        match shortlists.of(state, next) {
            Some(list) if self.vetted[state.index()] || self.vet(shortlists, state) => {
                self.keep_legal(list, at, next, out);
            }
            _ => self.moves(at, next, out),
        }
    }

    #[cold]
    fn vet(&mut self, shortlists: &Shortlists, state: StateId) -> bool {
        self.vetted[state.index()] = shortlists.fit(state, &self.table);
        self.vetted[state.index()]
    }

    /// `offers` are some of those of the top state, in their order.
    #[inline(always)]
    fn keep_legal(
        &mut self,
        mut offers: &[ActionId],
        at: Configuration,
        next: Option<Symbol>,
        out: &mut Vec<Move>,
    ) {
        let state = self.cell(at.top).state;
        let mut offer = |action, target, lowest, foot, pushes| {
            out.push(Move {
                action,
                probability: 1.0,
                target,
                lowest,
                foot,
                pushes,
            });
        };
        if let [ActionId::SHIFT, reductions @ ..] = offers {
            offers = reductions;
            if let Some(leaf) = next.map(Leaf::terminal)
                && let Some(target) = self.table.goto(state, leaf)
            {
                offer(ActionId::SHIFT, target, BOTTOM, BOTTOM, leaf);
            }
        }
        // The offers are sorted by how much they pop, so one walk down the stack serves them all.
        // Invariant: `lowest` is the last of the top `popped` cells.
        let (mut lowest, mut popped) = (at.top, 1);
        for &action in offers {
            let effect = self.table.units.actions.effect(action);
            lowest = self.below(lowest, (effect.pops - popped).into());
            popped = effect.pops;
            let exposed = self.cell(lowest).parent;
            let from = self.cell(exposed).state;
            let mut foot = BOTTOM;
            let target = if let Some(above_foot) = effect.above_foot {
                foot = self.below(at.top, above_foot.into());
                let Cell { embedded, pack, .. } = *self.cell(foot);
                self.table
                    .goto_adjoined(from, self.cell(embedded).state, pack)
            } else if effect.accepts {
                (exposed == BOTTOM && next.is_none()).then_some(state)
            } else {
                self.table.goto(from, effect.pushes)
            };
            if let Some(target) = target {
                offer(action, target, lowest, foot, effect.pushes);
            }
        }
    }

    #[inline]
    pub(crate) fn apply(&mut self, at: Configuration, chosen: &Move) -> Configuration {
        let lowest = *self.cell(chosen.lowest);
        let mut cell = Cell {
            state: chosen.target,
            parent: lowest.parent,
            leaf: chosen.pushes,
            first: lowest.outer_first,
            outer_first: lowest.outer_first,
            embedded: BOTTOM,
            pack: chosen.action,
        };
        let mut position = at.position;
        if chosen.action == ActionId::SHIFT {
            (cell.parent, cell.first, cell.outer_first) = (at.top, position, position);
            position += 1;
            self.cells.push(cell);
        } else if chosen.foot != BOTTOM {
            self.unpack(chosen, lowest);
        } else {
            if chosen.pushes.is_foot() {
                cell.embedded = at.top;
            }
            self.cells.push(cell);
        }
        Configuration {
            top: CellId::new(self.cells.len() - 1),
            position,
            last_action: chosen.action,
        }
    }

    /// Puts the cells of the foot in the place of the auxiliary tree. The states under the top one
    /// go stale, but no later action exposes them.
    fn unpack(&mut self, chosen: &Move, lowest: Cell) {
        let foot = *self.cell(chosen.foot);
        let Action::Pack(_, count) = self.action(foot.pack) else {
            unreachable!("only bpack makes a foot");
        };
        let base = self.cells.len();
        self.cells.resize(base + count as usize, foot);
        let (mut source, mut has_foot) = (foot.embedded, false);
        // The cells are copied, since other stacks share them and they need a new parent.
        for index in (base..self.cells.len()).rev() {
            let cell = *self.cell(source);
            has_foot |= cell.leaf.is_foot();
            source = cell.parent;
            let parent = CellId::new(index - 1);
            self.cells[index] = Cell { parent, ..cell };
        }
        let first = &mut self.cells[base];
        first.parent = lowest.parent;
        first.outer_first = lowest.outer_first;
        if !has_foot {
            first.first = lowest.outer_first;
        }
        self.cells[base + count as usize - 1].state = chosen.target;
    }
}
