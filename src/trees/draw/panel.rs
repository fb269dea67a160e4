//! What can be drawn: a tree, alone or with something added, dependencies, or a meaning.

use std::borrow::Cow;

use super::arcs::Arcs;
use super::figure::{DrawOptions, Figure};
use super::steps::{Operation, operations};
use super::structure::FeatureStructure;
use crate::{Result, Tree};

/// A matrix under a node, and what it is.
#[derive(Clone, Copy)]
pub(crate) struct Note<'a> {
    pub(crate) caption: &'static str,
    pub(crate) structure: &'a FeatureStructure,
}

pub(crate) enum Panel<'a> {
    Tree(&'a Tree),
    /// With the notes of each node.
    Annotated(&'a Tree, Vec<Vec<Note<'a>>>),
    /// With the operation of each node. That of the root means nothing.
    Derivation(&'a Tree, Vec<Operation>),
    /// With the operation of each node, if it is a derivation.
    Figure(Figure<'a>, Vec<Operation>),
    /// With the number of each node's part.
    Parts(&'a Tree, Vec<usize>),
    /// With the notes of each node, and the nodes that are boxed.
    Boxed(&'a Tree, Vec<Vec<Note<'a>>>, &'a [usize]),
    Arcs(Arcs),
    /// Matrices, then lines of text.
    Listing(&'a [FeatureStructure], Vec<&'a str>),
}

/// A panel as its writers need it.
pub(super) enum Content<'p> {
    /// The operations and the notes are each empty, or have something for every node.
    Tree(Cow<'p, Figure<'p>>, &'p [Operation], &'p [Vec<Note<'p>>]),
    Arcs(&'p Arcs),
    Listing(&'p [FeatureStructure], &'p [&'p str]),
}

impl<'a> Panel<'a> {
    pub(crate) fn of(tree: &'a Tree) -> Self {
        operations(tree).map_or(Self::Tree(tree), |steps| Self::Derivation(tree, steps))
    }

    pub(crate) fn with(tree: &'a Tree, options: &DrawOptions) -> Result<Self> {
        let figure = Figure::new(tree, options)?;
        let steps = operations(&figure.tree).unwrap_or_default();
        Ok(Self::Figure(figure, steps))
    }

    pub(super) fn content(&self) -> Content<'_> {
        let whole = |tree| Cow::Owned(Figure::whole(tree));
        match self {
            Self::Tree(tree) => Content::Tree(whole(tree), &[], &[]),
            Self::Annotated(tree, notes) => Content::Tree(whole(tree), &[], notes),
            Self::Derivation(tree, steps) => Content::Tree(whole(tree), steps, &[]),
            Self::Figure(figure, steps) => Content::Tree(Cow::Borrowed(figure), steps, &[]),
            Self::Parts(tree, parts) => {
                Content::Tree(Cow::Owned(Figure::in_parts(tree, parts)), &[], &[])
            }
            Self::Boxed(tree, notes, nodes) => {
                Content::Tree(Cow::Owned(Figure::with_boxes(tree, nodes)), &[], notes)
            }
            Self::Arcs(arcs) => Content::Arcs(arcs),
            Self::Listing(structures, lines) => Content::Listing(structures, lines),
        }
    }
}
