//! Files of bracketed trees, in all their dialects.

use super::discbracket;
use super::found::{Found, MAX_DEPTH, TreeReader};
use super::pieces::Pieces;
use crate::Result;
use crate::text::Decoder;
use crate::trees::brackets::{Brackets, Written};
use crate::trees::dialect::Leaves;

pub(super) struct Bracketed<'a> {
    pieces: Pieces<'a>,
    /// `None` takes the trees as they are written, whatever their shape.
    leaves: Option<Leaves>,
    lines: usize,
}

impl<'a> Bracketed<'a> {
    pub(super) fn new(decoder: Decoder<'a>, leaves: Option<Leaves>) -> Self {
        if leaves == Some(Leaves::WithLemmas) {
            let name = decoder.name();
            let message =
                format!("{name}: each leaf has two words, so the second is taken for a lemma");
            decoder
                .notices()
                .once("lemmas", message.trim_start_matches(": "));
        }
        Self {
            pieces: Pieces::new(decoder),
            leaves,
            lines: 0,
        }
    }
}

impl TreeReader for Bracketed<'_> {
    fn read_more(&mut self, found: &mut Found) -> Result<bool> {
        let Some(piece) = self.pieces.next_piece()? else {
            return Ok(false);
        };
        let brackets = Brackets::new(&piece).with_max_depth(MAX_DEPTH);
        let brackets = brackets.starting_at_line(self.lines + 1);
        let mut brackets = match self.leaves {
            Some(leaves) => brackets.for_treebank(leaves),
            None => brackets.with_any_shape(),
        };
        for written in &mut brackets {
            match written {
                Ok(Written {
                    line,
                    tree: Some(tree),
                    after_tab,
                    ..
                }) if self.leaves.is_some() => {
                    found.push(line, discbracket::in_word_order(tree, &piece[after_tab]));
                }
                other => found.trees.push(other.map(|it| (it.line, it.tree))),
            }
        }
        found.comments += brackets.comments();
        self.lines += memchr::memchr_iter(b'\n', piece.as_bytes()).count();
        Ok(true)
    }
}
