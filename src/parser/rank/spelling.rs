//! What the spelling of a word says about it, as hashes. They are part of the model format.

use crate::text::treebank_spelling;

/// FNV-1a, which is the same on every machine and in every release.
pub(crate) fn hash(kind: u64, text: &str) -> u64 {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let seeded = kind
        .to_le_bytes()
        .into_iter()
        .fold(0xcbf2_9ce4_8422_2325, mix);
    let hash = text.bytes().fold(seeded, mix);
    hash ^ hash >> 32
}

/// A word, normalised. It keeps its buffers from one word to the next.
#[derive(Default)]
pub(crate) struct Spelling {
    /// In lower case, with every digit a zero.
    pub(crate) folded: String,
    /// Its runs of capitals, small letters, digits and other marks, as in `Xx-0`.
    pub(crate) shape: String,
}

impl Spelling {
    pub(crate) fn set(&mut self, word: &str) {
        const LONGEST_SHAPE: usize = 5;
        self.folded.clear();
        self.shape.clear();
        for character in treebank_spelling(word).chars() {
            let class = match character {
                digit if digit.is_numeric() => '0',
                capital if capital.is_uppercase() => 'X',
                letter if letter.is_alphabetic() => 'x',
                other => other,
            };
            match class {
                '0' => self.folded.push('0'),
                'X' => self.folded.extend(character.to_lowercase()),
                _ => self.folded.push(character),
            }
            if !self.shape.ends_with(class) && self.shape.len() < LONGEST_SHAPE {
                self.shape.push(class);
            }
        }
    }

    pub(crate) fn suffix(&self, characters: usize) -> &str {
        let start = self.folded.char_indices().nth_back(characters - 1);
        &self.folded[start.map_or(0, |(start, _)| start)..]
    }

    pub(crate) fn prefix(&self, characters: usize) -> &str {
        let end = self.folded.char_indices().nth(characters);
        &self.folded[..end.map_or(self.folded.len(), |(end, _)| end)]
    }
}
