//! The example of Nederhof (1998), and the extensions of its §6.

use adjoin::{ErrorKind, Grammar, Trace};

use crate::{NEDERHOF, lr, strings, words};

fn trace(grammar: &str, sentence: &str) -> String {
    let grammar: Grammar = grammar.parse().unwrap();
    grammar
        .trace(&words(sentence), Trace::Steps, &lr())
        .unwrap()
}

fn states(grammar: &str) -> String {
    let table = grammar.parse::<Grammar>().unwrap().lr_table(&lr()).unwrap();
    let mut text = Vec::new();
    table.write_states(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn the_example_has_14_states_and_no_conflict() {
    let size = NEDERHOF
        .parse::<Grammar>()
        .unwrap()
        .lr_table(&lr())
        .unwrap()
        .size();
    assert_eq!(size.states, 14);
    assert_eq!(
        (size.shifts, size.adjunction_gotos, size.foot_gotos),
        (13, 2, 1)
    );
    assert_eq!(
        size.shift_reduce_conflicts + size.reduce_reduce_conflicts,
        0
    );
}

#[test]
fn the_example_accepts_exactly_four_strings() {
    let grammar: Grammar = NEDERHOF.parse().unwrap();
    let mut all = strings(&words("a a' b b' c c' d e"), 5);
    all.retain(|string| grammar.parse_with(string, &lr()).unwrap().is_accepted());
    let accepted: Vec<String> = all.iter().map(|string| string.concat()).collect();
    assert_eq!(accepted, ["abc", "a'b'c'", "adbec", "a'db'ec'"]);
}

#[test]
fn the_steps_are_those_of_section_5() {
    let accepted = "\
stack                            input      step
0                                a d b e c  shift a
0 a 1                            d b e c    shift d
0 a 1 d 5                        b e c      shift b
0 a 1 d 5 b 7                    e c        reduce alpha1@2
0 a 1 d 5 (⊥,[alpha1@2]) 9       e c        shift e
0 a 1 d 5 (⊥,[alpha1@2]) 9 e 10  c          reduce beta
0 a 1 alpha1@2 3                 c          shift c
0 a 1 alpha1@2 3 c 6                        accept
";
    assert_eq!(trace(NEDERHOF, "a d b e c"), accepted);
    let stuck = "\
stack                            input        step
0                                a d b' e c'  shift a
0 a 1                            d b' e c'    shift d
0 a 1 d 5                        b' e c'      shift b'
0 a 1 d 5 b' 8                   e c'         reduce alpha2@2
0 a 1 d 5 (⊥,[alpha2@2]) 9       e c'         shift e
0 a 1 d 5 (⊥,[alpha2@2]) 9 e 10  c'           reject
";
    assert_eq!(trace(NEDERHOF, "a d b' e c'"), stuck);
    assert!(trace(NEDERHOF, "a' d b e c").ends_with("reject\n"));
}

#[test]
fn a_list_of_nodes_grows_along_the_spine() {
    let steps = trace(
        "alpha: (S <e>)  beta: (S@NA a (S b S* c) d)",
        "a a b b c c d d",
    );
    assert!(steps.contains("(⊥,[beta@2 alpha@0])"), "{steps}");
    assert!(steps.contains("reduce alpha@0, {alpha@1}"), "{steps}");
    assert!(steps.ends_with("accept\n"));
}

#[test]
fn hidden_left_recursion_ends() {
    let source = "more: (S E! S! b)  last: (S a)  empty: (E <e>)";
    let grammar: Grammar = source.parse().unwrap();
    let forest = grammar.parse_with(&words("a b b b"), &lr()).unwrap();
    assert_eq!(forest.count().unwrap().to_u64(), Some(1));
    assert!(trace(source, "a b b b").ends_with("accept\n"));
    assert!(trace(source, "a b a").ends_with("not all were tried)\n"));
}

#[test]
fn an_inner_sentence_is_not_taken_for_the_whole() {
    let source = "nested: (S a S! b)  last: (S c)";
    assert!(trace(source, "a c").ends_with("reject\n"));
    assert!(trace(source, "a c b").ends_with("accept\n"));
}

#[test]
fn conflicts_are_counted_and_marked() {
    let source = "pair: (S S! S!)  one: (S a)  other: (S a)";
    let size = source
        .parse::<Grammar>()
        .unwrap()
        .lr_table(&lr())
        .unwrap()
        .size();
    assert_eq!(
        (size.shift_reduce_conflicts, size.reduce_reduce_conflicts),
        (1, 1)
    );
    let listing = states(source);
    assert_eq!(listing.matches("shift/reduce conflict").count(), 1);
    assert_eq!(listing.matches("reduce/reduce conflict").count(), 1);
    assert_eq!(listing.matches("\n  goto").count(), size.substitution_gotos);
    assert_eq!(listing.matches("\n  shift").count(), size.shifts);
}

#[test]
fn a_table_with_exponentially_many_states_is_refused() {
    // The items must record under which of the nodes an empty leaf was passed.
    let source = format!("wide: (S {})  beta: (A@NA a A*)", "(A <e>) ".repeat(40));
    let grammar: Grammar = source.parse().unwrap();
    let mut options = lr();
    options.max_table = 100_000;
    for refusal in [
        grammar.lr_table(&options).unwrap_err(),
        grammar.parse_with(&["a"], &options).unwrap_err(),
    ] {
        assert_eq!(refusal.kind(), ErrorKind::Limit);
        assert!(
            refusal
                .to_string()
                .contains("100000 entries; raise it with --max-table")
        );
    }
}

#[test]
fn a_refusal_does_not_outlast_its_limit() {
    let grammar: Grammar = NEDERHOF.parse().unwrap();
    let mut tight = lr();
    tight.max_table = 10;
    assert!(grammar.lr_table(&tight).is_err());
    assert!(grammar.lr_table(&lr()).is_ok());
    assert!(grammar.lr_table(&tight).is_err());
}
