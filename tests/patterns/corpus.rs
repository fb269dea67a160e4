//! Agreement with what Tregex and the analyser of Lu (2010) answer.

use std::collections::BTreeMap;
use std::fs;

use adjoin::{Complexity, Match, Pattern, Structure, Tree, Treebank};
use serde_json::{Value, json};

use super::common::data;

pub fn records(name: &str) -> Vec<Value> {
    let text = fs::read_to_string(data(name)).unwrap();
    Vec::from_iter(text.lines().map(|line| serde_json::from_str(line).unwrap()))
}

/// Tregex reads `(A)` as a tree of one node.
fn tree_of(case: &Value) -> Tree {
    let text = case["tree"].as_str().unwrap();
    match text.contains(' ') {
        true => text.parse().unwrap(),
        false => Tree::from_nodes([(text.trim_matches(['(', ')']), 0)]).unwrap(),
    }
}

fn description(found: &Match, case: &Value) -> Value {
    let names = BTreeMap::from_iter(found.named().map(|(name, node)| (name, node.index())));
    let variables = BTreeMap::from_iter(found.variables());
    json!([
        found.node().index(),
        case.get("names").map(|_| names),
        case.get("variables").map(|_| variables)
    ])
}

#[test]
#[ignore = "needs the corpora: tregex"]
fn every_case_of_tregex_matches_in_the_same_ways() {
    let cases = records("tregex/cases.jsonl");
    assert!(cases.len() > 400);
    for case in cases {
        let pattern = Pattern::new(case["pattern"].as_str().unwrap()).unwrap();
        let (tree, nodes) = (tree_of(&case), case["nodes"].as_array().unwrap());
        let all = pattern.find_all(&tree).unwrap();
        let mut found = Vec::from_iter(all.iter().map(|it| description(it, &case).to_string()));
        let expected =
            |at| json!([nodes[at], case["names"][at], case["variables"][at]]).to_string();
        let mut expected = Vec::from_iter((0..nodes.len()).map(expected));
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{case}");

        let mut distinct = nodes.clone();
        distinct.dedup();
        let first = pattern.find(&tree).unwrap();
        assert_eq!(
            distinct,
            Vec::from_iter(first.iter().map(|it| it.node().index())),
            "{case}"
        );
    }
}

#[test]
#[ignore = "needs the corpora: tregex"]
fn the_same_patterns_are_valid_as_in_tregex() {
    let cases = records("tregex/syntax.jsonl");
    assert!(cases.len() > 20);
    for case in cases {
        let pattern = Pattern::new(case["pattern"].as_str().unwrap());
        assert_eq!(case["valid"], pattern.is_ok(), "{case}");
    }
}

#[test]
#[ignore = "needs the corpora: tregex"]
fn the_counts_are_those_of_the_papers_patterns() {
    let table = fs::read_to_string(data("tregex/l2sca.tsv")).unwrap();
    let definitions = table.lines().chain(["W\t/^[A-Z]+\\$?$/ <: (!/-/ !< __)"]);
    let definitions = Vec::from_iter(definitions.map(|line| {
        let (name, pattern) = line.split_once('\t').unwrap();
        (
            name.trim_end_matches(['1', '2', '3']),
            Pattern::new(pattern).unwrap(),
        )
    }));
    for file in ["masc3/dev.gold", "masc/dev.gold", "craft/dev.gold"] {
        for tree in Treebank::read(data(file)).unwrap().trees() {
            let complexity = Complexity::of(tree);
            for structure in Structure::ALL {
                let parts = definitions
                    .iter()
                    .filter(|it| it.0 == structure.abbreviation());
                let expected: usize = parts.map(|it| it.1.find(tree).unwrap().len()).sum();
                assert_eq!(
                    complexity.count(structure),
                    expected,
                    "{structure:?} in {tree}"
                );
            }
        }
    }
}
