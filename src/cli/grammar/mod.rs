//! `adjoin grammar`.

mod common;
mod parse;

use std::process::ExitCode;

use crate::Result;

/// Parse with a written Tree Adjoining Grammar, and check, test or convert it
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Parse(parse::Args),
}

pub(super) fn run(args: Args) -> Result<ExitCode> {
    match args.command {
        Command::Parse(args) => parse::run(&args),
    }
}
