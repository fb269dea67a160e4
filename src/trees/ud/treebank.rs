//! The dependencies of trees that were read, and not parsed.

use super::conllu::{tokens, write_rows, write_text};
use super::convert::{UniversalWord, convert};
use super::style::Style;
use crate::text::append;
use crate::trees::escapes::unescaped;
use crate::{Result, Sentence, Tree};

impl Tree {
    /// The lemma, universal tag, features, head and relation of each word of
    /// [`sentence`](Self::sentence). Function tags and gaps are used if the tree has them.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S (NP (NNS Geese)) (VP (VBD flew)))".parse()?;
    /// let geese = &tree.universal_dependencies()?[0];
    /// assert_eq!((&*geese.lemma, geese.relation, geese.head), ("goose", "nsubj", Some(1)));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the tree is not English in the style of the Penn Treebank.
    pub fn universal_dependencies(&self) -> Result<Vec<UniversalWord<'static>>> {
        let mut style = Style::default();
        style.add(self);
        style.check()?;
        let sentence = as_typed(self);
        let words = convert(self, &sentence)
            .into_iter()
            .map(|word| UniversalWord {
                lemma: word.lemma.into_owned().into(),
                upos: word.upos,
                features: word.features,
                head: word.head,
                relation: word.relation,
            });
        Ok(words.collect())
    }
}

/// The words without Penn's escapes.
fn as_typed(tree: &Tree) -> Sentence {
    let mut typed = Sentence::default();
    for token in tree.sentence().tokens() {
        typed.push(&unescaped(token.word), token.tag, None);
    }
    typed
}

/// Writes a treebank as CoNLL-U. One odd tree says little, so its style is judged by stretches.
#[derive(Default)]
pub(crate) struct TreebankConverter {
    count: usize,
    style: Style,
    /// The stretch that has not been judged.
    held: String,
    has_passed: bool,
}

impl TreebankConverter {
    const STRETCH: usize = 1_000;

    /// Gives the text that is ready.
    pub(crate) fn add(&mut self, tree: &Tree) -> Result<String> {
        self.count += 1;
        self.style.add(tree);
        let (sentence, out) = (as_typed(tree), &mut self.held);
        if !sentence.is_empty() {
            let tokens = tokens(&sentence);
            append!(out, "# sent_id = {}\n", self.count);
            write_text(&tokens, out);
            write_rows(&sentence, &tokens, &convert(tree, &sentence), |_| "", out);
            out.push('\n');
        }
        // Trees with no tags at all must not be held without end.
        if self.style.word_count() < Self::STRETCH && self.held.len() < 1 << 20 {
            return Ok(String::new());
        }
        self.flush()
    }

    /// Judges the trees that are held, and gives their text. A short last stretch is let through.
    pub(crate) fn flush(&mut self) -> Result<String> {
        let style = std::mem::take(&mut self.style);
        if !self.has_passed || style.word_count() > Self::STRETCH / 10 {
            style.check()?;
        }
        self.has_passed = true;
        Ok(std::mem::take(&mut self.held))
    }
}
