//! A written grammar, whatever form it came in: trees, their features, and a lexicon.

use rustc_hash::FxHashMap;

use super::lexicon::Lexicon;
use super::problem::{Place, Problem};
use crate::tag::{Grammar, NodeId, Symbol, Symbols, TreeId, index_type};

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

/// What a written tree has beyond its shape.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub(crate) place: Place,
    /// For each node.
    pub(crate) names: Vec<NodeName>,
    /// The nodes whose one child is a terminal that the lexicon fills in.
    pub(crate) anchors: Vec<NodeId>,
    pub(crate) equations: EquationsId,
}

impl Template {
    pub(crate) fn node(&self, name: NodeName) -> Option<NodeId> {
        self.names.iter().position(|&n| n == name).map(NodeId::new)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Written {
    /// The terminal under an anchor has the anchor's label, so this is a grammar of categories.
    pub(crate) tag: Grammar,
    /// For each tree of `tag`.
    pub(crate) templates: Vec<Template>,
    /// What the root of a sentence must satisfy.
    pub(crate) start_equations: EquationsId,
    pub(crate) lexicon: Lexicon,
    /// Every name outside `tag`: of nodes, features, values, lemmas and families.
    pub(crate) names: Symbols,
    pub(crate) equations: Vec<Vec<Equation>>,
    pub(crate) families: FxHashMap<Symbol, Vec<TreeId>>,
    pub(crate) files: Vec<String>,
    /// What the reader found wrong.
    pub(crate) problems: Vec<Problem>,
}

impl Written {
    pub(crate) fn template(&self, tree: TreeId) -> &Template {
        &self.templates[tree.index()]
    }

    pub(crate) fn equations(&self, id: EquationsId) -> &[Equation] {
        &self.equations[id.index()]
    }

    pub(crate) fn has_features(&self) -> bool {
        self.equations.len() > 1
    }

    pub(crate) fn has_anchors(&self) -> bool {
        self.templates.iter().any(|tree| !tree.anchors.is_empty())
    }
}
