//! The engines `lr` and `lia` behind a [`Grammar`].

use std::fmt;
use std::hash::Hash;
use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::indexed::{IndexedGrammar, Trace, symbols_of};
use super::select::select;
use super::{ChartOptions, Engine, Grammar};
use crate::workbench::automata::{Input, Lia, Lig, Printer, Strategy, Table, TableSize};
use crate::workbench::written::Written;
use crate::{Error, Result, elementary};

/// What was last built for each key, under which limit. A refusal is kept too, as its message, so
/// that a batch of sentences pays for it once.
struct Kept<K, T>(Mutex<FxHashMap<K, (usize, Attempt<T>)>>);

type Attempt<T> = Result<Arc<T>, String>;

impl<K, T> Default for Kept<K, T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Eq + Hash, T> Kept<K, T> {
    fn get(&self, key: K, limit: usize, build: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let attempt = match kept.get(&key) {
            Some((under, attempt)) if *under == limit => attempt.clone(),
            _ => {
                let attempt = build().map(Arc::new).map_err(|refusal| refusal.to_string());
                kept.insert(key, (limit, attempt.clone()));
                attempt
            }
        };
        attempt.map_err(Error::limit)
    }
}

/// The automata of a grammar that is the same for every sentence.
#[derive(Default)]
pub(super) struct Automata {
    table: Kept<(), Table>,
    indexed: Kept<Strategy, Lia>,
}

impl Grammar {
    /// With a lexicon, each sentence has its own trees, and nothing can be kept for the next.
    fn is_whole(&self, trees: &elementary::Grammar) -> bool {
        std::ptr::eq(trees, &self.written.tag)
    }

    pub(super) fn table_of(
        &self,
        trees: &elementary::Grammar,
        options: &ChartOptions,
    ) -> Result<Arc<Table>> {
        let build = || Table::new(trees, options.max_table);
        if self.is_whole(trees) {
            self.automata.table.get((), options.max_table, build)
        } else {
            build().map(Arc::new)
        }
    }

    pub(super) fn lia_of(
        &self,
        trees: &elementary::Grammar,
        options: &ChartOptions,
    ) -> Result<Arc<Lia>> {
        let build = || Lia::compile(&Lig::from_tag(trees), options.strategy, options.max_table);
        if self.is_whole(trees) {
            (self.automata.indexed).get(options.strategy, options.max_table, build)
        } else {
            build().map(Arc::new)
        }
    }

    /// Builds the LR table of the whole grammar, within [`ChartOptions::max_table`]. An anchor's
    /// category stands for its word, and features play no part.
    pub fn lr_table(&self, options: &ChartOptions) -> Result<LrTable> {
        Ok(LrTable {
            table: self.table_of(&self.written.tag, options)?,
            written: Arc::clone(&self.written),
        })
    }

    /// Translates the trees into a linear indexed grammar with the same derivations, one for one.
    /// An anchor's category stands for its word, and features are left out.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "alpha: (S a)".parse()?;
    /// assert!(grammar.to_indexed().to_string().contains("S![..] -> alpha@0[..]"));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn to_indexed(&self) -> IndexedGrammar {
        IndexedGrammar(Lig::from_tag(&self.written.tag))
    }

    /// Shows how the engine [`Engine::Lr`] or [`Engine::Lia`] runs on a sentence, as a table of
    /// text. Features play no part. The LR engine has [`Trace::Steps`] only.
    ///
    /// ```
    /// use adjoin::{ChartOptions, Engine, Grammar, Trace};
    ///
    /// let grammar: Grammar = "alpha: (S a)".parse()?;
    /// let mut options = ChartOptions::default();
    /// options.engine = Engine::Lr;
    /// assert!(grammar.trace(&["a"], Trace::Steps, &options)?.contains("shift a"));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn trace(
        &self,
        tokens: &[impl AsRef<str>],
        trace: Trace,
        options: &ChartOptions,
    ) -> Result<String> {
        trace.check(options.engine)?;
        let words = self.words(&mut tokens.iter().map(AsRef::as_ref), options)?;
        let selected = || select(&self.written, &words, options.max_chart);
        let selection = self.written.has_lexicon().then(selected).transpose()?;
        let grammar =
            (selection.as_ref()).map_or(&self.written.tag, |selection| &selection.grammar);
        let words: Vec<&str> = words.iter().map(|word| word.terminal.as_str()).collect();
        let input = Input {
            tokens: &symbols_of(&words, &grammar.symbols),
            words: &words,
        };
        if options.engine == Engine::Lr {
            let table = &*self.table_of(grammar, options)?;
            Printer { table, grammar }.trace(input, options.max_chart)
        } else {
            trace.of(&*self.lia_of(grammar, options)?, input, options.max_chart)
        }
    }
}

/// The table of Nederhof's LR parser for a [`Grammar`].
///
/// ```
/// let grammar: adjoin::Grammar = "
///     alpha1: (S a (N b) c)
///     alpha2: (S a' (N b') c')
///     beta:   (N@NA d N* e)
/// "
/// .parse()?;
/// let table = grammar.lr_table(&Default::default())?;
/// assert_eq!(table.size().states, 14);
/// table.write_graphviz(std::io::sink())?;
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone)]
pub struct LrTable {
    table: Arc<Table>,
    written: Arc<Written>,
}

impl LrTable {
    fn printer(&self) -> Printer<'_> {
        Printer {
            table: &self.table,
            grammar: &self.written.tag,
        }
    }

    /// Counts the states, entries and conflicts.
    pub fn size(&self) -> TableSize {
        self.table.size()
    }

    /// Lists each state with its kernel items, transitions, reductions and conflicts.
    pub fn write_states(&self, mut out: impl Write) -> Result<()> {
        Ok(self.printer().write_states(&mut out)?)
    }

    /// Writes the states and transitions in Graphviz's DOT language.
    pub fn write_graphviz(&self, mut out: impl Write) -> Result<()> {
        Ok(self.printer().write_graphviz(&mut out)?)
    }
}

impl fmt::Debug for LrTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LrTable").field(&self.size()).finish()
    }
}
