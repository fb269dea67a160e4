//! The deductive parsing machine (Shieber, Schabes and Pereira, 1995) that every engine runs on.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::forest::{Action, Edge, Forest, ItemId};
use crate::{Error, Result};

/// The items deduced so far, each with the ways it was deduced. It is its own agenda: items wait
/// in the order in which they came.
pub(crate) struct Chart<I> {
    items: Vec<I>,
    ids: FxHashMap<I, ItemId>,
    edges: Vec<(ItemId, Edge)>,
    taken: usize,
    /// What the engine has spent outside the chart.
    charged: usize,
    limit: usize,
}

impl<I: Clone + Eq + Hash> Chart<I> {
    /// A chart that may hold `limit` items and edges together.
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            items: Vec::new(),
            ids: FxHashMap::default(),
            edges: Vec::new(),
            taken: 0,
            charged: 0,
            limit: limit.min(u32::MAX as usize / 2),
        }
    }

    fn intern(&mut self, item: I) -> ItemId {
        *self.ids.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            ItemId::new(self.items.len() - 1)
        })
    }

    /// Adds an item with no history, such as a prediction. It has one derivation, the empty one,
    /// however often it is added.
    pub(crate) fn assume(&mut self, item: I) -> ItemId {
        let known = self.items.len();
        let id = self.intern(item);
        if id.index() == known {
            self.edges.push((id, Edge::EMPTY));
        }
        id
    }

    /// Adds one way of deducing an item. Each call counts, so make each deduction once.
    pub(crate) fn derive(&mut self, item: I, edge: Edge) -> ItemId {
        let id = self.intern(item);
        self.edges.push((id, edge));
        id
    }

    /// Counts entries that an engine keeps beside the chart, and fails if all together have
    /// outgrown the limit.
    pub(crate) fn charge(&mut self, entries: usize) -> Result<()> {
        crate::workbench::interrupt::step()?;
        self.charged += entries;
        if self.items.len() + self.edges.len() + self.charged > self.limit {
            return Err(Error::limit(format!(
                "the chart passed its limit of {} items and links; raise it with --max-chart",
                self.limit
            )));
        }
        Ok(())
    }

    /// Takes the next item from the agenda, or fails if the chart has outgrown its limit.
    pub(crate) fn pop(&mut self) -> Result<Option<(ItemId, I)>> {
        self.charge(0)?;
        let Some(item) = self.items.get(self.taken) else {
            return Ok(None);
        };
        self.taken += 1;
        Ok(Some((ItemId::new(self.taken - 1), item.clone())))
    }

    pub(crate) fn find(&self, item: &I) -> Option<ItemId> {
        self.ids.get(item).copied()
    }

    pub(crate) fn item(&self, id: ItemId) -> &I {
        &self.items[id.index()]
    }

    /// Every item, in the order of its [`ItemId`].
    pub(crate) fn items(&self) -> &[I] {
        &self.items
    }

    /// The part of the chart that the final items rest on.
    pub(crate) fn forest(&self, finals: impl IntoIterator<Item = ItemId>) -> Forest {
        Forest::new(self.items.len(), &self.edges, finals)
    }

    /// The same, with an edge of its own above each item for which `mark` has an action.
    pub(super) fn marked_forest(
        mut self,
        goal: Option<ItemId>,
        mark: impl FnMut(&I) -> Option<Action>,
    ) -> Forest {
        let mut count = self.items.len();
        let (mut heads, mut marks) = (Vec::with_capacity(count), Vec::new());
        for (item, action) in (0..).map(ItemId).zip(self.items.iter().map(mark)) {
            heads.push(action.map_or(item, |action| {
                let below = ItemId::new(count);
                count += 1;
                marks.push((item, Edge::new(action, below, None)));
                below
            }));
        }
        self.edges
            .iter_mut()
            .for_each(|(head, _)| *head = heads[head.index()]);
        self.edges.extend(marks);
        Forest::new(count, &self.edges, goal)
    }

    /// How many items and edges it has.
    pub(super) fn size(&self) -> usize {
        self.items.len() + self.edges.len()
    }
}

/// Finds the partners of an item. File each item as it leaves the agenda and look its partners up
/// at the same time; then every pair meets exactly once.
pub(crate) struct Index<K, V = ItemId> {
    /// The lists are chained through one vector, so that a new key allocates nothing.
    newest: FxHashMap<K, u32>,
    links: Vec<(V, u32)>,
}

const END: u32 = u32::MAX;

impl<K, V> Default for Index<K, V> {
    fn default() -> Self {
        Self {
            newest: FxHashMap::default(),
            links: Vec::new(),
        }
    }
}

/// A place in a list of an [`Index`], which borrows nothing.
pub(super) struct Cursor(u32);

impl<K: Eq + Hash, V: Copy> Index<K, V> {
    /// Says whether the key is new.
    pub(crate) fn insert(&mut self, key: K, value: V) -> bool {
        let newest = self.newest.entry(key).or_insert(END);
        let older = std::mem::replace(newest, self.links.len() as u32);
        self.links.push((value, older));
        older == END
    }

    pub(super) fn has(&self, key: &K) -> bool {
        self.newest.contains_key(key)
    }

    /// The values filed under `key`, newest first.
    pub(crate) fn get(&self, key: &K) -> impl Iterator<Item = V> + use<'_, K, V> {
        let mut cursor = self.cursor(key);
        std::iter::from_fn(move || self.next(&mut cursor))
    }

    pub(super) fn cursor(&self, key: &K) -> Cursor {
        Cursor(self.newest.get(key).copied().unwrap_or(END))
    }

    pub(super) fn next(&self, cursor: &mut Cursor) -> Option<V> {
        let &(value, older) = self.links.get(cursor.0 as usize)?;
        cursor.0 = older;
        Some(value)
    }
}
