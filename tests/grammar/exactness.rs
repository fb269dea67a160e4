//! Every engine against the enumerator, on random grammars.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use adjoin::{ChartOptions, Engine, Grammar, Strategy};
use rayon::prelude::*;

use crate::engines;
use crate::enumerator::{self, MAX_LENGTH};
use crate::random::RandomGrammar;

const GRAMMARS: usize = 500;

pub struct Case {
    pub grammar: Grammar,
    /// By the string, with no spaces.
    pub counts: BTreeMap<String, String>,
}

/// The first random grammars that derive a few short strings or more.
pub static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let case = |random: RandomGrammar| Case {
        grammar: random.to_string().parse().unwrap(),
        counts: enumerator::counts(&random),
    };
    let cases = (0..).map(RandomGrammar::new).map(case);
    cases
        .filter(|case| case.counts.len() >= 4)
        .take(GRAMMARS)
        .collect()
});

/// Every string of `a` and `b` up to the enumerator's length.
pub fn strings() -> impl Iterator<Item = Vec<&'static str>> {
    (0..=MAX_LENGTH).flat_map(|length| {
        (0..1usize << length)
            .map(move |bits| (0..length).map(|i| ["a", "b"][bits >> i & 1]).collect())
    })
}

pub fn assert_exact(options: &ChartOptions) {
    assert_exact_on(&CASES, options);
}

fn assert_exact_on(cases: &[Case], options: &ChartOptions) {
    for Case { grammar, counts } in cases {
        for tokens in strings() {
            let count = grammar
                .parse_with(&tokens, options)
                .unwrap()
                .count()
                .unwrap();
            let expected = counts.get(&tokens.concat()).map_or("0", String::as_str);
            assert_eq!(
                count.to_string(),
                expected,
                "{tokens:?}, {options:?}\n{grammar}"
            );
        }
    }
}

#[test]
fn earley_counts_as_the_enumerator_does() {
    assert_exact(&engines::options(Engine::Earley));
}

#[test]
fn left_corner_counts_as_the_enumerator_does() {
    assert_exact(&engines::options(Engine::LeftCorner));
}

#[test]
fn the_plain_left_corner_parser_counts_as_the_enumerator_does() {
    assert_exact(&engines::options(Engine::PlainLeftCorner));
}

#[test]
fn each_filter_leaves_no_more_items_than_the_last() {
    let mut totals = [0; 3];
    for Case { grammar, .. } in &CASES[..100] {
        for tokens in strings() {
            let items =
                [Engine::Earley, Engine::PlainLeftCorner, Engine::LeftCorner].map(|engine| {
                    let forest = grammar.parse_with(&tokens, &engines::options(engine));
                    forest.unwrap().stats().items
                });
            assert!(
                items[0] >= items[1] && items[1] >= items[2],
                "{items:?}, {tokens:?}\n{grammar}"
            );
            (0..3).for_each(|engine| totals[engine] += items[engine]);
        }
    }
    assert!(totals[0] > totals[1] && totals[1] > totals[2], "{totals:?}");
}

#[test]
fn lr_counts_as_the_enumerator_does() {
    assert_exact(&engines::options(Engine::Lr));
}

#[test]
fn each_strategy_counts_as_the_enumerator_does_on_a_sample() {
    for (cases, strategy) in CASES.chunks(12).zip(Strategy::all()) {
        assert_exact_on(cases, &engines::lia(strategy));
    }
}

#[test]
#[ignore = "takes minutes"]
fn every_strategy_counts_as_the_enumerator_does() {
    let all: Vec<ChartOptions> = Strategy::all().map(engines::lia).collect();
    all.par_iter().with_max_len(1).for_each(assert_exact);
}

#[test]
fn the_random_grammars_are_varied() {
    let having = |wanted: fn(&str) -> bool| {
        let has = |case: &&Case| case.counts.values().any(|count| wanted(count));
        CASES.iter().filter(has).count()
    };
    assert!(having(|count| count == "inf") >= 30);
    assert!(having(|count| count != "inf" && count != "1") >= 150);
    for mark in ["@OA", "@SA{", "@OA{", "@NA", "*@", "!", "<e>"] {
        let has = |case: &&Case| case.grammar.to_string().contains(mark);
        assert!(CASES.iter().filter(has).count() >= 10, "{mark}");
    }
}

#[test]
fn every_engine_lists_the_same_distinct_derivations() {
    let engines = engines::all();
    for Case { grammar, counts } in &CASES[..100] {
        let few = counts
            .iter()
            .filter_map(|(string, count)| Some((string, count.parse().ok()?)));
        for (string, count) in few.filter(|&(_, count): &(_, usize)| count <= 30).take(8) {
            let tokens: Vec<String> = string.chars().map(String::from).collect();
            let listed = |options| -> BTreeSet<String> {
                let forest = grammar.parse_with(&tokens, options).unwrap();
                let trees = forest.derivations().map(Result::unwrap).map(|derivation| {
                    let words = derivation.derived_tree().root().words();
                    assert_eq!(
                        words.filter(|&word| word != "<e>").collect::<String>(),
                        *string
                    );
                    derivation.derivation_tree().to_string()
                });
                trees.collect()
            };
            let first = listed(&engines[0]);
            assert_eq!(first.len(), count, "{string}\n{grammar}");
            for options in &engines[1..] {
                assert_eq!(listed(options), first, "{string}, {options:?}\n{grammar}");
            }
        }
    }
}
