//! A tree beside the text that it stands for: its words as they were typed, and its phrases.

mod concordance;
mod spacing;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use self::spacing::Tagged;
use super::heads::HeadRules;
use super::{Node, Tree};
use crate::Sentence;

static COLLINS: HeadRules = HeadRules::collins();

/// A tree with what is known of how its sentence was typed.
///
/// Positions count the tokens from 0, and an empty element is no token. Without the tokens'
/// offsets, the spaces are put where English has them.
///
/// ```
/// use adjoin::{Passage, Tree};
///
/// let tree: Tree = "(S (NP (NNS Geese)) (VP (VBD did) (RB n't) (VP (VB fly))) (. .))".parse()?;
/// let passage = Passage::new(&tree);
/// assert_eq!(passage.text(0..passage.len()), "Geese didn't fly.");
/// let predicate = passage.phrase(tree.root().children().nth(1).unwrap());
/// assert_eq!((predicate.length, predicate.head.unwrap().lemma.as_str()), (2, "do"));
/// # Ok::<(), adjoin::Error>(())
/// ```
pub struct Passage<'a> {
    tree: &'a Tree,
    rules: &'a HeadRules,
    /// For each node, and for the end, how many tokens come before it.
    before: Vec<usize>,
    /// The leaf of each token.
    leaves: Vec<usize>,
    offsets: Option<Vec<Range<usize>>>,
    head_words: OnceCell<Vec<usize>>,
    sentence: OnceCell<Sentence>,
}

/// What a [`Passage`] says of a node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phrase<'a> {
    /// The positions of its tokens.
    pub span: Range<usize>,
    /// Where it lies in raw text.
    pub offsets: Option<Range<usize>>,
    /// Its tokens as they were typed.
    pub text: String,
    /// The number of its [words](Passage::words).
    pub length: usize,
    /// `None` if its head is an empty element.
    pub head: Option<Head<'a>>,
}

/// The word that heads a [`Phrase`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Head<'a> {
    /// Its position among the tokens.
    pub position: usize,
    /// The token.
    pub word: &'a str,
    /// Its English lemma.
    pub lemma: String,
    /// Its tag, which is empty if it has none.
    pub tag: &'a str,
}

impl<'a> Passage<'a> {
    /// A tree whose tokens have no offsets.
    pub fn new(tree: &'a Tree) -> Self {
        Self::counting(tree, tree.tokens_before())
    }

    /// The parse of a sentence, whose offsets are used if it has them.
    pub fn of_sentence(tree: &'a Tree, sentence: &Sentence) -> Self {
        let offsets: Option<Vec<_>> = sentence.tokens().map(|token| token.offsets).collect();
        Self::new(tree).with_offsets(offsets.unwrap_or_default())
    }

    /// A tree as a file has it, where ids, markup and traces without a tag are no tokens either.
    pub(crate) fn as_written(tree: &'a Tree) -> Self {
        Self::counting(tree, tree.written_tokens_before())
    }

    fn counting(tree: &'a Tree, before: Vec<usize>) -> Self {
        let leaves = (0..before.len() - 1).filter(|&node| before[node] < before[node + 1]);
        Self {
            tree,
            rules: &COLLINS,
            leaves: leaves.collect(),
            before,
            offsets: None,
            head_words: OnceCell::new(),
            sentence: OnceCell::new(),
        }
    }

    /// Says where each token stood in raw text. It has no effect unless there is one for each.
    pub fn with_offsets(mut self, offsets: Vec<Range<usize>>) -> Self {
        self.offsets = Some(offsets).filter(|it| it.len() == self.len());
        self
    }

    /// Finds heads by other rules than Collins'.
    pub fn with_head_rules(mut self, rules: &'a HeadRules) -> Self {
        (self.rules, self.head_words) = (rules, OnceCell::new());
        self
    }

