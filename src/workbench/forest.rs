//! What parsing one sentence found.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use super::chart;
use super::derivation::Derivation;
use super::idle::idle_words;
use super::stock::Stock;
use super::words::Word;
use crate::Result;
use crate::text::excerpt;
use crate::workbench::chart::features::explain;
use crate::workbench::chart::weights::{Weighed, Weight, inside};

/// Every derivation of one sentence, packed.
///
/// ```
/// let grammar: adjoin::Grammar = "one: (S a)  two: (S S! S!)".parse()?;
/// let forest = grammar.parse(&["a"; 30])?;
/// assert_eq!(forest.count()?.to_string(), "1002242216651368");
///
/// let forest = grammar.parse(&["a", "a"])?;
/// let first = forest.derivations().next().unwrap()?;
/// assert_eq!(first.derived_tree().to_string(), "(S (S a) (S a))");
/// assert_eq!(first.derivation_tree().to_string(), "(two one[a]@1 one[a]@2)");
/// # Ok::<(), adjoin::Error>(())
/// ```
pub struct Forest {
    pub(super) stock: Arc<Stock>,
    pub(super) words: Vec<Word>,
    pub(super) packed: chart::Forest,
    /// The forest in which every derivation clashed, if that is why `packed` is empty.
    pub(super) clashing: Option<chart::Forest>,
    pub(super) reached: usize,
    pub(super) is_guided: bool,
    pub(super) stats: ChartStats,
}

impl Forest {
    /// Whether the sentence has a derivation.
    pub fn is_accepted(&self) -> bool {
        self.packed.root().is_some()
    }

    /// The number of derivations, found without listing them. It fails past 2^65536.
    pub fn count(&self) -> Result<Count> {
        self.packed.count().map(Count)
    }

    /// The derivations, best first: those that agree best with a guide, then the heaviest, then
    /// those with the fewest trees. They may be endless. One of more than 100,000 trees is an
    /// error, and the last.
    pub fn derivations(&self) -> impl Iterator<Item = Result<Derivation>> {
        chart::Derivations::new(self.weighed()).map(|found| {
            let (steps, weight) = found?;
            Ok(Derivation::new(steps, weight, &self.stock, &self.words))
        })
    }

    /// The sum of the weights of all derivations, found without listing them. It is zero for a
    /// rejected sentence, and may be infinite if they are endless.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "one: (S a) [0.5]  two: (S S! S!) [0.25]".parse()?;
    /// let forest = grammar.parse(&["a"; 3])?;
    /// assert_eq!(forest.derivations().next().unwrap()?.weight().to_f64(), 1.0 / 128.0);
    /// assert_eq!(forest.weight()?.to_f64(), 2.0 / 128.0);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn weight(&self) -> Result<Weight> {
        Ok(inside(&self.weighed())?.pop().unwrap_or(Weight::new(0.0)))
    }

    fn weighed(&self) -> Weighed<'_> {
        self.stock
            .weighed(&self.packed, &self.stock.written.weights)
    }

    /// The tokens that were parsed, after the grammar split off any endings such as `'s`.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = &str> {
        self.words.iter().map(|word| word.text.as_str())
    }

    /// The tokens that the lexicon lacks, and whose readings were guessed.
    pub fn guessed(&self) -> impl Iterator<Item = &str> {
        let guessed = self.words.iter().filter(|word| word.is_guessed);
        guessed.map(|word| word.text.as_str())
    }

    /// Why the sentence has no derivation; `None` if it has one. Finding a feature clash
    /// takes a few times as long as the parse did.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "alpha: (S a b)".parse()?;
    /// let why = grammar.parse(&["a", "z"])?.rejection().unwrap();
    /// assert_eq!(why.to_string(), "unknown word `z`");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn rejection(&self) -> Option<Rejection> {
        if self.is_accepted() {
            return None;
        }
        if let Some(forest) = &self.clashing {
            return Some(Rejection::Clashes(explain(
                forest,
                self.stock.trees(),
                self.stock.limit,
            )));
        }
        let unknown = self.words.iter().filter(|word| !word.is_known);
        let unknown: Vec<String> = unknown.map(|word| word.text.clone()).collect();
        if !unknown.is_empty() {
            return Some(Rejection::UnknownWords(unknown));
        }
        let idle = self
            .stock
            .selection
            .as_ref()
            .map(|it| idle_words(&self.stock.written, it, &self.words));
        if let Some(words) = idle.filter(|words| !words.is_empty()) {
            return Some(Rejection::NoTrees(words));
        }
        Some(Rejection::Stopped {
            read: self.reached,
            next: self.words.get(self.reached).map(|word| word.text.clone()),
        })
    }

    /// What the parse cost.
    pub fn stats(&self) -> ChartStats {
        self.stats
    }
}

impl fmt::Debug for Forest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Forest");
        shown.field("accepted", &self.is_accepted());
        shown.field("stats", &self.stats).finish_non_exhaustive()
    }
}

/// A number of derivations, of any size. It prints in decimal, or as `inf`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count(pub(super) Option<BigUint>);

impl Count {
    /// Whether the derivations are endless.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, if it is finite and fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.try_into().ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(f),
            None => f.pad("inf"),
        }
    }
}

/// What parsing one sentence cost. The times are zero in WebAssembly, which has no clock.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ChartStats {
    /// The elementary trees that the engine was given.
    pub trees: usize,
    /// The items that it deduced.
    pub items: usize,
    /// The engine's time.
    pub chart_time: Duration,
    /// All the time: looking up the words, the engine, and unification.
    pub time: Duration,
}

/// Why a sentence has no derivation. It prints as a line for the grammar's writer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The grammar lacks these words.
    UnknownWords(Vec<String>),
    /// No trees fit together over the whole sentence.
    #[non_exhaustive]
    Stopped {
        /// The most tokens that any analysis read.
        read: usize,
        /// The token that none could read; `None` at the end of the sentence.
        next: Option<String>,
    },
    /// Trees fit together, but their features do not. These are the clashes in the analyses that
    /// came nearest.
    Clashes(Vec<String>),
    /// The grammar has these words, but no tree that the sentence selects holds them. Each comes
    /// with the reason.
    NoTrees(Vec<(String, String)>),
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownWords(words) => {
                let plural = if words.len() == 1 { "" } else { "s" };
                let words: Vec<String> = words.iter().map(|word| excerpt(word)).collect();
                write!(f, "unknown word{plural} `{}`", words.join("`, `"))
            }
            Self::Stopped {
                read,
                next: Some(next),
            } => {
                write!(
                    f,
                    "no analysis gets past token {}, `{}`",
                    read + 1,
                    excerpt(next)
                )
            }
            Self::Stopped { read, next: None } => {
                write!(f, "no analysis is complete at the end, after token {read}")
            }
            Self::NoTrees(words) => {
                let each = words
                    .iter()
                    .map(|(word, why)| format!("`{}` selects no tree: {why}", excerpt(word)));
                f.write_str(&Vec::from_iter(each).join("; "))
            }
            Self::Clashes(clashes) if clashes.is_empty() => f.write_str("feature clash"),
            Self::Clashes(clashes) => write!(f, "feature clash {}", clashes.join("; or ")),
        }
    }
}
