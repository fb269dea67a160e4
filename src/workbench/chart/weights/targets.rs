//! Lets a tree weigh differently at different nodes.
//!
//! An item for whole derivations packs several trees, and serves several nodes. Each node that
//! names trees gets a copy of the item, down to the edges that finish a tree.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::elementary::NodeId;
use crate::workbench::chart::features::Trees;
use crate::workbench::chart::{Action, Edge, Forest, ItemId};
use crate::workbench::written::weights::Target;
use crate::{Error, Result};

/// The same derivations, with [`Forest::target`] known wherever it `is_wanted`.
pub(crate) fn split_by_target(
    forest: &Forest,
    trees: Trees,
    is_wanted: impl Fn(Target) -> bool,
    limit: usize,
) -> Result<Forest> {
    let mut firsts = Vec::with_capacity(trees.grammar.trees.len());
    let mut targets = Vec::new();
    for tree in trees.grammar.tree_ids() {
        firsts.push(targets.len());
        let nodes = (0..).map(NodeId).zip(&trees.grammar.tree(tree).nodes);
        targets.extend(nodes.map(|(id, node)| {
            Some(Target::Node(trees.source(tree), id)).filter(|&it| node.is_open() && is_wanted(it))
        }));
    }
    // Until the end, a copy is numbered after all the forest's own items.
    let own = forest.item_ids().len();
    let mut copies: IndexSet<(ItemId, Target), FxBuildHasher> = IndexSet::default();
    let (mut items, mut edges) = (Vec::with_capacity(own), Vec::with_capacity(forest.size()));
    loop {
        let (item, target) = match items.len().checked_sub(own) {
            None if items.len() + 1 == own => (
                ItemId::new(own - 1),
                Some(Target::Start).filter(|&it| is_wanted(it)),
            ),
            None => (ItemId::new(items.len()), None),
            Some(copy) => match copies.get_index(copy) {
                Some(&(item, target)) => (item, Some(target)),
                None => break,
            },
        };
        let start = edges.len();
        for edge in forest.edges(item) {
            let below = match edge.action {
                Action::Attach(tree, node) => [targets[firsts[tree.index()] + node.index()], None],
                Action::Finish(_) => [None; 2],
                _ => [target; 2],
            };
            edges.push(match below[0] {
                None => *edge,
                Some(_) => {
                    let mut tails = edge.tails().zip(below).map(|(tail, target)| {
                        target.map_or(tail, |it| {
                            ItemId::new(own + copies.insert_full((tail, it)).0)
                        })
                    });
                    Edge::new(edge.action, tails.next(), tails.next())
                }
            });
        }
        items.push((item, target, start..edges.len()));
        if edges.len() > forest.size().saturating_add(limit) {
            return Err(Error::limit(
                "the weights of attachments pass the chart's limit; raise it with --max-chart",
            ));
        }
    }
    Ok(forest.with_copies(&items, &edges))
}
