//! One thread's parser: tags the sentences, and hands each to the search with the model's ranker.

use std::cmp::Reverse;
use std::sync::Arc;

use super::search::Search;
use super::{Parse, ParseOptions};
use crate::Sentence;
use crate::extract::Tag;
use crate::model::{Model, Rankers};
use crate::rank::lexical::{Encoder, LexicalRanker, Network};
use crate::rank::{CountRanker, Counts, SimpleTagger};

/// The encoder takes sentences in groups this large, whose states stay in the CPU's cache.
const GROUP: usize = 24;
const GROUP_TOKENS: usize = 4_096;

/// A parser for one thread. It owns all its buffers and caches, so keep it for many sentences.
pub struct Worker {
    model: Arc<Model>,
    search: Search,
    encoder: Encoder,
    /// For each token of the sentences in hand.
    tags: Vec<Option<Tag>>,
}

impl Worker {
    pub(super) fn new(model: Arc<Model>, options: ParseOptions) -> Self {
        Self {
            search: Search::new(model.clone(), options),
            model,
            encoder: Encoder::default(),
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
            Rankers::Lexical(network) => self.parse_by_network(sentences, network),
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
        let smoothing = self.search.options.smoothing;
        let ranker = |ranking| CountRanker {
            counts,
            ranking,
            smoothing,
        };
        self.search.parse(sentence, &self.tags, 1, ranker)
    }

    fn parse_by_network(&mut self, mut sentences: Vec<Sentence>, network: &Network) -> Vec<Parse> {
        let mut order: Vec<_> = (0..sentences.len()).collect();
        order.sort_by_key(|&index| Reverse(sentences[index].len()));
        let mut parses: Vec<_> = sentences.iter().map(|_| None).collect();
        let mut rest = &order[..];
        while let Some(&longest) = rest.first() {
            let size = (GROUP_TOKENS / (sentences[longest].len() + 1)).clamp(1, GROUP);
            let group;
            (group, rest) = rest.split_at(size.min(rest.len()));
            self.tags.clear();
            group
                .iter()
                .for_each(|&index| self.read_tags(&sentences[index]));
            let Self {
                model,
                search,
                encoder,
                tags,
            } = self;
            let mut unread = &tags[..];
            let tagged = group.iter().map(|&index| {
                let own = unread.split_off(..sentences[index].len());
                (&sentences[index], own.unwrap_or_default())
            });
            encoder.encode(network, tagged);
            let mut unread = &mut tags[..];
            for (place, &index) in group.iter().enumerate() {
                let sentence = std::mem::take(&mut sentences[index]);
                let tags = unread.split_off_mut(..sentence.len()).unwrap_or_default();
                encoder.tag(network, place, tags, model.tagset.len());
                let ranker =
                    LexicalRanker::new(network, &model.table, encoder.roles(network, place));
                parses[index] =
                    Some(search.parse(sentence, tags, network.weights.shape.beam, |_| ranker));
            }
        }
        parses.into_iter().flatten().collect()
    }
}

impl std::fmt::Debug for Worker {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Worker").finish_non_exhaustive()
    }
}
