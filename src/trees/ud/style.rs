//! Whether tags and trees are those of Penn-style English, which is all that the rules know.

use super::labels::{Category, Tag};
use crate::text::lexicon::is_known;
use crate::text::{excerpt, lemmas::lowered};
use crate::trees::Tree;
use crate::trees::normalise::{EMPTY_TAG, is_root_label, split_label};
use crate::{Error, Result};

/// Other tag sets share Penn's marks and a few of its tags, but not half of them.
pub(crate) fn has_penn_tags<'a>(tags: impl Iterator<Item = &'a str>) -> bool {
    let mut count = Count::default();
    tags.for_each(|tag| count.add_tag(tag));
    count.fault().is_none()
}

/// How many of something are right, and the first that is not.
#[derive(Default)]
struct Count {
    right: usize,
    wrong: usize,
    example: Option<String>,
}

impl Count {
    fn add(&mut self, item: &str, is_right: bool) {
        self.right += usize::from(is_right);
        self.wrong += usize::from(!is_right);
        if !is_right && self.example.is_none() {
            self.example = Some(excerpt(item));
        }
    }

    fn add_tag(&mut self, tag: &str) {
        match Tag::of(tag) {
            Some(Tag::Punctuation) => {}
            known => self.add(tag, known.is_some()),
        }
    }

    /// An example, if over a third are wrong.
    fn fault(&self) -> Option<&str> {
        self.example
            .as_deref()
            .filter(|_| 2 * self.wrong > self.right)
    }
}

/// What some trees show of their style.
#[derive(Default)]
pub(super) struct Style {
    tags: Count,
    labels: Count,
    /// Determiners, prepositions and the like, of which English has few.
    function_words: Count,
}

impl Style {
    pub(super) fn add(&mut self, tree: &Tree) {
        for node in tree
            .nodes()
            .filter(|it| !it.is_leaf() && it.label() != EMPTY_TAG)
        {
            let label = node.label();
            if !node.is_tag() {
                let is_known = Category::of(split_label(label).0).is_some();
                if !is_root_label(label) {
                    self.labels.add(label, is_known);
                }
                continue;
            }
            self.tags.add_tag(label);
            if matches!(label, "DT" | "IN" | "PRP") && self.function_words.right < 50 {
                let word = tree.node(node.index() + 1).label();
                self.function_words.add(word, is_known(&lowered(word)));
            }
        }
    }

    pub(super) fn word_count(&self) -> usize {
        self.tags.right + self.tags.wrong
    }

    pub(super) fn check(&self) -> Result<()> {
        // A few odd words are no other language.
        let foreign = self
            .function_words
            .fault()
            .filter(|_| self.function_words.wrong >= 5);
        let found = match (self.tags.fault(), self.labels.fault(), foreign) {
            (Some(tag), ..) => format!("tags such as `{tag}`"),
            (_, Some(label), _) => format!("phrases such as `{label}`"),
            (.., Some(word)) => format!("function words such as `{word}`"),
            _ => return Ok(()),
        };
        Err(Error::input(format!(
            "only English trees in the style of the Penn Treebank can be converted to Universal \
             Dependencies, and these have {found}"
        )))
    }
}
