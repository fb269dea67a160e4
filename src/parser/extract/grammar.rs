//! An extracted grammar: elementary trees, and how each is printed once flattened.

use std::slice::Iter;

use serde::{Deserialize, Serialize};

use crate::elementary::{
    ElementaryNode, ElementaryTree, Grammar, NodeId, NodeKind, Symbol, Symbols, TreeId,
};

/// No extracted tree is larger; see `spines`.
const MAX_NODES: usize = 128;
const MAX_COPIES: u16 = 1_024;
/// Terminals and phrase labels together.
pub(super) const MAX_LABELS: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) enum Kind {
    Inner { children: u8 },
    Terminal,
    Substitution,
    Foot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct PatternNode {
    pub(super) label: Symbol,
    pub(super) kind: Kind,
    /// How many brackets it gives: none for a tag, a helper node or a root that is spliced out,
    /// and two for a unary chain that has one label twice.
    pub(super) copies: u16,
}

/// An elementary tree with its flattening, which is part of its identity.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Pattern {
    /// In preorder.
    pub(super) nodes: Vec<PatternNode>,
    /// Whether the node under the foot gives one bracket fewer.
    pub(super) splices_foot: bool,
}

/// The stored form of a [`TreebankGrammar`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Patterns {
    pub(super) symbols: Symbols,
    pub(super) printed: Vec<String>,
    pub(super) terminals: usize,
    pub(super) start: Symbol,
    /// What wraps the fragments of a sentence that has no parse.
    pub(super) usual_root: Option<Symbol>,
    /// The commonest first, with their counts in training.
    pub(super) trees: Vec<(Pattern, u32)>,
    /// For each terminal, the initial tree that is only its tag.
    pub(super) lone_tags: Vec<TreeId>,
}

#[derive(Clone, Debug)]
pub(crate) struct TreebankGrammar {
    pub(crate) grammar: Grammar,
    pub(crate) patterns: Patterns,
    /// Those of all the trees.
    inner_nodes: Vec<InnerNode>,
    /// For each tree, its range of those, and whether it splices its foot.
    outlines: Vec<(u32, u32, bool)>,
}

/// What flattening needs of a tree.
#[derive(Clone, Copy)]
pub(super) struct Outline<'a> {
    /// Each after those below it.
    pub(super) nodes: &'a [InnerNode],
    pub(super) splices_foot: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct InnerNode {
    pub(super) label: Symbol,
    pub(super) copies: u16,
    /// Its leaves, counted along those of the tree.
    pub(super) first: u8,
    pub(super) last: u8,
}

impl Outline<'_> {
    #[inline]
    pub(super) fn leaves(self) -> usize {
        self.nodes.last().map_or(0, |it| usize::from(it.last) + 1)
    }
}

impl TreebankGrammar {
    /// `None` if the patterns are not such as extraction makes.
    pub(crate) fn new(patterns: Patterns) -> Option<Self> {
        let labels = patterns.symbols.len();
        let labels_fit = labels <= MAX_LABELS
            && patterns.printed.len() == labels
            && patterns.lone_tags.len() == patterns.terminals
            && patterns.usual_root.max(Some(patterns.start)) < Some(Symbol::new(labels));
        let is_lone_tag = |tree: &TreeId| {
            let nodes = patterns
                .trees
                .get(tree.index())
                .map(|tree| &tree.0.nodes[..]);
            matches!(nodes, Some([_, leaf]) if leaf.kind == Kind::Terminal)
        };
        if !labels_fit || !patterns.lone_tags.iter().all(is_lone_tag) {
            return None;
        }
        let mut counts = [0, 0];
        let mut trees = Vec::with_capacity(patterns.trees.len());
        let (mut inner_nodes, mut outlines) = (Vec::new(), Vec::new());
        for (pattern, _) in &patterns.trees {
            let mut tree = pattern.tree(labels)?;
            let first = inner_nodes.len() as u32;
            add_inner_nodes(&mut pattern.nodes.iter(), &mut 0, &mut inner_nodes);
            outlines.push((first, inner_nodes.len() as u32, pattern.splices_foot));
            let auxiliary = usize::from(tree.is_auxiliary());
            counts[auxiliary] += 1;
            tree.name = format!("{}{}", ["alpha", "beta"][auxiliary], counts[auxiliary]);
            trees.push(tree);
        }
        let grammar = Grammar {
            symbols: patterns.symbols.clone(),
            trees,
            start: patterns.start,
        };
        Some(Self {
            grammar,
            patterns,
            inner_nodes,
            outlines,
        })
    }

