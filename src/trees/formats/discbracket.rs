//! Brackets whose leaves give their places in the sentence, as in `(VP (VB 0=Is) (JJ 2=ready))`.
//!
//! The format is disco-dop's. Its older form has the places alone, and the words after a tab.

use super::crossing::{Graph, GraphNode};
use crate::trees::dialect::with_round_brackets;
use crate::trees::normalise::split_label;
use crate::trees::tree::Tree;
use crate::{Error, Result};

/// The tree with its words in order, and whether branches crossed. Any other tree stays as it is.
pub(super) fn in_word_order(tree: Tree, after_tab: &str) -> Result<(Option<Tree>, bool)> {
    let sentence = Vec::from_iter(after_tab.split_ascii_whitespace());
    let placed = tree.root().words().map(|leaf| match leaf.split_once('=') {
        Some((place, word)) => Some((place.parse().ok()?, word)).filter(|_| !word.is_empty()),
        None => leaf
            .parse()
            .ok()
            .and_then(|place: usize| Some((place, *sentence.get(place)?))),
    });
    let placed = placed.collect::<Option<Vec<_>>>();
    // A lone `1=1` is a word.
    let Some(placed) = placed.filter(|all| all.len() > 1 || all[0].0 == 0) else {
        return Ok((Some(tree), false));
    };
    let mut places = Vec::from_iter(placed.iter().map(|&(place, _)| place));
    places.sort_unstable();
    let first = places[0].min(1);
    if !places.iter().copied().eq(first..first + places.len()) {
        let last = places.len() - 1;
        return Err(Error::input(format!(
            "the leaves are not numbered from 0 to {last}, each number once"
        )));
    }
    let (mut graph, mut placed) = (Graph::default(), placed.into_iter());
    // The nodes above the one in hand: where each ends in the tree, and its number in the graph.
    let mut above: Vec<(usize, usize)> = Vec::new();
    for node in tree.nodes().filter(|node| !node.is_leaf()) {
        while above.pop_if(|(end, _)| *end <= node.index()).is_some() {}
        let word = node.is_tag().then(|| placed.next()).flatten();
        let mut functions = split_label(node.label()).1;
        graph.nodes.push(GraphNode {
            label: node.label().to_owned(),
            word: word.map(|(place, word)| (place, with_round_brackets(word))),
            parent: above.last().map(|&(_, number)| number),
            is_head: functions.any(|function| function.eq_ignore_ascii_case("HD")),
        });
        above.push((node.end(), graph.nodes.len() - 1));
    }
    graph.into_tree()
}

/// Whether a tree of any shape is likely to be in this format.
pub(super) fn is_numbered(tree: &Tree, after_tab: &str) -> bool {
    let is_placed = |leaf: &str| leaf.starts_with(char::is_numeric) && leaf.contains('=');
    (!after_tab.is_empty() || tree.root().words().all(is_placed))
        && tree.nodes().filter(|it| it.is_tag()).count() == tree.root().words().count()
}
