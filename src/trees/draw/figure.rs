//! A tree as it is to be shown: without what is hidden, and with its arrows and highlights.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::lanes::{between, lanes};
use super::name::{Name, index_of};
use super::steps::is_derivation;
use crate::trees::{TreeBuilder, is_root_label};
use crate::{Node, Pattern, Result, Tree};

/// What to show of a tree, for [`Tree::draw_with`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The nodes that this matches are boxed, and all below them is bold.
    pub highlight: Option<Pattern>,
    /// The phrases that this matches are a triangle over their words.
    pub triangles: Option<Pattern>,
    /// Leave out a root such as `TOP` that only wraps the tree.
    pub hide_top: bool,
    /// Leave out the words' tags.
    pub hide_tags: bool,
    /// Use no colour and no grey.
    pub black_and_white: bool,
}

/// How one node is shown.
#[derive(Clone, Default)]
pub(super) struct Look {
    pub(super) name: Name,
    pub(super) is_match: bool,
    pub(super) is_bold: bool,
    /// The node is all the words of a phrase, under a triangle.
    pub(super) has_roof: bool,
    /// The number of the part that it belongs to, which has a colour of its own.
    pub(super) part: Option<usize>,
}

/// From a gap to the first word of its antecedent. Each is the index of a node.
#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub(super) gap: usize,
    pub(super) antecedent: usize,
    pub(super) word: usize,
    /// Counted from 1, away from the words.
    pub(super) lane: usize,
}

#[derive(Clone)]
pub(crate) struct Figure<'a> {
    pub(super) tree: Cow<'a, Tree>,
    pub(super) looks: Vec<Look>,
    pub(super) arrows: Vec<Arrow>,
    /// Whether each leaf is a word under a tag. Such words are drawn on one line.
    pub(super) is_sentence: bool,
    pub(super) is_black: bool,
}

impl<'a> Figure<'a> {
    pub(super) fn whole(tree: &'a Tree) -> Self {
        let look = |node| Look {
            name: Name::of(node),
            ..Look::default()
        };
        Self {
            tree: Cow::Borrowed(tree),
            looks: tree.nodes().map(look).collect(),
            arrows: arrows(tree, |index| index),
            is_sentence: is_sentence(tree),
            is_black: false,
        }
    }

    /// The whole tree, with each node in the colour of its part.
    pub(super) fn in_parts(tree: &'a Tree, parts: &[usize]) -> Self {
        let mut figure = Self::whole(tree);
        (figure.looks.iter_mut().zip(parts)).for_each(|(look, &part)| look.part = Some(part));
        figure
    }

    /// The whole tree, with boxes around some nodes.
    pub(super) fn with_boxes(tree: &'a Tree, nodes: &[usize]) -> Self {
        let mut figure = Self::whole(tree);
        for &node in nodes {
            (figure.looks[node].is_match, figure.looks[node].is_bold) = (true, true);
        }
        figure
    }

    pub(crate) fn new(tree: &'a Tree, options: &DrawOptions) -> Result<Self> {
        let is_match = matched(options.highlight.as_ref(), tree)?;
        let is_triangle = matched(options.triangles.as_ref(), tree)?;
        let has_tags = is_sentence(tree);
        let is_tag = |node: Node| has_tags && node.is_tag();
        let (mut builder, mut open_ends) = (TreeBuilder::default(), Vec::new());
        let mut looks: Vec<Look> = Vec::new();
        // For each node, the index of the one that is shown for it.
        let mut shown_as = Vec::with_capacity(is_match.len());
        let (mut bold_end, mut roof_end, mut hidden_match) = (0, 0, false);
        for node in tree.nodes() {
            let index = node.index();
            while open_ends.pop_if(|end| *end == index).is_some() {
                builder.close();
            }
            if is_match[index] {
                bold_end = bold_end.max(node.end());
            }
            let name = Name::of(node);
            if let Some(roof) = looks.last_mut().filter(|_| index < roof_end) {
                roof.is_bold |= is_match[index];
                if node.is_leaf() {
                    roof.name.push(&name);
                }
                shown_as.push(looks.len() - 1);
                continue;
            }
            shown_as.push(looks.len());
            hidden_match |= is_match[index];
            let is_wrapper = index == 0 && is_root_label(node.label()) && !node.is_tag();
            if options.hide_top && is_wrapper && node.children().count() == 1
                || options.hide_tags && is_tag(node) && !looks.is_empty()
            {
                continue;
            }
            let is_bold = index < bold_end;
            looks.push(Look {
                name,
                is_match: std::mem::take(&mut hidden_match),
                is_bold,
                ..Look::default()
            });
            builder.open(node.label());
            open_ends.push(node.end());
            if is_triangle[index] && !node.is_leaf() && !is_tag(node) {
                builder.leaf("");
                roof_end = node.end();
                looks.push(Look {
                    is_bold,
                    has_roof: true,
                    ..Look::default()
                });
            }
        }
        Ok(Self {
            tree: Cow::Owned(builder.finish()),
            looks,
            arrows: arrows(tree, |index| shown_as[index]),
            is_sentence: has_tags && !options.hide_tags && roof_end == 0,
            is_black: options.black_and_white,
        })
    }

    pub(super) fn look(&self, node: Node) -> &Look {
        &self.looks[node.index()]
    }
}

fn is_sentence(tree: &Tree) -> bool {
    let count = |test: fn(Node) -> bool| tree.nodes().filter(|&node| test(node)).count();
    count(|node| node.is_leaf()) == count(|node| node.is_tag()) && !is_derivation(tree)
}

fn matched(pattern: Option<&Pattern>, tree: &Tree) -> Result<Vec<bool>> {
    let mut is_match = vec![false; tree.nodes().len()];
    if let Some(pattern) = pattern {
        for found in pattern.find(tree)? {
            is_match[found.node().index()] = true;
        }
    }
    Ok(is_match)
}

fn arrows(tree: &Tree, shown_as: impl Fn(usize) -> usize) -> Vec<Arrow> {
    let (mut antecedents, mut first_word) = (FxHashMap::default(), 0);
    for node in tree.nodes().rev() {
        if node.is_leaf() {
            first_word = node.index();
        } else if let Some(index) = index_of(node) {
            antecedents.insert(index, (node.index(), first_word));
        }
    }
    let gaps = tree.nodes().filter(|node| node.is_leaf());
    let arrows = gaps.filter_map(|gap| {
        let &(antecedent, word) = antecedents.get(index_of(gap)?)?;
        let [gap, antecedent, word] = [gap.index(), antecedent, word].map(&shown_as);
        (gap != word).then_some(Arrow {
            gap,
            antecedent,
            word,
            lane: 0,
        })
    });
    let mut arrows = Vec::from_iter(arrows);
    let stretches = Vec::from_iter(arrows.iter().map(|it| between(it.gap, it.word)));
    for (arrow, lane) in arrows.iter_mut().zip(lanes(&stretches)) {
        arrow.lane = lane;
    }
    arrows
}
