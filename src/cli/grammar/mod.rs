//! `adjoin grammar`.

mod check;
mod common;
mod compare;
mod computations;
mod convert;
mod generate;
mod guide;
mod lookup;
mod parse;
mod source;
mod table;
mod test;
mod train;

use std::process::ExitCode;

use crate::Result;

/// Parse with a written Tree Adjoining Grammar, and check, test, train or convert it
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Parse(parse::Args),
    Test(test::Args),
    Check(check::Args),
    Generate(generate::Args),
    Train(train::Args),
    Lookup(lookup::Args),
    Convert(convert::Args),
    Table(table::Args),
    Compare(compare::Args),
}

pub(super) fn run(args: Args) -> Result<ExitCode> {
    match args.command {
        Command::Parse(args) => parse::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Train(args) => train::run(&args),
        Command::Lookup(args) => lookup::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Table(args) => table::run(&args),
        Command::Compare(args) => compare::run(&args),
    }
}
