//! A tree as the annotator sees it: hashed, with its heads, and linked so that empties can go in.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use super::keys::{self, Key, mix};
use crate::{HeadRules, Tree};

/// The cache of heads is emptied when it has so many rules.
const MAX_RULES: usize = 100_000;

/// The place of an [`Item`]. Those of the plain tree are numbered in its order, and empties follow.
pub(crate) type Id = u32;
/// An item with no label and no relatives, so that a feature need not ask whether one is there.
pub(crate) const NOTHING: Id = 0;
pub(crate) const ROOT: Id = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Tag,
    Phrase,
    Empty,
}

/// A tag with its word, a phrase, or an empty.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Item {
    pub(crate) kind: Kind,
    /// Its index in the plain tree, or an empty's in the inventory.
    pub(crate) source: u32,
    /// Its function tags, as a class. 0 is none.
    pub(crate) functions: u32,
    pub(crate) category: Key,
    /// The category with the function tags.
    pub(crate) label: Key,
    /// A phrase's category with those of its children, or a tag's word, or an empty's mark.
    pub(crate) contents: Key,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) parent: Id,
    pub(crate) first: Id,
    pub(crate) last: Id,
    pub(crate) previous: Id,
    pub(crate) next: Id,
    /// Just past its last descendant in the plain tree.
    pub(crate) past: Id,
    /// Which of its parent's children it is in the plain tree.
    pub(crate) place: u32,
    /// The tag of its head word.
    pub(crate) head: Id,
    /// That of the innermost of the phrases that its head word takes in a row: of a main verb, say.
    pub(crate) core: Id,
    /// The core of the phrase that stands beside that word: of a preposition's object, say.
    pub(crate) object: Id,
    /// The nearest phrase above that has another head, and is no coordination.
    pub(crate) governor: Id,
    pub(crate) antecedent: Id,
}

#[derive(Clone, Default)]
pub(crate) struct Outline {
    items: Vec<Item>,
    /// One for each token.
    tags: Vec<Id>,
    /// For the hash of a rule, which of its children is the head.
    heads: FxHashMap<u64, u32>,
}

impl Index<Id> for Outline {
    type Output = Item;

    #[inline(always)]
    fn index(&self, id: Id) -> &Item {
        &self.items[id as usize]
    }
}

impl IndexMut<Id> for Outline {
    #[inline(always)]
    fn index_mut(&mut self, id: Id) -> &mut Item {
        &mut self.items[id as usize]
    }
}

impl Outline {
    /// The tree has words, each under a tag, and a phrase for its root.
    pub(crate) fn read(&mut self, tree: &Tree, rules: &HeadRules) {
        self.read_nodes(tree);
        if self.heads.len() > MAX_RULES {
            self.heads.clear();
        }
        for id in self.plain().rev() {
            if self[id].kind == Kind::Phrase {
                self.find_heads(id, tree, rules);
            }
        }
        for id in self.plain().skip(1) {
            let (item, parent) = (&self[id], &self[self[id].parent]);
            let is_conjunct = item.category == parent.category
                && self[parent.head].parent != item.parent
                && item.kind == Kind::Phrase;
            self[id].governor = match item.head == parent.head || is_conjunct {
                true => parent.governor,
                false => item.parent,
            };
        }
    }

    fn read_nodes(&mut self, tree: &Tree) {
        self.items.clear();
        self.items.push(Item::default());
        self.tags.clear();
        let (mut parent, mut index) = (NOTHING, 0);
        while index < tree.nodes().len() {
            let (node, id) = (tree.node(index), self.len());
            let (category, start) = (keys::of_label(node.label()), self.tags.len() as u32);
            let previous = self[parent].last;
            let mut item = Item {
                kind: Kind::Phrase,
                source: index as u32,
                category,
                label: category,
                start,
                parent,
                previous,
                place: self[previous].place + u32::from(previous != NOTHING),
                ..Item::default()
            };
            if node.is_tag() {
                item.kind = Kind::Tag;
                item.contents = keys::of_word(tree.node(index + 1).label());
                (item.head, item.core) = (id, id);
                self.tags.push(id);
                index += 1;
            }
            self.items.push(item);
            if parent != NOTHING {
                self.attach(id);
            }
            (parent, index) = (id, index + 1);
            while parent != NOTHING && tree.node(self[parent].source as usize).end() == index {
                (self[parent].end, self[parent].past) = (self.tags.len() as u32, id + 1);
                parent = self[parent].parent;
            }
        }
    }

