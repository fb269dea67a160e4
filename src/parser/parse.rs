//! The answer for one sentence.

use std::sync::{Arc, OnceLock};

use super::annotate::Additions;
use super::confidence;
use crate::elementary::{Attachment, Derivation, Grammar};
use crate::parser::lr::{self, ActionId};
use crate::parser::model::Model;
use crate::{Node, Sentence, Tree};

/// How a [`Parse`] came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The grammar derives the tree.
    Parsed,
    /// No parse was found within the limits, and the tree is made of the best fragments.
    Stitched,
    /// The sentence has no token, and the tree prints as nothing.
    Empty,
}

/// A sentence with its tree, its derivation and the parser's confidence in them.
#[derive(Clone)]
pub struct Parse {
    pub(super) model: Arc<Model>,
    pub(super) sentence: Sentence,
    pub(super) tree: Tree,
    /// Only if the tree is annotated.
    pub(super) additions: Option<Box<Additions>>,
    pub(super) actions: Vec<ActionId>,
    /// Made from the actions, for the few who ask. It comes with the node that each token anchors.
    pub(super) derivation: OnceLock<(Derivation, Vec<Attachment>)>,
    pub(super) status: Status,
    /// Before each token and after the last, the probability of all the actions taken there.
    pub(super) gaps: Vec<f32>,
    /// For each node of the tree.
    pub(super) confidences: OnceLock<Vec<f32>>,
    pub(super) backtracks: usize,
    pub(super) trace: Option<String>,
    pub(super) alternatives: Vec<Parse>,
}

impl Parse {
    /// The tokens. Those that came without a tag have the model's.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// The tree in the style of the treebank, under `TOP`. It has function tags and gaps if the
    /// [options](crate::ParseOptions) ask for them.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Whether the tree is a whole parse.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The probability that the model gives the whole derivation. It is 0 for a stitched tree.
    pub fn confidence(&self) -> f64 {
        self.gaps.iter().map(|&gap| f64::from(gap)).product()
    }

    /// How likely it is that a phrase of [`tree`](Self::tree) is right, from 0 to 1.
    ///
    /// A lexical model that had trees to score on is calibrated on them, so about nine in ten of
    /// its phrases at 0.9 are right. Other models give the probability of all the actions that
    /// were taken at the node's two edges, which is too high. A node without words has 0.
    pub fn bracket_confidence(&self, node: Node<'_>) -> f64 {
        let confidences = self.confidences.get_or_init(|| {
            let calibration = self.model.calibration.as_ref();
            let plain = confidence::of_nodes(self.plain_tree(), &self.gaps, calibration);
            let Some(additions) = &self.additions else {
                return plain;
            };
            let mut all = vec![0.0; self.tree.nodes().len()];
            (additions.places().zip(plain)).for_each(|(place, it)| all[place] = it);
            all
        });
        confidences.get(node.index()).map_or(0.0, |&it| it.into())
    }

    /// How many times the greedy driver crashed and restarted.
    pub fn backtracks(&self) -> usize {
        self.backtracks
    }

    /// With [`ParseOptions::trace`](crate::ParseOptions::trace), a line for each action: the
    /// stack, the input and the action, between tabs.
    pub fn trace(&self) -> Option<&str> {
        self.trace.as_deref()
    }

    /// With [`ParseOptions::nbest`](crate::ParseOptions::nbest), the next best trees in order.
    pub fn alternatives(&self) -> &[Parse] {
        &self.alternatives
    }

    /// The tree that the grammar derives, before it is flattened.
    pub fn derived_tree(&self) -> Tree {
        (self.derivation().0).derived_tree(self.grammar(), |position| self.word(position))
    }

    /// Which elementary tree was attached where. A node is `name[word]@address`.
    pub fn derivation_tree(&self) -> Tree {
        let (derivation, anchors) = self.derivation();
        derivation.derivation_tree_over(self.grammar(), anchors, |position| self.word(position))
    }

    /// For each token, the name of the elementary tree that it anchors.
    pub fn supertags(&self) -> Vec<&str> {
        let (derivation, anchors) = self.derivation();
        let trees = anchors
            .iter()
            .map(|it| derivation.steps[it.host as usize].tree);
        trees
            .map(|tree| self.grammar().tree(tree).name.as_str())
            .collect()
    }

    /// The tree without function tags and gaps.
    pub(crate) fn plain_tree(&self) -> &Tree {
        self.additions.as_ref().map_or(&self.tree, |it| &it.plain)
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        &self.model.grammar.grammar
    }

    pub(crate) fn derivation(&self) -> &(Derivation, Vec<Attachment>) {
        let replay = || lr::replay(self.grammar(), &self.model.table.units, &self.actions);
        self.derivation.get_or_init(replay)
    }

    fn word(&self, position: usize) -> Option<&str> {
        Some(self.sentence.token(position).word)
    }
}

impl std::fmt::Debug for Parse {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parse")
            .field("tree", &self.tree)
            .field("status", &self.status)
            .finish_non_exhaustive()
    }
}
