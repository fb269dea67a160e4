//! The treebank parser: training, searching, and the models of earlier releases.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;
mod corpora;
mod further;
mod inspect;
mod pruning;
mod released;
mod search;
mod sections;
mod silver;
mod toy;
mod training;
mod whole;

/// The standard output of a run that went well.
#[track_caller]
fn adjoin(args: &[&str]) -> String {
    common::adjoin(args, "").done()
}

fn fixture(name: &str) -> String {
    format!("{}/tests/parser/models/{name}", env!("CARGO_MANIFEST_DIR"))
}
