//! `adjoin inspect`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use crate::elementary::TreeId;
use crate::elementary::notation::Marks;
use crate::parser::extract::export::{Export, WordCounts};
use crate::parser::lr::{Action, ActionId, StateId, Table};
use crate::parser::model::{Model, Rankers};
use crate::{Parser, Result, Treebank};

const LISTED: usize = 10;
/// With more, a sentence of 20 words passes the limit of a chart.
const EXPORTED: usize = 500;

const EXAMPLES: &str = "Examples:
  adjoin inspect --model m.bin --top 30
  adjoin inspect --model m.bin --export > extracted.tag";

/// Describe a model: how it was trained, its grammar, its table and its conflicts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A model made by `adjoin train`, or english-large [default: the embedded English model]
    #[arg(long, short, value_name = "FILE")]
    model: Option<PathBuf>,
    /// The same as --model
    #[arg(value_name = "MODEL", conflicts_with = "model")]
    path: Option<PathBuf>,
    /// How many of the commonest trees and conflicts to list [default: 10], or with --export how
    /// many trees to use [default: 500]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Print only the grammar, with weights and a lexicon, in the native form of `adjoin grammar`
    #[arg(long)]
    export: bool,
    /// Take the words of the lexicon from this treebank [default: common English words]
    #[arg(long, value_name = "PATH", requires = "export")]
    treebank: Vec<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let parser = super::model::load(args.model.as_deref().or(args.path.as_deref()))?;
    let (model, mut out) = (&*parser.model, BufWriter::new(io::stdout().lock()));
    if args.export {
        export(args, model, &mut out)?;
    } else {
        write_section(&mut out, "Training", &model.provenance.facts)?;
        write_section(&mut out, "\nModel", &ranker_facts(&parser))?;
        write_section(&mut out, "\nGrammar", &grammar_facts(model))?;
        write_section(&mut out, "\nTable", &table_facts(&model.built_table()?))?;
        write_trees(&mut out, model, args.top.unwrap_or(LISTED))?;
        write_conflicts(&mut out, model, args.top.unwrap_or(LISTED))?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn export(args: &Args, model: &Model, out: &mut impl Write) -> Result<()> {
    let mut words = WordCounts::default();
    for path in &args.treebank {
        Treebank::read(path)?
            .trees()
            .iter()
            .for_each(|tree| words.add(&tree.sentence()));
    }
    if args.treebank.is_empty() {
        match WordCounts::english(&model.tagset) {
            Some(english) => words = english,
            None => log::warn!(
                "the words of this lexicon are the model's tags; --treebank adds real ones"
            ),
        }
    }
    let export = Export::new(
        &model.grammar,
        &model.tagset,
        words,
        args.top.unwrap_or(EXPORTED),
    );
    let (used, all) = (export.trees_in_use(), model.grammar.grammar.trees.len());
    if all > args.top.unwrap_or(EXPORTED) {
        log::warn!(
            "{used} of the {all} trees are in use; --top asks for more, and slows the chart"
        );
    }
    Ok(write!(out, "{export}")?)
}

type Fact = (String, String);

fn fact(name: &str, value: impl ToString) -> Fact {
    (name.to_owned(), value.to_string())
}

fn write_section(out: &mut impl Write, title: &str, facts: &[Fact]) -> io::Result<()> {
    writeln!(out, "{title}")?;
    facts
        .iter()
        .try_for_each(|(name, value)| writeln!(out, "  {name:<30}{value}"))
}

fn ranker_facts(parser: &Parser) -> Vec<Fact> {
    let mut facts = vec![
        fact("format version", parser.model.format_version()),
        fact("bytes", parser.to_bytes().len()),
    ];
    if let Rankers::Lexical(networks) = &parser.model.rankers {
        let network = &networks[0];
        let shape = network.weights.shape;
        facts.extend([
            fact("words known", network.weights.vocabulary.0.len()),
            fact("networks", networks.len()),
            fact("encoder layers", shape.layers),
            fact("width of each direction", shape.lstm),
            fact("default beam", shape.beam),
            fact(
                "multiply-adds a token",
                networks.iter().map(|it| it.multiply_adds()).sum::<usize>(),
            ),
        ]);
    }
    facts
}

fn grammar_facts(model: &Model) -> Vec<Fact> {
    let (extracted, grammar) = (&model.grammar, &model.grammar.grammar);
    let auxiliary = grammar.trees.iter().filter(|it| it.is_auxiliary()).count();
    let seen_once = grammar.tree_ids().filter(|&it| extracted.count(it) == 1);
    vec![
        fact("tags", model.tagset.len()),
        fact("terminals", extracted.terminals()),
        fact(
            "phrase labels",
            grammar.symbols.len() - extracted.terminals(),
        ),
        fact("initial trees", grammar.trees.len() - auxiliary),
        fact("auxiliary trees", auxiliary),
        fact("trees seen once", seen_once.count()),
    ]
}

fn table_facts(table: &Table) -> Vec<Fact> {
    let offered = || (0..table.len()).map(|state| table.offers(StateId::new(state)).len() - 1);
    let mean = offered().sum::<usize>() as f64 / table.len() as f64;
    vec![
        fact("states stored", table.len()),
        fact("actions", table.units.actions.len()),
        fact("reductions in a state, mean", format!("{mean:.1}")),
        fact("reductions in a state, most", offered().max().unwrap_or(0)),
        fact(
            "states with several",
            offered().filter(|&count| count > 1).count(),
        ),
    ]
}

fn tree_text(model: &Model, tree: TreeId) -> String {
    let (grammar, mut text) = (&model.grammar.grammar, String::new());
    let written = grammar.write_tree(tree, |_| Marks::default(), &mut text);
    written.expect("a string takes any text");
    if grammar.tree(tree).is_auxiliary() {
        text += &format!(" [{}]", model.grammar.flattening(tree));
    }
    text
}

fn write_trees(out: &mut impl Write, model: &Model, top: usize) -> io::Result<()> {
    writeln!(out, "\nCommonest trees: uses in training")?;
    for tree in model.grammar.grammar.tree_ids().take(top) {
        let count = model.grammar.count(tree);
        writeln!(out, "  {count:>8}  {}", tree_text(model, tree))?;
    }
    Ok(())
}

fn write_conflicts(out: &mut impl Write, model: &Model, top: usize) -> io::Result<()> {
    writeln!(
        out,
        "\nCommonest conflicts: times that the right action was not the usual one for its state \
         and lookahead"
    )?;
    let describe = |action: ActionId| match model.table.units.actions.get(action) {
        Action::Substitute(tree) | Action::Adjoin(tree) => {
            format!("reduce {}", tree_text(model, tree))
        }
        action => action.describe(&model.grammar.grammar),
    };
    for &(usual, right, count) in model.provenance.conflicts.iter().take(top) {
        let (usual, right) = (describe(usual), describe(right));
        writeln!(out, "  {count:>8}  {right}, not {usual}")?;
    }
    Ok(())
}
