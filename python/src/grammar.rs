//! Written grammars.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use adjoin::{
    ChartOptions, Engine, GenerateOptions, GrammarTrainer, GrammarTraining, Trace, XmgFiles,
};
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

    #[expect(
        clippy::too_many_arguments,
        reason = "they are the keywords of a Python call"
    )]
    fn parse(
        &self,
        py: Python<'_>,
        tokens: Vec<String>,
        engine: &str,
        strategy: Option<&str>,
        switches: (bool, bool),
        limits: (Option<usize>, Option<usize>),
        guide: Option<Nodes>,
    ) -> PyResult<Forest> {
        let mut options = ChartOptions::default();
        options.engine = named(engine)?;
        (options.features, options.guess) = switches;
        if let Some(strategy) = strategy {
            options.strategy = strategy.parse().map_err(exception)?;
        }
        options.max_chart = limits.0.unwrap_or(options.max_chart);
        options.max_table = limits.1.unwrap_or(options.max_table);
        let guide = guide
            .map(adjoin::Tree::from_nodes)
            .transpose()
            .map_err(exception)?;
        let forest = until_interrupted(py, || match &guide {
            Some(guide) => self.0.parse_guided(&tokens, guide, &options),
            None => self.0.parse_with(&tokens, &options),
        });
        forest.map(Forest)
    }

    fn tokens(&self, tokens: Vec<String>) -> PyResult<Vec<String>> {
        self.0.tokens(&tokens).map_err(exception)
    }

    /// With a seed, they are drawn at random.
    fn sentences(
        &self,
        py: Python<'_>,
        seed: Option<u64>,
        max_length: usize,
        words: Option<Vec<String>>,
        features: bool,
        max_chart: Option<usize>,
    ) -> PyResult<Generated> {
        let mut options = GenerateOptions::default();
        (options.max_length, options.words, options.features) = (max_length, words, features);
        options.max_chart = max_chart.unwrap_or(options.max_chart);
        let sentences = until_interrupted(py, || -> adjoin::Result<Sentences> {
            Ok(match seed {
                Some(seed) => Box::new(self.0.sample(seed, &options)?),
                None => Box::new(self.0.generate(&options)?),
            })
        });
        sentences.map(Mutex::new).map(Generated)
    }

    /// The trained grammar, the log-likelihood of each round, and each sentence that was left out.
    fn train(
        &self,
        py: Python<'_>,
        sentences: Vec<Vec<String>>,
        derivations: Vec<Nodes>,
        attachments: bool,
        rounds: usize,
        smoothing: f64,
    ) -> PyResult<(Self, Vec<f64>, Vec<String>)> {
        let mut options = GrammarTraining::default();
        (options.attachments, options.rounds, options.smoothing) = (attachments, rounds, smoothing);
        until_interrupted(py, || {
            let mut trainer = GrammarTrainer::new(&self.0, &options)?;
            let (mut likelihoods, mut left_out) = (Vec::new(), Vec::new());
            for derivation in derivations {
                trainer.add_derivation(&adjoin::Tree::from_nodes(derivation)?)?;
            }
            for sentence in &sentences {
                match trainer.add_sentence(sentence) {
                    Err(error) if error.kind() == adjoin::ErrorKind::Stopped => return Err(error),
                    Err(error) => left_out.push(format!("{}: {error}", sentence.join(" "))),
                    Ok(()) => {}
                }
            }
            let trained = trainer.train(|it| likelihoods.push(it))?;
            Ok((Self(trained), likelihoods, left_out))
        })
    }
}

type Sentences = Box<dyn Iterator<Item = adjoin::Result<Vec<String>>> + Send>;

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Generated(Mutex<Sentences>);

#[pymethods]
impl Generated {
    fn next(&self, py: Python<'_>) -> PyResult<Option<Vec<String>>> {
        until_interrupted(py, || {
            self.0
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .next()
                .transpose()
        })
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

    fn weight(&self, py: Python<'_>) -> PyResult<(f64, f64)> {
        until_interrupted(py, || self.0.weight()).map(|it| (it.to_f64(), it.ln()))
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

    fn weight(&self) -> (f64, f64) {
        (self.0.weight().to_f64(), self.0.weight().ln())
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
