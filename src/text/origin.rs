//! Where a sentence was read.

use std::sync::Arc;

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
}
