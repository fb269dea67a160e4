//! `adjoin grammar parse`.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use serde_json::json;

use super::common::{EngineArgs, GrammarArgs, Line, SentenceArgs, cost, milliseconds};
use super::computations;
use super::guide::GuideArgs;
use super::source::Source;
use crate::text::{counted, excerpt};
use crate::trees::draw::{Gallery, html};
use crate::workbench::show::page;
use crate::{
    ChartOptions, ChartStats, Count, Derivation, Drawing, Error, Features, Forest, Result, Trace,
    Tree, Weight,
};

const EXAMPLES: &str = "Examples:
  echo 'a d b e c' | adjoin grammar parse --grammar nederhof.tag
  adjoin grammar parse --grammar xtag --count --stats sentences.txt
  echo 'The baby cried .' | adjoin grammar parse --grammar xtag --guide
  adjoin grammar parse --grammar weighted.tag --weights -n 3 sentences.txt
  echo 'who left' | adjoin grammar parse --grammar xtag --output derivation -n 5 --draw
  echo 'she sees her' | adjoin grammar parse --grammar case.tag --features
  echo 'she sees her' | adjoin grammar parse --grammar case.tag --output html > page.html";

/// The most derivations of a sentence on a page, unless a number is given.
const PAGE_DERIVATIONS: usize = 100;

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

    #[command(flatten)]
    guide: GuideArgs,

    /// Print only the number of derivations: 0 if rejected, inf if endless
    #[arg(long, conflicts_with_all = ["output", "draw", "first"])]
    count: bool,

    /// List the first N derivations, best first, with an empty line after each sentence
    /// [default: one, on the sentence's line]
    #[arg(long, short = 'n', value_name = "N")]
    first: Option<usize>,

    /// Print each derivation's weight and the sentence's total before it, with tabs between; with
    /// --count, the total after the number
    #[arg(long, conflicts_with_all = ["trace", "chart"])]
    weights: bool,

    /// What to print of a derivation
    #[arg(long, value_enum, default_value = "bracket")]
    output: Output,

    /// Draw the trees: --draw for the terminal, or --draw=svg, html or tikz
    #[arg(long, value_enum, value_name = "KIND", num_args = 0..=1, require_equals = true,
          default_missing_value = "text")]
    draw: Option<Drawing>,

    /// Show each node's features before and after top and bottom unify, and the frame or the
    /// semantics: drawn, or in the JSON
    #[arg(long, conflicts_with_all = ["count", "no_features"])]
    features: bool,

    /// Show the features in up to N readings of a derivation, where the lexicon gives it several
    #[arg(long, value_name = "N", default_value_t = page::READINGS)]
    readings: usize,

    /// In CoNLL-U, give each sentence its sent_id and text, and list a rejected one too
    #[arg(long)]
    comments: bool,

    /// Report trees, items and time on standard error
    #[arg(long)]
    stats: bool,

    /// Show the run: --trace for the steps of lr or lia, --trace=items for the items of one proof,
    /// --trace=all-items for every item
    #[arg(long, value_enum, value_name = "KIND", num_args = 0..=1, require_equals = true,
          default_missing_value = "steps",
          conflicts_with_all = ["count", "output", "draw", "first", "stats", "features"])]
    trace: Option<Trace>,

    /// List the chart: each item with its rule and its antecedents. The same as --trace=all-items
    #[arg(long, conflicts_with_all = ["count", "output", "draw", "first", "stats", "features", "trace"])]
    chart: bool,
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
    /// One web page with the derivations, their trees and their features, or why there are none
    Html,
}

