//! A labelled tree, stored flat so that no walk over it needs recursion.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Slot {
    /// Where the label ends in `labels`; it starts where the one before ends.
    label_end: u32,
    /// The index just past the node's last descendant.
    subtree_end: u32,
}

/// A phrase-structure tree. Words are leaves, and a word's tag is the node above it.
///
/// It prints in Penn bracketing, on one line.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree {
    labels: String,
    slots: Vec<Slot>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl Tree {
    /// The topmost node.
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// Every node, each before its children.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.slots.len()).map(|index| self.node(index))
    }

    /// For each node, and for the end, how many words come before it.
    pub(crate) fn words_before(&self) -> Vec<usize> {
        let mut counts = Vec::with_capacity(self.slots.len() + 1);
        counts.push(0);
        for node in self.nodes() {
            counts.push(counts[node.index] + usize::from(node.is_leaf()));
        }
        counts
    }

    /// The nodes above the tags, each with the positions of its words.
    pub(crate) fn phrases(&self) -> impl Iterator<Item = (Node<'_>, Range<usize>)> {
        let before = self.words_before();
        let phrases = self.nodes().filter(|it| !it.is_leaf() && !it.is_tag());
        phrases.map(move |node| (node, before[node.index]..before[node.end()]))
    }

    /// Every label, end to end.
    pub(crate) fn all_labels(&self) -> &str {
        &self.labels
    }

    pub(crate) fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}

impl<'a> Node<'a> {
    /// The phrase label, tag or word.
    #[inline]
    pub fn label(self) -> &'a str {
        self.labels_up_to(self.index)
    }

    /// The labels from this node's to that of a later one, end to end.
    #[inline]
    fn labels_up_to(self, last: usize) -> &'a str {
        let slots = &self.tree.slots;
        let before = self.index.checked_sub(1);
        let start = before.map_or(0, |before| slots[before].label_end);
        &self.tree.labels[start as usize..slots[last].label_end as usize]
    }

    /// The children, from the left.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        let within = move |index: usize| (index < self.end()).then(|| self.tree.node(index));
        std::iter::successors(within(self.index + 1), move |child| within(child.end()))
    }

    /// The words below this node, from the left.
    pub fn words(self) -> impl Iterator<Item = &'a str> {
        self.subtree()
            .filter(|node| node.is_leaf())
            .map(Node::label)
    }

    /// Whether this is a word.
    pub fn is_leaf(self) -> bool {
        self.end() == self.index + 1
    }

    /// Whether this is a tag: a node over one word and nothing else.
    pub fn is_tag(self) -> bool {
        self.end() == self.index + 2
    }

    /// The node's place in [`Tree::nodes`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The tree that the node is in.
    pub(crate) fn tree(self) -> &'a Tree {
        self.tree
    }

    /// The index just past the last descendant.
    pub(crate) fn end(self) -> usize {
        self.tree.slots[self.index].subtree_end as usize
    }

    /// This node and its descendants, each before its children.
    pub(crate) fn subtree(self) -> impl Iterator<Item = Node<'a>> {
        (self.index..self.end()).map(move |index| self.tree.node(index))
    }

    /// Appends the subtree in Penn bracketing.
    pub(crate) fn write_brackets(self, out: &mut String) {
        let mut open_ends = Vec::with_capacity(64);
        let is_plain = !needs_escapes(self.labels_up_to(self.end() - 1));
        for node in self.subtree() {
            if node.index > self.index {
                out.push(' ');
            }
            if !node.is_leaf() {
                out.push('(');
                open_ends.push(node.end());
            }
            match is_plain {
                true => out.push_str(node.label()),
                false => push_escaped(node.label(), out),
            }
            while open_ends.pop_if(|end| *end == node.index + 1).is_some() {
                out.push(')');
            }
        }
    }
}

/// It looks at every byte without stopping early, so that the loop is vectorised.
pub(crate) fn needs_escapes(text: &str) -> bool {
    let is_special = |byte: u8| (byte <= b' ') | (byte == b'(') | (byte == b')');
    text.bytes()
        .fold(false, |found, byte| found | is_special(byte))
}

/// Appends a label so that it reads back as one label.
pub(crate) fn push_escaped(label: &str, out: &mut String) {
    if !needs_escapes(label) {
        return out.push_str(label);
    }
    for character in label.chars() {
        match character {
            '(' => out.push_str("-LRB-"),
            ')' => out.push_str("-RRB-"),
            space if space.is_ascii_whitespace() => out.push('_'),
            other => out.push(other),
        }
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write_brackets(&mut text);
        f.write_str(&text)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Builds a [`Tree`] from the left, as its brackets would be written.
#[derive(Default)]
pub(crate) struct TreeBuilder {
    labels: String,
    slots: Vec<Slot>,
    open: Vec<usize>,
}

impl TreeBuilder {
    /// A builder that will not have to grow for a copy of this tree under a new root.
    pub(super) fn with_room_for(tree: &Tree) -> Self {
        Self::with_room(tree.slots.len() + 1, tree.labels.len() + 16)
    }

    pub(crate) fn with_room(nodes: usize, bytes: usize) -> Self {
        Self {
            labels: String::with_capacity(bytes),
            slots: Vec::with_capacity(nodes),
            open: Vec::with_capacity(32),
        }
    }

    #[inline]
    pub(crate) fn open(&mut self, label: &str) {
        self.open.push(self.slots.len());
        self.leaf(label);
    }

    #[inline]
    pub(crate) fn leaf(&mut self, word: &str) {
        self.push(word, 1);
    }

    #[inline]
    pub(crate) fn tagged(&mut self, tag: &str, word: &str) {
        self.push(tag, 2);
        self.push(word, 1);
    }

    #[inline(always)]
    fn push(&mut self, label: &str, nodes: u32) {
        self.labels.push_str(label);
        let subtree_end = self.slots.len() as u32 + nodes;
        self.slots.push(Slot {
            label_end: self.labels.len() as u32,
            subtree_end,
        });
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            self.slots[index].subtree_end = self.slots.len() as u32;
        }
    }

    /// Closes what is open and hands over the tree. The builder keeps its buffers for the next.
    pub(crate) fn finish(&mut self) -> Tree {
        if self.slots.is_empty() {
            self.leaf("");
        }
        while !self.open.is_empty() {
            self.close();
        }
        let tree = Tree {
            labels: self.labels.clone(),
            slots: self.slots.clone(),
        };
        self.labels.clear();
        self.slots.clear();
        tree
    }
}
