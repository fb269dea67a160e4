//! The trees of a treebank one at a time, in memory that does not grow with its files.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::files::{Sections, treebank_files};
use super::formats::{self, Found, TreeReader};
use super::left_out::LeftOut;
use super::tree::Tree;
use crate::Result;
use crate::text::{self, Decoder, Decoding, counted};

/// How many skipped trees get a warning of their own.
const NAMED_FAULTS: usize = 10;

/// How to read a [`Treebank`](crate::Treebank).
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

/// A tree as a [`Treebank`](crate::Treebank) would hold it, and where it starts.
#[derive(Clone)]
pub(crate) struct FoundTree {
    pub(crate) tree: Tree,
    pub(crate) line: usize,
}

/// The trees of files, in order. After an error the reading can go on: at the next tree if one was
/// malformed, and at the next file if one could not be read.
#[derive(Default)]
pub(crate) struct TreeStream<'a> {
    files: std::vec::IntoIter<PathBuf>,
    decoding: Decoding,
    skip_bad: bool,
    is_verbatim: bool,
    max_depth: Option<usize>,
    file: String,
    /// A file that is open and has not been looked at.
    unread: Option<Decoder<'a>>,
    reader: Option<Box<dyn TreeReader + 'a>>,
    /// How many trees with crossing branches have not been told of.
    crossing: usize,
    ready: VecDeque<Result<FoundTree>>,
    left_out: LeftOut,
}

impl<'a> TreeStream<'a> {
    /// Finds the files of these files and folders. `-` is standard input.
    pub(crate) fn open<P: AsRef<Path>>(
        paths: impl IntoIterator<Item = P>,
        options: &TreebankOptions,
    ) -> Result<Self> {
        let sections = options.sections.as_deref().map(Sections::from_str);
        let sections = sections.transpose()?;
        let decoding = Decoding::named(options.encoding.as_deref())?;
        let mut files = Vec::new();
        for path in paths {
            files.extend(treebank_files(path.as_ref(), sections.as_ref())?);
        }
        Ok(Self {
            files: files.into_iter(),
            decoding,
            skip_bad: options.skip_bad,
            ..Self::default()
        })
    }

    /// The trees of one file that is open.
    pub(crate) fn of(decoder: Decoder<'a>, skip_bad: bool) -> Self {
        Self {
            unread: Some(decoder),
            skip_bad,
            ..Self::default()
        }
    }

    /// Gives bracketed trees of any shape as they were written, with no node added or taken out.
    pub(crate) fn verbatim(mut self, is_verbatim: bool) -> Self {
        self.is_verbatim = is_verbatim;
        self
    }

    /// Lets brackets nest deeper than a treebank's.
    pub(crate) fn of_any_depth(mut self) -> Self {
        self.max_depth = Some(super::brackets::MAX_DEPTH);
        self
    }

    /// What has been left out so far.
    pub(crate) fn left_out(&self) -> LeftOut {
        self.left_out
    }

    /// False at the end of the last file.
    fn advance(&mut self) -> Result<bool> {
        if let Some(mut reader) = self.reader.take() {
            let mut found = Found::default();
            let has_more = reader
                .read_more(&mut found)
                .map_err(|it| it.in_file(&self.file))?;
            self.take(found);
            self.reader = has_more.then_some(reader);
        } else if let Some(decoder) = self.unread.take() {
            self.file = decoder.name().into();
            self.reader = Some(formats::reader(decoder, self.is_verbatim, self.max_depth)?);
        } else if let Some(path) = self.files.next() {
            self.unread = Some(text::open_with(&path, self.decoding.clone())?);
        } else {
            if self.crossing > 0 {
                let trees = counted(std::mem::take(&mut self.crossing), "tree");
                log::warn!(
                    "{trees} had crossing branches; the children that crossed were moved up"
                );
            }
            return Ok(false);
        }
        Ok(true)
    }

    fn take(&mut self, found: Found) {
        self.left_out.comments += found.comments;
        self.crossing += found.crossing;
        for written in found.trees {
            match written.map_err(|error| error.in_file(&self.file)) {
                Ok((line, written)) => {
                    let tree = match self.is_verbatim {
                        true => written,
                        false => self.left_out.admit(written),
                    };
                    (self.ready).extend(tree.map(|tree| Ok(FoundTree { tree, line })));
                }
                Err(error) if self.skip_bad => {
                    self.left_out.malformed += 1;
                    if self.left_out.malformed <= NAMED_FAULTS {
                        log::warn!("{error} (skipped)");
                    }
                }
                Err(error) => self.ready.push_back(Err(error)),
            }
        }
    }
}

impl Iterator for TreeStream<'_> {
    type Item = Result<FoundTree>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.advance() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.pop_front()
    }
}
