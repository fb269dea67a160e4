//! `adjoin evalb`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::encoding::EncodingArg;
use super::input::say_if_waiting;
use crate::text::{self, Decoding, counted, display_name};
use crate::trees::parseval::annotation::AnnotationTotals;
use crate::trees::parseval::files::{Entry, align, entries};
use crate::trees::parseval::report::{self, Record, Totals};
use crate::trees::parseval::{Comparison, Status};
use crate::trees::{EMPTY_TAG, is_root_label, treebank_files};
use crate::{Error, Result, Scorer, Tree};

const EXAMPLES: &str = "Examples:
  adjoin evalb dev.gold dev.out
  adjoin evalb -p COLLINS.prm dev.gold dev.out
  adjoin parse dev.pos | adjoin evalb --summary --count-failures --by-label dev.gold
  adjoin evalb --csv --by-length dev.gold dev.out > scores.csv";

/// Score trees against gold trees, and print EVALB's report
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The gold trees: a file, or a folder as `adjoin train` reads one
    gold: PathBuf,
    /// The trees to score
    #[arg(default_value = "-")]
    test: PathBuf,
    /// An EVALB parameter file [default: Collins' settings, with any root wrapper ignored]
    #[arg(short, long, value_name = "FILE")]
    params: Option<PathBuf>,
    /// Also ignore the tags that this model found to be punctuation
    #[arg(short, long, value_name = "MODEL")]
    model: Option<PathBuf>,
    /// The longest sentence of the second summary [default: the parameter file's]
    #[arg(short, long, value_name = "WORDS")]
    cutoff: Option<usize>,
    /// Stop after this many mismatched sentences [default: the parameter file's]
    #[arg(short = 'e', long, value_name = "N")]
    max_errors: Option<usize>,
    /// Count the gold brackets of skipped and mismatched sentences against recall, and never stop
    #[arg(long)]
    count_failures: bool,
    /// Let the gold tags say which words are punctuation, for parsers that tag for themselves
    #[arg(long)]
    gold_punctuation: bool,
    /// Leave out the line for each sentence
    #[arg(short, long)]
    summary: bool,
    /// Add a table by phrase label
    #[arg(long)]
    by_label: bool,
    /// Add a table by sentence length
    #[arg(long)]
    by_length: bool,
    /// Add a table that scores function tags, empty elements and their antecedents
    #[arg(long)]
    annotation: bool,
    /// Print CSV instead
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    encoding: EncodingArg,
}

impl Args {
    fn scorer(&self) -> Result<Scorer> {
        let loaded = self.params.as_ref().map(Scorer::load).transpose()?;
        let mut scorer = loaded
            .unwrap_or_default()
            .count_failures(self.count_failures)
            .gold_punctuation(self.gold_punctuation);
        if let Some(model) = &self.model {
            scorer = scorer.with_punctuation(super::model::load(Some(model))?.punctuation());
        }
        scorer.cutoff = self.cutoff.unwrap_or(scorer.cutoff);
        let endless = self.count_failures.then_some(usize::MAX);
        scorer.max_errors = self.max_errors.or(endless).unwrap_or(scorer.max_errors);
        Ok(scorer)
    }

    /// With a parameter file, trees are taken exactly as EVALB takes them.
    fn as_written(&self) -> bool {
        self.params.is_some()
    }

    /// The name and the text of a file, or of each treebank file of a folder.
    fn read(&self, path: &Path, decoding: &Decoding) -> Result<Vec<(String, String)>> {
        let read = |file: PathBuf| {
            let text = text::open_with(&file, decoding.clone())?.into_string()?;
            Ok((display_name(&file), text))
        };
        treebank_files(path, None)?.into_iter().map(read).collect()
    }

    fn entries<'a>(&self, files: &'a [(String, String)]) -> Result<Vec<Entry<'a>>> {
        let mut all = Vec::new();
        for (name, text) in files {
            let found = entries(text, name).map_err(|error| error.in_file(name))?;
            match all.is_empty() {
                true => all = found,
                false => all.extend(found),
            }
        }
        all.retain(|entry| self.as_written() || !entry.is_markup());
        Ok(all)
    }
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    if args.gold == Path::new("-") && args.test == args.gold {
        return Err(Error::usage("only one of the files can be standard input"));
    }
    let scorer = args.scorer()?;
    let decoding = Decoding::named(args.encoding.encoding.as_deref())?;
    let gold_files = args.read(&args.gold, &decoding)?;
    say_if_waiting(std::slice::from_ref(&args.test), "the trees to score");
    let test_files = args.read(&args.test, &decoding)?;
    let (mut gold, mut test) = (args.entries(&gold_files)?, args.entries(&test_files)?);
    align(&mut gold, &mut test);
    if gold.is_empty() {
        return Err(Error::input("the file holds no tree").in_file(display_name(&args.gold)));
    }
    let mut printer = Printer::new(args)?;
    let mut totals = Totals::new(scorer.cutoff);
    let mut annotation = args.annotation.then(AnnotationTotals::default);
    let (mut well_formed, mut warned_of_root) = (true, false);
    let mut marks = Marks::default();
    for (gold, test) in gold.iter().zip(&test) {
        let trees = [gold, test].map(|entry| entry.trees(args.as_written()));
        let sentence = scorer.compare(&trees[0], &trees[1]);
        marks.note(&scorer, trees[0].iter().flatten());
        warned_of_root = warned_of_root || warn_of_scored_root(&scorer, &trees);
        if let Status::Error(cause) = &sentence.status {
            if trees.iter().all(Result::is_ok) {
                let [gold_file, test_file] = [gold.file, test.file];
                log::warn!(
                    "{gold_file}:{} and {test_file}:{}: {cause}",
                    gold.line,
                    test.line
                );
            } else {
                well_formed = false;
                log::warn!("{cause}");
            }
            if totals.all.errors > scorer.max_errors {
                return Err(too_many_errors(&scorer));
            }
        }
        if let (Some(annotation), [Ok(gold), Ok(test)]) = (&mut annotation, &trees) {
            (gold.iter().zip(test)).for_each(|(gold, test)| annotation.add(&scorer, gold, test));
        }
        totals.add(&sentence);
        printer.sentence(totals.all.sentences, &sentence)?;
    }
    printer.finish(&totals, annotation)?;
    if let Some(tag) = marks
        .scored
        .filter(|_| !marks.some_ignored && !args.as_written())
    {
        log::warn!(
            "none of the tags that are ignored as punctuation occurs in the gold trees, so marks \
             such as those tagged `{}` are scored; --model takes the tags from a model",
            text::excerpt(&tag)
        );
    }
    check_lengths(&gold, &test)?;
    Ok(ExitCode::from(u8::from(!well_formed)))
}

