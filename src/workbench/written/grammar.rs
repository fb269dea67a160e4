//! A written grammar, whatever form it came in: trees, their features, and a lexicon.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::hierarchy::Hierarchy;
use super::lexicon::{Anchor, Entry, Lexicon};
use super::paths::{Description, Equation, EquationsId, NO_NAME, NodeName};
use super::problem::{Place, Problem};
use super::weights::Weights;
use crate::elementary::{Grammar, NodeId, Symbol, Symbols, TreeId};

/// The equations that the lexicon adds to a tree, each with the anchor that it implies.
pub(crate) type Reading = Vec<(NodeId, EquationsId)>;

/// What a written tree has beyond its shape.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub(crate) place: Place,
    /// For each node.
    pub(crate) names: Vec<NodeName>,
    /// The nodes whose one child is a terminal that the lexicon fills in.
    pub(crate) anchors: Vec<NodeId>,
    pub(crate) equations: EquationsId,
    /// Whether the tree is kept only to be drawn: it has no anchor, and its form of grammar uses
    /// only what a word selects.
    pub(crate) is_unused: bool,
    /// Whether a line says that it is unused, so that this needs no warning.
    pub(crate) is_set_aside: bool,
}

impl Template {
    pub(crate) fn is_anchor_leaf(&self, node: usize) -> bool {
        node > 0 && self.anchors.binary_search(&NodeId::new(node - 1)).is_ok()
    }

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
    pub(crate) weights: Weights,
    /// Every name outside `tag`: of nodes, features, values, lemmas and families.
    pub(crate) names: Symbols,
    pub(crate) equations: Vec<Description>,
    pub(crate) hierarchy: Arc<Hierarchy>,
    pub(crate) families: FxHashMap<Symbol, Vec<TreeId>>,
    pub(crate) tree_ids: FxHashMap<String, TreeId>,
    pub(crate) files: Vec<String>,
    /// What the reader found wrong.
    pub(crate) problems: Vec<Problem>,
    /// The places in `problems` of those that say that something was left out or overridden. They
    /// are told whenever the grammar is loaded.
    pub(crate) notices: Vec<usize>,
}

impl Written {
    pub(crate) fn template(&self, tree: TreeId) -> &Template {
        &self.templates[tree.index()]
    }

    pub(crate) fn tree_named(&self, name: &str) -> Option<TreeId> {
        self.tree_ids.get(name).copied()
    }

    pub(crate) fn equations(&self, id: EquationsId) -> &[Equation] {
        &self.description(id).equations
    }

    pub(crate) fn description(&self, id: EquationsId) -> &Description {
        &self.equations[id.index()]
    }

    /// A line's file as a drawing names it: with no absolute path, which is of one machine only.
    pub(crate) fn shown_file(&self, place: Place) -> &str {
        let file = self.files[place.file].as_str();
        let path = std::path::Path::new(file);
        let name = path.file_name().and_then(|name| name.to_str());
        name.filter(|_| path.has_root()).unwrap_or(file)
    }

    pub(crate) fn has_features(&self) -> bool {
        self.equations.len() > 1
    }

    pub(crate) fn has_lexicon(&self) -> bool {
        !self.lexicon.entries.is_empty() || self.lexicon.conventions.listed_words
    }

    /// Whether the engines get only some of the trees for a sentence.
    pub(crate) fn needs_selection(&self) -> bool {
        self.has_lexicon() || self.templates.iter().any(|it| it.is_unused)
    }

    /// The trees of a family that an entry can anchor, each with the entry's anchor for each of
    /// its own.
    pub(crate) fn anchored(&self, entry: &Entry, family: Symbol) -> Vec<(TreeId, Vec<usize>)> {
        let trees = || self.families.get(&family).into_iter().flatten().copied();
        let fit = |tree| Some((tree, self.fit(entry, self.template(tree))?));
        let fitting: Vec<_> = trees().filter_map(fit).collect();
        if !fitting.is_empty() || entry.anchors.len() > 1 || !self.lexicon.conventions.any_category
        {
            return fitting;
        }
        let lone = trees().filter(|&tree| self.template(tree).anchors.len() == 1);
        lone.map(|tree| (tree, vec![0])).collect()
    }

    /// Anchors go to the nodes that they name in full, then to those whose subscript they name, and
    /// the rest from the left. The head must find a node; the others are needed only by the trees
    /// that have a node for them.
    fn fit(&self, entry: &Entry, template: &Template) -> Option<Vec<usize>> {
        let nodes = || {
            template
                .anchors
                .iter()
                .map(|node| template.names[node.index()])
        };
        if template.anchors.len() > entry.anchors.len() {
            return None;
        }
        let mut filled = vec![None; template.anchors.len()];
        let rounds: [fn(&Anchor, NodeName) -> bool; 3] = [
            |anchor, node| anchor.node == node,
            |anchor, node| anchor.node.subscript != NO_NAME && anchor.fits(node),
            Anchor::fits,
        ];
        for fits in rounds {
            for (index, anchor) in entry.anchors.iter().enumerate() {
                let is_free = |(node, filler): &(NodeName, &mut Option<usize>)| {
                    filler.is_none() && fits(anchor, *node)
                };
                if !filled.contains(&Some(index))
                    && let Some((_, filler)) = nodes().zip(&mut filled).find(is_free)
                {
                    *filler = Some(index);
                }
            }
        }
        let filled: Vec<usize> = filled.into_iter().collect::<Option<_>>()?;
        filled.contains(&0).then_some(filled)
    }
}
