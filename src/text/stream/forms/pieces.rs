//! The tags and comments in a stretch of HTML, by the tokeniser of the HTML standard.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer, naive_next_state};

const CDATA: (&str, &str) = ("<![CDATA[", "]]>");

/// A piece of markup. All that lies between two is text.
#[derive(Default)]
pub(super) struct Piece {
    pub(super) bytes: Range<usize>,
    pub(super) kind: PieceKind,
    pub(super) name: String,
    /// Whether its attributes keep the element from being shown.
    pub(super) is_hidden: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum PieceKind {
    #[default]
    Start,
    SelfClosing,
    End,
    /// A comment or a doctype.
    Other,
    /// The start of a section of CDATA, whose text is prose.
    Data,
    /// A comment or a tag that the text ends in.
    Unclosed,
}

impl Piece {
    /// Whether no tag is recognised after it but its own end tag, as in a script.
    pub(super) fn starts_raw_text(&self) -> bool {
        self.kind != PieceKind::End && naive_next_state(self.name.as_bytes()).is_some()
    }
}

pub(super) fn pieces(text: &str, mut bytes: Range<usize>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    // The tokeniser knows nothing of XML, so it starts afresh wherever XML would read otherwise.
    'restart: loop {
        let end = bytes.end;
        for mut piece in tokenised(text, bytes.clone()) {
            let rest = &text[piece.bytes.start..end];
            if piece.kind == PieceKind::SelfClosing && piece.starts_raw_text() {
                if !has_end_tag(&text[piece.bytes.end..end], &piece.name) {
                    bytes.start = piece.bytes.end;
                    pieces.push(piece);
                    continue 'restart;
                }
                piece.kind = PieceKind::Start;
            } else if rest.starts_with(CDATA.0) {
                let start = piece.bytes.start;
                let marker = |kind, bytes| Piece {
                    bytes,
                    kind,
                    ..Piece::default()
                };
                pieces.push(marker(PieceKind::Data, start..start + CDATA.0.len()));
                let Some(length) = rest.find(CDATA.1) else {
                    return pieces;
                };
                bytes.start = start + length + CDATA.1.len();
                pieces.push(marker(PieceKind::Other, start + length..bytes.start));
                continue 'restart;
            }
            pieces.push(piece);
        }
        return pieces;
    }
}

/// `<script/>` closes itself in XHTML and SVG. In HTML it does not, and its end tag comes next.
fn has_end_tag(text: &str, name: &str) -> bool {
    let is_named = |tag: &str| {
        tag.get(..name.len())
            .is_some_and(|it| it.eq_ignore_ascii_case(name))
    };
    let mut tags = text.split('<').skip(1);
    let next = tags.find(|tag| is_named(tag.trim_start_matches('/')));
    next.is_some_and(|tag| tag.starts_with('/'))
}

fn tokenised(whole: &str, bytes: Range<usize>) -> impl Iterator<Item = Piece> {
    let text = &whole[bytes.clone()];
    // Markup starts with `<`, which also makes its start a boundary between characters.
    let opening = |at: usize| memchr::memrchr(b'<', &text.as_bytes()[..text.len().min(at + 1)]);
    let (mut open, mut attribute) = (None::<Piece>, Vec::new());
    let follow = move |event: CallbackEvent<'_>, span: Span<usize>| {
        let piece = |kind, name: &[u8]| Piece {
            bytes: span.start..span.end,
            kind,
            name: String::from_utf8_lossy(name).into_owned(),
            is_hidden: name == b"dialog",
        };
        let mut piece = match event {
            CallbackEvent::OpenStartTag { name } => {
                open = Some(piece(PieceKind::Start, name));
                return None;
            }
            CallbackEvent::AttributeName { name } => {
                name.clone_into(&mut attribute);
                let tag = open.as_mut()?;
                tag.is_hidden = name == b"hidden" || tag.is_hidden && name != b"open";
                return None;
            }
            CallbackEvent::AttributeValue { value } => {
                let tag = open.as_mut()?;
                match &attribute[..] {
                    b"hidden" => tag.is_hidden = !value.eq_ignore_ascii_case(b"until-found"),
                    b"style" => tag.is_hidden |= displays_nothing(value),
                    _ => {}
                }
                return None;
            }
            CallbackEvent::CloseStartTag { self_closing } => Piece {
                kind: if self_closing {
                    PieceKind::SelfClosing
                } else {
                    PieceKind::Start
                },
                ..open.take()?
            },
            CallbackEvent::EndTag { name } => piece(PieceKind::End, name),
            CallbackEvent::Comment { .. }
            | CallbackEvent::Doctype { .. }
            | CallbackEvent::ProcessingInstruction { .. } => piece(PieceKind::Other, b""),
            CallbackEvent::Error(html5gum::Error::EofInTag) => {
                let start = open.take().map_or(span.start, |tag| tag.bytes.start);
                Piece {
                    bytes: start..text.len(),
                    ..piece(PieceKind::Unclosed, b"")
                }
            }
            _ => return None,
        };
        let end = (span.end.min(text.len())..).find(|&end| text.is_char_boundary(end))?;
        let start = opening(piece.bytes.start)?;
        let written = &text[start..end.max(start)];
        let is_closed = match written.starts_with("<!--") {
            true => written.ends_with("-->") || written.ends_with("--!>"),
            false => written.ends_with('>'),
        };
        if piece.kind == PieceKind::Other && end == text.len() && !is_closed {
            piece.kind = PieceKind::Unclosed;
        }
        piece.bytes = bytes.start + start..bytes.start + end.max(start);
        Some(piece)
    };
    let mut emitter = CallbackEmitter::new(follow);
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(text, emitter).flatten()
}

fn displays_nothing(style: &[u8]) -> bool {
    let style = String::from_utf8_lossy(style)
        .to_lowercase()
        .replace(' ', "");
    style
        .split(';')
        .any(|rule| rule.starts_with("display:none"))
}
