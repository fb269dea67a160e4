//! The rules for where a sentence of raw English ends.

use super::characters::{
    is_capitalised, is_digits, is_emoji, is_lower_case, is_space, is_superscript, letters,
};
use super::english::{self, starts_sentence};
use super::sentence::Sentence;
use super::{lexicon, web};

/// A bracket that is still open after this many tokens is taken to be a stray one.
const LONGEST_ASIDE: usize = 30;
/// Paragraphs are not wrapped narrower than this.
pub(super) const NARROWEST_WRAP: usize = 40;
const OPENERS: [char; 10] = ['"', '\'', '“', '‘', '`', '(', '[', '«', '*', '_'];

/// The mark that the sentence so far ends with, closing quotes and brackets apart.
#[derive(Clone, Copy, Default, PartialEq)]
enum Mark {
    #[default]
    None,
    Period,
    /// `?` or `!`.
    Tone,
    /// The stops of scripts that put no space after them.
    Wide,
    /// An abbreviation or an initial.
    Abbreviation,
    /// What often stands for a stop in typed text: an ellipsis, a smiley, an address, a ruled line.
    Informal,
    /// The comma after `Dear Kim` or `Best regards`.
    Greeting,
}

/// What is known of the end of the sentence in hand.
#[derive(Default)]
pub(super) struct Ending {
    mark: Mark,
    /// The position of the mark.
    marked: usize,
    /// Whether a quotation mark, a bracket or a footnote mark follows the mark.
    closed: bool,
    /// The position of a bracket that opened inside the sentence and has not closed.
    aside: Option<usize>,
    /// The position of a square bracket that opened right after the mark and has not closed.
    note: Option<usize>,
    /// How many tokens the sentence has, even if it has had no room for them.
    tokens: usize,
}

/// A token that may be the first of the next sentence.
pub(super) struct Next<'a> {
    pub(super) token: &'a str,
    /// The text from the token to the end of its line.
    pub(super) rest: &'a str,
    pub(super) spaced: bool,
}

/// The word at a position, or nothing if there is none.
fn word(sentence: &Sentence, position: Option<usize>) -> &str {
    let position = position.filter(|&position| position < sentence.len());
    position.map_or("", |position| sentence.token(position).word)
}

impl Ending {
    /// Takes note of a token that is about to be added to the sentence.
    #[inline]
    pub(super) fn follow(&mut self, token: &str, sentence: &Sentence) {
        let position = self.tokens;
        self.tokens += 1;
        match token {
            "(" | "[" if position > 0 && !self.is_stopped() => self.aside = Some(position),
            ")" | "]" => (self.aside, self.note) = (None, None),
            _ => {}
        }
        let mark = match mark_of(token) {
            Mark::None if token == "," && is_greeting(sentence) => Mark::Greeting,
            Mark::None => return,
            Mark::Period if position == 1 && is_item_number(word(sentence, Some(0))) => return,
            // The dots of `. . .`.
            Mark::Period
                if self.mark != Mark::None && word(sentence, position.checked_sub(1)) == "." =>
            {
                Mark::Informal
            }
            Mark::Informal if position == 0 && !is_ruled_line(token) => return,
            // A smiley after a stop leaves the stop in force.
            Mark::Informal if self.is_stopped() && !token.starts_with(['.', '…']) => {
                return self.closed = false;
            }
            mark => mark,
        };
        (self.mark, self.marked, self.closed) = (mark, position, false);
    }

    #[inline]
    pub(super) fn is_marked(&self) -> bool {
        self.mark != Mark::None
    }

    fn is_stopped(&self) -> bool {
        matches!(self.mark, Mark::Period | Mark::Tone | Mark::Wide)
    }

    fn is_recent(&self, opened: Option<usize>) -> bool {
        opened.is_some_and(|opened| self.tokens - opened < LONGEST_ASIDE)
    }

    /// After a mark: whether the sentence ends before this token.
    pub(super) fn ends_before(&mut self, next: &Next, sentence: &Sentence) -> bool {
        if self.trails(next) {
            return false;
        }
        let mark = std::mem::take(&mut self.mark);
        if matches!(next.token, "," | ";" | ":" | "&") || self.is_recent(self.aside) {
            return false;
        }
        let rest = next.rest.trim_start_matches(OPENERS);
        let first = letters(rest);
        let is_start = starts_sentence(first, &rest[first.len()..]);
        let has_telling_capital = || is_capitalised(first) && lexicon::is_no_name(first);
        let back = |steps| word(sentence, self.marked.checked_sub(steps));
        match mark {
            Mark::None => false,
            Mark::Wide => true,
            Mark::Abbreviation => match back(0) {
                _ if is_start => first != "I" || back(0) == "etc.",
                // `so did I. Ben left`, but `a book by I. Newton`.
                "I." if english::BEFORE_I.has(back(1)) => is_capitalised(first),
                "I." | "etc." => has_telling_capital(),
                letter if letter.len() == 2 => {
                    let names_a_kind = is_lower_case(back(1)) && !english::LINKS.has(back(1));
                    names_a_kind && has_telling_capital()
                }
                _ => false,
            },
            Mark::Informal if is_ruled_line(back(0)) => !is_lower_case(first),
            Mark::Informal => is_start || has_telling_capital(),
            Mark::Greeting if english::FAREWELLS.has(back(1)) => is_capitalised(first),
            Mark::Greeting => is_start && first != "I",
            Mark::Period | Mark::Tone if !next.spaced => is_start || is_capitalised(first),
            Mark::Period | Mark::Tone if !is_lower_case(first) => true,
            Mark::Period | Mark::Tone if self.closed => false,
            // As in `701 b. c. the`.
            Mark::Period if back(1).len() == 1 && back(2) == "." => false,
            _ if english::SUBJECTS.has(first) => !english::CRIES.has(back(1)),
            Mark::Tone => !english::CRIES.has(back(1)),
            Mark::Period => {
                let is_measure = english::MEASURES.has(back(1)) && is_digits(back(2));
                !is_measure && !english::may_be_abbreviation(back(1))
            }
        }
    }

