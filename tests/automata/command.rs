//! `grammar table`, `grammar compare`, and what `grammar parse` adds for automata.

use crate::common::{self, Outcome, adjoin_grammar};
use crate::{ABCD, NEDERHOF};

fn adjoin(args: &str, grammar: &str, input: &str) -> Outcome {
    adjoin_grammar(args, "g", grammar, input)
}

#[test]
fn both_engines_count_and_give_trees() {
    for engine in ["lr", "lia", "lia --strategy r/top-down/bottom-up"] {
        let counts = adjoin(
            &format!("parse --count --engine {engine}"),
            NEDERHOF,
            "a d b e c\na' d b e c\n\n",
        );
        assert_eq!((counts.status, counts.stdout.as_str()), (0, "1\n0\n0\n"));
        let tree = adjoin(&format!("parse --engine {engine}"), NEDERHOF, "a d b e c\n");
        assert_eq!(tree.stdout, "(S a (N d (N b) e) c)\n");
    }
}

#[test]
fn the_table_prints_as_text_and_for_graphviz() {
    let text = adjoin("table", NEDERHOF, "").stdout;
    assert!(
        text.contains("state 5\n  [beta, N → d • N* e]\n  shift b → 7\n"),
        "{text}"
    );
    assert!(
        text.lines()
            .any(|line| line.split_whitespace().eq(["states", "14"]))
    );
    assert!(
        adjoin("table --to size", NEDERHOF, "")
            .stdout
            .starts_with("states")
    );
    let dot = adjoin("table --to graphviz", NEDERHOF, "").stdout;
    assert!(dot.starts_with("digraph") && dot.contains("5 -> 9 [label=\"⊥(alpha1@2 alpha2@2)\"]"));
    assert_eq!(dot.matches(" -> ").count(), 16);
    let quoted = adjoin("table --to graphviz", r#"alpha: (S "\"&lt;\\")"#, "").stdout;
    assert!(quoted.contains(r#"[label="\"&amp;lt;\\"]"#), "{quoted}");
}

#[test]
fn a_printed_automaton_runs_from_its_file() {
    for (grammar, sentences) in [(ABCD, "a b c d\na b\n"), (NEDERHOF, "a b c\na b\n")] {
        let automaton = adjoin("table --strategy l/bottom-up/top-down", grammar, "").stdout;
        assert!(automaton.starts_with("automaton l from I to J\n"));
        let counts = adjoin("parse --engine lia --count", &automaton, sentences);
        assert_eq!(counts.stdout, "1\n0\n");
        assert!(counts.stderr.contains(":2: no parse"), "{}", counts.stderr);
        assert!(
            adjoin("parse --trace=items", &automaton, sentences)
                .stdout
                .contains("\naccept\n\nnr")
        );
    }
}

#[test]
fn a_grammar_of_trees_converts_to_an_indexed_one() {
    let indexed = adjoin("convert --to lig", NEDERHOF, "").stdout;
    assert_eq!(
        adjoin("parse", &indexed, "a d b e c\na' d b e c\n").stdout,
        "1\n0\n"
    );
}

#[test]
fn a_grammar_may_come_down_a_pipe() {
    for (grammar, start) in [(NEDERHOF, "state 0"), (ABCD, "automaton u")] {
        let table = common::adjoin(&["grammar", "table", "--grammar", "-"], grammar);
        assert!(table.done().starts_with(start));
    }
}

#[test]
fn compare_runs_all_18_as_a_table_or_csv() {
    let table = adjoin("compare", NEDERHOF, "a d b e c\na b\n");
    assert_eq!(table.status, 0);
    assert_eq!(
        (
            table.stdout.matches("accept").count(),
            table.stdout.matches("reject").count()
        ),
        (18, 18)
    );
    let csv = adjoin(
        "compare --csv --engine lr,earley",
        NEDERHOF,
        "a b c\n=1+1 , \"\n",
    )
    .stdout;
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!(
        rows[0],
        "line,sentence,engine,strategy,verdict,derivations,items,milliseconds"
    );
    assert!(rows[1].starts_with("1,a b c,lr,,accept,1,"), "{csv}");
    assert!(
        rows[4].starts_with("2,\"'=1+1 , \"\"\",earley,,reject,0,"),
        "{csv}"
    );
    assert_eq!(
        adjoin("compare", ABCD, "a b c d\n")
            .stdout
            .matches("accept")
            .count(),
        15
    );
}

#[test]
fn a_refusal_names_its_flag_and_the_batch_goes_on() {
    let table = adjoin("table --max-table 10", NEDERHOF, "");
    assert!(table.status == 1 && table.stdout.is_empty() && table.stderr.contains("--max-table"));
    let counts = adjoin(
        "parse --max-chart 200",
        ABCD,
        "a a a a b b b b c c c c d d d d\n\n",
    );
    assert_eq!((counts.status, counts.stdout.as_str()), (1, "error\n1\n"));
    let compared = adjoin("compare --max-table 10", NEDERHOF, "a b c\n");
    assert_eq!(
        (compared.status, compared.stdout.matches("accept").count()),
        (1, 2)
    );
}

#[test]
fn flags_that_do_not_fit_are_bad_usage() {
    for (args, grammar) in [
        ("parse --engine lr --strategy u/earley/earley", NEDERHOF),
        ("parse --engine lia --strategy l/earley/bottom-up", NEDERHOF),
        ("parse --engine earley --trace", NEDERHOF),
        ("parse --engine lr --trace=items", NEDERHOF),
        ("parse --engine lr", ABCD),
        ("parse --output json", ABCD),
        ("table --engine earley", NEDERHOF),
        ("table --to graphviz", ABCD),
    ] {
        assert_eq!(adjoin(args, grammar, "a\n").status, 2, "{args}");
    }
}

#[test]
fn a_broken_indexed_grammar_is_named_with_its_line() {
    let outcome = adjoin("parse", "start S\nS[] -> a\nS[..] -> A[]\n", "a\n");
    assert!(
        outcome.status == 1 && outcome.stderr.contains("g:3: "),
        "{}",
        outcome.stderr
    );
}
