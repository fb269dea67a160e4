//! Patterns and head words. A node is its place in the list of its tree's nodes.

use std::path::PathBuf;

use adjoin::{HeadRules, Node, Passage, Tree};
use pyo3::prelude::*;

use crate::exception;
use crate::tree::{Nodes, Typed};

/// A node, the start and the end of its span, its text and its length, and its head word's
/// position, lemma and tag.
type Place = (
    usize,
    usize,
    usize,
    String,
    usize,
    Option<(usize, String, String)>,
);
/// The node of a match, its named nodes, and its variables.
type Found = (Place, Vec<(String, Place)>, Vec<(String, String)>);

fn head_rules(profile: Option<PathBuf>) -> PyResult<HeadRules> {
    let loaded = profile.map(HeadRules::load).transpose();
    Ok(loaded.map_err(exception)?.unwrap_or_default())
}

fn place(node: Node, passage: &Passage) -> Place {
    let phrase = passage.phrase(node);
    let head = phrase
        .head
        .map(|it| (it.position, it.lemma, it.tag.to_owned()));
    (
        node.index(),
        phrase.span.start,
        phrase.span.end,
        phrase.text,
        phrase.length,
        head,
    )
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

    fn title(&self) -> String {
        self.pattern.title()
    }

    fn description(&self) -> Option<&str> {
        self.pattern.description()
    }

    /// Whether it names function tags, and whether empty elements.
    fn needs(&self) -> (bool, bool) {
        (self.pattern.needs_functions(), self.pattern.needs_gaps())
    }

    fn find(&self, py: Python<'_>, typed: Typed, every_way: bool) -> PyResult<Vec<Found>> {
        let found = py.detach(|| {
            let matches = match every_way {
                true => self.pattern.find_all(&typed.tree)?,
                false => self.pattern.find(&typed.tree)?,
            };
            let passage = typed.passage().with_head_rules(&self.rules);
            Ok(matches.iter().map(|it| found(it, &passage)).collect())
        });
        found.map_err(exception)
    }
}

fn found(found: &adjoin::Match, passage: &Passage) -> Found {
    let named = found
        .named()
        .map(|(name, node)| (name.to_owned(), place(node, passage)));
    let variables = found
        .variables()
        .map(|(name, text)| (name.to_owned(), text.to_owned()));
    (
        place(found.node(), passage),
        named.collect(),
        variables.collect(),
    )
}

#[pyfunction]
pub(crate) fn construction(name: &str) -> PyResult<String> {
    Ok(adjoin::Pattern::construction(name)
        .map_err(exception)?
        .to_string())
}

/// The name and the text of each pattern of a file, or with none of each construction.
#[pyfunction]
pub(crate) fn read_patterns(text: Option<&str>) -> PyResult<Vec<(Option<String>, String)>> {
    let patterns = match text {
        Some(text) => adjoin::Pattern::read_all(text).map_err(exception)?,
        None => adjoin::Pattern::constructions(),
    };
    Ok(patterns
        .iter()
        .map(|it| (it.name().map(str::to_owned), it.to_string()))
        .collect())
}

#[pyfunction]
pub(crate) fn phrases(typed: Typed, profile: Option<PathBuf>) -> PyResult<Vec<Place>> {
    let rules = head_rules(profile)?;
    let passage = typed.passage().with_head_rules(&rules);
    let phrases = typed
        .tree
        .nodes()
        .filter(|it| !it.is_leaf() && !it.is_tag());
    Ok(phrases.map(|node| place(node, &passage)).collect())
}

#[pyfunction]
pub(crate) fn head_word(nodes: Nodes) -> PyResult<String> {
    let tree = Tree::from_nodes(nodes).map_err(exception)?;
    Ok(tree.root().head_word().label().to_owned())
}

#[pyfunction]
pub(crate) fn concordance(
    typed: Typed,
    spans: Vec<(usize, usize)>,
    width: u16,
) -> Vec<[String; 3]> {
    let passage = typed.passage();
    let line = |(start, end)| passage.concordance(start..end, width.into());
    spans.into_iter().map(line).collect()
}
