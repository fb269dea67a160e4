//! What the test suites share: running the command, scratch folders, and the corpora.
//!
//! A suite gets it with `#[path = "../common/mod.rs"] mod common;`.

// Each suite compiles this module by itself, and none uses all of it.
#![allow(dead_code, unused_imports)]

#[cfg(feature = "cli")]
mod command;

use std::fs;
use std::path::{Path, PathBuf};

#[cfg(feature = "cli")]
pub use command::{BINARY, Outcome, adjoin, adjoin_after, adjoin_grammar, adjoin_in, command};

/// A file of the corpora. A test that calls this is marked `#[ignore = "needs the corpora"]`.
pub fn data(name: &str) -> PathBuf {
    let folder = std::env::var_os("ADJOIN_DATA").expect("ADJOIN_DATA names the corpora's folder");
    Path::new(&folder).join(name)
}

/// A scratch folder, removed when it is dropped.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    /// Writes a file, and gives its path.
    pub fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        fs::create_dir_all(Path::new(&path).parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }
}

#[track_caller]
pub fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "`{part}` is not in: {message}");
    }
}
