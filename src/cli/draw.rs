//! `adjoin draw`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::encoding::EncodingArg;
use crate::text::{Decoder, Decoding};
use crate::trees::draw::Gallery;
use crate::trees::{Brackets, TreeStream, is_square, under_top};
use crate::{Drawing, Result, Tree, text};

const EXAMPLES: &str = "Examples:
  echo 'John will leave soon.' | adjoin parse | adjoin draw
  adjoin draw --to html treebank.mrg > trees.html
  adjoin parse --output derivation text.txt | adjoin draw --to svg > derivations.svg
  adjoin draw --grammar english.tag --tree alpha1,beta2 --to tikz";

/// Draw phrase trees, derivations and elementary trees
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files of trees, in any form that `adjoin treebank` reads; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,

    /// The kind of drawing
    #[arg(long, value_enum, default_value = "text")]
    to: Drawing,

    /// Draw text sideways if it is wider than this [default: the terminal's width, or 120]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,

    /// Draw the elementary trees of a written grammar instead
    #[cfg(feature = "grammar")]
    #[arg(long, short, value_name = "PATH", conflicts_with = "files")]
    grammar: Option<PathBuf>,

    /// Only these trees of the grammar
    #[cfg(feature = "grammar")]
    #[arg(
        long,
        value_name = "NAME,…",
        value_delimiter = ',',
        requires = "grammar"
    )]
    tree: Vec<String>,

    #[command(flatten)]
    encoding: EncodingArg,
}

/// Draws a tree under a title.
type Draw<'a> = dyn FnMut(Option<&str>, &Tree) -> Result<()> + 'a;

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
    let all_drawn = draw_input(&args, &mut draw)?;
    gallery.finish(&mut out);
    stdout.write_all(out.as_bytes())?;
    Ok(ExitCode::from(u8::from(!all_drawn)))
}

fn draw_input(args: &Args, draw: &mut Draw) -> Result<bool> {
    #[cfg(feature = "grammar")]
    if let Some(path) = &args.grammar {
        draw_grammar(path, &args.tree, draw)?;
        return Ok(true);
    }
    let mut all_drawn = true;
    for file in &args.files {
        all_drawn &= draw_file(file, &args.encoding, draw)?;
    }
    Ok(all_drawn)
}

#[cfg(feature = "grammar")]
fn draw_grammar(path: &Path, names: &[String], draw: &mut Draw) -> Result<()> {
    let grammar = crate::Grammar::load(path)?;
    let mut trees: Vec<_> = grammar.trees().collect();
    if !names.is_empty() {
        let find = |wanted: &String| {
            let found = trees.iter().find(|(name, _)| name == wanted).cloned();
            let cause = || format!("no tree is called `{}`", text::excerpt(wanted));
            found.ok_or_else(|| crate::Error::input(cause()).in_file(text::display_name(path)))
        };
        trees = names.iter().map(find).collect::<Result<_>>()?;
    }
    trees
        .iter()
        .try_for_each(|(name, tree)| draw(Some(name), tree))
}

/// Draws the trees that are well formed and names the others. True if there were no others.
fn draw_file(file: &Path, encoding: &EncodingArg, draw: &mut Draw) -> Result<bool> {
    const NAMED_FAULTS: usize = 10;
    let source = encoding.read(file)?;
    let name = text::display_name(file);
    let mut faults = 0;
    let trees: Box<dyn Iterator<Item = _>> = match has_lone_steps(&source) {
        true => Box::new(derivations(&source)),
        false => {
            let decoder = Decoder::with(source.as_bytes(), name.clone(), Decoding::default())?;
            let trees = TreeStream::of(decoder, false).verbatim(true).of_any_depth();
            Box::new(trees.map(|found| Ok(found?.tree)))
        }
    };
    for tree in trees {
        match tree {
            Ok(tree) if tree.root().label().is_empty() => draw(None, &under_top(&tree))?,
            Ok(tree) => draw(None, &tree)?,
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

/// A derivation of one tree is a line without brackets, such as `alpha[word]`.
fn is_step(line: &str) -> bool {
    let line = line.trim_ascii_end();
    line.ends_with(']') && !line.contains([' ', '\t', '(', ')'])
}

fn has_lone_steps(source: &str) -> bool {
    !is_square(source) && source.lines().any(is_step)
}

fn derivations(source: &str) -> impl Iterator<Item = Result<Tree>> {
    let mut lines = source.split_inclusive('\n').zip(1..).peekable();
    let mut start = 0;
    let runs = std::iter::from_fn(move || {
        let (first_line, mut end) = (lines.peek()?.1, start);
        while let Some((line, _)) = lines.next_if(|(line, _)| !is_step(line)) {
            end += line.len();
        }
        let (bracketed, step) = (&source[start..end], lines.next().map(|(line, _)| line));
        start = end + step.map_or(0, str::len);
        let written = Brackets::new(bracketed).starting_at_line(first_line);
        let trees = written
            .with_bare_words()
            .filter_map(|it| it.map(|it| it.tree).transpose());
        Some(trees.chain(step.map(|line| Tree::from_nodes([(line.trim_ascii_end(), 0)]))))
    });
    runs.flatten()
}
