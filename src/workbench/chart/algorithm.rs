//! The three parsers that share one machine.

use super::earley::Earley;
use super::layout::Layout;
use super::left_corner::LeftCorner;
use super::listing::Listing;
use super::machine::{Run, run};
use super::plain_left_corner::PlainLeftCorner;
use super::task::{Outcome, Task};
use crate::Result;

#[derive(Clone, Copy)]
pub(crate) enum Algorithm {
    Earley,
    PlainLeftCorner,
    LeftCorner,
}

impl Algorithm {
    fn run(self, task: Task, layout: &Layout, takes_notes: bool) -> Result<Run> {
        match self {
            Self::Earley => run(task, layout, &Earley, takes_notes),
            Self::PlainLeftCorner => run(task, layout, &PlainLeftCorner(layout), takes_notes),
            Self::LeftCorner => run(
                task,
                layout,
                &LeftCorner::new(layout, task.tokens),
                takes_notes,
            ),
        }
    }

    pub(crate) fn parse(self, task: Task) -> Result<Outcome> {
        let Run {
            chart,
            goal,
            reached,
            ..
        } = self.run(task, &Layout::new(task.grammar), false)?;
        Ok(Outcome {
            forest: chart.forest(goal),
            items: chart.items().len(),
            reached,
        })
    }

    /// Lists the chart: `all` of it, or else only one proof if there is any.
    pub(crate) fn list(self, task: Task, all: bool) -> Result<String> {
        let layout = &Layout::new(task.grammar);
        let run = self.run(task, layout, true)?;
        Listing::new(task.grammar, layout).write(run, all)
    }
}
