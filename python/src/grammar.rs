//! Written grammars.

use std::path::PathBuf;

use adjoin::{ChartOptions, Engine, Trace, XmgFiles};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::exception;
use crate::exceptions::until_interrupted;
use crate::tree::{Nodes, drawing, nodes};

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Grammar(adjoin::Grammar);

#[pymethods]
impl Grammar {
    #[staticmethod]
    fn read(py: Python<'_>, text: &str) -> PyResult<Self> {
        py.detach(|| text.parse()).map(Self).map_err(exception)
    }

    #[staticmethod]
    fn load(
        py: Python<'_>,
        path: PathBuf,
        lemmas: Vec<PathBuf>,
        morphs: Vec<PathBuf>,
        frames: Vec<PathBuf>,
        types: Option<PathBuf>,
    ) -> PyResult<Self> {
        let mut files = XmgFiles::default();
        (files.lemmas, files.morphs, files.frames, files.types) = (lemmas, morphs, frames, types);
        let loaded = py.detach(|| adjoin::Grammar::load_with(path, &files));
        loaded.map(Self).map_err(exception)
    }

    fn with_start(&self, label: &str) -> PyResult<Self> {
        self.0
            .clone()
            .with_start(label)
            .map(Self)
            .map_err(exception)
    }

    fn write(&self) -> String {
        format!("{:#}", self.0)
    }

    fn lookup(&self, py: Python<'_>, word: &str) -> PyResult<Vec<Anchoring>> {
        let found = py.detach(|| self.0.lookup(word)).map_err(exception)?;
        Ok(found.into_iter().map(Anchoring).collect())
    }

    fn chart(&self, py: Python<'_>, tokens: Vec<String>, engine: &str) -> PyResult<String> {
        let mut options = ChartOptions::default();
        options.engine = named(engine)?;
        until_interrupted(py, || self.0.trace(&tokens, Trace::AllItems, &options))
    }

    fn trees(&self) -> Vec<(&str, Nodes)> {
        self.0
            .trees()
            .map(|(name, tree)| (name, nodes(&tree)))
            .collect()
    }

    fn parse(
        &self,
        py: Python<'_>,
        tokens: Vec<String>,
        engine: &str,
        strategy: Option<&str>,
        switches: (bool, bool),
        limits: (Option<usize>, Option<usize>),
    ) -> PyResult<Forest> {
        let mut options = ChartOptions::default();
        options.engine = named(engine)?;
        (options.features, options.guess) = switches;
        if let Some(strategy) = strategy {
            options.strategy = strategy.parse().map_err(exception)?;
        }
        options.max_chart = limits.0.unwrap_or(options.max_chart);
        options.max_table = limits.1.unwrap_or(options.max_table);
        until_interrupted(py, || self.0.parse_with(&tokens, &options)).map(Forest)
    }
}

fn named(engine: &str) -> PyResult<Engine> {
    match engine {
        "earley" => Ok(Engine::Earley),
        "left-corner" => Ok(Engine::LeftCorner),
        "left-corner-plain" => Ok(Engine::PlainLeftCorner),
        "lr" => Ok(Engine::Lr),
        "lia" => Ok(Engine::Lia),
        _ => Err(PyValueError::new_err(format!(
            "no engine is called {engine:?}; choose from earley, left-corner, left-corner-plain, lr, lia"
        ))),
    }
}

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Forest(adjoin::Forest);

#[pymethods]
impl Forest {
    fn tokens(&self) -> Vec<&str> {
        self.0.tokens().collect()
    }

    fn count(&self, py: Python<'_>) -> PyResult<String> {
        Ok(py.detach(|| self.0.count()).map_err(exception)?.to_string())
    }

    fn rejection(&self) -> Option<String> {
        self.0.rejection().map(|why| why.to_string())
    }

    fn derivations(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<Derivation>> {
        let wrap = |found: adjoin::Result<adjoin::Derivation>| {
            py.check_signals()?;
            found.map(Derivation).map_err(exception)
        };
        self.0.derivations().take(limit).map(wrap).collect()
    }

    fn to_html(&self, py: Python<'_>, limit: usize) -> PyResult<String> {
        py.detach(|| self.0.to_html(limit)).map_err(exception)
    }
}

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Derivation(adjoin::Derivation);

#[pymethods]
impl Derivation {
    fn parts(&self) -> (Nodes, Nodes, String) {
        let (derived, derivation) = (self.0.derived_tree(), self.0.derivation_tree());
        (nodes(derived), nodes(derivation), self.0.to_conllu())
    }

    fn draw(&self, to: &str) -> PyResult<String> {
        Ok(self.0.draw(drawing(to)?))
    }

    fn features(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<Features>> {
        let found = py.detach(|| self.0.features(limit)).map_err(exception)?;
        Ok(found.into_iter().map(Features).collect())
    }
}

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Features(adjoin::Features);

#[pymethods]
impl Features {
    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn draw(&self, to: &str) -> PyResult<String> {
        Ok(self.0.draw(drawing(to)?))
    }
}

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Anchoring(adjoin::Anchoring);

#[pymethods]
impl Anchoring {
    fn parts(&self) -> (&str, Nodes, Vec<String>, Option<&str>) {
        let found = &self.0;
        (
            &found.name,
            nodes(&found.tree),
            found.lines.clone(),
            found.clash.as_deref(),
        )
    }

    fn draw(&self, to: &str, features: bool) -> PyResult<String> {
        Ok(self.0.draw(drawing(to)?, features))
    }
}
