//! TIGER-XML: each `<s>` has a `<graph>` of words `<t>` and phrases `<nt>`, joined by `<edge>`s.

use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::crossing::{Graph, GraphNode, MAX_NODES};
use super::found::{Found, TreeReader};
use super::xml::{Xml, attribute, needed};
use crate::text::{Decoder, excerpt};
use crate::trees::tree::Tree;
use crate::{Error, Result};

pub(super) struct TigerXml<'a> {
    xml: Xml<'a>,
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
        Self {
            xml: Xml::new(decoder),
            sentence: None,
            has_sentence: false,
        }
    }

    fn name_subcorpus(&self, file: &str, line: usize) {
        let decoder = self.xml.decoder();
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
            let (event, line) = self.xml.next(&mut buffer)?;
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
        "this is XML, but not TIGER-XML, since {sign}, nor AnCora's or Alpino's; convert it to one \
         of those or to Penn bracketing"
    ))
}

impl Elements {
    fn add(&mut self, tag: &BytesStart, line: usize) -> Result<()> {
        if self.graph.nodes.len().max(self.edges.len()) > MAX_NODES {
            return Ok(());
        }
        let needed = |names: &[&str]| needed(tag, names);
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
