//! `adjoin grammar parse`.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use serde_json::json;

use super::common::{EngineArgs, GrammarArgs, Line, SentenceArgs, cost, milliseconds};
use super::computations;
use super::source::Source;
use crate::text::{counted, excerpt};
use crate::trees::draw::Gallery;
use crate::{ChartStats, Count, Derivation, Drawing, Error, Forest, Result, Trace, Tree};

const EXAMPLES: &str = "Examples:
  echo 'a d b e c' | adjoin grammar parse --grammar nederhof.tag
  adjoin grammar parse --grammar xtag --count --stats sentences.txt
  echo 'who left' | adjoin grammar parse --grammar xtag --output derivation -n 5 --draw";

/// Find every derivation of each sentence
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    engine: EngineArgs,

    #[command(flatten)]
    sentences: SentenceArgs,

    /// Print only the number of derivations: 0 if rejected, inf if endless
    #[arg(long, conflicts_with_all = ["output", "draw", "first"])]
    count: bool,

    /// List the first N derivations, smallest first, with an empty line after each sentence
    /// [default: one, on the sentence's line]
    #[arg(long, short = 'n', value_name = "N")]
    first: Option<usize>,

    /// What to print of a derivation
    #[arg(long, value_enum, default_value = "bracket")]
    output: Output,

    /// Draw the trees: --draw for the terminal, or --draw=svg, html or tikz
    #[arg(long, value_enum, value_name = "KIND", num_args = 0..=1, require_equals = true,
          default_missing_value = "text")]
    draw: Option<Drawing>,

    /// Report trees, items and time on standard error
    #[arg(long)]
    stats: bool,

    /// For lr and lia, show the run: --trace for its steps, or --trace=items or all-items
    #[arg(long, value_enum, value_name = "KIND", num_args = 0..=1, require_equals = true,
          default_missing_value = "steps",
          conflicts_with_all = ["count", "output", "draw", "first", "stats"])]
    trace: Option<Trace>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Output {
    /// The derived tree, on one line
    #[value(alias = "derived")]
    Bracket,
    /// The derived tree, indented
    Pretty,
    /// The derivation tree, on one line
    Derivation,
    /// JSON Lines: the count, both trees of each derivation, and why not
    Json,
    /// CoNLL-U: the derivation tree as dependencies between the words
    Conllu,
}

/// What is printed of one sentence.
struct Answer {
    forest: Forest,
    count: Option<Count>,
    derivations: Vec<Derivation>,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let options = args.engine.options()?;
    let began = Instant::now();
    let source = args.grammar.load_any(&options)?;
    source.admit(args.engine.engine, args.engine.strategy.is_some())?;
    let lists = args.first.is_some() || args.draw.is_some() || args.output != Output::Bracket;
    let grammar = match (source, args.trace) {
        (source, Some(trace)) => {
            return computations::trace(source, trace, &options, &args.sentences);
        }
        (Source::Trees(grammar), None) => grammar,
        _ if lists => return Err(Error::usage(computations::NO_TREES)),
        (source, None) => {
            return computations::count(source, args.stats, &options, &args.sentences);
        }
    };
    if args.stats {
        let trees = counted(grammar.tree_count(), "tree");
        log::warn!("loaded {trees} in {}", milliseconds(began.elapsed()));
    }
    let terminal = terminal_size::terminal_size_of(io::stdout());
    let columns = terminal.map(|(width, _)| width.0.into());
    let mut gallery = args.draw.map(|drawing| Gallery::new(drawing, columns));
    let mut stdout = io::stdout().lock();
    let mut status = ExitCode::SUCCESS;
    let mut total = ChartStats::default();
    args.sentences.for_each_line(|line| {
        let answer = (grammar.parse_with(&line.tokens(), &options)).and_then(|f| args.answer(f));
        let rejection = match &answer {
            Ok(answer) => args.remark(&line, &answer.forest, &mut total),
            Err(error) => {
                log::warn!("{}: {error}", line.place());
                status = ExitCode::FAILURE;
                None
            }
        };
        let out = match (&mut gallery, &answer) {
            (Some(gallery), _) => args.drawings(&line, answer.as_ref().ok(), gallery),
            (None, Ok(answer)) if args.output == Output::Json => args.json(answer, rejection),
            (None, Err(error)) if args.output == Output::Json => {
                json!({"tokens": line.tokens(), "error": error.to_string()}).to_string() + "\n"
            }
            (
                None,
                Ok(Answer {
                    count: Some(count), ..
                }),
            ) => format!("{count}\n"),
            (None, Err(_)) if args.count => "error\n".to_owned(),
            (None, _) => args.listing(answer.as_ref().ok()),
        };
        Ok(stdout.write_all(out.as_bytes())?)
    })?;
    if let Some(gallery) = gallery {
        let mut out = String::new();
        gallery.finish(&mut out);
        stdout.write_all(out.as_bytes())?;
    }
    if args.stats {
        log::warn!("in all: {}", cost(total));
    }
    Ok(status)
}

