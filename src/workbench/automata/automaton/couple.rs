//! An automaton made ready to run: its transitions by symbol, and the pairs of a push and a pop
//! that the inference rules of §5 have as side conditions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Definition, Flow, Operation, StackSymbol, Strategy, TransitionId, read, schema};
use crate::Result;
use crate::elementary::{Symbols, index_type};
use crate::workbench::automata::Budget;
use crate::workbench::automata::lig::{Change, IndexId, Lig};

index_type! {
    /// A [`Couple`].
    CoupleId(u32)
}

/// What a couple does to the list of indices, seen from the stretch between push and pop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    /// The stretch has a list of its own.
    Branches,
    Passes,
    /// The stretch has a longer list. This is the index that the pop takes off, if it sees one.
    Lengthens(Option<IndexId>),
    /// The stretch has a shorter list. This is the index that the pop puts on, if it sees one.
    Shortens(Option<IndexId>),
}

impl Effect {
    /// The index that the pop names.
    pub(super) fn index(self) -> Option<IndexId> {
        match self {
            Self::Branches | Self::Passes => None,
            Self::Lengthens(index) | Self::Shortens(index) => index,
        }
    }
}

/// `A₁ ↦ B C₁` and `B C₂ ↦ A₂`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Couple {
    pub(super) push: TransitionId,
    pub(super) pop: TransitionId,
    /// `C₂`
    pub(super) popped: StackSymbol,
    pub(super) effect: Effect,
}

/// What can happen with a symbol on top of the stack.
#[derive(Clone, Debug, Default)]
pub(super) struct Uses {
    /// The scans and the pushes.
    pub(super) onward: Vec<TransitionId>,
    pub(super) pops: Vec<TransitionId>,
    /// Whether some scan or pop leaves it on top. If none does, it is on top only when pushed.
    pub(super) is_result: bool,
    /// Whether a couple that branches or passes pops it.
    pub(super) returns: bool,
    pub(super) ends_longer: bool,
    pub(super) starts_shorter: bool,
    pub(super) ends_shorter: bool,
}

/// A linear indexed automaton.
#[derive(Clone, Debug)]
pub(crate) struct Lia {
    pub(super) definition: Definition,
    uses: Vec<Uses>,
    couples: Vec<Couple>,
    /// Where each transition's couples end.
    couple_ends: Vec<u32>,
}

impl Lia {
    pub(crate) fn compile(lig: &Lig, strategy: Strategy, limit: usize) -> Result<Self> {
        Self::new(schema::compile(lig, strategy), limit)
    }

    pub(crate) fn read(text: &str, limit: usize) -> Result<Self> {
        Self::new(read::read(text)?, limit)
    }

    pub(crate) fn terminals(&self) -> &Symbols {
        &self.definition.terminals
    }

    fn new(definition: Definition, limit: usize) -> Result<Self> {
        let mut budget = Budget::new("the automaton", limit);
        budget.spend(definition.transitions.len())?;
        let mut uses = vec![Uses::default(); definition.symbols.len()];
        for (id, transition) in definition.numbered() {
            let from = &mut uses[transition.from.index()];
            match transition.operation {
                Operation::Pop(..) => from.pops.push(id),
                _ => from.onward.push(id),
            }
            uses[transition.to.index()].is_result |=
                !matches!(transition.operation, Operation::Push(..));
        }
        let pops = Pops::new(&definition, &uses);
        let (mut couples, mut couple_ends) = (Vec::new(), Vec::new());
        for (push, transition) in definition.numbered() {
            if let Operation::Push(below, down) = transition.operation {
                for (pop, up) in pops.after(below, transition.to, &mut budget)? {
                    let effect = effect(down, up);
                    let popped = definition.transition(pop).from;
                    couples.push(Couple {
                        push,
                        pop,
                        popped,
                        effect,
                    });
                }
            }
            couple_ends.push(couples.len() as u32);
        }
        for couple in &couples {
            let pushed = &mut uses[definition.transition(couple.push).to.index()];
            pushed.starts_shorter |= matches!(couple.effect, Effect::Shortens(_));
            let popped = &mut uses[couple.popped.index()];
            *match couple.effect {
                Effect::Branches | Effect::Passes => &mut popped.returns,
                Effect::Lengthens(_) => &mut popped.ends_longer,
                Effect::Shortens(_) => &mut popped.ends_shorter,
            } = true;
        }
        Ok(Self {
            definition,
            uses,
            couples,
            couple_ends,
        })
    }

