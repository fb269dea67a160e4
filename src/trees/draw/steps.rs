//! How to tell the steps of a derivation from the nodes of a phrase tree.

use crate::{Node, Tree};

/// How an elementary tree is attached to its parent in a derivation tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Substitution,
    Adjunction,
}

/// Brackets do not say how a tree of a derivation was attached, but by custom its name does.
pub(super) fn operations(tree: &Tree) -> Option<Vec<Operation>> {
    let operation = |node: Node| match node.label() {
        _ if node.index() == 0 => Some(Operation::Substitution),
        name if name.starts_with("alpha") || name.starts_with('α') => {
            Some(Operation::Substitution)
        }
        name => {
            (name.starts_with("beta") || name.starts_with('β')).then_some(Operation::Adjunction)
        }
    };
    let is_whole = is_derivation(tree) && tree.root().label() != "fragments";
    is_whole.then(|| tree.nodes().map(operation).collect())?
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