    /// The tree.
    pub fn tree(&self) -> &'a Tree {
        self.tree
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.leaves.len()
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.leaves.is_empty()
    }

    /// False for raw text that has no letter and no digit, such as a line of stars.
    pub fn is_sentence(&self) -> bool {
        self.offsets.is_none() || (0..self.len()).any(|position| self.has_letter(position))
    }

    /// The positions of the tokens of one of the tree's nodes.
    pub(crate) fn span(&self, node: Node) -> Range<usize> {
        self.before[node.index()]..self.before[node.end()]
    }

    pub(crate) fn tokens(&self, span: Range<usize>) -> Vec<&'a str> {
        span.map(|position| self.token(position).0).collect()
    }

    /// A token, and its tag or nothing.
    pub(crate) fn token(&self, position: usize) -> Tagged<'a> {
        let leaf = self.leaves[position];
        let above = leaf.checked_sub(1).map(|above| self.tree.node(above));
        let tag = above.filter(|it| it.is_tag()).map_or("", Node::label);
        (self.tree.node(leaf).label(), tag)
    }

    /// A token as long as its offsets is as it was typed. Any other may have a treebank's escapes.
    fn typed(&self, position: usize) -> Cow<'a, str> {
        let word = self.token(position).0;
        match &self.offsets {
            Some(offsets) if offsets[position].len() == word.chars().count() => word.into(),
            _ => spacing::as_typed(word),
        }
    }

    fn has_letter(&self, position: usize) -> bool {
        self.typed(position).contains(char::is_alphanumeric)
    }

    /// The position is not the first.
    fn follows_space(&self, position: usize) -> bool {
        let pair = [position - 1, position];
        let offsets = self.offsets.as_ref().map(|all| pair.map(|it| &all[it]));
        spacing::is_spaced(pair.map(|it| self.token(it)), offsets)
    }

    /// Some tokens as they were typed, with one space for any white space or markup between two.
    ///
    /// # Panics
    /// If the span goes past the last token.
    pub fn text(&self, span: Range<usize>) -> String {
        let mut text = String::with_capacity(8 * span.len());
        for position in span.clone() {
            if position > span.start && self.follows_space(position) {
                text.push(' ');
            }
            text.push_str(&self.typed(position));
        }
        text
    }

    /// The words among some tokens, as a reader counts them: *didn't* and *e-mail* are one each,
    /// and a mark is none. Each is given by the positions of its tokens.
    ///
    /// # Panics
    /// If the span goes past the last token.
    pub fn words(&self, span: Range<usize>) -> Vec<Range<usize>> {
        let (mut words, mut is_open) = (Vec::<Range<usize>>::new(), false);
        for position in span {
            is_open = is_open && !self.follows_space(position);
            if !self.has_letter(position) {
                let links = ["-", "‐", "‑", "/", "'", "’", "&", "_", "\u{ad}"];
                is_open &= links.contains(&&*self.typed(position));
                continue;
            }
            match words.last_mut().filter(|_| is_open) {
                Some(word) => word.end = position + 1,
                None => words.push(position..position + 1),
            }
            is_open = true;
        }
        words
    }

    /// Describes a node.
    ///
    /// # Panics
    /// It may, if the node is of another tree.
    pub fn phrase(&self, node: Node) -> Phrase<'a> {
        let span = self.span(node);
        let offsets = self.offsets.as_ref().filter(|_| !span.is_empty());
        Phrase {
            offsets: offsets.map(|all| all[span.start].start..all[span.end - 1].end),
            text: self.text(span.clone()),
            length: self.words(span.clone()).len(),
            head: self.head(node),
            span,
        }
    }

    fn head(&self, node: Node) -> Option<Head<'a>> {
        let heads = (self.head_words).get_or_init(|| self.rules.head_words(self.tree));
        let position = self.span(self.tree.node(heads[node.index()])).next()?;
        let tokens = || (0..self.len()).map(|position| self.token(position));
        let sentence = (self.sentence).get_or_init(|| Sentence::from_tagged(tokens()));
        let (word, tag) = self.token(position);
        Some(Head {
            position,
            word,
            lemma: sentence.lemma(position).into_owned(),
            tag,
        })
    }
}
