//! A file of XML with its name, and short ways to its elements.

use super::document::{Document, Node};
use crate::workbench::written::source::Source;
use crate::{Error, Result};

pub(super) struct Xml<'a> {
    /// What messages call the file.
    pub(super) name: &'a str,
    pub(super) document: Document,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(source: &'a Source) -> Result<Self> {
        let name = &source.name;
        let document = Document::parse(&source.text).map_err(|error| error.in_file(name))?;
        Ok(Self { name, document })
    }

    pub(super) fn line(&self, node: Node) -> usize {
        node.line()
    }

    /// Every element of this name, however deep.
    pub(super) fn all(&self, name: &'static str) -> impl Iterator<Item = Node<'_>> {
        (self.document.descendants()).filter(move |node| node.has_tag_name(name))
    }

    pub(super) fn attribute<'n>(&self, node: Node<'n>, name: &str) -> Result<&'n str> {
        node.attribute(name).ok_or_else(|| {
            let cause = format!("<{}> lacks the attribute {name}", node.name());
            Error::input(cause).at_line(node.line())
        })
    }
}

pub(super) fn children<'a>(node: Node<'a>, name: &'static str) -> impl Iterator<Item = Node<'a>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

pub(super) fn child<'a>(node: Node<'a>, name: &'static str) -> Option<Node<'a>> {
    children(node, name).next()
}

pub(super) fn tag_name(node: Node<'_>) -> &str {
    node.name()
}

pub(super) fn text_of(node: Node) -> String {
    node.text().to_owned()
}

/// The tags of a text that need not be well formed, without its comments and the like. Each lacks
/// its `>`.
pub(super) fn tags(text: &str) -> impl Iterator<Item = &str> {
    const SKIPPED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = &rest[rest.find('<')?..];
            if let Some((start, end)) = SKIPPED.iter().find(|it| rest.starts_with(it.0)) {
                rest = rest[start.len()..].split_once(end)?.1;
                continue;
            }
            let tag = tag(rest);
            rest = &rest[tag.len()..];
            return Some(tag);
        }
    })
}

/// The tag that begins here, less its `>`.
fn tag(text: &str) -> &str {
    let mut quote = None;
    for (place, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return &text[..place],
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    text
}
