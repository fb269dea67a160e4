//! How large an LR table is, in the terms of §7.

use std::fmt;

use super::closure::Label;
use super::table::{Row, Table};

/// The figures of an [`LrTable`](crate::LrTable).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableSize {
    /// The LR states.
    pub states: usize,
    /// Entries of `goto` on a terminal.
    pub shifts: usize,
    /// Entries of `goto` on a node at which a tree has adjoined.
    pub adjunction_gotos: usize,
    /// Entries of `goto⊥`, one for all the nodes that admit the same trees.
    pub foot_gotos: usize,
    /// Entries of the `goto` that follows a substitution.
    pub substitution_gotos: usize,
    /// Pairs of a state and a reduction.
    pub reductions: usize,
    /// States with both a shift and a reduction.
    pub shift_reduce_conflicts: usize,
    /// States with more than one reduction.
    pub reduce_reduce_conflicts: usize,
    /// Transitions of the automata that find cross-sections.
    pub section_transitions: usize,
    /// The memory that the entries and those automata take. States share equal entries.
    pub bytes: usize,
}

impl TableSize {
    /// The entries of all the goto functions.
    pub fn transitions(&self) -> usize {
        self.shifts + self.adjunction_gotos + self.foot_gotos + self.substitution_gotos
    }
}

/// Entries by kind of label, in the order of the fields of [`TableSize`].
fn tally(labels: impl Iterator<Item = Label>) -> [usize; 4] {
    let mut counts = [0; 4];
    for label in labels {
        counts[match label {
            Label::Terminal(_) => 0,
            Label::Node(_) => 1,
            Label::Foot(_) => 2,
            Label::Substitution(_) => 3,
        }] += 1;
    }
    counts
}

impl Row {
    fn labels(&self) -> impl Iterator<Item = Label> {
        self.transitions.iter().map(|entry| entry.0)
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.transitions[..]) + size_of_val(&self.reductions[..])
    }
}

impl Table {
    pub(crate) fn size(&self) -> TableSize {
        let sections = self.reductions.iter().map(|reduction| &reduction.sections);
        let mut size = TableSize {
            states: self.states.len(),
            section_transitions: sections.clone().map(|automaton| automaton.len()).sum(),
            bytes: sections.map(|automaton| automaton.bytes()).sum(),
            ..TableSize::default()
        };
        size.bytes += self.shared.iter().map(Row::bytes).sum::<usize>();
        let shared_tallies: Vec<_> = self.shared.iter().map(|row| tally(row.labels())).collect();
        for state in &self.states {
            let shared = &self.shared[state.shared];
            let added = tally(
                state
                    .own
                    .labels()
                    .filter(|&label| shared.get(label).is_none()),
            );
            let [shifts, adjunctions, feet, substitutions] =
                std::array::from_fn(|kind| added[kind] + shared_tallies[state.shared][kind]);
            let reductions = state.own.reductions.len() + shared.reductions.len();
            size.shifts += shifts;
            size.adjunction_gotos += adjunctions;
            size.foot_gotos += feet;
            size.substitution_gotos += substitutions;
            size.reductions += reductions;
            size.shift_reduce_conflicts += usize::from(shifts > 0 && reductions > 0);
            size.reduce_reduce_conflicts += usize::from(reductions > 1);
            size.bytes += state.own.bytes() + size_of_val(&state.shared);
        }
        size
    }
}

impl fmt::Display for TableSize {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows = [
            ("states", self.states),
            ("transitions", self.transitions()),
            ("  on a terminal", self.shifts),
            ("  after an adjunction", self.adjunction_gotos),
            ("  over a foot", self.foot_gotos),
            ("  after a substitution", self.substitution_gotos),
            ("reductions", self.reductions),
            (
                "states with a shift/reduce conflict",
                self.shift_reduce_conflicts,
            ),
            (
                "states with a reduce/reduce conflict",
                self.reduce_reduce_conflicts,
            ),
            ("cross-section transitions", self.section_transitions),
            ("bytes", self.bytes),
        ];
        (rows.iter()).try_for_each(|(name, figure)| writeln!(f, "{name:<37}{figure:>11}"))
    }
}
