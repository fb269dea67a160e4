//! A sentence as the parser takes it: words, with tags and offsets where they are known.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Slot {
    start: u32,
    word_end: u32,
    tag_end: u32,
    offsets: Option<(usize, usize)>,
}

/// A row of tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    /// Each word and then its tag, end to end, so that a sentence is two allocations.
    spellings: String,
    slots: Vec<Slot>,
}

/// A word of a [`Sentence`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The word as it was typed.
    pub word: &'a str,
    /// Its part of speech, if it has been given one.
    pub tag: Option<&'a str>,
    /// Where it stood in raw text, counted in characters (Unicode scalar values).
    pub offsets: Option<Range<usize>>,
}

impl Sentence {
    /// A sentence of untagged words.
    pub fn from_words<W: AsRef<str>>(words: impl IntoIterator<Item = W>) -> Self {
        let mut sentence = Self::default();
        for word in words {
            sentence.push(word.as_ref(), None, None);
        }
        sentence
    }

    /// A sentence of (word, tag) pairs.
    pub fn from_tagged<W: AsRef<str>, T: AsRef<str>>(
        pairs: impl IntoIterator<Item = (W, T)>,
    ) -> Self {
        let mut sentence = Self::default();
        for (word, tag) in pairs {
            sentence.push(word.as_ref(), Some(tag.as_ref()), None);
        }
        sentence
    }

    pub(crate) fn with_capacity(tokens: usize, bytes: usize) -> Self {
        Self {
            spellings: String::with_capacity(bytes),
            slots: Vec::with_capacity(tokens),
        }
    }

    pub(crate) fn push(&mut self, word: &str, tag: Option<&str>, offsets: Option<Range<usize>>) {
        let start = self.spellings.len() as u32;
        self.spellings.push_str(word);
        let word_end = self.spellings.len() as u32;
        self.spellings.push_str(tag.unwrap_or_default());
        let tag_end = self.spellings.len() as u32;
        let offsets = offsets.map(|range| (range.start, range.end));
        self.slots.push(Slot {
            start,
            word_end,
            tag_end,
            offsets,
        });
    }

    /// Hands over the tokens, and keeps the buffers for the next sentence.
    pub(super) fn take(&mut self) -> Self {
        let taken = self.clone();
        self.spellings.clear();
        self.slots.clear();
        taken
    }

    /// Makes the last byte of the last word, which has no tag, a token of its own.
    pub(super) fn detach_last_byte(&mut self) {
        let Some(last) = self.slots.last_mut() else {
            return;
        };
        let mut detached = last.clone();
        last.word_end -= 1;
        last.tag_end -= 1;
        last.offsets = last.offsets.map(|(start, end)| (start, end - 1));
        detached.start = last.word_end;
        detached.offsets = detached.offsets.map(|(_, end)| (end - 1, end));
        self.slots.push(detached);
    }

    /// The size of all its words and tags.
    pub(super) fn bytes(&self) -> usize {
        self.spellings.len()
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Whether there are no tokens.
    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    /// The tokens, from the left.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'_>> + ExactSizeIterator {
        (0..self.len()).map(|position| self.token(position))
    }

    pub(crate) fn token(&self, position: usize) -> Token<'_> {
        let slot = &self.slots[position];
        let tag = &self.spellings[slot.word_end as usize..slot.tag_end as usize];
        Token {
            word: &self.spellings[slot.start as usize..slot.word_end as usize],
            tag: (!tag.is_empty()).then_some(tag),
            offsets: slot.offsets.map(|(start, end)| start..end),
        }
    }
}
