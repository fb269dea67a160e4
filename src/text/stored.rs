//! A sentence as bytes, for Python's `pickle`.

use std::ops::Range;

use super::origin::Field;
use super::{Origin, Sentence};
use crate::{Error, Result};

const VERSION: u8 = 1;

type StoredToken<'a> = (&'a str, Option<&'a str>, Option<Range<usize>>);
type StoredOrigin<'a> = (
    Option<&'a str>,
    usize,
    Option<usize>,
    usize,
    Option<&'a str>,
    bool,
    &'a str,
);
type Stored<'a> = (u8, Vec<StoredToken<'a>>, Option<StoredOrigin<'a>>);

/// What follows a [`Stored`], unless an earlier release wrote it.
type Later<'a> = (Vec<Field>, bool, Vec<Option<&'a str>>);

#[doc(hidden)]
impl Sentence {
    pub fn to_bytes(&self) -> Vec<u8> {
        let tokens = self.tokens().map(|it| (it.word, it.tag, it.offsets));
        let origin = self.origin().map(|it| {
            (
                it.file(),
                it.line,
                it.record,
                it.place_in_record,
                it.id(),
                it.id_is_number,
                &*it.conllu,
            )
        });
        let stored: Stored = (VERSION, tokens.collect(), origin);
        let later = self
            .origin()
            .map(|it| (it.fields.to_vec(), it.touches_next));
        let (fields, touches_next) = later.unwrap_or_default();
        let lemmas = (0..self.len()).map(|position| self.given_lemma(position));
        let later: Later = (fields, touches_next, lemmas.collect());
        postcard::to_stdvec(&(stored, later)).expect("a sentence can always be serialised")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let Ok(((VERSION, tokens, origin), rest)) = postcard::take_from_bytes::<Stored>(bytes)
        else {
            return Err(Error::input(
                "the stored sentence is damaged, or from a later release",
            ));
        };
        let (fields, touches_next, lemmas): Later = postcard::from_bytes(rest).unwrap_or_default();
        let mut sentence = Self::with_capacity(tokens.len(), bytes.len());
        for (word, tag, offsets) in tokens {
            sentence.push(word, tag, offsets);
        }
        for (position, lemma) in lemmas.into_iter().enumerate().take(sentence.len()) {
            sentence.set_lemma(position, lemma.unwrap_or_default());
        }
        if let Some((file, line, record, place_in_record, id, id_is_number, conllu)) = origin {
            sentence.set_origin(Origin {
                file: file.map(Into::into),
                line,
                record,
                place_in_record,
                id: id.map(Into::into),
                id_is_number,
                conllu: conllu.into(),
                fields: fields.into(),
                touches_next,
                ..Origin::default()
            });
        }
        Ok(sentence)
    }
}
