//! The order in which a forest's items can be weighed.

use crate::workbench::chart::{Edge, Forest, ItemId};

/// The strongly connected components, each after those that it rests on.
pub(super) struct Components {
    items: Vec<ItemId>,
    /// Where each begins and ends in `items`, and whether it holds a cycle.
    bounds: Vec<(u32, u32, bool)>,
}

impl Components {
    pub(super) fn of(forest: &Forest) -> Self {
        match forest.is_cyclic() {
            true => tarjan(forest),
            false => Self {
                items: forest.item_ids().collect(),
                bounds: vec![(0, forest.item_ids().len() as u32, false)],
            },
        }
    }

    /// Each run of items, and whether it is one cycle. If not, one pass over it in order will do.
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (&[ItemId], bool)> {
        let bounds = self.bounds.iter();
        bounds.map(|&(start, end, is_cycle)| (&self.items[start as usize..end as usize], is_cycle))
    }
}

/// Tarjan's algorithm, without recursion.
fn tarjan(forest: &Forest) -> Components {
    const NEW: u32 = 0;
    const DONE: u32 = u32::MAX;
    let tails = |item| forest.edges(item).iter().flat_map(Edge::tails);
    let mut found = Components {
        items: Vec::new(),
        bounds: Vec::new(),
    };
    // For an item that is in `open`, the lowest place there that it reaches, counted from 1.
    let mut lowest = vec![NEW; forest.item_ids().len()];
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for first in forest.item_ids() {
        let mut entered = Some(first).filter(|it| lowest[it.index()] == NEW);
        loop {
            if let Some(item) = entered.take() {
                open.push(item);
                lowest[item.index()] = open.len() as u32;
                path.push((item, open.len(), tails(item).peekable()));
            }
            let Some((item, place, rest)) = path.last_mut() else {
                break;
            };
            let (item, place) = (*item, *place);
            match rest.peek().copied() {
                Some(tail) if lowest[tail.index()] == NEW => entered = Some(tail),
                Some(tail) => {
                    lowest[item.index()] = lowest[item.index()].min(lowest[tail.index()]);
                    rest.next();
                }
                None => {
                    path.pop();
                    if lowest[item.index()] as usize == place {
                        let is_cycle = open.len() > place || tails(item).any(|it| it == item);
                        let start = found.items.len();
                        found.items.extend(open.drain(place - 1..));
                        found.items[start..].sort_unstable();
                        found.items[start..]
                            .iter()
                            .for_each(|it| lowest[it.index()] = DONE);
                        found
                            .bounds
                            .push((start as u32, found.items.len() as u32, is_cycle));
                    }
                }
            }
        }
    }
    found
}
