//! The phrases of a parse, as spans of its tokens.

use std::ops::Range;

use crate::Parse;

/// A phrase of a [`Parse`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bracket<'a> {
    /// The phrase label, with any function tags and index.
    pub label: &'a str,
    /// The positions of its tokens.
    pub tokens: Range<usize>,
    /// The position of its head word: by the model's own profile if it has one, else by Collins' rules.
    pub head: usize,
    /// From 0 to 1: how likely the parser finds it that the phrase is right.
    pub confidence: f64,
}

impl Parse {
    /// The phrases of the tree, each before those inside it. The tags are left out, and so are
    /// the phrases that have only empty elements.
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
        let plain = self.plain_tree();
        let heads = self.model.extras.heads().head_words(plain);
        let positions = plain.words_before();
        let places: Option<Vec<_>> = self.additions.as_ref().map(|it| it.places().collect());
        let brackets = plain.phrases().map(|(node, tokens)| {
            let index = places.as_ref().map_or(node.index(), |it| it[node.index()]);
            let own = self.tree().node(index);
            Bracket {
                label: own.label(),
                tokens,
                head: positions[heads[node.index()]],
                confidence: self.bracket_confidence(own),
            }
        });
        let mut all = Vec::with_capacity(plain.nodes().len() / 2);
        all.extend(brackets);
        all
    }
}
