//! The LR table and the indexed grammar that a [`Grammar`] can be made into.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use super::indexed::IndexedGrammar;
use super::{ChartOptions, Grammar};
use crate::Result;
use crate::workbench::automata::{Lig, Printer, Table, TableSize};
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
