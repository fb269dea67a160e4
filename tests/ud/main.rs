//! Lemmas and Universal Dependencies.

#[path = "../common/mod.rs"]
mod common;
mod constructions;
mod lemmas;
mod odd_trees;

#[cfg(feature = "cli")]
mod command;
