//! The input files, one after another, cut into jobs.

use std::collections::VecDeque;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::stored;
use crate::text::folder::has_extension;
use crate::text::stream::{FileSentences, InputFile, InputFiles, is_parsed, source_files};
use crate::text::{Annotation, Decoder, STANDARD_INPUT, display_name};
use crate::trees::{
    Brackets, FoundTree, TREEBANK_EXTENSIONS, TreeStream, looks_like_trees, may_start_treebank,
};
use crate::{Error, ErrorKind, InputFormat, Origin, Result, Sentence, Tree};

const BATCH_TREES: usize = 256;

/// Gives the bytes of a file.
pub(crate) type Opener = Box<dyn Fn(&Path) -> Result<Box<dyn Read + Send>> + Send>;

/// A stretch of one file. Each file starts with an empty job, so none goes unseen.
#[derive(Clone, Default)]
pub(crate) struct Job {
    /// What messages call the file.
    pub(crate) file: Arc<str>,
    /// Which file of the input it is, from 1.
    pub(crate) file_number: usize,
    /// Each has its [`Origin`](crate::Origin). One that is blank or was refused is empty.
    pub(crate) sentences: Vec<Sentence>,
    /// One for each sentence, if they were read from the JSON of an earlier parse.
    pub(crate) stored_trees: Vec<Option<(Tree, Annotation)>>,
    /// In place of sentences, if the file is a treebank.
    pub(crate) trees: Vec<FoundTree>,
    /// How many sentences and trees of the input came before.
    pub(crate) earlier: usize,
    /// How many of those were in this file.
    pub(crate) earlier_in_file: usize,
    /// Whether the reading of the file has failed here, and will not go on.
    pub(crate) is_cut_short: bool,
}

/// What the reading has to say about a job.
#[derive(Default)]
pub(crate) struct Remarks {
    pub(crate) faults: Vec<Error>,
    /// The form that was chosen for a file that starts here.
    pub(crate) guessed: Option<InputFormat>,
}

enum OpenFile {
    Sentences(Box<FileSentences>),
    Trees(Box<TreeStream<'static>>),
}

pub(crate) struct Jobs {
    pub(crate) inputs: InputFiles,
    opener: Opener,
    takes_trees: bool,
    /// Whether every file is a treebank, whatever it looks like.
    pub(crate) only_trees: bool,
    pub(crate) verbatim_trees: bool,
    /// Gives a model's tags. It is not called while all the files are treebanks.
    pub(crate) tags: Option<Box<dyn FnOnce() -> Vec<String> + Send>>,
    /// Whether the trees in the JSON of an earlier parse are wanted.
    pub(crate) takes_stored_trees: bool,
    /// The first file, if it has been looked into.
    peeked: Option<Result<Decoder<'static>>>,
    open: Option<OpenFile>,
    /// What has been read of such JSON and not yet given, since a job is of one file.
    stored: VecDeque<Sentence>,
    /// The file that the last of its sentences came from.
    source: Option<Arc<str>>,
    /// The file that is open. For such JSON it is not `file`.
    opened: Arc<str>,
    file: Arc<str>,
    pub(crate) file_number: usize,
    /// Whether the input goes on if this file fails.
    is_one_of_several: bool,
    given: usize,
    given_before_file: usize,
}

impl Jobs {
    pub(crate) fn new(inputs: InputFiles, takes_trees: bool, opener: Opener) -> Self {
        Self {
            inputs,
            opener,
            takes_trees,
            only_trees: false,
            verbatim_trees: false,
            tags: None,
            takes_stored_trees: false,
            peeked: None,
            open: None,
            stored: VecDeque::new(),
            source: None,
            opened: Arc::default(),
            file: Arc::default(),
            file_number: 0,
            is_one_of_several: false,
            given: 0,
            given_before_file: 0,
        }
    }

