//! One thread's parser: tags the sentences, and hands each to the search with the model's ranker.

use std::cmp::Reverse;
use std::sync::Arc;

use super::annotate::Annotator;
use super::annotate::classifier::States;
use super::search::Search;
use super::{Parse, ParseOptions};
use crate::Sentence;
use crate::parser::extract::Tag;
use crate::parser::model::{Model, Rankers};
use crate::parser::rank::kernels::vectorised;
use crate::parser::rank::lexical::{Encoder, Judge, LexicalRanker, Network};
use crate::parser::rank::{BroadRanks, CountRanker, Counts, SimpleTagger};

/// The encoder takes sentences in groups this large. Encoding and searching have different
/// tables, and each turn from one to the other empties the CPU's cache.
const GROUP_TOKENS: usize = 10_000;
/// The scores of so many tags are handled at once.
const LANES: usize = 16;
/// So many tokens are tagged at a time.
const TAGGED: usize = 64;

/// A parser for one thread. It owns all its buffers and caches, so keep it for many sentences.
pub struct Worker {
    model: Arc<Model>,
    search: Search,
    /// One for each network.
    encoders: Vec<Encoder>,
    annotator: Annotator,
    broad_ranks: Option<BroadRanks>,
    /// For each of a few tokens and each tag.
    tag_scores: Vec<i32>,
    /// For each token of the sentences in hand.
    tags: Vec<Option<Tag>>,
}

impl Worker {
    pub(super) fn new(model: Arc<Model>, options: ParseOptions) -> Self {
        Self {
            search: Search::new(model.clone(), options),
            model,
            encoders: Vec::new(),
            annotator: Annotator::default(),
            broad_ranks: None,
            tag_scores: Vec::new(),
            tags: Vec::new(),
        }
    }

    /// Parses the sentences, and answers in their order. A hundred or more at a time is fastest.
    pub fn parse_batch(&mut self, sentences: Vec<Sentence>) -> Vec<Parse> {
        match &self.model.clone().rankers {
            Rankers::Counts(counts, tagger) => {
                let parse = |sentence| self.parse_by_counts(sentence, counts, tagger);
                sentences.into_iter().map(parse).collect()
            }
            Rankers::Lexical(networks) => self.parse_by_networks(sentences, networks),
        }
    }

    fn read_tags(&mut self, sentence: &Sentence) {
        let tags = sentence
            .tokens()
            .map(|token| self.model.tagset.find(token.tag?));
        self.tags.extend(tags);
    }

    fn parse_by_counts(
        &mut self,
        sentence: Sentence,
        counts: &Counts,
        tagger: &SimpleTagger,
    ) -> Parse {
        self.tags.clear();
        self.read_tags(&sentence);
        tagger.tag(&sentence, &mut self.tags);
        let known = self.broad_ranks.get_or_insert_default();
        let ranker = CountRanker::new(counts, known, self.search.options.smoothing);
        let mut parse = self.search.parse(sentence, &self.tags, 1, ranker, None);
        self.annotate(&mut parse, 0);
        parse
    }

    /// `place` is that of its sentence in the group that was last encoded.
    fn annotate(&mut self, parse: &mut Parse, place: usize) {
        let ParseOptions {
            functions, gaps, ..
        } = self.search.options;
        if !(functions || gaps) || parse.sentence.is_empty() {
            return;
        }
        let rankers = &self.model.rankers;
        let bytes = rankers
            .first_network()
            .map(|it| self.encoders[0].states_of(it, place));
        let states = States {
            bytes: bytes.unwrap_or_default(),
            width: rankers.state_width(),
        };
        let additions =
            (self.annotator).annotate(&self.model.extras, gaps, states, &mut parse.tree);
        parse.additions = Some(Box::new(additions));
        for other in &mut parse.alternatives {
            self.annotate(other, place);
        }
    }

