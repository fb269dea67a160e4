//! Learns where tokens and sentences end from a treebank's tagged sentences.

use rand::Rng;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

use super::classifier::Learner;
use super::conventions::Conventions;
use super::segmenter::{IS_PREFIX, LONGEST_ENTRY, Segmenter};
use super::stops::Stops;
use super::table::{Table, caseless};
use super::typist::{Habits, Passage, Side, Typist, Word};
use super::units::{Spelling, units};
use super::usage::Counts;
use crate::text::Sentence;
use crate::text::boundary::{Ending, Next, Verdict};
use crate::text::characters::is_letter;

/// The treebank is gone through until about so many tokens have been seen, within these bounds.
const TOKENS_SEEN: usize = 3_000_000;
const PASSES: (usize, usize) = (1, 12);
/// Fewer tokens than this are gone through until so many have been seen.
const FEWEST_TOKENS_SEEN: usize = 3_000;
/// English is learned once, so it can take longer.
const ENGLISH_PASSES: usize = 8;
const LONGEST_PASSAGE: usize = 6;
/// The dictionary remembers which of so many parts of the treebank have each token.
const PARTS: usize = 8;

fn passes(sentences: &[Vec<Word>]) -> usize {
    let tokens = sentences.iter().map(Vec::len).sum::<usize>().max(1);
    let passes = (TOKENS_SEEN / tokens).clamp(PASSES.0, PASSES.1);
    passes.max(FEWEST_TOKENS_SEEN / tokens)
}

/// Types the sentences afresh in each pass, and shows each passage with its part of the treebank.
fn show(
    sentences: &[Vec<Word>],
    passes: usize,
    mut typist: Typist,
    mut learn: impl FnMut(&Passage, usize),
) {
    for _ in 0..passes {
        let (mut passages, mut start) = (Vec::new(), 0);
        while start < sentences.len() {
            let length = typist.random.random_range(1..=LONGEST_PASSAGE);
            passages.push(start..sentences.len().min(start + length));
            start += length;
        }
        passages.shuffle(&mut typist.random);
        for passage in passages {
            let part = passage.start * PARTS / sentences.len();
            learn(&typist.passage(&sentences[passage]), part);
        }
    }
}

fn count(sentences: &[Vec<Word>], counts: &mut Counts) {
    let no_usage = Table::default();
    let mut typist = Typist::new(Habits::default(), &no_usage);
    for sentence in sentences.chunks(1) {
        counts.add_paragraph(&typist.passage(sentence).text);
    }
}

/// Asks at the places where the splitter would, and in the same way.
fn learn_ends(passage: &Passage, stops: &Stops, learner: &mut Learner) {
    let (mut ending, mut sentence, mut end) = (Ending::default(), Sentence::default(), 0);
    for (bytes, is_first) in &passage.tokens {
        let next = Next {
            token: &passage.text[bytes.clone()],
            rest: &passage.text[bytes.start..],
            spaced: bytes.start > std::mem::replace(&mut end, bytes.end),
        };
        if let Verdict::Open(stop) = ending.verdict(&next, &sentence, stops) {
            learner.learn(&stops.end_question(&stop), *is_first);
        }
        if *is_first {
            (ending, sentence) = Default::default();
        }
        ending.follow(next.token, &sentence);
        sentence.push(next.token, None, None);
    }
}

fn dictionary(sentences: &[Vec<Word>], clitics: &Table) -> Table {
    let mut entries = FxHashMap::<u64, u16>::default();
    for (number, sentence) in sentences.iter().enumerate() {
        for word in sentence {
            let units = units(&word.text, &Table::default(), clitics);
            let mut spelling = Spelling::default();
            for (unit, count) in units.iter().zip(1..=LONGEST_ENTRY) {
                spelling = spelling.then(unit.spelling);
                *entries.entry(spelling.hash).or_default() |= match count == units.len() {
                    true => 1 << (number * PARTS / sentences.len()),
                    false => IS_PREFIX,
                };
            }
        }
    }
    Table::new(entries)
}

