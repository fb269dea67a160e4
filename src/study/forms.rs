//! A match as a line of JSON or a row of CSV.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::Value;

use super::entries::Entry;
use super::spreadsheet::write_row;
use crate::parser::output::{id_as_json, part_backslashes};
use crate::trees::patterns::{Hit, Query};
use crate::{Node, Origin, Passage, Phrase};

const COLUMNS: [&str; 14] = [
    "file",
    "line",
    "record",
    "id",
    "sentence",
    "label",
    "start",
    "end",
    "offset_start",
    "offset_end",
    "head_word",
    "words",
    "tree",
    "context",
];
const DETAILS: [&str; 6] = [
    "pattern",
    "text",
    "length",
    "head_lemma",
    "head_tag",
    "sentence_text",
];

/// What the rows of a search share.
#[derive(Clone)]
pub(crate) struct Layout {
    has_details: bool,
    titles: Vec<String>,
    nodes: Vec<String>,
    variables: Vec<String>,
    fields: Vec<String>,
}

/// What the matches of one tree share.
pub(crate) struct Context<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) file: &'a str,
    pub(crate) entry: &'a Entry,
    pub(crate) passage: &'a Passage<'a>,
}

#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Value>,
    sentence: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pattern: Option<&'a str>,
    #[serde(flatten)]
    phrase: Described<'a>,
    nodes: BTreeMap<&'a str, Described<'a>>,
    variables: BTreeMap<&'a str, &'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fields: Option<Value>,
}

#[derive(Serialize)]
struct Described<'a> {
    label: &'a str,
    start: usize,
    end: usize,
    offsets: Option<[usize; 2]>,
    head: Option<usize>,
    head_word: Option<&'a str>,
    words: Vec<&'a str>,
    tree: String,
    #[serde(flatten)]
    details: Option<Details<'a>>,
}

#[derive(Serialize)]
struct Details<'a> {
    text: String,
    length: usize,
    head_lemma: Option<String>,
    head_tag: Option<&'a str>,
}

impl Layout {
    pub(crate) fn new(query: &Query, wants_details: bool, fields: Vec<String>) -> Self {
        let owned = |names: Vec<&str>| names.into_iter().map(str::to_owned).collect();
        Self {
            has_details: wants_details
                || query.patterns.len() > 1
                || query.patterns[0].name().is_some(),
            titles: query.patterns.iter().map(|it| it.title()).collect(),
            nodes: owned(query.names()),
            variables: owned(query.variables()),
            fields,
        }
    }

    pub(crate) fn columns(&self) -> Vec<String> {
        let mut columns = Vec::from(COLUMNS.map(str::to_owned));
        columns.extend(self.nodes.iter().map(|name| format!("node_{name}")));
        columns.extend(self.variables.iter().map(|name| format!("variable_{name}")));
        if self.has_details {
            columns.extend(DETAILS.map(str::to_owned));
            for name in &self.nodes {
                columns.extend(NODE_DETAILS.map(|detail| format!("{name}_{detail}")));
            }
        }
        columns.extend(self.fields.iter().cloned());
        columns
    }
}

const NODE_DETAILS: [&str; 7] = [
    "text",
    "length",
    "head_word",
    "head_lemma",
    "head_tag",
    "start",
    "end",
];

fn node_details(phrase: Phrase) -> [Option<String>; NODE_DETAILS.len()] {
    let head = phrase.head.as_ref();
    [
        Some(phrase.text),
        Some(phrase.length.to_string()),
        head.map(|it| it.word.to_owned()),
        head.map(|it| it.lemma.clone()),
        head.map(|it| it.tag.to_owned()),
        Some(phrase.span.start.to_string()),
        Some(phrase.span.end.to_string()),
    ]
}

impl<'a> Context<'a> {
    fn describe(&self, node: Node<'a>) -> Described<'a> {
        let (phrase, mut tree) = (self.passage.phrase(node), node.to_string());
        part_backslashes(0, &mut tree);
        let head = phrase.head.as_ref();
        Described {
            label: node.label(),
            start: phrase.span.start,
            end: phrase.span.end,
            offsets: phrase.offsets.map(|it| [it.start, it.end]),
            head: head.map(|it| it.position),
            head_word: head.map(|it| it.word),
            words: self.passage.tokens(phrase.span),
            tree,
            details: self.layout.has_details.then(|| Details {
                text: phrase.text,
                length: phrase.length,
                head_lemma: head.map(|it| it.lemma.clone()),
                head_tag: head.map(|it| it.tag),
            }),
        }
    }

    pub(crate) fn write_json(&self, hit: &Hit<'a>, out: &mut dyn Write) -> io::Result<()> {
        let (origin, found) = (self.entry.origin(), &hit.found);
        let nodes = found
            .named()
            .map(|(name, node)| (name, self.describe(node)));
        let record = Record {
            file: self.file,
            line: self.entry.line(),
            record: origin.and_then(Origin::record),
            id: origin.and_then(id_as_json),
            sentence: self.entry.number,
            pattern: (self.layout.has_details).then(|| self.layout.titles[hit.pattern].as_str()),
            phrase: self.describe(found.node()),
            nodes: nodes.collect(),
            variables: found.variables().collect(),
            fields: origin.and_then(Origin::fields_as_json),
        };
        let mut line = serde_json::to_vec(&record).expect("a record has only string keys");
        line.push(b'\n');
        out.write_all(&line)
    }

    pub(crate) fn write_csv(&self, hit: &Hit<'a>, out: &mut dyn Write) -> io::Result<()> {
        let (layout, passage, found) = (self.layout, self.passage, &hit.found);
        let (origin, phrase) = (self.entry.origin(), self.describe(found.node()));
        let number = |number: Option<usize>| number.map(|it| it.to_string());
        let cells: [_; COLUMNS.len()] = [
            Some(self.file.to_owned()),
            number(Some(self.entry.line())),
            number(origin.and_then(Origin::record)),
            origin.and_then(Origin::id).map(str::to_owned),
            number(Some(self.entry.number)),
            Some(phrase.label.to_owned()),
            number(Some(phrase.start)),
            number(Some(phrase.end)),
            number(phrase.offsets.map(|it| it[0])),
            number(phrase.offsets.map(|it| it[1])),
            phrase.head_word.map(str::to_owned),
            Some(phrase.words.join(" ")),
            Some(phrase.tree),
            Some(passage.tokens(0..passage.len()).join(" ")),
        ];
        let mut cells = Vec::from(cells);
        let nodes = || layout.nodes.iter().map(|name| found.get(name));
        let variable = |name| Some(found.variables().find(|it| it.0 == name)?.1.to_owned());
        cells.extend(nodes().map(|node| Some(passage.tokens(passage.span(node?)).join(" "))));
        cells.extend(layout.variables.iter().map(|name| variable(name.as_str())));
        if let Some(details) = phrase.details {
            let own: [_; DETAILS.len()] = [
                Some(layout.titles[hit.pattern].clone()),
                Some(details.text),
                number(Some(details.length)),
                details.head_lemma,
                details.head_tag.map(str::to_owned),
                Some(passage.text(0..passage.len())),
            ];
            cells.extend(own);
            let details = |node: Option<_>| node.map(|it| node_details(passage.phrase(it)));
            cells.extend(nodes().flat_map(|node| details(node).unwrap_or_default()));
        }
        cells.extend(
            self.entry
                .fields()
                .into_iter()
                .map(|value| Some(value.to_owned())),
        );
        write_row(out, cells.into_iter().map(Option::unwrap_or_default))
    }
}