    fn find_heads(&mut self, id: Id, tree: &Tree, rules: &HeadRules) {
        let add = |rule, child: Id| mix(rule, self[child].category ^ self[child].kind as u32);
        let rule = self.children(id).fold(mix(1, self[id].category), add);
        let node = tree.node(self[id].source as usize);
        let place = *self.heads.entry(rule).or_insert_with(|| {
            let head = rules.head_child(node).map(|it| it.index());
            node.children()
                .take_while(|it| Some(it.index()) != head)
                .count() as u32
        });
        let child = self.children(id).nth(place as usize);
        let child = self[child.unwrap_or(self[id].first)];
        let (mut core, mut object) = (child.core, child.object);
        if child.kind == Kind::Tag {
            let is_phrase = |&it: &Id| self[it].kind == Kind::Phrase;
            let after = || self.chain(child.next, |it| it.next).filter(is_phrase);
            let before = || {
                self.chain(child.previous, |it| it.previous)
                    .filter(is_phrase)
            };
            let is_alike = |&it: &Id| self[it].category == self[id].category;
            (core, object) = match after().find(is_alike) {
                Some(inner) => (self[inner].core, self[inner].object),
                None => (
                    core,
                    self[after().chain(before()).next().unwrap_or(NOTHING)].core,
                ),
            };
        }
        let item = &mut self[id];
        item.contents = (rule >> 32) as Key;
        (item.head, item.core, item.object) = (child.head, core, object);
    }

    pub(crate) fn len(&self) -> Id {
        self.items.len() as Id
    }

    /// The tags and phrases, each before its children.
    pub(crate) fn plain(&self) -> std::ops::Range<Id> {
        ROOT..self[ROOT].past
    }

    /// The empties, with any that were taken out again.
    pub(crate) fn empties(&self) -> std::ops::Range<Id> {
        self[ROOT].past..self.len()
    }

    /// This item and those that `step` leads to.
    #[inline]
    pub(crate) fn chain(&self, first: Id, step: impl Fn(&Item) -> Id) -> impl Iterator<Item = Id> {
        let some = |id: Id| (id != NOTHING).then_some(id);
        std::iter::successors(some(first), move |&id| some(step(&self[id])))
    }

    #[inline]
    pub(crate) fn children(&self, id: Id) -> impl Iterator<Item = Id> {
        self.chain(self[id].first, |it| it.next)
    }

    /// The tag of the token at this position, or nothing if there is none.
    #[inline]
    pub(crate) fn tag_at(&self, position: u32) -> &Item {
        &self[self.tags.get(position as usize).copied().unwrap_or(NOTHING)]
    }

    #[inline]
    pub(crate) fn head_word(&self, item: &Item) -> Key {
        self[item.head].contents
    }

    #[inline]
    pub(crate) fn head_tag(&self, item: &Item) -> Key {
        self[item.head].category
    }

    /// Puts an empty before one of its parent's children, or last if that is nothing.
    pub(crate) fn insert(&mut self, mut item: Item, next: Id) -> Id {
        let (id, parent) = (self.len(), &self[item.parent]);
        (item.previous, item.start) = match next {
            NOTHING => (parent.last, parent.end),
            _ => (self[next].previous, self[next].start),
        };
        (item.kind, item.next, item.end) = (Kind::Empty, next, item.start);
        self.items.push(item);
        self.attach(id);
        id
    }

    pub(super) fn remove(&mut self, id: Id) {
        let item = self[id];
        self.join(item.parent, item.previous, item.next);
        self[id].parent = NOTHING;
    }

    #[inline]
    fn attach(&mut self, id: Id) {
        let Item {
            parent,
            previous,
            next,
            ..
        } = self[id];
        self.join(parent, previous, id);
        self.join(parent, id, next);
    }

    #[inline]
    fn join(&mut self, parent: Id, left: Id, right: Id) {
        match left {
            NOTHING => self[parent].first = right,
            _ => self[left].next = right,
        }
        match right {
            NOTHING => self[parent].last = left,
            _ => self[right].previous = left,
        }
    }
}
