//! The parts of a parse.

use std::borrow::Cow;

use adjoin::Format;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::exception;
use crate::sentence::offsets;
use crate::tree::{Nodes, nodes};
use crate::universal::{Row, rows};

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Parse(pub(crate) adjoin::Parse);

#[pymethods]
impl Parse {
    fn words(&self) -> Vec<&str> {
        self.0.sentence().tokens().map(|token| token.word).collect()
    }

    fn tags(&self) -> Vec<&str> {
        let tokens = self.0.sentence().tokens();
        tokens.map(|token| token.tag.unwrap_or_default()).collect()
    }

    fn lemmas(&self) -> Vec<Cow<'_, str>> {
        self.0.sentence().lemmas()
    }

    fn offsets(&self) -> Option<Vec<(usize, usize)>> {
        offsets(self.0.sentence())
    }

    fn file(&self) -> Option<&str> {
        self.0.sentence().origin()?.file()
    }

    fn line(&self) -> Option<usize> {
        Some(self.0.sentence().origin()?.line())
    }

    fn record(&self) -> Option<usize> {
        self.0.sentence().origin()?.record()
    }

    fn id(&self) -> Option<&str> {
        self.0.sentence().origin()?.id()
    }

    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, pyo3::types::PyDict>> {
        crate::sentence::fields(py, self.0.sentence())
    }

    fn status(&self) -> String {
        self.0.status().to_string()
    }

    fn confidence(&self) -> f64 {
        self.0.confidence()
    }

    fn tree(&self) -> Nodes {
        nodes(self.0.tree())
    }

    fn brackets(&self) -> Vec<(&str, usize, usize, f64)> {
        let brackets = self.0.brackets().into_iter();
        let rows = brackets.map(|it| (it.label, it.tokens.start, it.tokens.end, it.confidence));
        rows.collect()
    }

    fn derived_tree(&self) -> Nodes {
        nodes(&self.0.derived_tree())
    }

    fn derivation_tree(&self) -> Nodes {
        nodes(&self.0.derivation_tree())
    }

    fn supertags(&self) -> Vec<&str> {
        self.0.supertags()
    }

    fn dependencies(&self) -> Vec<(Option<usize>, String)> {
        let dependencies = self.0.dependencies().into_iter();
        dependencies.map(|it| (it.head, it.label())).collect()
    }

    fn universal_dependencies(&self) -> PyResult<Vec<Row>> {
        Ok(rows(self.0.universal_dependencies().map_err(exception)?))
    }

    fn alternatives(&self) -> Vec<Self> {
        self.0.alternatives().iter().cloned().map(Self).collect()
    }

    fn render(&self, to: &str) -> PyResult<String> {
        Ok(self.0.render(match to {
            "bracket" => Format::Bracket,
            "pretty" => Format::Pretty,
            "json" => Format::Json,
            "derived" => Format::Derived,
            "derivation" => Format::Derivation,
            "conllu" => Format::Conllu,
            "ud" => self
                .0
                .universal_dependencies()
                .map(|_| Format::Ud)
                .map_err(exception)?,
            _ => return Err(PyValueError::new_err(format!("no format is called {to:?}"))),
        }))
    }
}
