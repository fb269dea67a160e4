//! `adjoin complexity`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use super::input::{self, Sink, TreeArgs, TreeJob};
use super::texts::print_rows;
use crate::study::gauge::Gauge;
use crate::study::spreadsheet::{write_row, written};
use crate::study::texts::Place;
use crate::{Complexity, Division, Passage, Result, WordRule};

const EXAMPLES: &str = "Examples:
  adjoin complexity essays/ > measures.csv
  adjoin complexity --text-field essay --id-field student corpus.csv
  adjoin complexity --list essay.txt
  adjoin complexity --split clauses essay.txt";

const LIST_COLUMNS: [&str; 7] = [
    "Filename",
    "Sentence",
    "Structure",
    "Label",
    "Start",
    "End",
    "Words",
];

const SPLIT_COLUMNS: [&str; 6] = ["Filename", "Sentence", "Number", "Start", "End", "Text"];

/// Measure syntactic complexity as Lu (2010) does, and print a row of CSV for each file or record
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files or folders of text or of trees
    #[arg(default_value = "-", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print a row for each thing that is counted, in place of the measures
    #[arg(short, long)]
    list: bool,
    /// Print a row for each T-unit or clause, none of which overlap, in place of the measures
    #[arg(long, value_enum, value_name = "INTO", conflicts_with = "list")]
    split: Option<Division>,
    /// What counts as a word
    #[arg(long, value_enum, value_name = "RULE", default_value = "lu")]
    words: WordRule,
    /// Add the depth of the trees, Yngve's and Frazier's scores, and the mean dependency distance
    #[arg(long, conflicts_with_all = ["list", "split"])]
    shape: bool,
    #[command(flatten)]
    input: TreeArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let inputs = args.input.open(&args.files)?;
    let fields = inputs.kept_fields();
    let is_one_file = inputs.file_count() == 1;
    let gauge = Arc::new(Gauge::new(
        args.words,
        args.shape,
        is_one_file,
        fields.len(),
    ));
    let columns = match args.split {
        Some(_) => SPLIT_COLUMNS.to_vec(),
        None if args.list => LIST_COLUMNS.to_vec(),
        None => gauge.columns(),
    };
    print_rows([columns
        .into_iter()
        .map(str::to_owned)
        .chain(fields)
        .collect()])?;
    let shared = Arc::clone(&gauge);
    let status = if args.list || args.split.is_some() {
        let split = args.split;
        let worker = move || {
            let gauge = Arc::clone(&shared);
            let lister = Lister { gauge, split };
            move |job| written(|out| lister.list(&job, out))
        };
        inputs.run(Listing, worker)?.1
    } else {
        let worker = move || {
            let gauge = Arc::clone(&shared);
            move |job| gauge.parts(&job)
        };
        let (mut table, status) = inputs.with_empty_records().run(gauge.table(), worker)?;
        input::print(&table.finish())?;
        status
    };
    gauge.finish();
    Ok(status)
}

struct Lister {
    gauge: Arc<Gauge>,
    split: Option<Division>,
}

impl Lister {
    fn list(&self, job: &TreeJob, out: &mut dyn Write) -> io::Result<()> {
        for entry in &job.entries {
            let Some(passage) = self.gauge.passage(entry) else {
                continue;
            };
            let place = Place::of(job, Some(entry));
            let start = [place.name(self.gauge.is_one_file), entry.number.to_string()];
            for cells in self.listed(&passage) {
                write_row(
                    out,
                    start
                        .iter()
                        .cloned()
                        .chain(cells)
                        .chain(place.cells(self.gauge.fields)),
                )?;
            }
        }
        Ok(())
    }

    fn listed(&self, passage: &Passage) -> Vec<Vec<String>> {
        if let Some(division) = self.split {
            let segments = passage.segments(division).into_iter().zip(1..);
            let rows = segments.map(|(segment, number): (_, usize)| {
                let (first, last) = (&segment.spans[0], &segment.spans[segment.spans.len() - 1]);
                let numbers = [number, first.start, last.end].map(|it| it.to_string());
                numbers.into_iter().chain([segment.text]).collect()
            });
            return rows.collect();
        }
        let units = Complexity::units_of_passage(passage, self.gauge.words).into_iter();
        let rows = units.map(|unit| {
            vec![
                unit.structure.abbreviation().to_owned(),
                unit.label,
                unit.span.start.to_string(),
                unit.span.end.to_string(),
                passage.tokens(unit.span).join(" "),
            ]
        });
        rows.collect()
    }
}

struct Listing;

impl Sink for Listing {
    type Done = String;

    fn deliver(&mut self, rows: String) -> Result<()> {
        input::print(&rows)
    }
}
