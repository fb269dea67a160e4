//! The example of Alonso, Nederhof and de la Clergerie (2000), under every strategy.

use std::collections::BTreeSet;

use adjoin::{Automaton, ErrorKind, Grammar, IndexedGrammar, Rejection, Strategy, Trace};

use crate::{ABCD, lia, strings, words};

fn compile(grammar: &str, strategy: Strategy) -> Automaton {
    let grammar: IndexedGrammar = grammar.parse().unwrap();
    grammar.compile(&lia(strategy)).unwrap()
}

fn example(strategy: &str) -> Automaton {
    compile(ABCD, strategy.parse().unwrap())
}

fn count(automaton: &Automaton, tokens: &[&str]) -> String {
    let found = automaton.recognise(tokens, &Default::default());
    found.unwrap().count.to_string()
}

fn trace(automaton: &Automaton, sentence: &str, trace: Trace) -> String {
    automaton
        .trace(&words(sentence), trace, &Default::default())
        .unwrap()
}

#[test]
fn the_transitions_are_those_of_table_vi() {
    let text = example("u/earley/earley").to_string();
    assert_eq!(text.lines().skip(1).count(), 37);
    for transition in [
        "0a: I[..] -> I[] S↓[..]",
        "0b: I[] S↑[..] -> J[..]",
        "1b: ∇1.0[..] -> ∇1.0[..] A↓[]",
        "1c: ∇1.0[..] A↑[] -> ∇1.1[..]",
        "1d: ∇1.1[..] -> ∇1.1[] S↓[.. p]",
        "1e: ∇1.1[] S↑[.. p] -> ∇1.2[..]",
        "3d: ∇3.1[.. p] -> ∇3.1[] Q↓[..]",
        "3e: ∇3.1[] Q↑[..] -> ∇3.2[.. p]",
        "3h: Q↓[] ∇3.3[..] -> Q↑[..]",
        "5b: ∇5.0[] -> ∇5.1[] on a",
    ] {
        assert!(text.contains(transition), "{transition}\n{text}");
    }
}

#[test]
fn the_configurations_are_those_of_table_vii() {
    let steps = trace(&example("u/earley/earley"), "a b c d", Trace::Steps);
    assert_eq!(steps, include_str!("fixtures/table-vii.txt"));
}

#[test]
fn the_items_are_the_38_of_table_viii() {
    let automaton = example("u/earley/earley");
    let items = trace(&automaton, "a b c d", Trace::Items);
    assert_eq!(items, include_str!("fixtures/table-viii.txt"));
    assert_eq!(items.matches('[').count(), 38);
    assert!(
        trace(&automaton, "a b c d", Trace::AllItems)
            .matches('[')
            .count()
            > 38
    );
}

#[test]
fn oriented_automata_have_the_simpler_items() {
    let left = trace(&example("l/earley/top-down"), "a b c d", Trace::Items);
    assert!(
        left.contains("[∇1.1,1 | ∇3.0,∇3.2,1,2 | p | Q↓,Q↑,2,2]"),
        "{left}"
    );
    let right = trace(&example("r/earley/bottom-up"), "a b c d", Trace::Items);
    assert!(right.contains("[∇3.0,∇3.2,1,2 | p | Q↓,Q↑,2,2]"), "{right}");
}

#[test]
fn the_15_strategies_make_15_automata() {
    let texts = Strategy::all().map(|strategy| compile(ABCD, strategy).to_string());
    assert_eq!(texts.collect::<BTreeSet<_>>().len(), 15);
    for (strategy, transition) in [
        ("u/bottom-up/bottom-up", "1d: ∇1.1[..] -> ∇1.1[] □[.. ◇]"),
        ("u/top-down/top-down", "1e: ∇1.1[] □[.. ◇] -> ∇1.2[..]"),
        ("r/earley/bottom-up", "1d: ∇1.1[] -> ∇1.1[] S↓[]"),
        ("l/earley/top-down", "1e: ∇1.1[] S↑[] -> ∇1.2[]"),
    ] {
        assert!(
            example(strategy).to_string().contains(transition),
            "{strategy}"
        );
    }
    assert_eq!(
        "r/earley/earley".parse::<Strategy>().unwrap_err().kind(),
        ErrorKind::Usage
    );
}

