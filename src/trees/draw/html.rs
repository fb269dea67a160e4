//! The parts of a web page that needs no other file. All text is escaped here.

use super::panel::{Content, Panel};
use super::steps::is_derivation;
use super::svg::{Image, push_text};
use crate::text::append;

const STYLE: &str = "\
body { margin: 2rem; background: #fff; color: #1f2328; font: 16px sans-serif; }
figure { margin: 0 0 2.5rem; }
figcaption { margin-bottom: 0.5rem; max-width: 60rem; overflow-wrap: anywhere; }
figure div { overflow-x: auto; }
body:has(#fit:checked) svg { max-width: 100%; height: auto; }
h1, p, li { max-width: 60rem; overflow-wrap: anywhere; }
details { margin: 0.75rem 0; padding-left: 1rem; border-left: 3px solid #d0d7de; }
.row { display: flex; flex-wrap: wrap; column-gap: 2rem; }
details figure { margin: 0.75rem 0; }
summary { cursor: pointer; font-weight: bold; overflow-wrap: anywhere; }
";

pub(crate) fn begin_page(title: &str, out: &mut String) {
    out.push_str(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n",
    );
    element("title", title, out);
    append!(out, "<style>\n{STYLE}</style>\n</head>\n<body>\n");
    out.push_str("<p><label><input type=\"checkbox\" id=\"fit\"/> Shrink wide trees to fit the window</label></p>\n");
}

pub(crate) fn end_page(out: &mut String) {
    out.push_str("</body>\n</html>\n");
}

pub(crate) fn element(name: &'static str, text: &str, out: &mut String) {
    append!(out, "<{name}>");
    push_text(text, out);
    append!(out, "</{name}>\n");
}

/// Begins a part that the reader can open and close.
pub(crate) fn begin_fold(summary: &str, is_open: bool, out: &mut String) {
    out.push_str(if is_open {
        "<details open=\"open\">\n"
    } else {
        "<details>\n"
    });
    element("summary", summary, out);
}

pub(crate) fn end_fold(out: &mut String) {
    out.push_str("</details>\n");
}

/// Figures side by side.
pub(crate) fn row(out: &mut String, figures: impl FnOnce(&mut String)) {
    out.push_str("<div class=\"row\">\n");
    figures(out);
    out.push_str("</div>\n");
}

/// A figure, captioned with the title or else with the words of its phrase tree.
pub(crate) fn figure(title: Option<&str>, panel: &Panel, out: &mut String) {
    out.push_str("<figure>\n");
    let content = panel.content();
    match (title, &content) {
        (Some(title), _) => element("figcaption", title, out),
        (None, Content::Tree(figure, [], [])) if !is_derivation(&figure.tree) => {
            let leaves = figure.tree.nodes().filter(|node| node.is_leaf());
            let words = leaves.map(|leaf| figure.look(leaf).name.in_characters());
            element("figcaption", &Vec::from_iter(words).join(" "), out);
        }
        (None, Content::Arcs(arcs)) => element("figcaption", &arcs.sentence(), out),
        _ => {}
    }
    out.push_str("<div>\n");
    let mut image = Image::default();
    image.add(None, &content);
    image.write(out);
    out.push_str("</div>\n</figure>\n");
}
