//! What a treebank's tree has beyond its brackets, and where that belongs in another tree of its words.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::parser::annotate::keys::{self, Key};
use crate::parser::annotate::outline::{Id, Kind, NOTHING, Outline};
use crate::trees::{index_of, split_index, split_label};
use crate::{Node, Tree};

/// A phrase that has words, or a whole subtree that has none.
pub(super) struct Part<'a> {
    pub(super) node: Node<'a>,
    pub(super) category: Key,
    pub(super) start: u32,
    pub(super) end: u32,
    /// Places among the parts. The root is its own parent.
    pub(super) parent: usize,
    pub(super) antecedent: Option<usize>,
}

impl<'a> Part<'a> {
    pub(super) fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The index on a leaf of an empty.
    pub(super) fn reference(&self) -> Option<&'a str> {
        let leaves = self.is_empty().then(|| self.node.words())?;
        leaves.filter_map(|leaf| split_index(leaf).1).last()
    }

    /// As they are written, such as `-LOC-PRD`.
    pub(super) fn functions(&self) -> String {
        let functions = split_label(self.node.label()).1;
        functions.flat_map(|it| ["-", it]).collect()
    }

    /// Treebanks write one set of them in several orders.
    pub(super) fn function_set(&self) -> Vec<&'a str> {
        let mut functions: Vec<_> = split_label(self.node.label()).1.collect();
        functions.sort_unstable();
        functions.dedup();
        functions
    }

    /// Of an empty: its nodes without their indices, each with how many brackets close after it.
    pub(super) fn shape(&self) -> Vec<(String, u8)> {
        let mut open = Vec::new();
        let written = |node: Node| {
            if node.is_leaf() {
                let closed = std::iter::from_fn(|| open.pop_if(|end| *end == node.end()));
                return (split_index(node.label()).0.to_owned(), closed.count() as u8);
            }
            open.push(node.end());
            let (category, functions) = split_label(node.label());
            (
                functions.fold(category.to_owned(), |label, it| label + "-" + it),
                0,
            )
        };
        self.node.subtree().map(written).collect()
    }
}

/// Each before those inside it.
pub(super) fn parts(tree: &Tree) -> Vec<Part<'_>> {
    let before = tree.tokens_before();
    let (mut parts, mut index) = (Vec::<Part>::new(), 0);
    while index < tree.nodes().len() {
        let node = tree.node(index);
        let (start, end) = (before[index] as u32, before[node.end()] as u32);
        let mut parent = parts.len().saturating_sub(1);
        while parent > 0 && parts[parent].node.end() <= index {
            parent = parts[parent].parent;
        }
        if start == end || !node.is_tag() {
            let category = keys::of_label(split_label(node.label()).0);
            parts.push(Part {
                node,
                category,
                start,
                end,
                parent,
                antecedent: None,
            });
        }
        index = if start == end || node.is_tag() {
            node.end()
        } else {
            index + 1
        };
    }
    link(&mut parts);
    parts
}

/// Penn writes a gap's index on its leaf, and CRAFT on its label, like that of the antecedent.
fn link(parts: &mut [Part]) {
    let mut bearers: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (at, part) in parts.iter().enumerate() {
        if let Some(index) = index_of(part.node.label()) {
            bearers.entry(index).or_default().push(at);
        }
    }
    let on_leaves: FxHashSet<_> = parts.iter().filter_map(Part::reference).collect();
    for gap in 0..parts.len() {
        let own = &parts[gap];
        let on_label =
            index_of(own.node.label()).filter(|it| own.is_empty() && !on_leaves.contains(it));
        let Some(bearers) = own.reference().or(on_label).and_then(|it| bearers.get(it)) else {
            continue;
        };
        // An index that was used twice by mistake most likely means the nearer phrase.
        let spoken = bearers.iter().filter(|&&it| !parts[it].is_empty());
        let antecedent = spoken.min_by_key(|it| it.abs_diff(gap)).or(bearers.first());
        parts[gap].antecedent = antecedent.copied().filter(|&it| it != gap);
    }
}

/// For each part, the phrase of the outline with its category and its words, or nothing.
pub(super) fn match_phrases(parts: &[Part], tree: &Outline) -> Vec<Id> {
    let mut phrases: FxHashMap<_, Vec<Id>> = FxHashMap::default();
    for id in tree
        .plain()
        .rev()
        .filter(|&id| tree[id].kind == Kind::Phrase)
    {
        let it = &tree[id];
        phrases
            .entry((it.category, it.start, it.end))
            .or_default()
            .push(id);
    }
    let take = |it: &Part| phrases.get_mut(&(it.category, it.start, it.end))?.pop();
    parts
        .iter()
        .map(take)
        .map(|it| it.unwrap_or(NOTHING))
        .collect()
}

/// For each site, as its host and the child after it, the parts that are its empties.
///
/// An empty goes at its own position, into its own phrase if the outline has that, and otherwise
/// into the one of that category whose edges are nearest.
pub(super) fn match_sites(
    parts: &[Part],
    matched: &[Id],
    tree: &Outline,
) -> FxHashMap<(Id, Id), Vec<usize>> {
    let mut sites: FxHashMap<_, Vec<(Id, Id)>> = FxHashMap::default();
    for host in tree.plain().filter(|&id| tree[id].kind == Kind::Phrase) {
        let inner = tree.children(host).map(|child| (tree[child].start, child));
        for (position, right) in inner.chain([(tree[host].end, NOTHING)]) {
            sites
                .entry((tree[host].category, position))
                .or_default()
                .push((host, right));
        }
    }
    let mut filled: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (at, part) in parts.iter().enumerate().filter(|it| it.1.is_empty()) {
        let own = &parts[part.parent];
        let distance = |&&(host, _): &&(Id, Id)| {
            let edges = tree[host].start.abs_diff(own.start) + tree[host].end.abs_diff(own.end);
            (host != matched[part.parent], edges)
        };
        let there = sites.get(&(own.category, part.start));
        if let Some(&site) = there.and_then(|sites| sites.iter().min_by_key(distance)) {
            filled.entry(site).or_default().push(at);
        }
    }
    filled
}
