//! One thread's parser: tags a sentence, and hands it to the search with the model's ranker.

use std::sync::Arc;

use super::search::Search;
use super::{Parse, ParseOptions};
use crate::Sentence;
use crate::extract::Tag;
use crate::model::{Model, Rankers};
use crate::rank::CountRanker;

/// A parser for one thread. It owns all its buffers and caches, so keep it for many sentences.
pub struct Worker {
    model: Arc<Model>,
    search: Search,
    /// For each token of the sentences in hand.
    tags: Vec<Option<Tag>>,
}

impl Worker {
    pub(super) fn new(model: Arc<Model>, options: ParseOptions) -> Self {
        Self {
            search: Search::new(model.clone(), options),
            model,
            tags: Vec::new(),
        }
    }

    /// Parses the sentences, and answers in their order. A hundred or more at a time is fastest.
    pub fn parse_batch(&mut self, sentences: Vec<Sentence>) -> Vec<Parse> {
        let Self {
            model,
            search,
            tags,
        } = self;
        let read_tags = |sentence: &Sentence, tags: &mut Vec<Option<Tag>>| {
            tags.extend(sentence.tokens().map(|token| model.tagset.find(token.tag?)));
        };
        match &model.rankers {
            Rankers::Counts(counts, tagger) => {
                let smoothing = search.options.smoothing;
                let parse = |sentence: Sentence| {
                    tags.clear();
                    read_tags(&sentence, tags);
                    tagger.tag(&sentence, tags);
                    let ranker = |ranking| CountRanker {
                        counts,
                        ranking,
                        smoothing,
                    };
                    search.parse(sentence, tags, 1, ranker)
                };
                sentences.into_iter().map(parse).collect()
            }
        }
    }
}

impl std::fmt::Debug for Worker {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Worker").finish_non_exhaustive()
    }
}
