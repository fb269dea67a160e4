//! Cuts raw English into tokens, in the conventions of OntoNotes and CRAFT.

use std::ops::Range;

use super::english::{self, fused_at};
use super::web::{address_length, emoticon_length};

const APOSTROPHES: [char; 2] = ['\'', '’'];
const BRACKET_NAMES: [&str; 6] = ["-LRB-", "-RRB-", "-LSB-", "-RSB-", "-LCB-", "-RCB-"];

/// The byte ranges of a text's tokens. Between them lies white space and nothing else.
pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// Where the word ends whose clitics are still to come.
    word_end: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            word_end: 0,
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
            word_length(rest)
        };
        self.word_end = self.at + length;
        fused_at(&rest[..length]).unwrap_or_else(|| {
            if length == plain {
                plain
            } else {
                stem_length(&rest[..length])
            }
        })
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
        self.at += self.next_length(spaced);
        Some(start..self.at)
    }
}

pub(super) fn is_space(character: char) -> bool {
    character <= ' '
        || character >= '\u{7f}'
            && (character.is_whitespace()
                || character.is_control()
                || matches!(character, '\u{200b}' | '\u{feff}'))
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric()
}

/// Accents, joiners and the like, which belong to the character before them.
fn is_attached(character: char) -> bool {
    use unicode_width::UnicodeWidthChar;
    !character.is_ascii()
        && (character.width() == Some(0) && !is_space(character)
            || matches!(character, '\u{1f3fb}'..='\u{1f3ff}'))
}

pub(super) fn ascii_run(text: &str, belongs: impl Fn(&u8) -> bool) -> usize {
    text.bytes().take_while(belongs).count()
}

/// The ASCII letters and digits at the start. Eight are tested at once, since a loop that stops
/// at the end of each word spends its time on mispredicted branches.
fn plain_run(text: &str) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const TOPS: u64 = ONES << 7;
    let within = |bytes: u64, first: u8, last: u8| {
        let from = |least: u8| (bytes | TOPS) - ONES * u64::from(least);
        from(first) & !from(last + 1)
    };
    let mut length = 0;
    while let Some(chunk) = text.as_bytes()[length..].first_chunk() {
        let bytes = u64::from_le_bytes(*chunk);
        let plain = within(bytes, b'0', b'9') | within(bytes | (ONES << 5), b'a', b'z');
        let others = (!plain | bytes) & TOPS;
        if others != 0 {
            return length + others.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + ascii_run(&text[length..], u8::is_ascii_alphanumeric)
}

/// The letters and digits that a text starts with.
pub(super) fn letters(text: &str) -> &str {
    let plain = plain_run(text);
    let more = text[plain..].find(|it| !(is_letter(it) || it == '_' || is_attached(it)));
    &text[..more.map_or(text.len(), |more| plain + more)]
}

/// Runs of letters and what joins them, with the period of an abbreviation.
fn word_length(text: &str) -> usize {
    let mut before = letters(text);
    let mut end = before.len();
    while let Some(joiner) = text[end..].chars().next() {
        let rest = &text[end + joiner.len_utf8()..];
        let after = letters(rest);
        if after.is_empty() || !joins(before, joiner, after, &rest[after.len()..]) {
            break;
        }
        end += joiner.len_utf8() + after.len();
        before = after;
    }
    end + ending_length(&text[..end], &text[end..])
}

fn joins(before: &str, joiner: char, after: &str, rest: &str) -> bool {
    let digits = |text: &str| ascii_run(text, u8::is_ascii_digit);
    let numeric = digits(before) == before.len() && digits(after) > 0;
    let is_capitals = |text: &str| text.bytes().all(|byte| byte.is_ascii_uppercase());
    match joiner {
        '.' => before.len() == 1 || !starts_sentence(after, rest),
        ',' => numeric && before.len() <= 3 && digits(after) == 3,
        ':' => numeric && before.len() <= 2 && digits(after) == 2,
        '/' => numeric || matches!((before, after), ("w", "o") | ("b", "c") | ("N", "A")),
        '&' => is_capitals(before) && is_capitals(after),
        '-' | '‐' | '‑' => {
            let telephone = numeric
                && before.len() == 3
                && (after.len() == 4 || after.len() == 3 && rest.starts_with('-'));
            telephone || english::PREFIXES.has(before) || english::SUFFIXES.has(after)
        }
        '\'' | '’' => !numeric && (after.len() <= 2 || digits(before) < before.len()),
        // No-break and thin spaces.
        '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{200a}' | '\u{202f}' => true,
        _ => false,
    }
}

/// Whether a word, with `rest` after it, is a common one with a capital and no initial.
pub(super) fn starts_sentence(word: &str, rest: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_uppercase())
        && !word.bytes().skip(1).any(|byte| byte.is_ascii_uppercase())
        && !(word.len() == 1 && rest.starts_with('.'))
        && english::STARTERS.has(word)
}

