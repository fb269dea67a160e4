//! A tree as a search sees it: with links in every direction, and a count of the steps taken.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

use crate::Sentence;
use crate::trees::heads::HeadRules;
use crate::trees::{Node, Tree, is_root_label, needs_escapes, push_escaped};

/// The most steps of a search in one tree. A step is a look at one node.
pub(super) const MAX_STEPS: usize = 20_000_000;

/// Finding a lemma is slower than a comparison by about this many steps.
const LEMMA_STEPS: usize = 8;

/// The nodes in preorder. The root is 0, and it is nobody's child or sister, so 0 also means none.
/// What not every pattern needs is made when it is first asked for.
pub(super) struct Layout<'a> {
    tree: &'a Tree,
    /// 1 if a root has been put above the tree's own, and else 0.
    added: usize,
    /// The tree's labels, if any of them is matched in another spelling.
    respelled: Option<Vec<String>>,
    links: OnceCell<Vec<Links>>,
    rules: &'a HeadRules,
    heads: OnceCell<Vec<Cell<u32>>>,
    /// The tokens, and how many of them come before each node.
    tokens: OnceCell<(Sentence, Vec<usize>)>,
    steps: Cell<usize>,
}

#[derive(Clone, Copy, Default)]
struct Links {
    parent: u32,
    previous_sister: u32,
    last_child: u32,
}

/// A label as Tregex reads it from a printed tree: `(` is `-LRB-`, and `\/` and `\*` lose the
/// backslash that the Penn Treebank gave them.
fn respell(node: Node) -> String {
    let mut escaped = String::new();
    push_escaped(node.label(), &mut escaped);
    match escaped.contains('\\') {
        true => escaped.replace("\\/", "/").replace("\\*", "*"),
        false => escaped,
    }
}

fn link(index: u32) -> Option<usize> {
    (index > 0).then_some(index as usize)
}

impl<'a> Layout<'a> {
    /// With `needs_root`, a tree that has no wrapper such as `ROOT` is given one.
    pub(super) fn new(tree: &'a Tree, rules: &'a HeadRules, needs_root: bool) -> Self {
        let is_plain = !needs_escapes(tree.all_labels()) && !tree.all_labels().contains('\\');
        Self {
            tree,
            added: usize::from(needs_root && !is_root_label(tree.root().label())),
            respelled: (!is_plain).then(|| tree.nodes().map(respell).collect()),
            links: OnceCell::new(),
            rules,
            heads: OnceCell::new(),
            tokens: OnceCell::new(),
            steps: Cell::new(0),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.tree.nodes().len() + self.added
    }

    /// The node's index in the tree. An added root stands for the tree's own.
    pub(super) fn in_tree(&self, node: usize) -> usize {
        node.saturating_sub(self.added)
    }

    #[inline]
    pub(super) fn label(&self, node: usize) -> &str {
        match (node.checked_sub(self.added), &self.respelled) {
            (None, _) => "",
            (Some(index), None) => self.tree.node(index).label(),
            (Some(index), Some(labels)) => &labels[index],
        }
    }

    /// Only a word has one.
    pub(super) fn lemma(&self, node: usize) -> Option<Cow<'_, str>> {
        let word = self.tree.node(node.checked_sub(self.added)?);
        let tokens = || (self.tree.sentence(), self.tree.tokens_before());
        let (sentence, before) = word.is_token().then(|| self.tokens.get_or_init(tokens))?;
        self.spend(LEMMA_STEPS);
        Some(sentence.lemma(before[word.index()]))
    }

    /// The index just past the last descendant.
    pub(super) fn end(&self, node: usize) -> usize {
        self.tree.node(self.in_tree(node)).end() + self.added
    }

    pub(super) fn is_leaf(&self, node: usize) -> bool {
        self.end(node) == node + 1
    }

    fn links(&self, node: usize) -> Links {
        let all = self.links.get_or_init(|| {
            let mut all = vec![Links::default(); self.len()];
            for parent in 0..self.len() {
                for child in self.children(parent) {
                    all[child].parent = parent as u32;
                    all[child].previous_sister = all[parent].last_child;
                    all[parent].last_child = child as u32;
                }
            }
            all
        });
        all[node]
    }

    pub(super) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let end = self.end(node);
        self.path(self.first_child(node), move |layout, child| {
            Some(layout.end(child)).filter(|&next| next < end)
        })
    }

    pub(super) fn parent(&self, node: usize) -> Option<usize> {
        (node > 0).then(|| self.links(node).parent as usize)
    }

    pub(super) fn first_child(&self, node: usize) -> Option<usize> {
        (!self.is_leaf(node)).then_some(node + 1)
    }

    pub(super) fn last_child(&self, node: usize) -> Option<usize> {
        link(self.links(node).last_child)
    }

    pub(super) fn next_sister(&self, node: usize) -> Option<usize> {
        let next = self.end(node);
        (next < self.end(self.parent(node)?)).then_some(next)
    }

    pub(super) fn previous_sister(&self, node: usize) -> Option<usize> {
        link(self.links(node).previous_sister)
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
