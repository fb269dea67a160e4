//! The events of an XML file, each with its line, in bounded memory.

use std::io::{self, BufRead, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::text::Decoder;
use crate::{Error, Result};

/// The longest tag, comment or run of text.
const MAX_EVENT_BYTES: usize = 16 << 20;

/// An empty element comes as a start and an end.
pub(super) struct Xml<'a>(quick_xml::Reader<DecodedBytes<'a>>);

impl<'a> Xml<'a> {
    pub(super) fn new(decoder: Decoder<'a>) -> Self {
        let mut xml = quick_xml::Reader::from_reader(DecodedBytes {
            decoder,
            text: String::new(),
            taken: 0,
            line: 1,
            event_bytes: 0,
            failure: None,
        });
        xml.config_mut().expand_empty_elements = true;
        Self(xml)
    }

    pub(super) fn decoder(&self) -> &Decoder<'a> {
        &self.0.get_ref().decoder
    }

    pub(super) fn next<'b>(&mut self, buffer: &'b mut Vec<u8>) -> Result<(Event<'b>, usize)> {
        buffer.clear();
        self.0.get_mut().event_bytes = 0;
        let line = self.0.get_ref().line;
        let event = self.0.read_event_into(buffer).map_err(|error| {
            let malformed = || Error::input(format!("the XML is malformed: {error}"));
            let failure = self.0.get_mut().failure.take();
            failure.unwrap_or_else(malformed).at_line(line)
        })?;
        Ok((event, line))
    }
}

/// As [`attribute`], for one that must be there and not be blank.
pub(super) fn needed(tag: &BytesStart, names: &[&str]) -> Result<String> {
    let value = attribute(tag, names)?.filter(|value| !value.trim().is_empty());
    let (element, name) = (tag.local_name(), names[0]);
    value.ok_or_else(|| Error::input(format!("the XML has a <{element}> with no `{name}`")))
}

/// The value of the first attribute that has one of these names.
pub(super) fn attribute(tag: &BytesStart, names: &[&str]) -> Result<Option<String>> {
    let malformed =
        |error: quick_xml::Error| Error::input(format!("the XML is malformed: {error}"));
    // The check for repeated names takes quadratic time.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(error.into()))?;
        if names.contains(&attribute.key.as_ref()) {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            return Ok(Some(value.map_err(malformed)?.into_owned()));
        }
    }
    Ok(None)
}

/// A decoder's text as the bytes that the XML parser takes, with a count of the lines taken.
struct DecodedBytes<'a> {
    decoder: Decoder<'a>,
    text: String,
    taken: usize,
    line: usize,
    event_bytes: usize,
    /// The parser passes on only errors of I/O, so the real one waits here.
    failure: Option<Error>,
}

impl DecodedBytes<'_> {
    fn refill(&mut self) -> Result<()> {
        if self.event_bytes > MAX_EVENT_BYTES {
            return Err(Error::limit(
                "a tag or a text of the XML is past the limit of 16 MiB",
            ));
        }
        self.text.clear();
        self.taken = 0;
        while self.text.is_empty() && self.decoder.read_more(&mut self.text)? {}
        Ok(())
    }
}

impl BufRead for DecodedBytes<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken == self.text.len()
            && let Err(failure) = self.refill()
        {
            self.failure = Some(failure);
            return Err(io::ErrorKind::InvalidData.into());
        }
        Ok(&self.text.as_bytes()[self.taken..])
    }

    fn consume(&mut self, count: usize) {
        let taken = &self.text.as_bytes()[self.taken..][..count];
        self.line += memchr::memchr_iter(b'\n', taken).count();
        self.taken += count;
        self.event_bytes += count;
    }
}

impl Read for DecodedBytes<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}
