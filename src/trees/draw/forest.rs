//! Trees in the brackets of LaTeX's `forest`, which an author can edit.

use super::figure::Figure;
use super::name::printable;
use super::steps::Operation;
use super::tikz::push_name;
use crate::text::append;

/// Deeper nodes are not indented further, which keeps the text linear in the size of the tree.
const DEEPEST_INDENT: usize = 32;

pub(super) fn write(title: Option<&str>, figure: &Figure, steps: &[Operation], out: &mut String) {
    if let Some(title) = title {
        append!(out, "% {}\n", printable(title));
    }
    let mut is_named = vec![false; figure.looks.len()];
    for arrow in &figure.arrows {
        (is_named[arrow.gap], is_named[arrow.word]) = (true, true);
    }
    out.push_str("\\begin{forest}");
    let mut open_ends = Vec::new();
    for node in figure.tree.nodes() {
        let (index, look) = (node.index(), figure.look(node));
        let indent = match index > 0 && figure.tree.node(index - 1).is_tag() {
            true => " ".to_owned(),
            false => format!("\n{}", "  ".repeat(DEEPEST_INDENT.min(open_ends.len() + 1))),
        };
        let mut content = String::new();
        push_name(&look.name, &mut content);
        // Forest reads these as its own, unless they are in braces.
        match content.contains([',', '=', '[', ']', '\\']) {
            true => append!(out, "{indent}[{{{content}}}"),
            false => append!(out, "{indent}[{content}"),
        }
        let is_substituted = index > 0 && steps.get(index) == Some(&Operation::Substitution);
        let options = [
            (look.has_roof, "roof"),
            (look.is_match, "draw"),
            (look.is_bold, "font=\\bfseries"),
            (is_substituted, "edge=dashed"),
        ];
        for (_, option) in options.iter().filter(|it| it.0) {
            append!(out, ", {option}");
        }
        if is_named[index] {
            append!(out, ", name=n{index}");
        }
        open_ends.push(node.end());
        while open_ends.pop_if(|end| *end == index + 1).is_some() {
            out.push(']');
        }
    }
    out.push('\n');
    // Each arrow passes below all that is drawn before it.
    let mut arrows = figure.arrows.clone();
    arrows.sort_by_key(|arrow| arrow.lane);
    for arrow in arrows {
        let (from, to) = (arrow.gap, arrow.word);
        append!(
            out,
            "  \\draw[->, rounded corners] (n{from}) -- \
             ([yshift=-1.5ex]n{from} |- current bounding box.south) -| ([xshift=-3pt]n{to}.south);\n"
        );
    }
    out.push_str("\\end{forest}\n");
}
