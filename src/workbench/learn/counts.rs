//! How often each choice is expected to have been made.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::elementary::TreeId;
use crate::workbench::chart::weights::{expected_uses, inside};
use crate::workbench::chart::{Action, Forest};
use crate::workbench::stock::Stock;
use crate::workbench::written::Written;
use crate::workbench::written::weights::{Target, Weights};
use crate::{Error, Result};

pub(super) struct Counts {
    pub(super) trees: Vec<f64>,
    pub(super) entries: Vec<f64>,
    pub(super) forms: Vec<f64>,
    /// How often anything was attached at a node.
    pub(super) filled: FxHashMap<Target, f64>,
    /// How often each tree was, where the forests tell.
    pub(super) named: FxHashMap<Target, BTreeMap<TreeId, f64>>,
    pub(super) log_likelihood: f64,
}

impl Counts {
    pub(super) fn new(written: &Written) -> Self {
        let lexicon = &written.lexicon;
        Self {
            trees: vec![0.0; written.templates.len()],
            entries: vec![0.0; lexicon.entries.len()],
            forms: vec![0.0; lexicon.forms.len() + lexicon.guesses.len()],
            filled: FxHashMap::default(),
            named: FxHashMap::default(),
            log_likelihood: 0.0,
        }
    }

    /// Adds one example, each of whose trees has one reading.
    pub(super) fn add(&mut self, stock: &Stock, forest: &Forest, weights: &Weights) -> Result<()> {
        let (weighed, trees) = (stock.weighed(forest, weights), stock.trees());
        let sums = inside(&weighed)?;
        let likelihood = sums.last().map_or(0.0, |total| total.ln());
        if likelihood == f64::INFINITY {
            return Err(Error::input(
                "an example has endless derivations, and under the grammar's weights they have no \
                 sum; give the trees that add no word weights below 1, or take all weights out",
            ));
        }
        self.log_likelihood += likelihood;
        let mut uses = vec![0.0; trees.grammar.trees.len()];
        expected_uses(&weighed, &sums, |head, edge, count| match edge.action {
            Action::Attach(tree, node) => {
                *self
                    .filled
                    .entry(Target::Node(trees.source(tree), node))
                    .or_default() += count;
            }
            Action::Finish(tree) => {
                uses[tree.index()] += count;
                if let Some(target) = forest.target(head) {
                    let named = self.named.entry(target).or_default();
                    *named.entry(trees.source(tree)).or_default() += count;
                }
            }
            _ => {}
        })?;
        for (tree, count) in trees.grammar.tree_ids().zip(uses) {
            self.trees[trees.source(tree).index()] += count;
            for lines in stock.lines().get(tree.index()).into_iter().flatten() {
                lines
                    .entry
                    .iter()
                    .for_each(|&entry| self.entries[entry] += count);
                lines
                    .forms
                    .iter()
                    .for_each(|&form| self.forms[form as usize] += count);
            }
        }
        Ok(())
    }
}
