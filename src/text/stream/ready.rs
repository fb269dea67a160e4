//! The sentences and faults that have been read from a file, and not yet handed on.

use std::collections::VecDeque;
use std::fmt::Display;
use std::sync::Arc;

use super::body::Body;
use super::code::CodeCheck;
use super::limits;
use super::options::InputOptions;
use crate::Error;
use crate::text::{Notices, Origin, STANDARD_INPUT, Sentence};

/// A batch ends at either size: enough to outweigh handing it over, and little enough to share out.
const BATCH_SENTENCES: usize = 512;
const BATCH_TOKENS: usize = 8_192;

/// Sentences in the order of the input. One that is blank or was refused is empty.
#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) sentences: Vec<Sentence>,
    /// What was wrong with them. None of it stops the reading.
    pub(crate) faults: Vec<Error>,
}

pub(super) struct Ready {
    pub(super) options: InputOptions,
    /// What leaves out headings and references, if they are not wanted.
    pub(super) body: Option<Body>,
    pub(super) code: CodeCheck,
    file: Arc<str>,
    notices: Notices,
    sentences: VecDeque<Sentence>,
    tokens: usize,
    losses: usize,
    faults: Vec<Error>,
}

impl Ready {
    pub(super) fn new(file: &str, notices: Notices, options: &InputOptions) -> Self {
        Self {
            options: options.clone(),
            body: options.body_only.then(Body::default),
            code: CodeCheck::new(&options.tokeniser),
            file: file.into(),
            notices,
            sentences: VecDeque::new(),
            tokens: 0,
            losses: 0,
            faults: Vec::new(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.sentences.is_empty() && self.faults.is_empty()
    }

    pub(super) fn is_full(&self) -> bool {
        self.sentences.len() + self.faults.len() >= BATCH_SENTENCES || self.tokens >= BATCH_TOKENS
    }

    pub(super) fn push(&mut self, sentence: Sentence, line: usize) {
        let origin = Origin {
            line,
            ..Origin::default()
        };
        self.push_from(sentence, origin);
    }

    pub(super) fn push_from(&mut self, sentence: Sentence, mut origin: Origin) {
        origin.file = (*self.file != *STANDARD_INPUT).then(|| Arc::clone(&self.file));
        if origin.fields.len() < self.options.keep_fields.len() {
            let message = "the file has no records, so --keep-fields finds no fields in it";
            self.notice("no fields", origin.line, message);
        }
        // What has tags or columns was made for a parser.
        if origin.conllu.is_empty() && sentence.tokens().next().is_some_and(|it| it.tag.is_none()) {
            self.code.count(&sentence, origin.line);
            self.judge_code(false);
        }
        self.push_with_file(sentence, origin);
    }

    fn judge_code(&mut self, has_ended: bool) {
        if let Some((line, message)) = self.code.verdict(has_ended) {
            self.notice("code", line, message);
        }
    }

    /// Says what only the end of the file shows.
    pub(super) fn finish(&mut self) {
        self.judge_code(true);
        if let Some(message) = self.body.take().and_then(|body| body.notice()) {
            self.notices.each(format_args!("{}: {message}", self.file));
        }
    }

    /// A sentence past a limit is a fault, and an empty sentence keeps its place.
    pub(super) fn push_with_file(&mut self, mut sentence: Sentence, origin: Origin) {
        if let Err(error) = limits::check(&sentence) {
            self.fault(error, origin.line);
            sentence = Sentence::default();
        }
        sentence.set_origin(origin);
        self.tokens += sentence.len();
        self.sentences.push_back(sentence);
    }

    pub(super) fn fault(&mut self, error: Error, line: usize) {
        self.faults.push(error.at_line(line).in_file(&self.file));
    }

    /// Says something of a line, unless the like has been said of this input.
    pub(super) fn notice(&self, kind: &'static str, line: usize, message: impl Display) {
        let file = &self.file;
        self.notices
            .once(kind, format_args!("{file}:{line}: {message}"));
    }

    /// Says that words were lost at a line, whatever has been said of other files.
    pub(super) fn notice_of_loss(&mut self, line: usize, message: impl Display) {
        const NAMED_LOSSES: usize = 10;
        self.losses += 1;
        if self.losses <= NAMED_LOSSES {
            (self.notices).each(format_args!("{}:{line}: {message}", self.file));
        }
    }

    pub(super) fn batch(&mut self) -> Batch {
        let mut sentences = Vec::with_capacity(self.sentences.len().min(BATCH_SENTENCES));
        let mut tokens = 0;
        while sentences.len() < BATCH_SENTENCES && tokens < BATCH_TOKENS {
            let Some(sentence) = self.sentences.pop_front() else {
                break;
            };
            tokens += sentence.len();
            sentences.push(sentence);
        }
        self.tokens -= tokens;
        let faults = std::mem::take(&mut self.faults);
        Batch { sentences, faults }
    }
}
