//! The input files, one after another, cut into jobs.

use std::sync::Arc;

use indicatif::ProgressBar;

use super::ordered::Source;
use crate::text::folder::has_extension;
use crate::text::stream::{FileSentences, InputFile, InputFiles};
use crate::text::{display_name, open_bytes};
use crate::trees::{
    Brackets, FoundTree, TREEBANK_EXTENSIONS, TreeStream, looks_like_trees, may_start_treebank,
};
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
    /// How many of those were in this file.
    pub(in crate::cli) earlier_in_file: usize,
    /// Whether the reading of the file has failed here, and will not go on.
    pub(in crate::cli) is_cut_short: bool,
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
    /// Whether every file is a treebank, whatever it looks like.
    pub(super) only_trees: bool,
    pub(super) verbatim_trees: bool,
    /// Gives a model's tags. It is not called while all the files are treebanks.
    pub(super) tags: Option<Box<dyn FnOnce() -> Vec<String> + Send>>,
    open: Option<OpenFile>,
    file: Arc<str>,
    file_number: usize,
    is_found: bool,
    given: usize,
    given_before_file: usize,
}

impl Jobs {
    pub(super) fn new(inputs: InputFiles, takes_trees: bool, progress: ProgressBar) -> Self {
        Self {
            inputs,
            progress,
            takes_trees,
            only_trees: false,
            verbatim_trees: false,
            tags: None,
            open: None,
            file: Arc::default(),
            file_number: 0,
            is_found: false,
            given: 0,
            given_before_file: 0,
        }
    }

    fn open(&mut self, file: &InputFile, remarks: &mut Remarks) -> Result<OpenFile> {
        let bytes = self.progress.wrap_read(open_bytes(&file.path)?);
        let mut decoder = self.inputs.decode(file, bytes)?;
        if self.only_trees
            || self.takes_trees && is_treebank(file, decoder.preview(is_enough_to_judge)?)
        {
            let trees = TreeStream::of(decoder, false).verbatim(self.verbatim_trees);
            return Ok(OpenFile::Trees(Box::new(trees)));
        }
        if let Some(tags) = self.tags.take() {
            self.inputs.options.tags = tags();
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
        self.given_before_file = self.given;
        self.open = Some(self.open(&file, remarks)?);
        Ok(true)
    }
}

/// The writer of a pipe may wait for an answer to its first sentence.
fn is_enough_to_judge(start: &str) -> bool {
    start.trim_start().contains('\n') && !may_start_treebank(start)
}

/// A file that starts with a tree is a treebank even if its words have no tags.
fn is_treebank(file: &InputFile, start: &str) -> bool {
    let starts_with_nested_brackets = || {
        let mut trees = Brackets::new(start).with_bare_words();
        let first = trees.next().and_then(|written| written.ok()?.tree);
        let rest_is_trees = || trees.take(2).all(|written| written.is_ok());
        first.is_some_and(|tree| tree.root().children().any(|child| !child.is_leaf()))
            && rest_is_trees()
    };
    has_extension(&file.path, &TREEBANK_EXTENSIONS)
        || looks_like_trees(start)
        || starts_with_nested_brackets()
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
                (self.open, job.is_cut_short) = (None, true);
            }
            Err(error) => return Err(error),
        }
        (job.file, job.file_number) = (Arc::clone(&self.file), self.file_number);
        job.earlier = self.given;
        job.earlier_in_file = self.given - self.given_before_file;
        self.given += job.sentences.len() + job.trees.len();
        Ok(Some((job, remarks)))
    }
}
