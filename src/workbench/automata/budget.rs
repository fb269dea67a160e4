//! The limit on the size of an LR table or an automaton.

use crate::{Error, Result};

/// Counts entries as they are made, so that a refusal comes before the memory is spent.
pub(super) struct Budget {
    what: &'static str,
    limit: usize,
    spent: usize,
}

impl Budget {
    pub(super) fn new(what: &'static str, limit: usize) -> Self {
        Self {
            what,
            limit: limit.min(u32::MAX as usize / 2),
            spent: 0,
        }
    }

    pub(super) fn spend(&mut self, entries: usize) -> Result<()> {
        crate::workbench::interrupt::step()?;
        self.spent = self.spent.saturating_add(entries);
        if self.spent > self.limit {
            return Err(self.refusal());
        }
        Ok(())
    }

    fn refusal(&self) -> Error {
        Error::limit(format!(
            "{} passed its limit of {} entries; raise it with --max-table",
            self.what, self.limit
        ))
    }
}
