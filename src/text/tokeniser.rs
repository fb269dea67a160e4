//! How raw text is cut: by the English rules, or as a treebank's tokens taught.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::learned::{Segmenter, Stops};

/// Cuts raw text into sentences and tokens. Each model has one, from
/// [`Parser::tokeniser`](crate::Parser::tokeniser), and the default is that of English. It is cheap
/// to clone.
///
/// ```
/// let sentences = adjoin::Tokeniser::default().split("It is 9 a.m. We _do_ open.");
/// let words: Vec<_> = sentences[1].tokens().map(|token| token.word).collect();
/// assert_eq!(words, ["We", "do", "open", "."]);
/// ```
#[derive(Clone, Default)]
pub struct Tokeniser(Option<Arc<Learned>>);

#[derive(Serialize, Deserialize)]
pub(crate) struct Learned {
    stops: Stops,
    segmenter: Segmenter,
}

impl Tokeniser {
    pub(super) fn stops(&self) -> &Stops {
        self.0.as_ref().map_or(Stops::english(), |it| &it.stops)
    }

    /// `None` for the English rules.
    pub(super) fn segmenter(&self) -> Option<&Segmenter> {
        self.0.as_ref().map(|it| &it.segmenter)
    }

    /// Whether it was learned from a treebank, and so does not follow the English rules.
    pub fn is_learned(&self) -> bool {
        self.0.is_some()
    }

    /// What a model file keeps. The English rules need nothing.
    pub(crate) fn learned(&self) -> Option<&Learned> {
        self.0.as_deref()
    }

    /// `None` if it is malformed.
    pub(crate) fn of(learned: Learned) -> Option<Self> {
        (learned.segmenter.is_valid()).then(|| Self(Some(Arc::new(learned))))
    }
}

#[cfg(feature = "train")]
impl Tokeniser {
    /// Learns from the tagged sentences of a treebank, in their order.
    pub(crate) fn learn(sentences: &[super::Sentence]) -> Self {
        let (stops, segmenter) = super::learned::training::learn(sentences);
        Self(Some(Arc::new(Learned { stops, segmenter })))
    }

    /// For `examples/english_stops.rs`.
    #[doc(hidden)]
    pub fn learn_english(sentences: &[super::Sentence], paragraphs: &str) -> [Vec<u8>; 2] {
        super::learned::training::learn_english(sentences, paragraphs)
    }
}

impl std::fmt::Debug for Tokeniser {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let kind = if self.is_learned() {
            "learned"
        } else {
            "English"
        };
        write!(f, "Tokeniser({kind})")
    }
}
