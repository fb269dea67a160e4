//! What can be drawn: a tree, alone or with something added, or a meaning.

use super::structure::FeatureStructure;
use crate::{Node, Tree};

/// A matrix under a node, and what it is.
#[derive(Clone, Copy)]
pub(crate) struct Note<'a> {
    pub(crate) caption: &'static str,
    pub(crate) structure: &'a FeatureStructure,
}

/// How an elementary tree is attached to its parent in a derivation tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Substitution,
    Adjunction,
}

pub(crate) enum Panel<'a> {
    Tree(&'a Tree),
    /// With the notes of each node.
    Annotated(&'a Tree, Vec<Vec<Note<'a>>>),
    /// With the operation of each node. That of the root means nothing.
    Derivation(&'a Tree, Vec<Operation>),
    /// Matrices, then lines of text.
    Listing(&'a [FeatureStructure], Vec<&'a str>),
}

impl<'a> Panel<'a> {
    /// Brackets do not say how a tree of a derivation was attached, but by custom its name does.
    pub(crate) fn of(tree: &'a Tree) -> Self {
        let operation = |node: Node| match node.label() {
            _ if node.index() == 0 => Some(Operation::Substitution),
            name if name.starts_with("alpha") || name.starts_with('α') => {
                Some(Operation::Substitution)
            }
            name => {
                (name.starts_with("beta") || name.starts_with('β')).then_some(Operation::Adjunction)
            }
        };
        let operations = is_derivation(tree).then(|| tree.nodes().map(operation).collect());
        match operations.flatten() {
            Some(operations) if tree.root().label() != "fragments" => {
                Self::Derivation(tree, operations)
            }
            _ => Self::Tree(tree),
        }
    }
}

/// Whether the nodes are the steps of a derivation, so that the leaves are not its words.
pub(super) fn is_derivation(tree: &Tree) -> bool {
    let is_address = |text: &str| text.split('.').all(|part| part.parse::<u32>().is_ok());
    let is_attached = |node: Node| {
        node.label()
            .rsplit_once('@')
            .is_some_and(|it| is_address(it.1))
    };
    let root = tree.root();
    root.label() == "fragments" || !root.is_leaf() && tree.nodes().skip(1).all(is_attached)
}
