//! Linear indexed grammars (Alonso, Nederhof and de la Clergerie, 2000, §2).

#[cfg(feature = "cli")]
mod check;
mod text;
mod translate;

use super::Interned;
use super::syntax::List;
use crate::elementary::{Symbol, Symbols, index_type};
use crate::workbench::chart::Action;
use crate::{Error, Result};

index_type! {
    /// A nonterminal of an indexed grammar.
    Nonterminal(u32)
}

index_type! {
    /// A member of a list of indices.
    IndexId(u32)
}

/// What happens to a list of indices on its way from the left of an arrow to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Change {
    Same,
    Adds(IndexId),
    Removes(IndexId),
}

impl Change {
    /// From the paper's η and η′.
    pub(super) fn between(before: Option<IndexId>, after: Option<IndexId>) -> Result<Self> {
        match (before, after) {
            (None, None) => Ok(Self::Same),
            (None, Some(index)) => Ok(Self::Adds(index)),
            (Some(index), None) => Ok(Self::Removes(index)),
            (Some(_), Some(_)) => Err(Error::input(
                "only one side may name an index; remove one and add the other in two steps",
            )),
        }
    }

    /// The lists to the left of the arrow and to its right.
    pub(super) fn lists(self) -> [List<IndexId>; 2] {
        match self {
            Self::Same => [None, None],
            Self::Adds(index) => [None, Some(index)],
            Self::Removes(index) => [Some(index), None],
        }
        .map(List::Rest)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Child {
    pub(super) nonterminal: Nonterminal,
    /// What recognising this child means in the TAG that the grammar came from.
    pub(super) action: Action,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// `A[] → z`
    Word(Option<Symbol>),
    /// `A[∘∘η] → α B[∘∘η′] β`
    Children {
        children: Vec<Child>,
        distinguished: usize,
        change: Change,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Production {
    pub(super) head: Nonterminal,
    pub(super) body: Body,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lig {
    pub(super) terminals: Symbols,
    pub(super) nonterminals: Interned<String>,
    pub(super) indices: Interned<String>,
    pub(super) start: Nonterminal,
    pub(super) productions: Vec<Production>,
}

/// Adds a name that is sure to be new, numbering it if need be.
fn fresh(names: &mut Interned<String>, mut name: String) -> usize {
    while names.contains(&name) {
        name = format!("{name}~{}", names.len());
    }
    names.insert_full(name).0
}

impl Lig {
    fn fresh_nonterminal(&mut self, name: String) -> Nonterminal {
        Nonterminal::new(fresh(&mut self.nonterminals, name))
    }

    /// A new nonterminal that derives one terminal, or the empty string.
    fn preterminal(&mut self, word: Option<Symbol>) -> Nonterminal {
        let name = format!("'{}'", word.map_or("", |word| self.terminals.name(word)));
        let head = self.fresh_nonterminal(name);
        let body = Body::Word(word);
        self.productions.push(Production { head, body });
        head
    }
}
