//! Cuts raw English into tokens, in the conventions of OntoNotes and CRAFT.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::characters::{
    APOSTROPHES, ascii_run, glance, is_capitalised, is_digits, is_letter, is_lower_case, is_space,
    is_superscript, letters, plain_run, whole_graphemes,
};
use super::english::{self, fused_at};
use super::learned::Stops;
use super::lexicon;
use super::web::{address_length, emoticon_length};

const BRACKET_NAMES: [&str; 6] = ["-LRB-", "-RRB-", "-LSB-", "-RSB-", "-LCB-", "-RCB-"];

/// The byte ranges of a text's tokens. Between them lies white space and nothing else.
pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// Where the word ends whose clitics are still to come.
    word_end: usize,
    stops: &'static Stops,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            word_end: 0,
            stops: Stops::english(),
        }
    }

    fn next_length(&mut self, spaced: bool) -> usize {
        let rest = &self.text[self.at..];
        if self.at < self.word_end {
            return stem_length(&self.text[self.at..self.word_end]);
        }
        let plain = plain_run(rest);
        let length = if plain > 0 && rest.as_bytes().get(plain).is_none_or(|&it| it <= b' ') {
            plain
        } else if let Some(whole) = address_length(rest) {
            return whole;
        } else if !rest.starts_with(is_letter) {
            return symbol_length(rest, spaced);
        } else {
            let length = joined_length(rest);
            length + self.ending_length(self.at + length)
        };
        self.word_end = self.at + length;
        let (word, after) = rest.split_at(length);
        match fused_at(word, after).or_else(|| unit_at(word)) {
            Some(cut) => cut,
            None if length == plain => plain,
            None => footnote_at(word).unwrap_or_else(|| stem_length(word)),
        }
    }

    /// How much of the punctuation after the word that ends at `end` belongs to it.
    fn ending_length(&self, end: usize) -> usize {
        let (word, rest) = (&self.text[self.at..end], &self.text[end..]);
        let is_capitals = || word.bytes().all(|byte| byte.is_ascii_uppercase());
        match rest.as_bytes() {
            [b'.', b'.', b'.', ..] => 0,
            [b'.', b'.', ..] => usize::from(word.contains('.') || self.stops.is_abbreviation(word)),
            [b'.', ..] => {
                let (before, rest) = (&self.text[..self.at], &rest[1..]);
                let is_word = || !word.ends_with(|it: char| it.is_ascii_digit());
                let keeps = || is_word() && self.stops.keeps_period(before, word, rest);
                usize::from(is_initials(word, rest) || keeps())
            }
            // As in `w/ milk`, `C++`, `F#` and `US$`.
            [b'/', b' ', ..] => usize::from(word.len() == 1 && is_lower_case(word)),
            [b'+', b'+', ..] if word.len() == 1 && is_capitals() && !rest.starts_with("+++") => 2,
            [b'#', ..] => usize::from(word.len() == 1 && is_capitals()),
            [b'$', ..] => usize::from(word.len() <= 3 && is_capitals()),
            // A charge or a marker, as in `Na+`.
            [b'+', b' ' | b'\n' | b',' | b'.' | b')', ..] => {
                usize::from(word.starts_with(char::is_uppercase))
            }
            _ => match rest.strip_prefix(['\'', '’']) {
                Some(after) if !after.starts_with(is_letter) && has_dropped_g(word) => {
                    rest.len() - after.len()
                }
                _ => 0,
            },
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let start = match self.text.as_bytes()[self.at..] {
            [b' ', b'!'..=b'~', ..] => self.at + 1,
            _ => self.at + self.text[self.at..].find(|it| !is_space(it))?,
        };
        let spaced = start > self.at || start == 0;
        self.at = start;
        self.at += whole_graphemes(&self.text[start..], self.next_length(spaced));
        Some(start..self.at)
    }
}

/// Where a unit starts that is written against its number, as in `12|kg`.
fn unit_at(word: &str) -> Option<usize> {
    word.bytes().next().filter(u8::is_ascii_digit)?;
    let number = ascii_run(word, |byte| {
        matches!(byte, b'0'..=b'9' | b'.' | b',' | b':')
    });
    // Three digits that are not round and a letter are as often the name of a form or a law.
    let is_name = number == 3 && word.len() == 4 && is_digits(&word[..3]) && &word[2..3] != "0";
    (english::UNITS.has(&word[number..]) && !is_name).then_some(number)
}

