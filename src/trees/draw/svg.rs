//! Pictures as SVG.

use super::canvas::{Canvas, FONT_SIZE, PENS, Pen, Role, SMALL_FONT_SIZE};
use super::layout::printable;
use super::panel::Panel;
use super::picture::picture;
use crate::text::append;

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
    pub(super) fn add(&mut self, title: Option<&str>, panel: &Panel) {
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
        let picture = picture(panel);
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
        let style = match pen {
            Pen::Branch => r##"stroke="#57606a""##,
            Pen::Leader => r##"stroke="#8c959f" stroke-dasharray="2 3""##,
            Pen::Substitution => r##"stroke="#1f2328" stroke-dasharray="6 4""##,
            Pen::Adjunction => r##"stroke="#1f2328" stroke-width="1.6""##,
            Pen::Rule => r##"stroke="#1f2328" shape-rendering="crispEdges""##,
        };
        append!(out, r#"<path fill="none" {style} d=""#);
        for [(x1, y1), (x2, y2)] in picture.strokes(pen) {
            append!(out, "M{x1} {y1}L{x2} {y2}");
        }
        out.push_str("\"/>\n");
    }
    for label in &picture.labels {
        let (x, y) = label.at;
        let colour = match label.role {
            Role::Phrase => "#0550ae",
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
        out.push('>');
        push_text(&label.text, out);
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