/// What is printed of one sentence.
struct Answer {
    forest: Forest,
    count: Option<Count>,
    /// The sentence's weight, if it is to be printed.
    total: Option<Weight>,
    /// Each with the features of its readings, if they are asked for.
    derivations: Vec<(Derivation, Vec<Features>)>,
    /// Its part of a web page.
    page: String,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    args.check()?;
    let options = args.engine.options()?;
    let began = Instant::now();
    let source = args.grammar.load_any(&options)?;
    source.admit(args.engine.engine, args.engine.strategy.is_some())?;
    let lists = args.first.is_some()
        || args.draw.is_some()
        || args.output != Output::Bracket
        || args.features
        || args.weights
        || args.guide.is_given();
    let grammar = match (source, args.trace.or(args.chart.then_some(Trace::AllItems))) {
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
    let guide = args.guide.load()?;
    let is_weighed = args.weights || args.output == Output::Json && grammar.has_weights();
    let terminal = terminal_size::terminal_size_of(io::stdout());
    let columns = terminal.map(|(width, _)| width.0.into());
    let drawing = args
        .draw
        .or((args.features && !args.is_document()).then_some(Drawing::Text));
    let mut gallery = drawing.map(|drawing| Gallery::new(drawing, columns));
    let mut stdout = io::stdout().lock();
    let mut out = String::new();
    if args.output == Output::Html {
        html::begin_page("Derivations", &mut out);
        stdout.write_all(std::mem::take(&mut out).as_bytes())?;
    }
    let mut sentences = 0;
    let mut status = ExitCode::SUCCESS;
    let mut total = ChartStats::default();
    args.sentences.for_each_line(|line| {
        let answer = (guide.parse(&grammar, &line.tokens(), sentences, &options))
            .and_then(|forest| args.answer(forest, is_weighed, &options));
        sentences += 1;
        let rejection = match &answer {
            Ok(answer) => args.remark(&line, answer, &mut total),
            Err(error) => {
                log::warn!("{}: {error}", line.place());
                status = ExitCode::FAILURE;
                None
            }
        };
        let out = match (&mut gallery, &answer) {
            (Some(gallery), _) => args.drawings(&line, answer.as_ref().ok(), gallery),
            (None, Ok(answer)) if args.output == Output::Html => answer.page.clone(),
            (None, Err(error)) if args.output == Output::Html => {
                let mut out = String::new();
                html::element("h1", &excerpt(line.text), &mut out);
                html::element("p", &format!("No verdict: {error}"), &mut out);
                out
            }
            (None, _) if args.comments => args.commented(sentences, &line, answer.as_ref().ok()),
            (None, Ok(answer)) if args.output == Output::Json => args.json(answer, rejection),
            (None, Err(error)) if args.output == Output::Json => {
                json!({"tokens": line.tokens(), "error": error.to_string()}).to_string() + "\n"
            }
            (
                None,
                Ok(Answer {
                    count: Some(count),
                    total,
                    ..
                }),
            ) => match total {
                Some(total) => format!("{count}\t{total}\n"),
                None => format!("{count}\n"),
            },
            (None, Err(_)) if args.count => "error\n".to_owned(),
            (None, _) => args.listing(answer.as_ref().ok()),
        };
        Ok(stdout.write_all(out.as_bytes())?)
    })?;
    if let Some(gallery) = gallery {
        gallery.finish(&mut out);
    } else if args.output == Output::Html {
        html::end_page(&mut out);
    }
    stdout.write_all(out.as_bytes())?;
    if args.stats {
        log::warn!("in all: {}", cost(total));
    }
    Ok(status)
}

impl Args {
    fn check(&self) -> Result<()> {
        let cause = match self.output {
            Output::Html if self.draw.is_some() => {
                "--output html is a drawing already; leave out --draw"
            }
            Output::Conllu if self.features => {
                "CoNLL-U has no place for --features; try --output json"
            }
            output if self.comments && (output != Output::Conllu || self.draw.is_some()) => {
                "--comments is for --output conllu"
            }
            _ => return Ok(()),
        };
        Err(Error::usage(cause))
    }

    /// Whether the output has a place of its own for features.
    fn is_document(&self) -> bool {
        matches!(self.output, Output::Json | Output::Html)
    }

    fn answer(&self, forest: Forest, is_weighed: bool, options: &ChartOptions) -> Result<Answer> {
        let is_counted = self.count || self.output == Output::Json;
        let (mut derivations, mut page) = (Vec::new(), String::new());
        if self.output == Output::Html {
            let readings = if options.features { self.readings } else { 0 };
            forest.write_html(self.first.unwrap_or(PAGE_DERIVATIONS), readings, &mut page)?;
        } else if !self.count {
            for derivation in forest.derivations().take(self.first.unwrap_or(1)) {
                let derivation = derivation?;
                let readings = self
                    .features
                    .then(|| derivation.features(self.readings))
                    .transpose()?;
                derivations.push((derivation, readings.unwrap_or_default()));
            }
        }
        Ok(Answer {
            count: is_counted.then(|| forest.count()).transpose()?,
            total: is_weighed.then(|| forest.weight()).transpose()?,
            derivations,
            page,
            forest,
        })
    }

