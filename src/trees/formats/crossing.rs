//! Makes a tree of a graph whose branches may cross, as those of NEGRA and TIGER do.
//!
//! A phrase keeps the unbroken run of children that holds its head, and the others move up to its
//! parent. Punctuation that hangs from the root breaks no phrase: it goes into the lowest one that
//! has words on both sides of it.

use std::ops::Range;

use super::found::MAX_DEPTH;
use super::heads::likely_head;
use crate::trees::normalise::{TOP, is_root_label};
use crate::trees::tree::{Tree, TreeBuilder};
use crate::{Error, Result};

/// A reader may stop adding nodes once there are more.
pub(super) const MAX_NODES: usize = 30_000;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<GraphNode>,
}

#[derive(Default)]
pub(super) struct GraphNode {
    pub(super) label: String,
    /// For a tag: its word, after a number that grows from the left of the sentence.
    pub(super) word: Option<(usize, String)>,
    /// `None` hangs the node from the root.
    pub(super) parent: Option<usize>,
    pub(super) is_head: bool,
}

impl GraphNode {
    /// Takes the label of the edge above. On a phrase it becomes a function tag, as in `NP-SB`.
    pub(super) fn set_function(&mut self, function: &str) {
        self.is_head = function.eq_ignore_ascii_case("HD");
        if self.word.is_none() && function.starts_with(char::is_alphabetic) {
            self.label.extend(["-", function]);
        }
    }
}

impl Graph {
    /// The tree under `TOP`, if it has a word, and whether any branches crossed.
    pub(super) fn into_tree(self) -> Result<(Option<Tree>, bool)> {
        if self.nodes.len() > MAX_NODES {
            let cause = format!("the sentence is past the limit of {MAX_NODES} words and phrases");
            return Err(Error::limit(cause));
        }
        let root = self.nodes.len();
        let mut children = self.children()?;
        let from_top = from_top(&children)?;
        let is_mark = |node: &mut usize| {
            self.word(*node)
                .is_some_and(|it| !it.contains(char::is_alphanumeric))
        };
        let mut marks = Vec::from_iter(children[root].extract_if(.., is_mark));
        marks.sort_by_key(|&mark| std::cmp::Reverse(self.place(mark)));

        // Spans count the words that are not such marks. Nodes are taken from the bottom up, so
        // each child of the node in hand is unbroken already, and has its span.
        let mut words = Vec::from_iter(children.iter().flatten().copied());
        words.retain(|&node| self.word(node).is_some());
        words.sort_by_key(|&word| self.place(word));
        let mut spans = vec![0..0; root + 1];
        for (position, &word) in words.iter().enumerate() {
            spans[word] = position..position + 1;
        }
        let (mut raised, mut crossed) = (vec![Vec::new(); root + 1], false);
        for &(node, parent) in from_top.iter().rev() {
            let mut below = std::mem::take(&mut children[node]);
            below.retain(|&child| !spans[child].is_empty());
            below.sort_by_key(|&child| spans[child].start);
            let Some(head) = self.head(node, &below) else {
                continue;
            };
            below.append(&mut raised[node]);
            below.sort_by_key(|&child| spans[child].start);
            for run in below.chunk_by(|&left, &right| spans[left].end == spans[right].start) {
                match run.contains(&head) {
                    true => children[node] = run.to_vec(),
                    false => raised[parent].extend(run),
                }
            }
            crossed |= children[node].len() < below.len();
            spans[node] = covered(&children[node], &spans);
        }
        let has_word = !words.is_empty() || !marks.is_empty();
        let first_place = |node: usize| self.place(words[spans[node].start]);
        Ok((
            has_word.then(|| self.write(&children, marks, first_place)),
            crossed,
        ))
    }

    fn word(&self, node: usize) -> Option<&str> {
        self.nodes[node]
            .word
            .as_ref()
            .map(|(_, word)| word.as_str())
    }

    fn place(&self, node: usize) -> usize {
        self.nodes[node]
            .word
            .as_ref()
            .map_or(0, |&(place, _)| place)
    }

    /// For each node, and last for the root, which stands in for a `VROOT` of the graph's own.
    fn children(&self) -> Result<Vec<Vec<usize>>> {
        let is_root = |node: &GraphNode| node.parent.is_none() && is_root_label(&node.label);
        let mut children = vec![Vec::new(); self.nodes.len() + 1];
        for (number, node) in self.nodes.iter().enumerate() {
            if node
                .parent
                .is_some_and(|parent| self.word(parent).is_some())
            {
                return Err(Error::input("a node has a word for its parent"));
            }
            let parent = node.parent.filter(|&parent| !is_root(&self.nodes[parent]));
            children[parent.unwrap_or(self.nodes.len())].push(number);
        }
        Ok(children)
    }

    fn head(&self, node: usize, children: &[usize]) -> Option<usize> {
        let marked = children.iter().position(|&child| self.nodes[child].is_head);
        let position = marked.unwrap_or_else(|| {
            let labelled = |&it: &usize| (self.nodes[it].label.as_str(), self.word(it).is_some());
            let phrase = self.nodes.get(node).map_or(TOP, |node| &node.label);
            likely_head(phrase, &Vec::from_iter(children.iter().map(labelled)))
        });
        children.get(position).copied()
    }

    /// `marks` is the root's punctuation, the last first.
    fn write(
        &self,
        children: &[Vec<usize>],
        mut marks: Vec<usize>,
        first_place: impl Fn(usize) -> usize,
    ) -> Tree {
        let mut builder = TreeBuilder::default();
        let open = |node: usize, builder: &mut TreeBuilder| {
            builder.open(&self.nodes[node].label);
            if let Some(word) = self.word(node) {
                builder.leaf(&word.replace(|it: char| it.is_ascii_whitespace(), "_"));
            }
        };
        builder.open(TOP);
        let mut unwritten = vec![children[self.nodes.len()].iter()];
        while let Some(next) = unwritten.last_mut().map(Iterator::next) {
            let is_due = |mark: &mut usize| match next {
                Some(&node) => self.place(*mark) < first_place(node),
                None => unwritten.len() == 1,
            };
            while let Some(mark) = marks.pop_if(is_due) {
                open(mark, &mut builder);
                builder.close();
            }
            if let Some(&node) = next {
                open(node, &mut builder);
                unwritten.push(children[node].iter());
            } else {
                builder.close();
                unwritten.pop();
            }
        }
        builder.finish()
    }
}

/// Every node with its parent, each after the parent. The root is its own parent.
fn from_top(children: &[Vec<usize>]) -> Result<Vec<(usize, usize)>> {
    let root = children.len() - 1;
    let (mut order, mut level) = (vec![(root, root)], 0..1);
    for _ in 0..MAX_DEPTH {
        for index in level.clone() {
            let parent = order[index].0;
            order.extend(children[parent].iter().map(|&child| (child, parent)));
        }
        level = level.end..order.len();
        if level.is_empty() && order.len() < children.len() {
            return Err(Error::input("a phrase is its own ancestor"));
        } else if level.is_empty() {
            return Ok(order);
        }
    }
    Err(Error::limit(format!(
        "phrases nest deeper than the limit of {MAX_DEPTH}"
    )))
}

fn covered(nodes: &[usize], spans: &[Range<usize>]) -> Range<usize> {
    spans[nodes[0]].start..spans[nodes[nodes.len() - 1]].end
}
