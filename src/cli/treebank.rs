//! `adjoin treebank`, and the flags of every command that reads a treebank.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::encoding::EncodingArg;
use super::input::say_if_waiting;
use crate::text::display_name;
use crate::trees::TreeStream;
use crate::trees::ud::TreebankConverter;
use crate::{Error, LeftOut, Result, Tree, Treebank, TreebankOptions};

const EXAMPLES: &str = "Examples:
  adjoin treebank --to tagged --sections 23 wsj > test.pos
  adjoin treebank --to clean --sections 23 wsj > test.gold
  adjoin treebank --to full --skip-bad corpus/*.psd > corpus.mrg";

/// Turn a treebank into parser input or gold trees, a sentence a line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files or folders of trees: Penn bracketing, discbracket, NEGRA export or TIGER-XML
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t = TreebankOutput::Clean)]
    to: TreebankOutput,
    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TreebankOutput {
    /// word/TAG
    Tagged,
    /// The words alone
    Tokens,
    /// Trees without empty elements or function tags, as parsers are scored on them
    Clean,
    /// Trees with their empty elements and function tags
    Full,
    /// CoNLL-U with lemmas and Universal Dependencies, from English trees in Penn's style
    Ud,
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
    pub(super) fn read_whole(&self, paths: &[PathBuf]) -> Result<Treebank> {
        let encoding = self.encoding.encoding.clone();
        let options = TreebankOptions {
            sections: None,
            skip_bad: self.skip_bad,
            encoding,
        };
        Treebank::read_with(paths, &options)
    }

    /// Reads the treebank, and says what was left out.
    pub(super) fn read(&self, paths: &[PathBuf]) -> Result<Treebank> {
        let treebank = Treebank::collect(self.stream(paths)?)?;
        report(treebank.left_out());
        Ok(treebank)
    }

    /// The trees one at a time. [`report`] says afterwards what was left out.
    pub(super) fn stream(&self, paths: &[PathBuf]) -> Result<TreeStream<'static>> {
        let options = TreebankOptions {
            sections: self.sections.clone(),
            skip_bad: self.skip_bad,
            encoding: self.encoding.encoding.clone(),
        };
        let stream = TreeStream::open(paths, &options)?;
        say_if_waiting(paths, "trees");
        Ok(stream)
    }
}

pub(super) fn report(left_out: LeftOut) {
    if !left_out.is_empty() {
        log::warn!("left out {left_out}");
    }
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let (mut stream, mut has_tree) = (args.reading.stream(&args.files)?, false);
    let mut out = BufWriter::new(io::stdout().lock());
    let named = |error: Error| match &args.files[..] {
        [only] => error.in_file(display_name(only)),
        _ => error,
    };
    let mut converter = TreebankConverter::default();
    for found in &mut stream {
        // What is held back is not lost to a fault that comes after it.
        let found = found.or_else(|fault| {
            out.write_all(converter.flush().map_err(named)?.as_bytes())?;
            Err(fault)
        })?;
        let tree = &found.tree;
        has_tree = true;
        match args.to {
            TreebankOutput::Tagged => write_words(&mut out, tree, true)?,
            TreebankOutput::Tokens => write_words(&mut out, tree, false)?,
            TreebankOutput::Clean => write!(out, "{}", tree.clean().as_ref().unwrap_or(tree))?,
            TreebankOutput::Full => write!(out, "{tree}")?,
            TreebankOutput::Ud => {
                out.write_all(converter.add(tree).map_err(named)?.as_bytes())?;
                continue;
            }
        }
        writeln!(out)?;
    }
    out.write_all(converter.flush().map_err(named)?.as_bytes())?;
    out.flush()?;
    let left_out = stream.left_out();
    if !has_tree && !left_out.is_empty() {
        let error = Error::input(format!("the input holds no tree, only {left_out}"));
        return Err(named(error));
    }
    report(left_out);
    if !has_tree {
        log::warn!("the input holds no tree");
    }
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
