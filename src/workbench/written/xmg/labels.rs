//! The labels and words of a tree's nodes, which XMG gives as features.
//!
//! Such a feature may be a disjunction or a variable, but the engines need one label for each node.
//! So an entry becomes one tree for each choice, with an equation that records the choice.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::document::{Node, NodeId};
use super::values::{atoms_of, feature, value_in, variable_of};
use super::xml::{Xml, child, tag_name};
use crate::{Error, Result};

/// The most trees that one entry may become.
const MAX_VARIANTS: usize = 10_000;

pub(super) fn structure_of<'a>(node: Node<'a>) -> Option<Node<'a>> {
    child(child(node, "narg")?, "fs")
}

pub(super) fn is_word(node: Node) -> bool {
    matches!(node.attribute("type"), Some("lex" | "flex"))
}

/// Whether a node has `phon = e`, XMG's mark of an empty leaf.
pub(super) fn is_silent(node: Node) -> bool {
    let phon = structure_of(node).and_then(|it| feature(it, "phon"));
    phon.is_some_and(|it| it.attribute("value") == Some("e"))
}

/// The value that gives a node its label or its word. One that has atoms is best.
fn label_value<'a>(node: Node<'a>) -> Option<Node<'a>> {
    let flat = structure_of(node)?;
    let structures = [Some(flat), feature(flat, "top"), feature(flat, "bot")];
    let names: &[&str] = match (is_word(node), node.has_attribute("value")) {
        (true, true) => &["phon", "lex"],
        (true, false) => &["phon", "lex", "cat"],
        (false, _) => &["cat"],
    };
    names.iter().find_map(|name| {
        let values = structures.iter().filter_map(|it| feature((*it)?, name));
        values.min_by_key(|&value| atoms_of(value).is_empty())
    })
}

/// For each feature, every atom that it has anywhere in the grammar. A variable that no tree binds
/// can only ever get one of these.
#[derive(Default)]
pub(super) struct Vocabulary<'a>(FxHashMap<&'a str, IndexSet<&'a str>>);

impl<'a> Vocabulary<'a> {
    pub(super) fn add(&mut self, xml: &'a Xml) {
        for node in xml.document.descendants() {
            match (tag_name(node), node.attribute("name")) {
                ("lemma", _) => self
                    .0
                    .entry("cat")
                    .or_default()
                    .extend(node.attribute("cat")),
                ("f", Some(name)) => {
                    // The `cat` of a word is the word, and no label.
                    let host = || node.ancestors().find(|it| it.has_tag_name("node"));
                    if name != "cat" || !host().is_some_and(is_word) {
                        let atoms = value_in(node).map(atoms_of).unwrap_or_default();
                        self.0.entry(name).or_default().extend(atoms);
                    }
                }
                _ => {}
            }
        }
    }
}

/// What has to be chosen: a variable, or a disjunction that has none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Open<'a> {
    Variable(&'a str),
    Disjunction(NodeId),
}

fn open<'a>(value: Node<'a>) -> Option<Open<'a>> {
    match variable_of(value) {
        _ if value.has_attribute("value") => None,
        Some(name) => Some(Open::Variable(name)),
        None => Some(Open::Disjunction(value.id())),
    }
}

/// The choices that an entry leaves open, and the atoms that each may take.
pub(super) struct Choices<'a> {
    open: IndexMap<Open<'a>, Vec<&'a str>>,
    pub(super) count: usize,
}

impl<'a> Choices<'a> {
    pub(super) fn of(entry: Node<'a>, vocabulary: &Vocabulary<'a>) -> Result<Self> {
        let mut places: FxHashMap<Open, Vec<Node>> = FxHashMap::default();
        for value in entry
            .descendants()
            .filter(|it| it.has_tag_name("f"))
            .filter_map(value_in)
        {
            let key = variable_of(value).map_or(Open::Disjunction(value.id()), Open::Variable);
            places.entry(key).or_default().push(value);
        }
        let mut choices = Self {
            open: IndexMap::new(),
            count: 1,
        };
        for node in entry.descendants().filter(|it| it.has_tag_name("node")) {
            if let Some(key) = label_value(node)
                .filter(|_| !is_silent(node))
                .and_then(open)
                && !choices.open.contains_key(&key)
            {
                let atoms = domain(&places[&key], is_word(node), vocabulary);
                choices.count = choices.count.saturating_mul(atoms.len());
                choices.open.insert(key, atoms);
                if choices.count > MAX_VARIANTS {
                    return Err(Error::limit(format!(
                        "the labels that the entry leaves open pass the limit of {MAX_VARIANTS} choices"
                    )));
                } else if choices.count == 0 {
                    break;
                }
            }
        }
        Ok(choices)
    }

    /// Choice number `number`, of `count`.
    pub(super) fn variant(&self, mut number: usize) -> Variant<'a> {
        let chosen = self.open.iter().map(|(&key, atoms)| {
            let atom = atoms[number % atoms.len()];
            number /= atoms.len();
            (key, atom)
        });
        Variant(chosen.collect())
    }
}

/// The atoms that all of a variable's places allow. If none of them lists any, they are those that
/// the features in these places have elsewhere.
fn domain<'a>(places: &[Node<'a>], is_word: bool, vocabulary: &Vocabulary<'a>) -> Vec<&'a str> {
    let lists = places
        .iter()
        .map(|&value| IndexSet::<&str>::from_iter(atoms_of(value)));
    let listed = lists.filter(|it| !it.is_empty()).reduce(|a, b| &a & &b);
    let elsewhere = || {
        let names = places
            .iter()
            .filter_map(|it| it.parent()?.attribute("name"));
        let names = IndexSet::<&str>::from_iter(names.filter(|&name| !is_word || name != "cat"));
        let known = names.iter().filter_map(|name| vocabulary.0.get(name));
        known.flatten().copied().collect()
    };
    listed.unwrap_or_else(elsewhere).into_iter().collect()
}

/// One atom for each choice of an entry.
pub(super) struct Variant<'a>(IndexMap<Open<'a>, &'a str>);

impl<'a> Variant<'a> {
    pub(super) fn label(&self, node: Node<'a>) -> Option<&'a str> {
        let Some(value) = label_value(node) else {
            return node.attribute("value").filter(|_| is_word(node));
        };
        open(value).map_or(value.attribute("value"), |key| self.0.get(&key).copied())
    }

    /// The variables, each with its atom.
    pub(super) fn bindings(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.0.iter().filter_map(|(key, &atom)| match key {
            Open::Variable(name) => Some((*name, atom)),
            Open::Disjunction(_) => None,
        })
    }

    /// The entry's name with the atoms after it, as in `copula_2.np`.
    pub(super) fn name(&self, entry: &str) -> String {
        Vec::from_iter([entry].into_iter().chain(self.0.values().copied())).join(".")
    }
}
