//! Cuts raw text into sentences and tokens, as it streams past.

use std::ops::Range;

use super::boundary::{Ending, Next, ends_in_stop, is_new_abbreviation};
use super::characters::{is_space, is_unspaced};
use super::sentence::Sentence;
use super::tokenise::Tokens;
use super::tokeniser::Tokeniser;
use super::typeset::{self, Italics, Placed};

/// So many characters of a wrapped paragraph are held back at most.
const LONGEST_HELD: usize = 1 << 16;
/// A longer line of a text in memory is read in parts.
const LONGEST_PART: usize = 1 << 20;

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
    tokeniser: Tokeniser,
    /// `None` leaves underscores in the text.
    italics: Option<Italics>,
    characters: usize,
    /// The line ends before all that is still to be read, and the offsets of the later ones.
    lines: usize,
    line_ends: Vec<usize>,
    /// The bytes of the line before, if this text starts a line; 0 if not.
    last_width: usize,
    /// What cannot be cut until the next line has come. The English rules hold a word that ends in a
    /// hyphen. A learned tokeniser looks further, and holds all the lines since the last stop.
    held: Placed,
}

impl Splitter {
    pub(super) fn new(has_room: fn(&Sentence) -> bool, tokeniser: &Tokeniser) -> Self {
        Self {
            sentence: Sentence::default(),
            progress: Progress::default(),
            has_room,
            tokeniser: tokeniser.clone(),
            italics: Some(Italics::default()),
            characters: 0,
            lines: 0,
            line_ends: Vec::new(),
            last_width: 0,
            held: Placed::new(),
        }
    }

    /// Whether a sentence has begun and not ended.
    pub(super) fn is_open(&self) -> bool {
        !self.sentence.is_empty() || !self.held.is_empty()
    }

    /// Takes a line with its line end, or a part of a long line that was cut at a space.
    pub(super) fn feed(&mut self, text: &str, emit: &mut impl FnMut(Sentence, usize)) {
        let start = self.characters;
        self.characters += text.chars().count();
        if let Some(italics) = (self.italics.as_mut()).filter(|_| text.chars().all(is_space)) {
            italics.end_paragraph();
        }
        if self.tokeniser.is_learned() {
            let line = self.cleaned(text, start);
            self.feed_unwrapped(&line, emit);
        } else if self.held.is_empty() && typeset::is_plain(text) && !typeset::ends_in_hyphen(text)
        {
            let mut offsets = Offsets::new(text, start);
            self.read_line(text, |bytes| offsets.of(bytes), emit);
        } else {
            let line = self.cleaned(text, start);
            self.feed_rejoined(line, emit);
        }
        self.line_ends
            .extend(text.ends_with('\n').then_some(self.characters));
        let unread = self.held.first().map_or(self.characters, |it| it.1);
        let passed = self.line_ends.partition_point(|&end| end <= unread);
        self.lines += self.line_ends.drain(..passed).len();
    }

    fn cleaned(&mut self, text: &str, start: usize) -> Placed {
        let mut line = typeset::visible(text, start);
        if let Some(opened) = self.italics.as_mut().and_then(|it| it.remove(&mut line)) {
            self.held.retain(|it| it.1 != opened);
            let tokens = self.sentence.len();
            self.sentence.remove_character(opened);
            self.progress.ending.forget(tokens - self.sentence.len());
        }
        line
    }

    fn feed_rejoined(&mut self, mut line: Placed, emit: &mut impl FnMut(Sentence, usize)) {
        if !self.held.is_empty() {
            typeset::rejoin(&mut self.held, &mut line);
            self.read_held(emit);
        }
        if typeset::ends_in_hyphen(&typeset::spelled(&line)) {
            self.held = typeset::take_broken_word(&mut line);
        }
        self.read_placed(&line, emit);
    }

    fn feed_unwrapped(&mut self, line: &Placed, emit: &mut impl FnMut(Sentence, usize)) {
        const LONGEST_WORD: usize = 32;
        let text = typeset::spelled(line);
        let trimmed = text.trim_matches(is_space);
        let held = self.held.iter().rev().skip_while(|it| is_space(it.0));
        let mut last = Vec::from_iter(held.take(LONGEST_WORD).take_while(|it| !is_space(it.0)));
        last.reverse();
        let last = String::from_iter(last.iter().map(|it| it.0));
        if self.breaks_before(trimmed, Some(last.as_str()).filter(|it| !it.is_empty())) {
            self.finish(emit);
        }
        if !trimmed.is_empty() {
            let segmenter = self.tokeniser.segmenter();
            let knows = |word: &str| segmenter.is_some_and(|it| it.knows(word));
            typeset::unwrap(&mut self.held, line, knows);
        }
        if ends_in_stop(trimmed) || !text.ends_with('\n') || self.held.len() > LONGEST_HELD {
            self.read_held(emit);
        }
        if text.ends_with('\n') {
            self.end_line(trimmed, emit);
        }
    }

