//! An automaton in its text form, and its runs as tables VII and VIII show them.

use std::collections::BTreeSet;
use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::items::{Item, Run};
use super::machine::Recogniser;
use super::rules::Deductions;
use super::sides::{Side, sides};
use super::tabulate::Tabulation;
use super::{Definition, Kind, Lia, Operation, StackSymbol, Transition, TransitionId};
use crate::Result;
use crate::workbench::automata::lig::IndexId;
use crate::workbench::automata::syntax::{List, object, quote};
use crate::workbench::automata::trace::{Input, Listing, replay, search};
use crate::workbench::chart::ItemId;

impl Definition {
    fn object(&self, symbol: StackSymbol, list: List<IndexId>) -> String {
        object(
            self.name(symbol),
            list.map(|index| self.index_name(Some(index))),
        )
    }

    fn index_name(&self, index: Option<IndexId>) -> &str {
        index.map_or("◇", |index| &self.indices[index.index()])
    }

    fn label(&self, transition: TransitionId) -> String {
        format!("({})", self.transition(transition).label)
    }

    fn formula(&self, transition: &Transition) -> String {
        let [before, lower, after] = transition.lists();
        let (from, to) = (
            self.object(transition.from, before),
            self.object(transition.to, after),
        );
        match transition.operation {
            Operation::Scan(None) => format!("{from} -> {to}"),
            Operation::Scan(Some(word)) => {
                format!("{from} -> {to} on {}", quote(self.terminals.name(word)))
            }
            Operation::Push(below, _) => format!("{from} -> {} {to}", self.object(below, lower)),
            Operation::Pop(below, _) => format!("{} {from} -> {to}", self.object(below, lower)),
        }
    }
}

impl fmt::Display for Lia {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let automaton = &self.definition;
        let [initial, last] = [automaton.initial, automaton.last].map(|s| quote(automaton.name(s)));
        writeln!(
            f,
            "automaton {} from {initial} to {last}",
            automaton.kind.letter()
        )?;
        for transition in &automaton.transitions {
            let label = format!("{}:", transition.label);
            let line = format!("{} {}", quote(&label), automaton.formula(transition));
            match transition.rule {
                Some(rule) => writeln!(f, "{line:<47} # {rule}")?,
                None => writeln!(f, "{line}")?,
            }
        }
        Ok(())
    }
}

impl Lia {
    /// The configurations of an accepting computation, or else of one that gets furthest.
    pub(crate) fn trace_steps(&self, input: Input, limit: usize) -> Result<String> {
        let automaton = &self.definition;
        let machine = Recogniser {
            lia: self,
            tokens: input.tokens,
        };
        let tabulation = Tabulation::run(self, input.tokens, limit, true)?;
        let computation = match tabulation.accepting_item() {
            Some(item) => replay(&machine, tabulation.table.proofs.steps(item)?)?,
            None => search(&machine),
        };
        let mut listing = Listing::new(["transition", "stack", "input"]);
        let labels = computation.steps.iter().map(|&step| automaton.label(step));
        let labels = std::iter::once(String::new()).chain(labels);
        for (label, configuration) in labels.zip(&computation.configurations) {
            let cells = configuration.stack.iter().map(|(symbol, list)| {
                let list = list.iter().map(|&index| automaton.index_name(Some(index)));
                Ok(format!(
                    "{}[{}]",
                    automaton.name(*symbol),
                    listing.join(list.map(Ok))?
                ))
            });
            listing.push([label, listing.join(cells)?, input.after(configuration.read)])?;
        }
        Ok(listing.finish(Some(computation.ending)))
    }

    /// The items of the paper: `all` of them, or those of one proof if there is a proof.
    pub(crate) fn trace_items(&self, input: Input, limit: usize, all: bool) -> Result<String> {
        let tabulation = Tabulation::run(self, input.tokens, limit, true)?;
        let table = &tabulation.table;
        let wanted = tabulation
            .accepting_item()
            .filter(|_| !all)
            .map(|item| table.proof_of(item));
        let sides = sides(&self.definition).unwrap_or_default();
        let mut listing = Listing::new(["nr", "item", "derived from"]);
        let mut numbers = FxHashMap::default();
        for (id, item) in (0..).map(ItemId).zip(table.chart.items()) {
            let Item::Run(run) = item else {
                continue;
            };
            if wanted.as_ref().is_some_and(|wanted| !wanted.contains(&id)) {
                continue;
            }
            let (transitions, items) = table.antecedents(id);
            let transitions = transitions.into_iter().map(|by| self.definition.label(by));
            let items = items.iter().map(|item| format!("{}", numbers[item]));
            let sources = transitions.chain(items).collect::<Vec<_>>().join(" ");
            let is_return = sides[run.top.index()] == Some(Side::Right);
            listing.push([
                numbers.len().to_string(),
                table.show(*run, is_return),
                sources,
            ])?;
            numbers.insert(id, numbers.len());
        }
        Ok(listing.finish(Some(tabulation.ending())))
    }
}

impl Deductions<'_> {
    /// What the paper's rule for an item names, seen through the steps that it is broken into.
    fn antecedents(&self, item: ItemId) -> (Vec<TransitionId>, BTreeSet<ItemId>) {
        let (mut transitions, mut items) = (Vec::new(), BTreeSet::new());
        let mut waiting = vec![item];
        while let Some(item) = waiting.pop() {
            for piece in self.proofs.pieces(item) {
                transitions.extend(piece.step());
                for antecedent in piece.items() {
                    if let Item::Run(_) = self.chart.item(antecedent) {
                        items.insert(antecedent);
                    } else {
                        waiting.push(antecedent);
                    }
                }
            }
        }
        (transitions, items)
    }

    fn proof_of(&self, item: ItemId) -> FxHashSet<ItemId> {
        let (mut proof, mut waiting) = (FxHashSet::default(), vec![item]);
        while let Some(item) = waiting.pop() {
            if proof.insert(item) {
                waiting.extend(self.antecedents(item).1);
            }
        }
        proof
    }

    /// In the notation of §5.1, §5.2 or §5.3.
    fn show(&self, run: Run, is_return: bool) -> String {
        let (automaton, parts) = (&self.lia.definition, &self.parts);
        let name = |symbol| automaton.name(symbol);
        let stretch =
            |first, last, start, end| format!("{},{},{start},{end}", name(first), name(last));
        let frame = parts.frame(run.frame);
        let tail = parts.tail(run.tail);
        let pusher = match parts.context(frame.context) {
            Some(context) => format!("{},{}", name(context.pusher), context.position),
            None => "□,-".to_owned(),
        };
        let own = stretch(frame.first, run.top, frame.start, run.end);
        let p = automaton.index_name(parts.index(frame.context));
        let q = automaton.index_name(tail.and_then(|tail| tail.index));
        let hole = match tail.map(|tail| parts.holes[tail.hole.index()]) {
            Some(hole) => stretch(hole.first, hole.last, hole.start, hole.end),
            None => "□,□,-,-".to_owned(),
        };
        match (automaton.kind, is_return) {
            (Kind::RightOriented, _) => format!("[{own} | {q} | {hole}]"),
            (_, false) => format!("[{pusher} | {own} | {p}]"),
            (Kind::LeftOriented, true) => format!("[{pusher} | {own} | {p} | {hole}]"),
            (Kind::Universal, true) => format!("[{pusher} | {own} | {p},{q} | {hole}]"),
        }
    }
}
