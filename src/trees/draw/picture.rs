//! Lays a panel out on a canvas.

use super::canvas::{
    ASCENT, Canvas, DESCENT, GAP, Label, MARGIN, Pen, Role, small_text_width, text_width,
};
use super::figure::Figure;
use super::layout::Layout;
use super::matrix;
use super::name::Name;
use super::panel::{Content, Note};
use super::steps::{Operation, is_derivation};
use super::structure::FeatureStructure;
use crate::Node;

const ROW: usize = 42;
/// What a row of a derivation has more, for the addresses.
const ADDRESS_ROOM: usize = 16;
/// Between the arrows below a tree.
const LANE: usize = 12;

pub(super) fn picture(content: &Content) -> Canvas {
    match content {
        Content::Tree(figure, operations, notes) => of_tree(figure, notes, operations),
        Content::Arcs(arcs) => arcs.picture(),
        Content::Listing(structures, lines) => of_listing(structures, lines),
    }
}

fn of_tree(figure: &Figure, notes: &[Vec<Note>], operations: &[Operation]) -> Canvas {
    let tree = &*figure.tree;
    let mut blocks = Vec::from_iter(notes.iter().map(|notes| matrix::notes(notes)));
    let sizes = Vec::from_iter(blocks.iter().map(|it| (it.width, it.height)));
    let size = |node: Node| sizes.get(node.index()).copied().unwrap_or_default();
    // In a derivation the address stands beside the branch, as it does in the literature.
    let parts = tree
        .nodes()
        .map(|node| match node.label().rsplit_once('@') {
            Some((name, address)) if !operations.is_empty() && node.index() > 0 => {
                (Name::plain(name), address)
            }
            _ => (figure.look(node).name.clone(), ""),
        });
    let (names, addresses): (Vec<_>, Vec<_>) = parts.unzip();
    let name_width = |node: Node| {
        let width = text_width(names[node.index()].text());
        width + usize::from(figure.look(node).is_bold) * (width / 10 + 6)
    };
    let layout = Layout::new(figure, GAP, |node| {
        name_width(node)
            .max(size(node).0)
            .max(2 * small_text_width(addresses[node.index()]))
    });
    let mut heights = vec![0; layout.depth + 1];
    for node in tree.nodes() {
        heights[layout.row(node)] = heights[layout.row(node)].max(size(node).1);
    }
    let step = ROW + usize::from(!operations.is_empty()) * ADDRESS_ROOM;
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
    canvas.is_black = figure.is_black;
    canvas.width = layout.width + 2 * MARGIN;
    let bottom = baselines[layout.depth] + heights[layout.depth] + DESCENT;
    canvas.height = bottom + MARGIN;
    let has_words = operations.is_empty() && !is_derivation(tree);
    for node in tree.nodes() {
        let (role, pen) = if has_words && node.is_leaf() {
            (Role::Leaf, Pen::Branch)
        } else if figure.is_sentence && node.is_tag() {
            (Role::Tag, Pen::Leader)
        } else {
            (Role::Phrase, Pen::Branch)
        };
        let ((x, y), (width, height)) = (at(node), size(node));
        canvas.labels.push(Label {
            name: names[node.index()].clone(),
            is_bold: figure.look(node).is_bold,
            part: figure.look(node).part,
            at: (x, y),
            role,
        });
        if figure.look(node).is_match {
            let (left, right) = (x - name_width(node) / 2, x + name_width(node) / 2);
            let (top, foot) = (y - ASCENT, y + DESCENT);
            let corners = [
                (left, top),
                (right, top),
                (right, foot),
                (left, foot),
                (left, top),
            ];
            canvas.draw(Pen::Highlight, &corners);
        }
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
            if figure.look(child).has_roof {
                let half = name_width(child) / 2;
                canvas.draw(pen, &[from, (to.0 - half, to.1), (to.0 + half, to.1), from]);
            } else {
                canvas.draw(pen, &[from, to]);
            }
            if !operations.is_empty() {
                // Above the branch's lower end, on the side that the branch leaves free.
                let address = addresses[child.index()];
                let left = if to.0 < x {
                    to.0 - small_text_width(address) - 2
                } else {
                    to.0 + 5
                };
                canvas.write(address, (left, to.1 - 4), Role::Caption);
            }
        }
    }
    for arrow in &figure.arrows {
        let ((from, start), (to, end)) = (at(tree.node(arrow.gap)), at(tree.node(arrow.word)));
        // A gap may be an antecedent too, so an arrow arrives beside where one leaves.
        let (from, to, end) = (from + 3, to - 3, end + DESCENT + 2);
        let low = bottom + LANE * arrow.lane + DESCENT;
        let path = [
            (from, start + DESCENT + 2),
            (from, low),
            (to, low),
            (to, end),
        ];
        canvas.draw(Pen::Arrow, &path);
        canvas.draw(
            Pen::Arrow,
            &[(to - 3, end + 6), (to, end), (to + 3, end + 6)],
        );
        canvas.height = canvas.height.max(low + MARGIN);
    }
    canvas
}

fn of_listing(structures: &[FeatureStructure], lines: &[&str]) -> Canvas {
    let mut canvas = Canvas::default();
    for structure in structures {
        canvas.paste(matrix::matrix(structure), (MARGIN, canvas.height + MARGIN));
    }
    for line in lines {
        canvas.width = canvas.width.max(MARGIN + text_width(line));
        canvas.height += ASCENT + 2 * DESCENT;
        canvas.write(line, (MARGIN, canvas.height - DESCENT), Role::Line);
    }
    (canvas.width, canvas.height) = (canvas.width + MARGIN, canvas.height + MARGIN);
    canvas
}
