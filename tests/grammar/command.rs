//! `adjoin grammar parse`, `test`, `check` and `convert`.

use crate::common::{Outcome, adjoin_grammar};

fn adjoin(args: &str, grammar: &str, input: &str) -> Outcome {
    adjoin_grammar(args, "g.tag", grammar, input)
}

const CATALAN: &str = include_str!("suite/catalan.tag");
const FEATURES: &str = include_str!("suite/features.tag");

#[test]
fn each_line_gets_its_count() {
    let grammar = "empty: (S <e>)\none: (S a)\nloop: (S B!)\nagain: (B B!)\nb: (B b)";
    let outcome = adjoin("parse --count", grammar, "\na\r\n z \nb");
    assert_eq!((outcome.status, &*outcome.stdout), (0, "1\n1\n0\ninf\n"));
    assert!(
        outcome
            .stderr
            .contains("<stdin>:3: no parse: unknown word `z`")
    );
}

#[test]
fn a_count_may_pass_any_machine_word() {
    let outcome = adjoin("parse --count", CATALAN, &"a ".repeat(81));
    assert_eq!(
        outcome.stdout,
        "1136359577947336271931632877004667456667613940\n"
    );
}

#[test]
fn a_full_chart_stops_one_sentence() {
    let input = format!("a\n{}\na a a\n", "a ".repeat(50));
    let outcome = adjoin("parse --count --max-chart 500", CATALAN, &input);
    assert_eq!((outcome.status, &*outcome.stdout), (1, "1\nerror\n2\n"));
    assert!(
        outcome
            .stderr
            .contains("<stdin>:2: the chart passed its limit of 500")
    );
}

#[test]
fn derivations_come_in_each_format() {
    let print =
        |flags: &str| adjoin(&format!("parse {flags}"), FEATURES, "she sees her\nher\n").stdout;
    assert_eq!(
        print("--output derived"),
        "(S (NP (N she)) (VP (V sees) (NP (N her))))\n\n"
    );
    assert_eq!(
        print("--output derivation -n 9"),
        "(verb[sees] noun[she]@1 noun[her]@2.2)\n\n\n"
    );
    assert!(print("--output pretty").starts_with("(S\n  (NP (N she))\n"));
    assert!(
        print("--output conllu")
            .starts_with("1\tshe\t_\t_\tnoun\t_\t2\tsubst\t_\t_\n2\tsees\t_\t_\tverb\t_\t0\troot")
    );
    assert!(print("--draw=svg").starts_with("<svg"));
    let json = print("--output json --stats");
    let records: Vec<serde_json::Value> = json.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(records[0]["count"], "1");
    assert!(records[0]["stats"]["items"].as_u64().unwrap() > 0);
    assert_eq!(records[1]["accepted"], false);
}

#[test]
fn features_can_be_turned_off() {
    assert_eq!(
        adjoin("parse --count", FEATURES, "her see she").stdout,
        "0\n"
    );
    assert_eq!(
        adjoin("parse --count --no-features", FEATURES, "her see she").stdout,
        "1\n"
    );
}

#[test]
fn a_wrong_verdict_fails_the_test() {
    let right = "# Case.\nshe sees her\n\n* her sees her\n*<e>\n";
    assert_eq!(adjoin("test", FEATURES, right).status, 0);
    let outcome = adjoin(
        "test",
        FEATURES,
        &format!("{right}*fish see her\nshe see her\n"),
    );
    assert_eq!(outcome.status, 1);
    assert!(
        outcome
            .stdout
            .contains("<stdin>:6: *fish see her\n  wrongly accepted")
    );
    assert!(
        outcome
            .stdout
            .contains("<stdin>:7: she see her\n  wrongly rejected: feature clash")
    );
    assert_eq!(adjoin("test --starred", FEATURES, "she see her").status, 0);
}

#[test]
fn check_lists_every_problem_with_its_line() {
    let grammar = "fine: (S a)\nfoot: (S b N*)\nstray: (X x)\nstuck: (S Y!)\nloop: (Y Y!)\n\
        named: (S@SA{nobody} c)\nclash: (S@NA d) { S.t:<f> = 1, S.b:<f> = 2 }\n";
    let outcome = adjoin("check", grammar, "");
    let expected = [
        "g.tag:2: error: the foot of foot is N",
        "g.tag:3: warning: stray is unreachable",
        "g.tag:4: warning: stuck is useless",
        "g.tag:5: warning: loop is useless",
        "g.tag:6: error: a constraint names nobody",
        "g.tag:7: warning: clash is useless: feature clash",
    ];
    assert_eq!(
        (outcome.status, outcome.stdout.lines().count()),
        (1, expected.len())
    );
    for (line, start) in outcome.stdout.lines().zip(expected) {
        assert!(line.starts_with(start), "{line}");
    }
    assert_eq!(adjoin("check --strict", FEATURES, "").status, 0);
    assert_eq!(adjoin("check", "a: (S a)\nb: (X b)", "").status, 0);
    assert_eq!(adjoin("check --strict", "a: (S a)\nb: (X b)", "").status, 1);
}

#[test]
fn convert_writes_the_native_form() {
    let outcome = adjoin("convert", "tree t: S { V+ }\nword 'go': t", "");
    assert_eq!(outcome.stdout, "start S\nt: (S (V <>))\nentry go: t\n");
}
