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

#[test]
fn the_export_checks_clean_and_knows_the_merged_tags() {
    let grammar: Grammar = inspect(&COUNTS, &["--export"]).parse().unwrap();
    assert_eq!(grammar.warnings(), []);
    let folder = tempfile::tempdir().unwrap();
    let treebank = folder.path().join("words.mrg");
    let tree = "(S (NP (DT Der) (NN Hund)) (VP (VBD sah) (NP (DT die) (NN Katze))) (. .))";
    std::fs::write(&treebank, tree).unwrap();
    let text = inspect(
        &COUNTS,
        &["--export", "--treebank", treebank.to_str().unwrap()],
    );
    let grammar: Grammar = text.parse().unwrap();
    let forest = grammar
        .parse(&["die", "Maus", "sah", "Der", "Hund."])
        .unwrap();
    assert!(
        forest.is_accepted() && forest.guessed().eq(["Maus"]),
        "{text}"
    );
}

#[test]
fn the_english_export_parses_words_and_tags() {
    let grammar: Grammar = adjoin(&["inspect", "--export"]).parse().unwrap();
    assert_eq!(grammar.warnings(), []);
    let best = |tokens: &[&str]| {
        let forest = grammar.parse(tokens).unwrap();
        assert!(forest.weight().unwrap().to_f64() < 1.0);
        forest
            .derivations()
            .next()
            .unwrap()
            .unwrap()
            .derived_tree()
            .to_string()
    };
    let found = best(&["The", "dog", "zorbled."]);
    assert!(
        found.contains("(NP (DT The) (NP (NN dog))) (VP (VB"),
        "{found}"
    );
    assert!(best(&["NNS", "VBD"]).contains("(S (NP (NN NNS)) (VP (VBZ VBD)))"));
}
