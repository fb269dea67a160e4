//! `adjoin grammar convert`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use super::common::GrammarArgs;
use crate::Result;

/// Write a grammar in the native form, with its features and lexicon
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    write!(stdout, "{}", args.grammar.load()?)?;
    stdout.flush()?;
    Ok(ExitCode::SUCCESS)
}
