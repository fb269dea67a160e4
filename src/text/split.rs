//! Finds where the sentences of raw English end, as the text streams past.

use std::ops::Range;

use super::boundary::{Ending, Next};
use super::characters::is_space;
use super::sentence::Sentence;
use super::tokenise::Tokens;
use super::typeset::{self, Placed};

/// What is known of the sentence in hand.
#[derive(Default)]
struct Progress {
    ending: Ending,
    first_line: usize,
    widest_line: usize,
    /// A sentence that outgrows its room is given at once, since it may never end.
    given: bool,
}

/// Takes raw text a line at a time, and gives each sentence with the number of its first line.
pub(super) struct Splitter {
    sentence: Sentence,
    progress: Progress,
    /// Whether a sentence may grow. Other tokens are dropped, which bounds memory.
    has_room: fn(&Sentence) -> bool,
    characters: usize,
    lines: usize,
    /// The bytes of the line before, if this text starts a line; 0 if not.
    last_width: usize,
    /// The last word of a line that ended in a hyphen. The next line says what it is part of.
    broken_word: Placed,
}

impl Splitter {
    pub(super) fn new(has_room: fn(&Sentence) -> bool) -> Self {
        Self {
            sentence: Sentence::default(),
            progress: Progress::default(),
            has_room,
            characters: 0,
            lines: 0,
            last_width: 0,
            broken_word: Placed::new(),
        }
    }

    /// Whether a sentence has begun and not ended.
    pub(super) fn is_open(&self) -> bool {
        !self.sentence.is_empty() || !self.broken_word.is_empty()
    }

    /// Takes a line with its line end, or a part of a long line that was cut at a space.
    pub(super) fn feed(&mut self, text: &str, emit: &mut impl FnMut(Sentence, usize)) {
        let start = self.characters;
        self.characters += text.chars().count();
        if self.broken_word.is_empty()
            && !typeset::has_escapes(text)
            && !typeset::ends_in_hyphen(text)
        {
            let mut offsets = Offsets::new(text, start);
            return self.read(text, false, |bytes| offsets.of(bytes), emit);
        }
        let mut line = typeset::without_escapes(text, start);
        let mut was_rejoined = false;
        if !self.broken_word.is_empty() {
            typeset::rejoin(&mut self.broken_word, &mut line);
            was_rejoined = self.broken_word.is_empty();
            self.read_broken_word(emit);
        }
        if typeset::ends_in_hyphen(&typeset::spelled(&line)) {
            self.broken_word = typeset::take_broken_word(&mut line);
        }
        self.read_placed(&line, was_rejoined, emit);
    }

    /// Takes a whole text.
    pub(super) fn read_all(mut self, text: &str, emit: &mut impl FnMut(Sentence, usize)) {
        for line in text.split_inclusive('\n') {
            self.feed(line, emit);
        }
        self.finish(emit);
    }

    /// Ends the sentence in hand, if there is one.
    pub(super) fn finish(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        self.read_broken_word(emit);
        self.end_sentence(emit);
    }

    fn read_broken_word(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        let word = std::mem::take(&mut self.broken_word);
        if !word.is_empty() {
            self.read_placed(&word, false, emit);
        }
    }

    fn read_placed(
        &mut self,
        line: &Placed,
        was_rejoined: bool,
        emit: &mut impl FnMut(Sentence, usize),
    ) {
        let text = typeset::spelled(line);
        let mut offsets = Offsets::new(&text, 0);
        self.read(
            &text,
            was_rejoined,
            |bytes| placed(line, offsets.of(bytes)),
            emit,
        );
    }

    /// If the text `was_rejoined`, a line ended inside its first token.
    fn read(
        &mut self,
        text: &str,
        mut was_rejoined: bool,
        mut offsets: impl FnMut(Range<usize>) -> Range<usize>,
        emit: &mut impl FnMut(Sentence, usize),
    ) {
        let line = text.trim_matches(is_space);
        let (width, widest) = (
            std::mem::take(&mut self.last_width),
            self.progress.widest_line,
        );
        let only_word_was_held = line.is_empty() && !self.broken_word.is_empty();
        if width > 0
            && !self.sentence.is_empty()
            && !only_word_was_held
            && (self.progress.ending).ends_before_line(line, &self.sentence, width, widest)
        {
            self.end_sentence(emit);
        }
        let mut last_end = None;
        for range in Tokens::new(text) {
            let (token, spaced) = (&text[range.clone()], last_end != Some(range.start));
            let (rest, ending) = (&text[range.start..], &mut self.progress.ending);
            if ending.is_marked()
                && ending.ends_before(
                    &Next {
                        token,
                        rest,
                        spaced,
                    },
                    &self.sentence,
                )
            {
                self.end_sentence(emit);
            }
            last_end = Some(range.end);
            self.push(token, offsets(range));
            self.lines += usize::from(std::mem::take(&mut was_rejoined));
        }
        if !(self.has_room)(&self.sentence) && !std::mem::replace(&mut self.progress.given, true) {
            emit(self.sentence.clone(), self.progress.first_line);
        }
        if text.ends_with('\n') {
            self.lines += 1;
            self.last_width = line.len().max(1);
            self.progress.widest_line = self.progress.widest_line.max(line.len());
            if self.progress.ending.ends_with_line() {
                self.end_sentence(emit);
            }
        }
    }

