//! The engines `lr` and `lia` behind a [`Grammar`].

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use super::indexed::{IndexedGrammar, Trace, symbols_of};
use super::select::select;
use super::{ChartOptions, Engine, Grammar, Rejection};
use crate::Result;
use crate::workbench::automata::{Input, Lig, Printer, Table, TableSize};
use crate::workbench::written::Written;

impl Grammar {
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
    /// text. The LR engine has [`Trace::Steps`] only. Features play no part in the run, and a last
    /// line says so if they reject what it accepted.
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
        let selection = self.written.needs_selection().then(selected).transpose()?;
        let grammar =
            (selection.as_ref()).map_or(&self.written.tag, |selection| &selection.grammar);
        let words: Vec<&str> = words.iter().map(|word| word.terminal.as_str()).collect();
        let input = Input {
            tokens: &symbols_of(&words, &grammar.symbols),
            words: &words,
        };
        let mut text = if options.engine == Engine::Lr {
            let table = &*self.table_of(grammar, options)?;
            Printer { table, grammar }.trace(input, options.max_chart)
        } else {
            trace.of(&*self.lia_of(grammar, options)?, input, options.max_chart)
        }?;
        if options.features && self.written.has_features() {
            let by_chart = ChartOptions {
                engine: Engine::default(),
                ..options.clone()
            };
            if let Some(why @ Rejection::Clashes(_)) =
                self.parse_with(tokens, &by_chart)?.rejection()
            {
                text += &format!("but the features reject what was accepted: {why}\n");
            }
        }
        Ok(text)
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
