//! Every match as it is found, or only their number.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use super::args::Args;
use super::report::Report;
use crate::cli::input::{self, Sink, TreeInputs, TreeJob};
use crate::{Error, Result};

/// A thread keeps at most this much output for a job. The rest is made as it is printed.
const HELD_BYTES: usize = 4 << 20;

pub(super) fn print(args: &Args, report: Report, inputs: TreeInputs) -> Result<ExitCode> {
    let printer = Printer {
        report: report.clone(),
        counts_by_file: args.count && args.with_filename,
        file: None,
        count: 0,
    };
    let (mut printer, status) = inputs.run(printer, report.workers(search))?;
    if args.count {
        printer.print_count()?;
    }
    Ok(status)
}

/// The answer to a job, and the entries that are still to be answered.
struct Searched {
    output: Held,
    count: usize,
    rest: TreeJob,
}

/// Output that waits for its turn. Writing fails when it is full.
#[derive(Default)]
struct Held(Vec<u8>);

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > HELD_BYTES {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Stops at an entry that fails, whether for want of room or at a limit. The printer tries it again.
fn search(report: &Report, mut job: TreeJob) -> Searched {
    let (mut output, mut count, mut answered) = (Held::default(), 0, 0);
    for entry in &job.entries {
        let length = output.0.len();
        let Ok(matches) = report.write(&job.file, entry, &mut output) else {
            output.0.truncate(length);
            break;
        };
        (count, answered) = (count + matches, answered + 1);
    }
    job.entries = job.entries.split_off(answered);
    Searched {
        output,
        count,
        rest: job,
    }
}

struct Printer {
    report: Report,
    counts_by_file: bool,
    /// The number and the name of the file that is being counted.
    file: Option<(usize, String)>,
    count: usize,
}

impl Printer {
    fn print_count(&mut self) -> Result<()> {
        let count = std::mem::take(&mut self.count);
        match (self.counts_by_file, self.file.take()) {
            (true, Some((_, file))) => input::print(&format!("{file}:{count}\n")),
            (true, None) => Ok(()),
            (false, _) => input::print(&format!("{count}\n")),
        }
    }
}

impl Sink for Printer {
    type Done = Searched;

    fn deliver(&mut self, searched: Searched) -> Result<()> {
        let job = searched.rest;
        if self.counts_by_file && self.file.as_ref().map(|it| it.0) != Some(job.file_number) {
            self.print_count()?;
            self.file = Some((job.file_number, job.file.to_string()));
        }
        self.count += searched.count;
        let mut out = BufWriter::new(io::stdout().lock());
        let written = out.write_all(&searched.output.0).map_err(Error::from);
        let written = written.and_then(|()| {
            for entry in &job.entries {
                self.count += self.report.write(&job.file, entry, &mut out)?;
            }
            Ok(out.flush()?)
        });
        written.map_err(|error| error.in_file("<stdout>"))
    }
}
