//! The LR parser of Nederhof (1998), *An alternative LR algorithm for TAGs*. Sections cited in
//! this module are that paper's.

mod build;
mod closure;
mod machine;
mod print;
mod sections;
mod size;
mod table;
mod tabular;

pub(crate) use print::Printer;
pub use size::TableSize;
pub(crate) use table::Table;

use crate::Result;
use crate::elementary::Symbol;
use crate::workbench::chart::Outcome;

impl Table {
    /// Follows every computation of the LR automaton on the tokens.
    pub(crate) fn parse(&self, tokens: &[Symbol], limit: usize) -> Result<Outcome> {
        Ok(tabular::Tabulation::run(self, tokens, limit, false)?.outcome())
    }
}
