//! `adjoin grammar generate`.

use std::io::{self, Write};
use std::process::ExitCode;

use super::common::GrammarArgs;
use crate::text::counted;
use crate::{GenerateOptions, Result};

const EXAMPLES: &str = "Examples:
  adjoin grammar generate --grammar agreement.tag --max-length 4
  adjoin grammar generate --grammar weighted.tag --sample 20 --seed 7
  adjoin grammar generate --grammar xtag --words 'she her sees see' --max-length 3";

/// List the sentences that a grammar allows, shortest first, or draw some by their weight
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// The most words in a sentence
    #[arg(long, value_name = "N", default_value_t = GenerateOptions::default().max_length)]
    max_length: usize,

    /// Stop after the first N sentences
    #[arg(long, short = 'n', value_name = "N", conflicts_with = "sample")]
    first: Option<usize>,

    /// Draw N sentences at random, each in proportion to its weight
    #[arg(long, value_name = "N")]
    sample: Option<usize>,

    /// The same seed draws the same sentences
    #[arg(long, value_name = "N", default_value_t = 0, requires = "sample")]
    seed: u64,

    /// Use only these words, with spaces between them [default: all that the grammar lists]
    #[arg(long, value_name = "WORDS")]
    words: Option<String>,

    /// Ignore feature structures
    #[arg(long)]
    no_features: bool,

    /// Stop when the items, links and phrases that were made pass this many
    #[arg(long, value_name = "N", default_value_t = GenerateOptions::default().max_chart)]
    max_chart: usize,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let grammar = args.grammar.load()?;
    let options = GenerateOptions {
        max_length: args.max_length,
        words: (args.words.as_ref())
            .map(|it| it.split_ascii_whitespace().map(str::to_owned).collect()),
        features: !args.no_features,
        max_chart: args.max_chart,
    };
    let count = match args.sample {
        Some(count) => print(grammar.sample(args.seed, &options)?.take(count)),
        None => print(
            grammar
                .generate(&options)?
                .take(args.first.unwrap_or(usize::MAX)),
        ),
    }?;
    if count == 0 && args.sample.or(args.first) != Some(0) {
        let length = counted(args.max_length, "word");
        log::warn!("the grammar has no sentence of up to {length}");
    }
    Ok(ExitCode::SUCCESS)
}

fn print(mut sentences: impl Iterator<Item = Result<Vec<String>>>) -> Result<usize> {
    let mut stdout = io::stdout().lock();
    sentences.try_fold(0, |count, sentence| {
        writeln!(stdout, "{}", sentence?.join(" "))?;
        Ok(count + 1)
    })
}
