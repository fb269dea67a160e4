//! The XML of one part of a document, an element at a time and in bounded memory.

use std::fmt::Display;
use std::io::{BufRead, BufReader, Read, Take};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use crate::{Error, Result};

/// The longest tag or run of text.
const MAX_EVENT_BYTES: u64 = 16 << 20;
const MAX_DEPTH: usize = 1_000;
const MAX_ATTRIBUTES: usize = 256;

pub(super) fn damaged(sign: impl Display) -> Error {
    Error::input(format!(
        "the document is damaged ({sign}); open it and save it again"
    ))
}

pub(super) enum Item {
    Start(Element),
    /// The name of the element, without its prefix.
    End(String),
    Text(String),
}

pub(super) struct Element(BytesStart<'static>);

impl Element {
    /// Its name without its prefix, which each program is free to choose.
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(super) fn has_prefix(&self, prefix: &str) -> bool {
        self.0
            .name()
            .prefix()
            .is_some_and(|it| it.into_inner() == prefix)
    }

    pub(super) fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let attributes = attributes.with_checks(false).take(MAX_ATTRIBUTES);
        let found = attributes
            .flatten()
            .find(|it| it.key.local_name().into_inner() == name)?;
        let value = found.normalized_value(XmlVersion::Implicit1_0);
        Some(value.ok()?.into_owned())
    }

    pub(super) fn number(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.parse().ok()
    }
}

pub(super) struct Xml<'a> {
    reader: quick_xml::Reader<Take<Box<dyn BufRead + 'a>>>,
    buffer: Vec<u8>,
    depth: usize,
    has_root: bool,
}

impl<'a> Xml<'a> {
    pub(super) fn new(bytes: impl Read + 'a) -> Self {
        let bytes: Box<dyn BufRead> = Box::new(BufReader::new(bytes));
        let mut reader = quick_xml::Reader::from_reader(bytes.take(0));
        reader.config_mut().expand_empty_elements = true;
        Self {
            reader,
            buffer: Vec::new(),
            depth: 0,
            has_root: false,
        }
    }

    /// For a look at its start: it is cut off after so many bytes.
    pub(super) fn up_to(self, bytes: u64) -> Self {
        Self::new(self.reader.into_inner().into_inner().take(bytes))
    }

    pub(super) fn next(&mut self) -> Result<Option<Item>> {
        loop {
            self.buffer.clear();
            self.reader.get_mut().set_limit(MAX_EVENT_BYTES);
            let event = self.reader.read_event_into(&mut self.buffer);
            if self.reader.get_ref().limit() == 0 {
                return Err(Error::limit(
                    "a tag or a text of the document is past the limit of 16 MiB",
                ));
            }
            return Ok(Some(match event.map_err(damaged)? {
                Event::Start(_) if self.depth == MAX_DEPTH => {
                    let cause =
                        format!("the document is nested deeper than the limit of {MAX_DEPTH}");
                    return Err(Error::limit(cause));
                }
                Event::Start(tag) => {
                    (self.depth, self.has_root) = (self.depth + 1, true);
                    Item::Start(Element(tag.into_owned()))
                }
                Event::End(tag) => {
                    self.depth = self.depth.saturating_sub(1);
                    Item::End(tag.local_name().into_inner().to_owned())
                }
                Event::Text(text) => Item::Text(text.xml10_content().into_owned()),
                Event::CData(text) => Item::Text(text.xml10_content().into_owned()),
                Event::GeneralRef(name) => {
                    let character = name.resolve_char_ref().map_err(damaged)?.map(String::from);
                    let named = || resolve_xml_entity(&name.xml10_content()).map(str::to_owned);
                    Item::Text(
                        character
                            .or_else(named)
                            .ok_or_else(|| damaged("an entity is unknown"))?,
                    )
                }
                Event::Eof if self.depth > 0 || !self.has_root => {
                    return Err(damaged("its XML ends early"));
                }
                Event::Eof => return Ok(None),
                _ => continue,
            }));
        }
    }

    /// Goes past the end of the element that has just started.
    pub(super) fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth && self.next()?.is_some() {}
        Ok(())
    }

    /// The text inside the element that has just started.
    pub(super) fn text(&mut self) -> Result<String> {
        let (depth, mut all) = (self.depth, String::new());
        while let Some(item) = self.next_inside(depth)? {
            if let Item::Text(text) = item {
                all.push_str(&text);
            }
        }
        Ok(all)
    }

    /// The next element that starts, at any depth.
    pub(super) fn next_element(&mut self) -> Result<Option<Element>> {
        while let Some(item) = self.next()? {
            if let Item::Start(element) = item {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// How many elements are open.
    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    /// The next item inside the element that made this `depth`.
    pub(super) fn next_inside(&mut self, depth: usize) -> Result<Option<Item>> {
        Ok(self.next()?.filter(|_| self.depth >= depth))
    }
}
