//! The splitter and tokeniser against a treebank whose tokens have been joined into text again.
//!
//! `cargo test --test input detokenised -- --ignored --nocapture` prints the figures.

use std::collections::HashSet;
use std::ops::Range;

use adjoin::{Sentence, Token, Treebank};

const WRAP: usize = 72;

/// The character ranges of the tokens and of the sentences of a text.
#[derive(Default)]
struct Spans {
    tokens: HashSet<Range<usize>>,
    sentences: HashSet<Range<usize>>,
}

fn spelling(word: &str) -> String {
    let plain = word.replace("-LRB-", "(").replace("-RRB-", ")");
    plain.replace("``", "\"").replace("''", "\"")
}

/// Whether a writer leaves no space between two tokens.
fn touch(before: &Token, token: &Token) -> bool {
    let is_clitic = token.word.starts_with(['\'', '’']) && token.tag != Some("``")
        || matches!(token.word, "n't" | "n’t")
        || matches!(
            (before.word, token.word),
            ("gon" | "wan", "na") | ("got", "ta")
        );
    matches!(before.tag, Some("HYPH" | "-LRB-" | "``" | "$"))
        || matches!(token.tag, Some("HYPH" | "-RRB-" | "''" | "POS"))
        || matches!(token.word, "." | "," | ";" | ":" | "?" | "!" | "%")
        || is_clitic
}

/// Running text. A sentence with no final stop, such as a heading, ends its paragraph.
fn detokenise(corpus: &str) -> (String, Spans) {
    let (mut text, mut spans, mut at) = (String::new(), Spans::default(), 0);
    for tree in Treebank::read(crate::data(corpus)).unwrap().trees() {
        let (sentence, start) = (tree.sentence(), at);
        // MASC ends each unit of speech with a slash that nobody said.
        let tokens = Vec::from_iter(sentence.tokens().filter(|token| token.tag != Some("SU")));
        for (position, token) in tokens.iter().enumerate() {
            if position > 0 && !touch(&tokens[position - 1], token) {
                text.push(' ');
                at += 1;
            }
            let word = spelling(token.word);
            let end = at + word.chars().count();
            text.push_str(&word);
            spans.tokens.insert(std::mem::replace(&mut at, end)..end);
        }
        spans.sentences.insert(start..at);
        let closed = text.trim_end_matches(['"', '”', '\'', ')', ']']);
        let gap = if closed.ends_with(['.', '?', '!']) {
            " "
        } else {
            "\n\n"
        };
        text.push_str(gap);
        at += gap.len();
    }
    (text, spans)
}

/// The same text with line ends in place of some spaces.
fn hard_wrapped(text: &str) -> String {
    let mut wrapped = String::new();
    for line in text.split_inclusive('\n') {
        let mut width = 0;
        for word in line.split_inclusive(' ') {
            if width > 0 && width + word.trim_end().len() > WRAP {
                wrapped.pop();
                wrapped.push('\n');
                width = 0;
            }
            wrapped.push_str(word);
            width += word.len();
        }
    }
    wrapped
}

fn split(text: &str) -> Spans {
    let mut spans = Spans::default();
    for sentence in Sentence::split(text) {
        let ranges = Vec::from_iter(sentence.tokens().filter_map(|token| token.offsets));
        spans
            .sentences
            .insert(ranges[0].start..ranges[ranges.len() - 1].end);
        spans.tokens.extend(ranges);
    }
    spans
}

fn f1(gold: &HashSet<Range<usize>>, found: &HashSet<Range<usize>>) -> f64 {
    200.0 * gold.intersection(found).count() as f64 / (gold.len() + found.len()) as f64
}

#[test]
#[ignore = "needs the corpora"]
fn tokens_and_sentences_agree_with_the_treebanks() {
    for (corpus, least) in [
        ("craft/dev.gold", [99.7, 99.0]),
        ("masc/dev.gold", [98.8, 97.0]),
    ] {
        let (text, gold) = detokenise(corpus);
        for (layout, text) in [("wrapped", hard_wrapped(&text)), ("unwrapped", text)] {
            let found = split(&text);
            let tokens = f1(&gold.tokens, &found.tokens);
            let sentences = f1(&gold.sentences, &found.sentences);
            println!("{corpus}, {layout}: F1 of tokens {tokens:.2}, of sentences {sentences:.2}");
            assert!(tokens >= least[0] && sentences >= least[1]);
        }
    }
}
