//! The empties that a treebank has, and what they may be linked to.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Keys, key};
use super::outline::{Id, Item, Outline};

pub(crate) const MOST_AT_A_SITE: usize = 8;

/// How often an empty has an antecedent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Linking {
    Never,
    Sometimes,
    Always,
}

/// A subtree that has no word, such as `(NP-SBJ (-NONE- *T*))`, without its indices.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Empty {
    /// Each before its children, with how many brackets close after it. Only a leaf closes any.
    pub(crate) nodes: Vec<(String, u8)>,
    pub(crate) category: Key,
    pub(crate) label: Key,
    /// Which of the nodes is the leaf that may refer to an antecedent.
    pub(crate) leaf: u32,
    /// That leaf, such as `*T*`.
    pub(crate) mark: Key,
    /// The mark with the category above it.
    pub(crate) gap: Key,
    pub(crate) linking: Linking,
    /// Whether it is a binder under some parent.
    pub(crate) may_bind: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Inventory {
    pub(crate) empties: Vec<Empty>,
    /// The empties that each class puts at a site. The first has none.
    pub(crate) classes: Vec<Vec<u32>>,
    /// The [`binder_key`]s of the phrases that are binders.
    pub(crate) binders: Keys,
    /// The [`pair`]s of a gap and a binder's category.
    pub(crate) bound: Keys,
    /// The [`pair`]s of a gap and any antecedent's category.
    pub(crate) linked: Keys,
}

/// `own` is a phrase's category, or its label.
pub(crate) fn binder_key(own: Key, parent: Key) -> Key {
    key([own, parent])
}

pub(crate) fn pair(empty: &Empty, category: Key) -> Key {
    key([empty.gap, category])
}

impl Empty {
    fn is_valid(&self) -> bool {
        let mut depth = 0_usize;
        let stays_open = |(at, (_, closes)): (usize, &(String, u8))| {
            let after = match closes {
                0 => Some(depth + 1),
                _ => depth.checked_sub(usize::from(*closes)),
            };
            depth = after.unwrap_or(0);
            after.is_some() && (depth == 0) == (at + 1 == self.nodes.len())
        };
        !self.nodes.is_empty() && self.nodes.iter().enumerate().all(stays_open)
    }
}

impl Inventory {
    pub(super) fn is_valid(&self) -> bool {
        let is_valid = |class: &Vec<u32>| {
            class.len() <= MOST_AT_A_SITE && class.iter().all(|&it| it < self.empties.len() as u32)
        };
        self.empties.iter().all(Empty::is_valid) && self.classes.iter().all(is_valid)
    }

    #[inline]
    pub(crate) fn is_binder(&self, tree: &Outline, id: Id) -> bool {
        let (it, parent) = (&tree[id], tree[tree[id].parent].category);
        let binds = |own| self.binders.contains(binder_key(own, parent));
        binds(it.category) || it.label != it.category && binds(it.label)
    }

    pub(crate) fn empty(&self, item: &Item) -> &Empty {
        &self.empties[item.source as usize]
    }

    /// Puts one of the empties before a child of `parent`, or last if `next` is nothing.
    pub(crate) fn insert(&self, empty: u32, tree: &mut Outline, parent: Id, next: Id) -> Id {
        let shape = &self.empties[empty as usize];
        let item = Item {
            source: empty,
            category: shape.category,
            label: shape.label,
            contents: shape.mark,
            parent,
            ..Item::default()
        };
        tree.insert(item, next)
    }
}