#[test]
fn every_strategy_accepts_the_language_and_reads_back() {
    for strategy in Strategy::all() {
        let automaton: Automaton = compile(ABCD, strategy).to_string().parse().unwrap();
        let mut accepted = strings(&words("a b c d"), 4);
        accepted.extend(
            [
                "a a b b c c d d",
                "a a b c d d",
                "a b b c c d",
                "a a b b c d c d",
            ]
            .map(words),
        );
        accepted.retain(|string| count(&automaton, string) != "0");
        let accepted: Vec<String> = accepted.iter().map(|string| string.concat()).collect();
        assert_eq!(accepted, ["", "abcd", "aabbccdd"], "{strategy}");
        for kind in [Trace::Steps, Trace::Items, Trace::AllItems] {
            assert!(trace(&automaton, "a a b b c c d d", kind).ends_with("\naccept\n"));
        }
        assert!(trace(&automaton, "a b c", Trace::Items).ends_with("\nreject\n"));
    }
}

/// §6. Even the former read the second `b`: \[SCALL\] looks at the list only after it.
#[test]
fn indices_sent_top_down_find_an_error_sooner() {
    let read = |strategy| {
        let found = example(strategy).recognise(&words("a b b c c d"), &Default::default());
        match found.unwrap().rejection {
            Some(Rejection::Stopped { read, .. }) => read,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(read("u/earley/earley"), 3);
    assert_eq!(read("l/top-down/top-down"), 3);
    assert_eq!(read("r/earley/bottom-up"), 6);
}

#[test]
fn a_translated_grammar_keeps_its_counts_through_its_text() {
    let source = r#"one: (S "a b")  "two[]": (S S! (S@NA "->"))  beta: (S S* "<e>")"#;
    let grammar: Grammar = source.parse().unwrap();
    let text = grammar.to_indexed().to_string();
    assert_eq!(text.parse::<IndexedGrammar>().unwrap().to_string(), text);
    let automaton: Automaton = compile(&text, Strategy::default())
        .to_string()
        .parse()
        .unwrap();
    let mut accepted = 0;
    for string in strings(&["a b", "->", "<e>"], 4) {
        let expected = grammar.parse(&string).unwrap().count().unwrap().to_string();
        assert_eq!(count(&automaton, &string), expected, "{string:?}");
        accepted += usize::from(expected != "0");
    }
    assert_eq!(accepted, 15);
}

#[test]
fn a_list_that_can_grow_without_end_gives_an_endless_count() {
    let source = "S[..] -> S[.. p] \n S[..] -> Q[..] \n Q[.. p] -> Q[..] \n Q[] -> a";
    for strategy in Strategy::all() {
        let automaton = compile(source, strategy);
        assert_eq!(count(&automaton, &["a"]), "inf");
        assert_eq!(count(&automaton, &["a", "a"]), "0");
    }
}

#[test]
fn a_chart_or_an_automaton_past_its_limit_is_refused() {
    let mut options = lia(Strategy::default());
    options.max_chart = 20;
    let refusal = example("u/earley/earley")
        .recognise(&words("a b c d"), &options)
        .unwrap_err();
    assert!(refusal.kind() == ErrorKind::Limit && refusal.to_string().contains("--max-chart"));
    options.max_table = 20;
    let refusal = ABCD
        .parse::<IndexedGrammar>()
        .unwrap()
        .compile(&options)
        .unwrap_err();
    assert!(refusal.kind() == ErrorKind::Limit && refusal.to_string().contains("--max-table"));
}