    fn parse_by_networks(
        &mut self,
        mut sentences: Vec<Sentence>,
        networks: &[Network],
    ) -> Vec<Parse> {
        self.encoders.resize_with(networks.len(), Encoder::default);
        let mut order: Vec<_> = (0..sentences.len()).collect();
        order.sort_by_key(|&index| Reverse(sentences[index].len()));
        let mut parses: Vec<_> = sentences.iter().map(|_| None).collect();
        let mut rest = &order[..];
        while !rest.is_empty() {
            let mut tokens = 0;
            let fitting = rest.iter().take_while(|&&index| {
                tokens += sentences[index].len() + 1;
                tokens <= GROUP_TOKENS
            });
            let group;
            (group, rest) = rest.split_at(fitting.count().max(1));
            let own = Vec::from_iter(group.iter().map(|&it| std::mem::take(&mut sentences[it])));
            self.encode(networks, &own);
            self.fill_tags(networks, &own);
            let mut first = 0;
            for (place, (sentence, &index)) in own.into_iter().zip(group).enumerate() {
                let tags = &self.tags[first..][..sentence.len()];
                first += tags.len();
                for (encoder, network) in self.encoders.iter_mut().zip(networks) {
                    encoder.project(network, place);
                }
                let ranker = LexicalRanker::new(networks, &self.encoders, &self.model.table);
                let judge = Some(Judge::new(networks, &self.encoders, place));
                let beam = networks[0].weights.shape.beam;
                parses[index] = Some(self.search.parse(sentence, tags, beam, ranker, judge));
            }
            for (place, &index) in group.iter().enumerate() {
                if let Some(parse) = &mut parses[index] {
                    self.annotate(parse, place);
                }
            }
        }
        parses.into_iter().flatten().collect()
    }

    fn encode(&mut self, networks: &[Network], group: &[Sentence]) {
        self.tags.clear();
        group.iter().for_each(|sentence| self.read_tags(sentence));
        for (encoder, network) in self.encoders.iter_mut().zip(networks) {
            let mut unread = &self.tags[..];
            let tagged = group.iter().map(|sentence| {
                (
                    sentence,
                    unread.split_off(..sentence.len()).unwrap_or_default(),
                )
            });
            encoder.encode(network, tagged);
        }
    }

    /// Gives each untagged token of the group the tag that scores highest.
    fn fill_tags(&mut self, networks: &[Network], group: &[Sentence]) {
        if self.tags.iter().all(Option::is_some) {
            return;
        }
        // The encoders have a blank row before each sentence.
        let mut best = vec![Tag::default(); self.tags.len() + group.len()];
        for (first, best) in (0..).step_by(TAGGED).zip(best.chunks_mut(TAGGED)) {
            self.tag_rows(networks, first, best);
        }
        let (mut tags, mut best) = (self.tags.iter_mut(), best.into_iter());
        for sentence in group {
            best.next();
            let own = best.by_ref().take(sentence.len());
            own.zip(&mut tags)
                .for_each(|(best, tag)| *tag = tag.or(Some(best)));
        }
    }

    fn tag_rows(&mut self, networks: &[Network], first: usize, tags: &mut [Tag]) {
        let known = self.model.tagset.len();
        let row = known.next_multiple_of(LANES);
        self.tag_scores.clear();
        self.tag_scores.resize(tags.len() * row, 0);
        vectorised(
            #[inline(always)]
            || {
                for (encoder, network) in self.encoders.iter_mut().zip(networks) {
                    let sums = self.tag_scores.chunks_exact_mut(row);
                    let scores = encoder.tag_scores(network, first..first + tags.len());
                    for (sums, scores) in sums.zip(scores) {
                        let pieces = sums.as_chunks_mut::<LANES>().0.iter_mut();
                        for (sums, scores) in pieces.zip(scores.as_chunks::<LANES>().0) {
                            *sums = std::array::from_fn(|at| sums[at] + i32::from(scores[at]));
                        }
                    }
                }
                for (tag, scores) in tags.iter_mut().zip(self.tag_scores.chunks_exact(row)) {
                    *tag = first_best(scores, known);
                }
            },
        );
    }
}

/// Without branches, so that it runs in vectors: each score takes its place into its low bits.
#[inline(always)]
fn first_best(scores: &[i32], known: usize) -> Tag {
    let mut best = [i64::MIN; LANES];
    for (piece, scores) in scores.as_chunks::<LANES>().0.iter().enumerate() {
        for lane in 0..LANES {
            let place = piece * LANES + lane;
            let key = i64::from(scores[lane]) << 32 | i64::from(!(place as u32));
            best[lane] = best[lane].max(if place < known { key } else { i64::MIN });
        }
    }
    Tag(!(best.into_iter().fold(i64::MIN, i64::max) as u32))
}

impl std::fmt::Debug for Worker {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Worker").finish_non_exhaustive()
    }
}
