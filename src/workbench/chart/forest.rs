//! Every derivation of a sentence, packed, in a form that owes nothing to the engine.
//!
//! An item of the forest stands either for *whole* derivations, each of an elementary tree with
//! all that is attached to it, or for *parts*: some of the attachments to one use of one tree.

use std::ops::Range;

use num_bigint::BigUint;

use crate::elementary::{NodeId, TreeId, index_type};
use crate::workbench::written::weights::Target;
use crate::{Error, Result};

index_type! {
    /// An item of a chart or of a forest.
    ItemId(u32)
}

/// A few trees that derive the empty string can square a count again and again.
const MAX_COUNT_BITS: u64 = 1 << 16;

/// What an edge adds to the derivations of its tails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    /// Nothing: it puts two parts together, or hands on one tail, part or whole.
    Join,
    /// As `Join` of parts, and nothing adjoins at this node. Saying so is optional; it lets
    /// features clash sooner.
    Pass(TreeId, NodeId),
    /// The first tail is whole, and is substituted or adjoined at this node. The second is a part.
    Attach(TreeId, NodeId),
    /// The tails are all the parts of this tree, and the result is whole.
    Finish(TreeId),
    /// As `Join` of one tail, whose weight is multiplied by the `f64` with these bits.
    Scale([u32; 2]),
    /// As `Join` of one tail, which strays from a guide by so many points.
    Disagree(u32),
}

/// One way of deducing an item. Antecedents that are only conditions are not tails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) action: Action,
    tails: [ItemId; 2],
}

const NO_TAIL: ItemId = ItemId(u32::MAX);

impl Edge {
    /// A part with nothing in it.
    pub(crate) const EMPTY: Self = Self {
        action: Action::Join,
        tails: [NO_TAIL; 2],
    };

    /// Each tail is an [`ItemId`] or an `Option` of one.
    pub(crate) fn new(
        action: Action,
        first: impl Into<Option<ItemId>>,
        second: impl Into<Option<ItemId>>,
    ) -> Self {
        let tails = [first.into(), second.into()].map(|tail| tail.unwrap_or(NO_TAIL));
        Self { action, tails }
    }

    fn renumbered(&self, numbers: &[ItemId]) -> Self {
        let tails = (self.tails).map(|tail| *numbers.get(tail.index()).unwrap_or(&NO_TAIL));
        Self { tails, ..*self }
    }

    pub(crate) fn tails(&self) -> impl DoubleEndedIterator<Item = ItemId> + use<> {
        self.tails.into_iter().filter(|&tail| tail != NO_TAIL)
    }
}

/// Items are numbered so that tails come before heads, except round a cycle. The last is the root.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forest {
    edges: Vec<Edge>,
    /// Where each item's edges end.
    ends: Vec<u32>,
    cyclic: bool,
    /// For each item, or empty.
    targets: Vec<Option<Target>>,
}

impl Forest {
    /// Keeps what `finals` rest on. Every item must have a derivation, as in any chart.
    pub(crate) fn new(
        items: usize,
        edges: &[(ItemId, Edge)],
        finals: impl IntoIterator<Item = ItemId>,
    ) -> Self {
        let to_root = |item| Edge::new(Action::Join, item, None);
        let root_edges: Vec<Edge> = finals.into_iter().map(to_root).collect();
        if root_edges.is_empty() {
            return Self::default();
        }
        let by_head = ByHead::new(items, edges);
        let (order, cyclic) = by_head.postorder(&root_edges);
        let mut numbers = vec![NO_TAIL; items];
        for (number, item) in order.iter().enumerate() {
            numbers[item.index()] = ItemId::new(number);
        }
        let renumber = |edge: &Edge| edge.renumbered(&numbers);
        let mut forest = Self {
            cyclic,
            ..Self::default()
        };
        for &item in &order {
            forest.push_item(by_head.of(item).map(renumber));
        }
        forest.push_item(root_edges.iter().map(renumber));
        forest
    }

    /// The forest of `items`, each of which is an item of this one or a copy of one, with its target
    /// and its range of `edges`. The tails of those are places in `items`.
    pub(super) fn with_copies(
        &self,
        items: &[(ItemId, Option<Target>, Range<usize>)],
        edges: &[Edge],
    ) -> Self {
        // A copy comes straight after its original, so tails still come before heads.
        let mut order = Vec::from_iter(0..items.len());
        order.sort_by_key(|&place| items[place].0);
        let mut numbers = vec![NO_TAIL; items.len()];
        for (number, &place) in order.iter().enumerate() {
            numbers[place] = ItemId::new(number);
        }
        let mut forest = Self {
            cyclic: self.cyclic,
            ..Self::default()
        };
        forest.edges.reserve(edges.len());
        for (_, target, own) in order.iter().map(|&place| &items[place]) {
            forest.push_item(
                edges[own.clone()]
                    .iter()
                    .map(|edge| edge.renumbered(&numbers)),
            );
            forest.targets.push(*target);
        }
        forest
    }

