//! How a treebank's tokens were typed, as far as the tokens and their tags show it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::segmenter::SEAM;
use super::typist::{Side, Word};
use super::units::LONGEST_CLITIC;
use crate::text::Sentence;
use crate::text::characters::{APOSTROPHES, is_letter, is_unspaced};
use crate::text::spelling::treebank_spelling;

/// The names of brackets that treebanks are known to use, between `-`, `#` or `*`.
const BRACKETS: [(&str, [&str; 2]); 6] = [
    ("(", ["LRB", "Fpa"]),
    (")", ["RRB", "Fpt"]),
    ("[", ["LSB", "Fca"]),
    ("]", ["RSB", "Fct"]),
    ("{", ["LCB", "Fla"]),
    ("}", ["RCB", "Flt"]),
];
/// A way of writing tokens is a convention if one token in so many shows it.
const CONVENTION_EVERY: usize = 2_000;
/// So many uses, with hardly one at the start or after a mark, show that a token leans on a word.
const CLITIC_USES: usize = 30;

#[derive(Default)]
pub(super) struct Conventions {
    pub(super) has_multiwords: bool,
    pub(super) has_seams: bool,
    /// Whether abbreviations keep their periods.
    pub(super) has_abbreviations: bool,
    /// Marks as they are typed, each with the treebank's name for it.
    pub(super) names: Vec<(String, String)>,
    pub(super) clitics: FxHashSet<String>,
}

/// The name in a token such as `-LRB-`.
fn escaped(token: &str) -> Option<&str> {
    let name = |mark| token.strip_prefix(mark)?.strip_suffix(mark);
    let name = ['-', '#', '*'].into_iter().find_map(name)?;
    ((2..=8).contains(&name.len()) && name.chars().all(|it| it.is_ascii_alphabetic()))
        .then_some(name)
}

fn bracket(token: &str) -> Option<&'static str> {
    let name = escaped(token)?;
    let found = BRACKETS.iter().find(|it| it.1.contains(&name));
    found.map(|it| it.0)
}

fn is_multiword(token: &str) -> bool {
    token.contains('_') && !token.split('_').any(str::is_empty)
}

fn without_seams(token: &str) -> &str {
    let bare = token.trim_matches(SEAM);
    match bare.starts_with(char::is_alphabetic) {
        true => bare,
        false => token,
    }
}

impl Conventions {
    pub(super) fn of(sentences: &[Sentence]) -> Self {
        let words = || {
            sentences
                .iter()
                .flat_map(Sentence::tokens)
                .map(|it| it.word)
        };
        let all = words().count();
        let is_usual = |count: usize| count * CONVENTION_EVERY > all;
        let is_seam = |(left, right): &(&str, &str)| {
            left.len() > 1 && left.ends_with(SEAM) && without_seams(right).len() < right.len()
        };
        let is_abbreviation = |it: &&str| it.ends_with('.') && it.starts_with(char::is_alphabetic);
        let mut conventions = Self {
            has_multiwords: is_usual(words().filter(|it| is_multiword(it)).count()),
            has_seams: is_usual(words().zip(words().skip(1)).filter(is_seam).count()),
            has_abbreviations: words().any(|it| is_abbreviation(&it)),
            names: bracket_names(sentences),
            clitics: clitics(sentences),
        };
        if conventions.has_seams {
            let leaning = words().filter(|it| it.starts_with(SEAM)).map(without_seams);
            conventions.clitics.extend(leaning.map(str::to_owned));
        }
        conventions
    }

    /// The tokens of a sentence as they would be typed.
    pub(super) fn words(&self, sentence: &Sentence) -> Vec<Word> {
        Vec::from_iter(sentence.tokens().map(|token| self.word(token.word)))
    }

