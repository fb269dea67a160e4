//! Runs `adjoin tokenise`, which shows how a file is read without a model's part in it.

use serde_json::Value;

use crate::common::{Folder, Outcome, adjoin_in};

/// Runs on a file of this name and these contents.
#[track_caller]
pub fn tokenise(name: &str, flags: &[&str], contents: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::new();
    folder.file(name, contents);
    adjoin_in(&folder, &[&["tokenise", name], flags].concat(), "")
}

/// The file is taken to have this form and these tokens, with `|` between sentences.
#[track_caller]
pub fn assert_reads(name: &str, contents: impl AsRef<[u8]>, form: &str, sentences: &str) {
    let lines = tokenise(name, &[], contents).said(0, &[&format!("; read as {form}\n")]);
    assert_eq!(Vec::from_iter(lines.lines()).join(" | "), sentences);
}

pub fn records(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| line.parse().unwrap()).collect()
}

/// The characters of `text` at the offsets of each token.
pub fn at_offsets(text: &str, records: &[Value]) -> Vec<String> {
    let characters = Vec::from_iter(text.chars());
    let offsets = records
        .iter()
        .flat_map(|it| it["offsets"].as_array().unwrap());
    let at = |range: &Value, end: usize| range[end].as_u64().unwrap() as usize;
    offsets
        .map(|it| String::from_iter(&characters[at(it, 0)..at(it, 1)]))
        .collect()
}
