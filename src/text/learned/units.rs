//! The pieces that no token parts: a run of letters or of digits, a mark, or one character of a
//! script without spaces. So features over units are of words in one script, and of characters in
//! another.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::table::{Table, caseless};
use super::usage::{Grade, Usage};
use crate::text::characters::{
    ascii_run, is_attached, is_capitalised, is_letter, is_space, is_unspaced, whole_graphemes,
};
use crate::text::spelling::treebank_spelling;
use crate::text::web::address_length;

const LONGEST_ADDRESS: usize = 2_048;
/// In characters.
pub(super) const LONGEST_CLITIC: usize = 6;
const SHORTEST_HOST: usize = 2;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Class {
    /// Beyond the text.
    #[default]
    Edge,
    Letters,
    Digits,
    Unspaced,
    Mark,
    Address,
}

#[derive(Clone, Default)]
pub(super) struct Unit {
    pub(super) bytes: Range<usize>,
    pub(super) class: Class,
    /// Whether a space comes before it.
    pub(super) spaced: bool,
    /// The case of a word, the script of a character, the length of a number, or the mark itself.
    pub(super) shape: u64,
    pub(super) spelling: Spelling,
}

/// A hash of characters in lower case, with every digit a zero. That of two texts together follows
/// from theirs.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    pub(super) hash: u64,
    power: u64,
}

impl Default for Spelling {
    fn default() -> Self {
        Self { hash: 0, power: 1 }
    }
}

impl Spelling {
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            hash: self.hash.wrapping_mul(next.power).wrapping_add(next.hash),
            power: self.power.wrapping_mul(next.power),
        }
    }

    fn of(characters: impl Iterator<Item = char>) -> Self {
        let each = characters.map(|it| Self {
            hash: if it.is_numeric() { '0' } else { it }.into(),
            power: 0x0100_0000_01b3,
        });
        each.fold(Self::default(), Self::then)
    }

    fn of_word(word: &str) -> Self {
        if word.is_ascii() {
            Self::of(word.bytes().map(|it| it.to_ascii_lowercase().into()))
        } else if word.contains(is_attached) {
            Self::of(word.nfc().flat_map(char::to_lowercase))
        } else {
            Self::of(word.chars().flat_map(char::to_lowercase))
        }
    }
}

fn is_spaced_letter(character: char) -> bool {
    is_letter(character) && !character.is_numeric() && !is_unspaced(character)
}

/// The class and the length of the unit that a text starts with.
fn first_unit(text: &str, first: char, is_word_start: bool) -> (Class, usize) {
    let run = |belongs: fn(char) -> bool| text.find(|it| !belongs(it)).unwrap_or(text.len());
    let (class, length) = match first {
        _ if first.is_numeric() && !is_unspaced(first) => (Class::Digits, run(char::is_numeric)),
        _ if !is_letter(first) => (Class::Mark, first.len_utf8()),
        _ if is_unspaced(first) => (Class::Unspaced, first.len_utf8()),
        _ => (
            Class::Letters,
            run(|it| is_spaced_letter(it) || is_attached(it)),
        ),
    };
    if is_word_start && first.is_ascii() && text[length..].starts_with(['.', ':', '@', '-', '_']) {
        let bounded = &text.as_bytes()[..text.len().min(LONGEST_ADDRESS)];
        let plain = bounded.iter().take_while(|it| it.is_ascii_graphic());
        if let Some(length) = address_length(&text[..plain.count()]) {
            return (Class::Address, length);
        }
    }
    (class, whole_graphemes(text, length))
}

/// Cuts a text into units. `usage` tells a name from a word with a capital, and a word that ends
/// like one of `clitics` is cut before it.
pub(super) fn units(text: &str, usage: &Table, clitics: &Table) -> Vec<Unit> {
    let mut units = Vec::<Unit>::with_capacity(text.len() / 4);
    let mut at = 0;
    while let Some((gap, first)) = text[at..].char_indices().find(|it| !is_space(it.1)) {
        let (start, spaced) = (at + gap, gap > 0 || at == 0);
        let is_word_start = spaced || !text[..start].ends_with(is_in_name);
        let (class, length) = first_unit(&text[start..], first, is_word_start);
        at = start + length;
        let mut add = |bytes: Range<usize>| {
            let spaced = spaced && bytes.start == start;
            units.push(unit(text, bytes, class, spaced, usage));
        };
        let mut from = start;
        if class == Class::Letters && !clitics.is_empty() {
            let word = &text[start..at];
            let hosted = word.chars().count().saturating_sub(LONGEST_CLITIC);
            for (cut, _) in word.char_indices().skip(hosted.max(SHORTEST_HOST)) {
                if clitics.get(caseless(&word[cut..])) != 0 && whole_graphemes(word, cut) == cut {
                    add(std::mem::replace(&mut from, start + cut)..start + cut);
                }
            }
        }
        add(from..at);
    }
    units
}

/// Whether a character may be inside the name of a host or a mailbox.
fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || ".-_+".contains(character)
}

fn unit(text: &str, bytes: Range<usize>, class: Class, spaced: bool, usage: &Table) -> Unit {
    let text = &text[bytes.clone()];
    let spelling = match class {
        Class::Mark => Spelling::of(treebank_spelling(text).chars()),
        Class::Address => Spelling::of("@".chars()),
        _ => Spelling::of_word(text),
    };
    let first = text.chars().next().unwrap_or_default();
    let is_single = text.len() == first.len_utf8();
    let shape = match class {
        Class::Digits => 1 + ascii_run(text, u8::is_ascii_digit).min(5) as u64,
        Class::Letters if !first.is_uppercase() => 7 + u64::from(is_single),
        Class::Letters if !is_capitalised(text) => 9 + u64::from(is_single),
        Class::Letters => match Usage::of(text, usage) {
            usage if usage.grade(Grade::Bare) == 0 => 11,
            usage => 12 + usage.grade(Grade::Capital),
        },
        Class::Unspaced => match first {
            '\u{3040}'..='\u{309f}' => 16,
            '\u{30a0}'..='\u{30ff}' => 17,
            _ => 18,
        },
        _ => spelling.hash,
    };
    Unit {
        bytes,
        class,
        spaced,
        shape,
        spelling,
    }
}