/// Where a raised footnote mark starts. After a letter or two it is a power, as in `km²`.
fn footnote_at(word: &str) -> Option<usize> {
    let stem = word.trim_end_matches(is_superscript);
    (stem.len() < word.len() && stem.len() > 2).then_some(stem.len())
}

/// Runs of letters and what joins them.
fn joined_length(text: &str) -> usize {
    let mut before = letters(text);
    let (mut end, mut last_joiner) = (before.len(), ' ');
    while let Some(joiner) = text[end..].chars().next() {
        let rest = &text[end + joiner.len_utf8()..];
        let after = letters(rest);
        let rest = &rest[after.len()..];
        // The third part of a name such as `java.util.List`.
        let is_dotted =
            joiner == '.' && last_joiner == '.' && !Stops::english().starts_sentence(after, rest);
        if after.is_empty() || !is_dotted && !joins(before, joiner, after, rest) {
            break;
        }
        last_joiner = if is_lower_case(after) { joiner } else { ' ' };
        end += joiner.len_utf8() + after.len();
        before = after;
    }
    end
}

fn joins(before: &str, joiner: char, after: &str, rest: &str) -> bool {
    let digits = |text: &str| ascii_run(text, u8::is_ascii_digit);
    let numeric = digits(before) == before.len() && digits(after) > 0;
    let is_capitals = |text: &str| text.bytes().all(|byte| byte.is_ascii_uppercase());
    match joiner {
        '.' => before.len() == 1 || !is_stop_without_space(before, after, rest),
        ',' => numeric && before.len() <= 3 && digits(after) == 3,
        '．' => numeric,
        ':' | '：' => numeric && before.len() <= 2 && digits(after) == 2,
        '/' => numeric || is_letter_pair(before, after),
        '&' => is_capitals(before) && is_capitals(after),
        '-' | '‐' | '‑' => {
            let telephone = numeric
                && before.len() == 3
                && (after.len() == 4 || after.len() == 3 && rest.starts_with('-'));
            telephone || english::PREFIXES.has(before) || english::SUFFIXES.has(after)
        }
        '\'' | '’' => !numeric && (after.len() <= 2 || digits(before) < before.len()),
        '＇' | '´' | '`' | '‘' | '′' => {
            english::CLITICS.has(after)
                || after.eq_ignore_ascii_case("t")
                || is_one_letter(before) && is_capitalised(after)
        }
        // No-break and thin spaces group digits.
        '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{200a}' | '\u{202f}' => {
            numeric && before.len() <= 3 && digits(after) == 3
        }
        _ => false,
    }
}

/// Whether a period between two runs of letters ends the first, as in `noon.Customers`, `park.it`
/// and `pressure.12`. In `example.Com` and `v1.2` it does not.
fn is_stop_without_space(before: &str, after: &str, rest: &str) -> bool {
    let stops = Stops::english();
    if stops.starts_sentence(after, rest) {
        return true;
    }
    let goes_on = rest
        .strip_prefix('.')
        .is_some_and(|it| it.starts_with(char::is_lowercase));
    let is_word = || stops.is_abbreviation(before) || lexicon::is_known(before);
    if after.starts_with(is_superscript) {
        true
    } else if is_digits(after) {
        let is_long_word = is_lower_case(before) && before.len() > 5;
        let ends = !rest.starts_with('.') && after.len() <= 3;
        ends && (is_long_word || is_word())
    } else if is_lower_case(after) {
        let has_more = rest.starts_with([' ', ',', '\'', '’']);
        has_more && stops.often_starts(after) && lexicon::is_known(before)
    } else {
        let is_code = goes_on || rest.starts_with('(') || english::DOMAINS.has(after);
        is_capitalised(after) && !is_code && (is_word() || lexicon::is_no_name(after))
    }
}

/// As in `singin'`, whose apostrophe closes no quotation.
fn has_dropped_g(word: &str) -> bool {
    let Some(stem) = word.strip_suffix("in").filter(|stem| stem.len() >= 2) else {
        return false;
    };
    !lexicon::is_known(word) && (lexicon::is_known(&format!("{word}g")) || lexicon::is_known(stem))
}

