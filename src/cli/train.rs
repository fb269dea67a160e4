//! `adjoin train`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::treebank::ReadingArgs;
use crate::{RankerKind, Result, Scorer, Status, Trainer, Treebank};

/// Train a parser on a treebank
#[derive(clap::Args)]
pub(super) struct Args {
    /// A file or folder of trees in Penn bracketing; may be repeated
    #[arg(long, value_name = "PATH", num_args = 1.., default_value = "-")]
    treebank: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    ranker: RankerKind,
    #[arg(long, default_value = "m.bin")]
    out: PathBuf,
    #[arg(long)]
    dev: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    crate::model::check_writable(&args.out)?;
    let parser = Trainer::default().train(&args.reading.read(&args.treebank)?)?;
    parser.save(&args.out)?;
    if let Some(dev) = &args.dev {
        let dev = Treebank::read(dev)?;
        let sentences: Vec<_> = dev.trees().iter().map(|it| it.sentence()).collect();
        let parses = parser.parse_batch(&sentences);
        let score = Scorer::every_sentence()
            .score(dev.trees().iter().zip(parses.iter().map(|it| it.tree())));
        let failed = parses
            .iter()
            .filter(|it| it.status() != Status::Parsed)
            .count();
        eprintln!(
            "F1 {:.2} on the dev trees, {failed} stitched, {} states",
            score.f1(),
            parser.model.table.len()
        );
    }
    Ok(ExitCode::SUCCESS)
}