    /// Whether a token belongs with the mark before it, whatever follows.
    fn trails(&mut self, next: &Next) -> bool {
        let Next {
            token,
            rest,
            spaced,
        } = *next;
        let may_be_note = !spaced && self.mark != Mark::Wide;
        if may_be_note && token == "[" {
            self.note = Some(self.tokens);
        }
        let is_number =
            |text: &str| text.starts_with(|it: char| it.is_ascii_digit() || is_superscript(it));
        // The comma of `3,4` and the dash of `3–5`.
        let links_notes =
            self.closed && matches!(token, "," | "-" | "–") && is_number(&rest[token.len()..]);
        let is_note = self.is_recent(self.note)
            || may_be_note && (is_number(token) || links_notes || matches!(token, "†" | "‡"));
        let closes = matches!(
            token,
            ")" | "]" | "}" | "”" | "’" | "''" | "»" | "」" | "）"
        ) || !spaced && matches!(token, "\"" | "'" | "“" | "*" | "**" | "_");
        if closes || is_note {
            self.closed = true;
            // `(really!)` is an aside that ends no sentence.
            if token == ")" && self.is_recent(self.aside) {
                self.mark = Mark::Abbreviation;
            }
            return true;
        }
        let is_stop = mark_of(token) != Mark::None && letters(token).is_empty();
        is_stop && !is_ruled_line(token)
    }

    /// Whether the end of a line settles it, so that a pipe gets its answer at once.
    pub(super) fn ends_with_line(&self) -> bool {
        let in_quotes = self.mark == Mark::Tone && self.closed;
        self.is_stopped() && !in_quotes && !self.is_recent(self.aside)
    }

    /// Whether a line break is more than a wrap: it is blank, starts an item or follows a heading.
    /// `width` is that of the line before, and `widest` that of the sentence's widest.
    pub(super) fn ends_before_line(
        &self,
        line: &str,
        sentence: &Sentence,
        width: usize,
        widest: usize,
    ) -> bool {
        let first = line.split(is_space).next().unwrap_or_default();
        let is_bullet = matches!(first, "-" | "*" | "•" | "◦" | "#" | "##" | "###")
            || first.strip_suffix(['.', ')']).is_some_and(is_item_number);
        let last = word(sentence, sentence.len().checked_sub(1));
        let leads_on = matches!(last, "," | "-" | "(") && self.mark != Mark::Greeting
            || english::LINKS.has(last);
        if line.is_empty() || is_bullet && !leads_on && line.len() > first.len() {
            return true;
        }
        let widest = widest.max(line.len());
        let had_room = 3 * (width + first.len()) < 2 * widest && widest >= NARROWEST_WRAP;
        let opening = letters(first);
        let is_start = opening != "I" && starts_sentence(opening, &first[opening.len()..]);
        let stands_alone = had_room || is_start && widest < NARROWEST_WRAP;
        let is_title = last.ends_with('.');
        stands_alone && !leads_on && !is_title && first.starts_with(char::is_uppercase)
    }
}

fn is_item_number(word: &str) -> bool {
    word.len() <= 2 && is_digits(word)
}

fn is_ruled_line(token: &str) -> bool {
    token.len() >= 8 && token.bytes().all(|byte| b"-=_*~".contains(&byte))
}

/// Whether a sentence so far is how a letter opens or closes.
fn is_greeting(sentence: &Sentence) -> bool {
    let last = || word(sentence, sentence.len().checked_sub(1));
    sentence.len() <= 4
        && (english::GREETINGS.has(word(sentence, Some(0))) || english::FAREWELLS.has(last()))
}

#[inline]
fn mark_of(token: &str) -> Mark {
    match token.as_bytes() {
        b"." => Mark::Period,
        [b'?' | b'!', ..] | [b'.', b'?' | b'!', ..] => Mark::Tone,
        [b'.', .., b'.'] => Mark::Informal,
        [.., b'.'] if english::LEADING.has(&token[..token.len() - 1]) => Mark::None,
        [.., b'.'] => Mark::Abbreviation,
        [b':' | b';', _, ..] | b"<3" => Mark::Informal,
        [b'h', b't', b't', b'p', ..] | [b'w', b'w', b'w', ..]
            if web::address_length(token).is_some() =>
        {
            Mark::Informal
        }
        [b'-' | b'=' | b'_' | b'*' | b'~', ..] if is_ruled_line(token) => Mark::Informal,
        [..=0x7F, ..] => Mark::None,
        _ if matches!(token, "。" | "！" | "？" | "।" | "؟") => Mark::Wide,
        _ if token == "…" || is_emoji(token) => Mark::Informal,
        _ => Mark::None,
    }
}
