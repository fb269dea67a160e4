//! What a user may ask of training, and what it reports.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::parser::extract::Profile;
use crate::parser::model::MAX_NETWORKS;
use crate::{Error, Parser, Result, Treebank};

/// The width of a decision in [`RankerKind::Fast`].
pub(super) const FAST_DECISION: usize = 64;

/// What ranks the conflicts of the LR table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum RankerKind {
    /// Counts over tags, trained in seconds
    #[default]
    Counts,
    /// A small network over the words, trained in minutes
    Fast,
    /// A larger network with a beam, the most accurate
    Accurate,
}

/// Trains a [`Parser`](crate::Parser). The same trees and settings give the same model, on any number of threads.
///
/// ```
/// use adjoin::{Sentence, Trainer, Treebank};
///
/// let treebank: Treebank = "(S (NP (DT The) (NN dog)) (VP (VBZ barks)))".parse()?;
/// let parser = Trainer::default().train(&treebank)?;
/// let parse = parser.parse(&Sentence::from_tagged([("Rain", "NN"), ("falls", "VBZ")]));
/// assert_eq!(parse.tree().to_string(), "(TOP (S (NP (NN Rain)) (VP (VBZ falls))))");
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trainer {
    /// The kind of model.
    pub ranker: RankerKind,
    /// The rules of extraction. By default they are those for the Penn Treebank, or are induced
    /// from the counts if the labels are others.
    pub profile: Option<Profile>,
    /// Trees that a lexical ranker scores on, to choose the best epoch and to calibrate its
    /// confidence. It never learns its trees from them. Without them it holds out a slice of the
    /// treebank.
    pub dev: Option<Treebank>,
    /// Model-labelled trees to learn from beside the treebank's. They make the model no larger.
    pub silver: Option<Treebank>,
    /// A lexical model to go on from, in place of random weights. The new model has its networks'
    /// shape, its words, its profile and its tokeniser, and the grammar of the new trees.
    pub from: Option<Parser>,
    /// The most elementary trees to keep. A smaller grammar loads sooner.
    pub max_trees: Option<usize>,
    /// How many words a lexical ranker knows by more than their spelling. The default is as many
    /// as the treebank has twice, up to 30,000.
    pub vocabulary: Option<usize>,
    /// A file of word vectors for a lexical ranker to start from, as GloVe and word2vec write them
    /// in text. They cost nothing in parsing.
    pub vectors: Option<PathBuf>,
    /// How often a lexical ranker goes through the treebank. The default depends on its size.
    pub epochs: Option<usize>,
    /// The width of each direction of a lexical ranker's encoder: a multiple of 32.
    pub width: Option<usize>,
    /// How many layers a lexical ranker's encoder has, from 1 to 8.
    pub layers: Option<usize>,
    /// The beam that a lexical model parses with unless it is told otherwise, from 1 to 64.
    pub beam: Option<usize>,
    /// How many networks a lexical ranker trains, from 1 to 8. They vote on each action.
    pub networks: Option<usize>,
    /// The share of sentences that a lexical ranker learns from without their tags. The default,
    /// 0.2, suits tagged input; a model for raw text wants more.
    pub untagged: Option<f32>,
    /// The share of sentences that a lexical ranker is shown in lower, upper or title case.
    pub recased: Option<f32>,
    /// The share of a lexical ranker's multiplications that training prunes away, from 0 to 0.95.
    pub sparsity: Option<f32>,
    /// Whether to leave out the treebank's function tags and gaps, which are otherwise learned.
    pub plain: bool,
    /// The seed of the networks' random numbers.
    pub seed: u64,
    /// Where a lexical ranker keeps its state after each epoch, so that a killed run resumes.
    /// The file is removed at the end.
    pub checkpoint: Option<PathBuf>,
    /// When another thread sets this, training soon ends with an error. Its checkpoint stays.
    pub stop: Option<Arc<AtomicBool>>,
}

/// How far the training of a lexical ranker has come.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The epoch in hand, from 1.
    pub epoch: usize,
    /// How many there are.
    pub epochs: usize,
    /// The share of the whole run that is done, from 0 to 1.
    pub done: f64,
    /// The parser's cross-entropy for each token, so far in this epoch.
    pub loss: f64,
    /// Whether the epoch is over.
    pub ends_epoch: bool,
    /// At the end of an epoch, the greedy parser's F1 on the dev trees or the held-out slice.
    pub dev_f1: Option<f64>,
}

impl Trainer {
    pub(super) fn go_on(&self) -> Result<()> {
        match &self.stop {
            Some(stop) if stop.load(Ordering::Relaxed) => Err(Error::stopped()),
            _ => Ok(()),
        }
    }

    /// The ranker, which for a run that goes on from a model is that model's.
    pub(super) fn kind(&self) -> RankerKind {
        let earlier = self.from.as_ref();
        match earlier.and_then(|it| it.model.rankers.first_network()) {
            None => self.ranker,
            Some(it) if it.weights.shape.decision > FAST_DECISION => RankerKind::Accurate,
            Some(_) => RankerKind::Fast,
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        let shape = self.width.or(self.layers).or(self.networks);
        let cause = if self.epochs == Some(0) {
            "training needs at least one epoch"
        } else if self.from.is_some() && shape.is_some() {
            "a run that goes on from a model has its width, its layers and its number of networks"
        } else if self
            .width
            .is_some_and(|width| !(32..=512).contains(&width) || width % 32 != 0)
        {
            "the width is a multiple of 32, from 32 to 512"
        } else if self.layers.is_some_and(|count| !(1..=8).contains(&count)) {
            "the number of layers is from 1 to 8"
        } else if self.beam.is_some_and(|width| !(1..=64).contains(&width)) {
            "a model's own beam is from 1 to 64"
        } else if self
            .networks
            .is_some_and(|count| !(1..=MAX_NETWORKS).contains(&count))
        {
            "the number of networks is from 1 to 8"
        } else if self
            .untagged
            .is_some_and(|share| !(0.0..=1.0).contains(&share))
        {
            "the share of untagged sentences is from 0 to 1"
        } else if self
            .recased
            .is_some_and(|share| !(0.0..=1.0).contains(&share))
        {
            "the share of recased sentences is from 0 to 1"
        } else if self
            .sparsity
            .is_some_and(|share| !(0.0..=0.95).contains(&share))
        {
            "the sparsity is from 0 to 0.95"
        } else {
            return Ok(());
        };
        Err(Error::usage(cause))
    }
}
