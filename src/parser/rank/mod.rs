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

/// Ranks the conflicts of one sentence at a time. In each step it prepares, and later ranks.
/// Other sentences take their turns in between, so it should ask early for the memory that it reads.
pub(crate) trait Ranker {
    /// Turns to a sentence of the batch.
    fn turn_to(&mut self, _sentence: usize) {}

    /// Whether it is shown the shortlisted actions alone, and only where there is a choice.
    /// Otherwise it is shown all that are legal, and may rule some out.
    fn keeps_to_shortlists(&self) -> bool {
        true
    }

    /// For the passes from here on.
    fn choose(&mut self, _ranking: Ranking) {}

    /// Hears of a shortlisted move, which may turn out to be illegal or the only one.
    fn expect(&self, _place: Place, _it: &Move) {}

    /// `expected` is the number of those moves.
    fn prepare(&mut self, table: &Table, place: Place, expected: usize);

    /// Sets the probability of each move, which starts at 1. 0 rules it out.
    fn rank(&mut self, place: Place, moves: &mut [Move]);

    /// What gives a second opinion on the sentence's trees.
    fn judge(&mut self) -> Option<lexical::Judge<'_>> {
        None
    }
}

/// Shows a ranker every legal action, shortlisted or not.
pub(crate) struct Unlisted<'a, R>(pub(crate) &'a mut R);

impl<R: Ranker> Ranker for Unlisted<'_, R> {
    fn keeps_to_shortlists(&self) -> bool {
        false
    }

    fn prepare(&mut self, table: &Table, place: Place, expected: usize) {
        self.0.prepare(table, place, expected);
    }

    fn rank(&mut self, place: Place, moves: &mut [Move]) {
        self.0.rank(place, moves);
    }
}
