//! Running text from tokens. Treebanks keep no spaces, so each is drawn at random from the ways in
//! which such marks are typed, and a classifier learns to cut them all.

use std::ops::Range;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::table::Table;
use super::usage::{Grade, Usage, VOWELS};
use crate::text::characters::{APOSTROPHES, is_capitalised, is_letter, is_lower_case, is_unspaced};

/// The neighbour that a token is written against.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Neither,
    Left,
    Right,
    MaybeLeft,
    MaybeRight,
    /// Right and left by turns.
    Quote,
    /// As a hyphen, a dash or a slash.
    Any,
}

impl Side {
    pub(super) fn of(text: &str) -> Self {
        let all = |marks: &str| text.chars().all(|it| marks.contains(it));
        match text {
            _ if text.contains(is_letter) && text.ends_with(APOSTROPHES) => Self::MaybeRight,
            _ if text.contains(is_letter) => Self::Neither,
            _ if all(".,;:!?…)]}»”’%।؟،") => Self::Left,
            _ if all("([{«“‘„¿¡") => Self::Right,
            "\"" | "'" => Self::Quote,
            _ => Self::Any,
        }
    }
}

#[derive(Clone)]
pub(super) struct Word {
    pub(super) text: String,
    pub(super) side: Side,
}

/// Some sentences as running text.
#[derive(Default)]
pub(super) struct Passage {
    pub(super) text: String,
    /// Each token, and whether it starts a sentence.
    pub(super) tokens: Vec<(Range<usize>, bool)>,
}

/// How often a typist does what treebanks show too seldom.
#[derive(Clone, Copy, Default)]
pub(super) struct Habits {
    /// Starts sentences in lower case.
    pub(super) lower_case: f64,
    /// Cuts a name short, with a period. Other words are cut in proportion.
    pub(super) clipping: f64,
    /// Puts a mark that ends nothing after a name or a unit, as in `5 min. later`.
    pub(super) idle_marks: f64,
    /// Ends a sentence at an abbreviation such as `etc.`, and puts a capital after one such as `vs.`
    pub(super) endings: f64,
}

pub(super) struct Typist<'a> {
    pub(super) random: Pcg32,
    habits: Habits,
    usage: &'a Table,
}

