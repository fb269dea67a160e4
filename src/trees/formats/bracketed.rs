//! Files of bracketed trees, in all their dialects.

use super::discbracket;
use super::found::{Found, MAX_DEPTH, TreeReader, WholeLines};
use super::notation::Notation;
use super::pieces::Pieces;
use super::wrapped::Unwrapper;
use crate::Result;
use crate::text::Decoder;
use crate::trees::brackets::{Brackets, Written};
use crate::trees::dialect::Leaves;

pub(super) struct Bracketed<'a> {
    pieces: Pieces<'a>,
    /// `None` takes the trees as they are written, whatever their shape.
    leaves: Option<Leaves>,
    notation: Notation,
    max_depth: usize,
    lines: usize,
}

impl<'a> Bracketed<'a> {
    pub(super) fn new(
        decoder: Decoder<'a>,
        unwrapper: Unwrapper,
        leaves: Option<Leaves>,
        notation: Notation,
        max_depth: Option<usize>,
    ) -> Self {
        let sign = match notation.before_lemma {
            Some(separator) => Some(format!("two parts joined by `{separator}`")),
            None => (leaves == Some(Leaves::WithLemmas)).then(|| "two words".to_owned()),
        };
        if let Some(sign) = sign {
            let name = decoder.name();
            let message =
                format!("{name}: each leaf has {sign}, so the second is taken for a lemma");
            decoder
                .notices()
                .once("lemmas", message.trim_start_matches(": "));
        }
        Self {
            pieces: Pieces::new(WholeLines::new(decoder), unwrapper),
            leaves,
            notation,
            max_depth: max_depth.unwrap_or(MAX_DEPTH),
            lines: 0,
        }
    }
}

impl TreeReader for Bracketed<'_> {
    fn read_more(&mut self, found: &mut Found) -> Result<bool> {
        let Some(piece) = self.pieces.next_piece()? else {
            return Ok(false);
        };
        let piece = self.notation.without_notes(&piece);
        let brackets = Brackets::new(&piece).with_max_depth(self.max_depth);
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
                }) if self.leaves.is_some()
                    || discbracket::is_numbered(&tree, &piece[after_tab.clone()]) =>
                {
                    let tree = self.notation.plain(tree);
                    found.push(line, discbracket::in_word_order(tree, &piece[after_tab]));
                }
                other => found.trees.push(other.map(|it| (it.line, it.tree))),
            }
        }
        found.comments += brackets.comments() + std::mem::take(&mut self.pieces.unwrapper.comments);
        self.lines += memchr::memchr_iter(b'\n', piece.as_bytes()).count();
        Ok(true)
    }
}
