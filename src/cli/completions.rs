//! `adjoin completions`.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::Result;

const EXAMPLES: &str = "Examples:
  adjoin completions bash > ~/.local/share/bash-completion/completions/adjoin
  adjoin completions zsh > ~/.zfunc/_adjoin
  adjoin completions fish > ~/.config/fish/completions/adjoin.fish";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub(super) fn run(args: &Args, mut command: clap::Command) -> Result<ExitCode> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "adjoin", &mut script);
    io::stdout().write_all(&script)?;
    Ok(ExitCode::SUCCESS)
}