    /// Where the whole derivations of an item are put, if that was asked for.
    #[inline]
    pub(crate) fn target(&self, item: ItemId) -> Option<Target> {
        self.targets.get(item.index()).copied().flatten()
    }

    /// The number of edges.
    pub(crate) fn size(&self) -> usize {
        self.edges.len()
    }

    fn push_item(&mut self, edges: impl Iterator<Item = Edge>) {
        self.edges.extend(edges);
        self.ends.push(self.edges.len() as u32);
    }

    /// The item for all derivations of the sentence; `None` if there are none.
    pub(crate) fn root(&self) -> Option<ItemId> {
        self.ends.len().checked_sub(1).map(ItemId::new)
    }

    pub(crate) fn is_cyclic(&self) -> bool {
        self.cyclic
    }

    pub(crate) fn item_ids(&self) -> impl ExactSizeIterator<Item = ItemId> + use<> {
        (0..self.ends.len()).map(ItemId::new)
    }

    pub(crate) fn edges(&self, item: ItemId) -> &[Edge] {
        let start = item.index().checked_sub(1).map_or(0, |i| self.ends[i]);
        &self.edges[start as usize..self.ends[item.index()] as usize]
    }

    /// The number of derivations; `None` if they are endless.
    pub(crate) fn count(&self) -> Result<Option<BigUint>> {
        if self.cyclic {
            return Ok(None);
        }
        if let Some(count) = self.small_count() {
            return Ok(Some(count.into()));
        }
        let mut counts: Vec<BigUint> = Vec::with_capacity(self.ends.len());
        for item in self.item_ids() {
            let ways = |edge: &Edge| {
                edge.tails()
                    .map(|t| &counts[t.index()])
                    .product::<BigUint>()
            };
            let count: BigUint = self.edges(item).iter().map(ways).sum();
            if count.bits() > MAX_COUNT_BITS {
                return Err(Error::limit(format!(
                    "the number of derivations is finite, but past the limit of 2^{MAX_COUNT_BITS}"
                )));
            }
            counts.push(count);
        }
        Ok(counts.pop())
    }

    /// The count without allocation for each item, unless it overflows.
    fn small_count(&self) -> Option<u128> {
        let mut counts: Vec<u128> = Vec::with_capacity(self.ends.len());
        for item in self.item_ids() {
            let count = self.edges(item).iter().try_fold(0u128, |sum, edge| {
                let times = |ways: u128, tail: ItemId| ways.checked_mul(counts[tail.index()]);
                sum.checked_add(edge.tails().try_fold(1, times)?)
            })?;
            counts.push(count);
        }
        Some(counts.pop().unwrap_or(0))
    }
}

/// A chart's edges, sorted by their heads. Chaining them in place would miss the cache at each.
struct ByHead {
    edges: Vec<Edge>,
    /// Where each item's edges begin, and where the last end.
    starts: Vec<u32>,
}

impl ByHead {
    fn new(items: usize, unsorted: &[(ItemId, Edge)]) -> Self {
        let mut starts = vec![0; items + 1];
        unsorted
            .iter()
            .for_each(|(head, _)| starts[head.index()] += 1);
        for item in 0..items {
            starts[item + 1] += starts[item];
        }
        let mut edges = vec![Edge::EMPTY; unsorted.len()];
        for &(head, edge) in unsorted.iter().rev() {
            starts[head.index()] -= 1;
            edges[starts[head.index()] as usize] = edge;
        }
        Self { edges, starts }
    }

    fn of(&self, item: ItemId) -> impl Iterator<Item = &Edge> {
        let [start, end] = [0, 1].map(|next| self.starts[item.index() + next] as usize);
        self.edges[start..end].iter()
    }

    /// The items below `edges`, tails first, and whether they hold a cycle.
    fn postorder(&self, edges: &[Edge]) -> (Vec<ItemId>, bool) {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            New,
            Open,
            Done,
        }
        let mut visits = vec![Visit::New; self.starts.len()];
        let (mut order, mut cyclic) = (Vec::new(), false);
        let mut stack: Vec<ItemId> = edges.iter().flat_map(Edge::tails).collect();
        while let Some(&item) = stack.last() {
            if visits[item.index()] == Visit::New {
                visits[item.index()] = Visit::Open;
                for tail in self.of(item).flat_map(Edge::tails) {
                    match visits[tail.index()] {
                        Visit::New => stack.push(tail),
                        Visit::Open => cyclic = true,
                        Visit::Done => {}
                    }
                }
            } else {
                stack.pop();
                if std::mem::replace(&mut visits[item.index()], Visit::Done) == Visit::Open {
                    order.push(item);
                }
            }
        }
        (order, cyclic)
    }
}
