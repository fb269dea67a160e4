//! `adjoin draw`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::encoding::EncodingArg;
use crate::text::{Decoder, Decoding};
use crate::trees::draw::{Arcs, Gallery, Panel};
use crate::trees::{Brackets, TreeStream, is_square, under_top};
use crate::{DrawOptions, Drawing, Pattern, Result, Tree, text};

const EXAMPLES: &str = "Examples:
  echo 'John will leave soon.' | adjoin parse | adjoin draw
  adjoin draw --to html treebank.mrg > trees.html
  adjoin parse --output derivation text.txt | adjoin draw --to svg > derivations.svg
  adjoin draw --to forest --hide top,tags --triangle NP --highlight 'VP < PP' tree.mrg
  adjoin draw --grammar english.tag --tree alpha1,beta2 --to tikz";

/// Draw phrase trees, dependencies, derivations and elementary trees
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files of trees, in any form that `adjoin treebank` reads, or CoNLL-U; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,

    /// The kind of drawing
    #[arg(long, value_enum, default_value = "text")]
    to: Drawing,

    /// Draw text sideways if it is wider than this [default: the terminal's width, or 120]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,

    /// Box the nodes that this pattern of `adjoin grep` matches, and make all below them bold
    #[arg(long, value_name = "PATTERN")]
    highlight: Option<Pattern>,

    /// Draw the phrases that this pattern matches as triangles over their words
    #[arg(long, value_name = "PATTERN")]
    triangle: Option<Pattern>,

    /// Leave these out
    #[arg(long, value_enum, value_name = "PART,…", value_delimiter = ',')]
    hide: Vec<Part>,

    /// Use no colour and no grey
    #[arg(long)]
    black_and_white: bool,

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

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// A root such as TOP that only wraps the tree
    Top,
    /// The words' tags
    Tags,
}

enum Subject {
    Tree(Tree),
    Dependencies(Arcs),
}

/// Draws something under a title.
type Draw<'a> = dyn FnMut(Option<&str>, Subject) -> Result<()> + 'a;

pub(super) fn run(args: Args) -> Result<ExitCode> {
    let terminal = terminal_size::terminal_size_of(io::stdout());
    let columns = args.width.or(terminal.map(|(width, _)| width.0.into()));
    let mut gallery = Gallery::new(args.to, columns);
    let mut stdout = io::stdout().lock();
    let mut out = String::new();
    let options = DrawOptions {
        highlight: args.highlight.clone(),
        triangles: args.triangle.clone(),
        hide_top: args.hide.contains(&Part::Top),
        hide_tags: args.hide.contains(&Part::Tags),
        black_and_white: args.black_and_white,
    };
    let mut draw = |title: Option<&str>, subject: Subject| {
        match subject {
            Subject::Tree(tree) => {
                gallery.add_panel(title, &Panel::with(&tree, &options)?, &mut out);
            }
            Subject::Dependencies(arcs) => {
                gallery.add_panel(title, &Panel::Arcs(arcs.with(&options)?), &mut out);
            }
        }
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
        .into_iter()
        .try_for_each(|(name, tree)| draw(Some(name), Subject::Tree(tree)))
}

/// Draws the trees that are well formed and names the others. True if there were no others.
fn draw_file(file: &Path, encoding: &EncodingArg, draw: &mut Draw) -> Result<bool> {
    const NAMED_FAULTS: usize = 10;
    let source = encoding.read(file)?;
    let name = text::display_name(file);
    let mut faults = 0;
    let subjects: Box<dyn Iterator<Item = _>> = if Arcs::are_in(&source) {
        Box::new(Arcs::read(&source).map(|arcs| arcs.map(Subject::Dependencies)))
    } else if has_lone_steps(&source) {
        Box::new(derivations(&source).map(|tree| tree.map(Subject::Tree)))
    } else {
        let decoder = Decoder::with(source.as_bytes(), name.clone(), Decoding::default())?;
        let trees = TreeStream::of(decoder, false).verbatim(true).of_any_depth();
        Box::new(trees.map(|found| Ok(Subject::Tree(found?.tree))))
    };
    for subject in subjects {
        match subject {
            Ok(Subject::Tree(tree)) if tree.root().label().is_empty() => {
                draw(None, Subject::Tree(under_top(&tree)))?
            }
            Ok(subject) => draw(None, subject)?,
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
