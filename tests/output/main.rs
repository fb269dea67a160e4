//! What comes out: drawings and the formats of a parse.

mod drawings;

#[cfg(feature = "cli")]
mod command;
