//! The one way in which tests run `adjoin`.

use std::process::Command;

use super::{Folder, assert_mentions};

pub const BINARY: &str = env!("CARGO_BIN_EXE_adjoin");

/// How a run ended, and what it wrote.
#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Runs a command to its end, with `input` on a pipe as its standard input.
    #[track_caller]
    pub fn of(command: Command, input: impl AsRef<[u8]>) -> Self {
        let mut command = assert_cmd::Command::from_std(command);
        let output = command.write_stdin(input.as_ref()).output().unwrap();
        Self {
            status: output.status.code().expect("no signal ends the command"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The standard output of a run that went well.
    #[track_caller]
    pub fn done(self) -> String {
        self.said(0, &[])
    }

    /// The standard output of a run that ended with this status and said these things.
    #[track_caller]
    pub fn said(self, status: i32, parts: &[&str]) -> String {
        assert_eq!(self.status, status, "{}", self.stderr);
        assert_mentions(&self.stderr, parts);
        self.stdout
    }
}

/// The command, not yet started, for a test that talks to it while it runs.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(args);
    command
}

#[track_caller]
pub fn adjoin(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(command(args), input)
}

/// Runs in a folder, so that arguments and messages have short names for its files.
#[track_caller]
pub fn adjoin_in(folder: &Folder, args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut command = command(args);
    command.current_dir(&folder.0);
    Outcome::of(command, input)
}

/// Runs `adjoin grammar ARGS --grammar FILE` on a file of this name that holds `grammar`.
#[track_caller]
pub fn adjoin_grammar(args: &str, file: &str, grammar: &str, input: &str) -> Outcome {
    let folder = Folder::new();
    folder.file(file, grammar);
    let args = format!("grammar {args} --grammar {file}");
    adjoin_in(&folder, &args.split(' ').collect::<Vec<_>>(), input)
}

/// Runs from `sh` after the words of `prefix`, such as `ulimit -v 200000; timeout 60`. A signal
/// shows as a status above 128.
#[track_caller]
pub fn adjoin_after(prefix: &str, args: &[&str]) -> Outcome {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{prefix} \"$@\"; exit $?"), "sh", BINARY]);
    shell.args(args);
    Outcome::of(shell, "")
}
