//! Attribute-value matrices for a terminal, alone or in a tree that is drawn as an outline.

use unicode_width::UnicodeWidthStr;

use super::name::{Name, printable};
use super::panel::Note;
use super::structure::FeatureStructure;
use crate::Tree;
use crate::text::append;

/// A line keeps only this many of the innermost branches to its left, which keeps the text linear
/// in the size of the tree.
const MOST_BRANCHES: usize = 64;

/// A node a line, each with its matrices below it.
pub(super) fn write_tree(tree: &Tree, notes: &[Vec<Note>], out: &mut String) {
    // For each ancestor, where its subtree ends and whether it has children still to come.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (node, notes) in tree.nodes().zip(notes) {
        while open.pop_if(|parent| parent.0 == node.index()).is_some() {}
        if let Some((parent, outer)) = open.split_last_mut() {
            parent.1 = node.end() < parent.0;
            append!(
                out,
                "{}{}",
                margin(outer),
                if parent.1 { "├─ " } else { "└─ " }
            );
        }
        append!(out, "{}\n", Name::of(node).in_characters());
        open.push((node.end(), !node.is_leaf()));
        let rows = notes
            .iter()
            .map(|note| (note.caption, lines(note.structure)));
        for line in table(rows.collect()) {
            append!(out, "{}{}\n", margin(&open), line.trim_end());
        }
    }
}

fn margin(open: &[(usize, bool)]) -> String {
    let shown = &open[open.len().saturating_sub(MOST_BRANCHES)..];
    shown
        .iter()
        .map(|it| if it.1 { "│  " } else { "   " })
        .collect()
}

pub(super) fn write_listing(structures: &[FeatureStructure], text: &[&str], out: &mut String) {
    for line in structures.iter().flat_map(lines) {
        append!(out, "{}\n", line.trim_end());
    }
    for line in text {
        append!(out, "{}\n", printable(line));
    }
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Each name stands before the first line of its value.
fn table(rows: Vec<(&str, Vec<String>)>) -> Vec<String> {
    let width = rows
        .iter()
        .map(|row| printable(row.0).width())
        .max()
        .unwrap_or(0);
    let mut lines = Vec::new();
    for (mut name, value) in rows {
        for line in value {
            lines.push(format!(
                "{} {line}",
                padded(&printable(std::mem::take(&mut name)), width)
            ));
        }
    }
    lines
}

/// The recursion is as deep as the structure, which its maker bounds.
fn lines(structure: &FeatureStructure) -> Vec<String> {
    if !structure.has_brackets() {
        return vec![printable(&structure.to_string()).into_owned()];
    }
    let types = (!structure.types.is_empty())
        .then(|| format!("({})", printable(&structure.types.join(" "))));
    let features = structure
        .features
        .iter()
        .map(|(name, value)| (name.as_str(), lines(value)));
    let rows = Vec::from_iter(types.into_iter().chain(table(features.collect())));
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let bracketed = rows.iter().enumerate().map(|(number, row)| {
        let (left, right) = match (number == 0, number + 1 == rows.len()) {
            (true, true) => ('[', ']'),
            (true, false) => ('⎡', '⎤'),
            (false, false) => ('⎢', '⎥'),
            (false, true) => ('⎣', '⎦'),
        };
        format!("{left}{}{right}", padded(row, width))
    });
    match structure.tag {
        Some(tag) => table(vec![(&format!("[{tag}]"), bracketed.collect())]),
        None => bracketed.collect(),
    }
}
