//! `adjoin grammar check`.

use std::io::{self, Write};
use std::process::ExitCode;

use super::common::GrammarArgs;
use crate::Result;
use crate::text::counted;

/// Report bad feet, unknown names, and unreachable or useless trees
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let problems = args.grammar.check()?;
    let mut stdout = io::stdout().lock();
    for problem in &problems {
        writeln!(stdout, "{problem}")?;
    }
    let errors = problems.iter().filter(|problem| problem.fatal).count();
    let warnings = problems.len() - errors;
    log::warn!(
        "{}, {}",
        counted(errors, "error"),
        counted(warnings, "warning")
    );
    Ok(ExitCode::from(u8::from(
        errors > 0 || args.strict && warnings > 0,
    )))
}
