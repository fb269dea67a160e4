//! `adjoin parse`.

mod empty_texts;
mod sentence_ids;
mod tally;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use clap::builder::{EnumValueParser, PossibleValue, TypedValueParser};

use self::empty_texts::{EmptyTexts, Gaps};
use self::sentence_ids::SentenceIds;
use self::tally::Tally;
use super::annotation::AnnotationArgs;
use super::input::{self, InputArgs, Job, Sink};
use super::search::SearchArgs;
use crate::parser::output::{self, Format, InputPlace};
use crate::{Error, Parser, Result, Worker};

/// After this many tags, input in another tag set is pointed out without waiting for its end.
const TELLING_TAGS: usize = 10_000;

const EXAMPLES: &str = "Examples:
  echo \"Dr. Smith didn't leave. She's still here.\" | adjoin parse
  adjoin parse --output json article.txt > article.jsonl
  adjoin parse --output json --text-field review reviews.csv
  adjoin parse --model m.bin < test.pos > test.out
  adjoin parse --input conllu --output pretty dev.conllu.gz";

/// Parse sentences, and print a tree for each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files or folders of sentences
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A model made by `adjoin train`, or english-large [default: the embedded English model]
    #[arg(short, long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// The form of the trees
    #[arg(short, long, value_parser = OutputForm, default_value = "bracket", value_name = "FORM")]
    output: Format,
    #[command(flatten)]
    annotation: AnnotationArgs,
    #[command(flatten)]
    input: InputArgs,
    /// Write how many sentences took each number of backtracks, as CSV
    #[arg(long, value_name = "FILE")]
    histogram: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArgs,
}

impl Args {
    fn parser(&self) -> Result<Parser> {
        let parser = super::model::load(self.model.as_deref())?;
        parser.try_with_options(self.annotation.added_to(self.search.options()))
    }
}

/// The value of `--output`, which other commands have taught people to take for a file.
#[derive(Clone)]
struct OutputForm;

impl TypedValueParser for OutputForm {
    type Value = Format;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Format, clap::Error> {
        let parsed = EnumValueParser::new().parse_ref(command, arg, value);
        parsed.map_err(|mut error| {
            let file = value.to_string_lossy();
            if file.contains(['.', '/', '\\']) {
                let tip = format!(
                    "--output chooses a form, not a file; to write a file: adjoin parse FILE > {file}"
                );
                let tips = clap::error::ContextValue::StyledStrs(vec![tip.into()]);
                error.remove(clap::error::ContextKind::SuggestedValue);
                error.insert(clap::error::ContextKind::Suggested, tips);
            }
            error
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let forms = <Format as clap::ValueEnum>::value_variants().iter();
        Some(Box::new(
            forms.filter_map(clap::ValueEnum::to_possible_value),
        ))
    }
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let mut inputs = args.input.open(&args.files)?;
    let is_json = args.output == Format::Json;
    if is_json {
        inputs = inputs.noting_empty_records();
    } else if !has_sentence_ids(args.output) && !args.input.kept_fields().is_empty() {
        log::warn!("brackets have no place for --keep-fields; give --output json");
    }
    let parser = match args.output {
        Format::Ud => args.parser()?.for_universal_dependencies()?,
        _ => args.parser()?,
    };
    let histogram = args.histogram.as_deref().map(create).transpose()?;
    let (inputs, started) = (inputs.for_parser(&parser), Instant::now());
    let spare = Spare::default();
    let printer = Printer {
        spare: spare.clone(),
        parser: parser.clone(),
        tally: Tally::default(),
        warned_of_tags: false,
        empty_texts: is_json.then(|| EmptyTexts::new(!inputs.may_be_awaited())),
        sentence_ids: SentenceIds::default(),
    };
    let (format, names_files) = (args.output, inputs.file_count() > 1);
    let (mut printer, outcome) = inputs.run(printer, move || {
        let (parser, spare, mut worker) = (parser.clone(), spare.clone(), None);
        move |mut job: Job| {
            let gaps = Gaps::take(&mut job);
            let mut answers = Answers::default();
            if !job.sentences.is_empty() {
                let worker = worker.get_or_insert_with(|| parser.worker());
                answers.trees = spare
                    .lock()
                    .ok()
                    .and_then(|mut it| it.pop())
                    .unwrap_or_default();
                answers.add(job, &parser, worker, format, names_files);
            }
            Answers { gaps, ..answers }
        }
    })?;
    if let Some(texts) = &mut printer.empty_texts {
        texts.finish()?;
    }
    if !printer.warned_of_tags {
        printer.tally.tags.warn(&printer.parser);
    }
    if let Some((file, path)) = histogram {
        let written = printer.tally.write_histogram(file);
        written.map_err(|error| Error::from(error).in_file(path.display()))?;
    }
    if !args.input.quiet {
        let summary = printer.tally.summary(started.elapsed());
        log::warn!("{summary}{}", outcome.forms());
    }
    Ok(outcome.status())
}

fn has_sentence_ids(format: Format) -> bool {
    matches!(format, Format::Conllu | Format::Ud)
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
    gaps: Gaps,
    /// Whether a `sent_id` among the trees could be one that has been given before.
    may_repeat_ids: bool,
    tally: Tally,
}

impl Answers {
    fn add(
        &mut self,
        job: Job,
        parser: &Parser,
        worker: &mut Worker,
        format: Format,
        names_file: bool,
    ) {
        for sentence in &job.sentences {
            self.tally.tags.count(sentence, parser);
            let has_id = sentence.origin().is_some_and(|it| it.id().is_some());
            self.may_repeat_ids |= has_sentence_ids(format) && (has_id || names_file);
        }
        let parses = worker.parse_batch(job.sentences);
        // Each is dropped once it is written, so that the next one's derivation reuses its memory.
        for (parse, number) in parses.into_iter().zip(job.earlier + 1..) {
            self.tally.count(&parse);
            self.traces.push_str(parse.trace().unwrap_or_default());
            let place = InputPlace { number, names_file };
            output::write_parse(&parse, Some(place), format, &mut self.trees);
        }
    }
}

/// Buffers whose trees have been printed. The system takes long to hand out a new one.
type Spare = Arc<Mutex<Vec<String>>>;

struct Printer {
    spare: Spare,
    parser: Parser,
    tally: Tally,
    warned_of_tags: bool,
    empty_texts: Option<EmptyTexts>,
    sentence_ids: SentenceIds,
}

impl Sink for Printer {
    type Done = Answers;

    fn deliver(&mut self, mut answers: Answers) -> Result<()> {
        io::stderr().write_all(answers.traces.as_bytes())?;
        match &mut self.empty_texts {
            Some(texts) => texts.print(&answers.trees, answers.gaps),
            None if answers.may_repeat_ids => {
                input::print(&self.sentence_ids.made_unique(&answers.trees))
            }
            None => input::print(&answers.trees),
        }?;
        answers.trees.clear();
        if let Ok(mut spare) = self.spare.lock()
            && answers.trees.capacity() > 0
        {
            spare.push(answers.trees);
        }
        self.tally.add(answers.tally);
        let tags = &self.tally.tags;
        if !self.warned_of_tags && tags.all >= TELLING_TAGS && tags.are_mostly_unknown() {
            self.warned_of_tags = true;
            tags.warn(&self.parser);
        }
        Ok(())
    }
}