    /// Tells standard error about a sentence, and returns why it was rejected.
    fn remark(&self, line: &Line, answer: &Answer, total: &mut ChartStats) -> Option<String> {
        let forest = &answer.forest;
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
        let shown = answer.derivations.len();
        if !self.is_document() && self.first.unwrap_or(1) == shown && shown > 0 {
            let all = match forest.count() {
                Ok(count) if count.to_u64() == Some(shown as u64) => None,
                Ok(count) if count.is_infinite() => Some("endless".to_owned()),
                count => Some(count.map_or("very many".to_owned(), |it| it.to_string())),
            };
            if let Some(all) = all {
                log::warn!(
                    "{}: showing {shown} of {all} derivations; -n lists more",
                    line.place()
                );
            }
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

    /// What stands before a derivation, if weights are printed.
    fn weights_of(&self, derivation: &Derivation, answer: Option<&Answer>) -> String {
        let (own, Some(total)) = (derivation.weight(), answer.and_then(|it| it.total)) else {
            return String::new();
        };
        match self.output {
            _ if self.draw.is_some() || self.features => format!(", weight {own} of {total}"),
            Output::Conllu => format!("# weight = {own}\n# total_weight = {total}\n"),
            Output::Pretty => format!("{own}\t{total}\n"),
            _ => format!("{own}\t{total}\t"),
        }
    }

    fn listing(&self, answer: Option<&Answer>) -> String {
        let mut out = String::new();
        for (derivation, _) in answer.iter().flat_map(|answer| &answer.derivations) {
            out += &self.weights_of(derivation, answer);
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

    /// CoNLL-U in which every sentence of the input stands, under its number. One that has no
    /// derivation has its words and no heads.
    fn commented(&self, number: usize, line: &Line, answer: Option<&Answer>) -> String {
        let tokens = line.tokens();
        let header = |id: String| format!("# sent_id = {id}\n# text = {}\n", tokens.join(" "));
        let rows = |it: &Derivation| self.weights_of(it, answer) + &it.to_conllu() + "\n";
        let derivations = answer.map_or(&[][..], |answer| &answer.derivations);
        match derivations {
            // CoNLL-U has no sentence without words.
            _ if tokens.is_empty() => String::new(),
            [] => {
                let rows = (1..)
                    .zip(&tokens)
                    .map(|(id, word)| format!("{id}\t{word}{}\n", "\t_".repeat(8)));
                header(number.to_string()) + &String::from_iter(rows) + "\n"
            }
            [(only, _)] => header(number.to_string()) + &rows(only),
            several => {
                let each = (1..).zip(several);
                each.map(|(k, it)| header(format!("{number}-{k}")) + &rows(&it.0))
                    .collect()
            }
        }
    }

    fn drawings(&self, line: &Line, answer: Option<&Answer>, gallery: &mut Gallery) -> String {
        let mut out = String::new();
        let derivations = answer.iter().flat_map(|answer| &answer.derivations);
        for (number, (derivation, readings)) in (1..).zip(derivations) {
            let title = match self.first {
                Some(_) => format!("{} ({number})", line.text.trim()),
                None => line.text.trim().to_owned(),
            } + &self.weights_of(derivation, answer);
            match self.output {
                Output::Derivation => {
                    gallery.add_panel(Some(&title), &derivation.panel(), &mut out)
                }
                _ if readings.is_empty() => {
                    gallery.add(Some(&title), derivation.derived_tree(), &mut out)
                }
                _ => {}
            }
            for (reading, features) in (1..).zip(readings) {
                let reading = if readings.len() > 1 {
                    format!(", reading {reading}")
                } else {
                    String::new()
                };
                for (part, panel) in features.panels() {
                    let title = format!("{title}{reading}: {}", part.to_lowercase());
                    gallery.add_panel(Some(&title), &panel, &mut out);
                }
            }
        }
        out
    }

    fn json(&self, answer: &Answer, rejection: Option<String>) -> String {
        let trees = |(derivation, readings): &(Derivation, Vec<Features>)| {
            let mut object = json!({
                "derived": derivation.derived_tree().to_string(),
                "derivation": derivation.derivation_tree().to_string(),
            });
            if answer.total.is_some() {
                add_weight(&mut object, derivation.weight());
            }
            if self.features {
                object["readings"] = readings.iter().map(|it| it.json(true)).collect();
            }
            object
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
        if let Some(total) = answer.total {
            add_weight(&mut record, total);
        }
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

/// JSON has no infinite numbers, and `null` stands for them.
fn add_weight(object: &mut serde_json::Value, weight: Weight) {
    object["weight"] = json!(weight.to_f64());
    object["log_weight"] = json!(weight.ln());
}
