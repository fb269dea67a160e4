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

    /// The form to write
    #[arg(long, value_enum, value_name = "FORM", default_value = "native")]
    to: GrammarForm,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum GrammarForm {
    /// Trees, features and lexicon
    Native,
    /// A linear indexed grammar with the derivations of the trees
    Lig,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    let grammar = args.grammar.load()?;
    match args.to {
        GrammarForm::Native => write!(stdout, "{grammar}")?,
        GrammarForm::Lig => write!(stdout, "{}", grammar.to_indexed())?,
    }
    stdout.flush()?;
    Ok(ExitCode::SUCCESS)
}
