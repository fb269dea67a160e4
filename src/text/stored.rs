//! A sentence as bytes, for Python's `pickle`.

use std::ops::Range;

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
        postcard::to_stdvec(&stored).expect("a sentence can always be serialised")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let Ok((VERSION, tokens, origin)) = postcard::from_bytes::<Stored>(bytes) else {
            return Err(Error::input(
                "the stored sentence is damaged, or from a later release",
            ));
        };
        let mut sentence = Self::with_capacity(tokens.len(), bytes.len());
        for (word, tag, offsets) in tokens {
            sentence.push(word, tag, offsets);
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
            });
        }
        Ok(sentence)
    }
}
