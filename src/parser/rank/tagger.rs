//! The tagger of a counts model: the commonest tag in the most telling context that was seen.

use serde::{Deserialize, Serialize};

use super::spelling::{Spelling, hash};
use crate::Sentence;
use crate::parser::extract::Tag;

/// Contexts from this one on know only the spelling, and are learnt from rare words.
#[cfg(feature = "train")]
const FIRST_GUESS: usize = 3;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SimpleTagger {
    /// Sorted. A context is left out where the next one gives the same tag.
    contexts: Vec<(u64, Tag)>,
}

/// From the most telling to the least.
fn contexts(spelling: &Spelling, before: Option<Tag>) -> [u64; 8] {
    let shape = hash(0, &spelling.shape);
    let cased = hash(shape, &spelling.folded);
    let after_tag = hash(
        cased ^ before.map_or(0, |tag| u64::from(tag.0) + 1),
        "after",
    );
    let ending = |length: usize| hash(shape + length as u64, spelling.suffix(length));
    let word = hash(1, &spelling.folded);
    [
        after_tag,
        cased,
        word,
        ending(3),
        ending(2),
        ending(1),
        shape,
        0,
    ]
}

impl SimpleTagger {
    /// Fills in the tags that are missing.
    pub(crate) fn tag(&self, sentence: &Sentence, tags: &mut [Option<Tag>]) {
        let mut spelling = Spelling::default();
        let mut before = None;
        for (token, tag) in sentence.tokens().zip(tags) {
            if tag.is_none() {
                spelling.set(&token.as_read());
                *tag = contexts(&spelling, before).into_iter().find_map(|context| {
                    let found = self
                        .contexts
                        .binary_search_by_key(&context, |entry| entry.0);
                    found.ok().map(|index| self.contexts[index].1)
                });
            }
            before = *tag;
        }
    }

    pub(crate) fn is_valid(&self, tags: usize) -> bool {
        self.contexts.iter().all(|(_, tag)| tag.index() < tags)
    }

    #[cfg(feature = "train")]
    pub(crate) fn train(sentences: &[Sentence], tagset: &crate::parser::extract::Tagset) -> Self {
        use rustc_hash::FxHashMap;
        const RARE: u32 = 3;

        // For each context, the next one and the count of each tag.
        type TagCounts = Vec<(u32, Tag)>;
        let mut seen: FxHashMap<u64, (Option<u64>, TagCounts)> = FxHashMap::default();
        let mut spelling = Spelling::default();
        for sentence in sentences {
            let mut before = None;
            for token in sentence.tokens() {
                let tag = token
                    .tag
                    .and_then(|name| tagset.find(name))
                    .unwrap_or_default();
                spelling.set(token.word);
                let contexts = contexts(&spelling, before.replace(tag));
                for (level, &context) in contexts.iter().enumerate() {
                    let next = contexts
                        .get(level + 1)
                        .copied()
                        .filter(|_| level + 1 != FIRST_GUESS);
                    let (_, counts) = seen.entry(context).or_insert((next, Vec::new()));
                    match counts.iter_mut().find(|count| count.1 == tag) {
                        Some(count) => count.0 += 1,
                        None => counts.push((1, tag)),
                    }
                    let total: u32 = counts.iter().map(|count| count.0).sum();
                    if level + 1 == FIRST_GUESS && total > RARE {
                        break;
                    }
                }
            }
        }
        let best = |context: &u64| Some(seen.get(context)?.1.iter().max()?.1);
        let mut contexts: Vec<_> = seen
            .iter()
            .filter_map(|(context, (next, _))| {
                let tag = best(context)?;
                (next.as_ref().and_then(best) != Some(tag)).then_some((*context, tag))
            })
            .collect();
        contexts.sort_unstable();
        Self { contexts }
    }
}
