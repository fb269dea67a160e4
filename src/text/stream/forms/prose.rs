//! The prose of a file of markup, with the place in the file of each character.

use std::ops::Range;

use super::reader::Touching;
use crate::text::split::Splitter;
use crate::text::stream::body::{Next, Role};
use crate::text::stream::limits;
use crate::text::stream::raised::{self, Raised};
use crate::text::stream::ready::Ready;
use crate::text::{Origin, Sentence};

/// A longer block gives its sentences without waiting for its end.
const LONG_BLOCK_BYTES: usize = 1 << 18;

/// Where a character of prose stood. An entity such as `&amp;` is several characters of the file.
#[derive(Clone)]
struct Spot {
    characters: Range<usize>,
    line: usize,
}

/// The part of a file that is in memory.
#[derive(Default)]
pub(super) struct Window {
    pub(super) text: String,
    /// A byte of `text`, and the characters and line ends of the file that come before it.
    byte: usize,
    characters: usize,
    line_ends: usize,
}

impl Window {
    /// Counting goes on from the last byte asked for, in either direction.
    fn seek(&mut self, byte: usize) -> usize {
        let between = &self.text.as_bytes()[byte.min(self.byte)..byte.max(self.byte)];
        let characters = between.iter().filter(|&&it| it >> 6 != 2).count();
        let line_ends = between.iter().filter(|&&it| it == b'\n').count();
        if byte < self.byte {
            self.characters -= characters;
            self.line_ends -= line_ends;
        } else {
            self.characters += characters;
            self.line_ends += line_ends;
        }
        self.byte = byte;
        self.characters
    }

    pub(super) fn line_at(&mut self, byte: usize) -> usize {
        self.seek(byte);
        self.line_ends + 1
    }

    /// Forgets the text before a byte.
    pub(super) fn advance(&mut self, byte: usize) {
        self.seek(byte);
        self.text.drain(..byte);
        self.byte = 0;
    }
}

/// A block of prose as it is gathered: a paragraph, a heading, an item or a cell.
#[derive(Default)]
pub(super) struct Prose {
    text: String,
    /// One for each character of `text`.
    spots: Vec<Spot>,
    /// Whether the block has anything but code.
    has_words: bool,
    /// The size of the block when it was last cut short.
    kept: usize,
    /// Whether what is added now is code.
    pub(super) in_code: bool,
    pub(super) role: Role,
    /// The bytes and the characters that come before an open superscript.
    raised: Option<(usize, usize)>,
}

impl Prose {
    /// Adds bytes of the file as they are, but for line breaks, which are spaces in markup.
    pub(super) fn copy(&mut self, window: &mut Window, bytes: Range<usize>, ready: &mut Ready) {
        let (start, mut line) = (window.seek(bytes.start), window.line_ends + 1);
        for (character, at) in window.text[bytes].chars().zip(start..) {
            let characters = at..at + 1;
            let plain = if character == '\n' { ' ' } else { character };
            self.push(plain, Spot { characters, line });
            line += usize::from(character == '\n');
            if plain == ' ' && self.text.len() > self.kept + LONG_BLOCK_BYTES {
                self.give_all_but_last(ready);
            }
            self.bound(ready);
        }
        self.bound(ready);
    }

    /// A block with no space to cut it at is cut all the same, once no sentence could be so long.
    fn bound(&mut self, ready: &mut Ready) {
        if self.text.len() > self.kept + LONG_BLOCK_BYTES + limits::MAX_LINE_BYTES {
            self.give_all_but_last(ready);
        }
    }

    /// Starts a superscript.
    pub(super) fn raise(&mut self) {
        self.raised = Some((self.text.len(), self.spots.len()));
    }

    /// Ends a superscript, which is not to fuse with the word before it.
    pub(super) fn lower(&mut self, is_link: bool) {
        let Some((byte, character)) = self.raised.take().filter(|it| it.0 < self.text.len()) else {
            return;
        };
        match raised::kind(&self.text[..byte], &self.text[byte..], is_link) {
            Raised::Joined => {}
            Raised::Apart => {
                self.text.insert(byte, ' ');
                self.spots.insert(character, self.spots[character].clone());
                self.push(' ', self.spots[self.spots.len() - 1].clone());
            }
            Raised::Mark => {
                let (spot, is_spaced) = (self.spots[character].clone(), self.text.ends_with(' '));
                self.text.truncate(byte);
                self.spots.truncate(character);
                if is_spaced || self.text.ends_with(char::is_alphanumeric) {
                    self.push(' ', spot);
                }
            }
        }
    }

    /// Adds the text that some bytes of the file stand for.
    pub(super) fn replace(&mut self, window: &mut Window, bytes: Range<usize>, text: &str) {
        let line = window.line_at(bytes.start);
        let characters = window.seek(bytes.start)..window.seek(bytes.end);
        let spot = Spot { characters, line };
        text.chars().for_each(|it| self.push(it, spot.clone()));
    }

    fn push(&mut self, character: char, spot: Spot) {
        // Indentation would make a line look long.
        if character != ' ' || !self.text.ends_with(' ') {
            self.has_words |= !self.in_code && character.is_alphanumeric();
            self.text.push(character);
            self.spots.push(spot);
        }
    }

    /// A block with no word outside its code, such as a `|` between links, is no prose.
    pub(super) fn end_block(&mut self, ready: &mut Ready) {
        if self.has_words && !self.is_left_out(ready) {
            self.give(self.split(ready), ready);
        }
        self.text.clear();
        self.spots.clear();
        (self.has_words, self.kept, self.raised) = (false, 0, None);
    }

    fn is_left_out(&self, ready: &mut Ready) -> bool {
        let (Some(body), Some(last)) = (&mut ready.body, self.spots.last()) else {
            return false;
        };
        !self.text.trim().is_empty()
            && body.leaves_out(&self.text, last.line, self.role, Next::Paragraph)
    }

    /// The last sentence may go on, so its text is kept, unless it is past the limits already.
    fn give_all_but_last(&mut self, ready: &mut Ready) {
        let mut sentences = self.split(ready);
        let last = sentences.pop_if(|last| limits::has_room(last));
        let first = last.and_then(|last| last.token(0).offsets);
        let given = first.map_or(self.spots.len(), |offsets| offsets.start);
        if !self.is_left_out(ready) {
            self.give(sentences, ready);
        }
        self.text = self.text.chars().skip(given).collect();
        self.spots.drain(..given);
        (self.kept, self.raised) = (self.text.len(), None);
    }

    fn split(&self, ready: &Ready) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        Splitter::new(limits::has_room, &ready.options.tokeniser)
            .read_all(&self.text, &mut |it, _| sentences.push(it));
        sentences
    }

    fn give(&self, sentences: Vec<Sentence>, ready: &mut Ready) {
        let mut touching = Touching::new(&self.text, 0);
        for mut sentence in sentences {
            let first = sentence.token(0).offsets.unwrap_or_default().start;
            let origin = Origin {
                line: self.spots[first].line,
                touches_next: touching.follows(&sentence),
                ..Origin::default()
            };
            sentence.move_offsets(|at| {
                self.spots[at.start].characters.start..self.spots[at.end - 1].characters.end
            });
            ready.push_from(sentence, origin);
        }
    }
}
