//! Where a sentence was read.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The file, line and record that a [`Sentence`](crate::Sentence) came from.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub(crate) file: Option<Arc<str>>,
    pub(crate) line: usize,
    pub(crate) record: Option<usize>,
    /// Which sentence of its record this is, from 1.
    pub(crate) place_in_record: usize,
    pub(crate) id: Option<String>,
    /// JSON has ids that are numbers, and they are written back as numbers.
    pub(crate) id_is_number: bool,
    /// The sentence's comments and rows, if it was read from CoNLL-U.
    pub(crate) conllu: String,
    /// The fields of its record that were asked for.
    pub(crate) fields: Arc<[Field]>,
    /// Whether the next sentence starts where this one ends, with no space between.
    pub(crate) touches_next: bool,
    /// The tree in brackets, if it was read from the JSON of an earlier parse.
    pub(crate) tree: String,
    pub(crate) annotation: Annotation,
    /// Whether this is no sentence, but only says that such JSON had a file here.
    pub(crate) is_file_alone: bool,
}

/// What the tree of a parse has besides phrases. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Annotation {
    #[default]
    Plain,
    Functions,
    Gaps,
}

impl Annotation {
    pub(crate) fn of(functions: bool, gaps: bool) -> Self {
        match (functions, gaps) {
            (_, true) => Self::Gaps,
            (true, false) => Self::Functions,
            (false, false) => Self::Plain,
        }
    }
}

/// A field of a record.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Whether the text is JSON that is no string. If it is empty too, it is `null`.
    pub(crate) is_json: bool,
}

impl Origin {
    /// The file's path. Standard input has none.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line on which the sentence or its record starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The number of the record in a table or in JSON Lines, counted from 1.
    pub fn record(&self) -> Option<usize> {
        self.record
    }

    /// The record's id, or the `sent_id` of CoNLL-U.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The name and the text of each field that was to be kept, in the order in which they were
    /// asked for. One that the record lacks is empty.
    pub fn fields(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.fields.iter().map(|it| (&*it.name, &*it.text))
    }

    /// The kept fields as an object, if there are any. Those read from JSON keep their types.
    pub(crate) fn fields_as_json(&self) -> Option<Value> {
        let value = |field: &Field| match field.is_json {
            true => field.text.parse().unwrap_or(Value::Null),
            false => Value::from(&*field.text),
        };
        let fields = self.fields.iter().map(|it| (it.name.clone(), value(it)));
        (!self.fields.is_empty()).then(|| Value::from_iter(fields))
    }

    /// Whether this stands for a record that has no sentence.
    pub(crate) fn is_empty_record(&self) -> bool {
        self.record.is_some() && self.place_in_record == 0
    }
}
