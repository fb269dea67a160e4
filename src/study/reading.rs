//! Reads and parses a file that is in memory, a stretch at a time, and keeps its trees.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::jobs::{Job, Jobs, Opener};
use crate::text::Annotation;
use crate::text::stream::{InputFile, InputFiles};
use crate::{Error, InputFormat, InputOptions, Parser, Result};

/// What one call of [`Corpus::read_more`](crate::Corpus::read_more) has read.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Stretch {
    /// How many bytes of the file have been read so far.
    pub bytes: usize,
    /// The sentences or trees in it.
    pub sentences: usize,
    /// Their tokens.
    pub tokens: usize,
    /// The form that was chosen for the file, in its first stretch.
    pub format: Option<InputFormat>,
    /// What could not be read.
    pub faults: Vec<Error>,
}

/// The jobs of a file, in which every sentence has its tree.
#[derive(Default)]
pub(super) struct Kept {
    pub(super) name: String,
    pub(super) jobs: Vec<Arc<Job>>,
    /// If it is a treebank, the trees as they were written, which is how they are searched.
    pub(super) verbatim: Option<Vec<Arc<Job>>>,
}

pub(super) struct Reading {
    pub(super) kept: Kept,
    jobs: Jobs,
    verbatim: Jobs,
    read: Arc<AtomicUsize>,
}

struct Counted(Cursor<Arc<[u8]>>, Arc<AtomicUsize>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.fetch_max(self.0.position() as usize, Relaxed);
        Ok(length)
    }
}

impl Reading {
    /// `earlier_files` is the last number that a file has had.
    pub(super) fn new(
        name: &str,
        bytes: Arc<[u8]>,
        options: &InputOptions,
        earlier_files: usize,
    ) -> Result<Self> {
        let read = Arc::<AtomicUsize>::default();
        let jobs = |is_verbatim| -> Result<Jobs> {
            let file = InputFile {
                path: name.into(),
                size: Some(bytes.len() as u64),
                is_found: true,
            };
            let (bytes, read) = (Arc::clone(&bytes), Arc::clone(&read));
            let opener: Opener = Box::new(move |_| {
                let cursor = Cursor::new(Arc::clone(&bytes));
                Ok(Box::new(Counted(cursor, Arc::clone(&read))))
            });
            let inputs = InputFiles::of(file, options.clone())?;
            let mut jobs = Jobs::new(inputs, options.format == InputFormat::Auto, opener);
            (jobs.takes_stored_trees, jobs.verbatim_trees) = (true, is_verbatim);
            jobs.file_number = earlier_files;
            Ok(jobs)
        };
        Ok(Self {
            kept: Kept {
                name: name.to_owned(),
                ..Kept::default()
            },
            jobs: jobs(false)?,
            verbatim: jobs(true)?,
            read,
        })
    }

    /// `None` at the end of the file. `annotation` is that of the parser's trees.
    pub(super) fn read_more(&mut self, parser: &Parser, annotation: Annotation) -> Option<Stretch> {
        let mut stretch = Stretch::default();
        match self.jobs.next_job() {
            Ok(Some((mut job, remarks))) => {
                parse(&mut job, parser, annotation);
                let sentences = job.sentences.iter().map(|it| it.len());
                let trees = job.trees.iter().map(|it| it.tree.sentence().len());
                for tokens in sentences.chain(trees).filter(|&tokens| tokens > 0) {
                    stretch.sentences += 1;
                    stretch.tokens += tokens;
                }
                (stretch.format, stretch.faults) = (remarks.guessed, remarks.faults);
                self.kept.jobs.push(Arc::new(job));
                if self.jobs.is_at_treebank() {
                    self.kept.verbatim.get_or_insert_default();
                }
            }
            Ok(None) => {
                let verbatim = self.kept.verbatim.as_mut()?;
                // The first reading has told of the faults.
                verbatim.push(Arc::new(self.verbatim.next_job().ok()??.0));
            }
            Err(fault) => {
                self.jobs.give_up_file();
                stretch.faults.push(fault);
            }
        }
        stretch.bytes = self.read.load(Relaxed);
        Some(stretch)
    }
}

/// Gives each sentence that lacks one a stored tree.
fn parse(job: &mut Job, parser: &Parser, annotation: Annotation) {
    job.stored_trees.resize(job.sentences.len(), None);
    let lacking = (job.sentences.iter_mut().zip(&mut job.stored_trees))
        .filter(|(sentence, tree)| tree.is_none() && !sentence.is_empty());
    let lacking = Vec::from_iter(lacking);
    let sentences = Vec::from_iter(lacking.iter().map(|it| it.0.clone()));
    for ((sentence, tree), parse) in lacking.into_iter().zip(parser.parse_batch(&sentences)) {
        sentence.clone_from(parse.sentence());
        *tree = Some((parse.tree().clone(), annotation));
    }
}
