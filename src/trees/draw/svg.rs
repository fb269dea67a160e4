//! Pictures as SVG, alone or in a web page.

use super::layout::{is_derivation, printable, shown};
use super::picture::{FONT_SIZE, Picture, Point, Role};
use crate::Tree;
use crate::text::append;

pub(super) const PAGE_START: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>Trees</title>
<style>
body { margin: 2rem; background: #fff; color: #1f2328; font: 16px sans-serif; }
figure { margin: 0 0 2.5rem; }
figcaption { margin-bottom: 0.5rem; max-width: 60rem; overflow-wrap: anywhere; }
figure div { overflow-x: auto; }
body:has(#fit:checked) svg { max-width: 100%; height: auto; }
</style>
</head>
<body>
<p><label><input type="checkbox" id="fit"/> Shrink wide trees to fit the window</label></p>
"#;
pub(super) const PAGE_END: &str = "</body>\n</html>\n";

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
    pub(super) fn add(&mut self, title: Option<&str>, tree: &Tree) {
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
        let picture = Picture::new(tree);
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

/// A figure of a web page, captioned with the title or else with the tree's words.
pub(super) fn write_figure(title: Option<&str>, tree: &Tree, out: &mut String) {
    let words = || {
        let leaves = tree.nodes().filter(|node| node.is_leaf());
        leaves.map(shown).collect::<Vec<_>>().join(" ")
    };
    out.push_str("<figure>\n");
    if title.is_some() || !is_derivation(tree) {
        out.push_str("<figcaption>");
        push_text(&title.map_or_else(words, str::to_owned), out);
        out.push_str("</figcaption>\n");
    }
    out.push_str("<div>\n");
    let mut image = Image::default();
    image.add(None, tree);
    image.write(out);
    out.push_str("</div>\n</figure>\n");
}

fn write_picture(picture: &Picture, out: &mut String) {
    write_strokes(&picture.branches, r##"stroke="#57606a""##, out);
    write_strokes(
        &picture.leaders,
        r##"stroke="#8c959f" stroke-dasharray="2 3""##,
        out,
    );
    for label in &picture.labels {
        let (x, y) = label.at;
        let colour = match label.role {
            Role::Phrase => "#0550ae",
            Role::Tag => "#116329",
            Role::Leaf => "#1f2328",
        };
        append!(out, r#"<text x="{x}" y="{y}" fill="{colour}">"#);
        push_text(&label.text, out);
        out.push_str("</text>\n");
    }
}

fn write_strokes(strokes: &[[Point; 2]], style: &str, out: &mut String) {
    if strokes.is_empty() {
        return;
    }
    append!(out, r#"<path fill="none" {style} d=""#);
    for [(x1, y1), (x2, y2)] in strokes {
        append!(out, "M{x1} {y1}L{x2} {y2}");
    }
    out.push_str("\"/>\n");
}

fn push_text(text: &str, out: &mut String) {
    for character in printable(text).chars() {
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            other => out.push(other),
        }
    }
}
