//! One suite for every engine. Each file of `suite/` is a grammar in the native form, with its
//! cases in comments: `#> COUNT: TOKENS`, then `#= TREE` for a derived or derivation tree.

use std::fs;
use std::path::Path;

use adjoin::{ChartOptions, Grammar};

use crate::engines;

fn run(name: &str, source: &str, grammar: &Grammar, options: &ChartOptions) {
    let mut forest = None;
    for line in source.lines() {
        if let Some((count, sentence)) = line.strip_prefix("#> ").and_then(|l| l.split_once(':')) {
            let tokens: Vec<&str> = sentence.split_whitespace().collect();
            let found = forest.insert(grammar.parse_with(&tokens, options).unwrap());
            assert_eq!(
                found.count().unwrap().to_string(),
                count,
                "{name}: {line}, {options:?}"
            );
            assert_eq!(found.rejection().is_some(), count == "0", "{name}: {line}");
        } else if let Some(tree) = line.strip_prefix("#= ") {
            let derivations = forest
                .as_ref()
                .unwrap()
                .derivations()
                .take(10)
                .map(Result::unwrap);
            let trees: Vec<String> = derivations
                .flat_map(|d| {
                    [
                        d.derived_tree().to_string(),
                        d.derivation_tree().to_string(),
                    ]
                })
                .collect();
            assert!(
                trees.iter().any(|t| t == tree),
                "{name}: {line}, {options:?}: {trees:#?}"
            );
        }
    }
    assert!(forest.is_some(), "{name} has no cases");
}

fn for_each_file(test: impl Fn(&str, &str, &Grammar)) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammar/suite");
    let paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!paths.is_empty());
    for path in paths {
        let source = fs::read_to_string(&path).unwrap();
        test(
            &path.display().to_string(),
            &source,
            &Grammar::load(&path).unwrap(),
        );
    }
}

#[test]
fn every_engine_passes_the_suite() {
    for_each_file(|name, source, grammar| {
        for options in engines::all() {
            run(name, source, grammar, &options);
        }
    });
}

#[test]
fn a_converted_grammar_passes_it_too() {
    for_each_file(|name, source, grammar| {
        let converted: Grammar = grammar.to_string().parse().unwrap();
        assert_eq!(converted.to_string(), grammar.to_string());
        run(name, source, &converted, &ChartOptions::default());
    });
}
