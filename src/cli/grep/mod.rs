//! `adjoin grep`.

mod args;
mod matches;
mod report;
mod sample;
mod tables;

use std::process::ExitCode;
use std::sync::Arc;

use self::args::MatchFormat;
pub(super) use self::args::{Args, shield_pattern};
use self::report::Report;
use super::input;
use super::texts::print_rows;
use crate::Result;

pub(super) fn run(mut args: Args) -> Result<ExitCode> {
    if args.list_constructions {
        return input::print(&args.listing()?).map(|()| ExitCode::SUCCESS);
    }
    args.check()?;
    let (patterns, heads) = args.take_patterns()?;
    let query = report::query(&args, patterns)?;
    // A named pattern may be another's, so its user need not know what it looks for.
    for pattern in query.patterns.iter().filter(|it| it.name().is_some()) {
        args.input.annotation.functions |= pattern.needs_functions();
        args.input.annotation.gaps |= pattern.needs_gaps();
    }
    let inputs = args.input.open(&args.files)?.verbatim();
    let report = Report::new(&args, query, heads, &inputs);
    let watch = Arc::clone(&report.searcher.watch);
    if args.output == MatchFormat::Csv {
        print_rows([report.layout.columns()])?;
    }
    let status = match (args.output, args.sample) {
        (MatchFormat::Counts, _) => tables::print_counts(report, inputs),
        (MatchFormat::Frequencies, _) => tables::print_frequencies(report, inputs),
        (_, Some(size)) => sample::print(size, args.seed, report, inputs),
        (_, None) => matches::print(&args, report, inputs),
    }?;
    watch.finish();
    Ok(status)
}
