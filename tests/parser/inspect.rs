use adjoin::{Grammar, Parser};

use crate::toy::COUNTS;
use crate::{adjoin, fixture};

fn inspect(parser: &Parser, flags: &[&str]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    parser.save(file.path()).unwrap();
    adjoin(
        &[
            &["inspect", "--model", file.path().to_str().unwrap()],
            flags,
        ]
        .concat(),
    )
}

fn squeezed(report: &str) -> String {
    report.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_report_has_the_training_the_grammar_and_the_conflicts() {
    let report = squeezed(&inspect(&COUNTS, &[]));
    for part in [
        "ranker counts",
        "trees 120",
        "format version 1",
        "tags 6",
        "alpha1: (NP (NN NN))",
        "beta1: (NP (DT DT) NP*) [splice foot]",
        "bpack NP,2",
    ] {
        assert!(report.contains(part), "`{part}` is not in: {report}");
    }
    let lexical = adjoin(&["inspect", "--model", &fixture("v1-accurate.bin")]);
    assert!(squeezed(&lexical).contains("encoder layers 3"));
}

#[test]
fn the_exported_grammar_is_one_that_the_chart_parsers_read() {
    let grammar: Grammar = inspect(&COUNTS, &["--export"]).parse().unwrap();
    let accepts = |tags: &str| {
        let tags: Vec<_> = tags.split(' ').collect();
        grammar.parse(&tags).unwrap().is_accepted()
    };
    // The finite verbs are one terminal.
    assert!(accepts("DT NN VBZ DT JJ NN IN DT NN ."));
    assert!(!accepts("DT NN DT NN"));
}
