//! `adjoin complexity`.

use std::io::{self, Write};
use std::ops::AddAssign;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::input::{self, Entry, Sink, TreeArgs, TreeJob};
use super::spreadsheet::write_row;
use super::texts::{Parts, Place, Table, print_rows, written};
use crate::trees::split_label;
use crate::{Complexity, Division, Node, Passage, Result, Shape, Structure, WordRule};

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

/// What the threads share.
struct Gauge {
    split: Option<Division>,
    words: WordRule,
    has_shape: bool,
    is_one_file: bool,
    fields: usize,
    /// Whether any tree has come from a treebank, and whether any has had a clause.
    has_read: AtomicBool,
    has_clause: AtomicBool,
}

#[derive(Default)]
struct Measures(Complexity, Shape);

impl AddAssign for Measures {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
        self.1 += other.1;
    }
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let inputs = args.input.open(&args.files)?;
    let fields = inputs.kept_fields();
    let gauge = Arc::new(Gauge {
        split: args.split,
        words: args.words,
        has_shape: args.shape,
        is_one_file: inputs.file_count() == 1,
        fields: fields.len(),
        has_read: false.into(),
        has_clause: false.into(),
    });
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
    let (for_jobs, for_rows) = (Arc::clone(&gauge), Arc::clone(&gauge));
    let status = if args.list || args.split.is_some() {
        let worker = move || {
            let gauge = Arc::clone(&for_jobs);
            move |job| written(|out| gauge.list(&job, out))
        };
        inputs.run(Listing, worker)?.1
    } else {
        let worker = move || {
            let gauge = Arc::clone(&for_jobs);
            move |job| Parts::of(&job, |entry| Ok(gauge.measure(entry)))
        };
        let table = Table::new(move |place, sum| for_rows.row(place, sum));
        let (table, status) = inputs.with_empty_records().run(table, worker)?;
        table.finish()?;
        status
    };
    if gauge.has_read.load(Relaxed) && !gauge.has_clause.load(Relaxed) {
        log::warn!(
            "no tree has a clause with one of Penn's labels, such as S or SQ, and the counts rest on those"
        );
    }
    Ok(status)
}

impl Gauge {
    fn passage<'a>(&self, entry: &'a Entry) -> Option<Passage<'a>> {
        let tree = entry.tree()?;
        if !self.has_clause.load(Relaxed) {
            let is_clause = |node: Node| {
                let is_phrase = !node.is_leaf() && !node.is_tag();
                is_phrase && matches!(split_label(node.label()).0, "S" | "SINV" | "SQ" | "SBARQ")
            };
            self.has_clause
                .fetch_or(tree.nodes().any(is_clause), Relaxed);
            self.has_read.fetch_or(entry.sentence().is_none(), Relaxed);
        }
        Some(match entry.sentence() {
            Some(sentence) => Passage::of_sentence(tree, sentence),
            None => Passage::new(tree),
        })
    }

    /// What the first column calls a file or a record.
    fn name(&self, place: &Place) -> String {
        match (place.record, &place.id) {
            (None, _) => place.file.to_string(),
            (Some(_), Some(id)) if self.is_one_file => id.clone(),
            (Some(_), Some(id)) => format!("{}:{id}", place.file),
            (Some(record), None) => format!("{}:{record}", place.file),
        }
    }

    fn measure(&self, entry: &Entry) -> Measures {
        let Some(passage) = self.passage(entry).filter(Passage::is_sentence) else {
            return Measures::default();
        };
        let shape = self.has_shape.then(|| Shape::of(passage.tree()));
        Measures(
            Complexity::of_passage(&passage, self.words),
            shape.unwrap_or_default(),
        )
    }

    fn means(&self, sum: &Measures) -> impl Iterator<Item = (&'static str, f64)> {
        sum.0
            .ratios()
            .chain(sum.1.means().filter(|_| self.has_shape))
    }

    fn columns(&self) -> Vec<&'static str> {
        let (counts, nothing) = (
            Structure::ALL.map(Structure::abbreviation),
            Measures::default(),
        );
        let means = self.means(&nothing).map(|(name, _)| name);
        ["Filename"]
            .into_iter()
            .chain(counts)
            .chain(means)
            .collect()
    }

    fn row(&self, place: &Place, sum: &Measures) -> Vec<String> {
        let mut row = vec![self.name(place)];
        row.extend(Structure::ALL.map(|it| sum.0.count(it).to_string()));
        row.extend(self.means(sum).map(|(_, mean)| format!("{mean:.4}")));
        row.extend(place.cells(self.fields));
        row
    }

    fn list(&self, job: &TreeJob, out: &mut dyn Write) -> io::Result<()> {
        for entry in &job.entries {
            let Some(passage) = self.passage(entry) else {
                continue;
            };
            let place = Place::of(job, Some(entry));
            let start = [self.name(&place), entry.number.to_string()];
            for cells in self.listed(&passage) {
                write_row(
                    out,
                    start
                        .iter()
                        .cloned()
                        .chain(cells)
                        .chain(place.cells(self.fields)),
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
        let units = Complexity::units_of_passage(passage, self.words).into_iter();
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
