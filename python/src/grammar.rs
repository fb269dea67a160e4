//! Written grammars.

use std::path::PathBuf;

use adjoin::{ChartOptions, Engine};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::exception;
use crate::tree::{Nodes, nodes};

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Grammar(adjoin::Grammar);

#[pymethods]
impl Grammar {
    #[staticmethod]
    fn read(py: Python<'_>, text: &str) -> PyResult<Self> {
        py.detach(|| text.parse()).map(Self).map_err(exception)
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        let loaded = py.detach(|| adjoin::Grammar::load(path));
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
        self.0.to_string()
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
        features: bool,
        guess: bool,
    ) -> PyResult<Forest> {
        let mut options = ChartOptions::default();
        (options.engine, options.features, options.guess) = (named(engine)?, features, guess);
        if let Some(strategy) = strategy {
            options.strategy = strategy.parse().map_err(exception)?;
        }
        let forest = py.detach(|| self.0.parse_with(&tokens, &options));
        forest.map(Forest).map_err(exception)
    }
}

fn named(engine: &str) -> PyResult<Engine> {
    match engine {
        "earley" => Ok(Engine::Earley),
        "left-corner" => Ok(Engine::LeftCorner),
        "lr" => Ok(Engine::Lr),
        "lia" => Ok(Engine::Lia),
        _ => Err(PyValueError::new_err(format!(
            "no engine is called {engine:?}; choose from earley, left-corner, lr, lia"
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

    fn derivations(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<(Nodes, Nodes, String)>> {
        let parts = |found: adjoin::Result<adjoin::Derivation>| {
            py.check_signals()?;
            let found = found.map_err(exception)?;
            let (derived, derivation) = (found.derived_tree(), found.derivation_tree());
            Ok((nodes(derived), nodes(derivation), found.to_conllu()))
        };
        self.0.derivations().take(limit).map(parts).collect()
    }
}
