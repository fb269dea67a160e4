//! Runs the command.

use std::io::{Seek, Write};
use std::process::Command;

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The standard output of a run that went well.
    #[track_caller]
    pub fn done(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    /// The standard output of a run that ended with this status and said these things.
    #[track_caller]
    pub fn said(self, status: i32, parts: &[&str]) -> String {
        assert_eq!(self.status, status, "{}", self.stderr);
        crate::assert_mentions(&self.stderr, parts);
        self.stdout
    }
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_adjoin"));
    command.args(args);
    command
}

pub fn adjoin(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_ref()).unwrap();
    file.rewind().unwrap();
    let output = command(args).stdin(file).output().unwrap();
    Outcome {
        status: output.status.code().expect("no signal ends the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = adjoin(&["completions", shell], "").done();
        crate::assert_mentions(&script, &["evalb", "count-failures"]);
    }
}

/// A model of `tiny.mrg`.
pub fn tiny_model() -> &'static str {
    static PATH: std::sync::LazyLock<&str> = std::sync::LazyLock::new(|| {
        let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/input-tiny.bin");
        adjoin(
            &["train", "--treebank", "-", "--out", path],
            include_str!("tiny.mrg"),
        )
        .done();
        path
    });
    &PATH
}

/// `adjoin parse` with the tiny model.
pub fn parse(flags: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    adjoin(
        &[&["parse", "--model", tiny_model()], flags].concat(),
        input,
    )
}
