//! Drawings of trees, dependencies and feature structures: for a terminal, the web and LaTeX.

mod arcs;
mod canvas;
mod drawing;
mod figure;
mod forest;
mod grid;
pub(crate) mod html;
mod lanes;
mod layout;
mod matrix;
mod name;
mod outline;
mod panel;
mod picture;
mod steps;
mod structure;
mod svg;
mod terminal;
mod tikz;

pub(crate) use arcs::Arcs;
pub use drawing::Drawing;
pub(crate) use drawing::Gallery;
pub use figure::DrawOptions;
pub(crate) use panel::{Note, Panel};
pub(crate) use steps::Operation;
#[cfg(feature = "grammar")]
pub use structure::FeatureStructure;