/// All that a model needs to read raw text as its treebank does.
pub(in crate::text) fn learn(sentences: &[Sentence]) -> (Stops, Segmenter) {
    let conventions = Conventions::of(sentences);
    let sentences = Vec::from_iter(sentences.iter().map(|it| conventions.words(it)));
    let mut counts = Counts::default();
    count(&sentences, &mut counts);
    let mut stops = Stops {
        usage: counts.finish(),
        ..Stops::default()
    };
    let clitics = Table::new(conventions.clitics.iter().map(|it| (caseless(it), 1)));
    let mut segmenter = Segmenter {
        weights: Table::default(),
        dictionary: dictionary(&sentences, &clitics),
        clitics,
        has_multiwords: conventions.has_multiwords,
        has_seams: conventions.has_seams,
        names: conventions.names,
    };
    let habits = Habits {
        lower_case: 0.02,
        clipping: 0.004 * f64::from(conventions.has_abbreviations),
        idle_marks: 0.0,
        endings: 0.0,
    };
    let (mut cuts, mut ends) = (Learner::default(), Learner::default());
    let typist = Typist::new(habits, &stops.usage);
    show(&sentences, passes(&sentences), typist, |passage, part| {
        learn_ends(passage, &stops, &mut ends);
        let gaps = segmenter.gaps(&passage.text, &stops, 1 << part);
        let mut starts = passage.tokens.iter().map(|it| it.0.start).peekable();
        let mut first = 0;
        for (next, unit) in gaps.units.iter().enumerate().skip(1) {
            while starts.next_if(|&it| it < unit.bytes.start).is_some() {}
            let is_cut = starts.peek() == Some(&unit.bytes.start);
            if let Some(question) = gaps.question(first, next) {
                cuts.learn(&question, is_cut);
            }
            first = if is_cut { next } else { first };
        }
    });
    (stops.weights, segmenter.weights) = (ends.finish(), cuts.finish());
    (stops, segmenter)
}

/// Gives an abbreviation or an initial the period that follows it, as the English rules do.
fn with_periods_attached(words: Vec<Word>, stops: &Stops) -> Vec<Word> {
    let mut attached = Vec::<Word>::with_capacity(words.len());
    for word in words {
        match attached.last_mut().filter(|_| word.text == ".") {
            Some(last) if last.side == Side::Neither && last.text.ends_with('.') => {}
            Some(Word { text, .. })
                if stops.is_abbreviation(text)
                    || text.len() == 1 && text.starts_with(char::is_uppercase) =>
            {
                text.push('.');
            }
            _ => attached.push(word),
        }
    }
    attached
}

/// The contents of `english.usage` and `english.weights`. The words' usage is counted in
/// unlabelled paragraphs too.
pub(in crate::text) fn learn_english(sentences: &[Sentence], paragraphs: &str) -> [Vec<u8>; 2] {
    let conventions = Conventions::default();
    let sentences = Vec::from_iter(sentences.iter().map(|it| conventions.words(it)));
    let mut counts = Counts::default();
    count(&sentences, &mut counts);
    paragraphs.lines().for_each(|it| counts.add_paragraph(it));
    let stops = Stops {
        usage: counts.finish(),
        ..Stops::default()
    };
    let attached = |words| with_periods_attached(words, &stops);
    let sentences = Vec::from_iter(sentences.into_iter().map(attached));
    // A tree may hold several sentences, as when they are quoted or posted together.
    let goes_on = |last: &Word, next: &Word| {
        !last.text.trim_matches(['.', '?', '!']).is_empty()
            || last.text.starts_with("..")
            || matches!(next.side, Side::Left | Side::Quote)
    };
    let parts = sentences.iter().flat_map(|it| it.chunk_by(goes_on));
    let sentences = Vec::from_iter(parts.map(<[Word]>::to_vec));
    let habits = Habits {
        lower_case: 0.3,
        clipping: 0.02,
        idle_marks: 0.3,
        endings: 0.3,
    };
    let mut learner = Learner::default();
    let typist = Typist::new(habits, &stops.usage);
    show(&sentences, ENGLISH_PASSES, typist, |passage, _| {
        learn_ends(passage, &stops, &mut learner);
        let text = &passage.text;
        for (number, (bytes, _)) in passage.tokens.iter().enumerate() {
            let token = &text[bytes.clone()];
            let word = token.strip_suffix('.').unwrap_or(token);
            let rest = text[bytes.start + word.len()..].strip_prefix('.');
            if let Some(rest) = rest.filter(|it| !it.starts_with('.') && word.ends_with(is_letter))
            {
                // A line may end anywhere, and hide what follows.
                let is_hidden = number % 10 == 0 && rest.starts_with(' ');
                let rest = if is_hidden { "" } else { rest };
                let question = stops.period_question(&text[..bytes.start], word, rest);
                learner.learn(&question, word.len() < token.len());
            }
        }
    });
    [&stops.usage, &learner.finish()].map(|table| table.bytes().to_vec())
}
