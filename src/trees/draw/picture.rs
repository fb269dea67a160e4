//! Lays a panel out on a canvas.

use std::borrow::Cow;

use super::canvas::{Canvas, Pen, Role, small_text_width, text_width};
use super::layout::{Layout, printable, shown};
use super::matrix;
use super::panel::{Note, Operation, Panel, is_derivation};
use super::structure::FeatureStructure;
use crate::{Node, Tree};

const GAP: usize = 12;
const MARGIN: usize = 10;
const ROW: usize = 42;
/// What a row of a derivation has more, for the addresses.
const ADDRESS_ROOM: usize = 16;
/// How far a stroke keeps from the baseline of the label below it, and of the one above it.
const ASCENT: usize = 14;
const DESCENT: usize = 5;

pub(super) fn picture<'a>(panel: &Panel<'a>) -> Canvas<'a> {
    match panel {
        Panel::Tree(tree) => of_tree(tree, &[], &[]),
        Panel::Annotated(tree, notes) => of_tree(tree, notes, &[]),
        Panel::Derivation(tree, operations) => of_tree(tree, &[], operations),
        Panel::Listing(structures, lines) => of_listing(structures, lines),
    }
}

/// `notes` and `operations` are each empty, or have something for every node.
fn of_tree<'a>(tree: &'a Tree, notes: &[Vec<Note<'a>>], operations: &[Operation]) -> Canvas<'a> {
    let mut blocks = Vec::from_iter(notes.iter().map(|notes| matrix::notes(notes)));
    let sizes = Vec::from_iter(blocks.iter().map(|it| (it.width, it.height)));
    let size = |node: Node| sizes.get(node.index()).copied().unwrap_or_default();
    // In a derivation the address stands beside the branch, as it does in the literature.
    let parts = |node: Node<'a>| match node.label().rsplit_once('@') {
        Some((name, address)) if !operations.is_empty() && node.index() > 0 => {
            (printable(name), address)
        }
        _ => (shown(node), ""),
    };
    let layout = Layout::new(tree, GAP, |node| {
        let (label, address) = parts(tree.node(node.index()));
        text_width(&label)
            .max(size(node).0)
            .max(2 * small_text_width(address))
    });
    let mut heights = vec![0; layout.depth + 1];
    for node in tree.nodes() {
        heights[layout.row(node)] = heights[layout.row(node)].max(size(node).1);
    }
    let step = ROW
        + if operations.is_empty() {
            0
        } else {
            ADDRESS_ROOM
        };
    let baselines = heights.iter().scan(MARGIN + ASCENT, |y, height| {
        Some(std::mem::replace(y, *y + step + height))
    });
    let baselines = Vec::from_iter(baselines);
    let at = |node: Node| {
        (
            MARGIN + layout.place(node).centre,
            baselines[layout.row(node)],
        )
    };
    let mut canvas = Canvas::default();
    canvas.width = layout.width + 2 * MARGIN;
    canvas.height = baselines[layout.depth] + heights[layout.depth] + DESCENT + MARGIN;
    let has_words = operations.is_empty() && !is_derivation(tree);
    for node in tree.nodes() {
        let (role, pen) = if has_words && node.is_leaf() {
            (Role::Leaf, Pen::Branch)
        } else if layout.is_sentence && node.is_tag() {
            (Role::Tag, Pen::Leader)
        } else {
            (Role::Phrase, Pen::Branch)
        };
        let ((x, y), (width, height)) = (at(node), size(node));
        canvas.write(parts(node).0, (x, y), role);
        if let Some(block) = blocks.get_mut(node.index()) {
            canvas.paste(std::mem::take(block), (x - width / 2, y + DESCENT));
        }
        for child in node.children() {
            let (from, to) = (
                (x, y + DESCENT + height),
                (at(child).0, at(child).1 - ASCENT),
            );
            let pen = match operations.get(child.index()) {
                Some(Operation::Substitution) => Pen::Substitution,
                Some(Operation::Adjunction) => Pen::Adjunction,
                None => pen,
            };
            canvas.draw(pen, &[from, to]);
            if !operations.is_empty() {
                // Above the branch's lower end, on the side that the branch leaves free.
                let address = parts(child).1;
                let left = if to.0 < x {
                    to.0 - small_text_width(address) - 2
                } else {
                    to.0 + 5
                };
                canvas.write(address, (left, to.1 - 4), Role::Caption);
            }
        }
    }
    canvas
}

fn of_listing<'a>(structures: &'a [FeatureStructure], lines: &[&'a str]) -> Canvas<'a> {
    let mut canvas = Canvas::default();
    for structure in structures {
        canvas.paste(matrix::matrix(structure), (MARGIN, canvas.height + MARGIN));
    }
    for line in lines {
        let text: Cow<str> = printable(line);
        canvas.width = canvas.width.max(MARGIN + text_width(&text));
        canvas.height += ASCENT + 2 * DESCENT;
        canvas.write(text, (MARGIN, canvas.height - DESCENT), Role::Line);
    }
    (canvas.width, canvas.height) = (canvas.width + MARGIN, canvas.height + MARGIN);
    canvas
}
