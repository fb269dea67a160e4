//! The treebank as numbers: each sentence's words, tags and decisions.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::heads::{GapLabels, gap_labels};
use super::spans::brackets;
use crate::Tree;
use crate::elementary::{NodeId, Symbols};
use crate::parser::lr::{Action, ActionId};
use crate::parser::rank::Spelling;
use crate::parser::rank::lexical::features::{
    Context, ContextRows, Span, WORD_ROWS, vocabulary_key, word_rows,
};
use crate::parser::train::corpus::Corpus;

pub(super) struct Word {
    pub(super) rows: [u32; WORD_ROWS],
    pub(super) count: u32,
}

/// A decision with more than one legal action.
pub(super) struct Choice {
    pub(super) context: Context,
    pub(super) candidates: Range<u32>,
    pub(super) right: u32,
}

#[derive(Default)]
pub(crate) struct Example {
    /// Each token's place in `Examples::words`, and its tag.
    pub(super) tokens: Vec<(u32, u32)>,
    pub(super) gaps: Vec<GapLabels>,
    pub(super) brackets: Vec<(usize, usize)>,
    pub(super) choices: Vec<Choice>,
    pub(super) candidates: Vec<(Span, ActionId)>,
}

pub(crate) struct Examples {
    pub(super) sentences: Vec<Example>,
    pub(super) words: Vec<Word>,
    pub(super) vocabulary: Vec<u32>,
    pub(crate) buckets: usize,
    pub(super) tags: usize,
    pub(super) rows: ContextRows,
    /// For each action, the row that it shares with others of its kind.
    pub(super) classes: Vec<u32>,
}

/// Rarer words are known by their spelling alone, which keeps a model's size in bounds.
const MAX_VOCABULARY: usize = 30_000;
const MAX_BUCKETS: usize = 16_384;

impl Examples {
    /// `trees` are those that the corpus was made from.
    pub(in crate::parser::train) fn new(corpus: &mut Corpus, trees: &[Tree]) -> Self {
        let mut labels = Symbols::default();
        let mut sentences: Vec<_> = (trees.iter())
            .map(|tree| Example {
                gaps: gap_labels(tree, &mut labels),
                brackets: brackets(tree),
                ..Example::default()
            })
            .collect();
        let growing = ContextRows::new(&corpus.machine.table.units, u32::MAX as usize);
        corpus.replay(|it| {
            if it.moves.len() > 1 {
                let Example {
                    choices,
                    candidates,
                    ..
                } = &mut sentences[it.sentence];
                let start = candidates.len() as u32;
                candidates.extend(
                    it.moves
                        .iter()
                        .map(|one| (growing.span(it.machine, it.at, one), one.action)),
                );
                choices.push(Choice {
                    context: growing.context(it.machine, it.at, it.ahead.first().copied()),
                    candidates: start..candidates.len() as u32,
                    right: it.taken as u32,
                });
            }
        });
        let table = &corpus.machine.table;
        let mut examples = Self {
            sentences,
            words: Vec::new(),
            vocabulary: Vec::new(),
            buckets: 0,
            tags: corpus.tagset.len(),
            rows: ContextRows::new(&table.units, table.len()),
            classes: action_classes(corpus),
        };
        examples.read_words(corpus);
        examples
    }

    fn read_words(&mut self, corpus: &Corpus) {
        let mut spelling = Spelling::default();
        let mut counts: FxHashMap<u32, u32> = FxHashMap::default();
        // A sentence that is repeated, to give it weight, makes its words no more common.
        let mut seen = FxHashSet::default();
        for sentence in &corpus.sentences {
            if seen.insert(
                sentence
                    .tokens()
                    .map(|token| token.word)
                    .collect::<Vec<_>>(),
            ) {
                for token in sentence.tokens() {
                    spelling.set(token.word);
                    *counts.entry(vocabulary_key(&spelling)).or_default() += 1;
                }
            }
        }
        self.buckets = counts.len().next_power_of_two().clamp(64, MAX_BUCKETS);
        self.vocabulary = counts
            .keys()
            .copied()
            .filter(|key| counts[key] > 1)
            .collect();
        self.vocabulary
            .sort_unstable_by_key(|key| (std::cmp::Reverse(counts[key]), *key));
        self.vocabulary.truncate(MAX_VOCABULARY);
        self.vocabulary.sort_unstable();
        let mut places = FxHashMap::default();
        for (sentence, example) in corpus.sentences.iter().zip(&mut self.sentences) {
            for token in sentence.tokens() {
                let place = *places.entry(token.word).or_insert_with(|| {
                    spelling.set(token.word);
                    self.words.push(Word {
                        rows: word_rows(&spelling, &self.vocabulary, self.buckets),
                        count: counts[&vocabulary_key(&spelling)],
                    });
                    self.words.len() as u32 - 1
                });
                let tag = token.tag.and_then(|name| corpus.tagset.find(name));
                example.tokens.push((place, tag.unwrap_or_default().0));
            }
        }
    }

    pub(super) fn action_rows(&self) -> usize {
        self.classes
            .iter()
            .max()
            .map_or(0, |&last| last as usize + 1)
    }

    pub(crate) fn lengths(&self) -> Vec<usize> {
        self.sentences.iter().map(|it| it.tokens.len()).collect()
    }
}

/// Most trees are rare, so each borrows from those with its kind, label, side and flattening.
fn action_classes(corpus: &Corpus) -> Vec<u32> {
    let (extracted, actions) = (&corpus.grammar, &corpus.machine.table.units.actions);
    let mut rows = FxHashMap::default();
    let class = |index| {
        let action = actions.get(ActionId::new(index));
        let key = match action {
            Action::Shift => None,
            Action::Pack(label, _) => Some((label, false, "")),
            Action::Substitute(id) | Action::Accept(id) | Action::Adjoin(id) => {
                let tree = extracted.grammar.tree(id);
                Some((
                    tree.root().label,
                    tree.foot() == Some(NodeId(1)),
                    extracted.flattening(id),
                ))
            }
        };
        let next = (actions.len() + rows.len()) as u32;
        *rows
            .entry((std::mem::discriminant(&action), key))
            .or_insert(next)
    };
    (0..actions.len()).map(class).collect()
}
