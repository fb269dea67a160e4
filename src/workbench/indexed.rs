//! Linear indexed grammars and automata in their own right.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::stopwatch::Stopwatch;
use super::words::known_spelling;
use super::{ChartOptions, ChartStats, Count, Engine, Rejection};
use crate::elementary::{Symbol, Symbols};
use crate::workbench::automata::{Input, Lia, Lig};
use crate::workbench::chart::MAX_TOKENS;
use crate::{Error, Result, text};

/// A linear indexed grammar. It reads from and prints in its text form, a production a line.
///
/// ```
/// let grammar: adjoin::IndexedGrammar = "
///     S[..]   -> a S[.. p] d
///     S[..]   -> Q[..]
///     Q[.. p] -> b Q[..] c
///     Q[]     -> <e>
/// "
/// .parse()?;
/// let options = adjoin::ChartOptions::default();
/// let found = grammar.compile(&options)?.recognise(&["a", "b", "c", "d"], &options)?;
/// assert_eq!(found.count.to_u64(), Some(1));
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IndexedGrammar(pub(super) Lig);

impl IndexedGrammar {
    /// Reads a file, in any encoding.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        read_file(path.as_ref(), str::parse)
    }

    /// Reads the contents of a file, in any encoding.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        text::decode(bytes, "<grammar>")?.parse()
    }

    /// The automaton for [`ChartOptions::strategy`], within [`ChartOptions::max_table`].
    pub fn compile(&self, options: &ChartOptions) -> Result<Automaton> {
        Lia::compile(&self.0, options.strategy, options.max_table).map(Automaton)
    }
}

impl FromStr for IndexedGrammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Lig::read(text).map(Self)
    }
}

impl fmt::Display for IndexedGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A universal, right-oriented or left-oriented linear indexed automaton. It reads from and prints
/// in its text form, a transition a line.
///
/// ```
/// use adjoin::{Automaton, ChartOptions, Trace};
///
/// let automaton: Automaton = "
///     automaton u from I to J
///     I[] -> J[] on a
/// "
/// .parse()?;
/// let options = ChartOptions::default();
/// assert!(automaton.recognise(&["a"], &options)?.rejection.is_none());
/// assert!(automaton.trace(&["a"], Trace::Items, &options)?.contains("I,J,0,1"));
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton(Lia);

impl Automaton {
    /// Reads a file, in any encoding, within [`ChartOptions::max_table`].
    pub fn load(path: impl AsRef<Path>, options: &ChartOptions) -> Result<Self> {
        read_file(path.as_ref(), |text| Self::read(text, options))
    }

    /// Reads the contents of a file, in any encoding, within [`ChartOptions::max_table`].
    pub fn from_bytes(bytes: &[u8], options: &ChartOptions) -> Result<Self> {
        Self::read(&text::decode(bytes, "<automaton>")?, options)
    }

    pub(crate) fn read(text: &str, options: &ChartOptions) -> Result<Self> {
        Lia::read(text, options.max_table).map(Self)
    }

    /// Counts the accepting computations by tabulation, within [`ChartOptions::max_chart`]. For an
    /// automaton compiled from a grammar, they are the sentence's derivations.
    pub fn recognise(
        &self,
        tokens: &[impl AsRef<str>],
        options: &ChartOptions,
    ) -> Result<Recognition> {
        let began = Stopwatch::start();
        let words = words(tokens)?;
        let outcome = (self.0).parse(&symbols_of(&words, self.0.terminals()), options.max_chart)?;
        let chart_time = began.elapsed();
        let stopped = || Rejection::Stopped {
            read: outcome.reached,
            next: words.get(outcome.reached).map(|&word| word.to_owned()),
        };
        Ok(Recognition {
            count: Count(outcome.forest.count()?),
            rejection: outcome.forest.root().is_none().then(stopped),
            stats: ChartStats {
                items: outcome.items,
                chart_time,
                time: began.elapsed(),
                ..ChartStats::default()
            },
        })
    }

    /// Shows how the automaton runs on a sentence, as a table of text.
    pub fn trace(
        &self,
        tokens: &[impl AsRef<str>],
        trace: Trace,
        options: &ChartOptions,
    ) -> Result<String> {
        let words = words(tokens)?;
        let input = Input {
            tokens: &symbols_of(&words, self.0.terminals()),
            words: &words,
        };
        trace.of(&self.0, input, options.max_chart)
    }
}

impl FromStr for Automaton {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, &ChartOptions::default())
    }
}

impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What an [`Automaton`] made of one sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recognition {
    /// The number of accepting computations.
    pub count: Count,
    /// Where the automaton stopped, if there are none.
    pub rejection: Option<Rejection>,
    /// What the tabulation cost.
    pub stats: ChartStats,
}

/// What a trace shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Trace {
    /// The stack at each step of a computation that accepts, or else of one that gets furthest.
    #[default]
    Steps,
    /// The items of one proof that the sentence is accepted, or else every item.
    Items,
    /// Every item of the tabulation.
    AllItems,
}

impl Trace {
    pub(crate) fn check(self, engine: Engine) -> Result<()> {
        match (engine, self) {
            (Engine::Lia, _) | (Engine::Lr, Self::Steps) => Ok(()),
            (Engine::Lr, _) => Err(Error::usage("the engine lr has no trace by items")),
            (_, Self::Steps) => Err(Error::usage(
                "only the engines lr and lia have a trace by steps; --chart lists this one's items",
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn of(self, automaton: &Lia, input: Input, limit: usize) -> Result<String> {
        match self {
            Self::Steps => automaton.trace_steps(input, limit),
            Self::Items | Self::AllItems => {
                automaton.trace_items(input, limit, self == Self::AllItems)
            }
        }
    }
}

fn read_file<T>(path: &Path, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    read(&text::read_to_string(path)?).map_err(|error| error.in_file(text::display_name(path)))
}

fn words(tokens: &[impl AsRef<str>]) -> Result<Vec<&str>> {
    if tokens.len() > MAX_TOKENS {
        return Err(Error::limit(format!(
            "the sentence passes the limit of {MAX_TOKENS} tokens"
        )));
    }
    Ok(tokens.iter().map(AsRef::as_ref).collect())
}

/// An unknown word becomes a symbol that no transition reads.
pub(super) fn symbols_of(words: &[&str], terminals: &Symbols) -> Vec<Symbol> {
    let unknown = Symbol::new(terminals.len());
    words
        .iter()
        .map(|word| known_spelling(word, |it| terminals.get(it).is_some()))
        .map(|word| terminals.get(&word).unwrap_or(unknown))
        .collect()
}
