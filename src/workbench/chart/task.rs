//! What an engine is given, and what it hands back.

use super::forest::Forest;
use crate::elementary::{Grammar, Symbol};

/// The longest sentence that an engine is given.
pub(crate) const MAX_TOKENS: usize = 10_000;

/// One sentence for an engine.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    /// The trees that the sentence's words select, with the words in place. A grammar with no
    /// lexicon comes whole, the same for every sentence.
    pub(crate) grammar: &'a Grammar,
    pub(crate) tokens: &'a [Symbol],
    /// For [`Chart::new`].
    pub(crate) limit: usize,
}

/// What an engine found.
pub(crate) struct Outcome {
    pub(crate) forest: Forest,
    /// How many items were deduced.
    pub(crate) items: usize,
    /// The most tokens that any item has read.
    pub(crate) reached: usize,
}
