//! An answer for a sentence that has no parse: the fewest fragments that cover it.

use super::history::{History, NodeIndex, Path};
use super::{Greedy, Limits, Restarts};
use crate::elementary::{Symbol, TreeId};
use crate::parser::lr::{Action, ActionId};
use crate::parser::rank::Ranker;

/// For what is left of the sentence beyond the furthest point that a search reached.
const RESUMED: Limits = Limits {
    restarts: Restarts::LeastLost,
    backtracks: 10,
    deadline: None,
};

/// The last fragment of the cheapest cover of the tokens before some position.
#[derive(Clone, Copy)]
struct Cover {
    cost: f64,
    first: u32,
    /// The α-reduce that completes it. `None` for a token on its own.
    node: Option<NodeIndex>,
}

/// Writes actions that leave a row of initial trees on the stack. `history` is that of the search
/// that failed, and `lone_tag` gives the tree that covers a single terminal.
pub(crate) fn stitch(
    history: &mut History,
    greedy: &mut Greedy,
    input: &[Symbol],
    ranker: &mut impl Ranker,
    lone_tag: impl Fn(Symbol) -> TreeId,
    path: &mut Path,
) {
    let mut start = 0;
    loop {
        let reached = history.nodes.iter().map(|node| node.at.position).max();
        let end = reached.unwrap_or(start).max(start + 1);
        for Cover { first, node, .. } in cheapest_cover(history, start, end) {
            let boundary = path.actions.len();
            match node {
                Some(node) => history.write_path(node, first, path),
                None => {
                    path.push(ActionId::SHIFT, 0.0);
                    path.push(ActionId::of_tree(lone_tag(input[first as usize])), 0.0);
                }
            }
            // Nothing speaks for a boundary between fragments.
            path.probabilities[boundary] = 0.0;
        }
        if end as usize == input.len() {
            return;
        }
        start = end;
        greedy.search(history, input, start, ranker, RESUMED);
    }
}

fn cheapest_cover(history: &History, start: u32, end: u32) -> Vec<Cover> {
    let machine = &history.machine;
    let mut fragments: Vec<_> = (history.nodes.iter().zip(0..))
        .filter(|(node, _)| matches!(machine.action(node.at.last_action), Action::Substitute(_)))
        .map(|(node, index)| (node.at.position, NodeIndex(index)))
        .collect();
    fragments.sort_unstable();
    let mut fragments = fragments.into_iter().peekable();
    let mut covers = vec![Cover {
        cost: 0.0,
        first: start,
        node: None,
    }];
    for position in start + 1..=end {
        let before = |first: u32| covers[(first - start) as usize].cost;
        let first = position - 1;
        let mut best = Cover {
            cost: before(first) + 2.0,
            first,
            node: None,
        };
        while let Some((_, index)) = fragments.next_if(|fragment| fragment.0 == position) {
            let node = history.node(index);
            let first = history.stacks.cell(node.at.top).outer_first;
            // A fragment costs 1, and up to 1 more for straying from the greedy path.
            let cost = before(first) + 2.0 - node.weight.sqrt().sqrt();
            if cost < best.cost {
                best = Cover {
                    cost,
                    first,
                    node: Some(index),
                };
            }
        }
        covers.push(best);
    }
    let at = |position: u32| (position > start).then(|| covers[(position - start) as usize]);
    let mut chosen: Vec<_> = std::iter::successors(at(end), |cover| at(cover.first)).collect();
    chosen.reverse();
    chosen
}