impl<'a> Typist<'a> {
    pub(super) fn new(habits: Habits, usage: &'a Table) -> Self {
        Self {
            random: Pcg32::seed_from_u64(0),
            habits,
            usage,
        }
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability.min(1.0))
    }

    pub(super) fn passage(&mut self, sentences: &[Vec<Word>]) -> Passage {
        let mut passage = Passage::default();
        let all_lower = self.chance(self.habits.lower_case / 2.0);
        for sentence in sentences {
            let mut words = self.varied(sentence);
            let lowered = match all_lower {
                true => words.len(),
                false => usize::from(self.chance(self.habits.lower_case / 2.0)),
            };
            for word in words.iter_mut().take(lowered) {
                word.text = word.text.to_lowercase();
            }
            self.write(&words, &mut passage);
        }
        passage
    }

    fn varied(&mut self, sentence: &[Word]) -> Vec<Word> {
        let (mut words, mut was_clipped) = (Vec::with_capacity(sentence.len()), false);
        let idle_marks = self.habits.idle_marks;
        let mark = |text: &str| Word {
            text: text.to_owned(),
            side: Side::Left,
        };
        for (at, word) in sentence.iter().enumerate() {
            let mut word = word.clone();
            let last = at.checked_sub(1).map_or("", |last| &sentence[last].text);
            let next = sentence.get(at + 1).map_or("", |next| &next.text);
            let is_counted = last.starts_with(char::is_numeric);
            let leads_on = was_clipped && is_lower_case(last) || self.leads_on(last) == Some(true);
            if leads_on && self.chance(self.habits.endings) {
                let first = word.text.chars().next().map_or(0, char::len_utf8);
                word.text = word.text[..first].to_uppercase() + &word.text[first..];
            }
            let is_name = is_capitalised(&word.text) && at > 0;
            let is_last = next == "." && at + 2 == sentence.len();
            let rate = match () {
                () if !is_name && !is_lower_case(&word.text) => 0.0,
                () if is_last => self.habits.clipping / 2.0,
                () if next.is_empty() || next.starts_with(['.', '?', '!']) => 0.0,
                () if was_clipped && is_capitalised(&word.text) => 1.0,
                () if is_counted => 6.0 * self.habits.clipping,
                () if is_name && next.starts_with(char::is_uppercase) => 1.5 * self.habits.clipping,
                () if is_name || next.starts_with(char::is_numeric) => self.habits.clipping,
                () => self.habits.clipping / 12.0,
            };
            let clipped =
                (self.chance(rate)).then(|| self.clipped(&word.text, was_clipped, !is_last));
            was_clipped = clipped.flatten().map(|it| word.text = it).is_some();
            let idle = if was_clipped || !is_lower_case(next) {
                None
            } else if is_name && self.chance(idle_marks / 30.0) {
                Some("!")
            } else {
                (is_counted && self.is_unit(&word.text) && self.chance(idle_marks)).then_some(".")
            };
            // One with a capital, such as `U.S.`, is more often part of a longer name.
            let rate = match word.text.starts_with(char::is_uppercase) {
                true => self.habits.endings / 4.0,
                false => self.habits.endings,
            };
            let is_cut_short = self.leads_on(&word.text) == Some(false) && self.chance(rate);
            words.push(word);
            words.extend(idle.map(mark));
            if is_last && was_clipped || is_cut_short && at > 2 {
                break;
            }
        }
        words
    }

    /// For an abbreviation, whether it hardly ever ends a sentence.
    fn leads_on(&self, word: &str) -> Option<bool> {
        let stem = word.strip_suffix('.').filter(|it| it.len() > 1)?;
        let usage = Usage::of(stem, self.usage);
        (usage.is_abbreviation(stem)).then(|| usage.leads_on(stem))
    }

    fn is_unit(&self, word: &str) -> bool {
        let usage = Usage::of(word, self.usage);
        word.len() <= 3 && is_lower_case(word) && usage.is_stump() && !usage.is_link()
    }

    /// The start of a word, or its consonants, with a period. People mostly cut after a consonant, and seldom so that
    /// another word is left, except `in_a_row` as in `Am. Math. Soc.`
    fn clipped(&mut self, word: &str, in_a_row: bool, may_be_initial: bool) -> Option<String> {
        for _ in 0..2 {
            let length = self.random.random_range(1..=6);
            let is_contracted = length > 1 && self.chance(0.25);
            let kept = word
                .char_indices()
                .filter(|it| !is_contracted || it.0 == 0 || !VOWELS.contains(&it.1));
            let stump = String::from_iter(kept.map(|it| it.1).take(length));
            let usage = Usage::of(&stump, self.usage);
            let likelihood = match usage.grade(Grade::Bare) {
                _ if word.chars().count() < length + 2 => 0.0,
                _ if length == 1 => f64::from(is_capitalised(word) && may_be_initial),
                _ if stump.ends_with(VOWELS) => 0.05,
                1 | 2 if usage.grade(Grade::Capital) == 3 => 0.1 * f64::from(in_a_row),
                2 => 0.1 + 0.4 * f64::from(in_a_row),
                3 => 0.1 * f64::from(in_a_row),
                _ if usage.is_stump() || is_contracted => 1.0,
                _ => 0.2,
            };
            if self.chance(likelihood) {
                return Some(stump + ".");
            }
        }
        None
    }

    fn write(&mut self, words: &[Word], passage: &mut Passage) {
        let (mut leans_right, mut is_quoted) = (false, false);
        for (at, word) in words.iter().enumerate() {
            let side = match word.side {
                Side::Quote => {
                    is_quoted = !is_quoted && at + 1 < words.len();
                    if is_quoted { Side::Right } else { Side::Left }
                }
                side => side,
            };
            let (left, right) = match side {
                Side::Left => (self.chance(0.95), false),
                Side::Right => (false, self.chance(0.95)),
                Side::MaybeLeft => (self.chance(0.6), false),
                Side::MaybeRight => (false, self.chance(0.6)),
                Side::Any if self.chance(0.4) => (true, true),
                Side::Any => (self.chance(0.3), self.chance(0.3)),
                _ => (false, false),
            };
            let text = &mut passage.text;
            let is_unspaced = text.ends_with(is_unspaced) || word.text.starts_with(is_unspaced);
            let is_joined = is_unspaced || leans_right || left && at > 0;
            if !is_joined && !text.is_empty() {
                text.push(' ');
            }
            let start = text.len();
            text.push_str(&word.text);
            passage.tokens.push((start..text.len(), at == 0));
            leans_right = right;
        }
    }
}
