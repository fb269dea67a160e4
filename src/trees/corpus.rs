//! A treebank: the trees of many files, and a count of what was left out.

use std::path::Path;
use std::str::FromStr;

use super::left_out::LeftOut;
use super::stream::{TreeStream, TreebankOptions};
use super::tree::Tree;
use crate::text::{Decoder, Decoding};
use crate::{Error, Result};

/// The trees of files in Penn bracketing, discbracket, NEGRA export or TIGER-XML. Each is under a
/// root `TOP`, and has its function tags and empty elements.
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
        Self::collect(TreeStream::open(paths, options)?)
    }

    pub(crate) fn collect(mut stream: TreeStream) -> Result<Self> {
        let trees = stream.by_ref().map(|found| Ok(found?.tree));
        Ok(Self {
            trees: trees.collect::<Result<_>>()?,
            left_out: stream.left_out(),
        })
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
}

impl FromStr for Treebank {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let decoder = Decoder::with(text.as_bytes(), String::new(), Decoding::default())?;
        Self::collect(TreeStream::of(decoder, false))
    }
}

impl FromIterator<Tree> for Treebank {
    fn from_iter<I: IntoIterator<Item = Tree>>(trees: I) -> Self {
        let mut left_out = LeftOut::default();
        let admit = |tree| left_out.admit(Some(tree));
        let trees = trees.into_iter().filter_map(admit).collect();
        Self { trees, left_out }
    }
}
