//! The manual cannot go stale: its examples are run, and its links are followed.
//! `CONTRIBUTING.md` says how to write an example, and how to take in new output.

#![cfg(all(feature = "cli", unix))]

#[path = "../common/mod.rs"]
mod common;
mod examples;
mod links;

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

fn pages() -> Vec<PathBuf> {
    let folders = ["", "docs", "models", "python"].map(|folder| files_in(&root().join(folder)));
    let files = folders.into_iter().flatten();
    files
        .filter(|file| file.extension().is_some_and(|it| it == "md") && !file.is_symlink())
        .collect()
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
