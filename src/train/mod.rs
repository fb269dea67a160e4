//! From a treebank to a model.

mod corpus;

use std::path::PathBuf;

use corpus::Corpus;

use crate::extract::{Profile, Style};
use crate::model::{Model, Provenance, Rankers};
use crate::rank::{SimpleTagger, Tally};
use crate::{Parser, Result, Tree, Treebank};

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
    /// The seed of a lexical ranker's random numbers.
    pub seed: u64,
    /// Where a lexical ranker keeps its state after each epoch, so that a killed run resumes.
    /// The file is removed at the end.
    pub checkpoint: Option<PathBuf>,
}

fn knob(name: &str, default: f32) -> f32 {
    std::env::var(name)
        .ok()
        .and_then(|it| it.parse().ok())
        .unwrap_or(default)
}

impl Trainer {
    /// Extracts the grammar, builds the table and trains the ranker and the tagger.
    pub fn train(&self, treebank: &Treebank) -> Result<Parser> {
        let trees = corpus::normalise(treebank.trees())?;
        let (profile, source) = self.profile_for(&trees);
        let style = Style {
            word_terminals: knob("WORDS", 1.0) > 0.0,
            whole_modifiers: Some(knob("WHOLE", 0.0) as u32).filter(|&it| it > 0),
        };
        let mut corpus = Corpus::new(&trees, &profile, style)?;
        let mut tally = Tally::default();
        let conflicts =
            corpus.replay(|it| tally.add(it.machine, it.at, it.next, it.moves[it.taken].action));
        let tagger = SimpleTagger::train(&corpus.sentences, &corpus.tagset);
        let facts = vec![("profile".to_owned(), source.to_owned())];
        Ok(Parser::new(Model {
            provenance: Provenance { facts, conflicts },
            tagset: corpus.tagset,
            grammar: corpus.grammar,
            table: corpus.machine.table,
            rankers: Rankers::Counts(tally.finish(), tagger),
        }))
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
