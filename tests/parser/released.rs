//! Models that a release wrote must open in every later one. Never write these files again: a new
//! format version gets new files beside them.

use std::fs;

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
