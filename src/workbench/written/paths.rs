//! Feature equations, as data: paths, and what they are equal to.

use crate::elementary::{Symbol, index_type};

index_type! {
    /// A list of equations. The first is the empty list.
    EquationsId(u32)
}

/// A node as equations name it. The subscript tells apart nodes with one label, and may be empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeName {
    pub(crate) label: Symbol,
    pub(crate) subscript: Symbol,
}

/// The feature structure at which a path begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Top(NodeName),
    Bottom(NodeName),
    Variable(Symbol),
    /// The bottom of a word's anchor, or the top of a sentence's root.
    Implied,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Path {
    pub(crate) origin: Origin,
    pub(crate) features: Vec<Symbol>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Path(Path),
    /// Any one of these.
    Atoms(Vec<Symbol>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Equation {
    pub(crate) path: Path,
    pub(crate) value: Value,
}

impl Value {
    pub(crate) fn variable(name: Symbol) -> Self {
        Self::Path(Path {
            origin: Origin::Variable(name),
            features: Vec::new(),
        })
    }
}

impl Equation {
    /// About how many short equations would take as much memory.
    pub(crate) fn weight(&self) -> usize {
        let value = match &self.value {
            Value::Path(path) => &path.features,
            Value::Atoms(atoms) => atoms,
        };
        1 + (self.path.features.len() + value.len()) / 16
    }
}
