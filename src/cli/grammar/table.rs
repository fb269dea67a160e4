//! `adjoin grammar table`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use super::common::{GrammarArgs, engine_for};
use super::source::Source;
use crate::{ChartOptions, Engine, Error, LrTable, Result, Strategy};

const EXAMPLES: &str = "Examples:
  adjoin grammar table --grammar nederhof.tag
  adjoin grammar table --grammar nederhof.tag --to graphviz | dot -Tsvg > states.svg
  adjoin grammar table --grammar abcd.lig --strategy r/earley/bottom-up > abcd.lia";

/// The most entries of an LR table whose states are listed without being asked for.
const LISTED_ENTRIES: usize = 10_000;

/// Print a grammar's LR table, or its linear indexed automaton
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// lr or lia [default: lr, or lia if a strategy is given or the grammar is an indexed one]
    #[arg(long, value_enum, hide_possible_values = true)]
    engine: Option<Engine>,

    /// For lia: AUTOMATON/CONTEXT-FREE/INDICES [default: u/earley/earley]
    #[arg(long)]
    strategy: Option<Strategy>,

    /// What to print of an LR table [default: its size, after its states if it is small]
    #[arg(long, value_enum, value_name = "FORM", conflicts_with = "strategy")]
    to: Option<TableView>,

    /// Refuse a table or an automaton that takes more entries than this to build
    #[arg(long, value_name = "N", default_value_t = ChartOptions::default().max_table)]
    max_table: usize,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum TableView {
    /// The numbers of states, transitions and conflicts, and the bytes
    Size,
    /// Every state with its items, transitions and conflicts, and then the size
    States,
    /// The states and transitions, for Graphviz
    #[value(alias = "dot")]
    Graphviz,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let options = ChartOptions {
        strategy: args.strategy.unwrap_or_default(),
        max_table: args.max_table,
        ..ChartOptions::default()
    };
    let engine = engine_for(args.engine, args.strategy)?;
    let source = args.grammar.load_any(&options)?;
    source.admit(engine, args.strategy.is_some())?;
    let mut out = BufWriter::new(io::stdout().lock());
    match (source, engine) {
        (Source::Trees(grammar), None | Some(Engine::Lr)) => {
            args.write(&grammar.lr_table(&options)?, &mut out)?;
        }
        (source, None | Some(Engine::Lia)) if args.to.is_none() => {
            write!(out, "{}", source.into_automaton(&options)?)?;
        }
        (_, None | Some(Engine::Lia)) => return Err(Error::usage("--to is for an LR table")),
        _ => return Err(Error::usage("only the engines lr and lia have a table")),
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

impl Args {
    fn write(&self, table: &LrTable, out: &mut impl Write) -> Result<()> {
        let size = table.size();
        match self.to {
            Some(TableView::Graphviz) => return table.write_graphviz(out),
            Some(TableView::Size) => {}
            None if size.transitions() + size.reductions > LISTED_ENTRIES => {
                log::warn!("the table is large, so this is only its size; --to states lists it");
            }
            None | Some(TableView::States) => table.write_states(&mut *out)?,
        }
        Ok(write!(out, "{size}")?)
    }
}
