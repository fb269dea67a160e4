//! Tells from its tokens that an input is markup or code, of whatever kind.

use crate::text::{Sentence, Tokeniser};

/// Over whole files, marks are under 1% of the tokens of prose of many kinds, and 9% to 42% of those
/// of programs, LaTeX, wiki text, YAML and the like.
const TELLING_PERCENT: usize = 4;
/// A text is judged at its end, or once it has this many tokens.
const ENOUGH_TOKENS: usize = 2_000;
const SHOWN_MARKS: usize = 4;

#[derive(Default)]
pub(super) struct CodeCheck {
    tokens: usize,
    marks: usize,
    examples: Vec<String>,
    first_line: usize,
    is_done: bool,
    /// Whether tokens such as `Nueva_York` are the model's own.
    has_multiwords: bool,
}

impl CodeCheck {
    pub(super) fn new(tokeniser: &Tokeniser) -> Self {
        Self {
            has_multiwords: tokeniser.segmenter().is_some_and(|it| it.has_multiwords),
            ..Self::default()
        }
    }

    /// For a file of which enough has been said.
    pub(super) fn turn_off(&mut self) {
        self.is_done = true;
    }

    pub(super) fn count(&mut self, sentence: &Sentence, line: usize) {
        if self.is_done {
            return;
        }
        self.tokens += sentence.len();
        let word = |at: usize| (at < sentence.len()).then(|| sentence.token(at).word);
        let is_number = |it: &str| {
            it.bytes()
                .all(|it| it.is_ascii_digit() || b",-".contains(&it))
        };
        for (at, token) in sentence.tokens().enumerate() {
            // `[12]` is a citation, and `[…]` a cut.
            let inside = match token.word {
                "[" => word(at + 1),
                "]" => at.checked_sub(1).and_then(word),
                _ => None,
            };
            let is_citation = inside.is_some_and(|it| is_number(it) || matches!(it, "..." | "…"));
            let is_multiword = || self.has_multiwords && !token.word.split('_').any(is_mark);
            if is_mark(token.word) && !is_citation && !is_multiword() {
                self.note(token.word, line);
            }
        }
    }

    fn note(&mut self, mark: &str, line: usize) {
        self.marks += 1;
        if self.marks == 1 {
            self.first_line = line;
        }
        if self.examples.len() < SHOWN_MARKS && !self.examples.iter().any(|it| it == mark) {
            self.examples.push(mark.to_owned());
        }
    }

    /// The line of the first mark and what to say, once, if the marks are many.
    pub(super) fn verdict(&mut self, has_ended: bool) -> Option<(usize, String)> {
        // One pair of brackets says little.
        let is_much = self.marks > 2 && 100 * self.marks >= TELLING_PERCENT * self.tokens;
        if self.is_done || !is_much || !has_ended && self.tokens < ENOUGH_TOKENS {
            return None;
        }
        self.is_done = true;
        let examples = Vec::from_iter(self.examples.iter().map(|it| crate::text::excerpt(it)));
        let message = format!(
            "much of this looks like markup or code ({}), and is read as words; convert it to \
             plain text, as `pandoc -t plain` does for many forms",
            examples.join(" ")
        );
        Some((self.first_line, message))
    }
}

fn is_mark(word: &str) -> bool {
    const SIGNS: [bool; 256] = {
        let (mut table, signs, mut at) = ([false; 256], b"{}<>[]\\=_|^~`#", 0);
        while at < signs.len() {
            table[signs[at] as usize] = true;
            at += 1;
        }
        table
    };
    if !word.bytes().any(|byte| SIGNS[usize::from(byte)]) {
        return is_encoded(word);
    }
    let is_address = word.contains("://") || word.contains('@') || word.starts_with("www.");
    let is_hashtag = word.len() > 1 && word.starts_with('#');
    // Prose has `_emphasis_`, a `____` to fill in, rules of `=====`, and Penn's quotes.
    let bare = word.trim_matches(['_', '=', '~']);
    let is_ornament = !bare.bytes().any(|byte| SIGNS[usize::from(byte)])
        && (word.len() > 3 || word.contains('_'));
    !(is_address || is_hashtag || is_ornament || word == "``")
}

/// Base64 and the like.
fn is_encoded(word: &str) -> bool {
    let has = |is_kind: fn(&u8) -> bool| word.as_bytes().iter().any(is_kind);
    word.len() >= 20
        && word.bytes().all(|it| it.is_ascii_alphanumeric())
        && has(u8::is_ascii_digit)
        && has(u8::is_ascii_uppercase)
}
