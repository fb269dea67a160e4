//! The payload of format 3: a list of named sections, each in `postcard` on its own.

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// Sections that a later release wrote, which are passed over and kept.
pub(crate) type Unknown = Vec<(String, Vec<u8>)>;

pub(super) fn inconsistent(part: &str) -> Error {
    Error::model(format!(
        "the model's checksum is right, but its {part} is malformed"
    ))
}

pub(super) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("a model can always be serialised")
}

/// The sections that are still to be read.
pub(super) struct Reader<'a>(Vec<(&'a str, &'a [u8])>);

impl<'a> Reader<'a> {
    pub(super) fn new(payload: &'a [u8]) -> Result<Self> {
        whole(payload)
            .map(Self)
            .ok_or_else(|| inconsistent("layout"))
    }

    pub(super) fn optional<T: Deserialize<'a>>(&mut self, name: &str) -> Result<Option<T>> {
        let found: Vec<_> = self.0.extract_if(.., |it| it.0 == name).collect();
        let value = match found[..] {
            [] => return Ok(None),
            [(_, bytes)] => whole(bytes),
            _ => None,
        };
        let value = value.ok_or_else(|| inconsistent(&format!("section `{name}`")))?;
        Ok(Some(value))
    }

    pub(super) fn required<T: Deserialize<'a>>(&mut self, name: &str) -> Result<T> {
        let missing = || Error::model(format!("the model has no section `{name}`"));
        self.optional(name)?.ok_or_else(missing)
    }

    pub(super) fn unknown(self) -> Unknown {
        let owned = |(name, bytes): (&str, &[u8])| (name.to_owned(), bytes.to_vec());
        self.0.into_iter().map(owned).collect()
    }
}

fn whole<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Option<T> {
    let (value, rest) = postcard::take_from_bytes(bytes).ok()?;
    rest.is_empty().then_some(value)
}

#[derive(Default)]
pub(super) struct Writer<'a>(Vec<(&'a str, Vec<u8>)>);

impl<'a> Writer<'a> {
    pub(super) fn required(&mut self, name: &'a str, value: &impl Serialize) {
        self.0.push((name, encode(value)));
    }

    pub(super) fn optional(&mut self, name: &'a str, value: Option<&impl Serialize>) {
        self.0.extend(value.map(|value| (name, encode(value))));
    }

    pub(super) fn unknown(&mut self, sections: &'a Unknown) {
        let borrowed = sections.iter().map(|it| (it.0.as_str(), it.1.clone()));
        self.0.extend(borrowed);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn finish(self) -> Vec<u8> {
        encode(&self.0)
    }
}
