//! The weight of each edge of a forest.
//!
//! An engine need not say where nothing adjoins. So a finished tree gets the weight of adjoining
//! nothing at each of its nodes, and an adjunction divides that of its node out again.

use super::cost::Cost;
use super::weight::Weight;
use crate::elementary::TreeId;
use crate::workbench::chart::features::Trees;
use crate::workbench::chart::{Action, Edge, Forest, ItemId};
use crate::workbench::written::weights::{Lines, Target, Weights};

/// A forest, with the weights of the trees that it names.
pub(crate) struct Weighed<'a> {
    pub(crate) forest: &'a Forest,
    /// `None` if all weigh 1.
    source: Option<(Trees<'a>, &'a Weights)>,
    /// For each tree, its place in `factors`. Those of its nodes follow it, if they have weights.
    firsts: Vec<(u32, bool)>,
    factors: Vec<(Weight, Cost)>,
}

fn or_one(weight: Option<f64>) -> Weight {
    weight.map_or(Weight::ONE, Weight::new)
}

impl<'a> Weighed<'a> {
    pub(crate) fn plain(forest: &'a Forest) -> Self {
        Self {
            forest,
            source: None,
            firsts: Vec::new(),
            factors: Vec::new(),
        }
    }

    /// `lines` has those of each reading of each tree, if the lexicon has weights.
    pub(crate) fn new(
        forest: &'a Forest,
        trees: Trees<'a>,
        lines: &[Vec<Lines>],
        weights: &'a Weights,
    ) -> Self {
        let mut weighed = Self::plain(forest);
        if weights.is_empty() {
            return weighed;
        }
        weighed.source = Some((trees, weights));
        let Self {
            firsts, factors, ..
        } = &mut weighed;
        for tree in trees.grammar.tree_ids() {
            let (source, first) = (trees.source(tree), factors.len());
            let readings = lines.get(tree.index()).into_iter().flatten();
            let lexical = readings
                .map(|it| Self::of_reading(it, weights))
                .reduce(Weight::plus);
            let mut own =
                or_one(weights.trees.get(&source).copied()).times(lexical.unwrap_or(Weight::ONE));
            let idle = (Weight::ONE, Cost::default());
            factors.push(idle);
            for (node, at) in weights.at_nodes(source) {
                factors.resize(first + 1 + trees.grammar.tree(tree).nodes.len(), idle);
                let attached = or_one(at.other).over(or_one(at.none));
                factors[first + 1 + node.index()] = (attached, Cost::of(attached, 0));
                own = own.times(or_one(at.none));
            }
            factors[first] = (own, Cost::of(own, 1));
            firsts.push((first as u32, factors.len() > first + 1));
        }
        weighed
    }

    pub(crate) fn of_reading(lines: &Lines, weights: &Weights) -> Weight {
        weights
            .of_lines(lines)
            .map(Weight::new)
            .fold(Weight::ONE, Weight::times)
    }

    #[inline]
    fn factor(&self, action: Action) -> Option<&(Weight, Cost)> {
        match action {
            Action::Finish(tree) => Some(&self.factors[self.firsts.get(tree.index())?.0 as usize]),
            Action::Attach(tree, node) => {
                let (first, _) = self.firsts.get(tree.index()).filter(|it| it.1)?;
                Some(&self.factors[*first as usize + 1 + node.index()])
            }
            _ => None,
        }
    }

    /// What a tree gains by being named at its target.
    fn at_target(&self, target: Target, tree: TreeId) -> Option<Weight> {
        let (trees, weights) = self.source?;
        let at = weights.attachments.get(&target)?;
        let named = at.named.get(&trees.source(tree)).copied();
        match target {
            Target::Start => Some(or_one(named.or(at.other))),
            Target::Node(..) => Some(Weight::new(named?).over(or_one(at.other))),
        }
    }

    /// The weight that is not in the table.
    #[inline]
    fn extra(&self, head: ItemId, action: Action) -> Option<Weight> {
        match action {
            Action::Finish(tree) => self.at_target(self.forest.target(head)?, tree),
            Action::Scale(bits) => Some(Weight::new(bytemuck::cast(bits))),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn weight(&self, head: ItemId, edge: &Edge) -> Weight {
        let own = self.factor(edge.action).map_or(Weight::ONE, |it| it.0);
        self.extra(head, edge.action)
            .map_or(own, |it| own.times(it))
    }

    #[inline]
    pub(crate) fn cost(&self, head: ItemId, edge: &Edge) -> Cost {
        let own = match (self.factor(edge.action), edge.action) {
            (Some(factor), _) => factor.1,
            (None, Action::Disagree(points)) => Cost::of_disagreement(points),
            (None, action) => Cost::of_trees(matches!(action, Action::Finish(_)).into()),
        };
        self.extra(head, edge.action)
            .map_or(own, |it| own.plus(Cost::of(it, 0)))
    }

    /// The weight of all derivations that end with this edge, given those of its tails.
    #[inline]
    pub(crate) fn through(&self, head: ItemId, edge: &Edge, inside: &[Weight]) -> Weight {
        let own = self.weight(head, edge);
        edge.tails()
            .fold(own, |product, tail| product.times(inside[tail.index()]))
    }
}
