//! The treebank parser.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use adjoin::ParseOptions;
use pyo3::exceptions::{PyOSError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::parse::Parse;
use crate::{exception, sentence};

/// A batch gets no more threads than can have this many sentences each. The library parses so
/// few on the caller's own thread.
const FEWEST_FOR_A_THREAD: usize = 128;
/// How many sentences each thread parses between two looks for Ctrl-C.
const BETWEEN_SIGNALS: usize = 4_096;

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Parser(pub(crate) adjoin::Parser);

#[pymethods]
impl Parser {
    #[staticmethod]
    fn english(py: Python<'_>) -> Self {
        Self(py.detach(adjoin::Parser::english))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        let loaded = py.detach(|| adjoin::Parser::find(path));
        loaded.map(Self).map_err(exception)
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, model: &[u8]) -> PyResult<Self> {
        let loaded = py.detach(|| adjoin::Parser::from_bytes(model));
        loaded.map(Self).map_err(exception)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save(path)).map_err(exception)
    }

    fn with_options(
        &self,
        beam: Option<usize>,
        nbest: usize,
        functions: bool,
        gaps: bool,
    ) -> PyResult<Self> {
        let mut options = ParseOptions::default();
        (options.beam, options.nbest) = (beam, nbest);
        (options.functions, options.gaps) = (functions, gaps);
        self.0
            .clone()
            .try_with_options(options)
            .map(Self)
            .map_err(exception)
    }

    fn tags(&self) -> Vec<&str> {
        self.0.tags().collect()
    }

    fn has_universal_dependencies(&self) -> bool {
        self.0.clone().for_universal_dependencies().is_ok()
    }

    fn split(&self, text: &Bound<'_, PyAny>) -> PyResult<Vec<sentence::Sentence>> {
        sentence::split_with(text, self.0.tokeniser())
    }

    fn parse(&self, sentence: &Bound<'_, PyAny>) -> PyResult<Parse> {
        let read = sentence::read(sentence, self.0.tokeniser())?;
        Ok(Parse(sentence.py().detach(|| self.0.parse(&read))))
    }

    fn parse_batch(
        &self,
        sentences: &Bound<'_, PyAny>,
        threads: Option<usize>,
    ) -> PyResult<Vec<Parse>> {
        let py = sentences.py();
        let read = sentences.try_iter()?.enumerate().map(|(row, one)| {
            sentence::read(&one?, self.0.tokeniser()).map_err(|error| in_row(py, row, error))
        });
        let read = read.collect::<PyResult<Vec<_>>>()?;
        let parses = self.parse_all(py, &read, threads)?;
        Ok(parses.into_iter().map(Parse).collect())
    }
}

impl Parser {
    pub(crate) fn parse_all(
        &self,
        py: Python<'_>,
        sentences: &[adjoin::Sentence],
        threads: Option<usize>,
    ) -> PyResult<Vec<adjoin::Parse>> {
        if sentences.len() <= FEWEST_FOR_A_THREAD {
            return Ok(py.detach(|| self.0.parse_batch(sentences)));
        }
        let cores = || thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let useful = sentences.len().div_ceil(FEWEST_FOR_A_THREAD);
        let threads = threads.unwrap_or_else(cores).min(useful).max(1);
        // Rayon's global pool would hang in a child that `multiprocessing` has forked.
        let pool = ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| PyOSError::new_err(error.to_string()))?;
        let mut parses = Vec::with_capacity(sentences.len());
        for part in sentences.chunks(BETWEEN_SIGNALS * threads) {
            parses.extend(py.detach(|| pool.install(|| self.0.parse_batch(part))));
            py.check_signals()?;
        }
        Ok(parses)
    }
}

/// Says which sentence of a batch is at fault. An error of the caller's own code stays as it is.
fn in_row(py: Python<'_>, row: usize, error: PyErr) -> PyErr {
    let message = format!("sentence {row}, counted from 0: {}", error.value(py));
    if error.is_instance_of::<PyTypeError>(py) {
        PyTypeError::new_err(message)
    } else if error.value(py).is_exact_instance_of::<PyValueError>() {
        PyValueError::new_err(message)
    } else {
        error
    }
}
