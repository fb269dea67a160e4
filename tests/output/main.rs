//! What comes out: drawings and the formats of a parse.

#[path = "../common/mod.rs"]
mod common;
mod drawings;
mod figures;

#[cfg(feature = "cli")]
mod command;

#[cfg(all(feature = "cli", feature = "train"))]
mod formats;