    fn end_sentence(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        let progress = std::mem::take(&mut self.progress);
        if progress.given {
            self.sentence = Sentence::default();
        } else if !self.sentence.is_empty() {
            free_last_period(&mut self.sentence);
            emit(self.sentence.take(), progress.first_line);
        }
    }

    fn push(&mut self, token: &str, offsets: Range<usize>) {
        if self.sentence.is_empty() {
            self.progress.first_line = self.lines + 1;
        }
        self.progress.ending.follow(token, &self.sentence);
        if (self.has_room)(&self.sentence) {
            self.sentence.push(token, None, Some(offsets));
        }
    }
}

/// The offsets in the input of some characters of a line.
fn placed(line: &Placed, characters: Range<usize>) -> Range<usize> {
    line[characters.start].1..line[characters.end - 1].1 + 1
}

/// What looked like an initial, as in `plan B.`, is a word and a period if it ends the sentence.
fn free_last_period(sentence: &mut Sentence) {
    let last = sentence
        .tokens()
        .next_back()
        .map(|token| token.word.as_bytes());
    if matches!(last, Some([letter, b'.']) if letter.is_ascii_alphabetic()) {
        sentence.detach_last_byte();
    }
}

/// Turns rising byte ranges of a text into character ranges.
struct Offsets<'a> {
    text: &'a str,
    is_ascii: bool,
    byte: usize,
    character: usize,
}

impl<'a> Offsets<'a> {
    fn new(text: &'a str, character: usize) -> Self {
        Self {
            text,
            is_ascii: text.is_ascii(),
            byte: 0,
            character,
        }
    }

    fn of(&mut self, bytes: Range<usize>) -> Range<usize> {
        self.advance(bytes.start)..self.advance(bytes.end)
    }

    fn advance(&mut self, byte: usize) -> usize {
        self.character += match self.is_ascii {
            true => byte - self.byte,
            false => self.text[self.byte..byte].chars().map(|_| 1).sum(),
        };
        self.byte = byte;
        self.character
    }
}

/// One sentence from raw text that starts at the given character of its file.
pub(super) fn tokenise_at(text: &str, character: usize) -> Sentence {
    let cleaned = typeset::has_escapes(text).then(|| typeset::without_escapes(text, character));
    let spelled = cleaned.as_deref().map(typeset::spelled);
    let text = spelled.as_deref().unwrap_or(text);
    let mut sentence = Sentence::with_capacity(text.len() / 4, text.len());
    let mut offsets = Offsets::new(text, 0);
    for bytes in Tokens::new(text) {
        let range = offsets.of(bytes.clone());
        let range = match &cleaned {
            Some(line) => placed(line, range),
            None => character + range.start..character + range.end,
        };
        sentence.push(&text[bytes], None, Some(range));
    }
    free_last_period(&mut sentence);
    sentence
}

impl Sentence {
    /// Splits raw English into sentences and tokens, each token with its offsets in `text`.
    ///
    /// ```
    /// let sentences = adjoin::Sentence::split("Dr. Smith didn't leave. She's still here.");
    /// let words: Vec<_> = sentences[0].tokens().map(|token| token.word).collect();
    /// assert_eq!(words, ["Dr.", "Smith", "did", "n't", "leave", "."]);
    /// assert_eq!(sentences[1].tokens().next().unwrap().offsets, Some(24..27));
    /// ```
    pub fn split(text: &str) -> Vec<Self> {
        let mut sentences = Vec::new();
        Splitter::new(|_| true).read_all(text, &mut |sentence, _| sentences.push(sentence));
        sentences
    }

    /// Tokenises raw English that is known to be one sentence.
    ///
    /// ```
    /// assert_eq!(adjoin::Sentence::tokenise("Stop. It's well-made!").len(), 8);
    /// ```
    pub fn tokenise(text: &str) -> Self {
        tokenise_at(text, 0)
    }
}
