//! What is drawn from trees: matches of patterns, head words, and the measures of complexity.

#[path = "../common/mod.rs"]
mod common;
mod complexity;
mod constructions;
mod corpus;
mod heads;
mod language;
mod measures;
mod refusals;

#[cfg(feature = "cli")]
mod complexity_command;
#[cfg(feature = "cli")]
mod grep_command;
#[cfg(feature = "cli")]
mod study;

use adjoin::{Node, Pattern, Tree};

/// "The old dog did not bark at cats ." with a function tag, an index and an empty element.
const DOG: &str = "(ROOT (S (NP-SBJ-1 (DT The) (JJ old) (NN dog)) (VP (VBD did) (RB not) \
    (VP (VB bark) (NP (-NONE- *-1)) (PP-DIR (IN at) (NP (NNS cats))))) (. .)))";

fn tree(text: &str) -> Tree {
    text.parse().unwrap()
}

fn words(node: Node) -> String {
    node.words().collect::<Vec<_>>().join(" ")
}

/// The labels of the nodes that match, with spaces between.
#[track_caller]
fn labels(pattern: &str, text: &str) -> String {
    let (pattern, tree) = (Pattern::new(pattern).unwrap(), tree(text));
    let found = pattern.find(&tree).unwrap();
    Vec::from_iter(found.iter().map(|it| it.node().label())).join(" ")
}
