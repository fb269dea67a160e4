//! Arguments and printing.

mod annotation;
mod completions;
mod complexity;
mod draw;
mod encoding;
mod evalb;
mod grammar;
mod grep;
mod input;
mod inspect;
mod model;
mod notices;
mod overwriting;
mod parse;
mod search;
mod texts;
mod tokenise;
mod train;
mod treebank;

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::{ErrorKind, Result};

/// Parses natural language with Tree Adjoining Grammars.
#[derive(Parser)]
#[command(name = "adjoin", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Parse(parse::Args),
    #[command(visible_alias = "tokenize")]
    Tokenise(tokenise::Args),
    Grep(grep::Args),
    Complexity(complexity::Args),
    Train(train::Args),
    Evalb(evalb::Args),
    Treebank(treebank::Args),
    Draw(draw::Args),
    Inspect(inspect::Args),
    Grammar(grammar::Args),
    Completions(completions::Args),
}

fn dispatch(command: Command) -> Result<ExitCode> {
    match command {
        Command::Parse(args) => parse::run(&args),
        Command::Tokenise(args) => tokenise::run(&args),
        Command::Grep(args) => grep::run(args),
        Command::Complexity(args) => complexity::run(&args),
        Command::Train(args) => train::run(args),
        Command::Evalb(args) => evalb::run(&args),
        Command::Treebank(args) => treebank::run(&args),
        Command::Draw(args) => draw::run(args),
        Command::Inspect(args) => inspect::run(&args),
        Command::Grammar(args) => grammar::run(args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
    }
}

/// Runs the command on the process's arguments.
pub fn run() -> ExitCode {
    run_with(std::env::args_os().collect())
}

/// Runs the command within Python, whose package keeps its models in `models`. Gives the status.
pub fn run_in_package(arguments: Vec<OsString>, models: PathBuf) -> u8 {
    model::PACKAGE_FOLDER.get_or_init(|| models);
    let status = run_with(arguments);
    // Only a program whose `main` is Rust's does this by itself.
    std::io::stdout().flush().ok();
    (0..=u8::MAX)
        .find(|&it| ExitCode::from(it) == status)
        .unwrap_or(1)
}

fn run_with(arguments: Vec<OsString>) -> ExitCode {
    notices::print_from_now_on();
    crate::Error::word_for_command();
    let arguments = grep::shield_pattern(arguments);
    let matches = Cli::command().get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match overwriting::check(&matches).and_then(|()| dispatch(cli.command)) {
        Ok(status) => status,
        Err(error) if error.is_broken_pipe() => ExitCode::SUCCESS,
        Err(error) => {
            notices::print(error.to_string());
            ExitCode::from(if error.kind() == ErrorKind::Usage {
                2
            } else {
                1
            })
        }
    }
}
