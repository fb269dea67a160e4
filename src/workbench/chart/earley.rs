//! The Earley-based parser (Díaz, Carrillo and Alonso, §3): every prediction is an item.

use super::layout::{Layout, SiteId};
use super::machine::{self, Machine, Position, Prediction};
use super::{Outcome, Task};
use crate::Result;

pub(crate) fn parse(task: Task) -> Result<Outcome> {
    machine::run(task, &Layout::new(task.grammar), &Earley)
}

struct Earley;

impl Prediction for Earley {
    fn predict(machine: &mut Machine<'_, Self>, site: SiteId, at: Position) {
        machine.expect(site, at);
    }

    fn admits(&self, _: SiteId, _: Position) -> bool {
        true
    }

    fn admits_end(&self, _: SiteId, _: Position) -> bool {
        true
    }

    fn skips(&self, _: SiteId) -> bool {
        false
    }
}
