//! Lays attribute-value matrices out on a canvas.

use std::borrow::Cow;

use super::canvas::{Canvas, Pen, Role, small_text_width};
use super::name::printable;
use super::panel::Note;
use super::structure::FeatureStructure;

const LINE: usize = 17;
/// From the middle of a line down to its baseline.
const BASELINE: usize = 4;
const GAP: usize = 6;
/// The length of a bracket's tips, and the room above and below a bracket.
const TIP: usize = 3;
const AIR: usize = 2;

/// The notes of a node, one below the other, each after its caption.
pub(super) fn notes(notes: &[Note]) -> Canvas {
    let rows = notes
        .iter()
        .map(|note| (note.caption.into(), matrix(note.structure)));
    table(rows.collect(), Role::Caption)
}

/// The recursion is as deep as the structure, which its maker bounds.
pub(super) fn matrix(structure: &FeatureStructure) -> Canvas {
    let body = match structure.has_brackets() {
        true => bracketed(structure),
        false if structure.is_blank() => line("[ ]".to_owned(), Role::Atom),
        false => line(structure.atoms.join("/"), Role::Atom),
    };
    let Some(tag) = structure.tag else {
        return body;
    };
    let (text, middle) = (tag.to_string(), body.height / 2);
    let (width, top, bottom) = (small_text_width(&text) + 4, middle - 7, middle + 7);
    let mut canvas = Canvas::default();
    canvas.draw(
        Pen::Rule,
        &[
            (0, top),
            (width, top),
            (width, bottom),
            (0, bottom),
            (0, top),
        ],
    );
    canvas.write(text, (width / 2, middle + BASELINE), Role::Number);
    canvas.paste(body, (width + TIP, 0));
    canvas
}

fn line(text: String, role: Role) -> Canvas {
    let mut canvas = Canvas::default();
    (canvas.width, canvas.height) = (small_text_width(&text), LINE);
    if !text.is_empty() {
        canvas.write(text, (0, LINE / 2 + BASELINE), role);
    }
    canvas
}

/// Names in one column, each level with the middle of its value in the next.
fn table(rows: Vec<(Cow<str>, Canvas)>, role: Role) -> Canvas {
    let column = rows.iter().map(|row| small_text_width(&row.0)).max();
    let mut canvas = Canvas::default();
    for (name, value) in rows {
        canvas.write(name, (0, canvas.height + value.height / 2 + BASELINE), role);
        canvas.paste(value, (column.unwrap_or(0) + GAP, canvas.height));
    }
    canvas
}

fn bracketed(structure: &FeatureStructure) -> Canvas {
    let mut canvas = Canvas::default();
    canvas.height = AIR;
    if !structure.types.is_empty() {
        canvas.paste(line(structure.types.join(", "), Role::Type), (GAP, AIR));
    }
    let rows = structure
        .features
        .iter()
        .map(|(name, value)| (printable(name), matrix(value)));
    canvas.paste(table(rows.collect(), Role::Feature), (GAP, canvas.height));
    let (right, bottom) = (canvas.width + TIP, canvas.height);
    canvas.draw(
        Pen::Rule,
        &[(TIP, AIR), (0, AIR), (0, bottom), (TIP, bottom)],
    );
    canvas.draw(
        Pen::Rule,
        &[
            (right - TIP, AIR),
            (right, AIR),
            (right, bottom),
            (right - TIP, bottom),
        ],
    );
    (canvas.width, canvas.height) = (right + 1, bottom + AIR);
    canvas
}
