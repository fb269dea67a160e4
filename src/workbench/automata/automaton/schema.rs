//! The generic compilation schema (§4, table I). Tables IV and V are instances of it.

use super::strategy::Sent;
use super::{Definition, Flow, Operation, StackSymbol, Strategy, Transition};
use crate::workbench::automata::lig::{Body, Change, Child, Lig, Nonterminal, Production};
use crate::workbench::chart::Action;

struct Compiler<'a> {
    lig: &'a Lig,
    strategy: Strategy,
    automaton: Definition,
    /// The production in hand, and how many transitions it has given.
    label: (usize, usize),
}

pub(super) fn compile(lig: &Lig, strategy: Strategy) -> Definition {
    let mut compiler = Compiler {
        lig,
        strategy,
        automaton: Definition {
            terminals: lig.terminals.clone(),
            indices: lig.indices.clone(),
            ..Definition::new(strategy.kind())
        },
        label: (0, 0),
    };
    compiler.start();
    for (number, production) in (1..).zip(&lig.productions) {
        compiler.production(number, production);
    }
    compiler.automaton
}

impl Compiler<'_> {
    /// \[INIT\] and \[FINAL\].
    fn start(&mut self) {
        let (initial, last) = (self.automaton.symbol("I"), self.automaton.symbol("J"));
        (self.automaton.initial, self.automaton.last) = (initial, last);
        let (call, result) = self.symbols(self.lig.start);
        let (down, up) = self.flows(Change::Same);
        self.add("INIT", initial, Operation::Push(initial, down), call);
        self.add("FINAL", result, Operation::Pop(initial, up), last);
    }

    fn production(&mut self, number: usize, production: &Production) {
        self.label = (number, 0);
        let (call, result) = self.symbols(production.head);
        let (down, up) = self.flows(Change::Same);
        let mut dot = self.dot(0);
        self.add("SEL", call, Operation::Push(call, down), dot);
        match &production.body {
            Body::Word(word) => {
                let before = std::mem::replace(&mut dot, self.dot(1));
                self.add("SCAN", before, Operation::Scan(*word), dot);
            }
            Body::Children {
                children,
                distinguished,
                change,
            } => {
                for (place, child) in children.iter().enumerate() {
                    let before = std::mem::replace(&mut dot, self.dot(place + 1));
                    self.child(
                        before,
                        child,
                        (place == *distinguished).then_some(*change),
                        dot,
                    );
                }
            }
        }
        self.add("PUB", dot, Operation::Pop(call, up), result);
    }

    /// \[CALL\] and \[RET\], or for the distinguished child \[SCALL\] and \[SRET\].
    fn child(
        &mut self,
        before: StackSymbol,
        child: &Child,
        spine: Option<Change>,
        after: StackSymbol,
    ) {
        let (call, result) = self.symbols(child.nonterminal);
        let (rules, (down, up)) = match spine {
            Some(change) => (["SCALL", "SRET"], self.flows(change)),
            None => (["CALL", "RET"], (Flow::Stays, Flow::Stays)),
        };
        self.add(rules[0], before, Operation::Push(before, down), call);
        self.add(rules[1], result, Operation::Pop(before, up), after)
            .action = child.action;
    }

    /// The symbol ∇ for a place in the production in hand.
    fn dot(&mut self, place: usize) -> StackSymbol {
        self.automaton.symbol(format!("∇{}.{place}", self.label.0))
    }

    /// What stands for a nonterminal top-down, and what bottom-up.
    fn symbols(&mut self, nonterminal: Nonterminal) -> (StackSymbol, StackSymbol) {
        let name = &self.lig.nonterminals[nonterminal.index()];
        let mut symbol = |sent, arrow| match sent {
            Sent::Itself => self.automaton.symbol(format!("{name}{arrow}")),
            Sent::Blank | Sent::Nothing => self.automaton.symbol("□"),
        };
        let (down, up) = self.strategy.nonterminals();
        (symbol(down, '↓'), symbol(up, '↑'))
    }

    /// What a production's change to the list becomes top-down, and what bottom-up.
    fn flows(&mut self, change: Change) -> (Flow, Flow) {
        let undone = match change {
            Change::Same => Change::Same,
            Change::Adds(index) => Change::Removes(index),
            Change::Removes(index) => Change::Adds(index),
        };
        let (down, up) = self.strategy.indices();
        (self.flow(down, change), self.flow(up, undone))
    }

    fn flow(&mut self, sent: Sent, change: Change) -> Flow {
        match (sent, change) {
            (Sent::Nothing, _) => Flow::Empty,
            (Sent::Itself, _) | (Sent::Blank, Change::Same) => Flow::Moves(change),
            (Sent::Blank, Change::Adds(_)) => Flow::Moves(Change::Adds(self.automaton.index("◇"))),
            (Sent::Blank, Change::Removes(_)) => {
                Flow::Moves(Change::Removes(self.automaton.index("◇")))
            }
        }
    }

    /// Labels the transition as table VI does: `1a`, `1b` and so on.
    fn add(
        &mut self,
        rule: &'static str,
        from: StackSymbol,
        operation: Operation,
        to: StackSymbol,
    ) -> &mut Transition {
        let (production, count) = self.label;
        self.label.1 += 1;
        let label = match ('a'..='z').nth(count) {
            Some(letter) => format!("{production}{letter}"),
            None => format!("{production}z{}", count - 25),
        };
        let transitions = &mut self.automaton.transitions;
        let place = transitions.len();
        transitions.push(Transition {
            label,
            rule: Some(rule),
            from,
            to,
            operation,
            action: Action::Join,
        });
        &mut transitions[place]
    }
}
