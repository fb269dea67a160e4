//! A map from hashes to 16 bits that is searched where it lies, so nothing is built at the start.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// A sound table never comes near it, and it keeps a damaged one from taking long.
const MAX_PROBES: usize = 512;

/// Open addressing. A slot is 16 bits of the key, which are never 0, and the value.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Table(Cow<'static, [u8]>);

/// One hash of two, the same on every machine.
#[inline]
pub(super) fn mix(hash: u64, part: u64) -> u64 {
    let product = (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

/// The hash of a word, the same in any case.
pub(super) fn caseless(word: &str) -> u64 {
    match word.is_ascii() {
        true => (word.bytes().map(|it| it.to_ascii_lowercase().into())).fold(1, mix),
        false => (word.chars().flat_map(char::to_lowercase).map(u64::from)).fold(1, mix),
    }
}

/// The first slot to try, and what a slot keeps of the key.
#[inline]
fn home(key: u64, slots: usize) -> (usize, [u8; 2]) {
    let key = mix(0, key);
    let slot = ((key >> 32) * slots as u64) >> 32;
    (slot as usize, (key as u16).max(1).to_le_bytes())
}

impl Table {
    pub(super) const fn embedded(bytes: &'static [u8]) -> Self {
        Self(Cow::Borrowed(bytes))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value of a key, or 0. About one absent key in 15,000 is taken for another.
    #[inline]
    pub(super) fn get(&self, key: u64) -> u16 {
        let slots = self.0.as_chunks::<4>().0;
        let (first, check) = home(key, slots.len());
        for slot in slots[first..].iter().take(MAX_PROBES) {
            match *slot {
                [0, 0, ..] => break,
                [a, b, low, high] if [a, b] == check => return u16::from_le_bytes([low, high]),
                _ => {}
            }
        }
        0
    }
}

#[cfg(feature = "train")]
impl Table {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// The order of the entries does not matter.
    pub(super) fn new(entries: impl IntoIterator<Item = (u64, u16)>) -> Self {
        let entries = Vec::from_iter(entries.into_iter().filter(|&(_, value)| value != 0));
        let mut size = entries.len() * 5 / 3;
        // A search does not wrap round, so the table grows until no entry falls off its end.
        'sizes: loop {
            let mut placed = Vec::from_iter(entries.iter().map(|it| (home(it.0, size), it.1)));
            placed.sort_unstable();
            let (mut slots, mut free) = (vec![[0; 4]; size], 0);
            for ((first, [a, b]), value) in placed {
                let (at, [low, high]) = (first.max(free), value.to_le_bytes());
                if at == size {
                    size += size / 64 + 1;
                    continue 'sizes;
                }
                (slots[at], free) = ([a, b, low, high], at + 1);
            }
            return Self(slots.into_flattened().into());
        }
    }
}
