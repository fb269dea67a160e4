//! Training with `sparsity`, and stopping a run from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use adjoin::{ErrorKind, Parser, RankerKind, Trainer};

use crate::common::Folder;
use crate::toy::{FAST, trainer, treebank};

pub fn multiply_adds(parser: &Parser) -> f64 {
    let folder = Folder::new();
    let model = folder.file("m.bin", parser.to_bytes());
    let report = crate::adjoin(&["inspect", &model]);
    let (_, rest) = report.split_once("multiply-adds a token").unwrap();
    rest.split_whitespace().next().unwrap().parse().unwrap()
}

pub fn pruning() -> Trainer {
    let mut trainer = trainer(RankerKind::Fast);
    trainer.sparsity = Some(0.6);
    trainer
}

#[test]
fn a_pruned_network_multiplies_less_and_still_parses() {
    let parser = pruning().train(&treebank(0, 120)).unwrap();
    // The tagger's matrix is not pruned.
    let share = multiply_adds(&parser) / multiply_adds(&FAST);
    assert!((0.4..0.46).contains(&share), "{share}");
    assert!(parser.score(treebank(1, 50).trees()).f1() > 95.0);
}

#[test]
fn a_run_that_is_stopped_while_pruning_resumes_to_the_same_model() {
    let (folder, mut trainer, trees) = (Folder::new(), pruning(), treebank(0, 20));
    trainer.epochs = Some(5);
    let whole = trainer.train(&trees).unwrap();
    let stop = Arc::new(AtomicBool::new(false));
    (trainer.stop, trainer.checkpoint) = (Some(stop.clone()), Some(folder.path("saved").into()));
    let stopped =
        trainer.train_with_progress(&trees, |it| stop.store(it.epoch > 2, Ordering::Relaxed));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Stopped);
    trainer.stop = None;
    let resumed = trainer.train_with_progress(&trees, |it| assert!(it.epoch > 2));
    assert!(resumed.unwrap().to_bytes() == whole.to_bytes());
}
