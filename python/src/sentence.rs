//! Sentences, from each of the forms in which Python gives them.

use adjoin::Tokeniser;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyString};

use crate::exception;

/// A sentence, split into tokens. A parser takes it as it is.
#[pyclass(frozen, module = "adjoin")]
pub(crate) struct Sentence(pub(crate) adjoin::Sentence);

#[pymethods]
impl Sentence {
    /// The tokens, as they were typed.
    #[getter]
    fn words(&self) -> Vec<&str> {
        self.0.tokens().map(|token| token.word).collect()
    }

    /// Each token's start and end in the text.
    #[getter]
    fn offsets(&self) -> Vec<(usize, usize)> {
        offsets(&self.0).unwrap_or_default()
    }

    /// Each token's tag, if the input gave it one.
    #[getter]
    fn tags(&self) -> Vec<Option<&str>> {
        self.0.tokens().map(|token| token.tag).collect()
    }

    /// The path of the file that it was read from.
    #[getter]
    fn file(&self) -> Option<&str> {
        self.0.origin()?.file()
    }

    /// The line on which it or its record starts, from 1.
    #[getter]
    fn line(&self) -> Option<usize> {
        Some(self.0.origin()?.line())
    }

    /// The number of its record in a table or in JSON Lines, from 1.
    #[getter]
    fn record(&self) -> Option<usize> {
        self.0.origin()?.record()
    }

    /// Its record's id, or its `sent_id` in CoNLL-U.
    #[getter]
    fn id(&self) -> Option<&str> {
        self.0.origin()?.id()
    }

    /// The fields of its record that `keep_fields` named.
    #[getter]
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        fields(py, &self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (Vec<u8>,))> {
        let unpickle = py.import("adjoin._native")?.getattr("unpickle_sentence")?;
        Ok((unpickle, (self.0.to_bytes(),)))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __repr__(&self) -> String {
        format!("<Sentence {}>", self.words().join(" "))
    }
}

#[pyfunction]
pub(crate) fn unpickle_sentence(bytes: &[u8]) -> PyResult<Sentence> {
    adjoin::Sentence::from_bytes(bytes)
        .map(Sentence)
        .map_err(exception)
}

pub(crate) fn fields<'py>(
    py: Python<'py>,
    sentence: &adjoin::Sentence,
) -> PyResult<Bound<'py, PyDict>> {
    let fields = sentence
        .origin()
        .into_iter()
        .flat_map(adjoin::Origin::fields);
    fields.into_py_dict(py)
}

pub(crate) fn offsets(sentence: &adjoin::Sentence) -> Option<Vec<(usize, usize)>> {
    let ranges = sentence.tokens().map(|token| token.offsets);
    ranges.map(|it| it.map(|it| (it.start, it.end))).collect()
}

/// Split raw English into sentences and tokens. Bytes are decoded as a file is.
#[pyfunction]
pub(crate) fn split(text: &Bound<'_, PyAny>) -> PyResult<Vec<Sentence>> {
    split_with(text, &Tokeniser::default())
}

pub(crate) fn split_with(
    text: &Bound<'_, PyAny>,
    tokeniser: &Tokeniser,
) -> PyResult<Vec<Sentence>> {
    let py = text.py();
    let sentences = if let Ok(bytes) = text.cast::<PyBytes>() {
        let bytes = bytes.as_bytes();
        let split = py.detach(|| tokeniser.split_bytes(bytes));
        split.map_err(exception)?
    } else {
        let text = text.cast::<PyString>()?.to_str()?;
        py.detach(|| tokeniser.split(text))
    };
    Ok(sentences.into_iter().map(Sentence).collect())
}

/// A string is raw text; anything else is a [`Sentence`] or a row of tokens.
pub(crate) fn read(given: &Bound<'_, PyAny>, tokeniser: &Tokeniser) -> PyResult<adjoin::Sentence> {
    if let Ok(text) = given.cast::<PyString>() {
        return Ok(tokeniser.tokenise(text.to_str()?));
    }
    if let Ok(sentence) = given.cast::<Sentence>() {
        return Ok(sentence.get().0.clone());
    }
    let mut tokens = Vec::with_capacity(64);
    let no_sentence = |_| {
        let kind = given.get_type();
        let cause = format!("a sentence is a string or a list of words, not {given:?}, of {kind}");
        PyTypeError::new_err(cause)
    };
    for token in given.try_iter().map_err(no_sentence)? {
        tokens.push(read_token(&token?)?);
    }
    if let Some(position) = tokens.iter().position(|(word, _)| word.is_empty()) {
        return Err(PyValueError::new_err(format!("word {position} is empty")));
    }
    let pairs = tokens.iter();
    Ok(adjoin::Sentence::from_tagged(pairs.map(|(word, tag)| {
        (word, tag.as_deref().unwrap_or_default())
    })))
}

fn read_token(token: &Bound<'_, PyAny>) -> PyResult<(PyBackedStr, Option<PyBackedStr>)> {
    if token.is_instance_of::<PyString>() {
        return Ok((token.extract()?, None));
    }
    // JSON and data frames make a list of a pair.
    let from_list = |_| {
        token
            .extract()
            .map(|[word, tag]: [PyBackedStr; 2]| (word, Some(tag)))
    };
    token.extract().or_else(from_list).map_err(|_: PyErr| {
        PyTypeError::new_err(format!(
            "a token is a word or a (word, tag) pair, not {token:?}"
        ))
    })
}
