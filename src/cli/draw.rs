//! `adjoin draw`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::encoding::EncodingArg;
use crate::render::Gallery;
use crate::treebank::{Brackets, under_top};
use crate::{Drawing, Result, Tree, text};

const EXAMPLES: &str = "Examples:
  echo 'John will leave soon.' | adjoin parse | adjoin draw
  adjoin draw --to html treebank.mrg > trees.html
  adjoin parse --output derivation text.txt | adjoin draw --to svg > derivations.svg
  echo '(VP (MD will) VP*)' | adjoin draw --to tikz";

/// Draw phrase trees, derivations and elementary trees
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files of bracketed trees; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,

    /// The kind of drawing
    #[arg(long, value_enum, default_value = "text")]
    to: Drawing,

    /// Draw text sideways if it is wider than this [default: the terminal's width, or 120]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,

    #[command(flatten)]
    encoding: EncodingArg,
}

pub(super) fn run(args: Args) -> Result<ExitCode> {
    let terminal = terminal_size::terminal_size_of(io::stdout());
    let columns = args.width.or(terminal.map(|(width, _)| width.0.into()));
    let mut gallery = Gallery::new(args.to, columns);
    let mut stdout = io::stdout().lock();
    let mut out = String::new();
    let mut draw = |title: Option<&str>, tree: &Tree| {
        gallery.add(title, tree, &mut out);
        stdout.write_all(out.as_bytes())?;
        out.clear();
        Ok(())
    };
    let mut status = ExitCode::SUCCESS;
    for file in &args.files {
        if !draw_file(file, &args.encoding, &mut draw)? {
            status = ExitCode::FAILURE;
        }
    }
    gallery.finish(&mut out);
    stdout.write_all(out.as_bytes())?;
    Ok(status)
}

/// Draws the trees that are well formed and names the others. True if there were no others.
fn draw_file(
    file: &Path,
    encoding: &EncodingArg,
    draw: &mut impl FnMut(Option<&str>, &Tree) -> Result<()>,
) -> Result<bool> {
    const NAMED_FAULTS: usize = 10;
    let source = encoding.read(file)?;
    let name = text::display_name(file);
    let mut faults = 0;
    for written in Brackets::new(&source).with_bare_words() {
        match written.map(|written| written.tree) {
            Ok(Some(tree)) if tree.root().label().is_empty() => draw(None, &under_top(&tree))?,
            Ok(Some(tree)) => draw(None, &tree)?,
            Ok(None) => {}
            Err(error) => {
                faults += 1;
                if faults <= NAMED_FAULTS {
                    log::warn!("{}", error.in_file(&name));
                }
            }
        }
    }
    if faults > NAMED_FAULTS {
        log::warn!("{name}: {faults} malformed trees in all");
    }
    Ok(faults == 0)
}
