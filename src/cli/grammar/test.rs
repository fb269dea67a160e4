//! `adjoin grammar test`.

use std::io::{self, Write};
use std::process::ExitCode;

use super::common::{EngineArgs, GrammarArgs, SentenceArgs};
use super::source::Source;
use crate::text::counted;
use crate::{ChartOptions, Error, Result};

const FORMAT: &str = "A line that begins with `*` must be rejected, and any other accepted. Empty \
lines and those that begin with `#` are skipped; `<e>` is the empty sentence. Each wrong verdict \
is printed, and makes the status 1.";

/// Check a grammar's verdicts on a file of sentences, starred ones too
#[derive(clap::Args)]
#[command(after_help = FORMAT)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    sentences: SentenceArgs,

    /// Take every sentence as starred
    #[arg(long)]
    starred: bool,
}

/// How many verdicts were right, and how many there were.
#[derive(Clone, Copy, Default)]
struct Tally(usize, usize);

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let options = args.engine.options()?;
    let source = args.grammar.load_any(&options)?;
    source.admit(args.engine.engine, args.engine.strategy.is_some())?;
    let source = match source {
        Source::Indexed(grammar) => Source::Automaton(grammar.compile(&options)?),
        source => source,
    };
    let mut stdout = io::stdout().lock();
    let (mut plain, mut starred) = (Tally::default(), Tally::default());
    args.sentences.for_each_line(|line| {
        let text = line.text.trim_ascii();
        if text.is_empty() || text.starts_with('#') {
            return Ok(());
        }
        let is_starred = args.starred || text.starts_with('*');
        let sentence = text.strip_prefix('*').unwrap_or(text).trim_ascii();
        let tokens = sentence
            .split_ascii_whitespace()
            .filter(|_| sentence != "<e>");
        let tokens: Vec<&str> = tokens.collect();
        let tally = if is_starred { &mut starred } else { &mut plain };
        tally.1 += 1;
        match fault(&source, &tokens, is_starred, &options) {
            Ok(None) => tally.0 += 1,
            Ok(Some(fault)) => writeln!(stdout, "{}: {text}\n  {fault}", line.place())?,
            Err(error) => writeln!(stdout, "{}: {text}\n  no verdict: {error}", line.place())?,
        }
        Ok(())
    })?;
    if plain.1 + starred.1 == 0 {
        return Err(Error::input("there are no sentences to test"));
    }
    let wrong = plain.1 - plain.0 + starred.1 - starred.0;
    log::warn!(
        "accepted {} of {} unstarred, rejected {} of {} starred: {}",
        plain.0,
        plain.1,
        starred.0,
        starred.1,
        counted(wrong, "wrong verdict")
    );
    Ok(ExitCode::from(u8::from(wrong > 0)))
}

/// What is wrong with the verdict on a sentence, if anything is.
fn fault(
    source: &Source,
    tokens: &[&str],
    is_starred: bool,
    options: &ChartOptions,
) -> Result<Option<String>> {
    let found = match source {
        Source::Trees(grammar) => {
            let forest = grammar.parse_with(tokens, options)?;
            if !is_starred {
                return Ok(forest
                    .rejection()
                    .map(|why| format!("wrongly rejected: {why}")));
            }
            let first = forest.derivations().next().transpose()?;
            return Ok(first.map(|first| format!("wrongly accepted: {}", first.derivation_tree())));
        }
        Source::Indexed(grammar) => grammar.compile(options)?.recognise(tokens, options)?,
        Source::Automaton(automaton) => automaton.recognise(tokens, options)?,
    };
    Ok(match (found.rejection, is_starred) {
        (Some(why), false) => Some(format!("wrongly rejected: {why}")),
        (None, true) => Some(format!(
            "wrongly accepted: the computations number {}",
            found.count
        )),
        _ => None,
    })
}
