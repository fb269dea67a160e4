//! XML that is safe to walk: of bounded depth, with no entities of its own, and with quick lines.

use roxmltree::{Document, Node, ParsingOptions};

use crate::workbench::written::builder::{MAX_DEPTH, too_deep};
use crate::workbench::written::source::Source;
use crate::{Error, Result};

/// The parser compares each attribute of an element with all before it.
const MAX_ATTRIBUTES: usize = 64;

pub(super) struct Xml<'a> {
    /// What messages call the file.
    pub(super) name: &'a str,
    pub(super) document: Document<'a>,
    line_ends: Vec<usize>,
    /// Blank space before the declaration, which XML forbids and people leave.
    skipped: usize,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(source: &'a Source) -> Result<Self> {
        Self::parse_text(&source.name, &source.text).map_err(|error| error.in_file(&source.name))
    }

    fn parse_text(name: &'a str, text: &'a str) -> Result<Self> {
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
            name,
            document,
            line_ends,
            skipped,
        })
    }

    pub(super) fn line(&self, node: Node) -> usize {
        let offset = self.skipped + node.range().start;
        self.line_ends.partition_point(|&end| end < offset) + 1
    }

    /// Every element of this name, however deep.
    pub(super) fn all(&self, name: &'static str) -> impl Iterator<Item = Node<'_, 'a>> {
        (self.document.descendants()).filter(move |node| node.has_tag_name(name))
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

pub(super) fn tag_name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

/// The text of an element, less the blank space around it.
pub(super) fn text_of(node: Node) -> String {
    let pieces = node
        .children()
        .filter(Node::is_text)
        .filter_map(|it| it.text());
    String::from_iter(pieces).trim().to_owned()
}

/// The tags of a text that need not be well formed, without its comments and the like. Each lacks
/// its `>`, and comes with its byte offset and its number of quoted values.
pub(super) fn tags(text: &str) -> impl Iterator<Item = (usize, &str, usize)> {
    const SKIPPED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = &rest[rest.find('<')?..];
            if let Some((start, end)) = SKIPPED.iter().find(|it| rest.starts_with(it.0)) {
                rest = rest[start.len()..].split_once(end)?.1;
                continue;
            }
            let (offset, (tag, quoted)) = (text.len() - rest.len(), tag(rest));
            rest = &rest[tag.len()..];
            return Some((offset, tag, quoted));
        }
    })
}

/// Refuses what would overflow the parser's stack or swell in it. An error has its byte offset.
fn check_shape(text: &str) -> Result<(), (usize, Error)> {
    let (mut depth, mut namespaces) = (0usize, 0);
    for (offset, tag, quoted) in tags(text) {
        namespaces += tag.matches("xmlns").count();
        let is_declaration = tag.starts_with("<!");
        if is_declaration && (depth > 0 || tag.contains('[') || !tag.starts_with("<!DOCTYPE")) {
            return Err((
                offset,
                Error::input("declarations within the file are not read"),
            ));
        } else if quoted > MAX_ATTRIBUTES || namespaces > MAX_ATTRIBUTES {
            let cause = format!("attributes or namespaces pass the limit of {MAX_ATTRIBUTES}");
            return Err((offset, Error::limit(cause)));
        } else if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !is_declaration && !tag.ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Err((offset, too_deep()));
        }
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
