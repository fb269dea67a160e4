//! `adjoin grammar compare`.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::ValueEnum;

use super::common::{GrammarArgs, Line, SentenceArgs};
use super::source::Source;
use crate::{Automaton, ChartOptions, ChartStats, Count, Engine, Grammar, Result, Strategy};

const EXAMPLES: &str = "Examples:
  echo 'a d b e c' | adjoin grammar compare --grammar nederhof.tag
  adjoin grammar compare --grammar xtag --engine earley,left-corner,lr --csv sentences.txt";

const COLUMNS: [&str; 8] = [
    "line",
    "sentence",
    "engine",
    "strategy",
    "verdict",
    "derivations",
    "items",
    "milliseconds",
];

/// Run every engine and strategy on the same sentences: verdicts, items and time
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    sentences: SentenceArgs,

    /// Only these engines, with commas between [default: all but left-corner-plain]
    #[arg(long, value_enum, value_delimiter = ',')]
    engine: Vec<Engine>,

    /// Only these strategies of lia, with commas between
    #[arg(long, value_delimiter = ',')]
    strategy: Vec<Strategy>,

    /// Print CSV, with a row for each sentence and engine
    #[arg(long)]
    csv: bool,

    /// Ignore feature structures
    #[arg(long)]
    no_features: bool,

    /// Give up on an engine for a sentence whose chart passes this many items and links
    #[arg(long, value_name = "N", default_value_t = ChartOptions::default().max_chart)]
    max_chart: usize,

    /// Refuse an LR table or an automaton that takes more entries than this to build
    #[arg(long, value_name = "N", default_value_t = ChartOptions::default().max_table)]
    max_table: usize,
}

enum Runner {
    Trees(Grammar),
    Automaton(Box<Automaton>),
}

struct Entrant {
    runner: Runner,
    options: ChartOptions,
    engine: String,
    strategy: String,
}

type Found = Result<(Count, ChartStats)>;

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let entrants = args.entrants()?;
    let (mut stdout, mut status) = (io::stdout().lock(), ExitCode::SUCCESS);
    if args.csv {
        stdout.write_all(&record(&COLUMNS)?)?;
    }
    args.sentences.for_each_line(|line| {
        let tokens = line.tokens();
        let sentence = tokens.join(" ");
        if !args.csv {
            writeln!(
                stdout,
                "{}: {sentence}\n{}",
                line.number,
                row(&COLUMNS[2..])
            )?;
        }
        let mut counts = Vec::new();
        for entrant in &entrants {
            let found = entrant.run(&tokens);
            let cells = entrant.cells(&found);
            if args.csv {
                let place = [line.number.to_string(), as_text(&sentence)];
                stdout.write_all(&record(&[&place[..], &cells].concat())?)?;
            } else {
                writeln!(stdout, "{}", row(&cells))?;
            }
            counts.push(found.map(|found| found.0));
        }
        if !agree(&line, &entrants, &counts) {
            status = ExitCode::FAILURE;
        }
        Ok(if args.csv { Ok(()) } else { writeln!(stdout) }?)
    })?;
    Ok(status)
}

/// Whether every engine gave a count, and the same. If not, standard error is told.
fn agree(line: &Line, entrants: &[Entrant], counts: &[Result<Count>]) -> bool {
    for (
        Entrant {
            engine, strategy, ..
        },
        count,
    ) in entrants.iter().zip(counts)
    {
        if let Err(error) = count {
            let name = format!("{engine} {strategy}");
            log::warn!("{}: {}: {error}", line.place(), name.trim_end());
        }
    }
    let given: Vec<&Count> = counts.iter().flatten().collect();
    let are_equal = given.windows(2).all(|pair| pair[0] == pair[1]);
    if !are_equal {
        log::warn!("{}: the engines disagree, which is a bug", line.place());
    }
    are_equal && given.len() == counts.len()
}

