//! The two questions at a stop: is a period part of its word, and does the sentence end?

use serde::{Deserialize, Serialize};

use super::classifier::Question;
use super::table::{Table, caseless, mix};
use super::usage::{Grade, Usage, VOWELS, may_be_short_form};
use crate::text::characters::{
    OPENERS, glance, is_capitalised, is_letter, is_lower_case, is_space, is_unspaced,
};

/// A false end spoils two sentences, so where ends are rare the odds must be so high, in logits.
const MARGIN: f32 = 1.5;

/// The mark that the sentence so far ends with, closing quotes and brackets apart.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::text) enum Mark {
    #[default]
    None,
    Period,
    /// `?` or `!`.
    Tone,
    /// The stops of scripts that put no space after them, or have no capitals.
    Wide,
    /// An abbreviation or an initial.
    Abbreviation,
    Ellipsis,
    /// What often stands for a stop in typed text: a smiley, an address, a ruled line.
    Informal,
    /// The comma after `Dear Kim` or `Best regards`.
    Greeting,
}

/// A place where a sentence may end.
pub(in crate::text) struct Stop<'a> {
    pub(in crate::text) mark: Mark,
    /// The token with the mark, or else the last one, and the two before it.
    pub(in crate::text) tokens: [&'a str; 3],
    /// Whether a quotation mark, a bracket or a footnote mark follows the mark.
    pub(in crate::text) closed: bool,
    /// The first token of the sentence, and how many it has.
    pub(in crate::text) opening: &'a str,
    pub(in crate::text) length: usize,
    /// The text from the next token to the end of its line.
    pub(in crate::text) rest: &'a str,
}

/// What is known of a language's words and stops.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(in crate::text) struct Stops {
    pub(super) usage: Table,
    pub(super) weights: Table,
}

/// `examples/english_stops.rs` makes the files.
static ENGLISH: Stops = Stops {
    usage: Table::embedded(include_bytes!("english.usage")),
    weights: Table::embedded(include_bytes!("english.weights")),
};

/// A word, or a mark, beside a stop.
struct Word<'a> {
    text: &'a str,
    name: u64,
    shape: u64,
    usage: Usage,
}

impl Word<'_> {
    fn grades<const N: usize>(&self, grades: [Grade; N]) -> u64 {
        let grades = grades.into_iter().map(|it| self.usage.grade(it));
        grades.fold(self.shape, mix)
    }

    /// How much it looks like the short form of a word.
    fn shortness(&self) -> u64 {
        let facts = [
            self.usage.dotted(self.text),
            self.usage.is_stump().into(),
            (self.text.len() <= 5).into(),
        ];
        facts.into_iter().fold(self.grades([Grade::Bare]), mix)
    }
}

/// The case of a word, or the mark that it starts with.
fn shape(text: &str) -> u64 {
    let Some(first) = text.chars().next() else {
        return 0;
    };
    let is_single = text.len() == first.len_utf8();
    match first {
        _ if first.is_numeric() => 1,
        '“' | '”' | '«' | '»' | '`' | '‘' | '’' | '\'' => '"'.into(),
        '–' | '—' => '-'.into(),
        _ if !is_letter(first) => first.into(),
        _ if text.contains(['@', '/']) => 2,
        _ if text.ends_with('.') => 3,
        _ if text.contains('.') => 4 + u64::from(first.is_uppercase()),
        _ if first.is_uppercase() && is_single => 6,
        _ if is_capitalised(text) => 7,
        _ if first.is_uppercase() => 8,
        _ if is_lower_case(text) => 9 + u64::from(is_single),
        _ => 11,
    }
}

/// The word or the mark that a text starts with, and the text after it.
fn first_of(text: &str) -> (&str, &str) {
    let length = match text.chars().next() {
        Some(first) if is_unspaced(first) || !is_letter(first) => first.len_utf8(),
        _ => glance(text).len(),
    };
    text.split_at(length)
}

