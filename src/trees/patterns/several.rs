//! A search with several patterns at once.

use std::ops::AddAssign;

use rustc_hash::FxHashSet;

use super::pattern::{Match, Pattern};
use super::search::Ways;
use crate::Result;
use crate::trees::passage::Passage;
use crate::trees::{Node, Tree};

/// Patterns, and which of their matches are wanted.
#[derive(Clone)]
pub(crate) struct Query {
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) ways: Ways,
    /// The names of the nodes that stand for a match. With none, its own node does.
    pub(crate) nodes: Vec<String>,
}

/// A match, and the place of the pattern that found it.
pub(crate) struct Hit<'a> {
    pub(crate) pattern: usize,
    pub(crate) found: Match<'a>,
}

/// The size of a text, and how many matches each pattern has in it.
#[derive(Default)]
pub(crate) struct Counts {
    pub(crate) sentences: usize,
    pub(crate) words: usize,
    /// It is empty until there has been a sentence.
    pub(crate) matches: Vec<usize>,
}

impl Query {
    /// The names that the patterns give to nodes, each once.
    pub(crate) fn names(&self) -> Vec<&str> {
        distinct(self.patterns.iter().flat_map(Pattern::names))
    }

    pub(crate) fn variables(&self) -> Vec<&str> {
        distinct(self.patterns.iter().flat_map(Pattern::variables))
    }

    /// The nodes that stand for a match.
    pub(crate) fn shown<'a>(&self, found: &Match<'a>) -> impl Iterator<Item = Option<Node<'a>>> {
        let own = self.nodes.is_empty().then(|| Some(found.node()));
        let named = self.nodes.iter().map(|name| found.get(name));
        own.into_iter().chain(named)
    }

    /// The matches in the order of their nodes. The patterns without a name are one search, in
    /// which a node goes to the first that finds it. Each named one is a search of its own.
    pub(crate) fn hits<'a>(&'a self, tree: &'a Tree) -> Result<Vec<Hit<'a>>> {
        let mut hits = Vec::new();
        for pattern in 0..self.patterns.len() {
            hits.extend(self.hits_of(pattern, tree)?);
        }
        hits.sort_by_key(|hit| hit.found.node().index());
        Ok(self.without_repeats(hits))
    }

    fn hits_of<'a>(&'a self, pattern: usize, tree: &'a Tree) -> Result<Vec<Hit<'a>>> {
        let matches = self.patterns[pattern].search(tree, self.ways)?.into_iter();
        let shown = matches.filter(|found| self.shown(found).any(|node| node.is_some()));
        Ok(shown.map(|found| Hit { pattern, found }).collect())
    }

    fn without_repeats<'a>(&self, mut hits: Vec<Hit<'a>>) -> Vec<Hit<'a>> {
        if self.ways == Ways::Named || self.ways == Ways::First && self.patterns.len() > 1 {
            let mut seen = FxHashSet::default();
            hits.retain(|hit| {
                let nodes = self.shown(&hit.found).map(|node| node.map(Node::index));
                seen.insert((self.patterns[hit.pattern].name(), Vec::from_iter(nodes)))
            });
        }
        hits
    }

    /// Each pattern is counted as if it were alone.
    pub(crate) fn count(&self, passage: &Passage) -> Result<Counts> {
        let count = |pattern| {
            Ok(self
                .without_repeats(self.hits_of(pattern, passage.tree())?)
                .len())
        };
        Ok(Counts {
            sentences: usize::from(passage.is_sentence() && !passage.is_empty()),
            words: passage.words(0..passage.len()).len(),
            matches: (0..self.patterns.len()).map(count).collect::<Result<_>>()?,
        })
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = FxHashSet::default();
    names.filter(|name| seen.insert(*name)).collect()
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.words += other.words;
        self.matches
            .resize(self.matches.len().max(other.matches.len()), 0);
        for (count, more) in self.matches.iter_mut().zip(other.matches) {
            *count += more;
        }
    }
}
