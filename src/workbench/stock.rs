//! The trees of one sentence, with their features and weights.

use std::sync::Arc;

use super::select::{Manner, Selection, select};
use super::words::Word;
use crate::Result;
use crate::elementary::Grammar;
use crate::workbench::chart::Forest;
use crate::workbench::chart::features::{Trees, refine};
use crate::workbench::chart::weights::{Weighed, Weight, split_by_target};
use crate::workbench::written::Written;
use crate::workbench::written::weights::{Lines, Target, Weights};

/// The trees of one sentence, which its forest and its derivations share.
pub(super) struct Stock {
    pub(super) written: Arc<Written>,
    /// `None` if the trees are the written ones.
    pub(super) selection: Option<Selection>,
    /// The chart's limit, which bounds any later work on the features too.
    pub(super) limit: usize,
}

impl Stock {
    pub(super) fn new(
        written: &Arc<Written>,
        words: &[Word],
        manner: Manner,
        limit: usize,
    ) -> Result<Self> {
        let selected = (written.needs_selection() || manner.is_unordered)
            .then(|| select(written, words, manner, limit));
        Ok(Self {
            written: Arc::clone(written),
            selection: selected.transpose()?,
            limit,
        })
    }

    /// The grammar whose trees the derivations name.
    pub(super) fn grammar(&self) -> &Grammar {
        (self.selection.as_ref()).map_or(&self.written.tag, |selection| &selection.grammar)
    }

    pub(super) fn trees(&self) -> Trees<'_> {
        Trees {
            written: &self.written,
            grammar: self.grammar(),
            selected: (self.selection.as_ref()).map(|it| (&it.sources[..], &it.readings[..])),
        }
    }

    pub(super) fn lines(&self) -> &[Vec<Lines>] {
        self.selection.as_ref().map_or(&[], |it| &it.lines)
    }

    pub(super) fn weighed<'a>(&'a self, forest: &'a Forest, weights: &'a Weights) -> Weighed<'a> {
        Weighed::new(forest, self.trees(), self.lines(), weights)
    }

    /// The derivations whose features unify, with the weight of the readings in which they do.
    pub(super) fn refine(&self, forest: &Forest) -> Result<Forest> {
        let shares = |readings: &Vec<Lines>| {
            let each = readings
                .iter()
                .map(|it| Weighed::of_reading(it, &self.written.weights));
            let sum = each.clone().reduce(Weight::plus).unwrap_or(Weight::ONE);
            Vec::from_iter(each.map(|it| it.over(sum).to_f64()))
        };
        let is_ambiguous = self.lines().iter().any(|readings| readings.len() > 1);
        let shares = Vec::from_iter(self.lines().iter().filter(|_| is_ambiguous).map(shares));
        refine(forest, self.trees(), &shares, self.limit)
    }

    /// The forest, ready for `weights` that name trees at some targets.
    pub(super) fn with_targets(&self, forest: Forest, weights: &Weights) -> Result<Forest> {
        let names_trees = |target| {
            let at = weights.attachments.get(&target);
            at.is_some_and(|at| target == Target::Start || !at.named.is_empty())
        };
        let mut sources = self
            .grammar()
            .tree_ids()
            .map(|tree| self.trees().source(tree));
        let is_needed = names_trees(Target::Start)
            || sources.any(|tree| weights.at_nodes(tree).any(|(_, at)| !at.named.is_empty()));
        match is_needed {
            true => split_by_target(&forest, self.trees(), names_trees, self.limit),
            false => Ok(forest),
        }
    }
}
