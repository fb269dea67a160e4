//! Rankers, which give the legal actions their probabilities, and the taggers that go with them.

mod counts;
pub(crate) mod kernels;
pub(crate) mod lexical;
mod spelling;
mod tagger;

pub use counts::Ranking;
#[cfg(feature = "train")]
pub(crate) use counts::Tally;
pub(crate) use counts::{CountRanker, Counts};
#[cfg(feature = "train")]
pub(crate) use spelling::Spelling;
pub(crate) use tagger::SimpleTagger;

use crate::lr::{Configuration, Machine, Move};
use crate::tag::Symbol;

/// Ranks the conflicts of one sentence.
pub(crate) trait Ranker {
    /// Sets the probability of each move, which starts at 1. A move left at 0 is never tried.
    fn rank(
        &mut self,
        machine: &Machine,
        at: Configuration,
        next: Option<Symbol>,
        moves: &mut [Move],
    );
}
