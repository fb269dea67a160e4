//! Finds the legal moves on a stack.
//!
//! It first proposes them, and asks for the memory that will settle them. A search then has time
//! for other sentences.

use std::hint::select_unpredictable;
use std::sync::Arc;

use super::actions::Effect;
use super::shortlists::Shortlist;
use super::stacks::{BOTTOM, Cell, CellId};
use super::{
    Action, ActionId, Configuration, Leaf, Move, Origin, Shortlists, Stacks, StateId, Table,
};
use crate::elementary::Symbol;
use crate::parser::memo::{Key, Memo};

/// A few hundred thousand words take fewer.
const USUAL_TRANSITIONS: usize = 50_000;

/// Where a parse stands.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) stacks: &'a Stacks,
    pub(crate) at: Configuration,
    /// The input that is not yet shifted.
    pub(crate) ahead: &'a [Symbol],
}

impl<'a> Place<'a> {
    #[inline(always)]
    pub(crate) fn new(stacks: &'a Stacks, at: Configuration, input: &'a [Symbol]) -> Self {
        let ahead = &input[at.position as usize..];
        Self { stacks, at, ahead }
    }

    #[inline(always)]
    pub(crate) fn top(self) -> &'a Cell {
        self.stacks.cell(self.at.top)
    }

    #[inline(always)]
    pub(crate) fn below_top(self, depth: u32) -> &'a Cell {
        self.stacks.cell(self.stacks.below(self.at.top, depth))
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Option<Symbol> {
        self.ahead.first().copied()
    }
}

/// What an action meets if it pops some number of cells.
#[derive(Clone, Copy)]
struct Depth {
    exposed: StateId,
    lowest: CellId,
    /// Those of the lowest cell.
    contents: u64,
}

/// The top of a stack, read once for all the actions.
struct Near<'a> {
    place: Place<'a>,
    shift: Effect,
    /// Few actions pop more.
    depths: [Depth; 4],
}

impl Depth {
    #[inline(always)]
    fn down_to(lowest: CellId, stacks: &Stacks) -> Self {
        let cell = stacks.cell(lowest);
        Self {
            exposed: stacks.cell(cell.parent).state,
            lowest,
            contents: cell.contents,
        }
    }
}

impl<'a> Near<'a> {
    #[inline(always)]
    fn new(place: Place<'a>) -> Self {
        let down = |depth| Depth::down_to(place.stacks.below(place.at.top, depth), place.stacks);
        let exposed = place.top().state;
        Self {
            place,
            shift: Effect::shift(place.next().map_or(Leaf::NONE, Leaf::terminal)),
            depths: [Depth { exposed, ..down(0) }, down(0), down(1), down(2)],
        }
    }

    /// For an action that pops something.
    #[inline(always)]
    fn far(&self, pops: usize) -> Depth {
        let Place { stacks, at, .. } = self.place;
        Depth::down_to(
            stacks.below(at.top, (pops as u32).saturating_sub(1)),
            stacks,
        )
    }
}

/// What all the searches of one thread share.
pub(crate) struct Machine {
    pub(crate) table: Table,
    shortlists: Arc<Shortlists>,
    /// For each of the model's states, whether its shortlists are known to fit it.
    vetted: Vec<bool>,
    /// For transitions of every kind, so that a step has no branch on their kind.
    targets: Memo<StateId>,
}

impl Machine {
    pub(crate) fn new(table: Table, shortlists: Arc<Shortlists>) -> Self {
        Self {
            vetted: vec![false; table.len()],
            table,
            shortlists,
            targets: Memo::with_room(USUAL_TRANSITIONS),
        }
    }

    #[inline]
    pub(crate) fn action(&self, action: ActionId) -> Action {
        self.table.units.actions.get(action)
    }

    /// Appends the legal actions, those that pop fewer cells first.
    pub(crate) fn moves(&mut self, place: Place, out: &mut Vec<Move>) {
        let first = out.len();
        let (near, offers) = (Near::new(place), self.table.offers(place.top().state));
        out.extend(offers.iter().map(|&action| self.proposal(&near, action)));
        self.settle(place, first, out);
    }

    /// The move of an action that is known to be legal. It meets no state but the one that it enters.
    #[cfg(feature = "train")]
    pub(crate) fn move_of(&mut self, place: Place, action: ActionId) -> Move {
        let mut it = self.proposal(&Near::new(place), action);
        it.target = self.target(place, &it);
        assert!(it.target != StateId::NONE, "the oracle's actions are legal");
        it
    }

