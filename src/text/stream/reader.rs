//! Sentences from a stream, in batches, as soon as they have arrived.

use std::collections::VecDeque;

use super::conllu::{self, Row};
use super::format::{InputFormat, Sample};
use super::limits;
use super::lines::{Line, Lines, Part};
use super::tagged::{read_tagged, read_tokens};
use crate::text::split::{Splitter, tokenise_at};
use crate::text::{Decoder, Sentence};
use crate::{Error, Result};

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

pub(crate) struct Reader {
    lines: Lines,
    form: Form,
    ready: Ready,
}

/// A format, with what it remembers from line to line.
enum Form {
    Tagged { separator: u8 },
    Tokens,
    Lines { characters: usize },
    Text(Splitter),
    Conllu(Rows),
}

#[derive(Default)]
struct Rows {
    sentence: Sentence,
    first_line: usize,
    /// Whether the model's tags are those of the UPOS column.
    universal: bool,
}

#[derive(Default)]
struct Ready {
    sentences: VecDeque<Sentence>,
    tokens: usize,
    faults: Vec<Error>,
}

impl Reader {
    /// Waits for the first line, which tells the format.
    pub(crate) fn new(
        decoder: Decoder<'static>,
        format: InputFormat,
        knows_tag: impl Fn(&str) -> bool,
    ) -> Result<Self> {
        let mut lines = Lines::new(decoder);
        let sample = Sample::new(lines.sample()?);
        let format = match format {
            InputFormat::Auto => sample.guess(&knows_tag),
            given => return Ok(Self::with_form(Form::new(given, &sample, knows_tag), lines)),
        };
        if format != InputFormat::Tagged && sample.is_trees() {
            let cause = "this looks like trees, not sentences; `adjoin treebank --to tagged` \
                         gives their sentences, and --input text parses it as it is";
            return Err(Error::input(cause).in_file(lines.name()));
        }
        Ok(Self::with_form(
            Form::new(format, &sample, knows_tag),
            lines,
        ))
    }

    fn with_form(form: Form, lines: Lines) -> Self {
        let ready = Ready::default();
        Self { lines, form, ready }
    }

    /// For a pipe or a terminal. Running text whose last line has no final punctuation may go on
    /// in the next; with this, the sentence ends if the writer pauses there.
    pub(crate) fn noticing_pauses(self) -> Result<Self> {
        if !matches!(self.form, Form::Text(_)) {
            return Ok(self);
        }
        let lines = self.lines.noticing_pauses()?;
        Ok(Self { lines, ..self })
    }

    /// The next batch. It waits for input only when it has no sentence to give.
    pub(crate) fn next_batch(&mut self) -> Result<Option<Batch>> {
        loop {
            while !self.ready.is_full() {
                let Some(line) = self.lines.take() else { break };
                self.form.read(&line, &mut self.ready);
            }
            if !self.ready.is_empty() {
                return Ok(Some(self.ready.batch(self.lines.name())));
            }
            let is_open = matches!(&self.form, Form::Text(splitter) if splitter.is_open());
            if self.lines.has_ended() || is_open && self.lines.pauses() {
                self.form.finish(&mut self.ready);
                return Ok((!self.ready.is_empty()).then(|| self.ready.batch(self.lines.name())));
            }
            self.lines.fill()?;
        }
    }
}

impl Form {
    fn new(format: InputFormat, sample: &Sample, knows_tag: impl Fn(&str) -> bool) -> Self {
        match format {
            InputFormat::Tagged => Self::Tagged {
                separator: sample.separator(),
            },
            InputFormat::Tokens => Self::Tokens,
            InputFormat::Lines => Self::Lines { characters: 0 },
            InputFormat::Text | InputFormat::Auto => Self::Text(Splitter::new(limits::has_room)),
            InputFormat::Conllu => Self::Conllu(Rows {
                universal: knows_tag("NOUN") && knows_tag("VERB"),
                ..Rows::default()
            }),
        }
    }

    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let Line { text, number, part } = *line;
        let start = match self {
            Self::Lines { characters } => {
                std::mem::replace(characters, *characters + text.chars().count())
            }
            _ => 0,
        };
        match self {
            Self::Text(splitter) => splitter.feed(text, &mut |it, line| ready.push(it, line)),
            _ if part == Part::Later => {}
            Self::Conllu(_) if part == Part::First => ready.fault(limits::line_too_long(), number),
            _ if part == Part::First => ready.refuse(limits::line_too_long(), number),
            Self::Conllu(rows) => rows.read(line, ready),
            _ if text.trim_start().is_empty() => ready.push(Sentence::default(), number),
            Self::Tokens => ready.push(read_tokens(text), number),
            Self::Lines { .. } => ready.push(tokenise_at(text, start), number),
            Self::Tagged { separator } => {
                let (sentence, fault) = read_tagged(text, *separator);
                ready.faults.extend(fault.map(|it| it.at_line(number)));
                ready.push(sentence, number);
            }
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        match self {
            Self::Text(splitter) => splitter.finish(&mut |it, line| ready.push(it, line)),
            Self::Conllu(rows) => rows.finish(ready),
            _ => {}
        }
    }
}

impl Rows {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        match conllu::read_row(line.text) {
            Err(error) => ready.fault(error, line.number),
            Ok(Row::Other) => {}
            Ok(Row::Blank) => self.finish(ready),
            Ok(Row::Word {
                id,
                form,
                universal_tag,
                tag,
            }) => {
                if id == 1 {
                    self.finish(ready);
                }
                if self.sentence.is_empty() {
                    self.first_line = line.number;
                    if id != 1 {
                        let cause = format!(
                            "a sentence starts at word {id}; is the blank line before it a stray one?"
                        );
                        ready.fault(Error::input(cause), line.number);
                    }
                }
                if limits::has_room(&self.sentence) {
                    let tag = if self.universal { universal_tag } else { tag };
                    conllu::push_word(&mut self.sentence, form, tag);
                }
            }
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        if !self.sentence.is_empty() {
            ready.push(self.sentence.take(), self.first_line);
        }
    }
}

impl Ready {
    fn is_empty(&self) -> bool {
        self.sentences.is_empty() && self.faults.is_empty()
    }

    fn is_full(&self) -> bool {
        self.sentences.len() + self.faults.len() >= BATCH_SENTENCES || self.tokens >= BATCH_TOKENS
    }

    fn push(&mut self, sentence: Sentence, line: usize) {
        if let Err(error) = limits::check(&sentence) {
            return self.refuse(error, line);
        }
        self.tokens += sentence.len();
        self.sentences.push_back(sentence);
    }

    fn fault(&mut self, error: Error, line: usize) {
        self.faults.push(error.at_line(line));
    }

    fn refuse(&mut self, error: Error, line: usize) {
        self.fault(error, line);
        self.sentences.push_back(Sentence::default());
    }

    fn batch(&mut self, file: &str) -> Batch {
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
        let faults = self.faults.drain(..).map(|it| it.in_file(file)).collect();
        Batch { sentences, faults }
    }
}
