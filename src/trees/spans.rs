//! Where a node lies in its sentence. Empty elements take no room.

use std::ops::Range;

use super::normalise::is_trace;
use super::{EMPTY_TAG, Node, Tree, split_label};

impl<'a> Node<'a> {
    /// The positions of the node's words in [`Tree::sentence`], counted from 0. Empty elements are
    /// no words, so a node that has nothing else has an empty span.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S (NP (-NONE- *)) (VP (VB Go) (ADVP (RB home))))".parse()?;
    /// let spans: Vec<_> = tree.root().children().map(|child| child.span()).collect();
    /// assert_eq!(spans, [0..0, 0..2]);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn span(self) -> Range<usize> {
        let before = self.tree().nodes().take(self.index());
        let start = before.filter(|node| node.is_token()).count();
        start..start + self.subtree().filter(|node| node.is_token()).count()
    }

    /// Whether this is a leaf, and no empty element.
    pub(crate) fn is_token(self) -> bool {
        let is_empty_tag = |above: Node| above.is_tag() && above.label() == EMPTY_TAG;
        let before = self.index().checked_sub(1);
        self.is_leaf() && !before.is_some_and(|index| is_empty_tag(self.tree().node(index)))
    }
}

impl Tree {
    /// The [`span`](Node::span) of each of its [`nodes`](Self::nodes), in one pass.
    pub fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        let before = self.tokens_before();
        self.nodes()
            .map(move |node| before[node.index()]..before[node.end()])
    }

    /// For each node, and for the end, how many tokens come before it.
    pub(crate) fn tokens_before(&self) -> Vec<usize> {
        let mut counts = vec![0];
        for node in self.nodes() {
            counts.push(counts[node.index()] + usize::from(node.is_token()));
        }
        counts
    }

    /// The same for a tree as a file has it, in which only what a treebank keeps as words counts.
    pub(crate) fn written_tokens_before(&self) -> Vec<usize> {
        let is_id = |node: &Node| node.is_tag() && node.label() == "ID";
        let id = self.root().children().find(is_id).map(Node::index);
        let (mut counts, mut markup_end) = (vec![0], 0);
        for node in self.nodes() {
            let index = node.index();
            if id == Some(index) || !node.is_leaf() && matches!(node.label(), "CODE" | "METADATA") {
                markup_end = markup_end.max(node.end());
            }
            let is_bare_trace = || {
                let above = self.node(index.saturating_sub(1));
                node.label().starts_with(['*', '0'])
                    && is_trace(node.label(), split_label(above.label()).0, id.is_some())
            };
            let is_word = index >= markup_end && node.is_token() && !is_bare_trace();
            counts.push(counts[index] + usize::from(is_word));
        }
        counts
    }
}
