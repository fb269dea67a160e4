//! Measures of a tree's shape, which need no knowledge of its grammar.

use std::iter::Sum;
use std::ops::AddAssign;

use crate::trees::heads::HeadRules;
use crate::trees::{Node, Tree, TreeBuilder};

const PUNCTUATION: [&str; 9] = [",", ".", ":", "``", "''", "-LRB-", "-RRB-", "HYPH", "NFP"];

/// The depth of a text's trees, Yngve's and Frazier's scores, and its mean dependency distance.
///
/// Function tags, empty elements and punctuation are left out first. The shape of a text is the
/// sum of that of its sentences.
///
/// ```
/// let tree = "(S (NP (DT The) (NN girl)) (VP (VBD ate) (NP (DT an) (NN apple))) (. .))".parse()?;
/// assert!(adjoin::Shape::of(&tree).means().any(|mean| mean == ("MDD", 1.25)));
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    sentences: usize,
    words: usize,
    depth: usize,
    yngve: usize,
    /// In halves, since a clause counts one and a half.
    frazier: usize,
    distance: usize,
}

/// What the way down from the root adds up to.
#[derive(Clone, Copy, Default)]
struct Path {
    depth: usize,
    /// The sisters that are still to come, of the node and of each above it.
    yngve: usize,
    /// For the phrases above that start with this node.
    frazier: usize,
}

impl Shape {
    /// The shape of one sentence. A tree without a word counts for nothing.
    pub fn of(tree: &Tree) -> Self {
        let Some(tree) = tree.clean().and_then(|it| without_punctuation(&it)) else {
            return Self::default();
        };
        let (heads, before) = (HeadRules::collins().head_words(&tree), tree.tokens_before());
        let mut paths = vec![Path::default(); tree.nodes().len()];
        let mut shape = Self {
            sentences: 1,
            ..Self::default()
        };
        for node in tree.nodes() {
            let path = paths[node.index()];
            if node.is_leaf() {
                shape.words += 1;
                shape.depth = shape.depth.max(path.depth);
                shape.yngve += path.yngve;
                shape.frazier += path.frazier;
            }
            let count = node.children().count();
            for (place, child) in node.children().enumerate() {
                paths[child.index()] = Path {
                    depth: path.depth + 1,
                    yngve: path.yngve + count - 1 - place,
                    frazier: if place == 0 {
                        path.frazier + halves(node)
                    } else {
                        0
                    },
                };
                let [head, dependent] = [node, child].map(|it| before[heads[it.index()]]);
                shape.distance += head.abs_diff(dependent);
            }
        }
        shape
    }

    /// `Depth` for a sentence, `Yngve` and `Frazier` for a word, and `MDD` for a dependency. The
    /// mean of nothing is 0.
    pub fn means(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let mean = |sum: usize, count: usize| sum as f64 / count.max(1) as f64;
        let means = [
            ("Depth", mean(self.depth, self.sentences)),
            ("Yngve", mean(self.yngve, self.words)),
            ("Frazier", mean(self.frazier, 2 * self.words)),
            ("MDD", mean(self.distance, self.words - self.sentences)),
        ];
        means.into_iter()
    }
}

fn halves(node: Node) -> usize {
    match node.label() {
        _ if node.index() == 0 || node.is_tag() => 0,
        "S" | "SBAR" | "SBARQ" | "SINV" | "SQ" => 3,
        _ => 2,
    }
}

fn without_punctuation(tree: &Tree) -> Option<Tree> {
    let mut has_word = vec![false; tree.nodes().len()];
    for node in tree.nodes().rev() {
        let is_mark = node.is_tag() && PUNCTUATION.contains(&node.label());
        has_word[node.index()] =
            node.is_leaf() || !is_mark && node.children().any(|it| has_word[it.index()]);
    }
    let (mut builder, mut ends, mut dropped_end) = (TreeBuilder::default(), Vec::new(), 0);
    for node in tree.nodes() {
        while ends.pop_if(|end| *end <= node.index()).is_some() {
            builder.close();
        }
        if !has_word[node.index()] {
            dropped_end = dropped_end.max(node.end());
        } else if node.index() >= dropped_end {
            builder.open(node.label());
            ends.push(node.end());
        }
    }
    has_word[0].then(|| builder.finish())
}

impl AddAssign for Shape {
    fn add_assign(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.words += other.words;
        self.depth += other.depth;
        self.yngve += other.yngve;
        self.frazier += other.frazier;
        self.distance += other.distance;
    }
}

impl Sum for Shape {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut sum = Self::default();
        parts.for_each(|part| sum += part);
        sum
    }
}
