//! How any command reads `FILE…`: in every form, in batches, on all cores and in order.
//!
//! A command flattens [`InputArgs`] into its own, calls [`InputArgs::open`], and gives
//! [`Inputs::run`] a worker, which answers a [`Job`], and a [`Sink`], which gets the answers in the
//! order of the input. `cli/tokenise.rs` is the shortest example.

mod args;
mod ordered;
mod run;
mod trees;

pub(super) use crate::study::entries::{Entry, TreeJob};
pub(super) use crate::study::jobs::Job;
pub(super) use args::{InputArgs, say_if_waiting, threads};
pub(super) use ordered::Sink;
pub(super) use run::print;
pub(super) use trees::{TreeArgs, TreeInputs};
