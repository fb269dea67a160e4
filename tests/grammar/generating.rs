//! Listing and sampling the sentences of a grammar.

use std::collections::{BTreeMap, BTreeSet};

use adjoin::{GenerateOptions, Grammar};

use crate::common::adjoin_grammar;
use crate::exactness::strings;
use crate::random::RandomGrammar;
use crate::weighing::{Weighted, lexicalised};

const AGREEMENT: &str = include_str!("../../docs/examples/agreement.tag");

fn up_to(length: usize) -> GenerateOptions {
    let mut options = GenerateOptions::default();
    options.max_length = length;
    options
}

#[test]
fn what_is_listed_is_what_is_parsed_once_each_and_shortest_first() {
    let mut listed = 0;
    let plain = (0..150).map(|seed| RandomGrammar::new(seed).to_string());
    for text in plain.chain((0..15).map(|seed| lexicalised(seed).0)) {
        let grammar: Grammar = text.parse().unwrap();
        let found = Vec::from_iter(
            grammar
                .generate(&up_to(4))
                .unwrap()
                .map(|it| it.unwrap().concat()),
        );
        let short = strings().take_while(|tokens| tokens.len() <= 4);
        let accepted = short.filter(|tokens| grammar.parse(tokens).unwrap().is_accepted());
        let accepted = BTreeSet::from_iter(accepted.map(|tokens| tokens.concat()));
        assert!(
            found.is_sorted_by_key(String::len) && found.len() == accepted.len(),
            "{found:?}\n{text}"
        );
        assert_eq!(BTreeSet::from_iter(found), accepted, "{text}");
        listed += accepted.len();
    }
    assert!(listed > 500, "{listed}");
}

#[test]
fn samples_follow_the_weights() {
    const DRAWN: usize = 1000;
    let mut compared = 0;
    let plain = (0..25).map(|seed| Weighted::new(seed).text());
    for text in plain.chain((0..4).map(|seed| lexicalised(seed).0)) {
        let grammar: Grammar = text.parse().unwrap();
        let weigh = |tokens: Vec<&str>| {
            (
                tokens.concat(),
                grammar.parse(&tokens).unwrap().weight().unwrap().to_f64(),
            )
        };
        let weights = BTreeMap::from_iter(strings().take_while(|it| it.len() <= 3).map(weigh));
        let total: f64 = weights.values().sum();
        let Ok(sample) = grammar.sample(1, &up_to(3)) else {
            assert!(total == 0.0 || total.is_infinite(), "{text}");
            continue;
        };
        let drawn = Vec::from_iter(sample.take(DRAWN).map(|it| it.unwrap().concat()));
        for (string, weight) in weights {
            let expected = DRAWN as f64 * weight / total;
            let found = drawn.iter().filter(|&it| *it == string).count() as f64;
            let slack = if weight > 0.0 {
                2.0 + 4.0 * expected.sqrt()
            } else {
                0.0
            };
            assert!(
                (found - expected).abs() <= slack,
                "{string}: {found}, not {expected}\n{text}"
            );
            compared += usize::from((50.0..950.0).contains(&expected));
        }
    }
    assert!(compared > 20, "{compared}");
}

#[test]
fn the_command_respects_features_words_and_the_seed() {
    let run = |args: &str| adjoin_grammar(&format!("generate {args}"), "g.tag", AGREEMENT, "");
    assert_eq!(run("--max-length 1000000").done(), "Rex barks\ndogs bark\n");
    assert_eq!(run("--no-features").done().lines().count(), 4);
    assert_eq!(run("--words=Rex\tbark\tbarks").done(), "Rex barks\n");
    assert_eq!(run("-n 1").done(), "Rex barks\n");
    assert_eq!(
        run("--sample 30 --seed 1").done(),
        run("--sample 30 --seed 1").done()
    );
    assert_ne!(
        run("--sample 30 --seed 1").done(),
        run("--sample 30 --seed 2").done()
    );
    run("--words=cat").said(1, &["unknown word `cat`"]);
    run("--max-length 1").said(0, &["no sentence of up to 1 word"]);
    run("--max-length 1 --sample 1").said(1, &["no sentences of up to 1 word"]);
}

#[test]
fn ambiguity_does_not_multiply_the_work() {
    let grammar: Grammar = "a: (S a)  two: (S S! S!)  up: (S S!)".parse().unwrap();
    assert_eq!(
        grammar
            .generate(&up_to(30))
            .unwrap()
            .map(Result::unwrap)
            .count(),
        30
    );
}

#[test]
fn a_huge_or_endless_language_streams_and_then_meets_the_limit() {
    let words = String::from_iter((0..100).map(|it| format!("w{it}: (W w{it})\n")));
    for grammar in [
        words + "s: (S W! W! W! W! W! W! W! W!)",
        "a: (S a)  more: (S a S!)".to_owned(),
    ] {
        let outcome = adjoin_grammar(
            "generate --max-length 1000000000 --max-chart 20000",
            "g.tag",
            &grammar,
            "",
        );
        assert!(
            outcome
                .said(1, &["limit of 20000", "--max-length"])
                .lines()
                .count()
                > 20
        );
    }
}
