//! Files of sentences.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use adjoin::InputOptions;
use pyo3::prelude::*;

use crate::exception;
use crate::parser::Parser;
use crate::sentence::Sentence;

/// Python's names for the fields of [`InputOptions`].
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Options {
    form: String,
    encoding: Option<String>,
    text_field: Option<String>,
    id_field: Option<String>,
    keep_fields: Vec<String>,
    sheet: Option<String>,
    body_only: bool,
    exact_offsets: bool,
    tags: Vec<String>,
    parser: Option<Py<Parser>>,
}

/// An iterator that can go on after it has raised an error.
#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Sentences(Mutex<adjoin::Sentences>);

#[pymethods]
impl Sentences {
    #[new]
    fn new(py: Python<'_>, paths: Vec<PathBuf>, given: Options) -> PyResult<Self> {
        let mut options = InputOptions::default();
        options.format = given.form.parse().map_err(exception)?;
        options.encoding = given.encoding;
        options.text_field = given.text_field;
        options.id_field = given.id_field;
        options.keep_fields = given.keep_fields;
        options.sheet = given.sheet;
        options.body_only = given.body_only;
        options.exact_offsets = given.exact_offsets;
        options.tags = given.tags;
        if let Some(parser) = given.parser {
            options.tokeniser = parser.get().0.tokeniser().clone();
        }
        options.wait = true;
        let sentences = py.detach(|| adjoin::Sentences::read(paths, &options));
        Ok(Self(Mutex::new(sentences.map_err(exception)?)))
    }

    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Sentence>> {
        let next = py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).next());
        Ok(next.transpose().map_err(exception)?.map(Sentence))
    }
}
