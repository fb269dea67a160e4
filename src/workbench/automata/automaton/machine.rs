//! The relation ⊢ between configurations (§3).

use super::{Lia, Operation, StackSymbol, TransitionId};
use crate::elementary::Symbol;
use crate::workbench::automata::lig::IndexId;
use crate::workbench::automata::syntax::List;
use crate::workbench::automata::trace::Machine;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Configuration {
    pub(super) stack: Vec<(StackSymbol, Vec<IndexId>)>,
    pub(super) read: usize,
}

pub(super) struct Recogniser<'a> {
    pub(super) lia: &'a Lia,
    pub(super) tokens: &'a [Symbol],
}

/// Matches a list on the stack, and binds `∘∘` if the pattern has it.
fn bind<'l>(pattern: List<IndexId>, list: &'l [IndexId], rest: &mut &'l [IndexId]) -> Option<()> {
    match pattern {
        List::Empty => return list.is_empty().then_some(()),
        List::Rest(index) => *rest = list.strip_suffix(index.as_slice())?,
    }
    Some(())
}

fn substitute(pattern: List<IndexId>, rest: &[IndexId]) -> Vec<IndexId> {
    match pattern {
        List::Empty => Vec::new(),
        List::Rest(index) => [rest, index.as_slice()].concat(),
    }
}

impl Machine for Recogniser<'_> {
    type Configuration = Configuration;
    type Step = TransitionId;

    fn initial(&self) -> Configuration {
        Configuration {
            stack: vec![(self.lia.definition.initial, Vec::new())],
            read: 0,
        }
    }

    fn candidates(&self, from: &Configuration) -> Vec<TransitionId> {
        let uses = from.stack.last().map(|top| self.lia.uses(top.0));
        uses.map_or_else(Vec::new, |uses| [&uses.pops[..], &uses.onward[..]].concat())
    }

    fn apply(&self, from: &Configuration, step: TransitionId) -> Option<Configuration> {
        let transition = self.lia.definition.transition(step);
        let [before, lower, after] = transition.lists();
        let (top, mut kept) = from.stack.split_last()?;
        let (mut rest, mut read, mut pushed) = (&[][..], from.read, None);
        if top.0 != transition.from {
            return None;
        }
        bind(before, &top.1, &mut rest)?;
        match transition.operation {
            Operation::Scan(None) => {}
            Operation::Scan(Some(word)) if self.tokens.get(read) == Some(&word) => read += 1,
            Operation::Scan(_) => return None,
            Operation::Push(below, _) => pushed = Some((below, substitute(lower, rest))),
            Operation::Pop(below, _) => {
                let (beneath, others) = kept.split_last().filter(|(cell, _)| cell.0 == below)?;
                bind(lower, &beneath.1, &mut rest)?;
                kept = others;
            }
        }
        let top = (transition.to, substitute(after, rest));
        let stack = kept.iter().cloned().chain(pushed).chain([top]).collect();
        Some(Configuration { stack, read })
    }

    fn accepts(&self, Configuration { stack, read }: &Configuration) -> bool {
        *read == self.tokens.len() && *stack == [(self.lia.definition.last, Vec::new())]
    }

    fn tokens_read(configuration: &Configuration) -> usize {
        configuration.read
    }

    fn size(configuration: &Configuration) -> usize {
        configuration
            .stack
            .iter()
            .map(|cell| 1 + cell.1.len())
            .sum()
    }
}
