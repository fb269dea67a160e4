//! `adjoin grammar parse` when it prints no trees: a trace, or the counts of an automaton.

use std::io::{self, Write};
use std::process::ExitCode;

use super::common::{Line, SentenceArgs, cost};
use super::source::Source;
use crate::{ChartOptions, Result, Trace};

pub(super) const NO_TREES: &str =
    "a linear indexed grammar or automaton gives counts and traces, and no trees";

/// Prints each sentence's trace, and an empty line after it.
pub(super) fn trace(
    source: Source,
    trace: Trace,
    options: &ChartOptions,
    sentences: &SentenceArgs,
) -> Result<ExitCode> {
    if let Source::Trees(grammar) = &source {
        trace.check(options.engine)?;
        return answer(sentences, "", |line| {
            grammar.trace(&line.tokens(), trace, options)
        });
    }
    let automaton = source.into_automaton(options)?;
    answer(sentences, "", |line| {
        automaton.trace(&line.tokens(), trace, options)
    })
}

/// Prints each sentence's number of accepting computations.
pub(super) fn count(
    source: Source,
    stats: bool,
    options: &ChartOptions,
    sentences: &SentenceArgs,
) -> Result<ExitCode> {
    let automaton = source.into_automaton(options)?;
    answer(sentences, "error", |line| {
        let found = automaton.recognise(&line.tokens(), options)?;
        if let Some(why) = &found.rejection {
            log::warn!("{}: no parse: {why}", line.place());
        }
        if stats {
            log::warn!("{}: {}", line.place(), cost(found.stats));
        }
        Ok(found.count.to_string())
    })
}

/// A sentence that fails gets a message and the answer `failed`, and the batch goes on.
fn answer(
    sentences: &SentenceArgs,
    failed: &str,
    answer: impl Fn(&Line) -> Result<String>,
) -> Result<ExitCode> {
    let (mut stdout, mut status) = (io::stdout().lock(), ExitCode::SUCCESS);
    sentences.for_each_line(|line| {
        let text = answer(&line).unwrap_or_else(|error| {
            log::warn!("{}: {error}", line.place());
            status = ExitCode::FAILURE;
            failed.to_owned()
        });
        Ok(writeln!(stdout, "{text}")?)
    })?;
    Ok(status)
}
