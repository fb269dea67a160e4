//! A tree as a search sees it: with links in every direction, and a count of the steps taken.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

use crate::trees::heads::HeadRules;
use crate::trees::{Tree, is_root_label, push_escaped};

/// The most steps of a search in one tree. A step is a look at one node.
pub(super) const MAX_STEPS: usize = 20_000_000;

/// The nodes in preorder. The root is 0, and it is nobody's child or sister, so 0 also means none.
pub(super) struct Layout<'a> {
    places: Vec<Place<'a>>,
    tree: &'a Tree,
    /// 1 if a root has been put above the tree's own, and else 0.
    added: usize,
    rules: &'a HeadRules,
    heads: OnceCell<Vec<Cell<u32>>>,
    steps: Cell<usize>,
}

struct Place<'a> {
    label: Cow<'a, str>,
    parent: u32,
    previous: u32,
    last_child: u32,
    end: u32,
}

/// A label as Tregex reads it from a printed tree: `(` is `-LRB-`, and `\/` and `\*` lose the
/// backslash that the Penn Treebank gave them.
fn as_printed(label: &str) -> Cow<'_, str> {
    let is_special = |byte| matches!(byte, 0..=b' ' | b'(' | b')' | b'\\');
    if !label.bytes().any(is_special) {
        return label.into();
    }
    let mut escaped = String::new();
    push_escaped(label, &mut escaped);
    escaped.replace("\\/", "/").replace("\\*", "*").into()
}

fn link(index: u32) -> Option<usize> {
    (index > 0).then_some(index as usize)
}

impl<'a> Layout<'a> {
    /// With `needs_root`, a tree that has no wrapper such as `ROOT` is given one.
    pub(super) fn new(tree: &'a Tree, rules: &'a HeadRules, needs_root: bool) -> Self {
        let added = usize::from(needs_root && !is_root_label(tree.root().label()));
        let size = tree.nodes().len() + added;
        let wrapper = (added == 1).then_some(("", size));
        let nodes = tree.nodes().map(|node| (node.label(), node.end() + added));
        let mut places: Vec<Place> = Vec::with_capacity(size);
        for (index, (label, end)) in wrapper.into_iter().chain(nodes).enumerate() {
            let (mut parent, mut previous) = (0, 0);
            if index > 0 {
                // The parent is the nearest node on the path above the one before that goes on.
                parent = index - 1;
                while places[parent].end as usize <= index {
                    parent = places[parent].parent as usize;
                }
                previous = std::mem::replace(&mut places[parent].last_child, index as u32);
            }
            places.push(Place {
                label: as_printed(label),
                parent: parent as u32,
                previous,
                last_child: 0,
                end: end as u32,
            });
        }
        Self {
            places,
            tree,
            added,
            rules,
            heads: OnceCell::new(),
            steps: Cell::new(0),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// The node's index in the tree. An added root stands for the tree's own.
    pub(super) fn in_tree(&self, node: usize) -> usize {
        node.saturating_sub(self.added)
    }

    pub(super) fn label(&self, node: usize) -> &str {
        &self.places[node].label
    }

    /// The index just past the last descendant.
    pub(super) fn end(&self, node: usize) -> usize {
        self.places[node].end as usize
    }

    pub(super) fn is_leaf(&self, node: usize) -> bool {
        self.end(node) == node + 1
    }

    pub(super) fn parent(&self, node: usize) -> Option<usize> {
        (node > 0).then(|| self.places[node].parent as usize)
    }

    pub(super) fn first_child(&self, node: usize) -> Option<usize> {
        (!self.is_leaf(node)).then_some(node + 1)
    }

    pub(super) fn last_child(&self, node: usize) -> Option<usize> {
        link(self.places[node].last_child)
    }

    pub(super) fn next_sister(&self, node: usize) -> Option<usize> {
        let next = self.end(node);
        (next < self.end(self.parent(node)?)).then_some(next)
    }

    pub(super) fn previous_sister(&self, node: usize) -> Option<usize> {
        link(self.places[node].previous)
    }

    pub(super) fn head_child(&self, node: usize) -> Option<usize> {
        let first = self.first_child(node)?;
        if self.end(first) == self.end(node) {
            return Some(first);
        }
        let known = &self.heads.get_or_init(|| vec![Cell::new(0); self.len()])[node];
        if known.get() == 0 {
            let head = self.rules.head_child(self.tree.node(self.in_tree(node)))?;
            known.set((head.index() + self.added) as u32);
        }
        link(known.get())
    }

    /// `first`, and the nodes that `next` leads to from there. Each costs a step.
    pub(super) fn path(
        &self,
        first: Option<usize>,
        next: impl Fn(&Self, usize) -> Option<usize>,
    ) -> impl Iterator<Item = usize> {
        std::iter::successors(first, move |&node| next(self, node)).inspect(|_| self.spend(1))
    }

    pub(super) fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.steps.get() > MAX_STEPS
    }
}
