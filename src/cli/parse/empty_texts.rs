//! Notes in JSON output the files and records that have no sentence, and so no line of their own.
//! Whoever reads the output back can then give each of them its row.

use serde_json::{Value, json};

use crate::Result;
use crate::cli::input::{self, Job};
use crate::parser::output::origin_as_json;

/// Where a job's lines of JSON come from, and the records with no text among them.
#[derive(Default)]
pub(super) struct Gaps {
    file_number: usize,
    /// What stands for the file if it turns out to be empty. One that failed has nothing.
    file: Option<Value>,
    /// Each with the number of lines that come before it.
    records: Vec<(usize, Value)>,
}

impl Gaps {
    /// Takes the records with no text out of a job.
    pub(super) fn take(job: &mut Job) -> Self {
        let (mut records, mut lines) = (Vec::new(), 0);
        job.sentences.retain(|sentence| {
            let empty = sentence.origin().filter(|it| it.is_empty_record());
            records.extend(empty.map(|origin| (lines, origin_as_json(origin))));
            lines += usize::from(empty.is_none());
            empty.is_none()
        });
        Self {
            file_number: job.file_number,
            file: (!job.is_cut_short).then(|| json!({ "file": &*job.file })),
            records,
        }
    }
}

/// Prints lines of JSON, each with the empty texts that came before it. The last has those after it.
pub(super) struct EmptyTexts {
    /// Whether the last line can wait for the next. The writer of a pipe may be waiting for it.
    may_hold: bool,
    held: String,
    unnoted: Vec<Value>,
    file_number: usize,
    /// The file in hand, for as long as it has given nothing.
    empty_file: Option<Value>,
}

impl EmptyTexts {
    pub(super) fn new(may_hold: bool) -> Self {
        Self {
            may_hold,
            held: String::new(),
            unnoted: Vec::new(),
            file_number: 0,
            empty_file: None,
        }
    }

    pub(super) fn print(&mut self, lines: &str, gaps: Gaps) -> Result<()> {
        let is_empty = lines.is_empty() && gaps.records.is_empty() && gaps.file.is_some();
        if std::mem::replace(&mut self.file_number, gaps.file_number) != gaps.file_number {
            self.unnoted.extend(self.empty_file.take());
            self.empty_file = gaps.file;
        }
        self.empty_file.take_if(|_| !is_empty);
        let (mut out, mut last) = (std::mem::take(&mut self.held), 0);
        let mut records = gaps.records.into_iter().peekable();
        for (number, line) in lines.split_inclusive('\n').enumerate() {
            while let Some((_, record)) = records.next_if(|it| it.0 == number) {
                self.unnoted.push(record);
            }
            last = out.len();
            out.push_str(line);
            self.note("empty_before", &mut out);
        }
        self.unnoted.extend(records.map(|it| it.1));
        if self.may_hold {
            self.held = out.split_off(last);
        }
        input::print(&out)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.unnoted.extend(self.empty_file.take());
        let mut last = std::mem::take(&mut self.held);
        self.note("empty_after", &mut last);
        input::print(&last)
    }

    /// Adds a key to the object that `out` ends with.
    fn note(&mut self, key: &str, out: &mut String) {
        if !self.unnoted.is_empty() && out.ends_with("}\n") {
            let texts = Value::from(std::mem::take(&mut self.unnoted));
            out.replace_range(out.len() - 2.., &format!(",\"{key}\":{texts}}}\n"));
        }
    }
}

/// A run that fails still prints all that it has answered.
impl Drop for EmptyTexts {
    fn drop(&mut self) {
        input::print(&self.held).ok();
    }
}