impl Args {
    fn entrants(&self) -> Result<Vec<Entrant>> {
        let common = ChartOptions {
            features: !self.no_features,
            max_chart: self.max_chart,
            max_table: self.max_table,
            ..ChartOptions::default()
        };
        let source = self.grammar.load_any(&common)?;
        let engines = match (&source, self.engine.as_slice()) {
            (Source::Trees(_), []) => {
                &[Engine::Earley, Engine::LeftCorner, Engine::Lr, Engine::Lia][..]
            }
            (_, []) => &[Engine::Lia],
            (_, chosen) => chosen,
        };
        let mut entrants = Vec::new();
        for &engine in engines {
            source.admit(Some(engine), !self.strategy.is_empty())?;
            let strategies: Vec<Option<Strategy>> = match (engine, &source) {
                (Engine::Lia, Source::Automaton(_)) => vec![None],
                (Engine::Lia, _) if self.strategy.is_empty() => Strategy::all().map(Some).collect(),
                (Engine::Lia, _) => self.strategy.iter().copied().map(Some).collect(),
                _ => vec![None],
            };
            for strategy in strategies {
                entrants.push(Entrant::new(&source, engine, strategy, &common)?);
            }
        }
        Ok(entrants)
    }
}

impl Entrant {
    fn new(
        source: &Source,
        engine: Engine,
        strategy: Option<Strategy>,
        common: &ChartOptions,
    ) -> Result<Self> {
        let options = ChartOptions {
            engine,
            strategy: strategy.unwrap_or_default(),
            ..common.clone()
        };
        let runner = match source {
            Source::Trees(grammar) => Runner::Trees(grammar.clone()),
            Source::Indexed(grammar) => Runner::Automaton(grammar.compile(&options)?.into()),
            Source::Automaton(automaton) => Runner::Automaton(automaton.clone().into()),
        };
        let name = engine.to_possible_value();
        let entrant = Self {
            runner,
            options,
            engine: name
                .map(|name| name.get_name().to_owned())
                .unwrap_or_default(),
            strategy: strategy
                .map(|strategy| strategy.to_string())
                .unwrap_or_default(),
        };
        // Builds what is kept between sentences, so that the first is not timed for it. A refusal
        // comes again with each sentence.
        let _ = entrant.run(&[]);
        Ok(entrant)
    }

    fn run(&self, tokens: &[&str]) -> Found {
        match &self.runner {
            Runner::Trees(grammar) => {
                let forest = grammar.parse_with(tokens, &self.options)?;
                Ok((forest.count()?, forest.stats()))
            }
            Runner::Automaton(automaton) => {
                let found = automaton.recognise(tokens, &self.options)?;
                Ok((found.count, found.stats))
            }
        }
    }

    /// All of [`COLUMNS`] but the first two.
    fn cells(&self, found: &Found) -> Vec<String> {
        let mut cells = vec![self.engine.clone(), self.strategy.clone()];
        match found {
            Ok((count, stats)) => cells.extend([
                if count.to_u64() == Some(0) {
                    "reject"
                } else {
                    "accept"
                }
                .to_owned(),
                count.to_string(),
                stats.items.to_string(),
                format!("{:.3}", stats.time.as_secs_f64() * 1e3),
            ]),
            Err(_) => cells.extend(["error", "", "", ""].map(str::to_owned)),
        }
        cells
    }
}

fn row(cells: &[impl AsRef<str>]) -> String {
    let [engine, strategy, verdict, count, items, time] =
        std::array::from_fn(|at| cells[at].as_ref());
    let name = format!("{engine:<12} {strategy}");
    let row = format!("  {name:<35} {verdict:<7} {count:>12} {items:>10} {time:>13}");
    row.trim_end().to_owned()
}

fn record(cells: &[impl AsRef<[u8]>]) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(|error| error.into_error())
}

/// Keeps a spreadsheet from taking a sentence for a formula.
fn as_text(sentence: &str) -> String {
    let guard = if sentence.starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };
    format!("{guard}{sentence}")
}
