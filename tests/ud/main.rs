//! Lemmas and Universal Dependencies.

#[path = "../common/mod.rs"]
mod common;
mod lemmas;
