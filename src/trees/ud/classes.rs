//! The classes of words that the rules ask about. One look-up gives all of a word's.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::text::sections::sections;

/// A set of the bits below, which are in the order of the sections of the two lists.
pub(super) type Classes = u32;

pub(super) const ADJECTIVE: Classes = 1;
pub(super) const PERSON: Classes = 1 << 1;
pub(super) const THING: Classes = 1 << 2;
pub(super) const TIME: Classes = 1 << 3;
pub(super) const MONTH: Classes = 1 << 4;
pub(super) const CLOCK: Classes = 1 << 5;
pub(super) const ADDRESSING: Classes = 1 << 6;
pub(super) const GRANTING: Classes = 1 << 7;
pub(super) const CONTROLLING: Classes = 1 << 8;
pub(super) const REPORTING: Classes = 1 << 9;
pub(super) const ASKING: Classes = 1 << 10;
pub(super) const LINKING: Classes = 1 << 11;
pub(super) const NAMING: Classes = 1 << 12;
pub(super) const CONTENT: Classes = 1 << 13;
pub(super) const TITLE: Classes = 1 << 14;
pub(super) const COMPANY: Classes = 1 << 15;
pub(super) const MULTIPLIER: Classes = 1 << 16;
pub(super) const PERSONAL: Classes = 1 << 17;
pub(super) const MOVING: Classes = 1 << 18;
pub(super) const PURPOSIVE: Classes = 1 << 19;

static CLASSES: LazyLock<FxHashMap<&str, Classes>> = LazyLock::new(|| {
    let lists = [include_str!("wordnet.txt"), include_str!("classes.txt")];
    let mut classes = FxHashMap::with_capacity_and_hasher(14_000, Default::default());
    for (bit, (_, words)) in lists.into_iter().flat_map(sections).enumerate() {
        for word in words.split_ascii_whitespace() {
            *classes.entry(word).or_default() |= 1 << bit;
        }
    }
    classes
});

/// `lemma` is in lower case.
pub(super) fn classes(lemma: &str) -> Classes {
    CLASSES.get(lemma).copied().unwrap_or(0)
}
