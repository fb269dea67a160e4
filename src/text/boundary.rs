//! Finds the places where a sentence may end, and settles those that need no classifier.

use super::characters::{
    OPENERS, glance, is_capitalised, is_digits, is_emoji, is_lower_case, is_space, is_superscript,
    is_unspaced,
};
use super::learned::{Mark, Stop, Stops};
use super::sentence::Sentence;
use super::{english, web};

/// A bracket that is still open after this many tokens is taken to be a stray one.
const LONGEST_ASIDE: usize = 30;
/// Paragraphs are not wrapped narrower than this.
pub(super) const NARROWEST_WRAP: usize = 40;
const WIDE_STOPS: [char; 11] = ['。', '｡', '．', '！', '？', '।', '॥', '؟', '۔', '։', '።'];
const CLOSERS: [char; 12] = [
    ')', ']', '}', '”', '’', '»', '」', '』', '）', '］', '】', '》',
];

/// Whether a sentence ends before a token.
pub(super) enum Verdict<'a> {
    GoesOn,
    Ends,
    /// For the classifier to say.
    Open(Stop<'a>),
}

impl From<bool> for Verdict<'_> {
    fn from(ends: bool) -> Self {
        if ends { Self::Ends } else { Self::GoesOn }
    }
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
            "(" | "[" | "（" if position > 0 && !self.is_stopped() => self.aside = Some(position),
            ")" | "]" | "）" => (self.aside, self.note) = (None, None),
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
                Mark::Ellipsis
            }
            Mark::Informal | Mark::Ellipsis
                if position == 0 && !is_ruled_line(token) && !is_address(token) =>
            {
                return;
            }
            // A smiley after a stop leaves the stop in force.
            Mark::Informal if self.is_stopped() => {
                return self.closed = false;
            }
            mark => mark,
        };
        (self.mark, self.marked, self.closed) = (mark, position, false);
    }

    /// Takes note that so many tokens before the mark have left the sentence.
    pub(super) fn forget(&mut self, tokens: usize) {
        self.tokens -= tokens;
        self.marked = self.marked.saturating_sub(tokens);
        for opened in [&mut self.aside, &mut self.note].into_iter().flatten() {
            *opened = opened.saturating_sub(tokens);
        }
    }

    fn is_stopped(&self) -> bool {
        matches!(self.mark, Mark::Period | Mark::Tone | Mark::Wide)
    }

    fn is_recent(&self, opened: Option<usize>) -> bool {
        opened.is_some_and(|opened| self.tokens - opened < LONGEST_ASIDE)
    }

    /// Whether the sentence ends before this token.
    #[inline]
    pub(super) fn ends_before(&mut self, next: &Next, sentence: &Sentence, stops: &Stops) -> bool {
        if self.mark == Mark::None && !next.token.starts_with(char::is_uppercase) {
            return false;
        }
        match self.verdict(next, sentence, stops) {
            Verdict::GoesOn => false,
            Verdict::Ends => true,
            Verdict::Open(stop) => stops.ends_sentence(&stop),
        }
    }

    pub(super) fn verdict<'a>(
        &mut self,
        next: &Next<'a>,
        sentence: &'a Sentence,
        stops: &Stops,
    ) -> Verdict<'a> {
        if self.tokens == 0 || self.mark != Mark::None && self.trails(next) {
            return Verdict::GoesOn;
        }
        let mark = std::mem::take(&mut self.mark);
        let goes_on = matches!(next.token, "," | ";" | ":" | "&" | "，" | "、");
        if goes_on || self.is_recent(self.aside) {
            return Verdict::GoesOn;
        }
        let rest = match mark {
            Mark::None => next.rest,
            _ => next.rest.trim_start_matches(OPENERS),
        };
        let first = glance(rest);
        let is_start = || stops.starts_sentence(first, &rest[first.len()..]);
        let (marked, is_lower) = match mark {
            Mark::None => (self.tokens - 1, false),
            _ => (self.marked, is_lower_case(first)),
        };
        let back = |steps| word(sentence, marked.checked_sub(steps));
        // A cry, as in `Oh! what a day`. A name in lower case shows a writer who uses no capitals.
        let is_cry = || marked == 1 && back(0) == "!" && is_capitalised(back(1));
        match mark {
            Mark::None if !next.spaced || !is_start() => Verdict::GoesOn,
            Mark::Informal if is_ruled_line(back(0)) => (!is_lower).into(),
            // Two links in a row are items of a list.
            Mark::Informal if back(0).contains("://") && next.token.contains("://") => {
                Verdict::Ends
            }
            Mark::Ellipsis if is_start() => Verdict::Ends,
            Mark::Informal => stops
                .has_telling_capital((first, &rest[first.len()..]))
                .into(),
            // Only a word that is known to lead on, such as `e.g.`, may be followed by a start.
            Mark::Abbreviation if is_start() && is_new_abbreviation(back(0), stops) => {
                Verdict::Ends
            }
            Mark::Ellipsis if is_lower && !next.spaced => Verdict::GoesOn,
            Mark::Period | Mark::Tone if is_ruled_line(next.token) => Verdict::Ends,
            // A quotation mark that stands apart from the stop opens the next sentence.
            Mark::Period if next.spaced && !is_lower && matches!(next.token, "\"" | "'") => {
                Verdict::Ends
            }
            Mark::Greeting if english::FAREWELLS.has(back(1)) => is_capitalised(first).into(),
            Mark::Greeting => (is_start() && !stops.is_name(first)).into(),
            Mark::Period | Mark::Tone | Mark::Wide if is_lower && self.closed => Verdict::GoesOn,
            Mark::Period | Mark::Tone
                if !next.spaced
                    && !is_capitalised(first)
                    && !stops.often_starts(first)
                    && !first.starts_with(is_unspaced) =>
            {
                Verdict::GoesOn
            }
            // As in `701 b. c. the`.
            Mark::Period if is_lower && back(1).len() == 1 && back(2) == "." => Verdict::GoesOn,
            Mark::Tone if is_lower && is_cry() && !stops.is_name(first) => Verdict::GoesOn,
            // A letter that is a word is no initial in `so did I. Ben left`, as it is after `by`.
            Mark::Abbreviation if stops.is_one_letter_word(back(0)) && is_lower_case(back(1)) => {
                (is_start() || is_capitalised(first) && !english::LINKS.has(back(1))).into()
            }
            _ => Verdict::Open(Stop {
                mark,
                tokens: [0, 1, 2].map(back),
                closed: self.closed && mark != Mark::None,
                opening: word(sentence, Some(0)),
                length: self.tokens,
                rest: next.rest,
            }),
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
        let is_dash = matches!(token, "--" | "---" | "—" | "——");
        let closes = token.strip_prefix(CLOSERS) == Some("")
            || token == "''"
            || !spaced && (is_dash || matches!(token, "\"" | "'" | ">" | "*" | "**" | "_" | "＂"))
            || !spaced && self.mark != Mark::Wide && matches!(token, "“" | "«");
        if closes || is_note {
            self.closed = true;
            // `(really!)` is an aside that ends no sentence.
            if matches!(token, ")" | "）") && self.is_recent(self.aside) {
                self.mark = Mark::Abbreviation;
            }
            return true;
        }
        let is_stop = mark_of(token) != Mark::None && glance(token).is_empty();
        is_stop && !is_ruled_line(token)
    }

    /// Whether the end of a line settles it, so that a pipe gets its answer at once.
    pub(super) fn ends_with_line(&self) -> bool {
        let in_quotes = self.mark == Mark::Tone && self.closed;
        self.is_stopped() && !in_quotes && !self.is_recent(self.aside)
    }

    /// Whether a line break is more than a wrap: it is blank, starts an item or follows a heading.
    /// `last` is the word before it, `width` that of the line before, and `widest` that of the
    /// sentence's widest.
    pub(super) fn ends_before_line(
        &self,
        line: &str,
        last: &str,
        (width, widest): (usize, usize),
        stops: &Stops,
    ) -> bool {
        let first = line.split(is_space).next().unwrap_or_default();
        let is_bullet = matches!(first, "-" | "*" | "•" | "◦" | "#" | "##" | "###")
            || first.strip_suffix(['.', ')']).is_some_and(is_item_number);
        let leads_on = last.ends_with([',', '-', '(', '、', '，'])
            && !is_ruled_line(last)
            && last != "--"
            && self.mark != Mark::Greeting
            || is_lower_case(last) && stops.is_link(last)
            || english::LINKS.has(last);
        if line.is_empty() || is_bullet && !leads_on && line.len() > first.len() {
            return true;
        }
        // A script without spaces can be wrapped anywhere.
        let is_unspaced = first.starts_with(is_unspaced);
        let needed = if is_unspaced { 0 } else { first.len() };
        let widest = widest.max(line.len());
        let had_room = 3 * (width + needed) < 2 * widest && widest >= NARROWEST_WRAP;
        let opening = glance(first);
        let is_start = stops.starts_sentence(opening, &first[opening.len()..]);
        let stands_alone =
            had_room || is_start && !stops.is_name(opening) && widest < NARROWEST_WRAP;
        let is_title = last.ends_with('.');
        let may_start = is_unspaced || first.starts_with(char::is_uppercase);
        stands_alone && !leads_on && !is_title && may_start
    }
}