    pub(super) fn uses(&self, symbol: StackSymbol) -> &Uses {
        &self.uses[symbol.index()]
    }

    pub(super) fn couple(&self, couple: CoupleId) -> Couple {
        self.couples[couple.index()]
    }

    pub(super) fn couples_of(&self, push: TransitionId) -> impl Iterator<Item = CoupleId> + use<> {
        let start = push
            .index()
            .checked_sub(1)
            .map_or(0, |before| self.couple_ends[before]);
        (start..self.couple_ends[push.index()]).map(CoupleId)
    }
}

/// In a U-LIA both transitions tell the effect; in an L-LIA the push does, and in an R-LIA the pop.
fn effect(down: Flow, up: Flow) -> Effect {
    match (down, up) {
        (Flow::Stays, _) => Effect::Branches,
        (_, Flow::Moves(Change::Removes(index))) => Effect::Lengthens(Some(index)),
        (_, Flow::Moves(Change::Adds(index))) => Effect::Shortens(Some(index)),
        (Flow::Moves(Change::Adds(_)), _) => Effect::Lengthens(None),
        (Flow::Moves(Change::Removes(_)), _) => Effect::Shortens(None),
        _ => Effect::Passes,
    }
}

type Pop = (TransitionId, Flow);

struct Pops<'a> {
    definition: &'a Definition,
    uses: &'a [Uses],
    by_below: Vec<Vec<Pop>>,
    by_both: FxHashMap<(StackSymbol, StackSymbol), Vec<Pop>>,
}

impl<'a> Pops<'a> {
    fn new(definition: &'a Definition, uses: &'a [Uses]) -> Self {
        let mut by_below = vec![Vec::new(); uses.len()];
        let mut by_both: FxHashMap<_, Vec<Pop>> = FxHashMap::default();
        for (id, transition) in definition.numbered() {
            if let Operation::Pop(below, flow) = transition.operation {
                by_below[below.index()].push((id, flow));
                by_both
                    .entry((below, transition.from))
                    .or_default()
                    .push((id, flow));
            }
        }
        Self {
            definition,
            uses,
            by_below,
            by_both,
        }
    }

    /// The pops that can follow a push of `top` onto `below`. Leaving out those whose upper symbol
    /// can never replace `top` keeps \[SEL\] from meeting the \[PUB\] of every other production.
    fn after(&self, below: StackSymbol, top: StackSymbol, budget: &mut Budget) -> Result<Vec<Pop>> {
        if self.by_below[below.index()].len() <= 1 {
            return Ok(self.by_below[below.index()].clone());
        }
        let (mut seen, mut waiting) = (FxHashSet::from_iter([top]), vec![top]);
        let mut pops = Vec::new();
        // `seen` holds the symbols that may stand where `top` was pushed. A push is taken to be
        // answered by any pop over its lower symbol, so it may be too large, but never too small.
        while let Some(symbol) = waiting.pop() {
            let found = self
                .by_both
                .get(&(below, symbol))
                .map_or(&[][..], Vec::as_slice);
            // A couple is four times the size of an entry.
            budget.spend(4 * found.len())?;
            pops.extend(found);
            for &id in &self.uses[symbol.index()].onward {
                let next: Vec<TransitionId> = match self.definition.transition(id).operation {
                    Operation::Push(lower, _) => self.by_below[lower.index()]
                        .iter()
                        .map(|pop| pop.0)
                        .collect(),
                    _ => vec![id],
                };
                budget.spend(1 + next.len())?;
                let next = next.into_iter().map(|id| self.definition.transition(id).to);
                waiting.extend(next.filter(|&symbol| seen.insert(symbol)));
            }
        }
        Ok(pops)
    }
}
