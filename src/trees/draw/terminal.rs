//! Trees in box-drawing characters.

use unicode_width::UnicodeWidthStr;

use super::figure::Figure;
use super::grid::Grid;
use super::layout::Layout;
use super::outline;
use super::panel::Content;
use super::steps::Operation;
use crate::Node;
use crate::text::append;

const GAP: usize = 2;
/// A sideways tree keeps only this many of the innermost branches to the left of a line, which
/// keeps the text linear in the size of the tree.
const MOST_BRANCHES: usize = 64;

/// Draws a tree from the top down if it fits in `width` columns, and else sideways.
pub(super) fn write(content: &Content, width: usize, out: &mut String) {
    let (figure, operations) = match content {
        Content::Tree(figure, operations, []) => (figure, operations),
        Content::Tree(figure, _, notes) => return outline::write_tree(&figure.tree, notes, out),
        Content::Arcs(arcs) => return arcs.write(width, out),
        Content::Listing(structures, text) => return outline::write_listing(structures, text, out),
    };
    let layout = Layout::new(figure, GAP, |node| shown(figure, node).width());
    if layout.width <= width {
        write_upright(figure, operations, &layout, out);
        write_arrows(figure, &layout, out);
    } else {
        write_sideways(figure, operations, out);
    }
}

fn shown(figure: &Figure, node: Node) -> String {
    let look = figure.look(node);
    match look.is_match {
        true => format!("«{}»", look.name.in_characters()),
        false => look.name.in_characters(),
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

fn write_upright(figure: &Figure, operations: &[Operation], layout: &Layout, out: &mut String) {
    // A level has a line for labels, one for branches and, in a derivation, one for operations. A
    // word needs no branch below its tag.
    let level = if operations.is_empty() { 2 } else { 3 };
    let last_line = level * layout.depth - usize::from(figure.is_sentence);
    let mut lines = vec![Line::default(); last_line + 1];
    for node in figure.tree.nodes() {
        let place = layout.place(node);
        let own_line = level * place.depth;
        let line = match (figure.is_sentence, node.is_leaf(), node.is_tag()) {
            (true, true, _) => last_line,
            (true, _, true) => last_line - 1,
            // The arrows start below the last line.
            (false, true, _) if !figure.arrows.is_empty() => last_line,
            _ => own_line,
        };
        if let Some(&operation) = operations.get(node.index()).filter(|_| line > 0) {
            lines[line - 1].put(place.centre, ' ', strokes(operation)[0]);
        }
        let label = shown(figure, node);
        let left = place.centre - label.width() / 2;
        lines[line].put(left, ' ', &label);
        let has_roof = figure.look(node).has_roof;
        if !(figure.is_sentence && node.is_leaf()) {
            let first = own_line - usize::from(has_roof);
            for above in &mut lines[first..line - usize::from(has_roof)] {
                above.put(place.centre, ' ', "│");
            }
        }
        if has_roof {
            let roof = match label.width().checked_sub(2) {
                Some(base) => format!("╱{}╲", "‾".repeat(base)),
                None => "△".to_owned(),
            };
            lines[line - 1].put(left, ' ', &roof);
        }
        let first_child = node.children().next();
        let has_branches = first_child.is_some_and(|child| !figure.look(child).has_roof);
        if has_branches && !(figure.is_sentence && node.is_tag()) {
            put_branches(node, layout, &mut lines[line + 1]);
        }
    }
    for line in lines {
        out.push_str(&line.text);
        out.push('\n');
    }
}

fn write_arrows(figure: &Figure, layout: &Layout, out: &mut String) {
    let column = |index| layout.place(figure.tree.node(index)).centre;
    let mut grid = Grid::default();
    for arrow in &figure.arrows {
        // A gap may be an antecedent too, so an arrow leaves from beside where one arrives.
        let (from, to) = (column(arrow.gap) + 1, column(arrow.word));
        grid.draw(&[(from, 0), (from, arrow.lane), (to, arrow.lane), (to, 0)]);
        grid.write("▲", (to, 0));
    }
    for line in grid.lines() {
        append!(out, "{line}\n");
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
fn write_sideways(figure: &Figure, operations: &[Operation], out: &mut String) {
    let mut forks: Vec<Fork> = Vec::new();
    let mut arrows = figure.arrows.iter().peekable();
    for node in figure.tree.nodes() {
        while forks.pop_if(|fork| fork.end == node.index()).is_some() {}
        if let Some((parent, outer)) = forks.split_last_mut() {
            let is_first = node.index() == parent.first_child;
            parent.has_more = node.end() < parent.end;
            if !is_first {
                write_margin(outer, parent.indent, out);
            }
            out.push_str(match (is_first, parent.has_more) {
                _ if figure.look(node).has_roof => " ◁ ",
                (true, false) if node.is_leaf() && operations.is_empty() => " ",
                (true, false) => "─",
                (true, true) => "┬",
                (false, true) => "├",
                (false, false) => "└",
            });
        }
        let operation = operations.get(node.index()).filter(|_| node.index() > 0);
        let label = [
            operation.map_or("", |&it| strokes(it)[1]),
            &shown(figure, node),
        ]
        .concat();
        out.push_str(&label);
        if node.is_leaf() {
            while let Some(arrow) = arrows.next_if(|arrow| arrow.gap == node.index()) {
                // Words under a triangle could make the text quadratic, so only a phrase is named.
                let antecedent = figure.tree.node(arrow.antecedent);
                if !figure.look(antecedent).has_roof {
                    append!(out, " → {}", shown(figure, antecedent));
                }
            }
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