/// Whether a line ends with what may be a stop.
pub(super) fn ends_in_stop(line: &str) -> bool {
    let closed = line.trim_end_matches(|it| CLOSERS.contains(&it) || "\"'“«".contains(it));
    closed.ends_with(['.', '?', '!']) || closed.ends_with(WIDE_STOPS)
}

fn is_address(token: &str) -> bool {
    const SHORTEST: usize = 7;
    token.len() >= SHORTEST
        && (token.starts_with("http") || token.starts_with("www") || token.contains('@'))
        && web::address_length(token).is_some()
}

/// Whether a token has a period that its word is not known to have.
pub(super) fn is_new_abbreviation(token: &str, stops: &Stops) -> bool {
    let is_word = |word: &&str| word.len() > 1 && word.bytes().all(|it| it.is_ascii_alphabetic());
    let word = token.strip_suffix('.').filter(is_word);
    word.is_some_and(|word| !stops.is_abbreviation(word))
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
        [b'.', .., b'.'] => Mark::Ellipsis,
        [.., b'.'] => Mark::Abbreviation,
        [b':' | b';', _, ..] | b"<3" => Mark::Informal,
        _ if is_address(token) => Mark::Informal,
        [b'-' | b'=' | b'_' | b'*' | b'~', ..] if is_ruled_line(token) => Mark::Informal,
        [..=0x7F, ..] => Mark::None,
        _ if token.starts_with(WIDE_STOPS) => Mark::Wide,
        _ if token.starts_with('…') => Mark::Ellipsis,
        _ if is_emoji(token) => Mark::Informal,
        _ => Mark::None,
    }
}
