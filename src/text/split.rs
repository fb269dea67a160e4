//! Finds where the sentences of raw English end, as the text streams past.

use std::ops::Range;

use super::Sentence;
use super::english;
use super::tokenise::{Tokens, ascii_run, is_space, letters, starts_sentence};

/// A bracket that is still open after this many tokens is taken to be a stray one.
const LONGEST_ASIDE: usize = 30;
/// Paragraphs are not wrapped narrower than this.
const NARROWEST_WRAP: usize = 40;

/// The mark that the sentence so far ends with, closing quotes and brackets apart.
#[derive(Clone, Copy, Default, PartialEq)]
enum Mark {
    #[default]
    None,
    Period,
    /// `?` or `!`.
    Tone,
    /// An abbreviation or an ellipsis.
    Doubtful,
    /// The stops of scripts that put no space after them.
    Wide,
}

/// What is known of the sentence in hand.
#[derive(Default)]
struct Progress {
    mark: Mark,
    /// Whether a quotation mark or bracket follows the mark.
    closed: bool,
    /// The position of a bracket that opened inside the sentence and has not closed.
    aside: Option<usize>,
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
        }
    }

    fn has_room(&self) -> bool {
        (self.has_room)(&self.sentence)
    }

    /// Whether a sentence has begun and not ended.
    pub(super) fn is_open(&self) -> bool {
        !self.sentence.is_empty()
    }

    /// Takes a line with its line end, or a part of a long line that was cut at a space.
    pub(super) fn feed(&mut self, text: &str, emit: &mut impl FnMut(Sentence, usize)) {
        let line = text.trim_matches(is_space);
        let last_width = std::mem::take(&mut self.last_width);
        if last_width > 0 && self.is_open() && self.line_starts_anew(line, last_width) {
            self.finish(emit);
        }
        let mut offsets = Offsets::new(text, self.characters);
        let mut last_end = None;
        for range in Tokens::new(text) {
            let (token, spaced) = (&text[range.clone()], last_end != Some(range.start));
            if self.progress.mark != Mark::None
                && self.ends_before(token, &text[range.start..], spaced)
            {
                self.finish(emit);
            }
            last_end = Some(range.end);
            self.push(token, offsets.of(range));
        }
        self.characters = offsets.of(text.len()..text.len()).end;
        if !self.has_room() && !std::mem::replace(&mut self.progress.given, true) {
            emit(self.sentence.clone(), self.progress.first_line);
        }
        if text.ends_with('\n') {
            self.lines += 1;
            self.last_width = line.len().max(1);
            self.progress.widest_line = self.progress.widest_line.max(line.len());
            if self.ends_with_line() {
                self.finish(emit);
            }
        }
    }

    /// Ends the sentence in hand, if there is one.
    pub(super) fn finish(&mut self, emit: &mut impl FnMut(Sentence, usize)) {
        let progress = std::mem::take(&mut self.progress);
        if progress.given {
            self.sentence = Sentence::default();
        } else if self.is_open() {
            free_last_period(&mut self.sentence);
            emit(self.sentence.take(), progress.first_line);
        }
    }

    fn push(&mut self, token: &str, offsets: Range<usize>) {
        let (position, progress) = (self.sentence.len(), &mut self.progress);
        if position == 0 {
            progress.first_line = self.lines + 1;
        }
        match token {
            "(" | "[" if position > 0 && progress.mark == Mark::None => {
                progress.aside = Some(position);
            }
            ")" | "]" => progress.aside = None,
            _ => {}
        }
        let mark = mark_of(token);
        let numbers_item = position == 1 && is_item_number(self.sentence.token(0).word);
        if mark != Mark::None && !(numbers_item && mark == Mark::Period) {
            (progress.mark, progress.closed) = (mark, false);
        }
        if self.has_room() {
            self.sentence.push(token, None, Some(offsets));
        }
    }

    fn in_aside(&self) -> bool {
        let is_recent = |opened| self.sentence.len() - opened < LONGEST_ASIDE;
        self.progress.aside.is_some_and(is_recent) && self.has_room()
    }

    /// After a mark: whether this token, with which `rest` starts, belongs to the next sentence.
    fn ends_before(&mut self, token: &str, rest: &str, spaced: bool) -> bool {
        let is_footnote = token == "[" || token.bytes().all(|byte| byte.is_ascii_digit());
        let closes = matches!(
            token,
            ")" | "]" | "}" | "”" | "’" | "''" | "»" | "」" | "）"
        ) || !spaced && matches!(token, "\"" | "'" | "“" | "*" | "**" | "_")
            || !spaced && is_footnote && self.progress.mark != Mark::Wide;
        if closes || mark_of(token) != Mark::None && letters(token).is_empty() {
            self.progress.closed |= closes;
            self.progress.mark = match self.progress.mark {
                // `(really!)` is an aside that ends no sentence.
                _ if token == ")" && self.in_aside() => Mark::Doubtful,
                mark => mark,
            };
            return false;
        }
        let openers = ['"', '\'', '“', '‘', '`', '(', '[', '«', '*', '_'];
        let rest = rest.trim_start_matches(openers);
        let next = letters(rest);
        let is_start = || starts_sentence(next, &rest[next.len()..]);
        let is_lower = !next.is_empty() && next.bytes().all(|byte| byte.is_ascii_lowercase());
        let never_capitalises = || self.sentence.token(0).word.starts_with(char::is_lowercase);
        match std::mem::take(&mut self.progress.mark) {
            _ if matches!(token, "," | ";" | ":") || self.in_aside() => false,
            Mark::Wide => true,
            Mark::Doubtful => is_start() && next != "I",
            _ if !spaced => is_start(),
            _ => !is_lower || !self.progress.closed && never_capitalises(),
        }
    }

    /// Whether the end of a line settles it, so that a pipe gets its answer at once.
    fn ends_with_line(&self) -> bool {
        let sure = match self.progress.mark {
            Mark::Period | Mark::Wide => true,
            Mark::Tone => !self.progress.closed,
            Mark::None | Mark::Doubtful => false,
        };
        sure && !self.in_aside()
    }

    /// Whether a line break is more than a wrap: it is blank, starts an item or follows a heading.
    fn line_starts_anew(&self, line: &str, last_width: usize) -> bool {
        let first = line.split(is_space).next().unwrap_or_default();
        let is_bullet = matches!(first, "-" | "*" | "•" | "◦" | "#" | "##" | "###")
            || first.strip_suffix(['.', ')']).is_some_and(is_item_number);
        let last = self.sentence.token(self.sentence.len() - 1).word;
        let leads_on = matches!(last, "," | "-" | "(") || english::LINKS.has(last);
        if line.is_empty() || is_bullet && !leads_on && line.len() > first.len() {
            return true;
        }
        let width = self.progress.widest_line.max(line.len());
        let had_room = 3 * (last_width + first.len()) < 2 * width && width >= NARROWEST_WRAP;
        let is_title = last.strip_suffix('.').is_some();
        had_room && !leads_on && !is_title && first.starts_with(char::is_uppercase)
    }
}

fn is_item_number(word: &str) -> bool {
    (1..=2).contains(&word.len()) && ascii_run(word, u8::is_ascii_digit) == word.len()
}

fn mark_of(token: &str) -> Mark {
    match token.as_bytes() {
        b"." => Mark::Period,
        [.., b'.'] if !english::LEADING.has(&token[..token.len() - 1]) => Mark::Doubtful,
        [b'?' | b'!', ..] => Mark::Tone,
        [..=0x7F, ..] => Mark::None,
        _ if token == "…" => Mark::Doubtful,
        _ if matches!(token, "。" | "！" | "？" | "।" | "؟") => Mark::Wide,
        _ => Mark::None,
    }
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
    let mut sentence = Sentence::with_capacity(text.len() / 4, text.len());
    let mut offsets = Offsets::new(text, character);
    for range in Tokens::new(text) {
        sentence.push(&text[range.clone()], None, Some(offsets.of(range)));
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
        let mut emit = |sentence, _| sentences.push(sentence);
        let mut splitter = Splitter::new(|_| true);
        for line in text.split_inclusive('\n') {
            splitter.feed(line, &mut emit);
        }
        splitter.finish(&mut emit);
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