    fn word(&self, token: &str) -> Word {
        let named = self.names.iter().find(|it| it.1 == token);
        let mut text = match named.map(|it| it.0.as_str()).or(bracket(token)) {
            Some(mark) => mark.to_owned(),
            None if matches!(token, "``" | "''") => "\"".to_owned(),
            None if self.has_seams => without_seams(token).to_owned(),
            None => token.replace("-LRB-", "(").replace("-RRB-", ")"),
        };
        if self.has_multiwords && is_multiword(token) {
            text = text.replace('_', " ");
        }
        let side = match token {
            "``" => Side::Right,
            "''" => Side::Left,
            _ if self.has_seams && token.starts_with(SEAM) && text != token => Side::Left,
            _ if self.clitics.contains(token) && !self.has_seams => Side::MaybeLeft,
            _ => Side::of(&text),
        };
        Word { text, side }
    }
}

/// The names that a model would not take for their brackets. If round brackets have no known name,
/// they are the commonest two unknown ones that come in pairs.
fn bracket_names(sentences: &[Sentence]) -> Vec<(String, String)> {
    let (mut names, mut has_round) = (FxHashMap::default(), false);
    let mut pairs = FxHashMap::<_, usize>::default();
    for sentence in sentences {
        let mut unknown = Vec::new();
        for word in sentence.tokens().map(|it| it.word) {
            has_round |= bracket(word).unwrap_or(word) == "(";
            match bracket(word) {
                Some(mark) if treebank_spelling(mark) != word => drop(names.insert(mark, word)),
                None if escaped(word).is_some() => unknown.push(word),
                _ => {}
            }
        }
        if let [open, close] = unknown[..] {
            *pairs.entry((open, close)).or_default() += usize::from(open != close);
        }
    }
    let commonest = pairs.into_iter().map(|(pair, count)| (count, pair)).max();
    if let Some((1.., (open, close))) = commonest.filter(|_| !has_round) {
        names.extend([("(", open), (")", close)]);
    }
    let mut names = Vec::from_iter(names.into_iter().map(|it| (it.0.into(), it.1.into())));
    names.sort();
    names
}

/// The short tokens that need a word before them: those of a closed class that hardly ever follows
/// a mark or starts a sentence, and those with an apostrophe or a hyphen that themselves do not.
fn clitics(sentences: &[Sentence]) -> FxHashSet<String> {
    #[derive(Clone, Copy, Default)]
    struct Uses {
        all: usize,
        unhosted: usize,
    }
    let mut words = FxHashMap::<(&str, &str), Uses>::default();
    for sentence in sentences {
        let mut is_hosted = false;
        for token in sentence.tokens() {
            let uses = words.entry((token.tag.unwrap_or_default(), token.word));
            let uses = uses.or_default();
            uses.all += 1;
            uses.unhosted += usize::from(!is_hosted);
            is_hosted = token.word.ends_with(is_letter);
        }
    }
    let (mut tags, mut spellings) = (FxHashMap::default(), FxHashMap::default());
    for (&(tag, word), uses) in &words {
        let (total, kinds): &mut (Uses, usize) = tags.entry(tag).or_default();
        total.all += uses.all;
        total.unhosted += uses.unhosted;
        *kinds += 1;
        *spellings.entry(word).or_insert(0) += uses.all;
    }
    let leans = |uses: Uses| 50 * uses.unhosted <= uses.all;
    let is_clitic = |&(&(tag, word), &uses): &(&(&str, &str), &Uses)| {
        let (class, kinds) = tags[tag];
        let is_closed = class.all >= CLITIC_USES * kinds && leans(class);
        let is_marked = word.starts_with('-')
            || word.starts_with(APOSTROPHES)
            || word.contains(APOSTROPHES) && uses.all >= CLITIC_USES;
        (is_closed || is_marked)
            && leans(uses)
            && 2 * uses.all > spellings[word]
            && word.ends_with(|it: char| it.is_lowercase() && !is_unspaced(it))
            && word.chars().count() <= LONGEST_CLITIC
    };
    let found = words.iter().filter(is_clitic);
    found.map(|((_, word), _)| (*word).to_owned()).collect()
}