/// How much of the punctuation after a word belongs to it.
fn ending_length(word: &str, rest: &str) -> usize {
    match (word, rest.as_bytes()) {
        (_, [b'.', b'.', ..]) => 0,
        (_, [b'.', ..]) => usize::from(is_abbreviation(word, &rest[1..])),
        ("C", [b'+', b'+', ..]) => 2,
        ("C" | "F", [b'#', ..]) | ("US" | "A" | "C" | "HK" | "NZ", [b'$', ..]) => 1,
        // A charge or a marker, as in `Na+`.
        (_, [b'+', b' ' | b'\n' | b',' | b'.' | b')', ..]) => {
            usize::from(word.starts_with(char::is_uppercase))
        }
        _ => 0,
    }
}

fn is_abbreviation(word: &str, rest: &str) -> bool {
    let next = rest.trim_start_matches(is_space);
    let capital = word.starts_with(char::is_uppercase);
    let is_letter = |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphabetic);
    if is_letter(word) {
        return capital || word == "v" || next.starts_with(|it: char| it.is_ascii_digit());
    }
    let numbered = || letters(next).bytes().take(2).any(|it| it.is_ascii_digit());
    word.split('.').all(is_letter)
        || english::LEADING.has(word)
        || english::ABBREVIATIONS.has(word)
        || capital && english::CAPITALISED.has(word) && !word.ends_with(char::is_uppercase)
        || english::BEFORE_NUMBERS.has(word) && numbered()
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
    if let Some(length) = emoticon_length(text).filter(|_| spaced) {
        return length;
    }
    let first = text.chars().next().unwrap_or_default();
    let (width, rest) = (first.len_utf8(), &text[first.len_utf8()..]);
    let word = letters(rest);
    let run = || text.len() - text.trim_start_matches(first).len();
    match first {
        '-' if BRACKET_NAMES.iter().any(|name| text.starts_with(name)) => 5,
        '.' if spaced && rest.starts_with(|it: char| it.is_ascii_digit()) => 1 + word_length(rest),
        '#' | '@' if spaced && word.starts_with(char::is_alphabetic) => 1 + word.len(),
        '°' if matches!(word, "C" | "F") => width + 1,
        '\'' | '’' if is_clipped(word, &rest[word.len()..], spaced) => width + word.len(),
        '\'' | '`' => run().min(2),
        '!' | '?' => ascii_run(text, |byte| matches!(byte, b'!' | b'?')),
        '.' | '-' | '*' | '=' | '_' | '+' | '#' | '~' | '—' => run(),
        '<' | '>' if rest.starts_with('=') => 2,
        _ => width + attached_length(rest),
    }
}

/// Whether an apostrophe starts `'s`, `'em` or `'90s`, and not a quotation.
fn is_clipped(word: &str, rest: &str, spaced: bool) -> bool {
    let year = spaced && ascii_run(word, u8::is_ascii_digit) == 2 && matches!(&word[2..], "" | "s");
    (year || english::CLITICS.has(word) || english::CLIPPED.has(word))
        && !rest.starts_with(APOSTROPHES)
}

/// What modifies a symbol, and what is joined to it, as in the emoji of a family.
fn attached_length(text: &str) -> usize {
    let mut joined = false;
    let ends = |character: char| {
        let belongs = is_attached(character) || joined && !is_space(character);
        joined = character == '\u{200d}';
        !belongs
    };
    text.find(ends).unwrap_or(text.len())
}
