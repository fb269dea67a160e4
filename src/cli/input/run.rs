//! Has every job of an input answered, and reports the input's faults.

use std::io::{self, Write};
use std::process::ExitCode;

use indicatif::ProgressBar;

use super::ordered::{self, Sink, Source};
use crate::study::jobs::{Job, Jobs, Remarks};
use crate::text::counted;
use crate::{Error, InputFormat, Parser, Result};

/// How many faults of the input get a message of their own.
const NAMED_FAULTS: usize = 100;

/// Files that have been found and are still to be read.
pub(in crate::cli) struct Inputs {
    pub(super) jobs: Jobs,
    pub(super) progress: ProgressBar,
    pub(super) threads: usize,
}

/// What became of an input.
#[derive(Default)]
pub(in crate::cli) struct Outcome {
    faults: usize,
    /// The forms that were chosen, each with its number of files.
    guessed: Vec<(InputFormat, usize)>,
}

impl Inputs {
    /// Cuts raw text as a model does, and lets its tags help to tell the form of a file.
    pub(in crate::cli) fn for_parser(mut self, parser: &Parser) -> Self {
        self.jobs.inputs.options.tags = parser.tags().map(str::to_owned).collect();
        self.jobs.inputs.options.tokeniser = parser.tokeniser().clone();
        self
    }

    /// Gives a record with no text an empty sentence, besides the notice.
    pub(in crate::cli) fn noting_empty_records(mut self) -> Self {
        let options = &mut self.jobs.inputs.options;
        (options.keeps_empty_records, options.counts_empty_records) = (true, true);
        self
    }

    /// Whether a writer may wait for the answer to what it has written.
    pub(in crate::cli) fn may_be_awaited(&self) -> bool {
        let inputs = &self.jobs.inputs;
        !inputs.options.wait && inputs.files.as_slice().iter().any(|it| it.size.is_none())
    }

    pub(in crate::cli) fn file_count(&self) -> usize {
        self.jobs.inputs.files.len()
    }

    /// Each thread calls `worker` once, and gives its jobs to the function that this returns. The
    /// sink gets the answers in the order of the input, with the progress bar out of the way.
    pub(in crate::cli) fn run<K: Sink, W: FnMut(Job) -> K::Done>(
        self,
        sink: K,
        worker: impl Fn() -> W + Send + Sync + 'static,
    ) -> Result<(K, Outcome)> {
        let progress = self.progress;
        let reporter = Reporter {
            sink,
            progress: progress.clone(),
            outcome: Outcome::default(),
        };
        let reporter = ordered::run(self.threads, self.jobs, reporter, move |queue| {
            let mut answer = worker();
            queue.work(|(job, remarks)| {
                let read = job.earlier + job.sentences.len() + job.trees.len();
                (answer(job), remarks, read)
            })
        });
        progress.finish_and_clear();
        let Reporter { sink, outcome, .. } = reporter?;
        if outcome.faults > NAMED_FAULTS {
            let more = counted(outcome.faults - NAMED_FAULTS, "more fault");
            log::warn!("the input has {more} than those named");
        }
        Ok((sink, outcome))
    }
}

impl Outcome {
    /// 1 if the input had a fault.
    pub(in crate::cli) fn status(&self) -> ExitCode {
        ExitCode::from(u8::from(self.faults > 0))
    }

    /// The end of a summary, such as `; read as text`. It is empty if no form was guessed.
    pub(in crate::cli) fn forms(&self) -> String {
        let with_files = |(form, files): &(_, _)| format!("{form} ({})", counted(*files, "file"));
        match &self.guessed[..] {
            [] => String::new(),
            [(form, _)] => format!("; read as {form}"),
            several => {
                let forms = Vec::from_iter(several.iter().map(with_files));
                format!("; read as {}", forms.join(", "))
            }
        }
    }

    fn note(&mut self, remarks: Remarks) {
        let unnamed = NAMED_FAULTS.saturating_sub(self.faults);
        for fault in remarks.faults.iter().take(unnamed) {
            log::warn!("{fault}");
        }
        self.faults += remarks.faults.len();
        if let Some(form) = remarks.guessed {
            match self.guessed.iter_mut().find(|(seen, _)| *seen == form) {
                Some((_, files)) => *files += 1,
                None => self.guessed.push((form, 1)),
            }
        }
    }
}

impl Source for Jobs {
    type Job = (Job, Remarks);

    fn next_job(&mut self) -> Result<Option<Self::Job>> {
        Jobs::next_job(self)
    }
}

struct Reporter<K> {
    sink: K,
    progress: ProgressBar,
    outcome: Outcome,
}

impl<K: Sink> Sink for Reporter<K> {
    type Done = (K::Done, Remarks, usize);

    fn deliver(&mut self, (done, remarks, read): Self::Done) -> Result<()> {
        self.progress.set_message(counted(read, "sentence"));
        self.progress.suspend(|| {
            self.outcome.note(remarks);
            self.sink.deliver(done)
        })
    }
}

/// Writes to standard output at once, for whoever waits at the other end of a pipe.
pub(in crate::cli) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.map_err(|error| Error::from(error).in_file("<stdout>"))
}
