//! Counts the habits of words.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::parser::annotate::functions::inner;
use crate::parser::annotate::habits::{Habits, slot};
use crate::parser::annotate::keys::Key;
use crate::parser::annotate::outline::{Id, Kind, NOTHING, Outline};

/// Of words, and of slots.
const MOST_KEPT: usize = 8_000;
const LEAST_SEEN: u32 = 4;

#[derive(Default)]
pub(super) struct Tally {
    /// A slot is filled by a phrase of this category that has no function tag.
    filler: Key,
    /// For each word, how many of the phrases about it have each class of function tags.
    functions: FxHashMap<Key, BTreeMap<u32, u32>>,
    /// For each category of phrase and each slot, how often it was empty, and how often filled.
    slots: FxHashMap<Key, FxHashMap<Key, [u32; 2]>>,
}

impl Tally {
    pub(super) fn new(filler: Key) -> Self {
        Self {
            filler,
            ..Self::default()
        }
    }

    /// The tree's phrases have their right function tags.
    pub(super) fn count(&mut self, tree: &Outline) {
        for id in tree
            .plain()
            .skip(1)
            .filter(|&id| tree[id].kind == Kind::Phrase)
        {
            let it = &tree[id];
            let [own, above] = [it, &tree[it.parent]].map(|it| inner(tree, it));
            // Of the phrases about one word, the outermost has the function if any has.
            if it.functions > 0 || own.start != above.start {
                let classes = self.functions.entry(own.contents).or_default();
                *classes.entry(it.functions).or_default() += 1;
            }
            if tree[it.head].parent == id {
                self.count_slots(tree, id);
            }
        }
    }

    fn count_slots(&mut self, tree: &Outline, host: Id) {
        let slots = self.slots.entry(tree[host].category).or_default();
        let mut count = |neighbours, is_filled: bool| {
            slots.entry(slot(tree, host, neighbours)).or_default()[usize::from(is_filled)] += 1;
        };
        count([NOTHING, tree[host].first], false);
        for id in tree.children(host) {
            let child = &tree[id];
            count([id, child.next], false);
            if child.kind == Kind::Phrase && child.label == self.filler {
                count([child.previous, child.next], true);
            }
        }
    }

    pub(super) fn habits(self) -> Habits {
        let function = |(word, classes): (Key, BTreeMap<u32, u32>)| {
            let (&class, &count) = classes.range(1..).max_by_key(|it| it.1)?;
            (4 * count >= classes.values().sum()).then_some((count, word, class))
        };
        // Most kinds of phrase take no objects, and would only fill the table.
        let takes_objects = |slots: &FxHashMap<Key, [u32; 2]>| {
            let [empty, filled] = [0, 1].map(|at| slots.values().map(|it| it[at]).sum::<u32>());
            20 * u64::from(filled) >= u64::from(empty)
        };
        let grade = |(slot, [empty, filled]): (Key, [u32; 2])| {
            let odds = 64 * u64::from(2 * filled + 1) / u64::from(2 * empty + 1);
            (empty + filled, slot, 1 + odds.clamp(1, 512).ilog2())
        };
        let words = commonest(self.functions.into_iter().filter_map(function));
        let slots = commonest(
            self.slots
                .into_values()
                .filter(takes_objects)
                .flatten()
                .map(grade),
        );
        let (keys, values): (Vec<_>, Vec<_>) = words.chain(slots).unzip();
        Habits {
            keys: keys.into_iter().collect(),
            values: values.into_iter().collect(),
        }
    }
}

/// From counts, keys and values, the keys and the values that are kept.
fn commonest(all: impl Iterator<Item = (u32, Key, u32)>) -> impl Iterator<Item = (Key, u32)> {
    let mut all: Vec<_> = all.filter(|it| it.0 >= LEAST_SEEN).collect();
    all.sort_unstable_by_key(|&it| Reverse(it));
    all.into_iter().take(MOST_KEPT).map(|it| (it.1, it.2))
}
