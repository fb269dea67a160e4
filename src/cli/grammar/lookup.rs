//! `adjoin grammar lookup`.

use std::io::{self, Write};
use std::process::ExitCode;

use super::common::GrammarArgs;
use crate::text::{append, counted, excerpt};
use crate::trees::draw::Gallery;
use crate::{Drawing, Result};

const EXAMPLES: &str = "Examples:
  adjoin grammar lookup --grammar case.tag sees
  adjoin grammar lookup --grammar xtag --tree alphanx0Vnx1 --features --draw=svg admires > t.svg";

/// Draw the trees that a word selects, with the lines of the lexicon that choose them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// The words to look up, as they stand in a sentence
    #[arg(value_name = "WORD", required = true)]
    words: Vec<String>,

    /// Only these trees
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    tree: Vec<String>,

    /// Show each node's top and bottom, and the frame or the semantics
    #[arg(long)]
    features: bool,

    /// The kind of drawing
    #[arg(long, value_enum, value_name = "KIND", num_args = 0..=1, require_equals = true,
          default_value = "text", default_missing_value = "text")]
    draw: Drawing,

    /// Print JSON Lines instead, an object a tree
    #[arg(long, conflicts_with = "draw")]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let grammar = args.grammar.load()?;
    let columns = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
    let (mut gallery, mut out) = (Gallery::new(args.draw, columns), String::new());
    let (mut stdout, mut status) = (io::stdout().lock(), ExitCode::SUCCESS);
    for word in &args.words {
        let mut found = grammar.lookup(word)?;
        found.retain(|it| args.tree.is_empty() || args.tree.contains(&it.name));
        for anchoring in &found {
            if args.json {
                append!(&mut out, "{}\n", anchoring.to_json());
            } else {
                for (title, panel) in anchoring.panels(args.features) {
                    gallery.add_panel(Some(&title), &panel, &mut out);
                }
            }
            stdout.write_all(std::mem::take(&mut out).as_bytes())?;
        }
        let clashing = match found.iter().filter(|it| it.clash.is_some()).count() {
            0 => String::new(),
            count => format!(", {count} with a feature clash"),
        };
        log::warn!(
            "`{}` selects {}{clashing}",
            excerpt(word),
            counted(found.len(), "tree")
        );
        if found.is_empty() {
            status = ExitCode::FAILURE;
        }
    }
    gallery.finish(&mut out);
    stdout.write_all(out.as_bytes())?;
    Ok(status)
}
