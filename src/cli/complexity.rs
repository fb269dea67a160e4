//! `adjoin complexity`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, Entry, Sink, TreeArgs, TreeJob};
use super::spreadsheet::write_row;
use crate::{Complexity, Result, Structure};

const EXAMPLES: &str = "Examples:
  adjoin complexity essays/ > measures.csv
  adjoin complexity --text-field essay --id-field student corpus.csv
  adjoin complexity --list essay.txt";

const LIST_COLUMNS: [&str; 7] = [
    "Filename",
    "Sentence",
    "Structure",
    "Label",
    "Start",
    "End",
    "Words",
];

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
    #[command(flatten)]
    input: TreeArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let inputs = args.input.open(&args.files)?;
    let is_one_file = inputs.file_count() == 1;
    if args.list {
        print_rows(|out| write_row(out, LIST_COLUMNS))?;
        let worker = move || move |job| rows(|out| list(&job, is_one_file, out));
        return Ok(inputs.run(Listing, worker)?.1);
    }
    let counts = Structure::ALL.map(Structure::abbreviation);
    let ratios = Complexity::default().ratios().map(|(name, _)| name);
    print_rows(|out| write_row(out, ["Filename"].into_iter().chain(counts).chain(ratios)))?;
    let worker = move || move |job| measure(&job, is_one_file);
    let (table, status) = inputs.with_empty_records().run(Table::default(), worker)?;
    print_rows(|out| table.open.map_or(Ok(()), |text| text.write(out)))?;
    Ok(status)
}

fn rows(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut out = Vec::new();
    write(&mut out).expect("memory can be written to");
    String::from_utf8(out).expect("the fields are text")
}

fn print_rows(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    input::print(&rows(write))
}

fn record(entry: &Entry) -> Option<usize> {
    entry.origin()?.record()
}

/// What the first column calls the file or the record that a sentence is in.
fn text_name(job: &TreeJob, entry: &Entry, is_one_file: bool) -> String {
    match (record(entry), entry.origin().and_then(|it| it.id())) {
        (None, _) => job.file.to_string(),
        (Some(_), Some(id)) if is_one_file => id.to_owned(),
        (Some(_), Some(id)) => format!("{}:{id}", job.file),
        (Some(record), None) => format!("{}:{record}", job.file),
    }
}

/// A file or a record, or as much of one as a job holds.
struct Text {
    name: String,
    file_number: usize,
    record: Option<usize>,
    complexity: Complexity,
}

impl Text {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let counts = Structure::ALL.map(|it| self.complexity.count(it).to_string());
        let ratios = self.complexity.ratios().map(|it| format!("{:.4}", it.1));
        let name = [self.name.clone()].into_iter();
        write_row(out, name.chain(counts).chain(ratios))
    }
}

struct Measured {
    texts: Vec<Text>,
    /// The number of a file that could not be read to its end.
    broken_file: Option<usize>,
}

fn measure(job: &TreeJob, is_one_file: bool) -> Measured {
    let text = |name, record| Text {
        name,
        file_number: job.file_number,
        record,
        complexity: Complexity::default(),
    };
    let is_same_text = |one: &Entry, other: &Entry| record(one) == record(other);
    let texts = job.entries.chunk_by(is_same_text).map(|entries| {
        let trees = entries.iter().filter_map(Entry::tree);
        Text {
            complexity: trees.map(Complexity::of).sum(),
            ..text(
                text_name(job, &entries[0], is_one_file),
                record(&entries[0]),
            )
        }
    });
    let mut texts: Vec<_> = texts.collect();
    if texts.is_empty() && !job.is_cut_short {
        texts.push(text(job.file.to_string(), None));
    }
    Measured {
        texts,
        broken_file: job.is_cut_short.then_some(job.file_number),
    }
}

/// Adds up the parts of each text, and prints its row when the next text starts.
#[derive(Default)]
struct Table {
    open: Option<Text>,
}

impl Table {
    /// Gives the text that has ended, if one has.
    fn add(&mut self, part: Text) -> Option<Text> {
        let open = self.open.as_mut();
        match open.filter(|open| open.file_number == part.file_number) {
            Some(open) if part.record.is_none() || part.record == open.record => {
                open.complexity += part.complexity;
            }
            // A file has a row of its own only until it turns out to hold records.
            Some(open) if open.record.is_none() => *open = part,
            _ => return self.open.replace(part),
        }
        None
    }
}

impl Sink for Table {
    type Done = Measured;

    fn deliver(&mut self, measured: Measured) -> Result<()> {
        let is_broken = |open: &mut Text| Some(open.file_number) == measured.broken_file;
        self.open
            .take_if(|open| is_broken(open) && open.record.is_none());
        let mut ended = measured.texts.into_iter().filter_map(|part| self.add(part));
        print_rows(|out| ended.try_for_each(|text| text.write(out)))
    }
}

fn list(job: &TreeJob, is_one_file: bool, out: &mut dyn Write) -> io::Result<()> {
    for entry in &job.entries {
        let Some(tree) = entry.tree() else { continue };
        let (name, sentence) = (text_name(job, entry, is_one_file), tree.sentence());
        let words: Vec<_> = sentence.tokens().map(|token| token.word).collect();
        for unit in Complexity::units(tree) {
            let fields: [&str; LIST_COLUMNS.len()] = [
                &name,
                &entry.number.to_string(),
                unit.structure.abbreviation(),
                &unit.label,
                &unit.span.start.to_string(),
                &unit.span.end.to_string(),
                &words[unit.span].join(" "),
            ];
            write_row(out, fields)?;
        }
    }
    Ok(())
}

struct Listing;

impl Sink for Listing {
    type Done = String;

    fn deliver(&mut self, rows: String) -> Result<()> {
        input::print(&rows)
    }
}
