//! What the readers of all treebank formats have in common.

use crate::Result;
use crate::text::Decoder;
use crate::trees::tree::Tree;

/// The deepest tree of a treebank. Real ones stay under 50.
pub(super) const MAX_DEPTH: usize = 1_000;

/// What a stretch of a file held.
#[derive(Default)]
pub(in crate::trees) struct Found {
    /// Each tree with the line on which it starts. `None` is a tree with nothing in it.
    pub(in crate::trees) trees: Vec<Result<(usize, Option<Tree>)>>,
    pub(in crate::trees) comments: usize,
    /// How many of the trees had crossing branches.
    pub(in crate::trees) crossing: usize,
}

impl Found {
    /// Adds a tree, given with whether it had crossing branches.
    pub(super) fn push(&mut self, line: usize, tree: Result<(Option<Tree>, bool)>) {
        self.crossing += usize::from(matches!(tree, Ok((_, true))));
        let placed = tree.map(|(tree, _)| (line, tree));
        self.trees.push(placed.map_err(|error| error.at_line(line)));
    }
}

pub(in crate::trees) trait TreeReader: Send {
    /// Reads a stretch of the file. False once all has been read. An error ends the file.
    fn read_more(&mut self, found: &mut Found) -> Result<bool>;
}

/// A file's lines, a few at a time.
pub(super) struct WholeLines<'a> {
    decoder: Decoder<'a>,
    buffer: String,
    number: usize,
}

impl<'a> WholeLines<'a> {
    pub(super) fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            buffer: String::new(),
            number: 0,
        }
    }

    /// Gives `read` the lines that one read of the file completes, each with its number. False if
    /// they were the last.
    pub(super) fn read_more(&mut self, mut read: impl FnMut(&str, usize)) -> Result<bool> {
        let searched = self.buffer.len();
        let has_more = self.decoder.read_more_within_limit(&mut self.buffer)?;
        let end = match has_more {
            true => self.buffer[searched..]
                .rfind('\n')
                .map_or(0, |at| searched + at + 1),
            false => searched,
        };
        for line in self.buffer[..end].lines() {
            self.number += 1;
            read(line, self.number);
        }
        self.buffer.drain(..end);
        Ok(has_more)
    }
}
