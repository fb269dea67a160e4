//! Raw text: running, a paragraph a line, or a sentence a line.

use super::reader::{FormReader, Touching, is_whole_sentence};
use crate::text::split::Splitter;
use crate::text::stream::limits;
use crate::text::stream::lines::Line;
use crate::text::stream::office::LINE_BREAK;
use crate::text::stream::ready::Ready;
use crate::text::{Origin, Tokeniser};

pub(super) struct RunningText {
    splitter: Splitter,
    line_is_paragraph: bool,
    characters: usize,
    /// The number of the last line, if each is a paragraph.
    last_line: Option<usize>,
}

impl RunningText {
    pub(super) fn new(tokeniser: &Tokeniser) -> Self {
        Self {
            splitter: Splitter::new(limits::has_room, tokeniser),
            line_is_paragraph: false,
            characters: 0,
            last_line: None,
        }
    }

    pub(super) fn with_a_paragraph_a_line(tokeniser: &Tokeniser) -> Self {
        Self {
            line_is_paragraph: true,
            ..Self::new(tokeniser)
        }
    }
}

impl FormReader for RunningText {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let mut touching = Touching::new(line.text, self.characters);
        self.characters += line.text.chars().count();
        let mut emit = |sentence, first_line| {
            let origin = Origin {
                line: if self.line_is_paragraph {
                    line.number
                } else {
                    first_line
                },
                touches_next: touching.follows(&sentence),
                ..Origin::default()
            };
            ready.push_from(sentence, origin);
        };
        if !self.line_is_paragraph {
            return self.splitter.feed(line.text, &mut emit);
        }
        for piece in line.text.replace(LINE_BREAK, "\n").split_inclusive('\n') {
            self.splitter.feed(piece, &mut emit);
        }
        if line.text.ends_with('\n') {
            self.splitter.finish(&mut emit);
        }
        self.last_line = Some(line.number);
    }

    fn finish(&mut self, ready: &mut Ready) {
        let mut emit = |it, line| ready.push(it, self.last_line.unwrap_or(line));
        self.splitter.finish(&mut emit);
    }

    fn awaits_more(&self) -> bool {
        self.splitter.is_open()
    }
}

#[derive(Default)]
pub(super) struct SentenceLines {
    characters: usize,
}

impl FormReader for SentenceLines {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if is_whole_sentence(line, ready) {
            let sentence = (ready.options.tokeniser).tokenise_at(line.text, self.characters);
            ready.push(sentence, line.number);
        }
        self.characters += line.text.chars().count();
    }
}
