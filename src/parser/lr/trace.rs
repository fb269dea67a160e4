//! The steps of a parse, laid out as in Figure 4 of Prolo (2002).

use std::fmt::Write;

use super::{Action, ActionId, Units};
use crate::elementary::{Grammar, Symbol};

/// A longer stack or foot is shown by its ends, so that a trace grows linearly with the sentence.
const WIDEST: usize = 100;

struct Shown {
    text: String,
    embedded: Vec<usize>,
}

/// A line for each action: the stack, the next two terminals and the action, between tabs.
pub(crate) fn trace(
    grammar: &Grammar,
    units: &Units,
    terminals: &[Symbol],
    actions: &[ActionId],
) -> String {
    let name = |symbol: Symbol| grammar.symbols.name(symbol);
    let (mut cells, mut stack) = (Vec::<Shown>::new(), Vec::<usize>::new());
    let mut input = terminals;
    let mut out = "stack\tinput\taction\n".to_owned();
    for &action in actions {
        let action = units.actions.get(action);
        let ahead = input.iter().map(|&terminal| name(terminal)).chain(["$"]);
        let more = (input.len() >= 2)
            .then_some("...")
            .filter(|_| input.len() > 2);
        let ahead: Vec<_> = ahead.take(2).chain(more).collect();
        let (shown, described) = (row(&cells, &stack), action.describe(grammar));
        let _ = writeln!(out, "[{shown}]\t{}\t{described}", ahead.join(" "));
        let mut pop = |count: usize| stack.split_off(stack.len() - count);
        let (text, embedded) = match action {
            Action::Shift => (
                name(input.split_off_first().copied().unwrap_or_default()).into(),
                vec![],
            ),
            Action::Pack(label, count) => {
                let packed = pop(count as usize);
                (
                    format!("[{} {}]", name(label), row(&cells, &packed)),
                    packed,
                )
            }
            Action::Substitute(tree) | Action::Accept(tree) => {
                pop(units.layouts[tree.index()].leaves.len());
                (name(grammar.tree(tree).root().label).into(), vec![])
            }
            Action::Adjoin(tree) => {
                let popped = pop(units.layouts[tree.index()].leaves.len());
                stack.extend(popped.iter().flat_map(|&cell| &cells[cell].embedded));
                continue;
            }
        };
        stack.push(cells.len());
        cells.push(Shown { text, embedded });
    }
    out
}

fn row(cells: &[Shown], row: &[usize]) -> String {
    let mut parts = Vec::new();
    let mut width = 0;
    for &cell in row.iter().rev() {
        let text = cells[cell].text.as_str();
        if width > WIDEST {
            parts.push("...");
            break;
        }
        parts.push(if text.len() > WIDEST { "[...]" } else { text });
        width += text.len() + 1;
    }
    parts.reverse();
    parts.join(" ")
}
