//! A sentence as the parser takes it: words, with tags and offsets where they are known.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::characters::{is_letter, is_unspaced};
use super::origin::Origin;
use super::spelling::as_meant;

/// Byte ranges of the spellings, and offsets in raw text. An empty tag or offsets is none.
#[derive(Clone)]
struct Slot {
    word: Range<u32>,
    tag: Range<u32>,
    offsets: Range<usize>,
}

/// A row of tokens.
#[derive(Clone, Default)]
pub struct Sentence {
    /// All the words and tags in one string, so that a sentence is two allocations.
    spellings: String,
    slots: Vec<Slot>,
    /// The lemmas that the input gave, up to the last token that has one.
    lemmas: Vec<Range<u32>>,
    /// How many tokens of raw text are words of a script without spaces.
    unspaced: usize,
    origin: Option<Arc<Origin>>,
}

/// A word of a [`Sentence`].
#[derive(Clone, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The word as it was typed.
    pub word: &'a str,
    /// Its part of speech, if it has been given one.
    pub tag: Option<&'a str>,
    /// Where it stood in raw text, counted in characters (Unicode scalar values).
    pub offsets: Option<Range<usize>>,
    /// Whether its sentence is in a script whose own marks are of full width.
    is_among_wide: bool,
}

impl PartialEq for Token<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.word, self.tag, &self.offsets) == (other.word, other.tag, &other.offsets)
    }
}

impl fmt::Debug for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Token")
            .field("word", &self.word)
            .field("tag", &self.tag)
            .field("offsets", &self.offsets)
            .finish()
    }
}

impl<'a> Token<'a> {
    /// What a model reads. Raw text is forgiven its typing, and given tokens are taken as they are.
    #[inline]
    pub(crate) fn as_read(&self) -> Cow<'a, str> {
        match self.offsets {
            Some(_) => as_meant(self.word, self.is_among_wide),
            None => self.word.into(),
        }
    }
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
            ..Self::default()
        }
    }

    /// A sentence with no tokens yet, to be marked out in a line without copying each.
    #[cfg(feature = "input")]
    pub(super) fn over(line: &str, tokens: usize) -> Self {
        Self {
            spellings: line.to_owned(),
            slots: Vec::with_capacity(tokens),
            ..Self::default()
        }
    }

    /// Adds a token whose word and tag are these bytes of the line.
    #[cfg(feature = "input")]
    #[inline]
    pub(super) fn mark(&mut self, word: Range<usize>, tag: Range<usize>) {
        let [word, tag] = [word, tag].map(|bytes| bytes.start as u32..bytes.end as u32);
        let offsets = 0..0;
        self.slots.push(Slot { word, tag, offsets });
    }

    #[inline]
    pub(crate) fn push(&mut self, word: &str, tag: Option<&str>, offsets: Option<Range<usize>>) {
        let is_wide = |first| is_unspaced(first) && is_letter(first);
        self.unspaced += usize::from(offsets.is_some() && word.starts_with(is_wide));
        let word = self.spell(word);
        let tag = tag.map_or(0..0, |tag| self.spell(tag));
        let offsets = offsets.unwrap_or_default();
        self.slots.push(Slot { word, tag, offsets });
    }

    #[inline]
    fn spell(&mut self, text: &str) -> Range<u32> {
        let start = self.spellings.len() as u32;
        self.spellings.push_str(text);
        start..self.spellings.len() as u32
    }

    /// Keeps a lemma that the input gave. `_` and TreeTagger's `<unknown>` are none.
    pub(crate) fn set_lemma(&mut self, position: usize, lemma: &str) {
        if !matches!(lemma, "" | "_" | "<unknown>") {
            let tokens = self.lemmas.len().max(position + 1);
            self.lemmas.resize(tokens, 0..0);
            self.lemmas[position] = self.spell(lemma);
        }
    }

    pub(crate) fn given_lemma(&self, position: usize) -> Option<&str> {
        let at = self.lemmas.get(position).filter(|at| !at.is_empty())?;
        Some(&self.spellings[at.start as usize..at.end as usize])
    }

    /// Gives a tag to each token that has none, by its position.
    pub(crate) fn fill_tags<'a>(&mut self, tag_at: impl Fn(usize) -> &'a str) {
        let untagged = self.slots.iter().filter(|it| it.tag.is_empty()).count();
        self.spellings.reserve(4 * untagged);
        for position in 0..self.slots.len() {
            if self.slots[position].tag.is_empty() {
                self.slots[position].tag = self.spell(tag_at(position));
            }
        }
    }

    /// Hands over the tokens, and keeps the buffers for the next sentence.
    pub(super) fn take(&mut self) -> Self {
        let taken = self.clone();
        self.spellings.clear();
        self.slots.clear();
        self.lemmas.clear();
        self.unspaced = 0;
        taken
    }

    /// Takes out the token of raw text that is the one character at this offset, if there is one.
    pub(super) fn remove_character(&mut self, offset: usize) {
        let earlier = self.slots.partition_point(|it| it.offsets.start < offset);
        if (self.slots.get(earlier)).is_some_and(|it| it.offsets == (offset..offset + 1)) {
            self.slots.remove(earlier);
        }
    }

    /// Makes the last byte of the last word of raw text a token of its own.
    pub(super) fn detach_last_byte(&mut self) {
        let Some(last) = self.slots.last_mut() else {
            return;
        };
        let mut detached = last.clone();
        last.word.end -= 1;
        last.offsets.end -= 1;
        detached.word.start = last.word.end;
        detached.offsets.start = last.offsets.end;
        self.slots.push(detached);
    }

    /// Gives each token of raw text the offsets that its present ones stand for.
    #[cfg(feature = "input")]
    pub(super) fn move_offsets(&mut self, moved: impl Fn(Range<usize>) -> Range<usize>) {
        for slot in &mut self.slots {
            slot.offsets = moved(slot.offsets.clone());
        }
    }

    /// The size of all its words and tags.
    #[cfg(feature = "input")]
    pub(super) fn bytes(&self) -> usize {
        self.spellings.len()
    }

    /// Where the sentence was read, if it came from a file or a pipe. Equality ignores it.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_deref()
    }

    #[cfg(feature = "input")]
    pub(super) fn set_origin(&mut self, origin: Origin) {
        self.origin = Some(Arc::new(origin));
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
    #[inline]
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'_>> + ExactSizeIterator {
        (0..self.len()).map(
            #[inline(always)]
            |position| self.token(position),
        )
    }

    #[inline(always)]
    pub(crate) fn token(&self, position: usize) -> Token<'_> {
        let Slot { word, tag, offsets } = &self.slots[position];
        let spelling = |at: &Range<u32>| &self.spellings[at.start as usize..at.end as usize];
        Token {
            word: spelling(word),
            tag: (!tag.is_empty()).then(|| spelling(tag)),
            offsets: (!offsets.is_empty()).then(|| offsets.clone()),
            is_among_wide: 4 * self.unspaced > self.slots.len(),
        }
    }
}

impl PartialEq for Sentence {
    fn eq(&self, other: &Self) -> bool {
        self.tokens().eq(other.tokens())
    }
}

impl Eq for Sentence {}

impl fmt::Debug for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tokens()).finish()
    }
}
