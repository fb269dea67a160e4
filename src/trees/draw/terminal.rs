//! Trees in box-drawing characters.

use unicode_width::UnicodeWidthStr;

use super::layout::{Layout, shown};
use super::outline;
use super::panel::{Operation, Panel};
use crate::{Node, Tree};

const GAP: usize = 2;
/// A sideways tree keeps only this many of the innermost branches to the left of a line, which
/// keeps the text linear in the size of the tree.
const MOST_BRANCHES: usize = 64;

/// Draws a tree from the top down if it fits in `width` columns, and else sideways.
pub(super) fn write(panel: &Panel, width: usize, out: &mut String) {
    let (tree, operations) = match panel {
        Panel::Tree(tree) => (tree, &[][..]),
        Panel::Derivation(tree, operations) => (tree, &operations[..]),
        Panel::Annotated(tree, notes) => return outline::write_tree(tree, notes, out),
        Panel::Listing(structures, lines) => return outline::write_listing(structures, lines, out),
    };
    let layout = Layout::new(tree, GAP, |node| shown(node).width());
    if layout.width <= width {
        write_upright(tree, operations, &layout, out);
    } else {
        write_sideways(tree, operations, out);
    }
}

/// The stroke that leads to a node of a derivation, upright and sideways: dashed or solid.
fn strokes(operation: Operation) -> [&'static str; 2] {
    match operation {
        Operation::Substitution => ["╎", "╌╌"],
        Operation::Adjunction => ["┃", "━━"],
    }
}

/// A line of text that is filled from the left.
#[derive(Clone, Default)]
struct Line {
    text: String,
    columns: usize,
}

impl Line {
    fn put(&mut self, column: usize, filler: char, text: &str) {
        let missing = column.saturating_sub(self.columns);
        self.text.extend(std::iter::repeat_n(filler, missing));
        self.text.push_str(text);
        self.columns += missing + text.width();
    }
}

fn write_upright(tree: &Tree, operations: &[Operation], layout: &Layout, out: &mut String) {
    // A level has a line for labels, one for branches and, in a derivation, one for operations. A
    // word needs no branch below its tag.
    let level = if operations.is_empty() { 2 } else { 3 };
    let last_line = level * layout.depth - usize::from(layout.is_sentence);
    let mut lines = vec![Line::default(); last_line + 1];
    for node in tree.nodes() {
        let place = layout.place(node);
        let line = match (layout.is_sentence, node.is_leaf(), node.is_tag()) {
            (true, true, _) => last_line,
            (true, _, true) => last_line - 1,
            _ => level * place.depth,
        };
        if let Some(&operation) = operations.get(node.index()).filter(|_| line > 0) {
            lines[line - 1].put(place.centre, ' ', strokes(operation)[0]);
        }
        let label = shown(node);
        lines[line].put(place.centre - label.width() / 2, ' ', &label);
        if layout.is_sentence && node.is_tag() {
            for above in &mut lines[2 * place.depth..line] {
                above.put(place.centre, ' ', "│");
            }
        } else if !node.is_leaf() {
            put_branches(node, layout, &mut lines[line + 1]);
        }
    }
    for line in lines {
        out.push_str(&line.text);
        out.push('\n');
    }
}

fn put_branches(node: Node, layout: &Layout, line: &mut Line) {
    let stem = layout.place(node).centre;
    for (number, child) in node.children().enumerate() {
        let centre = layout.place(child).centre;
        let (is_first, is_last) = (number == 0, child.end() == node.end());
        if !is_first && (line.columns..centre).contains(&stem) {
            line.put(stem, '─', "┴");
        }
        let joint = match (is_first, is_last) {
            (true, true) => "│",
            (true, false) => "┌",
            (false, true) => "┐",
            (false, false) if centre == stem => "┼",
            (false, false) => "┬",
        };
        line.put(centre, if is_first { ' ' } else { '─' }, joint);
    }
}

/// A node of a sideways tree whose children are being written.
struct Fork {
    end: usize,
    first_child: usize,
    /// The columns between the fork before this one and this one.
    indent: usize,
    has_more: bool,
}

/// A line for each leaf, so that the sentence reads downward.
fn write_sideways(tree: &Tree, operations: &[Operation], out: &mut String) {
    let mut forks: Vec<Fork> = Vec::new();
    for node in tree.nodes() {
        while forks.pop_if(|fork| fork.end == node.index()).is_some() {}
        if let Some((parent, outer)) = forks.split_last_mut() {
            let is_first = node.index() == parent.first_child;
            parent.has_more = node.end() < parent.end;
            if !is_first {
                write_margin(outer, parent.indent, out);
            }
            out.push_str(match (is_first, parent.has_more) {
                (true, false) if node.is_leaf() && operations.is_empty() => " ",
                (true, false) => "─",
                (true, true) => "┬",
                (false, true) => "├",
                (false, false) => "└",
            });
        }
        let operation = operations.get(node.index()).filter(|_| node.index() > 0);
        let label = [operation.map_or("", |&it| strokes(it)[1]), &shown(node)].concat();
        out.push_str(&label);
        if node.is_leaf() {
            out.push('\n');
        } else {
            forks.push(Fork {
                end: node.end(),
                first_child: node.index() + 1,
                indent: label.width(),
                has_more: false,
            });
        }
    }
}

fn write_margin(outer: &[Fork], indent: usize, out: &mut String) {
    let hidden = outer.len().saturating_sub(MOST_BRANCHES);
    if hidden > 0 {
        out.push('…');
    }
    for fork in &outer[hidden..] {
        out.extend(std::iter::repeat_n(' ', fork.indent));
        out.push(if fork.has_more { '│' } else { ' ' });
    }
    out.extend(std::iter::repeat_n(' ', indent));
}
