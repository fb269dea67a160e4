//! Pictures as SVG.

use super::canvas::{Canvas, FONT_SIZE, PENS, Pen, Role, SMALL_FONT_SIZE};
use super::name::printable;
use super::panel::Content;
use super::picture::picture;
use crate::text::append;

const PART_COLOURS: [&str; 7] = [
    "#0550ae", "#bc4c00", "#116329", "#8250df", "#bf3989", "#7d4e00", "#0a7b83",
];

/// The height of the line that names a tree.
const TITLE_HEIGHT: usize = 26;

/// One SVG image, with its trees one below the other.
#[derive(Default)]
pub(super) struct Image {
    width: usize,
    height: usize,
    body: String,
}

impl Image {
    pub(super) fn add(&mut self, title: Option<&str>, content: &Content) {
        let body = &mut self.body;
        if let Some(title) = title {
            self.width = self.width.max((title.chars().count() + 2) * FONT_SIZE);
            self.height += TITLE_HEIGHT;
            let y = self.height;
            append!(
                body,
                r#"<text x="10" y="{y}" text-anchor="start" font-weight="bold">"#
            );
            push_text(title, body);
            body.push_str("</text>\n");
        }
        let picture = picture(content);
        append!(body, "<g transform=\"translate(0 {})\">\n", self.height);
        write_picture(&picture, body);
        body.push_str("</g>\n");
        self.width = self.width.max(picture.width);
        self.height += picture.height;
    }

    pub(super) fn write(&self, out: &mut String) {
        let (width, height) = (self.width.max(1), self.height.max(1));
        append!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             font-size=\"{FONT_SIZE}\" text-anchor=\"middle\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
            self.body
        );
    }
}

fn write_picture(picture: &Canvas, out: &mut String) {
    for pen in PENS
        .into_iter()
        .filter(|&pen| picture.strokes(pen).next().is_some())
    {
        let (colour, style) = match pen {
            Pen::Branch => ("#57606a", ""),
            Pen::Leader => ("#8c959f", r#" stroke-dasharray="2 3""#),
            Pen::Substitution => ("#1f2328", r#" stroke-dasharray="6 4""#),
            Pen::Adjunction => ("#1f2328", r#" stroke-width="1.6""#),
            Pen::Rule => ("#1f2328", r#" shape-rendering="crispEdges""#),
            Pen::Arrow => ("#1f2328", ""),
            Pen::Highlight => ("#a40e26", r#" stroke-linecap="square""#),
        };
        let colour = if picture.is_black { "#000" } else { colour };
        append!(out, r#"<path fill="none" stroke="{colour}"{style} d=""#);
        for [(x1, y1), (x2, y2)] in picture.strokes(pen) {
            append!(out, "M{x1} {y1}L{x2} {y2}");
        }
        out.push_str("\"/>\n");
    }
    for label in &picture.labels {
        let (x, y) = label.at;
        let colour = match label.role {
            _ if picture.is_black => "#000",
            _ if label.is_bold => "#a40e26",
            _ if label.part.is_some() => PART_COLOURS[label.part.unwrap_or(0) % PART_COLOURS.len()],
            Role::Phrase | Role::Relation => "#0550ae",
            Role::Tag | Role::Type => "#116329",
            Role::Caption | Role::Feature => "#57606a",
            Role::Number => "#a40e26",
            Role::Leaf | Role::Line | Role::Atom => "#1f2328",
        };
        append!(out, r#"<text x="{x}" y="{y}" fill="{colour}""#);
        if !label.role.is_centred() {
            out.push_str(r#" text-anchor="start""#);
        }
        if label.role.is_small() {
            append!(out, r#" font-size="{SMALL_FONT_SIZE}""#);
        }
        if label.role == Role::Type {
            out.push_str(r#" font-style="italic""#);
        }
        if label.is_bold {
            out.push_str(r#" font-weight="bold""#);
        }
        out.push('>');
        // Firefox has no `baseline-shift`, so each run moves the baseline itself.
        for (number, (text, is_lowered)) in label.name.runs().enumerate() {
            match (number, is_lowered) {
                (0, _) => {}
                (_, true) => out.push_str(r#"<tspan dy="3" font-size="10">"#),
                (_, false) => out.push_str(r#"<tspan dy="-3">"#),
            }
            push_text(text, out);
            out.push_str(if number == 0 { "" } else { "</tspan>" });
        }
        out.push_str("</text>\n");
    }
}

pub(super) fn push_text(text: &str, out: &mut String) {
    for character in printable(text).chars() {
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            other => out.push(other),
        }
    }
}
