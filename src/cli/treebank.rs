//! `adjoin treebank`, and the flags of every command that reads a treebank.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::encoding::EncodingArg;
use crate::{Result, Tree, Treebank, TreebankOptions};

const EXAMPLES: &str = "Examples:
  adjoin treebank --to tagged --sections 23 wsj > test.pos
  adjoin treebank --to clean --sections 23 wsj > test.gold
  adjoin treebank --to full --skip-bad corpus/*.psd > corpus.mrg";

/// Turn a treebank into parser input or gold trees, a sentence a line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files or folders of trees in Penn bracketing
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Form::Clean)]
    to: Form,
    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// word/TAG
    Tagged,
    /// The words alone
    Tokens,
    /// Trees without empty elements or function tags, as parsers are scored on them
    Clean,
    /// Trees with their empty elements and function tags
    Full,
}

#[derive(clap::Args)]
pub(super) struct ReadingArgs {
    /// Only these sections of a folder, as in 02-21 or 0-18,22
    #[arg(long, value_name = "LIST")]
    sections: Option<String>,
    /// Count a malformed tree and go on at the next, rather than stop
    #[arg(long)]
    skip_bad: bool,
    #[command(flatten)]
    encoding: EncodingArg,
}

impl ReadingArgs {
    /// Reads a second treebank, to which `--sections` does not apply.
    pub(super) fn read_whole(&self, path: &PathBuf) -> Result<Treebank> {
        let encoding = self.encoding.encoding.clone();
        let options = TreebankOptions {
            sections: None,
            skip_bad: self.skip_bad,
            encoding,
        };
        Treebank::read_with([path], &options)
    }

    /// Reads the treebank, and says what was left out.
    pub(super) fn read(&self, paths: &[PathBuf]) -> Result<Treebank> {
        let options = TreebankOptions {
            sections: self.sections.clone(),
            skip_bad: self.skip_bad,
            encoding: self.encoding.encoding.clone(),
        };
        let treebank = Treebank::read_with(paths, &options)?;
        if !treebank.left_out().is_empty() {
            log::warn!("left out {}", treebank.left_out());
        }
        Ok(treebank)
    }
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let treebank = args.reading.read(&args.files)?;
    if treebank.trees().is_empty() {
        log::warn!("the input holds no tree");
    }
    let mut out = BufWriter::new(io::stdout().lock());
    for tree in treebank.trees() {
        match args.to {
            Form::Tagged => write_words(&mut out, tree, true)?,
            Form::Tokens => write_words(&mut out, tree, false)?,
            Form::Clean => write!(out, "{}", tree.clean().as_ref().unwrap_or(tree))?,
            Form::Full => write!(out, "{tree}")?,
        }
        writeln!(out)?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn write_words(out: &mut impl Write, tree: &Tree, with_tags: bool) -> io::Result<()> {
    for (position, token) in tree.sentence().tokens().enumerate() {
        write!(out, "{}{}", if position > 0 { " " } else { "" }, token.word)?;
        if let Some(tag) = token.tag.filter(|_| with_tags) {
            write!(out, "/{tag}")?;
        }
    }
    Ok(())
}
