//! The prose of HTML.

use std::ops::Range;

use html5gum::{Token, Tokenizer};

use super::elements::{Elements, is_box, is_element, is_inline};
use super::markup::Language;
use super::pieces::{Piece, PieceKind, pieces};
use super::prose::{Prose, Window};
use crate::Error;
use crate::text::characters::ascii_run;
use crate::text::stream::ready::Ready;

#[derive(Default)]
pub(super) struct Html {
    elements: Elements,
    in_link: bool,
    /// Whether the open superscript is in a link or has one.
    raised_is_link: bool,
}

impl Language for Html {
    fn read(
        &mut self,
        window: &mut Window,
        has_ended: bool,
        prose: &mut Prose,
        ready: &mut Ready,
    ) -> usize {
        let mut pieces = pieces(&window.text, 0..window.text.len());
        // A new tokeniser can start only after a whole tag, and not inside a script.
        let is_unsettled = |piece: &mut Piece| {
            matches!(piece.kind, PieceKind::Unclosed | PieceKind::Data) || piece.starts_raw_text()
        };
        while !has_ended && pieces.pop_if(is_unsettled).is_some() {}
        let end = match has_ended {
            true => window.text.len(),
            false => pieces.last().map_or(0, |piece| piece.bytes.end),
        };
        self.read_pieces(&pieces, window, 0..end, prose, ready);
        if has_ended {
            self.finish(ready);
        }
        end
    }
}

impl Html {
    /// Reads HTML in a file of another language.
    pub(super) fn read_block(
        &mut self,
        window: &mut Window,
        bytes: Range<usize>,
        prose: &mut Prose,
        ready: &mut Ready,
    ) {
        let pieces = pieces(&window.text, bytes.clone());
        self.read_pieces(&pieces, window, bytes, prose, ready);
    }

    /// As [`read_block`](Self::read_block), for one tag. What is no element, as in `Vec<T>`, is text.
    pub(super) fn read_inline(
        &mut self,
        window: &mut Window,
        bytes: Range<usize>,
        prose: &mut Prose,
        ready: &mut Ready,
    ) {
        let mut pieces = pieces(&window.text, bytes.clone());
        let is_bare = !window.text[bytes.clone()].contains('=');
        pieces.retain(|it| !(is_bare && it.kind == PieceKind::Start) || is_element(&it.name));
        self.read_pieces(&pieces, window, bytes, prose, ready);
    }

    pub(super) fn is_hiding(&self) -> bool {
        self.elements.is_hiding()
    }

    pub(super) fn finish(&mut self, ready: &mut Ready) {
        if let Some((name, line)) = self.elements.finish() {
            let cause = format!("`<{name}>` is never closed, so the text after it was left out");
            ready.fault(Error::input(cause), line);
        }
    }

    fn read_pieces(
        &mut self,
        pieces: &[Piece],
        window: &mut Window,
        bytes: Range<usize>,
        prose: &mut Prose,
        ready: &mut Ready,
    ) {
        let mut at = bytes.start;
        for piece in pieces {
            if !self.is_hiding() {
                read_text(window, at..piece.bytes.start.max(at), prose, ready);
            }
            at = piece.bytes.end.max(at);
            self.follow(piece, window, prose, ready);
        }
        if !self.is_hiding() {
            read_text(window, at..bytes.end.max(at), prose, ready);
        }
    }

    fn follow(&mut self, piece: &Piece, window: &mut Window, prose: &mut Prose, ready: &mut Ready) {
        let Piece {
            bytes, kind, name, ..
        } = piece;
        let line = window.line_at(bytes.start);
        match kind {
            PieceKind::Other | PieceKind::Data => return,
            PieceKind::Unclosed => {
                let is_comment = window.text[bytes.clone()].starts_with("<!");
                let what = if is_comment { "comment" } else { "tag" };
                let message =
                    format_args!("a {what} is never closed, so the text after it was left out");
                return ready.notice_of_loss(line, message);
            }
            PieceKind::End => self.elements.end(name),
            PieceKind::Start | PieceKind::SelfClosing => self.elements.make_way_for(name),
        }
        let is_seen = !self.is_hiding();
        let is_start = *kind == PieceKind::Start;
        if is_start {
            self.elements.start(name, piece.is_hidden, line);
        }
        match name.as_str() {
            _ if !is_seen => {}
            "br" => prose.replace(window, bytes.clone(), "\n"),
            "code" => prose.in_code = is_start,
            "a" => {
                self.in_link = is_start;
                self.raised_is_link |= is_start;
            }
            "sup" if is_start => {
                self.raised_is_link = self.in_link;
                prose.raise();
            }
            "sup" => prose.lower(self.raised_is_link),
            _ if is_box(name) => prose.replace(window, bytes.clone(), " "),
            _ if is_inline(name) => {}
            _ => {
                prose.end_block(ready);
                (prose.in_code, prose.role) = (false, self.elements.role());
            }
        }
    }
}

/// Decodes each character reference by itself, so that every character keeps its place.
pub(super) fn read_text(
    window: &mut Window,
    mut bytes: Range<usize>,
    prose: &mut Prose,
    ready: &mut Ready,
) {
    while let Some(found) = window.text[bytes.clone()].find('&') {
        let start = bytes.start + found;
        prose.copy(window, bytes.start..start, ready);
        let name = &window.text[start + 1..bytes.end];
        let length = ascii_run(name, |byte| byte.is_ascii_alphanumeric() || *byte == b'#');
        let end = start + 1 + length + usize::from(name[length..].starts_with(';'));
        let (meant, used) = reference(&window.text[start..end]);
        prose.replace(window, start..start + used, &meant);
        bytes.start = start + used;
    }
    prose.copy(window, bytes, ready);
}

/// What the reference at the start of a text means, and its length. `&copy2020` starts with one of
/// five bytes, and `&T` with a plain `&`.
fn reference(text: &str) -> (String, usize) {
    let strings = Tokenizer::new(text)
        .flatten()
        .filter_map(|token| match token {
            Token::String(string) => Some(String::from_utf8_lossy(&string).into_owned()),
            _ => None,
        });
    let mut meant = String::from_iter(strings);
    let mut used = text.len();
    while meant.len() > 1 && used > 1 && meant.as_bytes().last() == text.as_bytes().get(used - 1) {
        meant.pop();
        used -= 1;
    }
    (meant, used)
}
