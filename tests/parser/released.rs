//! Models that a release wrote must open in every later one. Never write these files again: a new
//! format version gets new files beside them.

use std::fs;

use adjoin::Parser;
use serde_json::Value;

use crate::{adjoin, fixture};

#[test]
fn the_models_of_format_1_give_the_trees_that_they_gave() {
    for ranker in ["counts", "fast", "accurate"] {
        let model = fixture(&format!("v1-{ranker}.bin"));
        let trees = ["sentences.pos", "sentences.txt"]
            .map(|input| adjoin(&["parse", "--model", &model, &fixture(input)]));
        let expected = fs::read_to_string(fixture(&format!("v1-{ranker}.trees")));
        assert_eq!(trees.concat(), expected.unwrap(), "{ranker}");
    }
}

/// It is pruned and calibrated, and has the thrifty beam.
#[test]
fn the_model_of_format_2_gives_the_trees_and_the_confidence_that_it_gave() {
    let (model, input) = (fixture("v2-fast.bin"), fixture("sentences.pos"));
    assert_eq!(fs::read(&model).unwrap()[8], 2);
    let found = adjoin(&["parse", "--model", &model, "--output", "json", &input]);
    let expected = fs::read_to_string(fixture("v2-fast.jsonl")).unwrap();
    assert_eq!(found.lines().count(), expected.lines().count());
    for lines in found.lines().zip(expected.lines()) {
        let [found, expected] = [lines.0, lines.1].map(|it| it.parse::<Value>().unwrap());
        assert_eq!(found["tree"], expected["tree"]);
        for at in 0..expected["brackets"].as_array().unwrap().len() {
            let confidence = |it: &Value| it["brackets"][at]["confidence"].as_f64().unwrap();
            assert!((confidence(&found) - confidence(&expected)).abs() < 1e-4);
        }
    }
}

/// It has its own profile and tokeniser, function tags and gaps.
#[test]
fn the_model_of_format_3_gives_the_whole_trees_that_it_gave() {
    let (model, input) = (fixture("v3-fast.bin"), fixture("v3-sentences.txt"));
    assert_eq!(fs::read(&model).unwrap()[8], 3);
    let found = adjoin(&["parse", "--gaps", "--input", "text", "-m", &model, &input]);
    assert_eq!(found, fs::read_to_string(fixture("v3-fast.trees")).unwrap());
}

/// Loading it skips the checksum.
#[test]
fn the_embedded_model_is_whole() {
    let file = fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/models/english.bin")).unwrap();
    assert!(Parser::english().to_bytes() == file);
    assert!(Parser::from_bytes(&file).unwrap().to_bytes() == file);
}
