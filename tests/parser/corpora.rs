//! Accuracy on the corpora, from the folder that `ADJOIN_DATA` names.

use std::process::Command;

use adjoin::{Parser, Scorer, Sentence, Trainer, Treebank};

use crate::common::{Outcome, adjoin, data};

fn read(name: &str) -> Treebank {
    Treebank::read(data(name)).unwrap()
}

/// A corpus's `dev` part, with MASC 3 rewritten in the convention that the English models learn.
fn dev_in_our_convention(name: &str) -> Treebank {
    if name != "masc3" {
        return read(&format!("{name}/dev.gold"));
    }
    let mut rewrite = Command::new("python3");
    rewrite.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/training/prepare.py"));
    rewrite.arg("penn");
    let trees = Outcome::of(rewrite, std::fs::read(data("masc3/dev.mrg")).unwrap()).done();
    let clean = adjoin(&["treebank", "--to", "clean"], trees).done();
    clean.parse().unwrap()
}

#[test]
#[ignore = "needs the corpora"]
fn counts_reach_their_f1_on_craft() {
    let parser = Trainer::default().train(&read("craft/train.mrg")).unwrap();
    let f1 = parser.score(read("craft/dev.gold").trees()).f1();
    assert!(f1 >= 71.0, "{f1}");
}

#[test]
#[ignore = "needs the corpora"]
fn the_embedded_model_reaches_its_scores_from_bare_tokens() {
    assert_scores(&Parser::english(), [87.5, 89.0, 85.5]);
}

#[test]
#[ignore = "needs the corpora"]
fn the_large_model_reaches_its_scores_from_bare_tokens() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/models/english-large.bin");
    assert_scores(&Parser::load(path).unwrap(), [89.5, 90.0, 87.5]);
}

fn assert_scores(parser: &Parser, least_f1s: [f64; 3]) {
    let corpora = [("masc3", 0.97), ("masc", 0.96), ("craft", 0.975)];
    for ((name, least_tags), least_f1) in corpora.into_iter().zip(least_f1s) {
        // MASC 1 is in an older style: `to` is never IN, and its opening quotes are mostly `''`.
        let is_same = |gold: Option<&str>, found: Option<&str>| {
            let is_older = matches!(gold.zip(found), Some(("TO", "IN") | ("''", "``")));
            gold == found || name == "masc" && is_older
        };
        let gold = dev_in_our_convention(name);
        let words = |tree: &adjoin::Tree| Sentence::from_words(tree.root().words());
        let sentences: Vec<_> = gold.trees().iter().map(words).collect();
        let parses = parser.parse_batch(&sentences);
        let pairs = || gold.trees().iter().zip(parses.iter().map(|it| it.tree()));
        let f1 = Scorer::every_sentence().score(pairs()).f1();
        let (mut right, mut all) = (0, 0);
        for (gold, found) in pairs().map(|(gold, found)| (gold.sentence(), found.sentence())) {
            let tags = gold.tokens().zip(found.tokens());
            right += tags
                .filter(|(one, other)| is_same(one.tag, other.tag))
                .count();
            all += gold.len();
        }
        let tags = right as f64 / all as f64;
        assert!(f1 >= least_f1 && tags >= least_tags, "{name}: {f1}, {tags}");
    }
}
