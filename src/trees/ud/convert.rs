//! The conversion of one tree, step by step.

use std::borrow::Cow;

use super::fixed::join_fixed_expressions;
use super::labels::Tag;
use super::morphology::{describe, refine};
use super::outline::outline;
use super::phrases::convert_phrases;
use super::punctuation::attach_punctuation;
use super::relation::Relation;
use super::words::Words;
use crate::{Sentence, Tree};

/// What Universal Dependencies says of one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UniversalWord<'a> {
    /// The input's lemma if it gave one.
    pub lemma: Cow<'a, str>,
    /// The universal part of speech, such as `NOUN`.
    pub upos: &'static str,
    /// As in `Number=Sing|PronType=Dem`. It is empty if there are none.
    pub features: Cow<'static, str>,
    /// The position of the head, counted from 0. The root has none.
    pub head: Option<usize>,
    /// The relation to the head, such as `nsubj:pass`.
    pub relation: &'static str,
}

/// One dependency tree, whatever the phrase tree is like. `sentence` has the tree's words.
pub(crate) fn convert<'a>(tree: &Tree, sentence: &'a Sentence) -> Vec<UniversalWord<'a>> {
    if sentence.is_empty() {
        return Vec::new();
    }
    let mut words = Words::of(sentence);
    join_fixed_expressions(&mut words);
    let branches = outline(tree, &words);
    let root = convert_phrases(&branches, &mut words).unwrap_or(0);
    // The walk misses phrases that have been moved into each other.
    for at in (0..words.len()).filter(|&at| at != root) {
        if words[at].head.is_none() && words[at].tag != Tag::Punctuation {
            words.attach(at, Relation::Dep, root);
        }
    }
    attach_punctuation(&mut words, root);
    let dependents = refine(&mut words);
    let described = Vec::from_iter((0..words.len()).map(|at| describe(&words, &dependents, at)));
    let words = words.into_vec().into_iter().zip(described).enumerate();
    let words = words.map(|(at, (word, (upos, features)))| UniversalWord {
        lemma: sentence.given_lemma(at).map_or(word.lemma, Cow::Borrowed),
        upos,
        features,
        head: word.head,
        relation: word.relation.name(),
    });
    words.collect()
}
