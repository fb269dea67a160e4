//! Ranking by how often an action was taken in the same states (Prolo 2002, §3.1 and §4).

mod events;

use std::hint::select_unpredictable;

use bytemuck::Zeroable;

pub(crate) use self::events::Counts;
#[cfg(feature = "train")]
pub(crate) use self::events::Tally;
use self::events::{ANY, Broad, Seen, contexts, key_of};
use super::Ranker;
use crate::parser::lr::{ActionId, Move, Place, Table};
use crate::parser::memo::{Key, Memo};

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
    /// A Witten-Bell mixture of `Rank2`, `Rank1` and the state alone, weighted by what the two
    /// terminals after the lookahead say.
    Interpolated,
}

/// What the state and the lookahead alone say of a move.
#[derive(Clone, Copy, Default, Zeroable)]
struct BroadRank {
    probability: f32,
    /// In the context of rank1.
    count: f32,
}

/// Few choices have more moves.
const FEW: usize = 6;

/// For a state and lookahead whose shortlisted moves are all legal, as they nearly always are: the
/// total count, and a rank for each move.
#[derive(Default)]
pub(crate) struct BroadRanks(Memo<(f32, [BroadRank; FEW])>);

pub(crate) struct CountRanker<'a> {
    counts: &'a Counts,
    known: &'a mut BroadRanks,
    ranking: Ranking,
    /// The paper's K.
    smoothing: u32,
    /// Those of the step in hand.
    broad: Broad,
    narrow: [Key; 2],
    shortlisted: usize,
}

#[inline(always)]
fn count(seen: Seen, action: ActionId) -> f32 {
    let own = seen.iter().find(|entry| entry.0 == action);
    own.map_or(0.0, |entry| entry.1 as f32)
}

fn total(seen: Seen) -> f32 {
    seen.iter().map(|entry| entry.1 as f32).sum()
}

/// How many observations each kind of action seen in a context gives to the broader one.
const BACKOFF: f32 = 1.5;
/// A rank1 context seen this often needs no help from the state alone.
const WELL_ATTESTED: f32 = 30.0;

/// Scales the probabilities so that they sum to 1.
#[inline(always)]
fn normalise(moves: &mut [Move]) {
    let share = 1.0 / moves.iter().map(|it| it.probability).sum::<f32>();
    moves.iter_mut().for_each(|it| it.probability *= share);
}

/// Gives each move its count. One loop over what was seen, with no early end, is seldom mispredicted.
#[inline(always)]
fn with_counts(seen: Seen, moves: &mut [Move], mut take: impl FnMut(usize, &mut Move, f32)) {
    let mut counts = [0; FEW];
    for &(action, count) in seen {
        for (own, it) in counts.iter_mut().zip(&*moves) {
            *own = select_unpredictable(it.action == action, count, *own);
        }
    }
    for (place, it) in moves.iter_mut().enumerate() {
        let own = counts.get(place).map(|&count| count as f32);
        take(place, it, own.unwrap_or_else(|| count(seen, it.action)));
    }
}

/// One step of Witten and Bell's, from a broader context to this one.
#[inline(always)]
fn mix(seen: Seen, moves: &mut [Move]) {
    if !seen.is_empty() {
        let prior = BACKOFF * seen.len() as f32;
        with_counts(seen, moves, |_, it, count| {
            it.probability = count + prior * it.probability
        });
        normalise(moves);
    }
}

impl<'a> CountRanker<'a> {
    pub(crate) fn new(counts: &'a Counts, known: &'a mut BroadRanks, smoothing: u32) -> Self {
        Self {
            counts,
            known,
            ranking: Ranking::Interpolated,
            smoothing,
            broad: Broad::default(),
            narrow: [Key::of([]); 2],
            shortlisted: 0,
        }
    }

    /// Mixes the state alone and then rank1, and goes on from those.
    #[inline(never)]
    fn rank_anew(&mut self, moves: &mut [Move]) {
        let broad = self.broad;
        let rank1 = self.counts.seen(key_of(broad, ANY));
        let (all, uniform) = (total(rank1), 1.0 / moves.len() as f32);
        moves.iter_mut().for_each(|it| it.probability = uniform);
        if all < WELL_ATTESTED {
            mix(self.counts.seen(key_of([broad[0], ANY], ANY)), moves);
        }
        mix(rank1, moves);
        let ranks = Vec::from_iter(moves.iter().map(|it| BroadRank {
            probability: it.probability,
            count: count(rank1, it.action),
        }));
        if ranks.len() <= FEW && moves.len() == self.shortlisted {
            let padded = std::array::from_fn(|place| ranks.get(place).copied().unwrap_or_default());
            self.known.0.put(Key::of(broad), (all, padded));
        }
        self.narrow(all, &ranks, moves);
    }

    /// Mixes in rank2, and scales each move by how much likelier the further terminals make it than
    /// rank1 has it. The two are taken to be independent evidence.
    #[inline(always)]
    fn narrow(&self, all: f32, ranks: &[BroadRank], moves: &mut [Move]) {
        let (rank2, further) = (
            self.counts.seen(self.narrow[0]),
            self.counts.seen(self.narrow[1]),
        );
        (moves.iter_mut().zip(ranks)).for_each(|(it, rank)| it.probability = rank.probability);
        mix(rank2, moves);
        if !further.is_empty() {
            let prior = BACKOFF * further.len() as f32;
            with_counts(further, moves, |place, it, count| {
                it.probability *= count * all / (ranks[place].count + 0.1) + prior;
            });
            normalise(moves);
        }
    }

    #[inline(never)]
    fn rank_as_the_paper(&self, moves: &mut [Move]) {
        let rank2 = self.counts.seen(self.narrow[0]);
        let seen = match self.ranking {
            Ranking::Rank2 => rank2,
            // The paper's formula has its two branches swapped; this follows its text.
            Ranking::Smoothed if total(rank2) > self.smoothing as f32 => rank2,
            _ => self.counts.seen(key_of(self.broad, ANY)),
        };
        let total = total(seen).max(1.0);
        for it in moves {
            it.probability = count(seen, it.action) / total;
        }
    }
}

impl Ranker for CountRanker<'_> {
    /// The paper's rankings rule out what was never seen, and nothing else.
    fn keeps_to_shortlists(&self) -> bool {
        self.ranking == Ranking::Interpolated
    }

    fn choose(&mut self, ranking: Ranking) {
        self.ranking = ranking;
    }

    #[inline(always)]
    fn prepare(&mut self, table: &Table, place: Place, shortlisted: usize) {
        let (broad, [deep, further]) = contexts(table, place);
        let narrow = [key_of(broad, deep), key_of(broad, further)];
        self.known.0.prefetch(Key::of(broad));
        self.counts.prefetch(narrow[0]);
        self.counts.prefetch(narrow[1]);
        (self.broad, self.narrow, self.shortlisted) = (broad, narrow, shortlisted);
    }

    #[inline(always)]
    fn rank(&mut self, _: Place, moves: &mut [Move]) {
        if self.ranking != Ranking::Interpolated {
            return self.rank_as_the_paper(moves);
        }
        if moves.len() == self.shortlisted
            && let Some((all, ranks)) = self.known.0.get(Key::of(self.broad))
        {
            return self.narrow(*all, ranks, moves);
        }
        self.rank_anew(moves);
    }
}
