//! Hashes that stand for labels, words and features. They are the same on every machine.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::parser::rank::lexical::Raw;

pub(crate) type Key = u32;

#[inline(always)]
pub(crate) fn mix(hash: u64, part: u32) -> u64 {
    (hash.rotate_left(29) ^ u64::from(part)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline(always)]
pub(crate) fn key<const N: usize>(parts: [Key; N]) -> Key {
    (parts.into_iter().fold(1, mix) >> 32) as Key
}

#[inline(always)]
fn of_characters(characters: impl Iterator<Item = u32>) -> Key {
    (characters.fold(1, mix) >> 32) as Key
}

#[inline]
pub(crate) fn of_label(label: &str) -> Key {
    of_characters(label.bytes().map(u32::from))
}

/// In lower case, with every digit a zero.
#[inline]
pub(crate) fn of_word(word: &str) -> Key {
    let folded = |character: char| match character {
        '0'..='9' => u32::from('0'),
        _ => character.into(),
    };
    match word.is_ascii() {
        true => of_characters(
            word.bytes()
                .map(|it| folded(it.to_ascii_lowercase().into())),
        ),
        false => of_characters(word.chars().flat_map(char::to_lowercase).map(folded)),
    }
}

/// A list of keys, which is indexed when it is first searched.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Keys {
    listed: Raw<Key>,
    #[serde(skip)]
    places: OnceLock<FxHashMap<Key, u32>>,
}

impl FromIterator<Key> for Keys {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        Self {
            listed: keys.into_iter().collect(),
            places: OnceLock::new(),
        }
    }
}

impl Keys {
    pub(crate) fn len(&self) -> usize {
        self.listed.0.len()
    }

    #[inline(always)]
    pub(crate) fn place(&self, key: Key) -> Option<usize> {
        let index = || self.listed.0.iter().copied().zip(0..).collect();
        let place = self.places.get_or_init(index).get(&key);
        place.map(|&it| it as usize)
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: Key) -> bool {
        self.place(key).is_some()
    }

    #[inline(always)]
    pub(crate) fn contains_any(&self, keys: &[Key]) -> bool {
        keys.iter().any(|&key| self.contains(key))
    }
}
