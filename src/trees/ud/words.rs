//! The words of a sentence, and the parts that the rules join them into.

use std::borrow::Cow;
use std::ops::{Deref, DerefMut};

use super::classes::{Classes, classes};
use super::labels::{Category, Tag, Traits};
use super::relation::Relation;
use crate::Sentence;
use crate::text::lemmas::{is_address, lemma, lowered};

pub(super) struct Word<'a> {
    pub(super) form: &'a str,
    pub(super) lower: Cow<'a, str>,
    /// The rules' own, whatever the input gave.
    pub(super) lemma: Cow<'a, str>,
    pub(super) penn_tag: &'a str,
    pub(super) tag: Tag,
    pub(super) classes: Classes,
    /// `None` for the root, and until the word is attached.
    pub(super) head: Option<usize>,
    pub(super) relation: Relation,
    /// The part of speech of the fixed expression that the word begins.
    pub(super) expression: Option<&'static str>,
}

impl Word<'_> {
    pub(super) fn is(&self, classes: Classes) -> bool {
        self.classes & classes != 0
    }
}

/// A phrase that has been converted, or a word. Punctuation is in no part.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) category: Category,
    pub(super) traits: Traits,
    pub(super) head: usize,
    /// The head's.
    pub(super) tag: Tag,
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) subject: Option<usize>,
}

impl Part {
    pub(super) fn is(&self, traits: Traits) -> bool {
        self.traits & traits != 0
    }

    pub(super) fn is_word(&self) -> bool {
        self.category == Category::Word
    }

    pub(super) fn is_tagged(&self, tag: Tag) -> bool {
        self.is_word() && self.tag == tag
    }

    pub(super) fn is_nominal(&self) -> bool {
        matches!(self.category, Category::Np | Category::Nml)
            || self.is_word() && self.tag.is_noun()
    }

    pub(super) fn with(mut self, traits: Traits) -> Self {
        self.traits |= traits;
        self
    }

    /// The part as the head of a phrase, which inherits no trait.
    pub(super) fn heading(self, category: Category) -> Self {
        Self {
            category,
            traits: 0,
            subject: None,
            ..self
        }
    }
}

/// The punctuation before a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pause {
    None,
    Hyphen,
    Comma,
    Bracket,
    Colon,
    /// A dash, a semicolon or a stop.
    Long,
}

pub(super) struct Words<'a>(Vec<Word<'a>>);

impl<'a> Words<'a> {
    pub(super) fn of(sentence: &'a Sentence) -> Self {
        let word = |position| {
            let token = sentence.token(position);
            let (form, penn_tag) = (token.word, token.tag.unwrap_or_default());
            let lower = lowered(form);
            let lemma = match sentence.given_lemma(position) {
                Some(_) => lemma(form, penn_tag),
                None => sentence.lemma(position),
            };
            let tag = acting_tag(form, &lower, Tag::of(penn_tag).unwrap_or(Tag::Unknown));
            Word {
                classes: match tag {
                    Tag::Punctuation | Tag::Determiner | Tag::Preposition | Tag::Pronoun => 0,
                    _ => classes(&lowered(&lemma)),
                },
                form,
                lower,
                lemma,
                penn_tag,
                tag,
                head: None,
                relation: Relation::Root,
                expression: None,
            }
        };
        Self((0..sentence.len()).map(word).collect())
    }

    pub(super) fn into_vec(self) -> Vec<Word<'a>> {
        self.0
    }

    /// `None` if the word is punctuation, or is attached already.
    pub(super) fn part(&self, at: usize) -> Option<Part> {
        let word = self.get(at)?;
        (word.tag != Tag::Punctuation && word.head.is_none()).then_some(Part {
            category: Category::Word,
            traits: 0,
            head: at,
            tag: word.tag,
            first: at,
            last: at,
            subject: None,
        })
    }

    pub(super) fn attach(&mut self, dependent: usize, relation: Relation, head: usize) {
        (self[dependent].head, self[dependent].relation) = (Some(head), relation);
    }

    /// Attaches each part but one to that one, which it returns.
    pub(super) fn join(
        &mut self,
        parts: &[Part],
        head: usize,
        mut relation: impl FnMut(&Self, usize, &Part) -> Relation,
    ) -> Part {
        for (at, part) in parts.iter().enumerate().filter(|it| it.0 != head) {
            let relation = relation(self, at, part);
            self.attach(part.head, relation, parts[head].head);
        }
        spanning(parts[head], parts)
    }

    pub(super) fn pause_before(&self, part: &Part) -> Pause {
        let before = self[..part.first].iter().rev().take(3);
        let mut marks = before.take_while(|word| word.tag == Tag::Punctuation);
        let pause = marks.find_map(|word| match word.form {
            "\"" | "'" | "``" | "''" | "`" | "“" | "”" | "‘" | "’" => None,
            ")" | "]" | "-RRB-" | ">" => None,
            "," => Some(Pause::Comma),
            "(" | "[" | "-LRB-" | "<" => Some(Pause::Bracket),
            ":" => Some(Pause::Colon),
            "-" if word.penn_tag == "HYPH" => Some(Pause::Hyphen),
            _ => Some(Pause::Long),
        });
        pause.unwrap_or(Pause::None)
    }
}

/// The head, stretched over the parts.
pub(super) fn spanning(head: Part, parts: &[Part]) -> Part {
    parts.iter().fold(head, |all, part| Part {
        first: all.first.min(part.first),
        last: all.last.max(part.last),
        ..all
    })
}

/// Where taggers and treebanks differ, the spelling decides.
fn acting_tag(form: &str, lower: &str, tag: Tag) -> Tag {
    use Tag::*;
    if form.starts_with(|it: char| it.is_ascii_alphanumeric()) {
        let is_figure = || form.bytes().all(|it| !it.is_ascii_alphabetic());
        return match (tag, lower) {
            _ if is_address(form) => Address,
            (Punctuation, _) => Unknown,
            (Noun, _) if is_figure() => Number,
            (Foreign | Adverb, "am" | "pm" | "a.m." | "p.m.") => Noun,
            (Adverb, "at" | "of") => Preposition,
            (Conjunction, "so") | (Interjection, "now") => Adverb,
            _ => tag,
        };
    }
    let is_mark = |it: char| ".,;:!?()[]{}<>\"'`-–—…*=~_“”‘’«»•·|".contains(it);
    let is_face = form.len() > 1
        && form.starts_with([':', ';', '='])
        && form.ends_with([')', '(', 'D', 'P', 'p', '/', ']']);
    match tag {
        _ if is_face => Tag::Interjection,
        Tag::Possessive => tag,
        _ if form == "/" => Tag::Conjunction,
        _ if form.chars().all(is_mark) => Tag::Punctuation,
        _ => tag,
    }
}

impl<'a> Deref for Words<'a> {
    type Target = [Word<'a>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Words<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