    /// Asks for what finds the shortlist that follows the move.
    #[inline(always)]
    pub(crate) fn foresee(&self, place: Place, it: &Move) {
        let next = place.ahead.get(usize::from(it.effect.pops == 0));
        self.shortlists.prefetch(it.target, next.copied());
    }

    /// Finds the list that follows a move, and asks for its actions.
    #[inline(always)]
    pub(crate) fn shortlist(&self, after: Option<&Move>, next: Option<Symbol>) -> Shortlist {
        (self.shortlists).find(after.map_or(StateId::START, |it| it.target), next)
    }

    /// Gives a move for each shortlisted action, legal or not.
    #[inline(always)]
    pub(crate) fn propose(&mut self, place: Place, list: Shortlist, mut take: impl FnMut(Move)) {
        let state = place.top().state;
        let is_vetted = self.vetted.get(state.index()).is_none_or(|&it| it) || self.vet(state);
        let shortlisted = self.shortlists.actions(list).filter(|_| is_vetted);
        let near = Near::new(place);
        for &action in shortlisted.unwrap_or_else(|| self.table.offers(state)) {
            take(self.proposal(&near, action));
        }
    }

    #[cold]
    fn vet(&mut self, state: StateId) -> bool {
        self.vetted[state.index()] = self.shortlists.fit(state, &self.table);
        self.vetted[state.index()]
    }

    #[inline(always)]
    fn proposal(&self, near: &Near, action: ActionId) -> Move {
        let reduction = self.table.units.actions.effect(action);
        let effect = select_unpredictable(action == ActionId::SHIFT, near.shift, reduction);
        let (pops, down_to_foot) = (usize::from(effect.pops), usize::from(effect.down_to_foot));
        let (popping, foot) = match (near.depths.get(pops), near.depths.get(down_to_foot)) {
            (Some(&popping), Some(&foot)) => (popping, foot),
            _ => (near.far(pops), near.far(down_to_foot)),
        };
        let (lowest, leaf) = (popping.lowest, effect.pushes().0.into());
        let over = select_unpredictable(down_to_foot > 0, foot.contents, leaf);
        let transition = Key::of([popping.exposed.0]).and(over);
        self.targets.prefetch(transition);
        Move {
            action,
            probability: 1.0,
            target: StateId::NONE,
            effect,
            lowest,
            transition,
        }
    }

    /// Of the proposed moves, which are those from `first` on, keeps the legal ones.
    #[inline(always)]
    pub(crate) fn settle(&mut self, place: Place, first: usize, moves: &mut Vec<Move>) {
        let mut are_legal = true;
        for it in &mut moves[first..] {
            it.target = self.target(place, it);
            are_legal &= it.target != StateId::NONE;
        }
        if !are_legal {
            let illegal = moves.extract_if(first.., |it| it.target == StateId::NONE);
            illegal.for_each(drop);
        }
    }

    #[inline(always)]
    fn target(&mut self, place: Place, it: &Move) -> StateId {
        let known = self.targets.get(it.transition).copied();
        known.unwrap_or_else(|| self.find_target(place, it))
    }

    #[cold]
    fn find_target(&mut self, place: Place, it: &Move) -> StateId {
        let exposed = place.stacks.below(place.at.top, it.effect.pops.into());
        let (from, next) = (place.stacks.cell(exposed).state, place.next());
        let origin = match (self.action(it.action), it.effect.above_foot()) {
            // It depends on more than its key holds, and so is not remembered.
            (Action::Accept(_), _) if exposed == BOTTOM && next.is_none() => return StateId::START,
            (Action::Accept(_), _) => return StateId::NONE,
            (Action::Shift, _) => next.map(|it| Origin::Goto(from, Leaf::terminal(it))),
            (_, None) => Some(Origin::Goto(from, it.effect.pushes())),
            (_, Some(depth)) => {
                let foot = place.below_top(depth.into());
                let top = place.stacks.cell(foot.embedded).state;
                Some(Origin::Adjunction(from, top, foot.pack))
            }
        };
        let target = origin.map_or(StateId::NONE, |it| self.table.follow(it));
        self.targets.put(it.transition, target);
        target
    }
}
