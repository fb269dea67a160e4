//! TIGER-XML: each `<s>` has a `<graph>` of words `<t>` and phrases `<nt>`, joined by `<edge>`s.

use std::io::{self, BufRead, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::crossing::{Graph, GraphNode, MAX_NODES};
use super::found::{Found, TreeReader};
use crate::text::{Decoder, excerpt};
use crate::trees::tree::Tree;
use crate::{Error, Result};

/// The longest tag, comment or run of text.
const MAX_EVENT_BYTES: usize = 16 << 20;

pub(super) struct TigerXml<'a> {
    xml: quick_xml::Reader<DecodedBytes<'a>>,
    sentence: Option<Elements>,
    has_sentence: bool,
}

/// What an `<s>` has held so far.
#[derive(Default)]
struct Elements {
    line: usize,
    has_graph: bool,
    graph: Graph,
    ids: FxHashMap<String, usize>,
    /// The parent, the child's id, the function and the line.
    edges: Vec<(usize, String, String, usize)>,
    fault: Option<Error>,
}

impl<'a> TigerXml<'a> {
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
        Self {
            xml,
            sentence: None,
            has_sentence: false,
        }
    }

    fn name_subcorpus(&self, file: &str, line: usize) {
        let decoder = &self.xml.get_ref().decoder;
        let cause = format!(
            "subcorpora in other files, such as `{}`, are not read through this one; name those \
             files or their folder",
            excerpt(file)
        );
        let notice = Error::input(cause).in_file(decoder.name()).at_line(line);
        decoder.notices().once("subcorpus", notice);
    }
}

impl TreeReader for TigerXml<'_> {
    fn read_more(&mut self, found: &mut Found) -> Result<bool> {
        let mut buffer = Vec::new();
        while found.trees.is_empty() {
            buffer.clear();
            self.xml.get_mut().event_bytes = 0;
            let line = self.xml.get_ref().line;
            let event = self.xml.read_event_into(&mut buffer).map_err(|error| {
                let malformed = || Error::input(format!("the XML is malformed: {error}"));
                let failure = self.xml.get_mut().failure.take();
                failure.unwrap_or_else(malformed).at_line(line)
            })?;
            match (event, &mut self.sentence) {
                (Event::Start(tag), None) if tag.local_name().as_ref() == "s" => {
                    self.has_sentence = true;
                    self.sentence = Some(Elements {
                        line,
                        ..Elements::default()
                    });
                }
                (Event::Start(tag), None) if tag.local_name().as_ref() == "subcorpus" => {
                    if let Some(file) = attribute(&tag, &["external"])? {
                        self.has_sentence = true;
                        self.name_subcorpus(&file, line);
                    }
                }
                (Event::Start(tag), Some(sentence)) if sentence.fault.is_none() => {
                    sentence.fault = sentence.add(&tag, line).err().map(|it| it.at_line(line));
                }
                (Event::End(tag), Some(sentence)) if tag.local_name().as_ref() == "s" => {
                    found.push(sentence.line, std::mem::take(sentence).into_tree());
                    self.sentence = None;
                }
                (Event::Eof, Some(sentence)) => {
                    let cause = "the XML ends inside the <s> that starts here";
                    return Err(Error::input(cause).at_line(sentence.line));
                }
                (Event::Eof, None) if self.has_sentence => return Ok(false),
                (Event::Eof, None) => return Err(other_xml("it has no <s>")),
                _ => {}
            }
        }
        Ok(true)
    }
}

fn other_xml(sign: &str) -> Error {
    Error::input(format!(
        "this is XML, but not TIGER-XML, since {sign}; convert it to that or to Penn bracketing"
    ))
}

impl Elements {
    fn add(&mut self, tag: &BytesStart, line: usize) -> Result<()> {
        if self.graph.nodes.len().max(self.edges.len()) > MAX_NODES {
            return Ok(());
        }
        let needed = |names: &[&str]| {
            let value = attribute(tag, names)?.filter(|value| !value.trim().is_empty());
            let (element, name) = (tag.local_name(), names[0]);
            value.ok_or_else(|| Error::input(format!("the XML has a <{element}> with no `{name}`")))
        };
        let number = self.graph.nodes.len();
        let (label, word) = match tag.local_name().as_ref() {
            "t" => (
                needed(&["pos", "postag", "tag"])?,
                Some(needed(&["word", "form"])?),
            ),
            "nt" => (needed(&["cat"])?, None),
            "edge" if number > 0 => {
                let function = attribute(tag, &["label"])?.unwrap_or_default();
                self.edges
                    .push((number - 1, needed(&["idref"])?, function, line));
                return Ok(());
            }
            name => {
                self.has_graph |= name == "graph";
                return Ok(());
            }
        };
        if self.ids.insert(needed(&["id"])?, number).is_some() {
            return Err(Error::input("two nodes of the sentence have the same `id`"));
        }
        self.graph.nodes.push(GraphNode {
            label,
            word: word.map(|word| (number, word)),
            ..GraphNode::default()
        });
        Ok(())
    }

    fn into_tree(mut self) -> Result<(Option<Tree>, bool)> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        if !self.has_graph {
            return Err(other_xml("this <s> has no <graph>"));
        }
        if self.graph.nodes.len() > MAX_NODES {
            self.edges.clear();
        }
        for (parent, id, function, line) in self.edges {
            let refusal = |cause| Error::input(format!("`{}` {cause}", excerpt(&id))).at_line(line);
            let child = self
                .ids
                .get(&id)
                .ok_or_else(|| refusal("is no node of the sentence"))?;
            let child = &mut self.graph.nodes[*child];
            if child.parent.replace(parent).is_some() {
                return Err(refusal("has two parents; the second needs a <secedge>"));
            }
            child.set_function(&function);
        }
        self.graph.into_tree()
    }
}

/// The value of the first attribute that has one of these names.
fn attribute(tag: &BytesStart, names: &[&str]) -> Result<Option<String>> {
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
