//! The function that a word's phrases most often have: *day* is a time, and *way* a manner.
//!
//! Few gaps are seen after any one noun, as in *the day that we met*. A habit is learned from every
//! phrase of the word, and lets those few speak for all the words that share it.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Keys};
use crate::parser::rank::lexical::Raw;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Habits {
    pub(crate) words: Keys,
    /// For each of them, a class of function tags.
    pub(crate) classes: Raw<u32>,
}

impl Habits {
    /// 0 if it has none.
    #[inline]
    pub(super) fn of(&self, word: Key) -> u32 {
        let class = self.words.place(word).and_then(|it| self.classes.0.get(it));
        class.copied().unwrap_or(0)
    }
}
