//! XML that is safe to walk: of bounded depth, with no entities of its own, and with quick lines.

use roxmltree::{Document, Node, ParsingOptions};

use super::builder::{MAX_DEPTH, too_deep};
use crate::{Error, Result};

/// The parser compares each attribute of an element with all before it.
const MAX_ATTRIBUTES: usize = 64;

/// What an XMG file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Trees,
    AnchoredTrees,
    /// Lemmas or morphs.
    Lexicon,
    Other,
}

/// `None` if the text is not XML.
pub(super) fn kind(text: &str) -> Option<Kind> {
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    text.trim_start()
        .starts_with('<')
        .then(|| match has(&["<grammar"]) {
            true if has(&["\"anchor\"", "'anchor'", "\"nadjanc\""]) => Kind::AnchoredTrees,
            true => Kind::Trees,
            false if has(&["<lemmas", "<morphs"]) => Kind::Lexicon,
            false => Kind::Other,
        })
}

pub(super) struct Xml<'a> {
    pub(super) document: Document<'a>,
    line_ends: Vec<usize>,
    /// Blank space before the declaration, which XML forbids and people leave.
    skipped: usize,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self> {
        let line_ends: Vec<usize> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
        let line = |offset| line_ends.partition_point(|&end| end < offset) + 1;
        check_shape(text).map_err(|(offset, error)| error.at_line(line(offset)))?;
        let options = ParsingOptions {
            allow_dtd: true,
            ..ParsingOptions::default()
        };
        let skipped = text.len() - text.trim_start().len();
        let document =
            Document::parse_with_options(&text[skipped..], options).map_err(|error| {
                let at = match error {
                    roxmltree::Error::UnclosedRootNode
                    | roxmltree::Error::UnexpectedEndOfStream => line(text.trim_end().len()),
                    _ => line(skipped) - 1 + error.pos().row as usize,
                };
                Error::input(format!("malformed XML: {error}")).at_line(at)
            })?;
        Ok(Self {
            document,
            line_ends,
            skipped,
        })
    }

    pub(super) fn line(&self, node: Node) -> usize {
        let offset = self.skipped + node.range().start;
        self.line_ends.partition_point(|&end| end < offset) + 1
    }

    pub(super) fn attribute<'n>(&self, node: Node<'n, '_>, name: &str) -> Result<&'n str> {
        node.attribute(name).ok_or_else(|| {
            let cause = format!("<{}> lacks the attribute {name}", node.tag_name().name());
            Error::input(cause).at_line(self.line(node))
        })
    }
}

pub(super) fn children<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> Option<Node<'a, 'i>> {
    children(node, name).next()
}

/// Refuses what would overflow the parser's stack or swell in it. An error has its byte offset.
fn check_shape(text: &str) -> Result<(), (usize, Error)> {
    let (mut depth, mut namespaces, mut rest) = (0usize, 0, text);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let offset = text.len() - rest.len();
        let skip =
            |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |at| from + at);
        let length = if rest.starts_with("<!--") {
            skip(4, "-->")
        } else if rest.starts_with("<![CDATA[") {
            skip(9, "]]>")
        } else if rest.starts_with("<?") {
            skip(2, "?>")
        } else {
            let (tag, quoted) = tag(rest);
            namespaces += tag.matches("xmlns").count();
            if tag.starts_with("<!")
                && (depth > 0 || tag.contains('[') || !tag.starts_with("<!DOCTYPE"))
            {
                return Err((
                    offset,
                    Error::input("declarations within the file are not read"),
                ));
            } else if quoted > MAX_ATTRIBUTES || namespaces > MAX_ATTRIBUTES {
                let cause = format!("attributes or namespaces pass the limit of {MAX_ATTRIBUTES}");
                return Err((offset, Error::limit(cause)));
            } else if tag.starts_with("</") {
                depth = depth.saturating_sub(1);
            } else if !tag.starts_with("<!") && !tag.ends_with('/') {
                depth += 1;
            }
            tag.len()
        };
        if depth > MAX_DEPTH {
            return Err((offset, too_deep()));
        }
        rest = &rest[length..];
    }
    Ok(())
}

/// The tag that begins here, less its `>`, and how many quoted values it has.
fn tag(text: &str) -> (&str, usize) {
    let (mut quote, mut quoted) = (None, 0);
    for (place, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (&text[..place], quoted),
            (None, b'"' | b'\'') => (quote, quoted) = (Some(byte), quoted + 1),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    (text, quoted)
}
