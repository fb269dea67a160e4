//! The trees of a treebank one at a time, in memory that does not grow with its files.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

use super::brackets::Brackets;
use super::files::{Sections, treebank_files};
use super::left_out::LeftOut;
use super::pieces::Pieces;
use super::tree::Tree;
use crate::Result;
use crate::text::{self, Decoder, Decoding};

/// The deepest tree of a treebank. Real ones stay under 50.
const MAX_DEPTH: usize = 1_000;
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
pub(crate) struct FoundTree {
    pub(crate) tree: Tree,
    #[allow(dead_code)]
    pub(crate) file: Arc<str>,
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
    file: Arc<str>,
    pieces: Option<Pieces<'a>>,
    lines: usize,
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
        let mut stream = Self {
            skip_bad,
            ..Self::default()
        };
        stream.start(decoder);
        stream
    }

    /// Gives bracketed trees of any shape as they were written, with no node added or taken out.
    pub(crate) fn verbatim(mut self, is_verbatim: bool) -> Self {
        self.is_verbatim = is_verbatim;
        self
    }

    /// What has been left out so far.
    pub(crate) fn left_out(&self) -> LeftOut {
        self.left_out
    }

    fn start(&mut self, decoder: Decoder<'a>) {
        (self.file, self.lines) = (decoder.name().into(), 0);
        self.pieces = Some(Pieces::new(decoder));
    }

    /// False at the end of the last file.
    fn advance(&mut self) -> Result<bool> {
        if let Some(mut pieces) = self.pieces.take() {
            if let Some(piece) = pieces.next_piece()? {
                self.read(&piece);
                self.pieces = Some(pieces);
            }
            return Ok(true);
        }
        let Some(path) = self.files.next() else {
            return Ok(false);
        };
        self.start(text::open_with(&path, self.decoding.clone())?);
        Ok(true)
    }

    fn read(&mut self, piece: &str) {
        let brackets = Brackets::new(piece).with_max_depth(MAX_DEPTH);
        let mut brackets = brackets.starting_at_line(self.lines + 1);
        if self.is_verbatim {
            brackets = brackets.with_any_shape();
        }
        for written in &mut brackets {
            match written {
                Ok(written) => {
                    let (file, line) = (Arc::clone(&self.file), written.line);
                    let tree = match self.is_verbatim {
                        true => written.tree,
                        false => self.left_out.admit(written.tree),
                    };
                    let found = tree.map(|tree| Ok(FoundTree { tree, file, line }));
                    self.ready.extend(found);
                }
                Err(error) => {
                    let error = error.in_file(&self.file);
                    self.left_out.malformed += usize::from(self.skip_bad);
                    if !self.skip_bad {
                        self.ready.push_back(Err(error));
                    } else if self.left_out.malformed <= NAMED_FAULTS {
                        log::warn!("{error} (skipped)");
                    }
                }
            }
        }
        self.left_out.comments += brackets.comments();
        self.lines += memchr::memchr_iter(b'\n', piece.as_bytes()).count();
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

/// Whether the start of a file is that of a treebank, and not of sentences.
pub(crate) fn looks_like_trees(start: &str) -> bool {
    let mut trees = Brackets::new(start).take(3).flatten();
    trees.any(|written| written.tree.is_some_and(|tree| tree.nodes().len() > 2))
}
