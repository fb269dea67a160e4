//! Finds the legal moves on a stack.

use std::hint::select_unpredictable;

use super::actions::Effect;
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

    /// The lowest cell that an action pops, and a key for the transition that it then takes.
    #[inline(always)]
    fn transition(&self, effect: Effect) -> (CellId, Key) {
        let (pops, down_to_foot) = (usize::from(effect.pops), usize::from(effect.down_to_foot));
        let (popping, foot) = match (self.depths.get(pops), self.depths.get(down_to_foot)) {
            (Some(&popping), Some(&foot)) => (popping, foot),
            _ => (self.far(pops), self.far(down_to_foot)),
        };
        let over = select_unpredictable(down_to_foot > 0, foot.contents, effect.pushes().0.into());
        (popping.lowest, Key::of([popping.exposed.0]).and(over))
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

/// One thread's table, with the transitions that it has taken.
pub(crate) struct Machine {
    pub(crate) table: Table,
    /// For each of the model's states, whether its shortlists are known to fit it.
    vetted: Vec<bool>,
    /// For transitions of every kind, so that a step has no branch on their kind, and its loads
    /// wait for memory together.
    targets: Memo<StateId>,
}

impl Machine {
    pub(crate) fn new(table: Table) -> Self {
        Self {
            vetted: vec![false; table.len()],
            table,
            targets: Memo::with_room(USUAL_TRANSITIONS),
        }
    }

    #[inline]
    pub(crate) fn action(&self, action: ActionId) -> Action {
        self.table.units.actions.get(action)
    }

    /// Whether the shortlists of a state that has some may be trusted.
    #[inline(always)]
    pub(crate) fn vets(&mut self, shortlists: &Shortlists, state: StateId) -> bool {
        self.vetted[state.index()] || self.vet(shortlists, state)
    }

    #[cold]
    fn vet(&mut self, shortlists: &Shortlists, state: StateId) -> bool {
        self.vetted[state.index()] = shortlists.fit(state, &self.table);
        self.vetted[state.index()]
    }

    /// Appends the legal actions, those that pop fewer cells first.
    pub(crate) fn moves(&mut self, place: Place, out: &mut Vec<Move>) {
        let offers = self.table.shared_offers(place.top().state);
        self.legal_moves(place, &offers, |it| out.push(it));
    }

    /// Gives a move for each legal one among some of the top state's actions. It meets no states
    /// but those that they enter.
    #[inline(always)]
    pub(crate) fn legal_moves(
        &mut self,
        place: Place,
        actions: &[ActionId],
        mut take: impl FnMut(Move),
    ) {
        let near = Near::new(place);
        for &action in actions {
            let reduction = self.table.units.actions.effect(action);
            let effect = select_unpredictable(action == ActionId::SHIFT, near.shift, reduction);
            let (lowest, transition) = near.transition(effect);
            let known = self.targets.get(transition).copied();
            let target = known.unwrap_or_else(|| self.find_target(place, action, transition));
            if target != StateId::NONE {
                take(Move {
                    action,
                    probability: 1.0,
                    target,
                    effect,
                    lowest,
                });
            }
        }
    }

    #[cold]
    fn find_target(&mut self, place: Place, action: ActionId, transition: Key) -> StateId {
        let effect = self.table.units.actions.effect(action);
        let exposed = place.stacks.below(place.at.top, effect.pops.into());
        let (from, next) = (place.stacks.cell(exposed).state, place.next());
        let origin = match (self.action(action), effect.above_foot()) {
            // It depends on more than its key holds, and so is not remembered.
            (Action::Accept(_), _) if exposed == BOTTOM && next.is_none() => return StateId::START,
            (Action::Accept(_), _) => return StateId::NONE,
            (Action::Shift, _) => next.map(|it| Origin::Goto(from, Leaf::terminal(it))),
            (_, None) => Some(Origin::Goto(from, effect.pushes())),
            (_, Some(depth)) => {
                let foot = place.below_top(depth.into());
                let top = place.stacks.cell(foot.embedded).state;
                Some(Origin::Adjunction(from, top, foot.pack))
            }
        };
        let target = origin.map_or(StateId::NONE, |it| self.table.follow(it));
        self.targets.put(transition, target);
        target
    }
}
