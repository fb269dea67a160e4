//! The treebank parser: training, searching, and the models of earlier releases.

#![cfg(feature = "cli")]

mod corpora;
mod inspect;
mod released;
mod search;
mod toy;
mod training;

use std::process::Command;

/// The standard output of a run that went well.
#[track_caller]
fn adjoin(args: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_adjoin"));
    let output = command.args(args).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn fixture(name: &str) -> String {
    format!("{}/tests/parser/models/{name}", env!("CARGO_MANIFEST_DIR"))
}
