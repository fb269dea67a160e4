//! Runs the oracle's actions, and chooses the states that a model stores.
//!
//! Every stored state costs memory and time at loading, and more text always enters more states.
//! So a model stores as many as its gold trees enter, and silver has only a say in which. Any
//! other is built when parsing meets it, and is ranked by its symbols and words alone.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::elementary::{Grammar, Symbol};
use crate::parser::extract::Sources;
use crate::parser::lr::{ActionId, Machine, Origin, Place, Stacks, StateId, Table, Taken, Units};

/// A sentence as the table sees it.
pub(super) struct Lesson {
    pub(super) terminals: Box<[Symbol]>,
    /// Empty if the grammar does not derive the sentence's tree.
    pub(super) actions: Box<[ActionId]>,
}

/// A step of the oracle.
pub(super) struct Step<'a> {
    pub(super) table: &'a Table,
    pub(super) place: Place<'a>,
    pub(super) action: ActionId,
    pub(super) is_gold: bool,
}

/// The first `gold` lessons are of gold trees.
pub(super) fn replay(
    machine: &mut Machine,
    lessons: &[Lesson],
    gold: usize,
    mut observe: impl FnMut(Step),
) {
    let mut stacks = Stacks::default();
    for (number, lesson) in lessons.iter().enumerate() {
        let mut at = stacks.start(&machine.table.units, 0);
        for &action in &lesson.actions {
            let place = Place::new(&stacks, at, &lesson.terminals);
            observe(Step {
                table: &machine.table,
                place,
                action,
                is_gold: number < gold,
            });
            let mut taken = None;
            machine.legal_moves(place, &[action], |it| taken = Some(it));
            at = stacks.apply(at, &taken.expect("the oracle takes only legal actions"));
        }
    }
}

/// The table, and how often each action was right at each of its states and lookaheads.
pub(super) fn choose_states(
    grammar: &Grammar,
    lessons: &[Lesson],
    sources: Sources,
) -> (Table, Vec<(Taken, u32)>) {
    let mut machine = Machine::new(Table::new(Units::new(grammar)));
    // In gold trees, and in all.
    let mut counts: FxHashMap<Taken, [u32; 2]> = FxHashMap::default();
    replay(&mut machine, lessons, sources.gold.len(), |it| {
        let state = it.place.top().state;
        let [in_gold, in_all] = counts
            .entry((state, it.place.next(), it.action))
            .or_default();
        *in_gold += u32::from(it.is_gold);
        *in_all += 1;
    });
    let mut worths = vec![0; machine.table.len()];
    let mut is_gold = vec![false; machine.table.len()];
    for (&(state, ..), &[in_gold, in_all]) in &counts {
        worths[state.index()] += sources.worth(in_gold, in_all);
        is_gold[state.index()] |= in_gold > 0;
    }
    let room = is_gold.iter().filter(|&&it| it).count();
    let is_kept = best_with_their_origins(&worths, machine.table.origins(), room);

    let mut numbers = (0..).map(StateId);
    let renumbered: Vec<_> = is_kept
        .iter()
        .map(|&it| it.then(|| numbers.next()).flatten())
        .collect();
    let new = |state: StateId| renumbered[state.index()].expect("a kept state's origins are kept");
    let kept_origins = machine
        .table
        .origins()
        .iter()
        .zip(&is_kept[1..])
        .filter(|it| *it.1);
    let origins: Vec<_> = kept_origins
        .map(|(&origin, _)| match origin {
            Origin::Goto(from, leaf) => Origin::Goto(new(from), leaf),
            Origin::Adjunction(from, top, pack) => Origin::Adjunction(new(from), new(top), pack),
        })
        .collect();
    let table = Table::with_states(Units::new(grammar), &origins);
    let mut taken: Vec<_> = (counts.into_iter())
        .filter_map(|((state, next, action), [_, count])| {
            Some(((renumbered[state.index()]?, next, action), count))
        })
        .collect();
    taken.sort_unstable_by_key(|&((state, next, action), count)| {
        (state, next, Reverse(count), action)
    });
    (
        table.expect("each origin leads to a state of its own"),
        taken,
    )
}

/// A model finds each state again from the transition that first reached it, so the states that
/// this began in are kept with it.
fn best_with_their_origins(worths: &[u64], origins: &[Origin], room: usize) -> Vec<bool> {
    let mut order: Vec<_> = (0..worths.len()).collect();
    order.sort_by_key(|&state| Reverse(worths[state]));
    let mut is_kept = vec![false; worths.len()];
    is_kept[StateId::START.index()] = true;
    let (mut kept, mut pending) = (1, Vec::new());
    for state in order {
        pending.extend((kept < room).then_some(state));
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_kept[state], true) {
                kept += 1;
                match origins[state - 1] {
                    Origin::Goto(from, _) => pending.push(from.index()),
                    Origin::Adjunction(from, top, _) => pending.extend([from.index(), top.index()]),
                }
            }
        }
    }
    is_kept
}
