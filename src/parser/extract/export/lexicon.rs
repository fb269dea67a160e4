//! The words of an exported grammar. A model keeps none, so they come from tagged text.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use crate::Sentence;
use crate::elementary::notation::{AFTER_NAME, quoted};
use crate::elementary::{Symbol, Symbols};
use crate::parser::extract::{Tag, Tagset};

/// A word a line, and then each of its tags with a count. `training/tagged_words.py` makes it.
const ENGLISH: &str = include_str!("english.txt");
/// A model that knows the tags of this share of the English tokens is taken for an English one.
const ENGLISH_SHARE: f64 = 0.95;

/// A rarer reading of a word is mostly a slip, and every reading multiplies the chart.
const LEAST_SHARE_OF_WORD: f64 = 0.01;
const LEAST_SHARE_OF_ENDING: f64 = 0.08;
/// An ending is a guess if this share of the rare words have it.
const LEAST_SHARE_OF_RARE: f64 = 0.015;
const LONGEST_ENDING: usize = 3;
const CLITICS: [&str; 13] = [
    ".", ",", "?", "!", ";", ":", "n't", "'s", "'re", "'ll", "'ve", "'d", "'m",
];

/// How often each word had each tag.
#[derive(Default)]
pub(crate) struct WordCounts(BTreeMap<String, BTreeMap<String, u32>>);

type Readings = BTreeMap<Symbol, f64>;

fn sum(readings: &Readings) -> f64 {
    readings.values().sum()
}

impl WordCounts {
    /// Common words of English, if the model has their tags.
    pub(crate) fn english(tagset: &Tagset) -> Option<Self> {
        let (mut words, mut known, mut all) = (Self::default(), 0.0, 0.0);
        for line in ENGLISH.lines() {
            let mut fields = line.split(' ');
            let tags = words.0.entry(fields.next()?.to_owned()).or_default();
            while let Some(tag) = fields.next() {
                let count = fields.next()?.parse().ok()?;
                tags.insert(tag.to_owned(), count);
                all += f64::from(count);
                known += tagset.find(tag).map_or(0.0, |_| f64::from(count));
            }
        }
        (known >= ENGLISH_SHARE * all).then_some(words)
    }

    pub(crate) fn add(&mut self, sentence: &Sentence) {
        for token in sentence.tokens() {
            let tags = self.0.entry(token.word.to_owned()).or_default();
            token
                .tag
                .into_iter()
                .for_each(|tag| *tags.entry(tag.to_owned()).or_default() += 1);
        }
    }

    pub(super) fn write_clitics(&self, f: &mut impl Write) -> fmt::Result {
        let mut listed = CLITICS.iter().filter(|&&it| self.0.contains_key(it));
        listed.try_for_each(|it| writeln!(f, "clitics {}", quoted(it, AFTER_NAME)))
    }

    /// Each word or guess with one of `terminals`, and its share of that terminal's words. The names
    /// of tags and terminals are words too, so that a sentence can be given as its tags.
    pub(super) fn readings(
        &self,
        tagset: &Tagset,
        symbols: &Symbols,
        terminals: &[Symbol],
    ) -> Vec<(String, Symbol, f64)> {
        let (mut words, mut scratch) = (BTreeMap::<String, Readings>::new(), String::new());
        for (word, tags) in &self.0 {
            let mut own = Readings::new();
            for (tag, &count) in tags
                .iter()
                .filter_map(|(tag, count)| Some((tagset.find(tag)?, count)))
            {
                *own.entry(tagset.terminal(word, tag, &mut scratch))
                    .or_default() += f64::from(count);
            }
            words.insert(word.clone(), without_slips(own, LEAST_SHARE_OF_WORD));
        }
        let guesses = guesses(&words);
        let tags = (0..tagset.len()).map(Tag::new);
        let tags = tags.map(|tag| (tagset.name(tag), tagset.terminal("", tag, &mut scratch)));
        for (name, terminal) in tags.chain(terminals.iter().map(|&it| (symbols.name(it), it))) {
            words
                .entry(name.to_owned())
                .or_default()
                .entry(terminal)
                .or_insert(1.0);
        }
        // In the native form these would mean something else.
        words.retain(|word, _| !word.starts_with('*') && word != "<e>");
        let mut totals = vec![0.0; symbols.len()];
        words
            .values()
            .flatten()
            .for_each(|(terminal, count)| totals[terminal.index()] += count);
        let all = words
            .iter()
            .chain(&guesses)
            .flat_map(|(word, own)| own.iter().map(move |it| (word, it)));
        let all = all.filter(|(_, (terminal, _))| terminals.binary_search(terminal).is_ok());
        all.map(|(word, (&terminal, count))| {
            (word.clone(), terminal, count / totals[terminal.index()])
        })
        .collect()
    }
}

fn without_slips(mut readings: Readings, least_share: f64) -> Readings {
    let least = least_share * sum(&readings);
    readings.retain(|_, count| *count >= least);
    readings
}

/// `*ing` and the like, with the readings of the rarer half of the words that end so.
fn guesses(words: &BTreeMap<String, Readings>) -> BTreeMap<String, Readings> {
    let mut counts = Vec::from_iter(words.values().map(sum));
    counts.sort_by(f64::total_cmp);
    let median = counts.get(counts.len() / 2).copied().unwrap_or_default();
    let mut endings: BTreeMap<String, Readings> = BTreeMap::new();
    for (word, own) in words.iter().filter(|it| sum(it.1) <= median) {
        let starts = word
            .char_indices()
            .rev()
            .take(LONGEST_ENDING)
            .map(|it| it.0);
        for start in starts.chain([word.len()]) {
            let ending = endings.entry(format!("*{}", &word[start..])).or_default();
            own.iter()
                .for_each(|(&terminal, count)| *ending.entry(terminal).or_default() += count);
        }
    }
    let least = LEAST_SHARE_OF_RARE * endings.get("*").map_or(0.0, sum);
    let common = endings.into_iter().filter(|it| sum(&it.1) >= least);
    // The guesses that fit a word add up, so a longer ending must outweigh a shorter by far.
    let scaled = common.map(|(ending, own)| {
        let scale = 0.1f64.powi((LONGEST_ENDING + 3 - ending.chars().count()) as i32);
        let own = without_slips(own, LEAST_SHARE_OF_ENDING).into_iter();
        (
            ending,
            own.map(|(terminal, count)| (terminal, count * scale))
                .collect(),
        )
    });
    scaled.collect()
}
