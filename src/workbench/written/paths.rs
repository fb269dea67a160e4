//! What a grammar says of features and meaning, as data: paths, equations and statements.

use crate::elementary::{Symbol, index_type};

/// The names that every grammar begins with: the empty one, and the feature that holds a
/// structure's type.
pub(crate) const RESERVED_NAMES: [&str; 2] = ["", "(type)"];
pub(crate) const NO_NAME: Symbol = Symbol(0);
pub(crate) const TYPE: Symbol = Symbol(1);

index_type! {
    /// A [`Description`]. The first is the empty one.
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
    /// A node of a frame, which has all of these types.
    Types(Vec<Symbol>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Equation {
    pub(crate) path: Path,
    pub(crate) value: Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Variable(Symbol),
    Atom(Symbol),
}

/// `?l: love(?x, ?y)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Predication {
    pub(crate) label: Option<Term>,
    pub(crate) is_negated: bool,
    pub(crate) predicate: Term,
    pub(crate) arguments: Vec<Term>,
}

/// A part of a meaning. It constrains nothing, and is shown with the values that its variables get.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Statement {
    /// The structure of this variable is in the frame.
    Frame(Symbol),
    /// A relation between nodes of the frame.
    Relation(Predication),
    /// A literal of flat semantics.
    Literal(Predication),
}

/// All that stands in the braces after a tree, an entry or a word.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Description {
    pub(crate) equations: Vec<Equation>,
    pub(crate) meaning: Vec<Statement>,
}

impl From<Vec<Equation>> for Description {
    fn from(equations: Vec<Equation>) -> Self {
        let meaning = Vec::new();
        Self { equations, meaning }
    }
}

impl Description {
    /// About how many short equations would take as much memory.
    pub(crate) fn weight(&self) -> usize {
        let statement = |statement: &Statement| match statement {
            Statement::Frame(_) => 1,
            Statement::Relation(it) | Statement::Literal(it) => 1 + it.arguments.len() / 8,
        };
        let equations = self.equations.iter().map(Equation::weight);
        equations.chain(self.meaning.iter().map(statement)).sum()
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.equations.extend_from_slice(&other.equations);
        self.meaning.extend_from_slice(&other.meaning);
    }
}

impl Path {
    /// The structure at the origin itself.
    pub(crate) fn at(origin: Origin) -> Self {
        let features = Vec::new();
        Self { origin, features }
    }

    pub(crate) fn then(&self, feature: Symbol) -> Self {
        Self {
            origin: self.origin,
            features: [&self.features[..], &[feature]].concat(),
        }
    }
}

impl Value {
    pub(crate) fn variable(name: Symbol) -> Self {
        Self::Path(Path::at(Origin::Variable(name)))
    }
}

impl Equation {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        let other = match &self.value {
            Value::Path(path) => Some(path),
            _ => None,
        };
        [&self.path].into_iter().chain(other)
    }

    /// The nodes that it names.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeName> {
        self.paths().filter_map(|path| match path.origin {
            Origin::Top(name) | Origin::Bottom(name) => Some(name),
            _ => None,
        })
    }

    /// About how many short equations would take as much memory.
    pub(crate) fn weight(&self) -> usize {
        let value = match &self.value {
            Value::Path(path) => &path.features,
            Value::Atoms(names) | Value::Types(names) => names,
        };
        1 + (self.path.features.len() + value.len()) / 16
    }
}
