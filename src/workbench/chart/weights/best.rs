//! Finds the best derivation under each item.

use super::components::Components;
use super::cost::Cost;
use super::weighed::Weighed;
use crate::{Error, Result};

/// The edges that may be looked at in the cycles of one forest.
const MAX_STEPS: usize = 200_000_000;

/// The cost of each item's best derivation.
pub(crate) fn least_costs(weighed: &Weighed) -> Result<Vec<Cost>> {
    let forest = weighed.forest;
    let mut least = vec![Cost::UNKNOWN; forest.item_ids().len()];
    let mut steps = 0;
    for (items, is_cycle) in Components::of(forest).iter() {
        // A best derivation has no item twice on one branch, so it is found in as many rounds as
        // the cycle has items. If one more round finds a better, every round will.
        for round in 0.. {
            let mut has_changed = false;
            for &item in items {
                for edge in forest.edges(item) {
                    if is_cycle && edge.tails().any(|it| least[it.index()] == Cost::UNKNOWN) {
                        continue;
                    }
                    let own = weighed.cost(item, edge);
                    let cost = edge
                        .tails()
                        .fold(own, |sum, tail| sum.plus(least[tail.index()]));
                    if cost < least[item.index()] {
                        (least[item.index()], has_changed) = (cost, true);
                    }
                }
                steps += if is_cycle {
                    forest.edges(item).len()
                } else {
                    0
                };
            }
            let has_run_off = || items.iter().any(|it| least[it.index()].has_run_off());
            if !is_cycle || !has_changed {
                break;
            } else if round >= items.len() || steps > MAX_STEPS || has_run_off() {
                return Err(Error::limit(
                    "no derivation is the best: trees that add no word can be repeated without \
                     end, and together they weigh more than 1",
                ));
            }
        }
    }
    Ok(least)
}
