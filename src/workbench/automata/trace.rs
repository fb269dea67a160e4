//! Runs a nondeterministic machine directly, a configuration at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use unicode_width::UnicodeWidthStr;

use super::Interned;
use crate::elementary::Symbol;
use crate::{Error, Result};

/// The most stack elements in all the configurations of one trace, or of one search.
pub(super) const MAX_TRACE: usize = 2_000_000;

/// The most steps that one search tries, whether they apply or not.
const MAX_TRIES: usize = 20_000_000;

/// The most text in one trace.
const MAX_BYTES: usize = 16 << 20;

/// A longer entry of a trace pushes the rest of its own line aside, and no other.
const MAX_COLUMN: usize = 100;

/// How many steps the search will pay for one more token read.
const STEPS_FOR_A_TOKEN: isize = 16;

pub(super) fn too_long() -> Error {
    Error::limit(format!(
        "the trace passed its limit of {MAX_TRACE} stack elements or {} MiB; trace a shorter sentence",
        MAX_BYTES >> 20
    ))
}

/// An automaton with its input.
pub(super) trait Machine {
    type Configuration: Clone + Eq + Hash;
    type Step: Copy;

    fn initial(&self) -> Self::Configuration;

    /// The steps that the top of the stack suggests. Some may turn out not to apply.
    fn candidates(&self, from: &Self::Configuration) -> Vec<Self::Step>;

    fn apply(&self, from: &Self::Configuration, step: Self::Step) -> Option<Self::Configuration>;

    fn accepts(&self, configuration: &Self::Configuration) -> bool;

    fn tokens_read(configuration: &Self::Configuration) -> usize;

    /// The number of stack elements and indices.
    fn size(configuration: &Self::Configuration) -> usize;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Accepted,
    /// No computation accepts, and none reads more than this one.
    Stuck,
    /// The machine has too many computations to try, or endless ones.
    Abandoned,
}

impl Ending {
    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Accepted => "accept",
            Self::Stuck => "reject",
            Self::Abandoned => "reject (the furthest computation found; not all were tried)",
        }
    }
}

/// A sequence of configurations, with the steps between them.
pub(super) struct Computation<M: Machine> {
    pub(super) configurations: Vec<M::Configuration>,
    pub(super) steps: Vec<M::Step>,
    pub(super) ending: Ending,
}

/// Takes the given steps, for as long as they apply.
pub(super) fn replay<M: Machine>(machine: &M, mut steps: Vec<M::Step>) -> Result<Computation<M>> {
    let (mut configurations, mut size) = (Vec::new(), 0);
    let mut current = machine.initial();
    for &step in &steps {
        let Some(next) = machine.apply(&current, step) else {
            break;
        };
        size += M::size(&next);
        if size > MAX_TRACE {
            return Err(too_long());
        }
        configurations.push(std::mem::replace(&mut current, next));
    }
    steps.truncate(configurations.len());
    let ending = if machine.accepts(&current) {
        Ending::Accepted
    } else {
        Ending::Stuck
    };
    configurations.push(current);
    Ok(Computation {
        configurations,
        steps,
        ending,
    })
}

/// Looks for an accepting computation, and failing that gives the one that reads the most.
pub(super) fn search<M: Machine>(machine: &M) -> Computation<M> {
    let mut seen = Interned::from_iter([machine.initial()]);
    let mut origins = vec![None];
    let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
    let (mut best, mut size, mut ending) = (((0, false), Reverse(0)), 0, Ending::Stuck);
    let mut tries = 0;
    while let Some(Reverse((_, length, at))) = queue.pop() {
        let from = seen[at].clone();
        if machine.accepts(&from) {
            (best.1, ending) = (Reverse(at), Ending::Accepted);
            break;
        }
        let mut is_stuck = true;
        for step in machine.candidates(&from) {
            tries += 1;
            let Some(next) = machine.apply(&from, step) else {
                continue;
            };
            is_stuck = false;
            size += M::size(&next);
            if size > MAX_TRACE {
                break;
            }
            let cost = length - STEPS_FOR_A_TOKEN * M::tokens_read(&next) as isize;
            if let (next, true) = seen.insert_full(next) {
                origins.push(Some((at, step)));
                queue.push(Reverse((cost, length + 1, next)));
            }
        }
        best = best.max(((M::tokens_read(&from), is_stuck), Reverse(at)));
        if size > MAX_TRACE || tries > MAX_TRIES {
            ending = Ending::Abandoned;
            break;
        }
    }
    let earlier = |&at: &usize| origins[at].map(|(before, _)| before);
    let mut path: Vec<usize> = std::iter::successors(Some(best.1.0), earlier).collect();
    path.reverse();
    Computation {
        configurations: path.iter().map(|&at| seen[at].clone()).collect(),
        steps: path.iter().filter_map(|&at| Some(origins[at]?.1)).collect(),
        ending,
    }
}

/// A sentence to trace.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) tokens: &'a [Symbol],
    /// The text of each token.
    pub(crate) words: &'a [&'a str],
}

impl Input<'_> {
    /// What remains once so many tokens have been read.
    pub(super) fn after(&self, read: usize) -> String {
        self.words[read..].join(" ")
    }
}

/// The three columns of a trace.
pub(super) struct Listing {
    rows: Vec<[String; 3]>,
    room: usize,
}

impl Listing {
    pub(super) fn new(headings: [&str; 3]) -> Self {
        Self {
            rows: vec![headings.map(str::to_owned)],
            room: MAX_BYTES,
        }
    }

    /// Puts spaces between the parts of an entry, as long as there is room for it.
    pub(super) fn join(
        &self,
        parts: impl Iterator<Item = Result<impl AsRef<str>>>,
    ) -> Result<String> {
        let mut entry = String::new();
        for part in parts {
            entry.extend([if entry.is_empty() { "" } else { " " }, part?.as_ref()]);
            if entry.len() > self.room {
                return Err(too_long());
            }
        }
        Ok(entry)
    }

    pub(super) fn push(&mut self, row: [String; 3]) -> Result<()> {
        let bytes = row.iter().map(String::len).sum::<usize>() + size_of_val(&row);
        self.room = self.room.checked_sub(bytes).ok_or_else(too_long)?;
        self.rows.push(row);
        Ok(())
    }

    /// Aligns the columns, and adds the verdict on a line of its own.
    pub(super) fn finish(self, verdict: Option<Ending>) -> String {
        let widest = |column: usize| self.rows.iter().map(|row| row[column].width()).max();
        let widths = [0, 1, 2].map(|column| widest(column).unwrap_or(0).min(MAX_COLUMN));
        let mut text = String::new();
        for row in &self.rows {
            for (entry, width) in row.iter().zip(widths) {
                text.push_str(entry);
                text.extend(std::iter::repeat_n(
                    ' ',
                    width.saturating_sub(entry.width()) + 2,
                ));
            }
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
        text.extend(
            verdict
                .into_iter()
                .flat_map(|verdict| [verdict.describe(), "\n"]),
        );
        text
    }
}
