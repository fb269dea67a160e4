//! Training that goes on from an earlier model.

use adjoin::{ErrorKind, Parser, Sentence, Trainer, Treebank};

use crate::common::{self, Folder};
use crate::pruning::{multiply_adds, pruning};
use crate::toy::{ACCURATE, COUNTS, FAST, NEW_WORDS, f1_on_new_words, reworded, treebank};

fn going_on(earlier: &Parser, epochs: usize) -> Trainer {
    let mut trainer = Trainer::default();
    (trainer.from, trainer.epochs) = (Some(earlier.clone()), Some(epochs));
    trainer
}

#[test]
fn what_the_earlier_model_knew_is_kept_though_trees_and_states_are_renumbered() {
    let other_trees = "(S (VP (VB look) (ADVP (RB up))) (. !))\n".repeat(3);
    let trees: Treebank = (other_trees + &reworded(5, 30, &[])).parse().unwrap();
    let test = treebank(1, 100);
    for earlier in [&FAST, &ACCURATE] {
        let further = going_on(earlier, 1).train(&trees).unwrap();
        assert_eq!(further.score(test.trees()).f1(), 100.0);
    }
    let mut afresh = crate::toy::trainer(adjoin::RankerKind::Fast);
    afresh.epochs = Some(1);
    assert!(afresh.train(&trees).unwrap().score(test.trees()).f1() < 100.0);
}

#[test]
fn new_words_are_learned_and_old_ones_stay() {
    let trees = reworded(3, 120, &NEW_WORDS).parse().unwrap();
    let further = going_on(&FAST, 20).train(&trees).unwrap();
    assert!(f1_on_new_words(&FAST) < 100.0);
    assert_eq!(f1_on_new_words(&further), 100.0);
    assert_eq!(further.score(treebank(1, 100).trees()).f1(), 100.0);
}

#[test]
fn what_was_pruned_stays_pruned() {
    let pruned = pruning().train(&treebank(0, 120)).unwrap();
    let further = going_on(&pruned, 2).train(&treebank(2, 60)).unwrap();
    assert!(multiply_adds(&further) <= multiply_adds(&pruned));
}

#[test]
fn the_english_model_brings_words_that_a_small_treebank_lacks() {
    let mut trainer = going_on(&Parser::english(), 1);
    trainer.untagged = Some(1.0);
    let further = trainer.train(&treebank(0, 20)).unwrap();
    let words = "the tall engineer repaired the bridge .".split(' ');
    let parse = further.parse(&Sentence::from_words(words));
    let tags: Vec<_> = parse.sentence().tokens().flat_map(|it| it.tag).collect();
    assert_eq!(tags, ["DT", "JJ", "NN", "VBD", "DT", "NN", "."]);
}

#[test]
fn a_model_without_networks_and_another_shape_are_refused() {
    let error = going_on(&COUNTS, 1).train(&treebank(0, 5)).unwrap_err();
    assert!(
        error.to_string().contains("this one has `counts`"),
        "{error}"
    );
    let mut wider = going_on(&FAST, 1);
    wider.width = Some(96);
    let error = wider.train(&treebank(0, 5)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Usage);
}

#[test]
fn the_earlier_model_is_not_overwritten() {
    let folder = Folder::new();
    let model = folder.file("m.bin", FAST.to_bytes());
    let train = ["train", "--from", &model, "--out", &model];
    common::adjoin(&train, reworded(0, 5, &[])).said(2, &["would overwrite"]);
    assert!(std::fs::read(&model).unwrap() == FAST.to_bytes());
}
