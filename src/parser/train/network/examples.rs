//! The trees as numbers: each sentence's words, tags and brackets, in a few bytes a token.
//!
//! The oracle's decisions would take a hundred times as much, so each pass works them out anew.

use rustc_hash::FxHashMap;

use crate::Tree;
use crate::elementary::{NodeId, Symbols};
use crate::parser::extract::{Sources, Tagset};
use crate::parser::lr::{Action, ActionId, Table};
use crate::parser::rank::Spelling;
use crate::parser::rank::lexical::features::LONGEST_SPAN;
use crate::parser::rank::lexical::features::{
    ContextRows, SHAPE_PLACE, WORD_ROWS, vocabulary_key, word_rows,
};
use crate::parser::train::corpus::Corpus;
use crate::parser::train::states::Lesson;
use crate::parser::train::vocabulary::Vocabulary;
use crate::trees::split_label;

/// Shorter words stay as they are in a title.
const SHORTEST_IN_TITLE_CASE: usize = 4;

pub(super) struct Word {
    pub(super) rows: [u32; WORD_ROWS],
    /// The row of its shape in lower, upper and title case. No other row depends on its case.
    pub(super) recased_shapes: [u32; 3],
    pub(super) count: u32,
}

/// At a gap: how many brackets close and how many open, the largest that closes, the largest that
/// opens, the smallest that spans it, and the function tags of the largest that opens with any.
pub(super) type GapLabels = [u8; 6];
pub(super) const CLASSES: [usize; 6] = [8, 8, 16, 16, 16, FUNCTION_CLASSES];
pub(super) const GAP_CLASSES: usize = 64 + FUNCTION_CLASSES;
const FUNCTION_CLASSES: usize = 32;

pub(super) struct Example<'a> {
    pub(super) lesson: &'a Lesson,
    /// Each token's place in `Examples::words`, and its tag.
    pub(super) tokens: Box<[(u32, u32)]>,
    pub(super) gaps: Box<[GapLabels]>,
    pub(super) brackets: Box<[(u32, u32)]>,
}

pub(crate) struct Examples<'a> {
    pub(super) sentences: Vec<Example<'a>>,
    pub(super) words: Vec<Word>,
    pub(in crate::parser::train) vocabulary: Vocabulary,
    pub(super) tags: usize,
    pub(super) table: &'a Table,
    pub(super) rows: ContextRows,
    /// For each action, the row that it shares with others of its kind.
    pub(super) classes: Vec<u32>,
}

impl<'a> Examples<'a> {
    /// `sources` are those that the corpus was made from.
    pub(in crate::parser::train) fn new(
        corpus: &'a Corpus,
        sources: Sources,
        vocabulary: Vocabulary,
    ) -> Self {
        let (mut labels, mut words, mut places) =
            (Symbols::default(), Vec::new(), FxHashMap::default());
        let mut place = |word| {
            *places.entry(word).or_insert_with(|| {
                words.push(Word::new(word, &vocabulary));
                words.len() as u32 - 1
            })
        };
        let functions = commonest_functions(sources.gold);
        let sentences = (sources.trees().zip(&corpus.lessons))
            .map(|(tree, lesson)| Example {
                lesson,
                tokens: tree
                    .root()
                    .words()
                    .map(&mut place)
                    .zip(tags(tree, &corpus.tagset))
                    .collect(),
                gaps: gap_labels(tree, &mut labels, &functions).into(),
                brackets: brackets(tree).into(),
            })
            .collect();
        Self {
            sentences,
            words,
            vocabulary,
            tags: corpus.tagset.len(),
            table: &corpus.table,
            rows: ContextRows::new(&corpus.table.units, corpus.table.len()),
            classes: action_classes(corpus),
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

impl Word {
    fn new(word: &str, vocabulary: &Vocabulary) -> Self {
        let mut spelling = Spelling::default();
        let mut rows_of = |word: &str| {
            spelling.set(word);
            word_rows(&spelling, &vocabulary.keys, vocabulary.buckets)
        };
        let mut letters = word.chars();
        let title = match letters.next() {
            Some(first) if word.len() >= SHORTEST_IN_TITLE_CASE => {
                first.to_uppercase().chain(letters).collect()
            }
            _ => word.to_owned(),
        };
        let recased = [word.to_lowercase(), word.to_uppercase(), title];
        Self {
            recased_shapes: recased.map(|it| rows_of(&it)[SHAPE_PLACE]),
            rows: rows_of(word),
            count: vocabulary
                .counts
                .get(&vocabulary_key(&spelling))
                .copied()
                .unwrap_or(1),
        }
    }
}

fn tags(tree: &Tree, tagset: &Tagset) -> impl Iterator<Item = u32> {
    let tags = tree.nodes().filter(|node| node.is_tag());
    tags.map(|node| tagset.find(node.label()).unwrap_or_default().0)
}

/// A phrase's function tags, without its indices.
fn functions(label: &str) -> &str {
    let added = &label[split_label(label).0.len()..];
    added.trim_end_matches(|it: char| it.is_ascii_digit() || "-=".contains(it))
}

/// The class of each of the commonest sets of function tags. 0 is for none.
fn commonest_functions(trees: &[Tree]) -> FxHashMap<&str, u8> {
    let mut counts: FxHashMap<_, u32> = FxHashMap::default();
    for (phrase, _) in trees.iter().flat_map(Tree::phrases) {
        *counts.entry(functions(phrase.label())).or_default() += 1;
    }
    let mut sets: Vec<_> = counts.keys().copied().filter(|it| !it.is_empty()).collect();
    sets.sort_unstable_by_key(|it| (std::cmp::Reverse(counts[it]), *it));
    sets.into_iter().zip(1..FUNCTION_CLASSES as u8).collect()
}

fn gap_labels(tree: &Tree, labels: &mut Symbols, classes: &FxHashMap<&str, u8>) -> Vec<GapLabels> {
    let mut gaps = vec![GapLabels::default()];
    let mut open: Vec<(usize, u8)> = Vec::new();
    for node in tree.nodes().skip(1).filter(|node| !node.is_leaf()) {
        if !node.is_tag() {
            // The first labels that a treebank shows are, by and large, its commonest.
            let label = (labels.intern(split_label(node.label()).0).0 + 1).min(15) as u8;
            let last = gaps.len() - 1;
            let [_, opens, _, largest, _, function] = &mut gaps[last];
            if *function == 0 {
                *function = classes.get(functions(node.label())).copied().unwrap_or(0);
            }
            *largest = if *opens == 0 { label } else { *largest };
            *opens = (*opens + 1).min(7);
            open.push((node.end(), label));
            continue;
        }
        let (mut closes, mut largest) = (0, 0);
        while let Some((_, label)) = open.pop_if(|it| it.0 == node.end()) {
            (closes, largest) = ((closes + 1).min(7), label);
        }
        gaps.push([closes, 0, largest, 0, open.last().map_or(0, |it| it.1), 0]);
    }
    gaps
}

/// The gaps at the edges of each bracket that is judged, in order and without repeats.
fn brackets(tree: &Tree) -> Vec<(u32, u32)> {
    let judged = tree.phrases().filter(|it| it.1.len() <= LONGEST_SPAN);
    let mut spans: Vec<_> = judged
        .map(|(_, words)| (words.start as u32, words.end as u32))
        .collect();
    spans.sort_unstable();
    spans.dedup();
    spans
}

/// Most trees are rare, so each borrows from those with its kind, label, side and flattening.
fn action_classes(corpus: &Corpus) -> Vec<u32> {
    let (extracted, actions) = (&corpus.grammar, &corpus.table.units.actions);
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
