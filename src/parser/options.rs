//! How hard the parser searches, and what it adds to its trees.

use std::time::Duration;

use crate::parser::driver::Restarts;
use crate::parser::rank::Ranking;

/// The options of a [`Parser`](crate::Parser)'s search.
///
/// ```
/// let mut options = adjoin::ParseOptions::default();
/// options.nbest = 3;
/// let parser = adjoin::Parser::english().with_options(options);
/// let parse = parser.parse(&adjoin::Sentence::from_words("I saw a man on a hill".split(' ')));
/// assert_ne!(parse.alternatives()[0].tree(), parse.tree());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseOptions {
    /// How many paths to follow at once, up to 1,024. 1 is the greedy driver, which also takes over
    /// when every path of a beam crashes. `None` leaves it to the model.
    pub beam: Option<usize>,
    /// How many different trees to look for. More than 1 widens the beam.
    pub nbest: usize,
    /// The greedy driver's attempts, each made if the one before has failed.
    pub passes: Vec<Pass>,
    /// K of [`Ranking::Smoothed`].
    pub smoothing: u32,
    /// Where the greedy driver restarts after a crash.
    pub restarts: Restarts,
    /// When to stop backtracking in a sentence. Trees then depend on the machine's speed.
    pub time_limit: Option<Duration>,
    /// Whether each parse keeps its steps, for [`Parse::trace`](crate::Parse::trace).
    pub trace: bool,
    /// Whether phrases get their function tags, as in `NP-SBJ`.
    pub functions: bool,
    /// Whether trees get function tags, and also empty elements with the indices that link them to
    /// their antecedents, as in `(NP (-NONE- *T*-1))`.
    pub gaps: bool,
}

/// One attempt of the greedy driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pass {
    /// How a counts model ranks actions. A lexical model has only its network.
    pub ranking: Ranking,
    /// How many crashes to recover from.
    pub backtracks: usize,
}

impl Default for ParseOptions {
    fn default() -> Self {
        Self {
            beam: None,
            nbest: 1,
            passes: vec![Pass {
                ranking: Ranking::Interpolated,
                backtracks: 20,
            }],
            smoothing: 1,
            restarts: Restarts::LeastLost,
            time_limit: None,
            trace: false,
            functions: false,
            gaps: false,
        }
    }
}

impl ParseOptions {
    pub(crate) const MAX_BEAM: usize = 1_024;

    /// The settings of Prolo (2002), §4.
    pub fn paper() -> Self {
        Self {
            beam: Some(1),
            passes: vec![
                Pass {
                    ranking: Ranking::Rank2,
                    backtracks: 500,
                },
                Pass {
                    ranking: Ranking::Smoothed,
                    backtracks: 3_000,
                },
            ],
            restarts: Restarts::MostLeft,
            ..Self::default()
        }
    }
}
