//! Universal Dependencies as the rows of CoNLL-U (universaldependencies.org/format.html).

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::convert::UniversalWord;
use crate::Sentence;
use crate::text::lemmas::lowered;
use crate::text::{append, harmless};

/// What was typed as one: a word, or a contraction of several.
pub(crate) struct Token<'a> {
    pub(crate) words: Range<usize>,
    pub(crate) form: Cow<'a, str>,
    pub(crate) touches_next: bool,
}

/// A clitic joins the word that it was typed against. Where that is not known, one with an
/// apostrophe does.
pub(crate) fn tokens(sentence: &Sentence) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::with_capacity(sentence.len());
    let mut last_end = None;
    for (position, word) in sentence.tokens().enumerate() {
        let touches = word.offsets.as_ref().map(|it| Some(it.start) == last_end);
        last_end = word.offsets.map(|it| it.end);
        if let Some(last) = tokens.last_mut() {
            if touches != Some(false)
                && is_clitic(&last.form, word.word, word.tag, touches.is_some())
            {
                last.form.to_mut().push_str(word.word);
                last.words.end += 1;
                continue;
            }
            last.touches_next = touches == Some(true);
        }
        tokens.push(Token {
            words: position..position + 1,
            form: word.word.into(),
            touches_next: false,
        });
    }
    if let Some((last, origin)) = tokens.last_mut().zip(sentence.origin()) {
        last.touches_next = origin.touches_next;
    }
    tokens
}

fn is_clitic(host: &str, word: &str, tag: Option<&str>, touches: bool) -> bool {
    let ends_in_letter = || host.ends_with(char::is_alphabetic);
    let is_short = word.len() <= "n’t".len();
    let fits = is_short
        && match &*lowered(word) {
            "'s" | "n't" | "'m" | "'re" | "'ve" | "'d" | "'ll" => true,
            "'" => tag == Some("POS"),
            "not" | "nt" | "na" | "ta" | "me" | "m" | "s" | "re" | "ve" | "d" | "ll" => {
                touches && ends_in_letter()
            }
            _ => false,
        };
    // The bound keeps a run of clitics linear.
    fits && host.len() < 100
        && host.ends_with(|it: char| it.is_alphanumeric() || it == '.')
        && !host.contains(char::is_whitespace)
}

pub(crate) fn write_text(tokens: &[Token], out: &mut String) {
    out.push_str("# text = ");
    for (number, token) in (1..).zip(tokens) {
        push_field(&token.form, out);
        if !token.touches_next && number < tokens.len() {
            out.push(' ');
        }
    }
    out.push('\n');
}

/// `misc` gives what the input had in a word's last column.
pub(crate) fn write_rows<'a>(
    sentence: &Sentence,
    tokens: &[Token],
    words: &[UniversalWord],
    misc: impl Fn(usize) -> &'a str,
    out: &mut String,
) {
    for token in tokens {
        let Range { start, end } = token.words;
        let is_contraction = end - start > 1;
        if is_contraction {
            append!(out, "{}-{end}\t", start + 1);
            push_field(&token.form, out);
            out.push_str("\t_\t_\t_\t_\t_\t_\t_\t");
            out.push_str(if token.touches_next {
                "SpaceAfter=No\n"
            } else {
                "_\n"
            });
        }
        for (position, word) in (start..end).zip(&words[start..end]) {
            let typed = sentence.token(position);
            push_number(position + 1, out);
            for field in [
                typed.word,
                &word.lemma,
                word.upos,
                typed.tag.unwrap_or_default(),
            ] {
                out.push('\t');
                push_field(field, out);
            }
            out.extend([
                "\t",
                if word.features.is_empty() {
                    "_"
                } else {
                    &word.features
                },
                "\t",
            ]);
            push_number(word.head.map_or(0, |head| head + 1), out);
            out.extend(["\t", word.relation, "\t_\t"]);
            let is_kept = |item: &&str| {
                !matches!(*item, "" | "_" | "SpaceAfter=No") && !item.starts_with("Supertag=")
            };
            let space = (token.touches_next && !is_contraction).then_some("SpaceAfter=No");
            let empty = out.len();
            for item in misc(position).split('|').filter(is_kept).chain(space) {
                out.extend([item, "|"]);
            }
            match typed.offsets {
                Some(offsets) => {
                    out.push_str("TokenRange=");
                    push_number(offsets.start, out);
                    out.push(':');
                    push_number(offsets.end, out);
                }
                None if out.len() == empty => out.push('_'),
                None => _ = out.pop(),
            }
            out.push('\n');
        }
    }
}

/// Several times as quick as `write!`, and a row has up to four numbers.
fn push_number(number: usize, out: &mut String) {
    if number >= 10 {
        push_number(number / 10, out);
    }
    out.push(char::from(b'0' + (number % 10) as u8));
}

/// A field is in Unicode's composed form, and has no white space but single spaces inside it.
fn push_field(text: &str, out: &mut String) {
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return out.push_str(text);
    }
    let pieces = Vec::from_iter(text.split_whitespace());
    match pieces.is_empty() {
        true => out.push('_'),
        false => out.extend(harmless(&pieces.join(" ")).nfc()),
    }
}
