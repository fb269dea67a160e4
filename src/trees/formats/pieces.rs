//! Cuts a file of bracketed trees into pieces that can be read one after another.

use super::found::WholeLines;
use super::wrapped::Unwrapper;
use crate::trees::between::balance;
use crate::{Error, Result};

/// After this much text whose brackets do not balance, the margin alone shows where trees start.
const UNBALANCED_BYTES: usize = 4 << 20;

const MAX_PIECE_BYTES: usize = 1 << 30;

/// Text in whole trees. Only a piece and the start of the next are in memory.
pub(super) struct Pieces<'a> {
    lines: WholeLines<'a>,
    pub(super) unwrapper: Unwrapper,
    buffer: String,
    /// The bytes of `buffer` that have been searched for line ends.
    searched: usize,
    /// The start of the first line that has not ended.
    scanned: usize,
    /// The brackets that are open at `scanned`.
    depth: isize,
    /// The least indentation so far.
    margin: usize,
    /// The last line that starts at the margin with no bracket open.
    sure_cut: usize,
    /// The last line that starts at the margin.
    likely_cut: usize,
    ended: bool,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(lines: WholeLines<'a>, unwrapper: Unwrapper) -> Self {
        Self {
            lines,
            unwrapper,
            buffer: String::new(),
            searched: 0,
            scanned: 0,
            depth: 0,
            margin: usize::MAX,
            sure_cut: 0,
            likely_cut: 0,
            ended: false,
        }
    }

    pub(super) fn next_piece(&mut self) -> Result<Option<String>> {
        while !self.ended {
            if self.buffer.len() > MAX_PIECE_BYTES {
                return Err(Error::limit(
                    "a tree is past the limit of 1 GiB of text; split the file",
                ));
            }
            let push =
                |line: &str, number| self.unwrapper.push_line(line, number, &mut self.buffer);
            self.ended = !self.lines.read_more(push)?;
            self.scan();
            if self.sure_cut > 0 {
                return Ok(Some(self.cut(self.sure_cut)));
            }
            if self.likely_cut > 0 && self.buffer.len() > UNBALANCED_BYTES {
                return Ok(Some(self.cut(self.likely_cut)));
            }
        }
        let rest = std::mem::take(&mut self.buffer);
        match self.unwrapper.open_comment() {
            _ if !rest.is_empty() => Ok(Some(rest)),
            Some(line) => {
                Err(Error::input("the comment that starts here is not closed").at_line(line))
            }
            None => Ok(None),
        }
    }

    fn scan(&mut self) {
        for end in memchr::memchr_iter(b'\n', &self.buffer.as_bytes()[self.searched..]) {
            let line = &self.buffer[self.scanned..=self.searched + end];
            let start = line.trim_ascii_start();
            let indent = line.len() - start.len();
            if !start.is_empty() && !start.starts_with(')') && indent <= self.margin {
                (self.margin, self.likely_cut) = (indent, self.scanned);
                if self.depth == 0 {
                    self.sure_cut = self.scanned;
                }
            }
            self.depth += balance(line);
            self.scanned += line.len();
        }
        self.searched = self.buffer.len();
    }

    /// Gives the text before a line. What is left is scanned afresh.
    fn cut(&mut self, at: usize) -> String {
        let rest = self.buffer.split_off(at);
        (self.searched, self.scanned, self.depth) = (0, 0, 0);
        (self.sure_cut, self.likely_cut) = (0, 0);
        std::mem::replace(&mut self.buffer, rest)
    }
}
