//! The phrases of a parse, as spans of its tokens.

use std::ops::Range;

use crate::Parse;

/// A phrase of a [`Parse`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bracket<'a> {
    /// The phrase label.
    pub label: &'a str,
    /// The positions of its tokens.
    pub tokens: Range<usize>,
    /// The position of its head word: by the model's own profile if it has one, else by Collins' rules.
    pub head: usize,
    /// From 0 to 1: how likely the parser finds it that the phrase is right.
    pub confidence: f64,
}

impl Parse {
    /// The phrases of the tree, each before those inside it. The tags are left out.
    ///
    /// ```
    /// # #[cfg(feature = "english")] {
    /// use adjoin::{Parser, Sentence};
    ///
    /// let parse = Parser::english().parse(&Sentence::from_words(["Kim", "left", "."]));
    /// let root = &parse.brackets()[0];
    /// assert_eq!((root.label, root.tokens.clone()), ("TOP", 0..3));
    /// # }
    /// ```
    pub fn brackets(&self) -> Vec<Bracket<'_>> {
        let heads = self.model.extras.heads().head_words(self.tree());
        let positions = self.tree().words_before();
        let brackets = self.tree().phrases().map(|(node, tokens)| Bracket {
            label: node.label(),
            tokens,
            head: positions[heads[node.index()]],
            confidence: self.bracket_confidence(node),
        });
        brackets.collect()
    }
}