    #[inline]
    pub(super) fn outline(&self, tree: TreeId) -> Outline<'_> {
        let (first, end, splices_foot) = self.outlines[tree.index()];
        Outline {
            nodes: &self.inner_nodes[first as usize..end as usize],
            splices_foot,
        }
    }

    /// The terminals are the symbols below this number.
    pub(crate) fn terminals(&self) -> usize {
        self.patterns.terminals
    }

    pub(crate) fn lone_tag(&self, terminal: Symbol) -> TreeId {
        self.patterns.lone_tags[terminal.index()]
    }

    /// How often the tree was used in training.
    pub(crate) fn count(&self, tree: TreeId) -> u32 {
        self.patterns.trees[tree.index()].1
    }

    /// For each tree, the same tree in another grammar. `symbols` has that one's for each of ours.
    #[cfg(feature = "train")]
    pub(crate) fn places_in(
        &self,
        other: &Self,
        symbols: &[Option<Symbol>],
    ) -> Vec<Option<TreeId>> {
        let patterns = other.patterns.trees.iter().map(|it| &it.0);
        let places: rustc_hash::FxHashMap<_, _> = patterns.zip(other.grammar.tree_ids()).collect();
        let place = |(pattern, _): &(Pattern, u32)| {
            let mut pattern = pattern.clone();
            for node in &mut pattern.nodes {
                node.label = symbols[node.label.index()]?;
            }
            places.get(&pattern).copied()
        };
        self.patterns.trees.iter().map(place).collect()
    }

    /// What flattening does to an auxiliary tree.
    pub(crate) fn flattening(&self, tree: TreeId) -> &'static str {
        let pattern = &self.patterns.trees[tree.index()].0;
        match (pattern.splices_foot, pattern.nodes[0].copies) {
            (true, _) => "splice foot",
            (false, 0) => "splice root",
            (false, _) => "keep",
        }
    }
}

/// Reads one subtree, and counts its leaves.
fn add_inner_nodes(unread: &mut Iter<PatternNode>, leaves: &mut u8, out: &mut Vec<InnerNode>) {
    match unread.next() {
        Some(&PatternNode {
            label,
            kind: Kind::Inner { children },
            copies,
        }) => {
            let first = *leaves;
            (0..children).for_each(|_| add_inner_nodes(unread, leaves, out));
            out.push(InnerNode {
                label,
                copies,
                first,
                last: *leaves - 1,
            });
        }
        _ => *leaves += 1,
    }
}

impl Pattern {
    fn tree(&self, labels: usize) -> Option<ElementaryTree> {
        let mut nodes: Vec<ElementaryNode> = Vec::with_capacity(self.nodes.len());
        // Inner nodes, and how many children each still lacks.
        let mut open: Vec<(usize, u8)> = Vec::new();
        let mut feet = 0;
        for (index, node) in self.nodes.iter().enumerate() {
            let mut parent = None;
            if index > 0 {
                let (above, lacking) = open.pop()?;
                nodes[above].children.push(NodeId::new(index));
                open.extend((lacking > 1).then(|| (above, lacking - 1)));
                parent = Some(above);
            }
            let kind = match node.kind {
                Kind::Inner { children: 0 } => return None,
                Kind::Inner { children } => {
                    open.push((index, children));
                    NodeKind::Inner
                }
                Kind::Terminal => NodeKind::Terminal,
                Kind::Substitution => NodeKind::Substitution,
                Kind::Foot if parent == Some(0) && node.label == nodes[0].label => {
                    feet += 1;
                    NodeKind::Foot
                }
                Kind::Foot => return None,
            };
            if node.label.index() >= labels || node.copies > MAX_COPIES {
                return None;
            }
            nodes.push(ElementaryNode::new(node.label, kind));
        }
        let is_whole =
            open.is_empty() && feet <= 1 && (2 + feet..=MAX_NODES).contains(&nodes.len());
        is_whole.then(|| ElementaryTree {
            name: String::new(),
            nodes,
        })
    }
}
