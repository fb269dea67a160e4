//! NEGRA's export format, versions 3 and 4: a line for each word and phrase, which names its parent.

use rustc_hash::{FxHashMap, FxHashSet};

use super::crossing::{Graph, GraphNode, MAX_NODES};
use super::found::{Found, TreeReader, WholeLines};
use crate::text::{Decoder, excerpt};
use crate::trees::tree::Tree;
use crate::{Error, Result};

pub(super) fn is_export(start: &str) -> bool {
    let mut lines = start
        .lines()
        .map(str::trim_start)
        .take_while(|it| !it.starts_with('('));
    lines.any(|line| {
        matches!(
            line.split_ascii_whitespace().next(),
            Some("#BOS" | "#BOT" | "#FORMAT")
        )
    })
}

pub(super) struct Export<'a> {
    lines: WholeLines<'a>,
    block: Block,
}

/// What the last line was part of.
#[derive(Default)]
enum Block {
    #[default]
    Outside,
    /// From `#BOT` to `#EOT`: the tags, the editors and the like.
    Table,
    Sentence(Rows),
    /// The rest of a sentence that has had its fault named.
    Faulty,
}

#[derive(Default)]
struct Rows {
    line: usize,
    graph: Graph,
    /// For each node, the number that its parent has in the file, and its own line.
    parents: Vec<(usize, usize)>,
    /// The node of each `#500` and up.
    phrases: FxHashMap<usize, usize>,
    large_parents: FxHashSet<usize>,
}

impl<'a> Export<'a> {
    pub(super) fn new(decoder: Decoder<'a>) -> Self {
        Self {
            lines: WholeLines::new(decoder),
            block: Block::Outside,
        }
    }
}

impl TreeReader for Export<'_> {
    fn read_more(&mut self, found: &mut Found) -> Result<bool> {
        let block = &mut self.block;
        let has_more =
            (self.lines).read_more(|line, number| block.read(line.trim_ascii(), number, found))?;
        if !has_more {
            block.leave_unended(found);
        }
        Ok(has_more)
    }
}

impl Block {
    fn read(&mut self, line: &str, number: usize, found: &mut Found) {
        match (line.split_ascii_whitespace().next(), &mut *self) {
            (None, _) => {}
            (Some(first), _) if first.starts_with("%%") => found.comments += 1,
            (Some("#BOS"), _) => {
                self.leave_unended(found);
                *self = Self::Sentence(Rows {
                    line: number,
                    ..Rows::default()
                });
            }
            (Some("#EOS"), Self::Sentence(rows)) => {
                found.push(rows.line, std::mem::take(rows).into_tree());
                *self = Self::Outside;
            }
            (Some("#EOS"), Self::Faulty) | (Some("#EOT"), Self::Table) => *self = Self::Outside,
            (Some("#BOT"), Self::Outside) => *self = Self::Table,
            (Some("#FORMAT"), Self::Outside) | (_, Self::Table | Self::Faulty) => {}
            (_, Self::Sentence(rows)) => {
                if let Err(error) = rows.add(line, number) {
                    found.push(number, Err(error));
                    *self = Self::Faulty;
                }
            }
            (_, Self::Outside) => {
                let cause = format!(
                    "`{}` is outside any sentence: #BOS is missing",
                    excerpt(line)
                );
                found.push(number, Err(Error::input(cause)));
                *self = Self::Faulty;
            }
        }
    }

    fn leave_unended(&mut self, found: &mut Found) {
        if let Self::Sentence(rows) = std::mem::take(self) {
            let cause = "the sentence that starts here has no #EOS";
            found.push(rows.line, Err(Error::input(cause)));
        }
    }
}

impl Rows {
    fn add(&mut self, line: &str, number: usize) -> Result<()> {
        if self.graph.nodes.len() > MAX_NODES {
            return Ok(());
        }
        let cut = |is_gap: fn(char) -> bool| {
            let fields = line
                .split(is_gap)
                .map(str::trim_ascii)
                .filter(|it| !it.is_empty());
            Vec::from_iter(fields.take_while(|field| !field.starts_with("%%")))
        };
        // Between tabs, a word may hold spaces.
        let layouts = [cut(|it| it == '\t'), cut(|it| it.is_ascii_whitespace())];
        let Some((first, label, function, parent)) = layouts.iter().find_map(|it| columns(it))
        else {
            return Err(Error::input(format!(
                "`{}` is no row of the export format, which has a word, a lemma or none, a tag, \
                 morphology, a function and the number of the parent",
                excerpt(line)
            )));
        };
        let node = self.graph.nodes.len();
        let phrase = first.strip_prefix('#').and_then(|it| it.parse().ok());
        // The format stops at 999. A larger number is a word, unless it has children.
        let is_phrase = |it: &usize| (500..1_000).contains(it) || self.large_parents.contains(it);
        let phrase = phrase.filter(is_phrase);
        self.large_parents
            .extend((parent >= 1_000).then_some(parent));
        if phrase.is_some_and(|phrase| self.phrases.insert(phrase, node).is_some()) {
            return Err(Error::input(format!("two phrases are numbered {first}")));
        }
        let mut node = GraphNode {
            label: label.to_owned(),
            word: phrase.is_none().then(|| (node, first.to_owned())),
            ..GraphNode::default()
        };
        node.set_function(function);
        self.graph.nodes.push(node);
        self.parents.push((parent, number));
        Ok(())
    }

    fn into_tree(mut self) -> Result<(Option<Tree>, bool)> {
        let is_whole = self.graph.nodes.len() <= MAX_NODES;
        for (node, (parent, line)) in self.graph.nodes.iter_mut().zip(self.parents) {
            node.parent = self.phrases.get(&parent).copied();
            if node.parent.is_none() && parent != 0 && is_whole {
                let cause = format!("the parent is #{parent}, and the sentence has no such phrase");
                return Err(Error::input(cause).at_line(line));
            }
        }
        self.graph.into_tree()
    }
}

/// The word or number, the label, the function and the parent. Secondary edges come in pairs after
/// them, so an even number of fields shows the lemma of version 4.
fn columns<'a>(fields: &[&'a str]) -> Option<(&'a str, &'a str, &'a str, usize)> {
    match fields.get(2 - fields.len() % 2..)? {
        [label, _, function, parent, ..] => {
            Some((fields[0], label, function, parent.parse().ok()?))
        }
        _ => None,
    }
}
