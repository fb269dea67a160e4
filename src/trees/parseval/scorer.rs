//! What is scored, and the parameter files that say so.

use std::path::Path;
use std::str::FromStr;

use crate::text::{self, excerpt};
use crate::{Error, Result};

/// The tags of Penn's marks that Collins scores.
const PENN_PUNCTUATION: [&str; 4] = ["-LRB-", "-RRB-", "HYPH", "NFP"];

/// Scores trees against gold trees as EVALB does. The default has Collins' settings.
///
/// ```
/// use adjoin::{Scorer, Tree};
///
/// let gold: Tree = "(TOP (S (NP (NNS Dogs)) (VP (VBP bark) (ADVP (RB loudly)))))".parse()?;
/// let test: Tree = "(TOP (S (NP (NNS Dogs)) (VP (VBP bark) (RB loudly))))".parse()?;
/// let score = Scorer::default().score([(&gold, &test)]);
/// assert_eq!((score.recall(), score.precision()), (75.0, 100.0));
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scorer {
    pub(crate) max_errors: usize,
    pub(crate) cutoff: usize,
    pub(super) labelled: bool,
    pub(super) deleted: Vec<String>,
    pub(super) deleted_for_length: Vec<String>,
    pub(super) quote_tags: Vec<String>,
    pub(super) equal_labels: Equivalents,
    pub(super) equal_words: Equivalents,
    pub(super) count_failures: bool,
    pub(super) gold_punctuation: bool,
}

/// Pairs of spellings that count as the same. As in EVALB, the relation is not transitive.
#[derive(Clone, Debug, Default)]
pub(super) struct Equivalents(Vec<[String; 2]>);

impl Equivalents {
    pub(super) fn same(&self, one: &str, other: &str) -> bool {
        let is_pair = |pair: &[String; 2]| *pair == [one, other] || *pair == [other, one];
        one == other || self.0.iter().any(is_pair)
    }

    /// One name for both of a pair.
    pub(super) fn representative<'a>(&'a self, name: &'a str) -> &'a str {
        let pair = self.0.iter().find(|pair| pair[1] == name);
        pair.map_or(name, |pair| &pair[0])
    }
}

impl Default for Scorer {
    fn default() -> Self {
        let collins = include_str!("../../../eval/collins.prm");
        collins.parse().expect("the built-in settings are valid")
    }
}

impl Scorer {
    /// Reads an EVALB parameter file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let (settings, name) = (text::read_to_string(path)?, text::display_name(path));
        if settings.trim().is_empty() {
            log::warn!("{name}: the file is empty, so the root and punctuation are scored too");
        }
        settings.parse().map_err(|error: Error| error.in_file(name))
    }

    /// Collins' settings with [`count_failures`](Self::count_failures) and
    /// [`gold_punctuation`](Self::gold_punctuation), so that no sentence escapes being scored.
    pub fn every_sentence() -> Self {
        Self::default().count_failures(true).gold_punctuation(true)
    }

    /// Whether the gold brackets of a skipped or mismatched sentence count against recall.
    /// EVALB leaves such a sentence out.
    #[must_use]
    pub fn count_failures(mut self, count: bool) -> Self {
        self.count_failures = count;
        self
    }

    /// Whether the gold tags decide which words are punctuation in both trees. In EVALB each
    /// tree's own tags do, so that one mistagged comma makes the sentence an error.
    #[must_use]
    pub fn gold_punctuation(mut self, gold: bool) -> Self {
        self.gold_punctuation = gold;
        self
    }

    /// Also ignores the words with these tags, such as a model's
    /// [`punctuation`](crate::Parser::punctuation). Penn's brackets and hyphens stay,
    /// as in Collins' settings.
    #[must_use]
    pub fn with_punctuation<'a>(mut self, tags: impl IntoIterator<Item = &'a str>) -> Self {
        let own = tags
            .into_iter()
            .filter(|tag| !PENN_PUNCTUATION.contains(tag));
        self.deleted.extend(own.map(str::to_owned));
        self
    }

    /// Whether the words with this tag are left out.
    #[cfg(feature = "cli")]
    pub(crate) fn ignores_tag(&self, tag: &str) -> bool {
        self.deleted.iter().any(|deleted| deleted == tag)
    }

    pub(crate) fn deletes_phrase(&self, label: &str) -> bool {
        let mut deleted = self.deleted.iter();
        deleted.any(|deleted| self.equal_labels.same(deleted, label))
    }

    fn set(&mut self, keyword: &str, values: &[&str]) -> Result<()> {
        let number = || {
            let [value] = exactly(keyword, values)?;
            value.parse::<usize>().map_err(|_| {
                let value = excerpt(&value);
                Error::input(format!("{keyword} takes a whole number, not `{value}`"))
            })
        };
        let label = || exactly::<1>(keyword, values);
        match keyword {
            "DEBUG" => drop(number()?),
            "MAX_ERROR" => self.max_errors = number()?,
            "CUTOFF_LEN" => self.cutoff = number()?,
            "LABELED" => self.labelled = number()? != 0,
            "DELETE_LABEL" => self.deleted.extend(label()?),
            "DELETE_LABEL_FOR_LENGTH" => self.deleted_for_length.extend(label()?),
            "QUOTE_LABEL" => self.quote_tags.extend(label()?),
            "EQ_LABEL" => self.equal_labels.0.push(exactly(keyword, values)?),
            "EQ_WORD" => self.equal_words.0.push(exactly(keyword, values)?),
            _ => {
                return Err(Error::input(format!(
                    "`{}` is no keyword of a parameter file; those are MAX_ERROR, CUTOFF_LEN, \
                     LABELED, DELETE_LABEL, DELETE_LABEL_FOR_LENGTH, QUOTE_LABEL, EQ_LABEL, \
                     EQ_WORD and DEBUG",
                    excerpt(keyword)
                )));
            }
        }
        Ok(())
    }
}

/// A line's values. `#` is a Penn tag, so it starts a comment only after the last of them.
fn exactly<const N: usize>(keyword: &str, values: &[&str]) -> Result<[String; N]> {
    if values.len() < N || values.get(N).is_some_and(|more| !more.starts_with('#')) {
        let (wanted, given) = (text::counted(N, "value"), values.len());
        return Err(Error::input(format!(
            "{keyword} takes {wanted}, not {given}"
        )));
    }
    Ok(std::array::from_fn(|index| values[index].to_owned()))
}

/// Reads the text of an EVALB parameter file.
impl FromStr for Scorer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scorer = Self {
            max_errors: 10,
            cutoff: 40,
            labelled: true,
            deleted: Vec::new(),
            deleted_for_length: Vec::new(),
            quote_tags: Vec::new(),
            equal_labels: Equivalents::default(),
            equal_words: Equivalents::default(),
            count_failures: false,
            gold_punctuation: false,
        };
        for (line, number) in text.lines().zip(1..) {
            if let [keyword, values @ ..] = &line.split_whitespace().collect::<Vec<_>>()[..]
                && !keyword.starts_with('#')
            {
                let set = scorer.set(keyword, values);
                set.map_err(|error| error.at_line(number))?;
            }
        }
        Ok(scorer)
    }
}
