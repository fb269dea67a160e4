//! A parse as one line of JSON.

use std::borrow::Cow;

use serde::Serialize;
use serde_json::Value;

use super::brackets::{write_derivation, write_tree};
use crate::text::Annotation;
use crate::{Origin, Parse, Sentence, Token};

/// Room enough for most records, so that the buffer is not moved as it grows.
const BYTES_PER_TOKEN: usize = 200;

#[derive(Serialize)]
struct Tokens<'a> {
    tokens: Vec<&'a str>,
    offsets: Option<Vec<[usize; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fields: Option<Value>,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    tokens: Tokens<'a>,
    tags: Vec<&'a str>,
    lemmas: Vec<Cow<'a, str>>,
    #[serde(flatten)]
    best: Analysis<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    annotation: Option<Annotation>,
    status: String,
    backtracks: usize,
    alternatives: Vec<Analysis<'a>>,
}

/// What differs between the parses of one sentence. Single precision keeps the numbers short.
#[derive(Serialize)]
struct Analysis<'a> {
    tree: Option<String>,
    confidence: f32,
    brackets: Vec<Bracket<'a>>,
    derivation: Option<String>,
    supertags: Vec<&'a str>,
}

#[derive(Serialize)]
struct Bracket<'a> {
    label: &'a str,
    start: usize,
    end: usize,
    confidence: f32,
    head: usize,
}

pub(super) fn write(parse: &Parse, out: &mut String) {
    let tokens = || parse.sentence().tokens();
    let record = Record {
        tokens: Tokens::of(parse.sentence()),
        tags: tokens().map(|it| it.tag.unwrap_or_default()).collect(),
        lemmas: parse.sentence().lemmas(),
        best: Analysis::of(parse),
        annotation: parse.additions.as_ref().map(|it| it.annotation),
        status: parse.status().to_string(),
        backtracks: parse.backtracks(),
        alternatives: parse.alternatives().iter().map(Analysis::of).collect(),
    };
    let mut bytes = Vec::with_capacity(BYTES_PER_TOKEN * parse.sentence().len());
    serde_json::to_writer(&mut bytes, &record).expect("a record has only string keys");
    out.push_str(str::from_utf8(&bytes).expect("JSON is UTF-8"));
}

/// The keys of a record that need no parser.
pub(crate) fn write_tokens_as_json(sentence: &Sentence, out: &mut String) {
    let written = serde_json::to_string(&Tokens::of(sentence));
    out.push_str(&written.expect("a record has only string keys"));
}

/// An id that was read as a number is written as one.
pub(crate) fn id_as_json(origin: &Origin) -> Option<Value> {
    let id = origin.id()?;
    let number = origin.id_is_number.then(|| id.parse().ok()).flatten();
    Some(number.unwrap_or_else(|| id.into()))
}

/// The keys that say where a record stood, for one that has no sentence.
pub(crate) fn origin_as_json(origin: &Origin) -> Value {
    let keys = [
        ("file", origin.file().map(Value::from)),
        ("line", Some(origin.line.into())),
        ("record", origin.record.map(Value::from)),
        ("id", id_as_json(origin)),
        ("fields", origin.fields_as_json()),
    ];
    let given = keys.into_iter();
    given.filter_map(|(key, it)| Some((key, it?))).collect()
}

impl<'a> Tokens<'a> {
    fn of(sentence: &'a Sentence) -> Self {
        let offsets = |token: Token| token.offsets.map(|range| [range.start, range.end]);
        let origin = sentence.origin();
        let traced = origin.filter(|it| it.file.is_some() || it.record.is_some());
        Self {
            tokens: sentence.tokens().map(|token| token.word).collect(),
            offsets: sentence.tokens().map(offsets).collect(),
            file: origin.and_then(|origin| origin.file()),
            line: traced.map(|origin| origin.line),
            record: origin.and_then(|origin| origin.record),
            id: origin.and_then(id_as_json),
            fields: origin.and_then(Origin::fields_as_json),
        }
    }
}

impl<'a> Analysis<'a> {
    fn of(parse: &'a Parse) -> Self {
        let written = |write: fn(&Parse, &mut String)| {
            (!parse.sentence().is_empty()).then(|| {
                let mut text = String::with_capacity(40 * parse.sentence().len());
                write(parse, &mut text);
                text
            })
        };
        let brackets = parse.brackets().into_iter().map(|bracket| Bracket {
            label: bracket.label,
            start: bracket.tokens.start,
            end: bracket.tokens.end,
            confidence: bracket.confidence as f32,
            head: bracket.head,
        });
        Self {
            tree: written(|parse, out| write_tree(parse.tree(), out)),
            confidence: parse.confidence() as f32,
            brackets: brackets.collect(),
            derivation: written(write_derivation),
            supertags: parse.supertags(),
        }
    }
}
