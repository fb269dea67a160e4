//! Patterns, head words and complexity. A node is its place in the list of its tree's nodes.

use std::path::PathBuf;

use adjoin::{Complexity, HeadRules, Structure, Tree};
use pyo3::prelude::*;

use crate::exception;
use crate::tree::Nodes;

/// A node, the start and the end of its span, and the position of its head word.
type Place = (usize, usize, usize, Option<usize>);
/// The node of a match, its named nodes, and its variables.
type Found = (Place, Vec<(String, Place)>, Vec<(String, String)>);

fn head_rules(profile: Option<PathBuf>) -> PyResult<HeadRules> {
    let loaded = profile.map(HeadRules::load).transpose();
    Ok(loaded.map_err(exception)?.unwrap_or_default())
}

fn place(node: adjoin::Node, rules: &HeadRules) -> Place {
    let (span, mut head) = (node.span(), rules.head_word(node).span());
    (node.index(), span.start, span.end, head.next())
}

#[pyclass(frozen, module = "adjoin._native")]
pub(crate) struct Pattern {
    pattern: adjoin::Pattern,
    rules: HeadRules,
}

#[pymethods]
impl Pattern {
    #[new]
    fn new(text: &str, profile: Option<PathBuf>) -> PyResult<Self> {
        let rules = head_rules(profile)?;
        let pattern = adjoin::Pattern::new(text).map_err(exception)?;
        let pattern = pattern.with_head_rules(rules.clone());
        Ok(Self { pattern, rules })
    }

    fn names(&self) -> Vec<&str> {
        self.pattern.names().collect()
    }

    fn find(&self, py: Python<'_>, nodes: Nodes, every_way: bool) -> PyResult<Vec<Found>> {
        let found = py.detach(|| {
            let tree = Tree::from_nodes(nodes)?;
            let matches = match every_way {
                true => self.pattern.find_all(&tree)?,
                false => self.pattern.find(&tree)?,
            };
            Ok(matches.iter().map(|found| self.found(found)).collect())
        });
        found.map_err(exception)
    }
}

impl Pattern {
    fn found(&self, found: &adjoin::Match) -> Found {
        let named = found.named();
        let named = named.map(|(name, node)| (name.to_owned(), place(node, &self.rules)));
        let variables = found.variables();
        let variables = variables.map(|(name, text)| (name.to_owned(), text.to_owned()));
        let own = place(found.node(), &self.rules);
        (own, named.collect(), variables.collect())
    }
}

#[pyfunction]
pub(crate) fn phrases(nodes: Nodes, profile: Option<PathBuf>) -> PyResult<Vec<Place>> {
    let (tree, rules) = (Tree::from_nodes(nodes), head_rules(profile)?);
    let tree = tree.map_err(exception)?;
    let phrases = tree.nodes().filter(|it| !it.is_leaf() && !it.is_tag());
    Ok(phrases.map(|node| place(node, &rules)).collect())
}

#[pyfunction]
pub(crate) fn head_word(nodes: Nodes) -> PyResult<String> {
    let tree = Tree::from_nodes(nodes).map_err(exception)?;
    Ok(tree.root().head_word().label().to_owned())
}

type Measures = (Vec<(&'static str, usize)>, Vec<(&'static str, f64)>);

/// The counts and the ratios of all the trees that an iterable gives.
#[pyfunction]
pub(crate) fn complexity(trees: &Bound<'_, PyAny>) -> PyResult<Measures> {
    let mut sum = Complexity::default();
    for nodes in trees.try_iter()? {
        let tree = Tree::from_nodes(nodes?.extract::<Nodes>()?);
        sum += Complexity::of(&tree.map_err(exception)?);
    }
    let counts = Structure::ALL.map(|it| (it.abbreviation(), sum.count(it)));
    Ok((counts.into(), sum.ratios().collect()))
}

#[pyfunction]
pub(crate) fn complexity_units(
    nodes: Nodes,
) -> PyResult<Vec<(&'static str, String, usize, usize)>> {
    let units = Complexity::units(&Tree::from_nodes(nodes).map_err(exception)?).into_iter();
    let rows = units.map(|it| {
        (
            it.structure.abbreviation(),
            it.label,
            it.span.start,
            it.span.end,
        )
    });
    Ok(rows.collect())
}
