//! Ranking by how often an action was taken in the same states (Prolo 2002, §3.1 and §4).

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Ranker;
use crate::lr::{ActionId, Configuration, Machine, Move};
use crate::tag::Symbol;

/// How a counts model turns its counts into probabilities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranking {
    /// By the state on top of the stack and the lookahead.
    Rank1,
    /// By those and the deepest state that an action may expose.
    Rank2,
    /// `Rank2` where its context was seen more than K times, and otherwise `Rank1`.
    Smoothed,
    /// A Witten-Bell mixture of `Rank2`, `Rank1` and the state alone, which rules out no action.
    Interpolated,
}

/// The top state, the lookahead and the deep state.
type Context = [u32; 3];
/// Stands for a part of the context that is ignored.
const ANY: u32 = u32::MAX;

/// The contexts of the state alone, of rank1 and of rank2.
#[inline]
fn contexts(machine: &Machine, at: Configuration, next: Option<Symbol>) -> [Context; 3] {
    let top = machine.cell(at.top).state;
    let deep = machine
        .cell(machine.below(at.top, machine.table.reach(top)))
        .state;
    let next = next.map_or(0, |terminal| terminal.0 + 1);
    [[top.0, ANY, ANY], [top.0, next, ANY], [top.0, next, deep.0]]
}

/// How often each action was taken in each context, in order.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Events(Vec<(Context, ActionId, u32)>);

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "Events", into = "Events")]
pub(crate) struct Counts {
    /// The range of `actions` for each context.
    ranges: FxHashMap<Context, (u32, u32)>,
    actions: Vec<(ActionId, u32)>,
}

impl From<Events> for Counts {
    fn from(Events(events): Events) -> Self {
        let mut ranges = FxHashMap::with_capacity_and_hasher(events.len(), Default::default());
        let mut start = 0;
        for run in events.chunk_by(|one, other| one.0 == other.0) {
            ranges.insert(run[0].0, (start, start + run.len() as u32));
            start += run.len() as u32;
        }
        let actions = events
            .iter()
            .map(|&(_, action, count)| (action, count))
            .collect();
        Self { ranges, actions }
    }
}

impl From<Counts> for Events {
    fn from(counts: Counts) -> Self {
        let events = counts.ranges.keys().flat_map(|context| {
            counts
                .of(context)
                .iter()
                .map(|&(action, count)| (*context, action, count))
        });
        let mut events: Vec<_> = events.collect();
        events.sort_unstable();
        Self(events)
    }
}

impl Counts {
    #[inline]
    fn of(&self, context: &Context) -> &[(ActionId, u32)] {
        let (start, end) = self.ranges.get(context).copied().unwrap_or_default();
        &self.actions[start as usize..end as usize]
    }
}

/// Counts as they are gathered.
#[cfg(feature = "train")]
#[derive(Default)]
pub(crate) struct Tally(FxHashMap<(Context, ActionId), u32>);

#[cfg(feature = "train")]
impl Tally {
    pub(crate) fn add(
        &mut self,
        machine: &Machine,
        at: Configuration,
        next: Option<Symbol>,
        taken: ActionId,
    ) {
        for context in contexts(machine, at, next) {
            *self.0.entry((context, taken)).or_default() += 1;
        }
    }

    pub(crate) fn finish(self) -> Counts {
        let events = self
            .0
            .into_iter()
            .map(|((context, action), count)| (context, action, count));
        let mut events: Vec<_> = events.collect();
        events.sort_unstable();
        Events(events).into()
    }
}

pub(crate) struct CountRanker<'a> {
    pub(crate) counts: &'a Counts,
    pub(crate) ranking: Ranking,
    /// The paper's K.
    pub(crate) smoothing: u32,
}

fn count(seen: &[(ActionId, u32)], action: ActionId) -> f32 {
    seen.iter()
        .find(|entry| entry.0 == action)
        .map_or(0.0, |entry| entry.1 as f32)
}

fn total(seen: &[(ActionId, u32)]) -> f32 {
    seen.iter().map(|entry| entry.1 as f32).sum()
}

impl CountRanker<'_> {
    fn interpolate(&self, contexts: [Context; 3], moves: &mut [Move]) {
        /// How many observations each kind of action seen in a context gives to the broader one.
        const BACKOFF: f32 = 1.5;
        let uniform = 1.0 / moves.len() as f32;
        moves.iter_mut().for_each(|it| it.probability = uniform);
        for context in &contexts {
            let seen = self.counts.of(context);
            if seen.is_empty() {
                break;
            }
            let prior = BACKOFF * seen.len() as f32;
            let mut sum = 0.0;
            for it in moves.iter_mut() {
                it.probability = count(seen, it.action) + prior * it.probability;
                sum += it.probability;
            }
            moves.iter_mut().for_each(|it| it.probability /= sum);
        }
    }
}

impl Ranker for CountRanker<'_> {
    #[inline]
    fn rank(
        &mut self,
        machine: &Machine,
        at: Configuration,
        next: Option<Symbol>,
        moves: &mut [Move],
    ) {
        let contexts = || contexts(machine, at, next);
        let seen = match self.ranking {
            Ranking::Interpolated if moves.len() < 2 => return,
            Ranking::Interpolated => return self.interpolate(contexts(), moves),
            Ranking::Rank1 => self.counts.of(&contexts()[1]),
            Ranking::Rank2 => self.counts.of(&contexts()[2]),
            // The paper's formula has its two branches swapped; this follows its text.
            Ranking::Smoothed => {
                let [_, broad, narrow] = contexts();
                let narrow = Some(self.counts.of(&narrow));
                let narrow = narrow.filter(|seen| total(seen) > self.smoothing as f32);
                narrow.unwrap_or_else(|| self.counts.of(&broad))
            }
        };
        let total = total(seen).max(1.0);
        for it in moves {
            it.probability = count(seen, it.action) / total;
        }
    }
}
