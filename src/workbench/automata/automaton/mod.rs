//! Linear indexed automata (§3), after Alonso, Nederhof and de la Clergerie (2000), *Tabulation of
//! Automata for Tree-Adjoining Languages*. Sections and tables cited here are that paper's.

mod couple;
mod items;
mod machine;
mod print;
mod read;
mod rules;
mod schema;
mod sides;
mod strategy;
mod tabulate;

pub(crate) use couple::Lia;
pub use strategy::Strategy;

use super::Interned;
use super::lig::{Change, IndexId};
use super::syntax::List;
use crate::elementary::{Symbol, Symbols, index_type};
use crate::workbench::chart::Action;

index_type! {
    /// A member of Γ.
    StackSymbol(u32)
}

index_type! {
    /// A transition of an automaton.
    TransitionId(u32)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Universal,
    RightOriented,
    LeftOriented,
}

/// Where a push or a pop takes the list of indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Flow {
    /// It stays with the lower symbol: the fourth and fifth forms.
    Stays,
    /// It goes to the upper symbol, or comes from it: the second and third forms.
    Moves(Change),
    /// All lists are empty: the second form of an R-LIA, and the third of an L-LIA.
    Empty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Operation {
    /// `A[] ↦ B[]`
    Scan(Option<Symbol>),
    /// `A ↦ B C`, with B.
    Push(StackSymbol, Flow),
    /// `B C ↦ A`, with B.
    Pop(StackSymbol, Flow),
}

#[derive(Clone, Debug)]
struct Transition {
    label: String,
    /// The compilation rule that made it.
    rule: Option<&'static str>,
    /// The top of the stack before.
    from: StackSymbol,
    /// The top of the stack after.
    to: StackSymbol,
    operation: Operation,
    /// What a pop means in the TAG that the automaton came from.
    action: Action,
}

impl Transition {
    /// The lists of `from`, of the lower symbol and of `to`.
    fn lists(&self) -> [List<IndexId>; 3] {
        let (empty, rest) = (List::Empty, List::Rest(None));
        match self.operation {
            Operation::Scan(_)
            | Operation::Push(_, Flow::Empty)
            | Operation::Pop(_, Flow::Empty) => [empty; 3],
            Operation::Push(_, Flow::Stays) => [rest, rest, empty],
            Operation::Pop(_, Flow::Stays) => [empty, rest, rest],
            Operation::Push(_, Flow::Moves(change)) | Operation::Pop(_, Flow::Moves(change)) => {
                let [before, after] = change.lists();
                [before, empty, after]
            }
        }
    }
}

/// An automaton as the paper defines it.
#[derive(Clone, Debug)]
struct Definition {
    kind: Kind,
    terminals: Symbols,
    symbols: Interned<String>,
    indices: Interned<String>,
    initial: StackSymbol,
    last: StackSymbol,
    transitions: Vec<Transition>,
}

impl Definition {
    fn new(kind: Kind) -> Self {
        Self {
            kind,
            terminals: Symbols::default(),
            symbols: Interned::default(),
            indices: Interned::default(),
            initial: StackSymbol::default(),
            last: StackSymbol::default(),
            transitions: Vec::new(),
        }
    }

    fn symbol(&mut self, name: impl Into<String>) -> StackSymbol {
        StackSymbol::new(self.symbols.insert_full(name.into()).0)
    }

    fn index(&mut self, name: impl Into<String>) -> IndexId {
        IndexId::new(self.indices.insert_full(name.into()).0)
    }

    fn name(&self, symbol: StackSymbol) -> &str {
        &self.symbols[symbol.index()]
    }

    fn transition(&self, id: TransitionId) -> &Transition {
        &self.transitions[id.index()]
    }

    fn numbered(&self) -> impl Iterator<Item = (TransitionId, &Transition)> {
        (0..).map(TransitionId).zip(&self.transitions)
    }
}
