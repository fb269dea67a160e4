//! The first step: each phrase's function tags.

use serde::{Deserialize, Serialize};

use super::classifier::{Classifier, Desk, States, View, best};
use super::keys::{self, Key, Keys, key};
use super::outline::{Id, Item, Kind, NOTHING, Outline};

pub(crate) const VIEWS: usize = 5;
/// So many phrases are projected together, which bounds the memory that a very long sentence takes.
const BATCH: usize = 48;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Functions {
    /// What each class adds to a label, such as `-LOC-PRD`. The first adds nothing.
    pub(crate) classes: Vec<String>,
    /// A phrase that has one of these for a screen hardly ever has a function, and is passed over.
    pub(crate) closed: Keys,
    pub(crate) classifier: Classifier,
}

/// A category with function tags. It is the same for a phrase and for an empty.
pub(crate) fn label(category: Key, functions: &str) -> Key {
    match functions {
        "" => category,
        _ => key([category, keys::of_label(functions)]),
    }
}

/// Rough descriptions of a phrase, which are cheap to look up.
#[inline]
pub(crate) fn screens(tree: &Outline, id: Id) -> [Key; 3] {
    let (it, parent) = (&tree[id], &tree[tree[id].parent]);
    let (left, right) = (&tree[it.previous], &tree[it.next]);
    [
        key([
            0,
            it.category,
            parent.category,
            left.category,
            right.category,
        ]),
        key([1, it.category, parent.category, tree.head_word(parent)]),
        key([2, it.category, parent.category, tree.head_word(it)]),
    ]
}

/// The word that says most of what a phrase is about: that of a preposition's object, say.
#[inline]
pub(crate) fn inner<'a>(tree: &'a Outline, it: &Item) -> &'a Item {
    &tree[if it.object == NOTHING {
        it.core
    } else {
        it.object
    }]
}

#[inline]
pub(crate) fn views(tree: &Outline, id: Id) -> [View; VIEWS] {
    let it = &tree[id];
    [
        View::gap(it.start),
        View::gap(it.end),
        View::token(tree[it.head].start),
        View::token(inner(tree, it).start),
        View::token(tree[tree[it.parent].core].start),
    ]
}

/// The phrases above it and before it have their function tags already.
#[inline]
pub(crate) fn features(tree: &Outline, id: Id) -> [Key; 20] {
    let (it, parent) = (&tree[id], &tree[tree[id].parent]);
    let (left, right) = (&tree[it.previous], &tree[it.next]);
    let (head, governor) = (&tree[it.head], &tree[parent.governor]);
    let (object, verb) = (&tree[it.object], &tree[parent.core]);
    let (first, last) = (tree.tag_at(it.start), tree.tag_at(it.end - 1));
    let (own, above) = (it.category, parent.category);
    let side = u32::from(it.start > tree[parent.head].start);
    [
        key([0, own, parent.label, side, tree[parent.parent].category]),
        key([1, it.contents]),
        key([2, parent.contents, it.place]),
        key([3, own, above, left.label, right.category]),
        key([4, own, head.contents]),
        key([5, own, parent.label, side, head.category]),
        key([6, inner(tree, it).contents]),
        key([7, head.contents, object.contents]),
        key([8, head.contents, object.category]),
        key([9, verb.contents]),
        key([10, verb.contents, head.contents]),
        key([11, verb.contents, own, left.category, right.category]),
        key([12, first.contents]),
        key([13, last.contents]),
        key([
            14,
            own,
            parent.label,
            tree.head_word(parent),
            tree.head_tag(governor),
        ]),
        key([15, own, above, tree.head_word(governor)]),
        key([16, left.category, tree.head_word(left)]),
        key([17, right.category, tree.head_word(right)]),
        key([18, own, verb.category, (it.end - it.start).ilog2()]),
        key([19, own, tree[it.first].contents]),
    ]
}

/// Gives a phrase the function tags of one of the classes.
#[inline]
pub(crate) fn give(item: &mut Item, class: usize, classes: &[String]) {
    (item.functions, item.label) = (class as u32, label(item.category, &classes[class]));
}

impl Functions {
    /// `state` is how many bytes a view has.
    pub(crate) fn is_valid(&self, state: usize) -> bool {
        self.classifier.is_valid(VIEWS * state, self.classes.len())
    }

    pub(crate) fn assign(&self, tree: &mut Outline, states: States, desk: &mut Desk) {
        let mut unread = tree.plain().skip(1).peekable();
        while unread.peek().is_some() {
            let is_open = |&id: &Id| {
                tree[id].kind == Kind::Phrase && !self.closed.contains_any(&screens(tree, id))
            };
            let (mut batch, mut size) = ([NOTHING; BATCH], 0);
            for id in unread.by_ref().filter(is_open).take(BATCH) {
                (batch[size], size) = (id, size + 1);
            }
            let seen = batch[..size].iter().flat_map(|&id| views(tree, id));
            self.classifier.project(seen, states, desk);
            for (case, &id) in batch[..size].iter().enumerate() {
                let scores = self.classifier.score(case, features(tree, id), desk);
                let class = best(&scores[..self.classes.len()]);
                give(&mut tree[id], class, &self.classes);
            }
        }
    }
}
