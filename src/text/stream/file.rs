//! The sentences of one file or pipe, in batches, as soon as they have arrived.

use std::path::Path;

use super::format::InputFormat;
use super::forms::{self, FormReader};
use super::guess::{self, Guess};
use super::lines::{Lines, Patience};
use super::office;
use super::options::InputOptions;
use super::ready::{Batch, Ready};
use super::sample::Sample;
use crate::Result;
use crate::text::{Decoder, folder};

pub(crate) struct FileSentences {
    lines: Lines,
    format: InputFormat,
    reader: Box<dyn FormReader>,
    ready: Ready,
    /// Whether a pause of the writer ended the last sentence, and no line has come since.
    paused: bool,
    finished: bool,
}

impl FileSentences {
    /// Waits for the first lines, which tell the form. The writer of a pipe may be waiting for an
    /// answer, so a pipe is judged by what has arrived.
    pub(crate) fn new(
        decoder: Decoder<'static>,
        options: &InputOptions,
        is_pipe: bool,
    ) -> Result<Self> {
        use InputFormat as Form;
        let converted = decoder.converted_from.and_then(|it| it.parse().ok());
        let (name, notices) = (decoder.name().to_owned(), decoder.notices());
        let patience = match options.format {
            _ if options.wait || !is_pipe => Patience::Endless,
            Form::Paragraphs | Form::Lines | Form::Tokens | Form::Conllu => Patience::OneLine,
            _ => Patience::UntilPause,
        };
        let mut lines = Lines::new(decoder, patience)?;
        let sample = Sample::new(lines.sample()?);
        let extension = folder::extension(Path::new(&name));
        let guess = match converted {
            Some(format) => Ok(Guess::from(office::form_of_text(format, options))),
            None => guess::choose(&sample, &extension, options),
        };
        let Guess { format, doubt } = guess.map_err(|it| it.in_file(&name))?;
        let ready = Ready::new(&name, notices.clone(), options);
        if let Some(doubt) = doubt {
            notices.once(doubt, format_args!("{name}: read as {format}, but {doubt}"));
        }
        if options.body_only && format.is_tokenised() {
            let message =
                format_args!("{name}: read as {format}, of which --body-only leaves nothing out");
            notices.once("no body", message);
        }
        let reader = forms::reader(format, &sample, options).map_err(|it| it.in_file(&name))?;
        Ok(Self {
            lines,
            format,
            reader,
            ready,
            paused: false,
            finished: false,
        })
    }

    /// The form that was given or chosen.
    pub(crate) fn format(&self) -> InputFormat {
        self.format
    }

    /// The next batch. It waits for input only when it has no sentence to give.
    pub(crate) fn next_batch(&mut self) -> Result<Option<Batch>> {
        loop {
            self.read_arrived();
            if !self.ready.is_empty() {
                return Ok(Some(self.ready.batch()));
            }
            if self.finished {
                return Ok(None);
            }
            self.finished = self.lines.has_ended();
            self.paused = self.paused || self.reader.awaits_more() && self.lines.pauses();
            if self.finished || self.paused && self.reader.awaits_more() {
                self.reader.finish(&mut self.ready);
                if self.finished {
                    self.ready.finish();
                }
            } else {
                self.lines.fill()?;
            }
        }
    }

    fn read_arrived(&mut self) {
        while !self.ready.is_full() {
            let Some(line) = self.lines.take() else { break };
            if std::mem::take(&mut self.paused) && !line.is_blank() {
                let message = "a pause in the input ended the sentence before this line; give \
                               --wait if sentences run over lines, or --input lines if none does";
                self.ready.notice("pause", line.number, message);
            }
            self.reader.read(&line, &mut self.ready);
        }
    }
}
