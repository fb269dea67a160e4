//! Rankers, which give the legal actions their probabilities, and the taggers that go with them.

mod counts;
pub(crate) mod kernels;
pub(crate) mod lexical;
mod spelling;
mod tagger;

pub use counts::Ranking;
#[cfg(feature = "train")]
pub(crate) use counts::Tally;
pub(crate) use counts::{BroadRanks, CountRanker, Counts};
#[cfg(feature = "train")]
pub(crate) use spelling::Spelling;
pub(crate) use tagger::SimpleTagger;

use crate::parser::lr::{Move, Place, Table};

/// Ranks the conflicts of one sentence.
pub(crate) trait Ranker {
    /// Whether it is shown the shortlisted actions alone, and only where there is a choice.
    /// Otherwise it is shown all that are legal, and may rule some out.
    fn keeps_to_shortlists(&self) -> bool {
        true
    }

    /// For the passes from here on.
    fn choose(&mut self, _ranking: Ranking) {}

    /// Comes before the moves are found, so that it can ask for what it will read to rank them.
    /// `shortlisted` is the number of actions that they will be sought among, or 0 for all.
    fn prepare(&mut self, table: &Table, place: Place, shortlisted: usize);

    /// The same for one move, once that is found.
    fn expect(&self, _place: Place, _it: &Move) {}

    /// Sets the probability of each move, which starts at 1. 0 rules it out.
    fn rank(&mut self, place: Place, moves: &mut [Move]);
}

/// Shows a ranker every legal action, shortlisted or not.
pub(crate) struct Unlisted<'a, R>(pub(crate) &'a mut R);

impl<R: Ranker> Ranker for Unlisted<'_, R> {
    fn keeps_to_shortlists(&self) -> bool {
        false
    }

    fn prepare(&mut self, table: &Table, place: Place, shortlisted: usize) {
        self.0.prepare(table, place, shortlisted);
    }

    fn rank(&mut self, place: Place, moves: &mut [Move]) {
        self.0.rank(place, moves);
    }
}
