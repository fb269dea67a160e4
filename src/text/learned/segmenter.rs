//! Cuts text into a treebank's tokens, by a question at each gap between two units. The features
//! follow KyTea's (Neubig, Nakata and Mori, 2011): the units around, and the known words there.

use std::borrow::Cow;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::classifier::Question;
use super::stops::Stops;
use super::table::{Table, mix};
use super::units::{Class, Spelling, Unit, units};
use crate::text::characters::{APOSTROPHES, is_letter, is_space};

/// In units. A longer token is not looked up.
pub(super) const LONGEST_ENTRY: usize = 12;
/// In an entry of the dictionary, whose low byte has a bit for each part of the treebank that has it.
pub(super) const IS_PREFIX: u16 = 1 << 8;
/// What the historical corpora put on both sides of a cut in a word: `bók$ $ina`.
pub(super) const SEAM: char = '$';

#[derive(Clone, Default, Serialize, Deserialize)]
pub(in crate::text) struct Segmenter {
    pub(super) weights: Table,
    pub(super) dictionary: Table,
    /// Tokens that may be written against the word before them.
    pub(super) clitics: Table,
    /// Whether a token may be several words, which are then joined by `_`.
    pub(in crate::text) has_multiwords: bool,
    pub(super) has_seams: bool,
    /// Marks as they are typed, each with the treebank's name for it.
    pub(super) names: Vec<(String, String)>,
}

/// The longest known tokens that end at a gap, start at it and span it.
#[derive(Clone, Copy, Default)]
struct Known {
    ending: u64,
    starting: u64,
    spanning: u64,
    /// Which token spans it, and where.
    entry: u64,
}

/// A text in units, with what the dictionary knows at the gap before each.
pub(super) struct Gaps<'a> {
    text: &'a str,
    pub(super) units: Vec<Unit>,
    known: Vec<Known>,
    stops: &'a Stops,
    has_multiwords: bool,
}

impl Segmenter {
    /// The dictionary forgets the `hidden` parts of the treebank, so that training meets new words.
    pub(super) fn gaps<'a>(&self, text: &'a str, stops: &'a Stops, hidden: u8) -> Gaps<'a> {
        let units = units(text, &stops.usage, &self.clitics);
        let mut known = vec![Known::default(); units.len() + 1];
        for first in 0..units.len() {
            let mut spelling = Spelling::default();
            for (last, unit) in units.iter().enumerate().skip(first).take(LONGEST_ENTRY) {
                spelling = spelling.then(unit.spelling);
                let entry = self.dictionary.get(spelling.hash);
                let parts = (entry as u8 & !hidden).count_ones();
                if parts > 0 {
                    let grade = 4 * (last + 1 - first).min(5) as u64 + u64::from(parts.min(3));
                    known[first].starting = grade;
                    known[last + 1].ending = known[last + 1].ending.max(grade);
                    for (gap, place) in known[first + 1..=last].iter_mut().zip(0..) {
                        if grade > gap.spanning {
                            (gap.spanning, gap.entry) = (grade, mix(spelling.hash, place));
                        }
                    }
                }
                let next = units.get(last + 1);
                let is_in_word = next.is_some_and(|next| is_inside_word(unit, next));
                let is_parted = next.is_some_and(|next| next.spaced) && !self.has_multiwords;
                if is_parted || entry & IS_PREFIX == 0 && !is_in_word {
                    break;
                }
            }
        }
        Gaps {
            text,
            units,
            known,
            stops,
            has_multiwords: self.has_multiwords,
        }
    }

    /// The byte ranges of a text's tokens. Between them lies white space and nothing else.
    pub(in crate::text) fn tokens(&self, text: &str, stops: &Stops) -> Vec<Range<usize>> {
        let gaps = self.gaps(text, stops, 0);
        let (mut tokens, mut first) = (Vec::with_capacity(gaps.units.len()), 0);
        for next in 1..=gaps.units.len() {
            let question = gaps.question(first, next);
            if question.is_none_or(|it| it.odds(&self.weights) > 0.0) {
                tokens.push(gaps.units[first].bytes.start..gaps.units[next - 1].bytes.end);
                first = next;
            }
        }
        tokens
    }

    /// A token of a text as the treebank spells it.
    pub(in crate::text) fn spell<'a>(&'a self, text: &'a str, at: Range<usize>) -> Cow<'a, str> {
        let token = &text[at.clone()];
        if let Some((_, name)) = self.names.iter().find(|it| it.0 == token) {
            return name.into();
        }
        let mut token = Cow::from(token);
        if self.has_multiwords && token.contains(is_space) {
            let words = token.split(is_space).filter(|it| !it.is_empty());
            token = Vec::from_iter(words).join("_").into();
        }
        let is_seam = |at: usize| {
            self.has_seams && text[..at].ends_with(is_letter) && text[at..].starts_with(is_letter)
        };
        if is_seam(at.start) {
            token.to_mut().insert(0, SEAM);
        }
        if is_seam(at.end) {
            token.to_mut().push(SEAM);
        }
        token
    }

    /// A name that is empty, long or has a space would make a token that no treebank has.
    pub(in crate::text) fn is_valid(&self) -> bool {
        let is_token = |name: &str| (1..=64).contains(&name.len()) && !name.contains(is_space);
        self.names.len() <= 64 && self.names.iter().all(|it| is_token(&it.1))
    }

