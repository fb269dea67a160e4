//! The kinds of drawing, and documents that hold several trees.

use super::figure::DrawOptions;
use super::name::printable;
use super::panel::{Content, Panel};
use super::{forest, html, svg, terminal, tikz};
use crate::text::append;
use crate::{Result, Tree};

const DEFAULT_COLUMNS: usize = 120;
const TITLE: &str = "Trees";

/// A kind of drawing, for [`Tree::draw`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Drawing {
    /// Box-drawing characters, for a terminal. A wide tree is drawn sideways.
    Text,
    /// An SVG image.
    Svg,
    /// A web page that needs no other file.
    Html,
    /// A `tikzpicture`, for LaTeX.
    Tikz,
    /// Brackets for LaTeX's package `forest`, which are easy to edit.
    Forest,
}

impl Tree {
    /// A drawing of the tree.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S (NP (NNP Kim)) (VP (VBD left)))".parse()?;
    /// assert!(tree.draw(adjoin::Drawing::Text).ends_with("Kim  left\n"));
    /// assert!(tree.draw(adjoin::Drawing::Svg).starts_with("<svg"));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn draw(&self, drawing: Drawing) -> String {
        let mut out = String::new();
        let mut gallery = Gallery::new(drawing, None);
        gallery.add(None, self, &mut out);
        gallery.finish(&mut out);
        out
    }

    /// A drawing for a paper, with some nodes highlighted, hidden or under triangles.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S (NP (DT A) (NN dog)) (VP (VBD left)))".parse()?;
    /// let mut options = adjoin::DrawOptions::default();
    /// options.triangles = Some("NP".parse()?);
    /// assert!(tree.draw_with(adjoin::Drawing::Forest, &options)?.contains("[NP [A dog, roof]]"));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Pattern::find`](crate::Pattern::find).
    pub fn draw_with(&self, drawing: Drawing, options: &DrawOptions) -> Result<String> {
        let panel = Panel::with(self, options)?;
        Ok(Gallery::of(drawing, &[(String::new(), panel)]))
    }
}

/// One document of any number of trees, written as they come. An SVG image begins with its
/// size, so it alone is held back until the end.
pub(crate) struct Gallery {
    drawing: Drawing,
    columns: usize,
    is_empty: bool,
    image: svg::Image,
}

impl Gallery {
    /// `columns` is the width past which text is drawn sideways.
    pub(crate) fn new(drawing: Drawing, columns: Option<usize>) -> Self {
        Self {
            drawing,
            columns: columns.unwrap_or(DEFAULT_COLUMNS),
            is_empty: true,
            image: svg::Image::default(),
        }
    }

    pub(crate) fn add(&mut self, title: Option<&str>, tree: &Tree, out: &mut String) {
        self.add_panel(title, &Panel::of(tree), out);
    }

    /// A whole document of panels with their titles.
    pub(crate) fn of(drawing: Drawing, panels: &[(String, Panel)]) -> String {
        let (mut gallery, mut out) = (Self::new(drawing, None), String::new());
        for (title, panel) in panels {
            gallery.add_panel(
                Some(title.as_str()).filter(|it| !it.is_empty()),
                panel,
                &mut out,
            );
        }
        gallery.finish(&mut out);
        out
    }

    pub(crate) fn add_panel(&mut self, title: Option<&str>, panel: &Panel, out: &mut String) {
        match (self.drawing, std::mem::take(&mut self.is_empty)) {
            (Drawing::Html, true) => html::begin_page(TITLE, out),
            (Drawing::Text | Drawing::Tikz | Drawing::Forest, false) => out.push('\n'),
            _ => {}
        }
        match self.drawing {
            Drawing::Text => {
                if let Some(title) = title {
                    append!(out, "{}\n", printable(title));
                }
                terminal::write(&panel.content(), self.columns, out);
            }
            Drawing::Svg => self.image.add(title, &panel.content()),
            Drawing::Html => html::figure(title, panel, out),
            Drawing::Tikz => tikz::write(title, &panel.content(), out),
            Drawing::Forest => match panel.content() {
                Content::Tree(figure, steps, []) => forest::write(title, &figure, steps, out),
                // `forest` loads TikZ, which can draw what is no plain tree.
                other => tikz::write(title, &other, out),
            },
        }
    }

    pub(crate) fn finish(self, out: &mut String) {
        match self.drawing {
            Drawing::Svg => self.image.write(out),
            Drawing::Html => {
                if self.is_empty {
                    html::begin_page(TITLE, out);
                }
                html::end_page(out);
            }
            Drawing::Text | Drawing::Tikz | Drawing::Forest => {}
        }
    }
}
