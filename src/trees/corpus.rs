//! A treebank: the trees of many files, and a count of what was left out.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::files::{Sections, treebank_files};
use super::normalise::{EMPTY_TAG, standardise};
use super::{Brackets, Tree};
use crate::text::{self, Encoding};
use crate::{Error, Result};

/// The deepest tree of a treebank. Real ones stay under 50.
const MAX_DEPTH: usize = 1_000;
/// How many skipped trees get a warning of their own.
const NAMED_FAULTS: usize = 10;

/// Trees in Penn bracketing, each under a root `TOP`, with function tags and empty elements.
///
/// ```
/// let treebank: adjoin::Treebank = "( (NP-HLN (NN Rain)) (ID a.1))  (ROOT (NN Sun))".parse()?;
/// assert_eq!(treebank.trees()[0].to_string(), "(TOP (NP-HLN (NN Rain)))");
/// assert_eq!(treebank.left_out().markup, 1);
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Treebank {
    trees: Vec<Tree>,
    left_out: LeftOut,
}

/// How to read a [`Treebank`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TreebankOptions {
    /// Only these sections of a folder, as in `02-21` or `0-18,22`.
    pub sections: Option<String>,
    /// Count a malformed tree and resume at the next, rather than stop.
    pub skip_bad: bool,
    /// The encoding, such as `latin2`, where it is not to be guessed.
    pub encoding: Option<String>,
}

/// What a [`Treebank`]'s files held besides its trees. It prints as a list of what is not zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// Banner and comment lines.
    pub comments: usize,
    /// `CODE` and `ID` nodes.
    pub markup: usize,
    /// Trees without a word.
    pub empty: usize,
    /// Malformed trees, which only [`TreebankOptions::skip_bad`] leaves out.
    pub malformed: usize,
}

impl Treebank {
    /// Reads a file, or the treebank files below a folder. `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with([path], &TreebankOptions::default())
    }

    /// Reads several files or folders, in order.
    pub fn read_with<P: AsRef<Path>>(
        paths: impl IntoIterator<Item = P>,
        options: &TreebankOptions,
    ) -> Result<Self> {
        let sections = options.sections.as_deref().map(Sections::from_str);
        let encoding = options.encoding.as_deref().map(Encoding::from_str);
        let (sections, encoding) = (sections.transpose()?, encoding.transpose()?);
        let mut treebank = Self::default();
        for path in paths {
            for file in treebank_files(path.as_ref(), sections.as_ref())? {
                let text = text::open(&file, encoding)?.into_string()?;
                treebank.add(&text, Some(&text::display_name(&file)), options.skip_bad)?;
            }
        }
        Ok(treebank)
    }

    /// The trees, in the order of the files.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// The trees, to keep.
    pub fn into_trees(self) -> Vec<Tree> {
        self.trees
    }

    /// What was left out.
    pub fn left_out(&self) -> LeftOut {
        self.left_out
    }

    pub(crate) fn add(&mut self, text: &str, file: Option<&str>, skip_bad: bool) -> Result<()> {
        let mut brackets = Brackets::new(text).with_max_depth(MAX_DEPTH);
        for written in &mut brackets {
            match written.map_err(|error| file.into_iter().fold(error, Error::in_file)) {
                Ok(written) => self.push(written.tree),
                Err(error) if skip_bad => {
                    self.left_out.malformed += 1;
                    if self.left_out.malformed <= NAMED_FAULTS {
                        log::warn!("{error} (skipped)");
                    }
                }
                Err(error) => return Err(error),
            }
        }
        self.left_out.comments += brackets.comments();
        Ok(())
    }

    fn push(&mut self, written: Option<Tree>) {
        let (tree, markup) = written.map_or((None, 0), standardise);
        self.left_out.markup += markup;
        let has_word = |tree: &Tree| {
            let mut tags = tree.nodes().filter(|node| node.is_tag());
            tags.any(|tag| tag.label() != EMPTY_TAG)
        };
        match tree {
            Some(tree) if has_word(&tree) => self.trees.push(tree),
            None if markup > 0 => {}
            _ => self.left_out.empty += 1,
        }
    }
}

impl FromStr for Treebank {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut treebank = Self::default();
        treebank.add(text, None, false)?;
        Ok(treebank)
    }
}

impl FromIterator<Tree> for Treebank {
    fn from_iter<I: IntoIterator<Item = Tree>>(trees: I) -> Self {
        let mut treebank = Self::default();
        trees.into_iter().for_each(|tree| treebank.push(Some(tree)));
        treebank
    }
}

impl LeftOut {
    /// Whether nothing was left out.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = [
            (self.malformed, "malformed tree"),
            (self.empty, "wordless tree"),
            (self.markup, "CODE or ID node"),
            (self.comments, "banner or comment line"),
        ];
        let present = kinds.into_iter().filter(|&(count, _)| count > 0);
        let parts: Vec<_> = present.map(|(n, noun)| text::counted(n, noun)).collect();
        f.write_str(&parts.join(", "))
    }
}
