//! Tells the form of a file from its name and its first lines.

use super::format::InputFormat;
use super::forms::tagged::{separator, split_tag};
use super::options::InputOptions;
use super::sample::Sample;
use crate::{Error, Result};

pub(super) struct Guess {
    pub(super) format: InputFormat,
    /// If another reading is likely: the kind of doubt, and what to say of it.
    pub(super) doubt: Option<(&'static str, &'static str)>,
}

pub(super) fn choose(sample: &Sample, _extension: &str, options: &InputOptions) -> Result<Guess> {
    let (mut format, doubt) = (options.format, None);
    if format == InputFormat::Auto {
        format = sample.guess(|tag| options.is_tag(tag));
        if format != InputFormat::Tagged && sample.is_trees() {
            return Err(Error::input(
                "this looks like trees, not sentences; `adjoin treebank --to tagged` gives their \
                 sentences, and --input text parses it as it is",
            ));
        }
    }
    Ok(Guess { format, doubt })
}

impl Sample<'_> {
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
            .lines
            .iter()
            .filter(|line| line.ends_with(['.', '?', '!', '"', '”']));
        let last_words = stops.filter_map(|line| line.split_ascii_whitespace().next_back());
        let commas = self.tokens().filter(|token| token.ends_with(','));
        let attached = last_words
            .chain(commas)
            .filter(|token| token.len() > 1)
            .count();
        let has_stop = self
            .lines
            .iter()
            .any(|line| line.contains(['.', '?', '!', '。']));
        match (apart > 2 * attached, has_stop || self.lines.len() < 2) {
            (true, _) => InputFormat::Tokens,
            (false, true) => InputFormat::Text,
            (false, false) => InputFormat::Lines,
        }
    }

    /// Whether the input is trees, which belong with another command.
    pub(super) fn is_trees(&self) -> bool {
        let opening = self.tokens().filter(|token| token.starts_with('(')).count();
        opening >= 3 && 2 * opening > self.tokens().count() && self.lines[0].starts_with('(')
    }

    fn is_conllu(&self) -> bool {
        let is_header = |line: &&str| {
            let key = line.trim_start_matches(['#', ' ']);
            let keys = ["sent_id", "text =", "newdoc", "global.columns"];
            line.starts_with('#') && keys.iter().any(|known| key.starts_with(known))
        };
        match self.lines.iter().find(|line| !line.starts_with('#')) {
            Some(row) if row.starts_with('1') && row.split('\t').count() >= 8 => true,
            Some(row) if row.starts_with("1 ") && row.contains(" _ ") => true,
            _ => self.lines.iter().any(is_header),
        }
    }

    /// `TCP/IP` and `and/or` are words, so a few tokens count only if their tags are plausible.
    fn is_tagged(&self, knows_tag: impl Fn(&str) -> bool) -> bool {
        let separator = separator(self);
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
