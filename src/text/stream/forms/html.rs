//! The prose of HTML, by the tokeniser of the HTML standard.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Token, Tokenizer, naive_next_state};

use super::markup::Language;
use super::prose::{Prose, Window};
use crate::Error;
use crate::text::characters::ascii_run;
use crate::text::stream::ready::Ready;

/// Elements whose content is no prose.
const HIDDEN: &str =
    "script style pre template noscript svg math title textarea select iframe xmp noembed rt rp";
/// Elements that stand inside a sentence. Any other ends the sentence before it.
const INLINE: &str = "a abbr acronym b bdi bdo big cite code data del dfn em font i img ins kbd \
    label mark math nobr q rp rt ruby s samp script small span strike strong style sub sup svg \
    time tt u var wbr";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

/// A piece of markup. All that lies between two is text.
struct Piece {
    bytes: Range<usize>,
    kind: PieceKind,
    name: String,
}

#[derive(Clone, Copy, PartialEq)]
enum PieceKind {
    Start,
    SelfClosing,
    End,
    /// A comment, a doctype, or a tag that the text ends in.
    Other,
}

#[derive(Default)]
pub(super) struct Html {
    hidden: Option<Hidden>,
}

/// The outermost open element of [`HIDDEN`].
struct Hidden {
    name: String,
    depth: usize,
    line: usize,
}

impl Language for Html {
    fn read(
        &mut self,
        window: &mut Window,
        has_ended: bool,
        prose: &mut Prose,
        ready: &mut Ready,
    ) -> usize {
        let mut pieces = pieces(window, 0..window.text.len());
        // A new tokeniser can start only after a whole tag, and not inside a script.
        let is_unsettled = |piece: &mut Piece| match piece.kind {
            PieceKind::End => false,
            PieceKind::Other => piece.bytes.end == window.text.len(),
            _ => naive_next_state(piece.name.as_bytes()).is_some(),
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
    /// Reads a block of HTML in a file of another language.
    pub(super) fn read_block(
        &mut self,
        window: &mut Window,
        bytes: Range<usize>,
        prose: &mut Prose,
        ready: &mut Ready,
    ) {
        self.read_pieces(&pieces(window, bytes.clone()), window, bytes, prose, ready);
    }

    /// Reads a tag inside a paragraph of another language, where it ends no sentence.
    pub(super) fn read_inline(
        &mut self,
        window: &mut Window,
        bytes: Range<usize>,
        prose: &mut Prose,
    ) {
        for piece in pieces(window, bytes) {
            self.follow(&piece, window, prose);
        }
    }

    pub(super) fn is_hiding(&self) -> bool {
        self.hidden.is_some()
    }

    /// An element that is still hiding text has lost its end tag.
    pub(super) fn finish(&mut self, ready: &mut Ready) {
        if let Some(Hidden { name, line, .. }) = self.hidden.take() {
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
            self.read_text(window, at..piece.bytes.start.max(at), prose, ready);
            at = piece.bytes.end.max(at);
            // Word's `<o:p>` and custom elements such as `<x-term>` are inline by default.
            let is_inline = is_among(INLINE, &piece.name) || piece.name.contains([':', '-']);
            if piece.kind != PieceKind::Other
                && piece.name != "br"
                && !is_inline
                && !self.is_hiding()
            {
                prose.end_block(ready);
                prose.in_code = false;
            }
            self.follow(piece, window, prose);
        }
        self.read_text(window, at..bytes.end.max(at), prose, ready);
    }

    fn follow(&mut self, piece: &Piece, window: &mut Window, prose: &mut Prose) {
        let Piece { bytes, kind, name } = piece;
        match (&mut self.hidden, kind, name.as_str()) {
            (Some(hidden), PieceKind::Start, _) if hidden.name == *name => hidden.depth += 1,
            (Some(hidden), PieceKind::End, _) if hidden.name == *name && hidden.depth > 1 => {
                hidden.depth -= 1;
            }
            // The end tag of `rt` is optional.
            (Some(hidden), PieceKind::End, _) if hidden.name == *name || name == "ruby" => {
                self.hidden = None;
            }
            (Some(_), ..) => {}
            (None, PieceKind::Start, _) if is_among(HIDDEN, name) => {
                let (name, line) = (name.clone(), window.line_at(bytes.start));
                self.hidden = Some(Hidden {
                    name,
                    depth: 1,
                    line,
                });
            }
            (None, _, "br") => prose.replace(window, bytes.clone(), "\n"),
            (None, _, "img") => prose.replace(window, bytes.clone(), " "),
            (None, _, "code") => prose.in_code = *kind == PieceKind::Start,
            _ => {}
        }
    }

    /// Decodes each character reference by itself, so that every character keeps its place.
    fn read_text(
        &self,
        window: &mut Window,
        mut bytes: Range<usize>,
        prose: &mut Prose,
        ready: &mut Ready,
    ) {
        if self.is_hiding() {
            return;
        }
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

fn pieces(window: &Window, bytes: Range<usize>) -> Vec<Piece> {
    let text = &window.text[bytes.clone()];
    // Markup starts with `<`, which also makes its start a boundary between characters.
    let opening = |at: usize| memchr::memrchr(b'<', &text.as_bytes()[..text.len().min(at + 1)]);
    let mut open = (0, String::new());
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
        let named = |name| String::from_utf8_lossy(name).into_owned();
        let (start, kind, name) = match event {
            CallbackEvent::OpenStartTag { name } => {
                open = (span.start, named(name));
                return None;
            }
            CallbackEvent::CloseStartTag { self_closing } => {
                let kind = if self_closing {
                    PieceKind::SelfClosing
                } else {
                    PieceKind::Start
                };
                (open.0, kind, std::mem::take(&mut open.1))
            }
            CallbackEvent::EndTag { name } => (span.start, PieceKind::End, named(name)),
            CallbackEvent::Comment { .. }
            | CallbackEvent::Doctype { .. }
            | CallbackEvent::ProcessingInstruction { .. }
            | CallbackEvent::Error(html5gum::Error::EofInTag) => {
                (span.start, PieceKind::Other, String::new())
            }
            _ => return None,
        };
        let end = (span.end.min(text.len())..).find(|&end| text.is_char_boundary(end))?;
        let bytes = bytes.start + opening(start)?..bytes.start + end;
        Some(Piece { bytes, kind, name })
    });
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(text, emitter)
        .flatten()
        .collect()
}
