//! `adjoin parse`.

mod inputs;
mod ordered;
mod tally;

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::thread;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::inputs::{Inputs, Job};
use self::ordered::Sink;
use self::tally::Tally;
use super::encoding::EncodingArg;
use super::search::SearchArgs;
use crate::parser::output::{self, Format};
use crate::text::counted;
use crate::text::stream::InputFormat;
use crate::{Error, Parser, Result, Worker};

/// How many faults of the input get a message of their own.
const NAMED_FAULTS: usize = 100;
/// After this many tags, input in another tag set is pointed out without waiting for its end.
const TELLING_TAGS: usize = 10_000;
const MAX_THREADS: usize = 1_024;

const EXAMPLES: &str = "Examples:
  echo \"Dr. Smith didn't leave. She's still here.\" | adjoin parse
  adjoin parse --output json article.txt > article.jsonl
  adjoin parse --model m.bin < test.pos > test.out
  adjoin parse --input conllu --output pretty dev.conllu.gz";

/// Parse sentences, and print a tree for each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files of sentences
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A model made by `adjoin train` [default: the embedded English model]
    #[arg(short, long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// The form of the sentences
    #[arg(short, long, value_enum, default_value_t = InputFormat::Auto, value_name = "FORM")]
    input: InputFormat,
    /// The form of the trees
    #[arg(short, long, value_enum, default_value_t = Format::Bracket, value_name = "FORM")]
    output: Format,
    #[command(flatten)]
    encoding: EncodingArg,
    /// How many threads to use; the trees do not depend on it [default: all cores]
    #[arg(short = 'j', long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Write how many sentences took each number of backtracks, as CSV
    #[arg(long, value_name = "FILE")]
    histogram: Option<PathBuf>,
    /// Leave out the progress bar and the summary
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl Args {
    fn threads(&self) -> usize {
        let threads = self
            .threads
            .or_else(|| thread::available_parallelism().ok());
        threads.map_or(1, NonZeroUsize::get).min(MAX_THREADS)
    }

    fn parser(&self) -> Result<Parser> {
        let parser = match &self.model {
            Some(path) => Parser::load(path)?,
            None => Parser::english(),
        };
        Ok(parser.with_options(self.search.options()))
    }

    /// Trees that go to the terminal show the progress themselves.
    fn progress(&self, bytes: Option<u64>) -> ProgressBar {
        if self.quiet || io::stdout().is_terminal() || inputs::is_typed(&self.files) {
            return ProgressBar::hidden();
        }
        let (bar, template) = match bytes {
            Some(bytes) => (
                ProgressBar::new(bytes),
                "{wide_bar} {percent}% {msg}, {eta} left",
            ),
            None => (ProgressBar::no_length(), "{spinner} {msg} in {elapsed}"),
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        bar.with_style(style).with_finish(ProgressFinish::AndClear)
    }
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let encoding = args.encoding.given()?;
    let bytes = inputs::total_size(&args.files)?;
    let parser = Arc::new(args.parser()?);
    let histogram = args.histogram.as_deref().map(create).transpose()?;
    let (progress, started) = (args.progress(bytes), Instant::now());
    let inputs = Inputs {
        paths: args.files.clone().into_iter(),
        format: args.input,
        encoding,
        parser: Arc::clone(&parser),
        progress: progress.clone(),
        reader: None,
        sentences: 0,
    };
    let printer = Printer {
        parser: Arc::clone(&parser),
        progress: progress.clone(),
        tally: Tally::default(),
        faults: 0,
        warned_of_tags: false,
    };
    let format = args.output;
    let printer = ordered::run(args.threads(), inputs, printer, move |queue| {
        let mut worker = None;
        queue.work(|job| {
            let worker = worker.get_or_insert_with(|| parser.worker());
            answer(job, &parser, worker, format)
        })
    });
    progress.finish_and_clear();
    let printer = printer?;
    printer.warn_at_end();
    if let Some((file, path)) = histogram {
        let written = printer.tally.write_histogram(file);
        written.map_err(|error| Error::from(error).in_file(path.display()))?;
    }
    if !args.quiet {
        log::warn!("{}", printer.tally.summary(started.elapsed()));
    }
    Ok(ExitCode::from(u8::from(printer.faults > 0)))
}

fn create(path: &Path) -> Result<(File, &Path)> {
    let file = File::create(path).map_err(|error| Error::from(error).in_file(path.display()))?;
    Ok((file, path))
}

/// What a batch of sentences comes to.
#[derive(Default)]
struct Answers {
    trees: String,
    traces: String,
    faults: Vec<Error>,
    tally: Tally,
}

fn answer(job: Job, parser: &Parser, worker: &mut Worker, format: Format) -> Answers {
    let Job { batch, earlier } = job;
    let mut answers = Answers {
        faults: batch.faults,
        ..Answers::default()
    };
    for sentence in &batch.sentences {
        answers.tally.tags.count(sentence, parser);
    }
    for (parse, number) in worker
        .parse_batch(batch.sentences)
        .iter()
        .zip(earlier + 1..)
    {
        answers.tally.count(parse);
        answers.traces.push_str(parse.trace().unwrap_or_default());
        output::write_parse(parse, number, format, &mut answers.trees);
    }
    answers
}

struct Printer {
    parser: Arc<Parser>,
    progress: ProgressBar,
    tally: Tally,
    faults: usize,
    warned_of_tags: bool,
}

impl Sink for Printer {
    type Done = Answers;

    fn deliver(&mut self, answers: Answers) -> Result<()> {
        let unnamed = NAMED_FAULTS.saturating_sub(self.faults);
        for fault in answers.faults.iter().take(unnamed) {
            self.progress.suspend(|| log::warn!("{fault}"));
        }
        self.faults += answers.faults.len();
        if !answers.traces.is_empty() {
            let traces = answers.traces.as_bytes();
            self.progress.suspend(|| io::stderr().write_all(traces))?;
        }
        let mut out = io::stdout().lock();
        let written = out
            .write_all(answers.trees.as_bytes())
            .and_then(|()| out.flush());
        written.map_err(|error| Error::from(error).in_file("<stdout>"))?;

        self.tally.add(answers.tally);
        let tags = &self.tally.tags;
        if !self.warned_of_tags && tags.all >= TELLING_TAGS && tags.are_mostly_unknown() {
            self.warned_of_tags = true;
            self.progress.suspend(|| tags.warn(&self.parser));
        }
        self.progress
            .set_message(counted(self.tally.sentences, "sentence"));
        Ok(())
    }
}

impl Printer {
    fn warn_at_end(&self) {
        if !self.warned_of_tags {
            self.tally.tags.warn(&self.parser);
        }
        if self.faults > NAMED_FAULTS {
            let more = counted(self.faults - NAMED_FAULTS, "more fault");
            log::warn!("the input has {more} than those named");
        }
    }
}