/// What became of the punctuation of the gold trees.
#[derive(Default)]
struct Marks {
    some_ignored: bool,
    /// The tag of a stop or a comma that was scored.
    scored: Option<String>,
}

impl Marks {
    fn note<'a>(&mut self, scorer: &Scorer, trees: impl Iterator<Item = &'a Tree>) {
        if self.some_ignored {
            return;
        }
        for tag in trees.flat_map(Tree::nodes).filter(|it| it.is_tag()) {
            let is_mark = |word| matches!(word, "." | "," | "?" | "!" | "。" | "、" | "，" | "।");
            if scorer.ignores_tag(tag.label()) {
                self.some_ignored |= tag.label() != EMPTY_TAG;
            } else if self.scored.is_none() && tag.words().any(is_mark) {
                self.scored = Some(tag.label().to_owned());
            }
        }
    }
}

/// A wrapper that a parameter file does not delete is a bracket, and so moves every figure.
fn warn_of_scored_root(scorer: &Scorer, trees: &[Result<Vec<Tree>>]) -> bool {
    let mut roots = trees.iter().flatten().flatten().map(|it| it.root().label());
    let scored = roots.find(|root| is_root_label(root) && !scorer.deletes_phrase(root));
    if let Some(root) = scored {
        log::warn!(
            "the root `({root} …)` is scored as a bracket, as in EVALB, since the parameter file \
             does not delete it; `adjoin treebank --to clean` makes every root TOP"
        );
    }
    scored.is_some()
}

fn too_many_errors(scorer: &Scorer) -> Error {
    Error::input(format!(
        "more than {} differ between the files. To go on, raise --max-errors or give \
         --count-failures; if only the tags of punctuation differ, give --gold-punctuation",
        counted(scorer.max_errors, "sentence")
    ))
}

fn check_lengths(gold: &[Entry], test: &[Entry]) -> Result<()> {
    let (spare, side) = match (gold.get(test.len()), test.get(gold.len())) {
        (Some(spare), _) => (spare, "gold"),
        (_, Some(spare)) => (spare, "test"),
        _ => return Ok(()),
    };
    let cause = format!(
        "Number of lines unmatch (too many lines in {side} file): {} in gold and {} in test; \
         from this line on nothing was scored",
        counted(gold.len(), "sentence"),
        test.len()
    );
    Err(Error::input(cause).in_file(spare.file).at_line(spare.line))
}

enum ReportWriter {
    Text(BufWriter<io::Stdout>),
    Csv(Box<csv::Writer<io::Stdout>>),
}

struct Printer<'a> {
    args: &'a Args,
    form: ReportWriter,
}

impl<'a> Printer<'a> {
    fn new(args: &'a Args) -> Result<Self> {
        if args.csv {
            let form = ReportWriter::Csv(Box::new(csv::Writer::from_writer(io::stdout())));
            return Ok(Self { args, form });
        }
        let mut out = BufWriter::new(io::stdout());
        if !args.summary {
            report::write_head(&mut out)?;
        }
        let form = ReportWriter::Text(out);
        Ok(Self { args, form })
    }

    fn sentence(&mut self, number: usize, sentence: &Comparison) -> io::Result<()> {
        match &mut self.form {
            _ if self.args.summary => Ok(()),
            ReportWriter::Text(out) => report::write_sentence(out, number, sentence),
            ReportWriter::Csv(out) => write_record(out, &Record::of_sentence(number, sentence)),
        }
    }

    fn finish(self, totals: &Totals, annotation: Option<AnnotationTotals>) -> io::Result<()> {
        let by_label = self.args.by_label.then(|| ("label", totals.labels()));
        let by_length = self.args.by_length.then(|| ("length", totals.lengths()));
        let annotation = annotation.map(|it| ("annotation", it.rows(self.args.by_label)));
        let mut tables = by_label.into_iter().chain(by_length).chain(annotation);
        match self.form {
            ReportWriter::Text(mut out) => {
                if !self.args.summary {
                    report::write_foot(&mut out, &totals.all)?;
                }
                report::write_summary(&mut out, totals)?;
                tables.try_for_each(|(by, rows)| report::write_table(&mut out, by, &rows))?;
                out.flush()
            }
            ReportWriter::Csv(mut out) => {
                for (table, rows) in [("summary", totals.summaries())].into_iter().chain(tables) {
                    for (name, score) in rows {
                        write_record(&mut out, &Record::new(table, &name, &score))?;
                    }
                }
                out.flush()
            }
        }
    }
}

/// Keeps the kind of an I/O error, so that a closed pipe is still a quiet exit.
fn write_record(out: &mut csv::Writer<io::Stdout>, record: &Record) -> io::Result<()> {
    out.serialize(record).map_err(|error| match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    })
}
