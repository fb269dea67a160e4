//! Judges the nodes of a derived tree by a tree that someone else gave the same words.
//!
//! The two seldom share their conventions. A grammar's trees are deeper than a treebank's, and have
//! other labels. So a node gets points only for what the guide contradicts.

mod labels;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::labels::{Kinds, Label};
use super::words::Word;
use crate::elementary::{ElementaryTree, NodeId, NodeKind};
use crate::text::{counted, excerpt};
use crate::trees::{EMPTY_TAG, split_label};
use crate::workbench::written::Written;
use crate::{Error, Result, Tree};

/// The points for each kind of disagreement.
const WRONG_TAG: u32 = 60;
const CROSSING: u32 = 30;
const WRONG_LABEL: u32 = 10;
const LOOSE_TAG: u32 = 6;
const EXTRA_PHRASE: u32 = 1;
const SILENT_NODE: u32 = 2;
const SILENT_CLAUSE: u32 = 3;
/// More than a silent node, so that a gap is preferred to none.
const NO_GAP: u32 = 3;

/// What the guide has at one span.
#[derive(Clone, Copy, Default)]
struct Span {
    is_crossed: bool,
    /// The phrases with just these words.
    exact: Kinds,
    /// The smallest phrase with more.
    around: Kinds,
}

pub(super) struct Guide {
    /// For each symbol of the written trees.
    labels: Vec<Label>,
    /// For each word, the node above it.
    tags: Vec<Label>,
    /// Each before those within it.
    phrases: Vec<(Range<usize>, Kinds)>,
    spans: FxHashMap<Range<usize>, Span>,
    /// A grammar with weights knows better how much a silent node matters.
    judges_silence: bool,
}

impl Guide {
    pub(super) fn new(tree: &Tree, words: &[Word], written: &Written) -> Result<Self> {
        let names = tree.nodes().filter(|it| !it.is_leaf()).map(|it| it.label());
        let reader = labels::Reader::new(names.map(|it| split_label(it).0));
        let (mut before, mut tags) = (vec![0], Vec::new());
        let mut parents = vec![""; tree.nodes().len()];
        for node in tree.nodes() {
            node.children()
                .for_each(|child| parents[child.index()] = node.label());
            let parent = parents[node.index()];
            if node.is_leaf() && parent != EMPTY_TAG && !["<e>", "ε"].contains(&node.label()) {
                tags.push(reader.label(split_label(parent).0));
            }
            before.push(tags.len());
        }
        if tags.len() != words.len() {
            let tokens = Vec::from_iter(words.iter().map(|word| word.text.as_str())).join(" ");
            return Err(Error::input(format!(
                "the guide has {}, but the sentence has {}: {}",
                counted(tags.len(), "word"),
                words.len(),
                excerpt(&tokens)
            )));
        }
        let phrases = tree.nodes().filter(|it| !it.is_leaf()).map(|node| {
            let kinds = reader.label(split_label(node.label()).0).phrases;
            (before[node.index()]..before[node.end()], kinds)
        });
        let phrases = phrases.filter(|it| !it.0.is_empty()).collect();
        let symbols = written.tag.symbols.names().iter();
        Ok(Self {
            labels: symbols.map(|name| reader.label(name)).collect(),
            tags,
            phrases,
            spans: FxHashMap::default(),
            judges_silence: written.weights.is_empty(),
        })
    }

    fn span(&mut self, words: Range<usize>) -> Span {
        *self.spans.entry(words).or_insert_with_key(|words| {
            let mut span = Span::default();
            for (own, kinds) in &self.phrases {
                if own == words {
                    span.exact |= kinds;
                } else if own.start <= words.start && words.end <= own.end {
                    span.around = *kinds;
                } else if own.start < words.end && words.start < own.end {
                    span.is_crossed |= own.start < words.start || words.end < own.end;
                }
            }
            span
        })
    }

    /// A node with no words is a last resort. But a silent phrase before a clause, as in *the book
    /// I read*, is more often an argument that has left a gap than an adjunct that has left none.
    fn judge_silence(&self, tree: &ElementaryTree, id: NodeId) -> u32 {
        let is_clause = |node: NodeId| self.labels[tree.node(node).label.index()].is_clause();
        let mut sisters = tree.nodes.iter().flat_map(|it| it.children.windows(2));
        let is_filler = sisters.any(|pair| pair[0] == id && is_clause(pair[1]));
        let has_gap = tree.nodes[id.index() + 1..]
            .windows(2)
            .any(|pair| pair[0].label == tree.node(id).label && pair[1].kind == NodeKind::Empty);
        let own = if is_clause(id) {
            SILENT_CLAUSE
        } else {
            SILENT_NODE
        };
        own + if is_filler && !has_gap { NO_GAP } else { 0 }
    }

    /// The points of an inner node that has these words below it.
    pub(super) fn judge(
        &mut self,
        tree: &ElementaryTree,
        node: NodeId,
        words: Range<usize>,
    ) -> u32 {
        if words.is_empty() {
            return if self.judges_silence {
                self.judge_silence(tree, node)
            } else {
                0
            };
        }
        let node = tree.node(node);
        let label = self.labels[node.label.index()];
        let tag = self.tags[words.start];
        if matches!(node.children[..], [only] if tree.node(only).kind == NodeKind::Terminal)
            && label.words != 0
            && tag.words != 0
        {
            return match (label.words & tag.words, label.words & tag.loosely) {
                (0, 0) => WRONG_TAG,
                (0, _) => LOOSE_TAG,
                _ => 0,
            };
        }
        // A word may be a phrase of its kind alone, though the guide does not say so.
        let own = if words.len() == 1 { tag.words } else { 0 };
        let span = self.span(words);
        match label.phrases {
            _ if span.is_crossed => CROSSING,
            0 => 0,
            kinds if kinds & (span.exact | own) != 0 => u32::from(label.is_word) * EXTRA_PHRASE,
            kinds if kinds & span.around != 0 => EXTRA_PHRASE,
            _ => WRONG_LABEL,
        }
    }
}
