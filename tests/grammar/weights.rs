//! Weights as they are written and printed.

use adjoin::Grammar;
use serde_json::Value;

use crate::common::{adjoin_grammar, assert_mentions};

const LOW_OR_HIGH: &str = "
    n: (NP (N <>))
    v: (S NP~0! (VP (V <>) NP~1!))
    low:  (NP NP* (P <>) NP~1!) [0.25]
    high: (VP VP* (P <>) NP~1!) [0.5]
    entry Kim/N: n
    entry saw/V: v
    entry with/P: low high
";
const SENTENCE: &str = "Kim saw Kim with Kim\n";

fn run(args: &str, more: &str) -> String {
    adjoin_grammar(args, "g.tag", &[LOW_OR_HIGH, more].concat(), SENTENCE).done()
}

#[test]
fn the_heaviest_comes_first_wherever_the_weight_stands() {
    let first = |more| run("parse --output derivation", more);
    assert!(first("").contains("high"));
    assert!(first("attach v@NP~0: n [1]\nattach n@0: low [3]").contains("low"));
    assert!(first("attach v@VP: <none> [3]").contains("low"));
    assert!(first("entry with/P: low [4] high [1]").contains("low"));
}

#[test]
fn weights_are_printed_in_each_form() {
    let listed = run(
        "parse --weights -n 5 --output derivation",
        "word Kim: Kim/N [0.5]",
    );
    assert_mentions(
        &listed,
        &["0.0625\t0.09375\t(v[saw]", "\n0.03125\t0.09375\t(v[saw]"],
    );
    assert_eq!(run("parse --weights --count", ""), "2\t0.75\n");
    assert_mentions(
        &run("parse --weights --output conllu --comments", ""),
        &["# weight = 0.5\n# total_weight = 0.75\n1\t"],
    );
    assert_mentions(
        &run("parse --weights --draw", ""),
        &["with Kim, weight 0.5 of 0.75"],
    );
    let record: Value = serde_json::from_str(&run("parse --output json", "")).unwrap();
    assert_eq!(
        [&record["weight"], &record["derivations"][0]["weight"]],
        [0.75, 0.5]
    );
    assert_eq!(record["log_weight"], 0.75f64.ln());
    assert!(
        !adjoin_grammar("parse --output json", "g.tag", "a: (S a)", "a")
            .done()
            .contains("weight")
    );
}

#[test]
fn derivations_that_are_not_shown_are_mentioned() {
    let said = |args| adjoin_grammar(args, "g.tag", LOW_OR_HIGH, SENTENCE).stderr;
    assert_mentions(&said("parse"), &["<stdin>:1: showing 1 of 2 derivations"]);
    assert_eq!(
        [
            said("parse -n 2"),
            said("parse -n 3"),
            said("parse --count")
        ],
        [""; 3]
    );
    adjoin_grammar("parse -n 2", "g.tag", "a: (S a)  up: (S S!)", "a").said(0, &["2 of endless"]);
}

#[test]
fn a_bad_weight_is_an_error_with_its_line() {
    for (line, cause) in [
        ("b: (S b) [-0.5]", "is negative"),
        ("b: (S b) [NaN]", "is no number"),
        ("b: (S b) [inf]", "is no number"),
        ("b: (S b) [0,5]", "is no number"),
        ("b: (S b) []", "is no number"),
        ("b: (S b) [1e999]", "is outside"),
        ("b: (S b) [1e-999]", "is outside"),
        ("b: (S b) [0.5", "never closed"),
        ("b: (S b) [1] {} [2]", "second weight"),
        ("entry x: a [much]", "is no number"),
        ("entry x: [1]", "expected the name"),
        ("word x: x [-1]", "is negative"),
        ("attach a@0: up", "expected a weight"),
        ("attach a@0: up [-1]", "is negative"),
        ("attach z@0: up [1]", "unknown tree"),
        ("attach a@0: z [1]", "unknown tree or family"),
        ("attach a@7: up [1]", "has no node 7"),
        ("attach a@1: up [1]", "nothing can be attached"),
        ("attach a@0: a [1]", "cannot be attached"),
        ("attach up@S: up [1]", "several nodes"),
        ("attach <start>: <none> [1]", "must be attached"),
        ("attach a@0: up [1] up [2]", "already"),
    ] {
        let error = format!("a: (S a)\nup: (S S* a)\n{line}\n")
            .parse::<Grammar>()
            .unwrap_err();
        assert_eq!(error.line(), Some(3), "{error}");
        assert_mentions(&error.to_string(), &[cause]);
    }
}

#[test]
fn names_that_look_like_weights_or_keywords_read_back() {
    let text = r#"a: (S (A <>)) [x]: (S S* b) "<none>": (S c S*)
        family "[f]": a
        entry a: "[f]" [2]
        attach a@0: "[x]" [3] "<none>" [5] <none> [7]"#;
    let grammar: Grammar = text
        .parse::<Grammar>()
        .unwrap()
        .to_string()
        .parse()
        .unwrap();
    let weight = |tokens: &[&str]| grammar.parse(tokens).unwrap().weight().unwrap().to_string();
    assert_eq!(
        [weight(&["a", "b"]), weight(&["c", "a"]), weight(&["a"])],
        ["6", "10", "14"]
    );
}
