//! The elements of an XML file, of bounded depth and with no entities of its own.

use std::fmt::Display;
use std::ops::Range;

use quick_xml::XmlVersion;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::workbench::written::builder::{MAX_DEPTH, too_deep};
use crate::{Error, Result};

/// The parser compares each attribute of an element with all before it.
const MAX_ATTRIBUTES: usize = 64;

#[derive(Default)]
pub(super) struct Document {
    /// Each before its children.
    elements: Vec<Element>,
    /// Names and values, as ranges of `strings`.
    attributes: Vec<[Range<usize>; 2]>,
    strings: String,
}

struct Element {
    /// Without its prefix, as a range of `strings`.
    name: Range<usize>,
    attributes: Range<usize>,
    text: String,
    line: usize,
    parent: Option<NodeId>,
    /// The place just past its last descendant.
    end: NodeId,
}

pub(super) type NodeId = usize;

/// An element.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    document: &'a Document,
    id: NodeId,
}

fn malformed(cause: impl Display) -> Error {
    Error::input(format!("malformed XML: {cause}"))
}

impl Document {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut xml = quick_xml::Reader::from_str(text.trim_end());
        xml.config_mut().expand_empty_elements = true;
        let (mut document, mut open) = (Self::default(), Vec::new());
        let (mut line, mut counted) = (1, 0);
        loop {
            let start = xml.buffer_position() as usize;
            line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..start]).count();
            counted = start;
            let event = xml.read_event().map_err(malformed);
            let has_more = event.and_then(|event| document.add(event, line, &mut open));
            if !has_more.map_err(|error| error.at_line(line))? {
                return Ok(document);
            }
        }
    }

    /// False at the end of the file.
    fn add(&mut self, event: Event, line: usize, open: &mut Vec<NodeId>) -> Result<bool> {
        match (event, open.last().copied()) {
            (Event::Start(_), None) if !self.elements.is_empty() => {
                return Err(malformed("there is a second root element"));
            }
            (Event::Start(_), _) if open.len() == MAX_DEPTH => return Err(too_deep()),
            (Event::Start(tag), parent) => {
                open.push(self.elements.len());
                self.add_element(&tag, line, parent)?;
            }
            (Event::End(_), Some(id)) => {
                self.elements[id].end = self.elements.len();
                open.pop();
            }
            (Event::Text(text), Some(id)) => self.add_text(id, &text.xml10_content()),
            (Event::CData(text), Some(id)) => self.add_text(id, &text.xml10_content()),
            (Event::GeneralRef(name), Some(id)) => {
                let reference = format!("&{};", &*name);
                self.add_text(id, &unescape(&reference).map_err(malformed)?);
            }
            (Event::DocType(text), within) if within.is_some() || text.contains('[') => {
                return Err(Error::input("declarations within the file are not read"));
            }
            (Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_), _) => {}
            (Event::Text(text), None) if text.trim().is_empty() => {}
            (Event::Eof, None) if !self.elements.is_empty() => return Ok(false),
            (Event::Eof, _) => return Err(malformed("the file ends before its root element does")),
            _ => return Err(malformed("there is text outside the root element")),
        }
        Ok(true)
    }

    fn add_element(&mut self, tag: &BytesStart, line: usize, parent: Option<NodeId>) -> Result<()> {
        let first = self.attributes.len();
        for (count, attribute) in tag.attributes().enumerate() {
            if count == MAX_ATTRIBUTES {
                let cause = format!("attributes or namespaces pass the limit of {MAX_ATTRIBUTES}");
                return Err(Error::limit(cause));
            }
            let attribute = attribute.map_err(malformed)?;
            let name: &str = attribute.key.as_ref();
            // What belongs to a namespace is no part of a grammar.
            if name != "xmlns" && !name.contains(':') {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                let pair = [self.store(name), self.store(&value.map_err(malformed)?)];
                self.attributes.push(pair);
            }
        }
        let name = self.store(tag.local_name().as_ref());
        self.elements.push(Element {
            name,
            attributes: first..self.attributes.len(),
            text: String::new(),
            line,
            parent,
            end: 0,
        });
        Ok(())
    }

    /// Indentation before any other text is not kept.
    fn add_text(&mut self, id: NodeId, more: &str) {
        let text = &mut self.elements[id].text;
        text.push_str(if text.is_empty() {
            more.trim_start()
        } else {
            more
        });
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        self.strings.push_str(text);
        self.strings.len() - text.len()..self.strings.len()
    }

    pub(super) fn root_element(&self) -> Node<'_> {
        Node {
            document: self,
            id: 0,
        }
    }

    pub(super) fn descendants(&self) -> impl Iterator<Item = Node<'_>> {
        self.root_element().descendants()
    }
}

impl<'a> Node<'a> {
    fn element(self) -> &'a Element {
        &self.document.elements[self.id]
    }

    fn at(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    fn string(self, range: &Range<usize>) -> &'a str {
        &self.document.strings[range.clone()]
    }

    pub(super) fn id(self) -> NodeId {
        self.id
    }

    pub(super) fn line(self) -> usize {
        self.element().line
    }

    pub(super) fn name(self) -> &'a str {
        self.string(&self.element().name)
    }

    pub(super) fn has_tag_name(self, name: &str) -> bool {
        self.name() == name
    }

    /// Its own text, less the blank space around it.
    pub(super) fn text(self) -> &'a str {
        self.element().text.trim_end()
    }

    /// Each name with its value.
    pub(super) fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let pairs = self.document.attributes[self.element().attributes.clone()].iter();
        pairs.map(move |[name, value]| (self.string(name), self.string(value)))
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        self.attributes().find(|it| it.0 == name).map(|it| it.1)
    }

    pub(super) fn has_attribute(self, name: &str) -> bool {
        self.attribute(name).is_some()
    }

    pub(super) fn parent(self) -> Option<Self> {
        self.element().parent.map(|id| self.at(id))
    }

    /// Itself, and then the elements above it.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |id| (id < self.element().end).then(|| self.at(id));
        std::iter::successors(within(self.id + 1), move |it| within(it.element().end))
    }

    /// Itself, and then the elements below it.
    pub(super) fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        (self.id..self.element().end).map(move |id| self.at(id))
    }
}
