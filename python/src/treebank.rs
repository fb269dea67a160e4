//! Treebanks that stay on this side, to train on and to score.

use std::path::PathBuf;

use adjoin::{Score, Scorer, Tree, TreebankOptions};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::exception;
use crate::sentence::Sentence;
use crate::tree::{Nodes, nodes};

/// A tree without words is `None`, which keeps the others in step with another treebank's.
#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Treebank {
    trees: Vec<Option<Tree>>,
    #[pyo3(get)]
    left_out: String,
}

#[pymethods]
impl Treebank {
    #[staticmethod]
    fn read(
        py: Python<'_>,
        paths: Vec<PathBuf>,
        sections: Option<String>,
        encoding: Option<String>,
        skip_bad: bool,
    ) -> PyResult<Self> {
        let mut options = TreebankOptions::default();
        (options.sections, options.encoding, options.skip_bad) = (sections, encoding, skip_bad);
        let treebank = py.detach(|| adjoin::Treebank::read_with(paths, &options));
        let treebank = treebank.map_err(exception)?;
        Ok(Self {
            left_out: treebank.left_out().to_string(),
            trees: treebank.into_trees().into_iter().map(Some).collect(),
        })
    }

    /// Each tree is written and read again, so that it is taken just as it would be from a file.
    #[staticmethod]
    fn of(trees: &Bound<'_, PyAny>) -> PyResult<Self> {
        let as_from_a_file = |nodes: Nodes| -> adjoin::Result<_> {
            if nodes.len() < 2 {
                return Ok(None);
            }
            let treebank: adjoin::Treebank = Tree::from_nodes(nodes)?.to_string().parse()?;
            Ok(treebank.into_trees().pop())
        };
        let mut all = Vec::new();
        for nodes in trees.try_iter()? {
            trees.py().check_signals()?;
            let fault = |error| PyValueError::new_err(format!("tree {}: {error}", all.len()));
            all.push(as_from_a_file(nodes?.extract()?).map_err(fault)?);
        }
        Ok(Self {
            trees: all,
            left_out: String::new(),
        })
    }

    fn __len__(&self) -> usize {
        self.trees.len()
    }

    fn nodes(&self) -> Vec<Nodes> {
        self.trees.iter().flatten().map(nodes).collect()
    }

    fn sentences(&self, with_tags: bool) -> Vec<Sentence> {
        let sentence = |tree: &Tree| match tree.sentence() {
            tagged if with_tags => tagged,
            tagged => adjoin::Sentence::from_words(tagged.tokens().map(|token| token.word)),
        };
        let sentences = self.trees.iter().map(|it| it.as_ref().map(sentence));
        sentences
            .map(|it| Sentence(it.unwrap_or_default()))
            .collect()
    }

    /// This one is gold, and `test` is as long.
    #[pyo3(signature = (test, params, count_failures, gold_punctuation, parser=None))]
    fn score<'py>(
        &self,
        py: Python<'py>,
        test: &Self,
        params: Option<PathBuf>,
        count_failures: bool,
        gold_punctuation: bool,
        parser: Option<&crate::parser::Parser>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let scorer = params.map(Scorer::load).transpose().map_err(exception)?;
        let scorer = (scorer.unwrap_or_default())
            .count_failures(count_failures)
            .gold_punctuation(gold_punctuation)
            .with_punctuation(parser.into_iter().flat_map(|it| it.0.punctuation()));
        let no_tree = Tree::from_nodes([("", 0)]).map_err(exception)?;
        let pairs = (self.trees.iter().zip(&test.trees))
            .filter_map(|(gold, test)| Some((gold.as_ref()?, test.as_ref().unwrap_or(&no_tree))));
        fields(py, py.detach(|| scorer.score(pairs)))
    }
}

impl Treebank {
    pub(crate) fn to_train_on(&self) -> adjoin::Treebank {
        self.trees.iter().flatten().cloned().collect()
    }
}

fn fields(py: Python<'_>, score: Score) -> PyResult<Bound<'_, PyDict>> {
    let fields = PyDict::new(py);
    fields.set_item("f1", score.f1())?;
    fields.set_item("recall", score.recall())?;
    fields.set_item("precision", score.precision())?;
    fields.set_item("complete_match", score.complete_match())?;
    fields.set_item("tag_accuracy", score.tag_accuracy())?;
    fields.set_item("sentences", score.sentences)?;
    fields.set_item("errors", score.errors)?;
    fields.set_item("skipped", score.skipped)?;
    fields.set_item("matched_brackets", score.matched_brackets)?;
    fields.set_item("gold_brackets", score.gold_brackets)?;
    fields.set_item("test_brackets", score.test_brackets)?;
    fields.set_item("crossing_brackets", score.crossing_brackets)?;
    fields.set_item("words", score.words)?;
    fields.set_item("correct_tags", score.correct_tags)?;
    Ok(fields)
}
