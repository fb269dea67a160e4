//! Drawings of trees and of feature structures: for a terminal, and as SVG, HTML and TikZ.

mod canvas;
mod drawing;
pub(crate) mod html;
mod layout;
mod matrix;
mod outline;
mod panel;
mod picture;
mod structure;
mod svg;
mod terminal;
mod tikz;

pub use drawing::Drawing;
pub(crate) use drawing::Gallery;
pub(crate) use panel::{Note, Operation, Panel};
#[cfg(feature = "grammar")]
pub use structure::FeatureStructure;