impl Args {
    fn answer(&self, forest: Forest) -> Result<Answer> {
        let is_counted = self.count || self.output == Output::Json;
        let derivations = match self.count {
            true => Vec::new(),
            false => (forest.derivations().take(self.first.unwrap_or(1))).collect::<Result<_>>()?,
        };
        Ok(Answer {
            count: is_counted.then(|| forest.count()).transpose()?,
            derivations,
            forest,
        })
    }

    /// Tells standard error about a sentence, and returns why it was rejected.
    fn remark(&self, line: &Line, forest: &Forest, total: &mut ChartStats) -> Option<String> {
        let guessed: Vec<String> = forest.guessed().map(excerpt).collect();
        if !guessed.is_empty() {
            let words = guessed.join("`, `");
            log::warn!(
                "{}: guessed a reading for the unknown word `{words}`",
                line.place()
            );
        }
        let rejection = forest.rejection().map(|why| why.to_string());
        if let Some(why) = &rejection {
            log::warn!("{}: no parse: {why}", line.place());
        }
        if self.stats {
            let stats = forest.stats();
            log::warn!(
                "{}: {}, {}",
                line.place(),
                counted(stats.trees, "tree"),
                cost(stats)
            );
            total.items += stats.items;
            total.chart_time += stats.chart_time;
            total.time += stats.time;
        }
        rejection
    }

    fn tree<'a>(&self, derivation: &'a Derivation) -> &'a Tree {
        match self.output {
            Output::Derivation => derivation.derivation_tree(),
            _ => derivation.derived_tree(),
        }
    }

    fn listing(&self, answer: Option<&Answer>) -> String {
        let mut out = String::new();
        for derivation in answer.iter().flat_map(|answer| &answer.derivations) {
            out += &match self.output {
                Output::Pretty => self.tree(derivation).pretty(),
                Output::Conllu => derivation.to_conllu(),
                _ => self.tree(derivation).to_string(),
            };
            out.push('\n');
        }
        if self.output != Output::Conllu && (self.first.is_some() || out.is_empty()) {
            out.push('\n');
        }
        out
    }

    fn drawings(&self, line: &Line, answer: Option<&Answer>, gallery: &mut Gallery) -> String {
        let mut out = String::new();
        let derivations = answer.iter().flat_map(|answer| &answer.derivations);
        for (number, derivation) in (1..).zip(derivations) {
            let title = match self.first {
                Some(_) => format!("{} ({number})", line.text.trim()),
                None => line.text.trim().to_owned(),
            };
            gallery.add(Some(&title), self.tree(derivation), &mut out);
        }
        out
    }

    fn json(&self, answer: &Answer, rejection: Option<String>) -> String {
        let trees = |derivation: &Derivation| {
            json!({
                "derived": derivation.derived_tree().to_string(),
                "derivation": derivation.derivation_tree().to_string(),
            })
        };
        let mut record = json!({
            "tokens": answer.forest.tokens().collect::<Vec<_>>(),
            "guessed": answer.forest.guessed().collect::<Vec<_>>(),
            "accepted": answer.forest.is_accepted(),
            // A string, since a count may be `inf` or too big for a reader's numbers.
            "count": answer.count.as_ref().map(Count::to_string),
            "derivations": answer.derivations.iter().map(trees).collect::<Vec<_>>(),
            "rejection": rejection,
        });
        if self.stats {
            let stats = answer.forest.stats();
            record["stats"] = json!({
                "trees": stats.trees,
                "items": stats.items,
                "chart_seconds": stats.chart_time.as_secs_f64(),
                "seconds": stats.time.as_secs_f64(),
            });
        }
        record.to_string() + "\n"
    }
}
