//! The forms that sentences come in, and how to tell them apart.

use super::tagged::split_tag;

/// How many lines, of those that have arrived, the form is judged by.
const SAMPLED_LINES: usize = 50;

/// The form of a parser's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum InputFormat {
    /// Whichever of the others the first lines look like
    Auto,
    /// word/TAG or word_TAG, a sentence a line
    Tagged,
    /// Tokens with spaces between, a sentence a line
    Tokens,
    /// Raw text, a sentence a line
    Lines,
    /// Raw running text
    Text,
    /// CoNLL-U, with the tags of its XPOS column
    Conllu,
}

/// The first lines of the input that are not blank.
pub(super) struct Sample<'a>(Vec<&'a str>);

impl<'a> Sample<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        Self(lines.take(SAMPLED_LINES).collect())
    }

    fn tokens(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().flat_map(|line| line.split_ascii_whitespace())
    }

    /// What stands between word and tag.
    pub(super) fn separator(&self) -> u8 {
        let uses = |mark| {
            self.tokens()
                .filter(|it| split_tag(it, mark).is_some())
                .count()
        };
        if uses(b'_') > uses(b'/') { b'_' } else { b'/' }
    }

    pub(super) fn guess(&self, knows_tag: impl Fn(&str) -> bool) -> InputFormat {
        if self.is_conllu() {
            return InputFormat::Conllu;
        }
        if self.is_tagged(knows_tag) {
            return InputFormat::Tagged;
        }
        let is_mark = |token: &&str| matches!(*token, "." | "," | "?" | "!" | "n't" | "'s");
        let apart = self.tokens().filter(is_mark).count();
        let stops = self
            .0
            .iter()
            .filter(|line| line.ends_with(['.', '?', '!', '"', '”']));
        let last_words = stops.filter_map(|line| line.split_ascii_whitespace().next_back());
        let commas = self.tokens().filter(|token| token.ends_with(','));
        let attached = last_words
            .chain(commas)
            .filter(|token| token.len() > 1)
            .count();
        let has_stop = self
            .0
            .iter()
            .any(|line| line.contains(['.', '?', '!', '。']));
        match (apart > 2 * attached, has_stop || self.0.len() < 2) {
            (true, _) => InputFormat::Tokens,
            (false, true) => InputFormat::Text,
            (false, false) => InputFormat::Lines,
        }
    }

    /// Whether the input is trees, which belong with another command.
    pub(super) fn is_trees(&self) -> bool {
        let opening = self.tokens().filter(|token| token.starts_with('(')).count();
        opening >= 3 && 2 * opening > self.tokens().count() && self.0[0].starts_with('(')
    }

    fn is_conllu(&self) -> bool {
        let is_header = |line: &&str| {
            let key = line.trim_start_matches(['#', ' ']);
            let keys = ["sent_id", "text =", "newdoc", "global.columns"];
            line.starts_with('#') && keys.iter().any(|known| key.starts_with(known))
        };
        match self.0.iter().find(|line| !line.starts_with('#')) {
            Some(row) if row.starts_with('1') && row.split('\t').count() >= 8 => true,
            Some(row) if row.starts_with("1 ") && row.contains(" _ ") => true,
            _ => self.0.iter().any(is_header),
        }
    }

    /// `TCP/IP` and `and/or` are words, so a few tokens count only if their tags are plausible.
    fn is_tagged(&self, knows_tag: impl Fn(&str) -> bool) -> bool {
        let separator = self.separator();
        let pairs = || {
            self.tokens()
                .filter_map(|token| split_tag(token, separator))
        };
        let is_plausible = |(word, tag): &(&str, &str)| {
            let capitals = tag.bytes().all(|byte| byte.is_ascii_uppercase());
            knows_tag(tag) || word == tag || capitals && word.contains(char::is_lowercase)
        };
        let (tokens, plausible) = (self.tokens().count(), pairs().filter(is_plausible).count());
        let is_url = |(word, _): &(&str, &str)| word.contains(":/");
        let separated = pairs().filter(|pair| !is_url(pair)).count();
        plausible > 0 && 2 * plausible >= tokens || tokens >= 3 && 4 * separated > 3 * tokens
    }
}
