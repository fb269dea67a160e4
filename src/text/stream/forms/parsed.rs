//! What `adjoin parse --output json` and `adjoin tokenise --output json` write, read back.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::reader::{FormReader, LongLines};
use super::records::{field_of, find_field, id_of};
use crate::text::stream::lines::Line;
use crate::text::stream::options::InputOptions;
use crate::text::stream::ready::Ready;
use crate::text::{Annotation, Origin, Sentence};
use crate::{Error, Result};

/// Whether a file's first line is such a record.
pub(crate) fn is_parsed(start: &str) -> bool {
    let start = start.trim_start_matches('\u{feff}').trim_start();
    let first = start.lines().next().unwrap_or_default();
    let has = |key: &str| first.contains(&format!("\"{key}\":"));
    first.starts_with('{') && has("tokens") && has("offsets") && (has("supertags") || !has("text"))
}

/// The files that a line of such output names. Standard input has no name.
pub(crate) fn source_files(line: &str) -> Vec<Option<String>> {
    #[derive(Deserialize)]
    struct Files {
        file: Option<String>,
        #[serde(default)]
        empty_before: Vec<Files>,
        #[serde(default)]
        empty_after: Vec<Files>,
    }
    let Ok(files) = serde_json::from_str::<Files>(line.trim_start_matches('\u{feff}')) else {
        return Vec::new();
    };
    let empty = files.empty_before.into_iter().chain(files.empty_after);
    empty.map(|it| it.file).chain([files.file]).collect()
}

#[derive(Deserialize)]
struct Record {
    tokens: Option<Vec<String>>,
    offsets: Option<Vec<[usize; 2]>>,
    #[serde(default)]
    tags: Vec<String>,
    #[serde(default)]
    lemmas: Vec<String>,
    tree: Option<String>,
    #[serde(default)]
    annotation: Annotation,
    file: Option<String>,
    line: Option<usize>,
    record: Option<usize>,
    #[serde(default)]
    id: Value,
    #[serde(default)]
    fields: Map<String, Value>,
    /// The files and records with no text that stood beside this sentence.
    #[serde(default)]
    empty_before: Vec<Record>,
    #[serde(default)]
    empty_after: Vec<Record>,
}

pub(super) struct Parsed {
    options: InputOptions,
    lines: LongLines,
    /// The file and the record of the last sentence, and its place in that record.
    last: (Option<String>, Option<usize>),
    place_in_record: usize,
}

impl Parsed {
    pub(super) fn new(first_line: &str, options: &InputOptions) -> Result<Self> {
        let reader = Self {
            options: options.clone(),
            lines: LongLines::default(),
            last: (None, None),
            place_in_record: 0,
        };
        // A field that was not kept gets one message, and not one a sentence.
        if let Ok(record) = serde_json::from_str(first_line) {
            reader.origin(&record, 1)?;
        }
        Ok(reader)
    }

    fn origin(&self, record: &Record, line: usize) -> Result<Origin> {
        let field = |name: &String| {
            let place = find_field(record.fields.keys().map(String::as_str), name);
            match place.and_then(|place| record.fields.values().nth(place)) {
                None => Err(Error::input(format!(
                    "these parses have no field `{name}`; make them with --keep-fields {name}"
                ))),
                Some(value) => Ok(field_of(name, value)),
            }
        };
        let names = self.options.keep_fields.iter();
        let fields = names.filter(|_| record.record.is_some()).map(field);
        Ok(Origin {
            file: record.file.as_deref().map(Into::into),
            line: record.line.unwrap_or(line),
            record: record.record,
            id: id_of(&record.id),
            id_is_number: record.id.is_number(),
            fields: fields.collect::<Result<_>>()?,
            ..Origin::default()
        })
    }

    fn read_record(&mut self, text: &str, line: usize, ready: &mut Ready) -> Result<()> {
        let mut record: Record = serde_json::from_str(text.trim_end()).map_err(|error| {
            let cause = error.to_string().replace(" line 1 column", " column");
            Error::input(format!(
                "the line is no record of `adjoin parse --output json`: {cause}"
            ))
        })?;
        let (sentence, mut origin) = (sentence(&record)?, self.origin(&record, line)?);
        self.push_empty(&record.empty_before, line, ready)?;
        let place = (record.file.take(), record.record);
        self.place_in_record = 1 + if self.last == place {
            self.place_in_record
        } else {
            0
        };
        self.last = place;
        origin.place_in_record = self.place_in_record;
        origin.annotation = record.annotation;
        origin.tree = record.tree.take().unwrap_or_default();
        ready.push_with_file(sentence, origin);
        self.push_empty(&record.empty_after, line, ready)
    }

    fn push_empty(&self, texts: &[Record], line: usize, ready: &mut Ready) -> Result<()> {
        for text in texts {
            let mut origin = self.origin(text, line)?;
            origin.is_file_alone = text.record.is_none() || !self.options.keeps_empty_records;
            if !origin.is_file_alone || self.options.keeps_empty_files {
                ready.push_with_file(Sentence::default(), origin);
            }
        }
        Ok(())
    }

    fn read_line(&mut self, line: Option<(Result<String>, usize)>, ready: &mut Ready) {
        if let Some((text, number)) = line
            && let Err(error) = text.and_then(|text| self.read_record(&text, number, ready))
        {
            ready.fault(error, number);
        }
    }
}

/// The tags and lemmas of raw text were a model's, so they are left for the next model to choose again.
fn sentence(record: &Record) -> Result<Sentence> {
    let tokens = record.tokens.as_ref();
    let tokens = tokens.ok_or_else(|| Error::input("the record has no `tokens`"))?;
    let offsets = record.offsets.as_deref();
    let fit = |all: &[[usize; 2]]| {
        all.len() == tokens.len() && all.iter().all(|[start, end]| start < end) && all.is_sorted()
    };
    if !offsets.is_none_or(fit) || tokens.iter().any(String::is_empty) {
        return Err(Error::input(
            "the record has an empty token, or its `offsets` do not fit its `tokens`",
        ));
    }
    let mut sentence = Sentence::default();
    for (position, word) in tokens.iter().enumerate() {
        let tag = record.tags.get(position).filter(|_| offsets.is_none());
        let offsets = offsets.map(|all| all[position][0]..all[position][1]);
        sentence.push(word, tag.map(String::as_str), offsets);
        if let Some(lemma) = record.lemmas.get(position).filter(|_| tag.is_some()) {
            sentence.set_lemma(position, lemma);
        }
    }
    Ok(sentence)
}

impl FormReader for Parsed {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let line = self.lines.add(line);
        self.read_line(line, ready);
    }

    fn finish(&mut self, ready: &mut Ready) {
        let line = self.lines.take();
        self.read_line(line, ready);
    }
}