    /// Takes a whole text.
    pub(super) fn read_all(mut self, text: &str, emit: &mut impl FnMut(Sentence, usize)) {
        for mut line in text.split_inclusive('\n') {
            while let Some(end) = end_of_part(line) {
                self.feed(&line[..end], emit);
                line = &line[end..];
            }
            self.feed(line, emit);
        }
        self.finish(emit);
    }

    fn sentences(self, text: &str) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        self.read_all(text, &mut |sentence, _| sentences.push(sentence));
        sentences
    }

    /// Ends the sentence in hand, if there is one.
    pub(super) fn finish(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        self.read_held(emit);
        self.end_sentence(emit);
    }

    fn read_held(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        let held = std::mem::take(&mut self.held);
        let tokeniser = self.tokeniser.clone();
        let Some(segmenter) = tokeniser.segmenter() else {
            if !held.is_empty() {
                self.read_placed(&held, emit);
            }
            return;
        };
        let text = typeset::spelled(&held);
        let (mut offsets, mut last_end) = (Offsets::new(&text, 0), None);
        for bytes in segmenter.tokens(&text, tokeniser.stops()) {
            let next = next_at(&text, bytes.clone(), last_end.replace(bytes.end));
            let at = placed(&held, offsets.of(bytes.clone()));
            self.push(&next, &segmenter.spell(&text, bytes), at, emit);
        }
    }

    fn read_placed(&mut self, line: &Placed, emit: &mut impl FnMut(Sentence, usize)) {
        let text = typeset::spelled(line);
        let mut offsets = Offsets::new(&text, 0);
        self.read_line(&text, |bytes| placed(line, offsets.of(bytes)), emit);
    }

    /// Reads a line by the English rules.
    fn read_line(
        &mut self,
        text: &str,
        mut offsets: impl FnMut(Range<usize>) -> Range<usize>,
        emit: &mut impl FnMut(Sentence, usize),
    ) {
        let line = text.trim_matches(is_space);
        let only_word_was_held = line.is_empty() && !self.held.is_empty();
        if self.breaks_before(line, None) && !only_word_was_held {
            self.end_sentence(emit);
        }
        let mut last_end = None;
        for bytes in Tokens::new(text) {
            let next = next_at(text, bytes.clone(), last_end.replace(bytes.end));
            self.push(&next, next.token, offsets(bytes), emit);
        }
        if text.ends_with('\n') {
            self.end_line(line, emit);
        }
    }

    /// Whether a sentence ends because this line starts. `held` is the last word, if that is unread.
    fn breaks_before(&mut self, line: &str, held: Option<&str>) -> bool {
        let widths = (
            std::mem::take(&mut self.last_width),
            self.progress.widest_line,
        );
        let last = held.or_else(|| Some(self.sentence.tokens().next_back()?.word));
        let (ending, stops) = (&self.progress.ending, self.tokeniser.stops());
        widths.0 > 0 && last.is_some_and(|last| ending.ends_before_line(line, last, widths, stops))
    }

    fn end_line(&mut self, line: &str, emit: &mut impl FnMut(Sentence, usize)) {
        self.last_width = line.len().max(1);
        self.progress.widest_line = self.progress.widest_line.max(line.len());
        if self.progress.ending.ends_with_line() {
            self.end_sentence(emit);
        }
    }

    fn end_sentence(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        let progress = std::mem::take(&mut self.progress);
        if progress.given {
            self.sentence = Sentence::default();
        } else if !self.sentence.is_empty() {
            free_last_period(&mut self.sentence, &self.tokeniser);
            emit(self.sentence.take(), progress.first_line);
        }
    }

    /// Adds a token, in the treebank's `spelling`, to this sentence or to a new one.
    #[inline]
    fn push(
        &mut self,
        next: &Next,
        spelling: &str,
        offsets: Range<usize>,
        emit: &mut impl FnMut(Sentence, usize),
    ) {
        let stops = self.tokeniser.stops();
        if (self.progress.ending).ends_before(next, &self.sentence, stops) {
            self.end_sentence(emit);
        }
        if self.sentence.is_empty() {
            let passed = self.line_ends.partition_point(|&end| end <= offsets.start);
            self.progress.first_line = self.lines + passed + 1;
        }
        self.progress.ending.follow(next.token, &self.sentence);
        if (self.has_room)(&self.sentence) {
            self.sentence.push(spelling, None, Some(offsets));
        }
        if !(self.has_room)(&self.sentence) && !std::mem::replace(&mut self.progress.given, true) {
            emit(self.sentence.clone(), self.progress.first_line);
        }
    }
}

