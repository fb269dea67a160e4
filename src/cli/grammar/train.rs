//! `adjoin grammar train`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use super::common::{EngineArgs, GrammarArgs, SentenceArgs};
use crate::text::counted;
use crate::{Error, GrammarTrainer, GrammarTraining, Result, Tree};

const EXAMPLES: &str = "Examples:
  adjoin grammar train --grammar plain.tag sentences.txt > weighted.tag
  adjoin grammar parse --grammar xtag --guide --output derivation sentences.txt |
    adjoin grammar train --grammar xtag --derivations --smoothing 0.1 > weighted.tag";

/// Learn weights from sentences or derivations, and print the grammar with them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    sentences: SentenceArgs,

    /// Each line is a derivation tree, as `parse --output derivation` prints it
    #[arg(long)]
    derivations: bool,

    /// Learn a weight for each tree at each node [default: one for each tree]
    #[arg(long)]
    attachments: bool,

    /// The most rounds of inside-outside
    #[arg(long, value_name = "N", default_value_t = GrammarTraining::default().rounds)]
    rounds: usize,

    /// Add this to every count at the end, so that what was never seen does not weigh 0
    #[arg(long, value_name = "K", default_value_t = 0.0)]
    smoothing: f64,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let options = GrammarTraining {
        chart: args.engine.options()?,
        attachments: args.attachments,
        rounds: args.rounds,
        smoothing: args.smoothing,
    };
    let mut trainer = GrammarTrainer::new(&args.grammar.load()?, &options)?;
    let (mut used, mut left_out, mut has_brackets) = (0, 0, false);
    args.sentences.for_each_line(|line| {
        let text = line.text.trim_ascii();
        if text.is_empty() {
            return Ok(());
        } else if args.derivations {
            // A derivation of one tree has no brackets.
            let tree = if text.starts_with('(') {
                text.parse()
            } else {
                Tree::from_nodes([(text, 0)])
            };
            let added = tree.and_then(|tree| trainer.add_derivation(&tree));
            added.map_err(|error| {
                Error::input(format!(
                    "{}: {}",
                    line.place(),
                    error.to_string().trim_start_matches("line 1: ")
                ))
            })?;
        } else if let Err(error) = trainer.add_sentence(&Vec::from_iter(
            line.tokens().into_iter().filter(|_| text != "<e>"),
        )) {
            log::warn!("{}: left out: {error}", line.place());
            has_brackets |= text.starts_with('(');
            left_out += 1;
            return Ok(());
        }
        used += 1;
        Ok(())
    })?;
    if used == 0 && has_brackets {
        return Err(Error::input(
            "no line is a sentence of the grammar; for derivation trees, give --derivations",
        ));
    }
    let mut round = 0;
    let trained = trainer.train(|likelihood| {
        round += 1;
        log::warn!("round {round}: log-likelihood {likelihood:.6}");
    })?;
    let mut stdout = BufWriter::new(io::stdout().lock());
    write!(stdout, "{trained:#}")?;
    stdout.flush()?;
    let examples = counted(
        used,
        if args.derivations {
            "derivation"
        } else {
            "sentence"
        },
    );
    match left_out {
        0 => log::warn!("learnt from {examples}"),
        _ => log::warn!("learnt from {examples}, and left out {left_out}"),
    }
    Ok(ExitCode::SUCCESS)
}
