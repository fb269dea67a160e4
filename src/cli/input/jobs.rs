//! The input files, one after another, cut into jobs.

use std::sync::Arc;

use indicatif::ProgressBar;

use super::ordered::Source;
use crate::text::stream::{FileSentences, InputFile, InputFiles};
use crate::text::{display_name, open_bytes};
use crate::trees::{FoundTree, TreeStream, looks_like_trees};
use crate::{Error, InputFormat, Result, Sentence};

const BATCH_TREES: usize = 256;

/// A stretch of one file. Each file starts with an empty job, so none goes unseen.
#[derive(Default)]
pub(in crate::cli) struct Job {
    /// What messages call the file.
    pub(in crate::cli) file: Arc<str>,
    /// Which file of the input it is, from 1.
    pub(in crate::cli) file_number: usize,
    /// Each has its [`Origin`](crate::Origin). One that is blank or was refused is empty.
    pub(in crate::cli) sentences: Vec<Sentence>,
    /// In place of sentences, if the file is a treebank.
    pub(in crate::cli) trees: Vec<FoundTree>,
    /// How many sentences and trees of the input came before.
    pub(in crate::cli) earlier: usize,
}

/// What the reading has to say about a job.
#[derive(Default)]
pub(super) struct Remarks {
    pub(super) faults: Vec<Error>,
    /// The form that was chosen for a file that starts here.
    pub(super) guessed: Option<InputFormat>,
}

enum OpenFile {
    Sentences(Box<FileSentences>),
    Trees(Box<TreeStream<'static>>),
}

pub(super) struct Jobs {
    pub(super) inputs: InputFiles,
    pub(super) progress: ProgressBar,
    takes_trees: bool,
    open: Option<OpenFile>,
    file: Arc<str>,
    file_number: usize,
    is_found: bool,
    given: usize,
}

impl Jobs {
    pub(super) fn new(inputs: InputFiles, takes_trees: bool, progress: ProgressBar) -> Self {
        Self {
            inputs,
            progress,
            takes_trees,
            open: None,
            file: Arc::default(),
            file_number: 0,
            is_found: false,
            given: 0,
        }
    }

    fn open(&self, file: &InputFile, remarks: &mut Remarks) -> Result<OpenFile> {
        let bytes = self.progress.wrap_read(open_bytes(&file.path)?);
        let mut decoder = self.inputs.decode(file, bytes)?;
        if self.takes_trees
            && looks_like_trees(decoder.preview(|it| it.trim_start().contains('\n'))?)
        {
            return Ok(OpenFile::Trees(Box::new(TreeStream::of(decoder, false))));
        }
        let sentences = self.inputs.sentences(file, decoder)?;
        if sentences.format() != self.inputs.options.format {
            remarks.guessed = Some(sentences.format());
        }
        Ok(OpenFile::Sentences(Box::new(sentences)))
    }

    /// False at the end of the last file.
    fn fill(&mut self, job: &mut Job, remarks: &mut Remarks) -> Result<bool> {
        match &mut self.open {
            Some(OpenFile::Sentences(sentences)) => {
                if let Some(batch) = sentences.next_batch()? {
                    (job.sentences, remarks.faults) = (batch.sentences, batch.faults);
                    return Ok(true);
                }
            }
            Some(OpenFile::Trees(trees)) => {
                for found in trees.take(BATCH_TREES) {
                    match found {
                        Ok(found) => job.trees.push(found),
                        Err(fault) => remarks.faults.push(fault),
                    }
                }
                if !job.trees.is_empty() || !remarks.faults.is_empty() {
                    return Ok(true);
                }
            }
            None => {}
        }
        let Some(file) = self.inputs.files.next() else {
            return Ok(false);
        };
        (self.file, self.is_found) = (display_name(&file.path).into(), file.is_found);
        self.file_number += 1;
        self.open = Some(self.open(&file, remarks)?);
        Ok(true)
    }
}

impl Source for Jobs {
    type Job = (Job, Remarks);

    fn next_job(&mut self) -> Result<Option<Self::Job>> {
        let (mut job, mut remarks) = Self::Job::default();
        match self.fill(&mut job, &mut remarks) {
            Ok(true) => {}
            Ok(false) => return Ok(None),
            // One odd file does not stop a whole folder.
            Err(fault) if self.is_found => {
                remarks.faults.push(fault);
                self.open = None;
            }
            Err(error) => return Err(error),
        }
        (job.file, job.file_number) = (Arc::clone(&self.file), self.file_number);
        job.earlier = self.given;
        self.given += job.sentences.len() + job.trees.len();
        Ok(Some((job, remarks)))
    }
}