#[inline]
fn next_at(text: &str, bytes: Range<usize>, last_end: Option<usize>) -> Next<'_> {
    Next {
        spaced: last_end != Some(bytes.start),
        rest: &text[bytes.start..],
        token: &text[bytes],
    }
}

/// Where a long line can be cut: after a space, or a mark of a script that has none.
fn end_of_part(line: &str) -> Option<usize> {
    let start = (LONGEST_PART..line.len()).find(|&at| line.is_char_boundary(at))?;
    let is_gap = |it: char| it == ' ' || is_unspaced(it) && !it.is_alphabetic();
    let (at, gap) = line[start..].char_indices().find(|it| is_gap(it.1))?;
    Some(start + at + gap.len_utf8())
}

/// The offsets in the input of some characters of a line.
fn placed(line: &Placed, characters: Range<usize>) -> Range<usize> {
    line[characters.start].1..line[characters.end - 1].1 + 1
}

/// What looked like an initial or a new abbreviation, as in `plan B.`, is a word and a period if it
/// ends the sentence.
fn free_last_period(sentence: &mut Sentence, tokeniser: &Tokeniser) {
    let last = sentence.tokens().next_back().map_or("", |it| it.word);
    let is_initial = matches!(last.as_bytes(), [letter, b'.'] if letter.is_ascii_alphabetic());
    if is_initial || !tokeniser.is_learned() && is_new_abbreviation(last, tokeniser.stops()) {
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
fn one_sentence(
    tokeniser: &Tokeniser,
    text: &str,
    character: usize,
    italics: Option<Italics>,
) -> Sentence {
    let mut cleaned = (!typeset::is_plain(text)).then(|| typeset::visible(text, character));
    if let Some((mut italics, line)) = italics.zip(cleaned.as_mut()) {
        italics.remove(line);
    }
    let spelled = cleaned.as_deref().map(typeset::spelled);
    let text = spelled.as_deref().unwrap_or(text);
    let mut sentence = Sentence::with_capacity(text.len() / 4, text.len());
    let mut offsets = Offsets::new(text, 0);
    let mut push = |word: &str, bytes: Range<usize>| {
        let range = offsets.of(bytes);
        let range = match &cleaned {
            Some(line) => placed(line, range),
            None => character + range.start..character + range.end,
        };
        sentence.push(word, None, Some(range));
    };
    match tokeniser.segmenter() {
        None => Tokens::new(text).for_each(|bytes| push(&text[bytes.clone()], bytes)),
        Some(segmenter) => (segmenter.tokens(text, tokeniser.stops()).into_iter())
            .for_each(|bytes| push(&segmenter.spell(text, bytes.clone()), bytes)),
    }
    free_last_period(&mut sentence, tokeniser);
    sentence
}

impl Tokeniser {
    /// Splits raw text into sentences and tokens, each token with its offsets in `text`.
    pub fn split(&self, text: &str) -> Vec<Sentence> {
        Splitter::new(|_| true, self).sentences(text)
    }

    /// Tokenises raw text that is known to be one sentence.
    pub fn tokenise(&self, text: &str) -> Sentence {
        self.tokenise_at(text, 0)
    }

    /// For a text that starts at the given character of its file.
    pub(super) fn tokenise_at(&self, text: &str, character: usize) -> Sentence {
        one_sentence(self, text, character, Some(Italics::default()))
    }
}

impl Sentence {
    /// Splits raw English into sentences and tokens, each token with its offsets in `text`. Every
    /// visible character is in a token, so unlike [`Tokeniser::split`] it keeps the underscores of
    /// `_italics_`.
    ///
    /// ```
    /// let sentences = adjoin::Sentence::split("Dr. Smith didn't leave. She's still here.");
    /// let words: Vec<_> = sentences[0].tokens().map(|token| token.word).collect();
    /// assert_eq!(words, ["Dr.", "Smith", "did", "n't", "leave", "."]);
    /// assert_eq!(sentences[1].tokens().next().unwrap().offsets, Some(24..27));
    /// ```
    pub fn split(text: &str) -> Vec<Self> {
        let mut splitter = Splitter::new(|_| true, &Tokeniser::default());
        splitter.italics = None;
        splitter.sentences(text)
    }

    /// Tokenises raw English that is known to be one sentence.
    ///
    /// ```
    /// assert_eq!(adjoin::Sentence::tokenise("Stop. It's well-made!").len(), 8);
    /// ```
    pub fn tokenise(text: &str) -> Self {
        one_sentence(&Tokeniser::default(), text, 0, None)
    }
}
