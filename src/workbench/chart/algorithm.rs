//! The three parsers that share one machine.

use std::ops::Range;

use super::earley::Earley;
use super::forest::Action;
use super::item::Dot;
use super::layout::Layout;
use super::left_corner::LeftCorner;
use super::listing::Listing;
use super::machine::{Run, run};
use super::plain_left_corner::PlainLeftCorner;
use super::task::{Outcome, Task};
use crate::Result;
use crate::elementary::{NodeId, NodeKind, TreeId};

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

    /// As `parse`. Each node of a derived tree gets the points that `judge` gives to it and its
    /// tokens, and the derivations with the fewest points come first.
    pub(crate) fn parse_judged(
        self,
        task: Task,
        mut judge: impl FnMut(TreeId, NodeId, Range<usize>) -> u32,
    ) -> Result<Outcome> {
        let layout = Layout::new(task.grammar);
        let Run {
            chart,
            goal,
            reached,
            ..
        } = self.run(task, &layout, false)?;
        let items = chart.items().len();
        let forest = chart.marked_forest(goal, |item| {
            let Dot::Subtree(site) = item.dot else {
                return None;
            };
            let site = Some(layout.site(site)).filter(|it| it.kind == NodeKind::Inner)?;
            let points = judge(site.tree, site.node, item.start.into()..item.end.into());
            (points > 0).then_some(Action::Disagree(points))
        });
        Ok(Outcome {
            forest,
            items,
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
