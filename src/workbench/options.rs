//! How a sentence is parsed with a written grammar.

use crate::Strategy;
use crate::workbench::chart::Algorithm;

/// An algorithm for written grammars. All find the same derivations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// The Earley-based chart parser.
    Earley,
    /// The left-corner chart parser, which deduces fewer items.
    #[default]
    LeftCorner,
    /// Nederhof's LR parser, tabulated.
    Lr,
    /// A linear indexed automaton, tabulated.
    Lia,
    /// The left-corner parser as Díaz, Carrillo and Alonso give it, with no further filter.
    #[cfg_attr(feature = "cli", value(name = "left-corner-plain"))]
    PlainLeftCorner,
}

impl Engine {
    /// `None` for the engines that run an automaton.
    pub(super) fn algorithm(self) -> Option<Algorithm> {
        match self {
            Self::Earley => Some(Algorithm::Earley),
            Self::PlainLeftCorner => Some(Algorithm::PlainLeftCorner),
            Self::LeftCorner => Some(Algorithm::LeftCorner),
            Self::Lr | Self::Lia => None,
        }
    }
}

/// The options of [`Grammar::parse_with`](super::Grammar::parse_with).
///
/// ```
/// use adjoin::{ChartOptions, Engine, Grammar};
///
/// let grammar: Grammar = "alpha: (S a)".parse()?;
/// let mut options = ChartOptions::default();
/// options.engine = Engine::Earley;
/// assert!(grammar.parse_with(&["a"], &options)?.is_accepted());
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ChartOptions {
    /// The algorithm.
    pub engine: Engine,
    /// Whether feature structures must unify. True by default.
    pub features: bool,
    /// Whether a word that the lexicon lacks gets its readings for unlisted words. True by default.
    pub guess: bool,
    /// The most items and links in one sentence's chart; 20,000,000 by default. A sentence that
    /// needs more gets an error of the kind [`Limit`](crate::ErrorKind::Limit).
    pub max_chart: usize,
    /// How [`Engine::Lia`] makes its automaton.
    pub strategy: Strategy,
    /// The most entries that building an LR table or an automaton may take; 50,000,000 by default.
    pub max_table: usize,
}

impl Default for ChartOptions {
    fn default() -> Self {
        Self {
            engine: Engine::default(),
            features: true,
            guess: true,
            max_chart: 20_000_000,
            strategy: Strategy::default(),
            max_table: 50_000_000,
        }
    }
}
