//! The stages of training, in their order.

use rayon::prelude::*;

use super::calibrate::calibrate;
use super::corpus::{Corpus, normalise, normalise_silver};
use super::earlier::{Earlier, networks_of};
use super::epochs::Epochs;
use super::network::Examples;
use super::recipe::Recipe;
use super::settings::{Progress, RankerKind, Trainer};
use super::syllabus::Syllabus;
use super::vectors::Vectors;
use super::vocabulary::Vocabulary;
use crate::parser::extract::{Profile, Sources, is_penn_english};
use crate::parser::model::{Model, OwnProfile, Provenance, Rankers};
use crate::parser::rank::lexical::Network;
use crate::parser::rank::{SimpleTagger, Tally};
use crate::{Parse, ParseOptions, Parser, Result, Scorer, Sentence, Tokeniser, Tree, Treebank};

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
        let (mut model, profile) = self.train_parser(treebank, &mut report)?;
        if profile != Profile::penn() {
            model.extras.profile = Some(OwnProfile::new(profile.to_string())?);
        }
        let earlier = self.from.as_ref().map(Parser::tokeniser);
        if let Some(earlier) = earlier.filter(|it| it.learned().is_some()) {
            model.extras.tokeniser = earlier.clone();
        } else if !is_penn_english(treebank.trees()) {
            let sentences = Vec::from_iter(treebank.trees().iter().map(Tree::sentence));
            model.extras.tokeniser = Tokeniser::learn(&sentences);
            (model.provenance).note("tokeniser", "learned from the treebank");
        }
        if !self.plain {
            model = self.annotate(model, treebank.trees())?;
        }
        if let Some(path) = self
            .checkpoint
            .as_ref()
            .filter(|_| self.kind() != RankerKind::Counts)
        {
            std::fs::remove_file(path).ok();
        }
        Ok(Parser::new(model))
    }

    /// Keeps a parser as it is, and teaches it the function tags and gaps of these trees.
    #[cfg(feature = "cli")]
    pub(crate) fn train_annotation(&self, parser: &Parser, treebank: &Treebank) -> Result<Parser> {
        self.check()?;
        let gold = normalise(treebank.trees(), "tree")?;
        if let Some(silver) = &self.silver {
            super::corpus::check_trees(silver.trees(), "model-labelled tree")?;
        }
        let mut model = self.annotate(Model::clone(&parser.model), treebank.trees())?;
        if model.extras.functions.is_none() && model.extras.gaps.is_none() {
            let cause = "the trees have no function tags and no empty elements to learn";
            return Err(crate::Error::input(cause));
        }
        let provenance = &mut model.provenance;
        provenance
            .facts
            .retain(|it| !it.0.starts_with("annotation"));
        provenance.note("annotation trees", gold.len());
        if let Some(silver) = &self.silver {
            provenance.note("annotation silver trees", silver.trees().len());
        }
        Ok(Parser::new(model))
    }

    fn train_parser(
        &self,
        treebank: &Treebank,
        report: &mut dyn FnMut(Progress),
    ) -> Result<(Model, Profile)> {
        let earlier = self.from.as_ref().map(|it| &*it.model);
        let networks = earlier.map(networks_of).transpose()?.unwrap_or_default();
        let vectors = self.vectors.as_deref().map(Vectors::read).transpose()?;
        let mut gold = normalise(treebank.trees(), "tree")?;
        let (profile, source) = self.profile_for(&gold)?;
        let is_lexical = self.kind() != RankerKind::Counts;
        let held_out = if is_lexical && self.dev.is_none() {
            hold_out(&mut gold)
        } else {
            Vec::new()
        };
        let dev = self.dev.as_ref().map_or(&held_out[..], Treebank::trees);
        let silver = match &self.silver {
            Some(silver) => normalise_silver(silver.trees(), &gold)?,
            None => Vec::new(),
        };
        let sources = Sources {
            gold: &gold,
            silver: &silver,
        };
        self.go_on()?;
        let corpus = Corpus::new(sources, &profile, self.max_trees)?;
        self.go_on()?;
        let mut provenance = Provenance::default();
        provenance.note("trained by", concat!("adjoin ", env!("CARGO_PKG_VERSION")));
        provenance.note("ranker", format!("{:?}", self.kind()).to_lowercase());
        if let Some(model) = earlier {
            let checksum = crc32fast::hash(&model.to_bytes());
            provenance.note("went on from a model", format!("checksum {checksum:08x}"));
        }
        provenance.note("profile", source);
        note_trees(&mut provenance, "", &gold);
        if !silver.is_empty() {
            note_trees(&mut provenance, "silver ", &silver);
        }
        if !held_out.is_empty() {
            provenance.note("trees held out", held_out.len());
        }
        provenance.conflicts = corpus.commonest_conflicts();
        if !is_lexical {
            return Ok((
                corpus.model(provenance, count(&corpus, &gold), None),
                profile,
            ));
        }
        let known = networks.first().map(|it| &it.weights);
        let vocabulary = Vocabulary::new(sources, self.vocabulary, vectors.as_ref(), known);
        let examples = Examples::new(&corpus, sources, vocabulary);
        let vectors = vectors.map(|it| it.checksum());
        let settings = format!("{provenance:?} {profile:?} {vectors:?} {}", checksum(dev));
        let scorer = Scorer::every_sentence().with_punctuation(profile.punctuation());
        drop((gold, silver));
        let model = self.train_networks(
            &corpus,
            &examples,
            (dev, &scorer),
            provenance,
            &settings,
            report,
        )?;
        Ok((model, profile))
    }

    /// `settings` has all that a checkpoint depends on, besides the recipe and the seed.
    fn train_networks(
        &self,
        corpus: &Corpus,
        examples: &Examples,
        (dev, scorer): (&[Tree], &Scorer),
        mut provenance: Provenance,
        settings: &str,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Model> {
        let syllabus = Syllabus::new(examples.lengths(), corpus.gold);
        let earlier = self.from.as_ref().map(|it| Earlier::new(&it.model, corpus));
        let earlier = earlier.transpose()?;
        let networks = earlier.as_ref().map_or(&[][..], |it| it.networks);
        let recipe = Recipe::new(self, &syllabus, examples.vocabulary.buckets, networks);
        let settings = format!("{settings} {recipe:?} {} {:?}", self.seed, self.vocabulary);
        // A model is scored as it will mostly be used.
        let keeps_tags = recipe.dropout.untagged <= 0.5;
        let as_input = |tree: &Tree| match tree.sentence() {
            tagged if keeps_tags => tagged,
            tagged => Sentence::from_words(tagged.tokens().map(|token| token.word)),
        };
        let inputs: Vec<_> = dev.iter().map(as_input).collect();
        let parse_dev = |networks: &[Network], beam| {
            let rankers = Rankers::Lexical(networks.to_vec());
            let parser = Parser::new(corpus.model(Provenance::default(), rankers, None));
            let options = ParseOptions {
                beam,
                ..ParseOptions::default()
            };
            parser.with_options(options).parse_batch(&inputs)
        };
        let score = |networks: &[Network]| {
            let parses = parse_dev(networks, Some(1));
            let pairs = dev.iter().zip(parses.iter().map(Parse::tree));
            (!dev.is_empty()).then(|| scorer.score(pairs).f1())
        };
        let epochs = Epochs {
            trainer: self,
            recipe,
            examples,
            earlier: earlier.as_ref(),
            syllabus: &syllabus,
            fingerprint: crc32fast::hash(settings.as_bytes()),
        };
        let best = epochs.run(score, report)?;
        let percent = |share: f32| format!("{:.0}%", 100.0 * share);
        provenance.note("seed", self.seed);
        provenance.note(
            "sentences shown without tags",
            percent(recipe.dropout.untagged),
        );
        if self.recased.is_some() {
            provenance.note("sentences shown recased", percent(recipe.dropout.recased));
        }
        provenance.note("epoch kept", format!("{} of {}", best.epoch, recipe.epochs));
        if let Some(f1) = best.f1 {
            let input = if keeps_tags { "" } else { ", from bare tokens" };
            provenance.note(
                "its greedy F1",
                format!("{f1:.2} on {} trees{input}", dev.len()),
            );
        }
        let calibration = calibrate(scorer, dev, &parse_dev(&best.networks, None));
        Ok(corpus.model(provenance, Rankers::Lexical(best.networks), calibration))
    }

    fn profile_for(&self, trees: &[Tree]) -> Result<(Profile, &'static str)> {
        if let (None, Some(earlier)) = (&self.profile, &self.from) {
            let own = earlier.model.extras.profile.as_ref();
            let profile = own.map_or(Ok(Profile::penn()), |it| it.text.parse())?;
            if profile.covers(trees) {
                return Ok((profile, "that of the earlier model"));
            }
        }
        Ok(match (&self.profile, Profile::penn()) {
            (Some(given), _) => (given.clone(), "given by the user"),
            (None, penn) if penn.covers(trees) && is_penn_english(trees) => (penn, "Penn"),
            (None, penn) if penn.covers(trees) => (penn.with_punctuation_of(trees), "Penn"),
            _ => {
                log::warn!(
                    "the labels are not those of the Penn Treebank, so the head rules are induced \
                     from the counts; --profile gives your own"
                );
                (Profile::induced(trees), "induced from the counts")
            }
        })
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

fn count(corpus: &Corpus, gold: &[Tree]) -> Rankers {
    let mut tally = Tally::default();
    corpus.replay(|it| {
        let place = (it.table, it.place);
        tally.add(place, it.action, it.is_gold, corpus.table.len());
    });
    let sentences: Vec<_> = gold.par_iter().map(Tree::sentence).collect();
    Rankers::Counts(
        tally.finish(),
        SimpleTagger::train(&sentences, &corpus.tagset),
    )
}

fn note_trees(provenance: &mut Provenance, kind: &str, trees: &[Tree]) {
    let tokens: usize = trees.iter().map(|tree| tree.root().words().count()).sum();
    provenance.note(&format!("{kind}trees"), trees.len());
    provenance.note(&format!("{kind}tokens"), tokens);
    let of = if kind.is_empty() { "trees" } else { "silver" };
    provenance.note(
        &format!("checksum of the {of}"),
        format!("{:08x}", checksum(trees)),
    );
}

fn checksum(trees: &[Tree]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    trees
        .iter()
        .for_each(|tree| hasher.update(tree.to_string().as_bytes()));
    hasher.finalize()
}