    /// Whether the treebank has this token.
    pub(in crate::text) fn knows(&self, token: &str) -> bool {
        let units = units(token, &Table::default(), &Table::default());
        let spellings = units.iter().map(|it| it.spelling);
        let spelling = spellings.fold(Spelling::default(), Spelling::then);
        self.dictionary.get(spelling.hash) as u8 != 0
    }
}

fn is_inside_word(left: &Unit, right: &Unit) -> bool {
    !right.spaced && left.class == Class::Letters && right.class == Class::Letters
}

impl Gaps<'_> {
    fn spelled(&self, unit: &Unit) -> &str {
        &self.text[unit.bytes.clone()]
    }

    /// Whether a mark between two units is inside a word or a number, in most languages.
    fn joins(&self, left: &Unit, mark: &Unit, right: &Unit) -> bool {
        let is_word = |it: &Unit| matches!(it.class, Class::Letters | Class::Digits);
        let is_number = left.class == Class::Digits && right.class == Class::Digits;
        if mark.spaced || right.spaced || !is_word(left) || !is_word(right) {
            return false;
        }
        match self.spelled(mark) {
            "," | ":" | "/" => is_number,
            "." => is_number || !self.spelled(right).starts_with(char::is_uppercase),
            mark => matches!(mark, "-" | "‐" | "‑" | "_") || mark.starts_with(APOSTROPHES),
        }
    }

    /// Whether a token ends at the gap between the middle two, before anything is learned.
    fn guess(&self, [l2, l1, r1, r2]: [&Unit; 4]) -> bool {
        match (l1.class, r1.class) {
            _ if r1.spaced => true,
            (Class::Letters | Class::Digits, Class::Letters | Class::Digits) => false,
            (Class::Unspaced, Class::Unspaced) => l1.shape != r1.shape,
            (Class::Mark, Class::Mark) => {
                l1.shape != r1.shape || !matches!(self.spelled(l1), "." | "-" | "_" | "*" | "=")
            }
            (_, Class::Mark) => !self.joins(l1, r1, r2),
            (Class::Mark, _) => !self.joins(l2, l1, r1),
            _ => true,
        }
    }

    /// Whether the token that starts at the unit `first` ends before `next`. `None` if it must.
    pub(super) fn question(&self, first: usize, next: usize) -> Option<Question> {
        let edge = Unit::default();
        let at = |step| {
            next.checked_add_signed(step)
                .and_then(|it| self.units.get(it))
        };
        let around = [-3, -2, -1, 0, 1, 2].map(|step| at(step).unwrap_or(&edge));
        let [_, far_left, left, right, far_right, _] = around;
        if right.class == Class::Edge || right.spaced && !self.has_multiwords {
            return None;
        }
        let [l3, l2, l1, r1, r2, r3] = around.map(|it| it.spelling.hash);
        let [sl3, sl2, sl1, sr1, sr2, sr3] = around.map(|it| mix(it.shape, it.spaced.into()));
        let (known, near) = (self.known[next], mix(left.shape, right.shape));
        let (opening, so_far) = (&self.units[first], (next - first).min(4) as u64);
        let guess = self.guess([far_left, left, right, far_right]);
        let mut question = Question::new(right.spaced.into(), guess);
        question.add([l1]);
        question.add([r1]);
        question.add([l2, left.shape]);
        question.add([r2, right.shape]);
        question.add([l1, r1]);
        question.add([l2, l1]);
        question.add([r1, r2]);
        question.add([l2, l1, r1]);
        question.add([l1, r1, r2]);
        question.add([l3, l2, l1]);
        question.add([r1, r2, r3]);
        question.add([near]);
        question.add([sl2, sl1, sr1]);
        question.add([near, sr2]);
        question.add([sl2, sl1, sr1, sr2]);
        question.add([near, sr2, sr3]);
        question.add([sl3, sl2, sl1, sr1]);
        question.add([l1, near]);
        question.add([near, r1]);
        question.add([near, r1, sr2]);
        question.add([l1, near, r1, sr2]);
        question.add([sl2, l1, near, so_far]);
        question.add([near, r1, r2, sr3]);
        question.add([near, known.spanning]);
        question.add([near, known.ending, (known.spanning > 0).into()]);
        question.add([near, known.starting, (known.spanning > 0).into()]);
        question.add([known.ending, known.starting, known.spanning]);
        question.add([known.entry]);
        question.add([near, so_far, opening.shape]);
        question.add([opening.spelling.hash, so_far, right.shape]);
        question.add([so_far, l1, right.shape]);
        let token = self.units[first..next].iter().rev().take(LONGEST_ENTRY);
        let token = token.map(|it| it.spelling.hash).fold(0, mix);
        question.add([token, right.shape]);
        question.add([token, r1]);
        question.add([l2, l1, r1, r2]);
        if left.class == Class::Letters && !right.spaced && self.spelled(right) == "." {
            let (before, rest) = (
                &self.text[..left.bytes.start],
                &self.text[right.bytes.end..],
            );
            (self.stops).describe_period(before, self.spelled(left), rest, &mut question);
        }
        Some(question)
    }
}
