//! Fixed expressions (universaldependencies.org/en/dep/fixed.html).
//!
//! Trees bracket them in many ways. So they are found in the row of words, and the rules then see
//! only the first word, acting as the whole.

use super::labels::Tag;
use super::relation::Relation;
use super::words::{Word, Words};

pub(super) fn join_fixed_expressions(words: &mut Words) {
    let mut at = 0;
    while at + 1 < words.len() {
        let Some((length, tag)) = expression(words, at) else {
            at += 1;
            continue;
        };
        let acts_on_clause = words
            .get(at + length)
            .is_some_and(|it| it.tag == Tag::Gerund);
        words[at].tag = tag;
        words[at].expression = Some(match tag {
            Tag::Adverb => "ADV",
            Tag::Conjunction => "CCONJ",
            Tag::Pronoun => "PRON",
            _ if acts_on_clause => "SCONJ",
            _ => "ADP",
        });
        for later in at + 1..at + length {
            words.attach(later, Relation::Fixed, at);
        }
        at += length;
    }
}

/// How many words the expression that starts here has, and what it acts as.
fn expression(words: &[Word], at: usize) -> Option<(usize, Tag)> {
    use Tag::*;
    let word = |offset: usize| words.get(at + offset).map_or("", |it| &it.lower);
    let tag = |offset: usize| words.get(at + offset).map(|it| it.tag);
    let before = at.checked_sub(1).map(|before| words[before].tag);
    let counts = matches!(tag(2), Some(Number | Currency));
    Some(match (word(0), word(1)) {
        ("as", "well") if word(2) == "as" => (3, Conjunction),
        ("as", "well") if tag(2) != Some(Participle) => (2, Adverb),
        ("as", "opposed") if word(2) == "to" => (3, Preposition),
        ("whether", "or") if word(2) == "not" => (3, Preposition),
        ("rather", "than") if before.is_some_and(|it| it != Punctuation) => (2, Conjunction),
        ("let", "alone") => (2, Conjunction),
        ("of", "course") if tag(2) != Some(Noun) => (2, Adverb),
        ("kind" | "sort", "of") if words[at..at + 2].iter().any(|it| it.penn_tag == "RB") => {
            (2, Adverb)
        }
        ("more" | "less" | "fewer", "than") | ("up", "to") if counts => (2, Adverb),
        ("that", "is") if word(2) == "," && before.is_none_or(|it| it == Punctuation) => {
            (2, Adverb)
        }
        ("each", "other") | ("one", "another") if tag(2) != Some(Noun) => (2, Pronoun),
        ("in", "order") if matches!(word(2), "to" | "for" | "that" | "not") => (2, Preposition),
        ("in", "case") if !matches!(tag(2), Some(Noun | Number)) && word(2) != "of" => {
            (2, Preposition)
        }
        ("so", "as") if word(2) == "to" => (2, Preposition),
        ("so", "that") if tag(1) == Some(Preposition) => (2, Preposition),
        ("due", "to") if tag(2) != Some(Plain) => (2, Preposition),
        ("because" | "b/c" | "instead" | "as", "of")
        | ("according" | "prior" | "as", "to")
        | ("as", "if" | "though" | "for")
        | ("rather", "than")
        | ("such", "as") => (2, Preposition),
        _ => return None,
    })
}
