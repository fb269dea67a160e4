//! The Penn conventions: labels, empty elements, and nodes that are no part of the sentence.

use std::borrow::Cow;

use super::{Node, Tree, TreeBuilder};
use crate::Sentence;

/// The label of every root.
pub(crate) const TOP: &str = "TOP";
/// The tag of an empty element.
pub(crate) const EMPTY_TAG: &str = "-NONE-";

/// Whether a label is one of those that treebanks wrap their trees in.
pub(crate) fn is_root_label(label: &str) -> bool {
    matches!(label, "" | TOP | "ROOT" | "S1" | "VROOT")
}

/// A phrase label's base and function tags, without indices: `NP-SBJ=2` gives `NP` and `SBJ`.
/// Of `ADVP|PRT` the first is taken. A label such as `-NONE-` is all base.
pub(crate) fn split_label(label: &str) -> (&str, impl Iterator<Item = &str> + Clone) {
    let is_mark = |byte: u8| matches!(byte, b'-' | b'=' | b'|');
    let base_end = label.bytes().position(is_mark).filter(|&end| end > 0);
    let (base, rest) = label.split_at(base_end.unwrap_or(label.len()));
    let rest = rest.trim_start_matches(|c| c != '-' && c != '=');
    let is_index = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let parts = rest.split(['-', '=']);
    (base, parts.filter(move |part| !is_index(part)))
}

/// The index by which a gap may refer to a phrase: that of `NP-SBJ-1=2` is `1`.
pub(crate) fn index_of(label: &str) -> Option<&str> {
    let parts = label.split('-').skip(1);
    let mut parts = parts.map(|part| part.split_once('=').map_or(part, |it| it.0));
    parts.find(|part| is_number(part))
}

