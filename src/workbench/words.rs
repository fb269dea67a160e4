//! Looks up the words of a sentence.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use crate::elementary::NodeKind;
use crate::workbench::written::Written;
use crate::workbench::written::lexicon::{ANY, SILENT, WordForm};
use crate::{Error, Result};

/// The most endings that are split from one word, as in `John's.`
const MAX_CLITICS: usize = 3;

pub(super) struct Word {
    pub(super) text: String,
    /// How the trees spell it, which may be without its capital.
    pub(super) terminal: String,
    pub(super) readings: Vec<WordForm>,
    pub(super) is_known: bool,
    /// Whether its only readings are those for unlisted words.
    pub(super) is_guessed: bool,
}

/// For each symbol of the trees, whether it is a terminal that no lexicon replaces.
pub(super) fn fixed_terminals(written: &Written) -> Vec<bool> {
    let mut fixed = vec![false; written.tag.symbols.len()];
    let trees = written.tag.trees.iter().zip(&written.templates);
    for (tree, template) in trees.filter(|(_, template)| !template.is_unused) {
        for (index, node) in tree.nodes.iter().enumerate() {
            let is_anchor = || written.has_lexicon() && template.is_anchor_leaf(index);
            fixed[node.label.index()] |= node.kind == NodeKind::Terminal && !is_anchor();
        }
    }
    fixed
}

/// The word with its accents composed or decomposed, if only so is it known.
pub(super) fn known_spelling(word: &str, is_known: impl Fn(&str) -> bool) -> Cow<'_, str> {
    if word.is_ascii() || is_known(word) {
        return word.into();
    }
    let spellings: [String; 2] = [word.nfc().collect(), word.nfd().collect()];
    let known = spellings.into_iter().find(|it| is_known(it));
    known.map_or(word.into(), Cow::Owned)
}

pub(super) struct Dictionary<'a> {
    pub(super) written: &'a Written,
    pub(super) fixed: &'a [bool],
    pub(super) guess: bool,
}

impl Dictionary<'_> {
    /// `room` bounds the readings and endings that are tried.
    pub(super) fn words<'t>(
        &self,
        tokens: impl Iterator<Item = &'t str>,
        mut room: usize,
    ) -> Result<Vec<Word>> {
        let lexicon = &self.written.lexicon;
        let mut words = Vec::new();
        for text in tokens.flat_map(|token| self.split(token)) {
            let word = self.word(text, words.is_empty());
            let tried = word.readings.len() + lexicon.guesses.len() + lexicon.clitics.len();
            let cause =
                "the readings of the words pass the chart's limit; raise it with --max-chart";
            room = room.checked_sub(tried).ok_or_else(|| Error::limit(cause))?;
            words.push(word);
        }
        Ok(words)
    }

    fn is_fixed(&self, text: &str) -> bool {
        let symbol = self.written.tag.symbols.get(text);
        symbol.is_some_and(|symbol| self.fixed.get(symbol.index()) == Some(&true))
    }

    fn listed(&self, text: &str) -> Vec<WordForm> {
        let Some(word) = self.written.names.get(text) else {
            return Vec::new();
        };
        let mut readings = self.written.lexicon.readings(word);
        readings.retain(|form| text != ANY || form.lemma != word);
        readings
    }

    pub(super) fn has(&self, text: &str) -> bool {
        self.is_fixed(text) || !self.listed(text).is_empty()
    }

    /// Every word that is listed or is a terminal of a tree, once.
    pub(super) fn vocabulary(&self) -> Vec<&str> {
        let written = self.written;
        let terminals = written.tag.symbols.names().iter().map(String::as_str);
        let listed = written.lexicon.words().map(|word| written.names.name(word));
        let mut seen = FxHashSet::default();
        let words = terminals
            .filter(|it| self.is_fixed(it))
            .chain(listed.filter(|&it| it != SILENT));
        words
            .filter(|&word| seen.insert(word) && self.has(word))
            .collect()
    }

    fn split<'t>(&self, token: &'t str) -> Vec<&'t str> {
        let is_listed = |text: &str| self.has(&known_spelling(text, |it| self.has(it)));
        let mut pieces = Vec::new();
        let mut stem = token;
        while pieces.len() < MAX_CLITICS {
            let mut clitics = self.written.lexicon.clitics.iter();
            match clitics.find_map(|clitic| stem.strip_suffix(clitic.as_str())) {
                None | Some("") => break,
                Some(_) if is_listed(stem) || is_listed(&stem.to_lowercase()) => break,
                Some(shorter) => {
                    pieces.push(&stem[shorter.len()..]);
                    stem = shorter;
                }
            }
        }
        pieces.push(stem);
        pieces.reverse();
        pieces
    }

    /// With a lexicon, a capital may be the sentence's and not the word's, or may mark a name
    /// that is spelt like a common word.
    pub(super) fn word(&self, typed: &str, is_first: bool) -> Word {
        let text = &*known_spelling(typed, |it| self.has(it) || self.has(&it.to_lowercase()));
        let mut readings = self.listed(text);
        let mut terminal = text.to_owned();
        let is_listed = !readings.is_empty() || self.is_fixed(text);
        let lower = text.to_lowercase();
        let folds_case = self.written.has_lexicon() && !self.written.lexicon.conventions.exact_case;
        if folds_case && lower != text && (is_first || !is_listed) {
            readings.extend(self.listed(&lower));
            if self.is_fixed(&lower) && !self.is_fixed(text) {
                terminal = lower;
            }
        }
        let is_known = !readings.is_empty() || self.is_fixed(&terminal);
        if self.guess && !is_listed {
            let taken: FxHashSet<_> = readings.iter().map(|form| form.category).collect();
            let guesses = self.written.lexicon.guesses.iter().filter(|form| {
                let ending = &self.written.names.name(form.word)[ANY.len()..];
                text.ends_with(ending) && !(is_first && taken.contains(&form.category))
            });
            let guesses: Vec<WordForm> = guesses.copied().collect();
            readings.extend(guesses);
        }
        Word {
            text: typed.to_owned(),
            terminal,
            is_guessed: !is_known && !readings.is_empty(),
            is_known: is_known || !readings.is_empty(),
            readings,
        }
    }
}
