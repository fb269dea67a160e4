//! The weights of a grammar. Whatever has none weighs 1.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::elementary::{Grammar, NodeId, NodeKind, TreeId};

/// The keywords of an `attach` line.
pub(super) const START: &str = "<start>";
pub(super) const OTHER: &str = "<other>";
pub(super) const NONE: &str = "<none>";

/// Where a written tree can be put.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Target {
    /// At the root of the derivation.
    Start,
    Node(TreeId, NodeId),
}

impl Grammar {
    /// Whether a tree may be put there, as far as labels and constraints go.
    pub(crate) fn admits(&self, target: Target, id: TreeId) -> bool {
        let tree = self.tree(id);
        let Target::Node(host, node) = target else {
            return tree.root().label == self.start && !tree.is_auxiliary();
        };
        let node = self.tree(host).node(node);
        tree.root().label == node.label
            && match node.kind {
                NodeKind::Substitution => !tree.is_auxiliary(),
                _ => tree.is_auxiliary() && node.adjunction.admits(id),
            }
    }

    /// Whether a derivation may put nothing there.
    pub(crate) fn is_optional(&self, target: Target) -> bool {
        matches!(target, Target::Node(host, node) if !self.tree(host).node(node).is_obligatory())
    }
}

/// The weights of what may happen at one [`Target`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Attachments {
    pub(crate) named: BTreeMap<TreeId, f64>,
    /// That of any tree which is not named.
    pub(crate) other: Option<f64>,
    /// That of adjoining nothing.
    pub(crate) none: Option<f64>,
}

/// The lines of the lexicon that give a tree one of its readings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lines {
    /// A place in the lexicon's entries.
    pub(crate) entry: Option<usize>,
    /// The numbers of the word forms.
    pub(crate) forms: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    pub(crate) trees: FxHashMap<TreeId, f64>,
    pub(crate) entries: FxHashMap<usize, f64>,
    pub(crate) forms: FxHashMap<u32, f64>,
    pub(crate) attachments: BTreeMap<Target, Attachments>,
}

impl Weights {
    pub(crate) fn is_empty(&self) -> bool {
        self.trees.is_empty() && self.attachments.is_empty() && !self.are_lexical()
    }

    /// Whether any entry or word has a weight. Only then do a tree's readings add up.
    pub(crate) fn are_lexical(&self) -> bool {
        !self.entries.is_empty() || !self.forms.is_empty()
    }

    /// Keeps six significant digits of each.
    pub(crate) fn round(&mut self) {
        let attachments = self.attachments.values_mut();
        let attachments = attachments.flat_map(|at| {
            at.named
                .values_mut()
                .chain(&mut at.other)
                .chain(&mut at.none)
        });
        let lexical = self.entries.values_mut().chain(self.forms.values_mut());
        for weight in self.trees.values_mut().chain(lexical).chain(attachments) {
            *weight = format!("{weight:.5e}").parse().unwrap_or(*weight);
        }
    }

    /// The weights that are written on these lines.
    pub(crate) fn of_lines<'a>(&'a self, lines: &'a Lines) -> impl Iterator<Item = f64> + 'a {
        let entry = lines.entry.and_then(|entry| self.entries.get(&entry));
        let forms = lines.forms.iter().filter_map(|form| self.forms.get(form));
        entry.into_iter().chain(forms).copied()
    }

    /// The nodes of a tree that have weights.
    pub(crate) fn at_nodes(&self, tree: TreeId) -> impl Iterator<Item = (NodeId, &Attachments)> {
        let [first, last] = [0, u32::MAX].map(|node| Target::Node(tree, NodeId(node)));
        (self.attachments.range(first..=last)).filter_map(|(target, weights)| match *target {
            Target::Node(_, node) => Some((node, weights)),
            Target::Start => None,
        })
    }
}
