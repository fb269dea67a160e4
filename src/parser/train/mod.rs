//! From a treebank to a model.

mod checkpoint;
mod corpus;
mod epochs;
mod network;
mod recipe;

use std::path::PathBuf;

use corpus::Corpus;
use epochs::Epochs;
use network::Examples;
use recipe::Recipe;

use crate::parser::extract::Profile;
use crate::parser::model::{MAX_NETWORKS, Provenance, Rankers};
use crate::parser::rank::lexical::Network;
use crate::parser::rank::{SimpleTagger, Tally};
use crate::{Error, ParseOptions, Parser, Result, Tree, Treebank};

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

/// Trains a [`Parser`]. The same trees and settings give the same model, on any number of threads.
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
    /// Trees to score on and to choose the best epoch by, never to learn from. Without them a
    /// lexical ranker holds out a slice of the treebank.
    pub dev: Option<Treebank>,
    /// How often a lexical ranker goes through the treebank. The default depends on its size.
    pub epochs: Option<usize>,
    /// The width of each direction of a lexical ranker's encoder: a multiple of 32.
    pub width: Option<usize>,
    /// How many networks a lexical ranker trains, from 1 to 8. They vote on each action.
    pub networks: Option<usize>,
    /// The share of sentences that a lexical ranker learns from without their tags. The default,
    /// 0.2, suits tagged input; a model for raw text wants more.
    pub untagged: Option<f32>,
    /// The seed of a lexical ranker's random numbers.
    pub seed: u64,
    /// Where a lexical ranker keeps its state after each epoch, so that a killed run resumes.
    /// The file is removed at the end.
    pub checkpoint: Option<PathBuf>,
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

/// Without dev trees, one in so many is held out, but no more than `MAX_HELD_OUT`.
const HELD_OUT_EVERY: usize = 40;
const MAX_HELD_OUT: usize = 400;

impl Trainer {
    /// Extracts the grammar, builds the table and trains the ranker and the tagger.
    pub fn train(&self, treebank: &Treebank) -> Result<Parser> {
        self.train_with_progress(treebank, drop)
    }

    /// As [`train`](Self::train). A lexical ranker calls `report` many times in each epoch, and at its end.
    pub fn train_with_progress(
        &self,
        treebank: &Treebank,
        mut report: impl FnMut(Progress),
    ) -> Result<Parser> {
        self.check()?;
        let mut trees = corpus::normalise(treebank.trees())?;
        let (profile, source) = self.profile_for(&trees);
        let is_lexical = self.ranker != RankerKind::Counts;
        let held_out = if is_lexical && self.dev.is_none() {
            hold_out(&mut trees)
        } else {
            Vec::new()
        };
        let dev = self.dev.as_ref().map_or(&held_out[..], Treebank::trees);
        let mut corpus = Corpus::new(&trees, &profile)?;
        let mut provenance = Provenance::default();
        provenance.note("trained by", concat!("adjoin ", env!("CARGO_PKG_VERSION")));
        provenance.note("ranker", format!("{:?}", self.ranker).to_lowercase());
        provenance.note("profile", source);
        provenance.note("trees", trees.len());
        provenance.note("tokens", corpus.tokens());
        provenance.note("checksum of the trees", format!("{:08x}", checksum(&trees)));
        if !held_out.is_empty() {
            provenance.note("trees held out", held_out.len());
        }
        if !is_lexical {
            let mut tally = Tally::default();
            corpus.replay(|it| tally.add(it.machine, it.at, it.ahead, it.moves[it.taken].action));
            provenance.conflicts = corpus.commonest_conflicts();
            let tagger = SimpleTagger::train(&corpus.sentences, &corpus.tagset);
            return Ok(corpus.parser(provenance, Rankers::Counts(tally.finish(), tagger)));
        }

        let examples = Examples::new(&mut corpus, &trees);
        let recipe = Recipe::new(self, corpus.tokens(), examples.buckets);
        let settings = format!(
            "{provenance:?} {profile:?} {recipe:?} {} {}",
            self.seed,
            checksum(dev)
        );
        let fingerprint = crc32fast::hash(settings.as_bytes());
        drop(trees);
        let score = |networks: &[Network]| {
            let parser = corpus.parser(Provenance::default(), Rankers::Lexical(networks.to_vec()));
            let greedy = ParseOptions {
                beam: Some(1),
                ..ParseOptions::default()
            };
            (!dev.is_empty()).then(|| parser.with_options(greedy).score(dev).f1())
        };
        let epochs = Epochs {
            trainer: self,
            recipe,
            examples: &examples,
            fingerprint,
        };
        let best = epochs.run(score, &mut report)?;
        provenance.note("seed", self.seed);
        provenance.note(
            "sentences shown without tags",
            format!("{:.0}%", 100.0 * recipe.dropout.untagged),
        );
        provenance.note("epoch kept", format!("{} of {}", best.epoch, recipe.epochs));
        if let Some(f1) = best.f1 {
            provenance.note("its greedy F1", format!("{f1:.2} on {} trees", dev.len()));
        }
        provenance.conflicts = corpus.commonest_conflicts();
        Ok(corpus.parser(provenance, Rankers::Lexical(best.networks)))
    }

    fn check(&self) -> Result<()> {
        let cause = if self.epochs == Some(0) {
            "training needs at least one epoch"
        } else if self
            .width
            .is_some_and(|width| !(32..=512).contains(&width) || width % 32 != 0)
        {
            "the width is a multiple of 32, from 32 to 512"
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
        } else {
            return Ok(());
        };
        Err(Error::usage(cause))
    }

    fn profile_for(&self, trees: &[Tree]) -> (Profile, &'static str) {
        match (&self.profile, Profile::penn()) {
            (Some(given), _) => (given.clone(), "given by the user"),
            (None, penn) if penn.covers(trees) => (penn, "Penn"),
            _ => {
                log::warn!(
                    "the labels are not those of the Penn Treebank, so the head rules are induced \
                     from the counts; --profile gives your own"
                );
                (Profile::induced(trees), "induced from the counts")
            }
        }
    }
}

fn hold_out(trees: &mut Vec<Tree>) -> Vec<Tree> {
    let every = HELD_OUT_EVERY.max(trees.len().div_ceil(MAX_HELD_OUT));
    // A handful of trees would choose an epoch at random.
    if trees.len() < 10 * every {
        return Vec::new();
    }
    let mut numbers = 1_usize..;
    trees
        .extract_if(.., |_| numbers.next().is_some_and(|it| it % every == 0))
        .collect()
}

fn checksum(trees: &[Tree]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    trees
        .iter()
        .for_each(|tree| hasher.update(tree.to_string().as_bytes()));
    hasher.finalize()
}