/// An empty element's mark, and the index that it refers to: `*T*-1` gives `*T*` and `1`.
pub(crate) fn split_index(leaf: &str) -> (&str, Option<&str>) {
    let split = leaf.rsplit_once('-').filter(|(_, index)| is_number(index));
    split.map_or((leaf, None), |(mark, index)| (mark, Some(index)))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The form that parsers are scored on: under `TOP`, with no empty elements, function tags or
/// indices. `None` if no word is left.
pub(crate) fn clean(tree: &Tree) -> Option<Tree> {
    rewrite(tree, is_empty_element, |phrase| {
        split_label(phrase.label()).0.into()
    })
}

/// As [`clean`], but function tags stay.
pub(crate) fn clean_keeping_functions(tree: &Tree) -> Option<Tree> {
    rewrite(tree, is_empty_element, |phrase| {
        let (base, functions) = split_label(phrase.label());
        functions.fold(base.into(), |label, tag| format!("{label}-{tag}").into())
    })
}

/// The tree under a root `TOP`, which replaces any other wrapper.
pub(crate) fn under_top(tree: &Tree) -> Tree {
    rewrite(tree, |_| false, |phrase| phrase.label().into()).unwrap_or_else(|| tree.clone())
}

/// A tree of a treebank file in the one form that the rest of the crate sees, and the number of
/// `CODE` and `ID` nodes taken out. `None` if they were all that it had.
pub(crate) fn standardise(tree: Tree) -> (Option<Tree>, usize) {
    let root = tree.root();
    let is_id = |node: Node| node.is_tag() && node.label() == "ID";
    let id = root.children().chain([root]).find(|&node| is_id(node));
    let is_markup = |node: Node| {
        !node.is_leaf() && matches!(node.label(), "CODE" | "METADATA")
            || id.is_some_and(|id| id.index() == node.index())
    };
    let markup = tree.nodes().filter(|&node| is_markup(node)).count();
    let kept = rewrite(&tree, is_markup, |phrase| phrase.label().into());
    (kept.map(|tree| tag_traces(tree, id.is_some())), markup)
}

/// The historical corpora write `(NP-SBJ *con*)` where Penn has `(NP-SBJ (-NONE- *con*))`.
fn tag_traces(tree: Tree, historical: bool) -> Tree {
    let lacks_tag = |word: Node| {
        word.is_leaf() && word.label().starts_with(['*', '0']) && {
            let above = tree.node(word.index() - 1).label();
            above != EMPTY_TAG && is_trace(word.label(), split_label(above).0, historical)
        }
    };
    if !tree.nodes().any(lacks_tag) {
        return tree;
    }
    let mut builder = TreeBuilder::default();
    let mut ends = Vec::new();
    for node in tree.nodes() {
        if lacks_tag(node) {
            builder.open(EMPTY_TAG);
            ends.push(node.end());
        }
        copy_node(node, node.label(), &mut builder, &mut ends);
    }
    builder.finish()
}

pub(super) fn is_trace(word: &str, above: &str, historical: bool) -> bool {
    let Some(rest) = word.strip_prefix('*') else {
        let is_wh_phrase = above.len() > 2 && above.starts_with('W') && above.ends_with('P');
        return word == "0" && (is_wh_phrase || historical && !above.starts_with("NUM"));
    };
    match rest.split_once('*') {
        Some((kind, _)) => {
            historical
                || ["0", "T", "ICH", "PRO", "RNR", "EXP", "pro", "con", "exp"].contains(&kind)
        }
        None => historical && (rest.is_empty() || rest.starts_with('-')),
    }
}

fn is_empty_element(node: Node) -> bool {
    node.is_tag() && node.label() == EMPTY_TAG
}

/// Copies a tree under `TOP`, without the dropped subtrees and the nodes that this leaves empty.
/// `relabel` names each phrase.
fn rewrite<'a>(
    tree: &'a Tree,
    dropped: impl Fn(Node) -> bool,
    relabel: impl Fn(Node<'a>) -> Cow<'a, str>,
) -> Option<Tree> {
    let mut kept = vec![false; tree.nodes().len()];
    for node in tree.nodes().rev() {
        let has_word = node.is_leaf() || node.children().any(|child| kept[child.index()]);
        kept[node.index()] = has_word && !dropped(node);
    }
    let is_wrapper = |node: &Node| node.end() == kept.len() && is_wrapper(*node);
    let mut index = tree.nodes().take_while(is_wrapper).count();
    let mut builder = TreeBuilder::with_room_for(tree);
    let mut ends = Vec::with_capacity(32);
    builder.open(TOP);
    while index < kept.len() {
        let node = tree.node(index);
        if !kept[index] {
            index = node.end();
            close_up_to(index, &mut builder, &mut ends);
            continue;
        }
        let label = if node.is_leaf() || node.is_tag() {
            node.label().into()
        } else {
            relabel(node)
        };
        // MASC has an unlabelled bracket in the middle of a tree. Its children stand for it.
        if node.is_leaf() || !label.is_empty() {
            copy_node(node, &label, &mut builder, &mut ends);
        }
        index += 1;
    }
    kept[0].then(|| builder.finish())
}

fn is_wrapper(node: Node) -> bool {
    !node.is_leaf() && !node.is_tag() && is_root_label(node.label())
}

fn copy_node(node: Node, label: &str, builder: &mut TreeBuilder, ends: &mut Vec<usize>) {
    if node.is_leaf() {
        builder.leaf(label);
        close_up_to(node.end(), builder, ends);
    } else {
        builder.open(label);
        ends.push(node.end());
    }
}

fn close_up_to(index: usize, builder: &mut TreeBuilder, ends: &mut Vec<usize>) {
    while ends.pop_if(|end| *end <= index).is_some() {
        builder.close();
    }
}

impl Tree {
    /// The words with their tags. Empty elements are left out.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S (NP (-NONE- *)) (VP (VB Go)))".parse()?;
    /// assert_eq!(tree.sentence(), adjoin::Sentence::from_tagged([("Go", "VB")]));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn sentence(&self) -> Sentence {
        let mut sentence = Sentence::default();
        for word in self.nodes().filter(|node| node.is_leaf()) {
            let above = word.index().checked_sub(1).map(|index| self.node(index));
            let tag = above.filter(|node| node.is_tag()).map(Node::label);
            if tag != Some(EMPTY_TAG) {
                sentence.push(word.label(), tag, None);
            }
        }
        sentence
    }

    /// The tree as parsers are scored on it: under `TOP`, with no empty elements, function tags or
    /// indices. `None` if it has nothing but empty elements.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S-IMP (NP-SBJ-1 (-NONE- *)) (VP (VB Go)))".parse()?;
    /// assert_eq!(tree.clean().unwrap().to_string(), "(TOP (S (VP (VB Go))))");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn clean(&self) -> Option<Tree> {
        clean(self)
    }
}
