//! The trees that the annotator learns on, with the encoder's states for their words.

use std::cmp::Reverse;

use rayon::prelude::*;

use crate::parser::annotate::classifier::States;
use crate::parser::model::Model;
use crate::parser::rank::lexical::Encoder;
use crate::parser::train::settings::Trainer;
use crate::{ParseOptions, Parser, Result, Sentence, Tree};

/// So many sentences are encoded or parsed at a time.
const GROUP: usize = 512;
/// Each gold sentence is there twice, with its own brackets and with the parser's.
const GOLD_PERIOD: u8 = 2;
const SILVER_PERIOD: u8 = 2;

/// A plain tree, and the tree of the same words that says what to add to it.
pub(super) struct Sample<'a> {
    pub(super) plain: Tree,
    pub(super) whole: &'a Tree,
    /// Whether the plain tree is the whole one's, and not the parser's.
    pub(super) has_right_brackets: bool,
    /// Where its states begin, and in one of how many epochs it is learned from.
    pub(super) turn: (u32, u8),
}

#[derive(Default)]
pub(super) struct Samples<'a> {
    pub(super) gold: Vec<Sample<'a>>,
    silver: Vec<Sample<'a>>,
    bytes: Vec<u8>,
    width: usize,
}

impl<'a> Samples<'a> {
    pub(super) fn new(
        parser: &Parser,
        gold: &[&'a Tree],
        silver: &[&'a Tree],
        trainer: &Trainer,
    ) -> Result<Self> {
        let model = &*parser.model;
        let mut samples = Self {
            width: model.rankers.state_width(),
            ..Self::default()
        };
        let parser = parser.clone().with_options(ParseOptions::default());
        for trees in gold.chunks(GROUP) {
            trainer.go_on()?;
            let (sentences, of_gold) = samples.encode(model, trees, GOLD_PERIOD, trainer);
            let parses = parser.parse_batch(&sentences);
            let own = of_gold.iter().zip(parses).map(|(gold, parse)| Sample {
                plain: parse.tree().clone(),
                has_right_brackets: false,
                ..*gold
            });
            samples.gold.extend(own);
            samples.gold.extend(of_gold);
        }
        for trees in silver.chunks(GROUP) {
            trainer.go_on()?;
            let (_, of_silver) = samples.encode(model, trees, SILVER_PERIOD, trainer);
            samples.silver.extend(of_silver);
        }
        Ok(samples)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Sample<'a>> {
        self.gold.iter().chain(&self.silver)
    }

    pub(super) fn states(&self) -> States<'_> {
        States {
            bytes: &self.bytes,
            width: self.width,
        }
    }

    pub(super) fn states_of(&self, sample: &Sample) -> States<'_> {
        let bytes = &self.bytes[sample.turn.0 as usize * self.width..];
        States {
            bytes,
            width: self.width,
        }
    }

    /// Adds the sentences' states. A sentence has its tags about as often as the network saw them.
    fn encode(
        &mut self,
        model: &Model,
        trees: &[&'a Tree],
        period: u8,
        trainer: &Trainer,
    ) -> (Vec<Sentence>, Vec<Sample<'a>>) {
        let cleaned = trees
            .par_iter()
            .filter_map(|&whole| Some((whole.clean()?, whole)));
        let mut samples: Vec<_> = cleaned
            .map(|(plain, whole)| Sample {
                plain,
                whole,
                has_right_brackets: true,
                turn: (0, period),
            })
            .collect();
        let Some(network) = model.rankers.first_network() else {
            return (
                samples.iter().map(|it| it.plain.sentence()).collect(),
                samples,
            );
        };
        samples.sort_by_cached_key(|it| Reverse(it.plain.root().words().count()));
        let untagged_in_ten = (10.0 * trainer.untagged.unwrap_or(0.2)).clamp(1.0, 9.0) as usize;
        let as_input = |(at, sample): (usize, &Sample)| match at % 10 < untagged_in_ten {
            true => Sentence::from_words(sample.plain.root().words()),
            false => sample.plain.sentence(),
        };
        let sentences: Vec<_> = samples.iter().enumerate().map(as_input).collect();
        let tags_of = |it: &Sentence| it.tokens().map(|it| model.tagset.find(it.tag?)).collect();
        let tags: Vec<Vec<_>> = sentences.iter().map(tags_of).collect();
        let mut encoder = Encoder::default();
        encoder.encode(
            network,
            sentences.iter().zip(tags.iter().map(Vec::as_slice)),
        );
        for (at, sample) in samples.iter_mut().enumerate() {
            sample.turn.0 = (self.bytes.len() / self.width) as u32;
            self.bytes.extend_from_slice(encoder.states_of(network, at));
        }
        (sentences, samples)
    }
}
