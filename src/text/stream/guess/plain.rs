//! Tells running text from a sentence a line, and raw text from tokens.

use super::verdict::Guess;
use crate::text::boundary::NARROWEST_WRAP;
use crate::text::characters::is_unspaced;
use crate::text::stream::format::InputFormat;
use crate::text::stream::sample::Sample;
use crate::text::{english, lexicon};

const STOPS: [char; 4] = ['.', '?', '!', '。'];
const CLOSERS: [char; 6] = ['"', '”', '\'', '’', ')', ' '];

pub(super) fn guess(sample: &Sample) -> Guess {
    if is_segmented(sample) {
        return InputFormat::Tokens.into();
    }
    if let Some(guess) = guess_tokens(sample) {
        return guess;
    }
    let breaks = Breaks::of(sample);
    let has_stop = sample.lines.iter().any(|line| line.contains(STOPS));
    if !has_stop && sample.lines.len() > 1 {
        let doubt = "some lines seem to go on in the next; if they do, give --input text";
        return Guess::from(InputFormat::Lines)
            .or_doubt((2 * breaks.leading > breaks.open).then_some(doubt));
    }
    let (open, seldom_leads) = (breaks.open, 5 * breaks.leading <= breaks.open);
    let starts_anew = open >= 2 && 10 * breaks.capital >= 9 * open;
    let is_ragged = open >= 3 && 2 * breaks.early > open;
    if !seldom_leads || !starts_anew && !is_ragged {
        let is_narrow = sample.lines.iter().all(|line| line.len() < NARROWEST_WRAP);
        let doubt =
            "its lines are short and have few stops; if each is a sentence, give --input lines";
        let is_likely = is_narrow && open >= 2 && 2 * open >= sample.lines.len();
        return Guess::from(InputFormat::Text).or_doubt(is_likely.then_some(doubt));
    }
    let is_one_each = !sample.has_blank_line() && !sample.lines.iter().any(|it| has_inner_stop(it));
    let format = if is_one_each {
        InputFormat::Lines
    } else {
        InputFormat::Paragraphs
    };
    let doubt = "it may be wrapped text; if sentences run over lines, give --input text";
    Guess::from(format).or_doubt((!starts_anew).then_some(doubt))
}

/// The line breaks that are neither after a stop nor beside a blank line, and what they are like.
#[derive(Default)]
struct Breaks {
    open: usize,
    /// After a comma, a hyphen or a word such as `the`.
    leading: usize,
    /// Before a capital.
    capital: usize,
    /// Where the next word would easily have fitted.
    early: usize,
}

impl Breaks {
    fn of(sample: &Sample) -> Self {
        let widest = sample
            .lines
            .iter()
            .map(|line| line.len())
            .max()
            .unwrap_or(0);
        let lines = sample.text.lines().map(str::trim);
        let mut breaks = Self::default();
        for (line, next) in lines.clone().zip(lines.skip(1)) {
            let mut words = line.split_whitespace();
            let (Some(last), Some(first)) = (words.next_back(), next.split_whitespace().next())
            else {
                continue;
            };
            if !line.trim_end_matches(CLOSERS).ends_with(STOPS) {
                breaks.open += 1;
                breaks.leading +=
                    usize::from(last.ends_with([',', ';', '-']) || english::LINKS.has(last));
                breaks.capital += usize::from(first.starts_with(char::is_uppercase));
                breaks.early += usize::from(4 * (line.len() + first.len()) < 3 * widest);
            }
        }
        breaks
    }
}

/// Whether a stop in a line has more text after it.
fn has_inner_stop(line: &str) -> bool {
    let line = line.trim_end_matches(CLOSERS).trim_end_matches(STOPS);
    [". ", "? ", "! "].iter().any(|stop| line.contains(stop))
}

/// Text in a script that has no spaces has been tokenised if it has one every few characters.
fn is_segmented(sample: &Sample) -> bool {
    const LONGEST_MEAN: usize = 4;
    let unspaced = sample.tokens().filter(|it| it.starts_with(is_unspaced));
    let (tokens, characters) = unspaced.fold((0, 0), |(tokens, characters), token| {
        (tokens + 1, characters + token.chars().count())
    });
    let has_stop_attached = |token: &str| token.chars().skip(1).any(|it| "。、，".contains(it));
    2 * tokens > sample.tokens().count()
        && tokens >= 2 * sample.lines.len()
        && characters <= LONGEST_MEAN * tokens
        && 20 * sample.tokens().filter(|it| has_stop_attached(it)).count() < tokens
}

/// Text has been tokenised if its marks stand apart, on most lines, and are seldom attached.
fn guess_tokens(sample: &Sample) -> Option<Guess> {
    let is_mark = |token: &str| matches!(token, "." | "," | "?" | "!" | "n't" | "'s");
    let is_attached = |token: &&str| {
        let word = token
            .strip_suffix('.')
            .filter(|it| it.len() > 3 && lexicon::is_no_name(it));
        word.is_some()
            || token.len() > 1
                && token.ends_with([',', '?', '!'])
                && token.starts_with(char::is_alphanumeric)
            || token.len() > 3 && (token.ends_with("n't") || token.ends_with("n’t"))
    };
    let ends_attached = |line: &&&str| {
        let last = line.rsplit([' ', '\t']).next().unwrap_or_default();
        last.ends_with(['.', '"', '”']) && last.starts_with(char::is_alphanumeric)
    };
    let lines = || sample.lines.iter();
    // The dots of `. . .` are one mark, and raw text has it too.
    let dots = 3 * sample.text.matches(". . .").count();
    let apart = sample
        .tokens()
        .filter(|it| is_mark(it))
        .count()
        .saturating_sub(dots);
    let attached =
        (sample.tokens().filter(is_attached).count()).max(lines().filter(ends_attached).count());
    let marked = lines().filter(|line| line.split_ascii_whitespace().any(is_mark));
    let ends_apart = |line: &&str| {
        line.split_ascii_whitespace()
            .next_back()
            .is_some_and(is_mark)
    };
    let is_chance = apart == 1 && !lines().all(ends_apart);
    if apart <= 2 * attached || is_chance || 3 * marked.count() < sample.lines.len() {
        return None;
    }
    let has_sentences = |line: &&&str| {
        let line = line.trim_end_matches(CLOSERS).replace(". . .", "");
        [" . ", " ? ", " ! "].iter().any(|stop| line.contains(stop))
    };
    let doubt = "most lines seem to hold several sentences; --input text splits them";
    let is_likely = 2 * lines().filter(has_sentences).count() > sample.lines.len();
    Some(Guess::from(InputFormat::Tokens).or_doubt(is_likely.then_some(doubt)))
}
