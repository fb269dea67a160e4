//! From a derivation to the actions that build it, which are what a ranker learns from.
//!
//! Modifiers of one node form a chain: β₁ adjoins at the node, and each next tree at the root of
//! the one before. The actions for the node are, as in Figure 4 of Prolo (2002):
//!
//! 1. those for what lies left of the foot in βₙ, …, β₁;
//! 2. those for the node's own subtree;
//! 3. for each of β₁, …, βₙ: a `bpack` of what it adjoins at, and those for what lies right of
//!    its foot;
//! 4. a β-reduce of βₙ, …, β₁.
//!
//! The outermost tree is reduced first because a tree must be reduced after all that adjoins into it.

use rustc_hash::FxHashMap;

use super::{ActionId, Units};
use crate::elementary::{Derivation, Grammar, NodeId, NodeKind, Place};

enum Task {
    /// A node with all that is attached at it.
    Whole(Place),
    Act(ActionId),
}

/// The derivation has one root.
pub(crate) fn oracle(grammar: &Grammar, units: &Units, derivation: &Derivation) -> Vec<ActionId> {
    let steps = derivation.steps.iter().zip(0..);
    let attached: FxHashMap<Place, u32> = steps
        .filter_map(|(step, index)| Some((step.attachment?, index)))
        .collect();
    let root = |host| Place {
        host,
        node: NodeId(0),
    };
    let tree = |step: u32| derivation.steps[step as usize].tree;
    let reduce = |step| Task::Act(ActionId::of_tree(tree(step)));
    let children = |place: Place| {
        let nodes = derivation.node(grammar, place).children.iter();
        nodes.map(move |&node| Place { node, ..place })
    };
    let is_beside_foot = |&place: &Place| derivation.node(grammar, place).kind != NodeKind::Foot;

    let mut actions = Vec::new();
    let mut tasks: Vec<_> = derivation
        .roots()
        .flat_map(|step| [reduce(step), Task::Whole(root(step))])
        .collect();
    let mut chain = Vec::new();
    // Invariant: `actions`, followed by those of `tasks` from the top down, is the answer. Recursion
    // would be plainer, but a deep derivation would overflow the call stack.
    while let Some(task) = tasks.pop() {
        let place = match task {
            Task::Act(action) => {
                actions.push(action);
                continue;
            }
            Task::Whole(place) => place,
        };
        let node = derivation.node(grammar, place);
        // What this node stands for is listed in order, and then turned over.
        let mark = tasks.len();
        match node.kind {
            NodeKind::Terminal => actions.push(ActionId::SHIFT),
            NodeKind::Substitution => {
                let step = attached[&place];
                tasks.extend([Task::Whole(root(step)), reduce(step)]);
            }
            _ => {
                let next = |&step: &&u32| attached.get(&root(*step));
                chain.clear();
                chain.extend(std::iter::successors(attached.get(&place), next).copied());
                for &step in chain.iter().rev() {
                    tasks.extend(
                        children(root(step))
                            .take_while(is_beside_foot)
                            .map(Task::Whole),
                    );
                }
                tasks.extend(children(place).map(Task::Whole));
                let mut packed = place;
                for &step in &chain {
                    let extent =
                        units.layouts[tree(packed.host).index()].extents[packed.node.index()];
                    tasks.push(Task::Act(units.actions.pack(node.label, extent.leaves)));
                    let right = children(root(step)).skip_while(is_beside_foot).skip(1);
                    tasks.extend(right.map(Task::Whole));
                    packed = root(step);
                }
                tasks.extend(chain.iter().rev().map(|&step| reduce(step)));
            }
        }
        tasks[mark..].reverse();
    }
    actions
}
