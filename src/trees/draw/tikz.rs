//! Pictures for LaTeX. They need the package `tikz` and no library.

use super::canvas::{FONT_SIZE, PENS, Pen, Point, Role};
use super::name::{Name, printable};
use super::panel::Content;
use super::picture::picture;
use crate::text::append;

const POINTS_PER_PIXEL: f64 = 10.0 / FONT_SIZE as f64;
/// TeX stops at a length of 16,384 points, so a larger picture is scaled down.
const LONGEST_SIDE: f64 = 14_000.0;

pub(super) fn write(title: Option<&str>, content: &Content, out: &mut String) {
    let picture = picture(content);
    let side = picture.width.max(picture.height) as f64 * POINTS_PER_PIXEL;
    let scale = (LONGEST_SIDE / side).min(1.0);
    let unit = scale * POINTS_PER_PIXEL;
    let at = |(x, y): Point| format!("({:.2},{:.2})", x as f64 * unit, y as f64 * unit);
    append!(
        out,
        "\\begin{{tikzpicture}}[x=1pt, y=-1pt, \
         every node/.style={{anchor=base, inner sep=0pt, scale={scale:.4}}}]\n"
    );
    let corner = at((picture.width, picture.height));
    append!(out, "  \\path (0,0) -- {corner};\n");
    if let Some(title) = title {
        out.push_str("  \\node[anchor=base west, font=\\bfseries] at (0,0) {");
        push_text(&printable(title), out);
        out.push_str("};\n");
    }
    for pen in PENS {
        let style = match pen {
            Pen::Branch | Pen::Rule | Pen::Arrow | Pen::Highlight => "",
            Pen::Leader => "[dotted]",
            Pen::Substitution => "[dashed]",
            Pen::Adjunction => "[thick]",
        };
        for [from, to] in picture.strokes(pen) {
            append!(out, "  \\draw{style} {} -- {};\n", at(from), at(to));
        }
    }
    for label in &picture.labels {
        let style = match label.role {
            Role::Phrase | Role::Tag => "",
            Role::Leaf => "[font=\\itshape]",
            Role::Number | Role::Relation => "[font=\\footnotesize]",
            Role::Line => "[anchor=base west]",
            Role::Type => "[anchor=base west, font=\\footnotesize\\itshape]",
            Role::Caption | Role::Feature | Role::Atom => "[anchor=base west, font=\\footnotesize]",
        };
        append!(out, "  \\node{style} at {} {{", at(label.at));
        out.push_str(if label.is_bold { "\\bfseries " } else { "" });
        push_name(&label.name, out);
        out.push_str("};\n");
    }
    out.push_str("\\end{tikzpicture}\n");
}

pub(super) fn push_name(name: &Name, out: &mut String) {
    for (text, is_lowered) in name.runs() {
        out.push_str(if is_lowered { "\\textsubscript{" } else { "" });
        push_text(text, out);
        out.push_str(if is_lowered { "}" } else { "" });
    }
}

fn push_text(text: &str, out: &mut String) {
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            '\\' => out.push_str("\\textbackslash{}"),
            '^' => out.push_str("\\textasciicircum{}"),
            '~' => out.push_str("\\textasciitilde{}"),
            '<' => out.push_str("\\textless{}"),
            '>' => out.push_str("\\textgreater{}"),
            '|' => out.push_str("\\textbar{}"),
            // The signs of TAG, which pdfLaTeX has only in mathematics.
            '↓' => out.push_str("$\\downarrow$"),
            '◇' => out.push_str("$\\diamond$"),
            'α' => out.push_str("$\\alpha$"),
            'β' => out.push_str("$\\beta$"),
            'ε' => out.push_str("$\\varepsilon$"),
            other => out.push(other),
        }
    }
}
