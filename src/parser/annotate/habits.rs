//! What words usually do, as counted in all the trees, the model-labelled ones too.
//!
//! Only gold trees have gaps, and few are seen beside any one word. A habit lets those few speak for
//! all the words that share it: *day* is mostly a time, so *the day that we met* has a gap for one,
//! and *met* mostly has an object, so where it has none there may be a gap.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Keys, key};
use super::outline::{Id, Kind, Outline};
use crate::parser::rank::lexical::Raw;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Habits {
    /// Words and [`slot`]s.
    pub(crate) keys: Keys,
    /// For a word, a class of function tags. For a slot, a grade of how often it is filled.
    pub(crate) values: Raw<u32>,
}

impl Habits {
    /// 0 if it has none.
    #[inline]
    pub(super) fn of(&self, key: Key) -> u32 {
        let value = self.keys.place(key).and_then(|it| self.values.0.get(it));
        value.copied().unwrap_or(0)
    }
}

/// A place in a phrase: its head word, and the neighbours that are its head or may be arguments.
#[inline]
pub(crate) fn slot(tree: &Outline, host: Id, neighbours: [Id; 2]) -> Key {
    let head = tree[host].head;
    let [left, right] = neighbours.map(|id| match &tree[id] {
        it if id == head || it.kind == Kind::Phrase && it.functions == 0 => it.category,
        _ => 0,
    });
    key([tree[host].category, tree[head].contents, left, right])
}
