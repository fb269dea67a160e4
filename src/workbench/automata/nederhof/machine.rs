//! The recogniser (§4), with the reduction of initial trees (§6).

use super::closure::{Label, Scope};
use super::sections::{Element, Sections};
use super::table::{ReductionId, StateId, Table};
use crate::elementary::Symbol;
use crate::workbench::automata::sites::SiteId;
use crate::workbench::automata::trace::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Shift,
    Reduce(ReductionId),
}

/// An element of M and the state above it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cell {
    pub(super) element: Element,
    /// The nodes on the spine at which adjunction is still open, the head of the list last.
    pub(super) spine: Vec<SiteId>,
    pub(super) state: StateId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Configuration {
    /// What lies above the initial state.
    pub(super) stack: Vec<Cell>,
    pub(super) read: usize,
}

pub(super) struct Recogniser<'a> {
    pub(super) table: &'a Table,
    pub(super) tokens: &'a [Symbol],
}

fn top_state(stack: &[Cell]) -> StateId {
    stack.last().map_or(Table::INITIAL, |cell| cell.state)
}

impl Recogniser<'_> {
    /// Splits the stack beneath the cross-section on its top.
    fn split<'s>(&self, stack: &'s [Cell], by: ReductionId) -> Option<(&'s [Cell], &'s [Cell])> {
        let sections = &self.table.reduction(by).sections;
        let (mut gap, mut height) = (Sections::FIRST, stack.len());
        while !sections.is_last(gap) {
            height = height.checked_sub(1)?;
            gap = sections.step(gap, stack[height].element)?.0;
        }
        Some(stack.split_at(height))
    }

    fn push(&self, below: &[Cell], label: Label, spine: Vec<SiteId>) -> Option<Vec<Cell>> {
        let cell = Cell {
            element: label.element(),
            spine,
            state: self.table.goto(top_state(below), label)?,
        };
        Some(below.iter().cloned().chain([cell]).collect())
    }

    fn reduce(&self, stack: &[Cell], reduction: ReductionId) -> Option<Vec<Cell>> {
        let sites = self.table.sites();
        let (below, section) = self.split(stack, reduction)?;
        // One element at most dominates a foot.
        let mut spine: Vec<SiteId> = section
            .iter()
            .flat_map(|cell| &cell.spine)
            .copied()
            .collect();
        let label = match self.table.reduction(reduction).completed.scope {
            Scope::Subtree(site) => {
                spine.push(site);
                Label::Foot(sites[site].class?)
            }
            Scope::Tree(tree) => match spine.pop() {
                Some(host) => Label::Node(host),
                None => Label::Substitution(sites[sites.root(tree)].label),
            },
        };
        self.push(below, label, spine)
    }
}

impl Machine for Recogniser<'_> {
    type Configuration = Configuration;
    type Step = Step;

    fn initial(&self) -> Configuration {
        Configuration {
            stack: Vec::new(),
            read: 0,
        }
    }

    fn candidates(&self, from: &Configuration) -> Vec<Step> {
        let reductions = self.table.reductions(top_state(&from.stack));
        reductions.map(Step::Reduce).chain([Step::Shift]).collect()
    }

    fn apply(&self, from: &Configuration, step: Step) -> Option<Configuration> {
        let (stack, read) = match step {
            Step::Shift => {
                let label = Label::Terminal(*self.tokens.get(from.read)?);
                (self.push(&from.stack, label, Vec::new())?, from.read + 1)
            }
            Step::Reduce(reduction) => (self.reduce(&from.stack, reduction)?, from.read),
        };
        Some(Configuration { stack, read })
    }

    /// With substitution a final state is not enough: the tree must take the whole stack.
    fn accepts(&self, Configuration { stack, read }: &Configuration) -> bool {
        let takes_all = |reduction| {
            self.table
                .is_sentence(self.table.reduction(reduction).completed.scope)
                && self
                    .split(stack, reduction)
                    .is_some_and(|(below, _)| below.is_empty())
        };
        *read == self.tokens.len() && self.table.reductions(top_state(stack)).any(takes_all)
    }

    fn tokens_read(configuration: &Configuration) -> usize {
        configuration.read
    }

    fn size(configuration: &Configuration) -> usize {
        configuration
            .stack
            .iter()
            .map(|cell| 1 + cell.spine.len())
            .sum()
    }
}