fn is_one_letter(text: &str) -> bool {
    match text.is_ascii() {
        true => matches!(text.as_bytes(), [letter] if letter.is_ascii_alphabetic()),
        false => text.graphemes(true).nth(1).is_none() && text.starts_with(char::is_alphabetic),
    }
}

/// As in `w/o`, or in `N/A` since people write that.
fn is_letter_pair(before: &str, after: &str) -> bool {
    let is_short_form = is_lower_case(before) && is_lower_case(after) && before != after;
    before.len() + after.len() == 2
        && (is_short_form || Stops::english().is_known(&format!("{before}/{after}")))
}

/// Whether its shape shows that a word keeps the period before `rest`: `J.`, `U.S.`, `p. 5`.
fn is_initials(word: &str, rest: &str) -> bool {
    let is_numbered = || {
        rest.trim_start()
            .starts_with(|it: char| it.is_ascii_digit())
    };
    match is_one_letter(word) {
        true => word.starts_with(char::is_uppercase) || is_numbered(),
        false => word.split('.').all(is_one_letter),
    }
}

/// The length of a word without its clitics: `did` of `didn't`, and then all of `n't`.
fn stem_length(word: &str) -> usize {
    let mut stem = word;
    // `shouldn't've` has two. Stopping at three keeps a hostile word from taking long.
    for _ in 0..3 {
        let Some((host, ending)) = stem.rsplit_once(APOSTROPHES) else {
            break;
        };
        let host = match host.strip_suffix(['n', 'N']) {
            Some(verb) if ending.eq_ignore_ascii_case("t") => verb,
            // A plural, as in `the 80's`.
            _ if is_digits(host) && host.ends_with('0') => break,
            _ if english::CLITICS.has(ending) => host,
            _ => break,
        };
        if host.is_empty() {
            break;
        }
        stem = host;
    }
    stem.len()
}

/// The length of a token that starts with neither letter nor digit.
fn symbol_length(text: &str, spaced: bool) -> usize {
    if let Some(length) = emoticon_length(text).filter(|&it| spaced || text[..it].ends_with(')')) {
        return length;
    }
    let first = text.chars().next().unwrap_or_default();
    let (width, rest) = (first.len_utf8(), &text[first.len_utf8()..]);
    let word = glance(rest);
    let run = || text.len() - text.trim_start_matches(first).len();
    match first {
        '-' if BRACKET_NAMES.iter().any(|name| text.starts_with(name)) => 5,
        '.' if spaced && rest.starts_with(|it: char| it.is_ascii_digit()) => {
            1 + joined_length(rest)
        }
        '@' if spaced && word.starts_with(char::is_alphabetic) => 1 + joined_length(rest),
        '#' if spaced && word.starts_with(char::is_alphabetic) => 1 + letters(rest).len(),
        '°' if matches!(word, "C" | "F") => width + 1,
        '\'' | '’' if is_clipped(word, &rest[word.len()..], spaced) => width + word.len(),
        '\'' | '`' => 1 + usize::from(rest.starts_with(first)),
        '.' if rest.starts_with(['!', '?']) => 1 + tone_length(rest),
        '.' if rest.starts_with(".!") || rest.starts_with(".?") => 2 + tone_length(&rest[1..]),
        '!' | '?' => tone_length(text),
        '-' | '=' if run() >= 3 || first == '=' && rest.starts_with(['=', '-']) => {
            ascii_run(text, |byte| matches!(byte, b'-' | b'='))
        }
        '<' | '>' if rest.starts_with('=') => 2,
        '.' | '-' | '*' | '=' | '_' | '+' | '#' | '~' | '—' | '$' | '<' | '>' => run(),
        _ => width,
    }
}

/// A run of `!` and `?`, with a period that is typed after it.
fn tone_length(text: &str) -> usize {
    let run = ascii_run(text, |byte| matches!(byte, b'!' | b'?'));
    run + usize::from(ascii_run(&text[run..], |&byte| byte == b'.') == 1)
}

/// Whether an apostrophe starts `'s`, `'em` or `'90s`, and not a quotation.
fn is_clipped(word: &str, rest: &str, spaced: bool) -> bool {
    let year = spaced && ascii_run(word, u8::is_ascii_digit) == 2 && matches!(&word[2..], "" | "s");
    (year || english::CLITICS.has(word) || english::CLIPPED.has(word))
        && !rest.starts_with(['\'', '’'])
}