impl Stops {
    pub(in crate::text) fn english() -> &'static Self {
        &ENGLISH
    }

    fn usage(&self, word: &str) -> Usage {
        Usage::of(word, &self.usage)
    }

    fn word<'a>(&self, text: &'a str) -> Word<'a> {
        let shape = shape(text);
        let name = if shape == 1 { 0 } else { caseless(text) };
        let usage = self.usage(text);
        Word {
            text,
            name,
            shape,
            usage,
        }
    }

    /// Whether a word seldom lacks its period.
    pub(in crate::text) fn is_abbreviation(&self, word: &str) -> bool {
        self.usage(word).is_abbreviation(word)
    }

    pub(in crate::text) fn is_known(&self, word: &str) -> bool {
        self.usage(word).grade(Grade::Bare) > 0
    }

    pub(in crate::text) fn is_link(&self, word: &str) -> bool {
        self.usage(word).is_link()
    }

    /// Whether many sentences start with a word, in whatever case it is written here.
    pub(in crate::text) fn often_starts(&self, word: &str) -> bool {
        let usage = self.usage(word);
        let is_no_name = usage.is_no_name() || word.len() == 1;
        usage.grade(Grade::Starts) >= 2 && usage.grade(Grade::Leads) >= 1 && is_no_name
    }

    /// Whether a word has a capital wherever it stands, as names and `I` do.
    pub(in crate::text) fn is_name(&self, word: &str) -> bool {
        self.usage(word).grade(Grade::Capital) == 3
    }

    /// Whether what looks like an initial, with its period, is a very common word.
    pub(in crate::text) fn is_one_letter_word(&self, initial: &str) -> bool {
        let letter = initial.strip_suffix('.').filter(|it| it.len() == 1);
        letter.is_some_and(|it| self.is_name(it) && self.usage(it).grade(Grade::Starts) == 3)
    }

    /// Whether a word, with `rest` after it, often starts sentences, has a capital and is no initial.
    pub(in crate::text) fn starts_sentence(&self, word: &str, rest: &str) -> bool {
        let is_letter = word.len() == 1 && word.starts_with(char::is_uppercase);
        (is_capitalised(word) || is_letter && !rest.starts_with('.')) && self.often_starts(word)
    }

    /// Whether the period between `word` and `rest` is part of the word. `before` is the text before.
    pub(in crate::text) fn keeps_period(&self, before: &str, word: &str, rest: &str) -> bool {
        may_be_short_form(word)
            && self.period_question(before, word, rest).odds(&self.weights) > 0.0
    }

    pub(super) fn period_question(&self, before: &str, word: &str, rest: &str) -> Question {
        // No sentence ends before these, so only a common word could be mistyped with a period.
        let leads_on = rest.trim_start().starts_with(['&', ',', ';']);
        let guess =
            self.is_abbreviation(word) || leads_on && self.usage(word).grade(Grade::Bare) < 2;
        let mut question = Question::new(0, guess);
        self.describe_period(before, word, rest, &mut question);
        question
    }

    pub(super) fn describe_period(&self, before: &str, word: &str, rest: &str, to: &mut Question) {
        let (word, trimmed) = (self.word(word), rest.trim_start_matches(is_space));
        let (next, later) = first_of(trimmed);
        let next = self.word(next);
        let is_tight = trimmed.len() == rest.len() && !rest.is_empty();
        let kind = mix(next.shape, is_tight.into());
        let start = mix(next.grades([Grade::Capital, Grade::Starts]), kind);
        // As in `Proc. Natl. Acad.`
        let chain = later.starts_with('.').then(|| next.shortness());
        let chain = chain.unwrap_or(0);
        let last = match before.trim_end_matches(is_space).chars().next_back() {
            Some(last) if last.is_numeric() => 1,
            Some(last) if is_letter(last) => 2 + u64::from(before.ends_with(is_letter)),
            last => last.map_or(0, u64::from),
        };
        let (short, dotted) = (word.shortness(), word.usage.dotted(word.text));
        let sequel = mix(word.grades([Grade::Sequel]), dotted);
        let is_rare_stump = u64::from(word.usage.is_stump() && word.usage.grade(Grade::Bare) <= 1);
        let has_vowel = word.text.contains(VOWELS);
        let size = mix(word.text.len().min(9) as u64, has_vowel.into());
        to.add([]);
        to.add([dotted]);
        to.add([short]);
        to.add([kind]);
        to.add([start]);
        to.add([chain]);
        to.add([last]);
        to.add([word.text.ends_with(VOWELS).into(), dotted]);
        to.add([has_vowel.into(), word.shape, kind]);
        to.add([size, word.shape]);
        to.add([size, word.grades([Grade::Bare])]);
        to.add([word.grades([Grade::Bare]), kind]);
        to.add([short, kind]);
        to.add([short, next.usage.is_no_name().into(), next.shape]);
        to.add([short, (chain != 0).into()]);
        to.add([short, last]);
        to.add([
            word.usage.is_stump().into(),
            word.grades([Grade::Bare]),
            last,
        ]);
        to.add([is_rare_stump, (chain != 0).into()]);
        to.add([is_rare_stump, (chain != 0).into(), last]);
        to.add([sequel, kind]);
        to.add([word.name, word.shape]);
        to.add([word.name, word.shape, kind]);
    }

    /// Whether a word, given with the text after it, has a capital that a name would not explain.
    pub(in crate::text) fn has_telling_capital(&self, (word, rest): (&str, &str)) -> bool {
        self.starts_sentence(word, rest) || is_capitalised(word) && self.usage(word).is_no_name()
    }

    pub(in crate::text) fn ends_sentence(&self, stop: &Stop) -> bool {
        let next = || first_of(stop.rest.trim_start_matches(OPENERS));
        let margin = match stop.mark {
            Mark::None => MARGIN,
            Mark::Abbreviation | Mark::Ellipsis if !self.has_telling_capital(next()) => MARGIN,
            _ => 0.0,
        };
        self.end_question(stop).odds(&self.weights) > margin
    }

    pub(super) fn end_question(&self, stop: &Stop) -> Question {
        let [marked, second, third] = stop.tokens;
        let (word, before) = match stop.mark {
            Mark::None => (marked, second),
            Mark::Abbreviation => (marked.strip_suffix('.').unwrap_or(marked), second),
            _ => (second, third),
        };
        let (mut word, before) = (self.word(word), self.word(before));
        if stop.mark == Mark::Tone {
            // Any name may have a `!` of its own, so all are treated alike.
            (word.name, word.usage) = (0, Usage::default());
        }
        let opened = stop.rest.trim_start_matches(OPENERS);
        let opener = shape(&stop.rest[..stop.rest.len() - opened.len()]);
        let (next, rest) = first_of(opened);
        let is_telling = self.has_telling_capital((next, rest));
        let (next, later) = (self.word(next), first_of(rest.trim_start_matches(is_space)));
        let later = self.word(later.0);
        let is_lower = is_lower_case(next.text);
        let guess = match stop.mark {
            Mark::None => false,
            Mark::Wide => true,
            Mark::Period | Mark::Tone => !is_lower || self.often_starts(next.text),
            Mark::Abbreviation if word.usage.leads_on(word.text) => false,
            _ => is_telling,
        };
        let sign = u64::from(marked.ends_with('?'));
        let kind = mix(next.shape, (later.text == ".").into());
        let start = mix(next.grades([Grade::Capital, Grade::Starts]), kind);
        let leads = mix(next.grades([Grade::Leads]), kind);
        let telling = mix(kind, is_telling.into());
        let sequel = word.grades([Grade::Sequel]);
        let link = |it: &Word| mix(it.shape, it.usage.is_link().into());
        let length = u64::from(stop.length.min(32).next_power_of_two().ilog2());
        let mut question = Question::new(stop.mark as u64 + 1, guess);
        question.add([sign, stop.closed.into()]);
        question.add([telling]);
        question.add([start]);
        question.add([leads]);
        question.add([next.name, next.shape]);
        question.add([opener, kind, stop.closed.into()]);
        question.add([sign, telling]);
        question.add([next.name, later.shape]);
        question.add([telling, later.grades([Grade::Capital])]);
        question.add([later.name, later.shape]);
        question.add([word.name, word.shape]);
        question.add([word.name, telling]);
        question.add([word.name, link(&before)]);
        question.add([link(&word), telling]);
        question.add([link(&word), next.name]);
        question.add([sequel]);
        question.add([sequel, telling]);
        question.add([word.shape, start]);
        question.add([word.shortness(), kind]);
        question.add([word.shortness(), before.shape, is_lower.into()]);
        question.add([word.shape, link(&before), telling]);
        question.add([word.shape, before.shape, leads]);
        question.add([length, kind]);
        question.add([length, word.shape, telling]);
        question.add([shape(stop.opening), kind]);
        question
    }
}
