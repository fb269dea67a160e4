//! XML in which the elements nest as the phrases do: AnCora's and Alpino's.

use quick_xml::events::{BytesStart, Event};

use super::crossing::{Graph, GraphNode, MAX_NODES};
use super::found::{Found, MAX_DEPTH, TreeReader};
use super::xml::{Xml, attribute, needed};
use crate::text::{Decoder, excerpt};
use crate::trees::normalise::{EMPTY_TAG, TOP};
use crate::{Error, Result};

/// Alpino's relations of the child that a phrase is built around.
const HEADS: [&str; 6] = ["hd", "cmp", "crd", "rhd", "whd", "nucl"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Schema {
    /// Elements are named by their labels, and a word is one with `wd`.
    Ancora,
    /// Each is a `<node>`. Words have positions, so branches may cross. Lassy has it too.
    Alpino,
}

impl Schema {
    pub(super) fn of(start: &str) -> Option<Self> {
        if !start.trim_start().starts_with('<') {
            None
        } else if start.contains("<alpino_ds") {
            Some(Self::Alpino)
        } else {
            let has_words = start.contains(" wd=") || start.contains("<article lng=");
            (has_words && (start.contains("<sentence") || start.contains("<article")))
                .then_some(Self::Ancora)
        }
    }

    /// The element that holds a tree.
    fn root(self) -> &'static str {
        match self {
            Self::Ancora => "sentence",
            Self::Alpino => "alpino_ds",
        }
    }
}

pub(super) struct NestedXml<'a> {
    xml: Xml<'a>,
    schema: Schema,
}

/// What the element of a tree has held so far.
#[derive(Default)]
struct Elements {
    graph: Graph,
    /// For each open element, the node that its children hang from.
    open: Vec<Option<usize>>,
}

impl<'a> NestedXml<'a> {
    pub(super) fn new(decoder: Decoder<'a>, schema: Schema) -> Self {
        let xml = Xml::new(decoder);
        Self { xml, schema }
    }

    /// Reads to the end of the element that `root` starts. The inner error spoils only this tree.
    fn read_tree(&mut self, root: &BytesStart, line: usize) -> Result<Result<Graph>> {
        let (mut elements, mut buffer) = (Elements::default(), Vec::new());
        let mut outcome = elements.open(root, self.schema);
        while !elements.open.is_empty() {
            match self.xml.next(&mut buffer)? {
                (Event::Start(_), line) if elements.open.len() > MAX_DEPTH => {
                    let cause = format!("elements nest deeper than the limit of {MAX_DEPTH}");
                    return Err(Error::limit(cause).at_line(line));
                }
                (Event::Start(tag), line) => {
                    let opened = elements.open(&tag, self.schema);
                    outcome = outcome.and(opened.map_err(|error| error.at_line(line)));
                }
                (Event::End(_), _) => drop(elements.open.pop()),
                (Event::Eof, _) => {
                    let root = self.schema.root();
                    let cause = format!("the XML ends inside the <{root}> that starts here");
                    return Err(Error::input(cause).at_line(line));
                }
                _ => {}
            }
        }
        Ok(outcome.map(|()| elements.graph))
    }
}

impl TreeReader for NestedXml<'_> {
    fn read_more(&mut self, found: &mut Found) -> Result<bool> {
        let mut buffer = Vec::new();
        loop {
            match self.xml.next(&mut buffer)? {
                (Event::Start(tag), line) if tag.local_name().as_ref() == self.schema.root() => {
                    found.push(line, self.read_tree(&tag, line)?.and_then(Graph::into_tree));
                    return Ok(true);
                }
                (Event::Eof, _) => return Ok(false),
                _ => {}
            }
        }
    }
}

impl Elements {
    fn open(&mut self, tag: &BytesStart, schema: Schema) -> Result<()> {
        let parent = self.open.last().copied().flatten();
        self.open.push(parent);
        let number = self.graph.nodes.len();
        let node = match schema {
            _ if number > MAX_NODES => return Ok(()),
            Schema::Ancora => ancora_node(tag, number)?,
            Schema::Alpino if tag.local_name().as_ref() == "node" => alpino_node(tag)?,
            Schema::Alpino => return Ok(()),
        };
        let is_elliptic = node.word.is_none() && attribute(tag, &["elliptic"])?.is_some();
        self.graph.nodes.push(GraphNode { parent, ..node });
        self.open.pop();
        self.open.push(Some(number));
        if is_elliptic {
            self.graph.nodes.push(GraphNode {
                label: EMPTY_TAG.to_owned(),
                word: Some((number, "*0*".to_owned())),
                parent: Some(number),
                is_head: false,
            });
        }
        Ok(())
    }
}

/// An attribute that can be a label or a part of one.
fn label(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    let value = attribute(tag, &[name])?.filter(|value| !value.trim().is_empty());
    Ok(value.map(|value| value.trim().replace(char::is_whitespace, "_")))
}

/// Numbers and dates have no `pos`, so their element's name is their tag.
fn ancora_node(tag: &BytesStart, place: usize) -> Result<GraphNode> {
    let pos = label(tag, "pos")?;
    // A phrase may have a stray `wd`. The element of a word is named by one letter.
    let is_word = pos.is_some() || tag.local_name().as_ref().len() == 1;
    let word = attribute(tag, &["wd"])?.filter(|word| is_word && !word.trim().is_empty());
    let pos = pos.filter(|_| word.is_some());
    let mut node = GraphNode {
        label: pos.unwrap_or_else(|| tag.local_name().as_ref().to_owned()),
        word: word.map(|word| (place, word)),
        ..GraphNode::default()
    };
    node.set_function(&label(tag, "func")?.unwrap_or_default());
    Ok(node)
}

/// A node with neither `cat` nor `word` only points to another, and comes to nothing.
fn alpino_node(tag: &BytesStart) -> Result<GraphNode> {
    let relation = label(tag, "rel")?.unwrap_or_default();
    let mut node = GraphNode {
        is_head: HEADS.contains(&relation.as_str()),
        ..GraphNode::default()
    };
    if let Some(word) = attribute(tag, &["word"])?.filter(|word| !word.trim().is_empty()) {
        let begin = needed(tag, &["begin"])?;
        let place = begin
            .trim()
            .parse()
            .map_err(|_| Error::input(format!("`begin` is `{}`, not a number", excerpt(&begin))))?;
        let missing = || Error::input(format!("the word `{}` has no `pos`", excerpt(&word)));
        let pos = label(tag, "pos")?.or(label(tag, "pt")?);
        node.label = pos.ok_or_else(missing)?;
        node.word = Some((place, word));
    } else {
        node.label = label(tag, "cat")?.unwrap_or_else(|| "node".to_owned());
    }
    // One word is no phrase here, so a subject's function has nowhere to go but on its tag.
    let is_plain_head = node.word.is_some() && node.is_head;
    if node.label == "top" {
        node.label = TOP.to_owned();
    } else if relation.starts_with(char::is_alphabetic) && !is_plain_head {
        node.label.extend(["-", &relation]);
    }
    Ok(node)
}
