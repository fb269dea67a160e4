//! Drawings of trees: for a terminal, and as SVG, HTML and TikZ.

mod drawing;
mod layout;
mod picture;
mod svg;
mod terminal;
mod tikz;

pub use drawing::Drawing;
pub(crate) use drawing::Gallery;
