//! A pattern, and what it matches.

use std::fmt;
use std::str::FromStr;

use super::read;
use super::search::{self, Binding, Found, Ways};
use super::syntax::Syntax;
use crate::trees::heads::HeadRules;
use crate::trees::{Node, Tree};
use crate::{Error, Result};

/// A pattern in the language of Tregex, which finds nodes by their labels and their relatives.
///
/// ```
/// use adjoin::{Pattern, Tree};
///
/// let tree: Tree = "(S (NP (NP (NNS cats)) (PP (IN in) (NP (NNS hats)))) (VP (VBP sleep)))".parse()?;
/// let pattern = Pattern::new("NP < (PP < NP=object)")?;
/// let found = pattern.find(&tree)?;
/// assert_eq!(found[0].node().words().collect::<Vec<_>>(), ["cats", "in", "hats"]);
/// assert_eq!(found[0].get("object").unwrap().span(), 2..3);
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    pub(super) name: Option<String>,
    pub(super) text: String,
    pub(super) syntax: Syntax,
    heads: HeadRules,
}

/// A node that a [`Pattern`] matches, with the nodes and the text that the pattern names.
#[derive(Clone, Debug)]
pub struct Match<'a> {
    node: Node<'a>,
    nodes: Vec<(&'a str, Node<'a>)>,
    variables: Vec<(&'a str, String)>,
}

impl Pattern {
    /// Reads a pattern. The message of an error shows the place with a caret.
    pub fn new(text: &str) -> Result<Self> {
        Ok(Self::of(text, read::read(text)?))
    }

    pub(super) fn of(text: &str, syntax: Syntax) -> Self {
        Self {
            name: None,
            text: text.to_owned(),
            syntax,
            heads: HeadRules::collins(),
        }
    }

    /// The pattern with other rules than Collins' for `<#` and its kin.
    pub fn with_head_rules(self, heads: HeadRules) -> Self {
        Self { heads, ..self }
    }

    /// The names that the pattern gives to nodes, in the order in which it gives them.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.syntax.slot_names(false)
    }

    /// The names of the pattern's variables.
    pub(crate) fn variables(&self) -> impl Iterator<Item = &str> {
        self.syntax.slot_names(true)
    }

    /// Each node that matches, once, in the order of [`Tree::nodes`]. Its names are those of the
    /// first way in which it matches.
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit), if the search takes over 20 million steps.
    pub fn find<'a>(&'a self, tree: &'a Tree) -> Result<Vec<Match<'a>>> {
        self.search(tree, Ways::First)
    }

    /// A match for every way in which a node matches, as Tregex reports them. `NP < JJ` matches a
    /// phrase with two adjectives twice.
    ///
    /// # Errors
    /// As [`find`](Self::find), and if the tree has over 100,000 matches.
    pub fn find_all<'a>(&'a self, tree: &'a Tree) -> Result<Vec<Match<'a>>> {
        self.search(tree, Ways::All)
    }

    pub(crate) fn search<'a>(&'a self, tree: &'a Tree, ways: Ways) -> Result<Vec<Match<'a>>> {
        let found = search::search(&self.syntax, &self.heads, tree, ways)?;
        let matches = found.into_iter().map(|found| self.named(found, tree));
        Ok(matches.collect())
    }

    fn named<'a>(&'a self, mut found: Found, tree: &'a Tree) -> Match<'a> {
        let (mut nodes, mut variables) = (Vec::new(), Vec::new());
        found.bindings.sort_by_key(|&(slot, _)| slot);
        for (slot, binding) in found.bindings {
            let name = self.syntax.slots[slot].name.as_str();
            match binding {
                Binding::Node(index) => nodes.push((name, tree.node(index))),
                Binding::Text(text) => variables.push((name, text)),
            }
        }
        Match {
            node: tree.node(found.node),
            nodes,
            variables,
        }
    }
}

impl<'a> Match<'a> {
    /// The node that the first description of the pattern matches.
    pub fn node(&self) -> Node<'a> {
        self.node
    }

    /// The node that `=name` names. `None` if that part of the pattern took no part in the match.
    pub fn get(&self, name: &str) -> Option<Node<'a>> {
        self.named().find(|it| it.0 == name).map(|it| it.1)
    }

    /// The named nodes, in the order of [`Pattern::names`].
    pub fn named(&self) -> impl Iterator<Item = (&'a str, Node<'a>)> {
        self.nodes.iter().copied()
    }

    /// Each variable, as in `/-(\d+)$/#1%index`, with the text that it took.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &str)> {
        let variables = self.variables.iter();
        variables.map(|(name, text)| (*name, text.as_str()))
    }
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(text)
    }
}

/// The text that the pattern was read from.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.text).finish()
    }
}