    pub(crate) fn next_job(&mut self) -> Result<Option<(Job, Remarks)>> {
        let (mut job, mut remarks) = (Job::default(), Remarks::default());
        match self.fill(&mut job, &mut remarks) {
            Ok(true) => {}
            Ok(false) => return Ok(None),
            // One odd file does not stop the others.
            Err(fault) if self.is_one_of_several && fault.kind() != ErrorKind::Usage => {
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

    pub(crate) fn is_at_treebank(&self) -> bool {
        matches!(self.open, Some(OpenFile::Trees(_)))
    }

    pub(crate) fn give_up_file(&mut self) {
        self.open = None;
    }

    fn decode(&self, file: &InputFile) -> Result<Decoder<'static>> {
        self.inputs.decode(file, (self.opener)(&file.path)?)
    }

    /// Whether the input is one file, which holds the JSON of an earlier parse of several.
    /// `on_rewind` is called if the file is then to be read from its start again.
    pub(crate) fn stands_for_several_files(&mut self, on_rewind: impl FnOnce()) -> bool {
        let [file] = self.inputs.files.as_slice() else {
            return false;
        };
        let mut several = false;
        self.peeked = Some(self.decode(file).and_then(|mut decoder| {
            let start = decoder.preview(|it| it.trim_start().contains('\n'))?;
            let first_line = start.trim_start().lines().next().unwrap_or_default();
            // The parses of standard input are answered as they come.
            if !is_parsed(start) || source_files(first_line) == [None] {
                return Ok(decoder);
            }
            if file.size.is_some() && file.path != Path::new("-") {
                several = stored::has_several_files(&mut decoder, None).unwrap_or_default();
                on_rewind();
                return self.decode(file);
            }
            let mut copy = tempfile::tempfile()?;
            several = stored::has_several_files(&mut decoder, Some(&mut copy))?;
            Decoder::with(copy, decoder.name().to_owned(), Default::default())
        }));
        several
    }

    fn open(&mut self, file: &InputFile, remarks: &mut Remarks) -> Result<OpenFile> {
        let mut decoder = self.peeked.take().unwrap_or_else(|| self.decode(file))?;
        let is_stored = self.takes_stored_trees
            && is_parsed(decoder.preview(|it| it.trim_start().contains('\n'))?);
        if self.only_trees
            || self.takes_trees
                && !is_stored
                && decoder.converted_from.is_none()
                && is_treebank(file, decoder.preview(is_enough_to_judge)?)
        {
            let trees = TreeStream::of(decoder, false).verbatim(self.verbatim_trees);
            return Ok(OpenFile::Trees(Box::new(trees)));
        }
        if let Some(tags) = self.tags.take_if(|_| !is_stored) {
            self.inputs.options.tags = tags();
        }
        let sentences = self.inputs.sentences(file, decoder)?;
        if sentences.format() != self.inputs.options.format && !is_stored {
            remarks.guessed = Some(sentences.format());
        }
        Ok(OpenFile::Sentences(Box::new(sentences)))
    }

    /// False at the end of the last file.
    fn fill(&mut self, job: &mut Job, remarks: &mut Remarks) -> Result<bool> {
        if !self.stored.is_empty() {
            self.fill_from_stored(job, remarks);
            return Ok(true);
        }
        match &mut self.open {
            Some(OpenFile::Sentences(sentences)) => {
                if let Some(batch) = sentences.next_batch()? {
                    remarks.faults.extend(batch.faults);
                    if sentences.format() == InputFormat::Parsed {
                        self.stored = batch.sentences.into();
                        self.fill_from_stored(job, remarks);
                    } else {
                        job.sentences = batch.sentences;
                    }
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
        self.is_one_of_several |= file.is_found || self.inputs.files.len() > 0;
        (self.opened, self.source) = (display_name(&file.path).into(), None);
        remarks.faults.append(&mut self.inputs.faults);
        self.start_file(Arc::clone(&self.opened));
        self.open = Some(self.open(&file, remarks)?);
        match &self.open {
            // It has no job of its own: it stands for the files that were parsed.
            Some(OpenFile::Sentences(it)) if it.format() == InputFormat::Parsed => {
                self.file_number -= 1;
                self.fill(job, remarks)
            }
            _ => Ok(true),
        }
    }

    fn start_file(&mut self, name: Arc<str>) {
        self.file = name;
        self.file_number += 1;
        self.given_before_file = self.given;
    }

    fn fill_from_stored(&mut self, job: &mut Job, remarks: &mut Remarks) {
        // Among other files, the parses of standard input go by the name that they were saved under.
        let unnamed = match self.is_one_of_several {
            true => Arc::clone(&self.opened),
            false => STANDARD_INPUT.into(),
        };
        let source = |it: &Sentence| {
            let file = it.origin().and_then(|origin| origin.file.clone());
            file.unwrap_or_else(|| Arc::clone(&unnamed))
        };
        let next = self.stored.front().map(source);
        if let Some(next) = next.filter(|next| self.source.as_ref() != Some(next)) {
            self.source = Some(Arc::clone(&next));
            return self.start_file(next);
        }
        let count = self
            .stored
            .iter()
            .take_while(|it| source(it) == self.file)
            .count();
        for sentence in self.stored.drain(..count) {
            if sentence.origin().is_some_and(|it| it.is_file_alone) {
                continue;
            }
            let tree = self.takes_stored_trees.then(|| stored::tree(&sentence));
            match tree.unwrap_or(Ok(None)) {
                Ok(tree) => {
                    let annotation = sentence.origin().map(|it| it.annotation);
                    job.stored_trees.push(tree.zip(annotation));
                    job.sentences.push(sentence);
                }
                Err(fault) => {
                    let line = sentence.origin().map_or(0, Origin::line);
                    let cause = format!("{fault}; it is the one from {}:{line}", self.file);
                    remarks
                        .faults
                        .push(Error::input(cause).in_file(&self.opened));
                }
            }
        }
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
