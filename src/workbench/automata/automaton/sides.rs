//! The restrictions of §3: the split of Γ into Γ_L and Γ_R, and the coupling of transitions.

use rustc_hash::FxHashMap;

use super::{Definition, Flow, Kind, Operation, StackSymbol, TransitionId};
use crate::workbench::automata::lig::Change;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

/// A broken restriction, and the transition at fault if there is one.
pub(super) type Fault = (Option<TransitionId>, String);

/// The side of each symbol that the transitions place on one.
pub(super) fn sides(automaton: &Definition) -> Result<Vec<Option<Side>>, Fault> {
    let mut alike = vec![Vec::new(); automaton.symbols.len()];
    let mut claims = vec![
        (automaton.initial, Side::Left, None),
        (automaton.last, Side::Right, None),
    ];
    for (id, transition) in automaton.numbered() {
        let (from, to) = (transition.from, transition.to);
        let mut claim = |symbol, side| claims.push((symbol, side, Some(id)));
        let mut link = |one: StackSymbol, other: StackSymbol| {
            alike[one.index()].push((other, id));
            alike[other.index()].push((one, id));
        };
        let (before, after) = match transition.operation {
            Operation::Scan(_) => (Side::Left, Side::Right),
            Operation::Push(below, Flow::Stays) => {
                link(from, below);
                claim(to, Side::Left);
                continue;
            }
            Operation::Pop(below, Flow::Stays) => {
                link(below, to);
                claim(from, Side::Right);
                continue;
            }
            Operation::Push(..) => (Side::Left, Side::Left),
            Operation::Pop(..) => (Side::Right, Side::Right),
        };
        claim(from, before);
        claim(to, after);
    }
    let mut sides = vec![None; automaton.symbols.len()];
    claims.reverse();
    // A symbol passes its side on only when it first gets one, so each link is followed once.
    while let Some((symbol, side, by)) = claims.pop() {
        match sides[symbol.index()].replace(side) {
            None => claims.extend(
                alike[symbol.index()]
                    .iter()
                    .map(|&(other, by)| (other, side, Some(by))),
            ),
            Some(known) if known == side => {}
            Some(_) => {
                let cause = format!(
                    "`{}` would be both a left symbol, which takes indices up the stack, and a \
                     right one, which takes them down; use two symbols",
                    automaton.name(symbol)
                );
                return Err((by, cause));
            }
        }
    }
    Ok(sides)
}

/// How much longer the upper list is than the lower one, where that is checked; `None` if the list
/// stays below.
type Growth = Option<i8>;

/// Checks that every pop undoes every push that leaves the same lower symbol.
pub(super) fn check_coupling(automaton: &Definition) -> Result<(), Fault> {
    let mut seen: FxHashMap<_, [Vec<(Growth, TransitionId)>; 2]> = FxHashMap::default();
    for (id, transition) in automaton.numbered() {
        let (below, flow, is_pop) = match transition.operation {
            Operation::Scan(_) => continue,
            Operation::Push(below, flow) => (below, flow, false),
            Operation::Pop(below, flow) => (below, flow, true),
        };
        let growth = match (flow, automaton.kind, is_pop) {
            (Flow::Stays, ..) => None,
            (Flow::Moves(Change::Adds(_)), Kind::Universal, false)
            | (Flow::Moves(Change::Removes(_)), Kind::Universal, true) => Some(1),
            (Flow::Moves(Change::Adds(_) | Change::Removes(_)), Kind::Universal, _) => Some(-1),
            _ => Some(0),
        };
        let uses = seen.entry(below).or_default();
        if let Some(&(_, other)) = uses[usize::from(!is_pop)]
            .iter()
            .find(|other| other.0 != growth)
        {
            let cause = format!(
                "this transition and ({}) both have `{}` beneath, so the pop must undo what the \
                 push does to the length and the place of the list",
                automaton.transition(other).label,
                automaton.name(below)
            );
            return Err((Some(id), cause));
        }
        let own = &mut uses[usize::from(is_pop)];
        if own.iter().all(|other| other.0 != growth) {
            own.push((growth, id));
        }
    }
    Ok(())
}
