//! One gold sentence against one test sentence.

use std::cmp::{Ordering, Reverse};
use std::slice;

use super::bracketing::{Bracket, Bracketing, Word};
use super::{Score, Scorer};
use crate::Tree;
use crate::text::excerpt;

/// EVALB's status of a sentence.
#[derive(Debug)]
pub(crate) enum Status {
    Valid,
    /// With the cause.
    Error(String),
    Skip,
}

/// The result for one sentence.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "for the reports"))]
pub(crate) struct Comparison<'a> {
    pub(crate) status: Status,
    pub(crate) length: usize,
    pub(crate) score: Score,
    /// The labels of the gold brackets, of the test brackets and of those in both.
    pub(super) labels: [Vec<&'a str>; 3],
}

impl Scorer {
    /// Scores (gold, test) pairs. Function tags and empty elements may still be on either.
    pub fn score<'a>(&self, pairs: impl IntoIterator<Item = (&'a Tree, &'a Tree)>) -> Score {
        let mut total = Score::default();
        for (gold, test) in pairs {
            total += compare(self, slice::from_ref(gold), slice::from_ref(test)).score;
        }
        total
    }
}

pub(super) fn compare<'a>(
    scorer: &'a Scorer,
    gold: &'a [Tree],
    test: &'a [Tree],
) -> Comparison<'a> {
    let (mut gold, mut test) = (Bracketing::new(scorer, gold), Bracketing::new(scorer, test));
    if scorer.gold_punctuation {
        test.delete_as(&gold);
    }
    if test.kept_words().next().is_none() {
        return failure(scorer, &gold, Status::Skip);
    }
    if gold.kept_words().count() != test.kept_words().count() {
        gold.restore_quotes(&mut test, scorer);
    }
    if let Some(cause) = first_difference(scorer, &gold, &test) {
        return failure(scorer, &gold, Status::Error(cause));
    }
    let (gold_brackets, test_brackets) = (gold.brackets(scorer), test.brackets(scorer));
    let matched = matches(scorer, &gold_brackets, &test_brackets);
    let words = gold.kept_words().count();
    let crossing = crossings(&gold_brackets, &test_brackets, words);
    let same_tag = |(gold, test): &(&Word, &Word)| scorer.equal_labels.same(gold.tag, test.tag);
    let pairs = gold.kept_words().zip(test.kept_words());
    let score = Score {
        sentences: 1,
        scored: 1,
        matched_brackets: matched.len(),
        gold_brackets: gold_brackets.len(),
        test_brackets: test_brackets.len(),
        crossing_brackets: crossing,
        words,
        correct_tags: pairs.filter(same_tag).count(),
        exact: usize::from(2 * matched.len() == gold_brackets.len() + test_brackets.len()),
        without_crossing: usize::from(crossing == 0),
        with_two_crossings_at_most: usize::from(crossing <= 2),
        ..Score::default()
    };
    Comparison {
        status: Status::Valid,
        length: gold.length(scorer),
        score,
        labels: [gold_brackets, test_brackets, matched].map(|all| labels(scorer, &all)),
    }
}

pub(super) fn failure<'a>(
    scorer: &'a Scorer,
    gold: &Bracketing<'a>,
    status: Status,
) -> Comparison<'a> {
    let mut missed = gold.brackets(scorer);
    missed.retain(|_| scorer.count_failures);
    let score = Score {
        sentences: 1,
        errors: usize::from(matches!(status, Status::Error(_))),
        skipped: usize::from(matches!(status, Status::Skip)),
        scored: usize::from(!missed.is_empty()),
        gold_brackets: missed.len(),
        ..Score::default()
    };
    Comparison {
        status,
        length: gold.length(scorer),
        score,
        labels: [labels(scorer, &missed), Vec::new(), Vec::new()],
    }
}

fn labels<'a>(scorer: &'a Scorer, brackets: &[Bracket<'a>]) -> Vec<&'a str> {
    let name = |bracket: &Bracket<'a>| scorer.equal_labels.representative(bracket.label);
    brackets.iter().map(name).collect()
}

/// EVALB's own words for how the sentences differ, and the first place where they do.
fn first_difference(scorer: &Scorer, gold: &Bracketing, test: &Bracketing) -> Option<String> {
    let pairs = gold.kept_words().zip(test.kept_words());
    let alike = pairs.take_while(|(a, b)| scorer.equal_words.same(a.spelling, b.spelling));
    let alike = alike.count();
    let lengths = [gold, test].map(|side| side.kept_words().count());
    if lengths == [alike; 2] {
        return None;
    }
    let [in_gold, in_test] = [gold, test].map(|side| {
        let word = side.kept_words().nth(alike);
        word.map_or("the end".to_owned(), |word| excerpt(word.spelling))
    });
    let place = alike + 1;
    Some(match lengths {
        [gold, test] if gold == test => {
            format!("Words unmatch ({in_gold}|{in_test}) at scored word {place}")
        }
        [gold, test] => format!(
            "Length unmatch ({gold}|{test}); they part at scored word {place} ({in_gold}|{in_test})"
        ),
    })
}

/// The gold brackets that a test bracket matches. Each is used once.
fn matches<'a>(scorer: &Scorer, gold: &[Bracket<'a>], test: &[Bracket]) -> Vec<Bracket<'a>> {
    let span = |bracket: &Bracket| (bracket.start, Reverse(bracket.end));
    let mut used = vec![false; test.len()];
    let mut first = 0;
    let mut is_matched = |gold: &Bracket| {
        let order = |index: usize| test.get(index).map(|test| span(test).cmp(&span(gold)));
        while order(first) == Some(Ordering::Less) {
            first += 1;
        }
        let same_label = |label| !scorer.labelled || scorer.equal_labels.same(gold.label, label);
        let mut same_span = (first..).take_while(|&index| order(index) == Some(Ordering::Equal));
        let found = same_span.find(|&index| !used[index] && same_label(test[index].label));
        found.map(|index| used[index] = true).is_some()
    };
    gold.iter()
        .copied()
        .filter(|gold| is_matched(gold))
        .collect()
}

/// A test bracket crosses if the innermost gold bracket around one of its edges stops inside it.
fn crossings(gold: &[Bracket], test: &[Bracket], words: usize) -> usize {
    let mut gold = gold.iter().peekable();
    let mut open: Vec<&Bracket> = Vec::new();
    let mut around = Vec::with_capacity(words + 1);
    for edge in 0..=words {
        open.extend(std::iter::from_fn(|| gold.next_if(|it| it.start < edge)));
        while open.pop_if(|it| it.end <= edge).is_some() {}
        around.push(open.last().copied());
    }
    let crosses = |test: &&Bracket| {
        around[test.start].is_some_and(|gold| gold.end < test.end)
            || around[test.end].is_some_and(|gold| gold.start > test.start)
    };
    test.iter().filter(crosses).count()
}
