//! A match as a line of JSON or a row of CSV.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::Value;

use crate::cli::input::Entry;
use crate::cli::spreadsheet::write_row;
use crate::parser::output::{id_as_json, part_backslashes};
use crate::{HeadRules, Match, Node, Origin, Pattern, Tree};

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

/// What the matches of one tree share.
pub(super) struct Context<'a> {
    file: &'a str,
    entry: &'a Entry,
    tree: &'a Tree,
    tokens_before: Vec<usize>,
    head_words: Vec<usize>,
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
    #[serde(flatten)]
    phrase: Phrase<'a>,
    nodes: BTreeMap<&'a str, Phrase<'a>>,
    variables: BTreeMap<&'a str, &'a str>,
}

#[derive(Serialize)]
struct Phrase<'a> {
    label: &'a str,
    start: usize,
    end: usize,
    offsets: Option<[usize; 2]>,
    head: Option<usize>,
    head_word: Option<&'a str>,
    words: Vec<&'a str>,
    tree: String,
}

/// The words of a node, without empty elements.
pub(super) fn words(node: Node<'_>) -> Vec<&str> {
    let tokens = node.subtree().filter(|node| node.is_token());
    tokens.map(Node::label).collect()
}

pub(super) fn write_csv_header(pattern: &Pattern, out: &mut dyn Write) -> io::Result<()> {
    let nodes = pattern.names().map(|name| format!("node_{name}"));
    let variables = pattern.variables().map(|name| format!("variable_{name}"));
    let columns = COLUMNS.into_iter().map(str::to_owned);
    write_row(out, columns.chain(nodes).chain(variables))
}

impl<'a> Context<'a> {
    pub(super) fn new(file: &'a str, entry: &'a Entry, tree: &'a Tree, heads: &HeadRules) -> Self {
        Self {
            file,
            entry,
            tree,
            tokens_before: tree.tokens_before(),
            head_words: heads.head_words(tree),
        }
    }

    fn phrase(&self, node: Node<'a>) -> Phrase<'a> {
        let [start, end] = [node.index(), node.end()].map(|index| self.tokens_before[index]);
        let offsets = |token| self.entry.sentence()?.token(token).offsets;
        let offsets = || Some([offsets(start)?.start, offsets(end - 1)?.end]);
        let head = Some(self.tree.node(self.head_words[node.index()])).filter(|it| it.is_token());
        let mut tree = node.to_string();
        part_backslashes(0, &mut tree);
        Phrase {
            label: node.label(),
            start,
            end,
            offsets: (start < end).then(offsets).flatten(),
            head: head.map(|word| self.tokens_before[word.index()]),
            head_word: head.map(Node::label),
            words: words(node),
            tree,
        }
    }

    pub(super) fn write_json(&self, found: &Match<'a>, out: &mut dyn Write) -> io::Result<()> {
        let origin = self.entry.origin();
        let nodes = found.named().map(|(name, node)| (name, self.phrase(node)));
        let record = Record {
            file: self.file,
            line: self.entry.line(),
            record: origin.and_then(Origin::record),
            id: origin.and_then(id_as_json),
            sentence: self.entry.number,
            phrase: self.phrase(found.node()),
            nodes: nodes.collect(),
            variables: found.variables().collect(),
        };
        let mut line = serde_json::to_vec(&record).expect("a record has only string keys");
        line.push(b'\n');
        out.write_all(&line)
    }

    pub(super) fn write_csv(
        &self,
        found: &Match<'a>,
        pattern: &Pattern,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (origin, phrase) = (self.entry.origin(), self.phrase(found.node()));
        let number = |number: Option<usize>| number.map(|it| it.to_string());
        let fields: [_; COLUMNS.len()] = [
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
            Some(words(self.tree.root()).join(" ")),
        ];
        let node = |name| Some(words(found.get(name)?).join(" "));
        let variable = |name| Some(found.variables().find(|it| it.0 == name)?.1.to_owned());
        let named = pattern.names().map(node);
        let named = named.chain(pattern.variables().map(variable));
        let fields = fields.into_iter().chain(named);
        write_row(out, fields.map(Option::unwrap_or_default))
    }
}
