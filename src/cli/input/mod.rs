//! How any command reads `FILE…`: in every form, in batches, on all cores and in order.
//!
//! A command flattens [`InputArgs`] into its own, calls [`InputArgs::open`], and gives
//! [`Inputs::run`] a worker, which answers a [`Job`], and a [`Sink`], which gets the answers in the
//! order of the input. `cli/tokenise.rs` is the shortest example.

mod args;
mod jobs;
mod ordered;
mod parsed;
mod run;
mod trees;

pub(super) use args::{InputArgs, say_if_waiting, threads};
pub(super) use jobs::Job;
pub(super) use ordered::Sink;
pub(super) use run::print;
pub(super) use trees::{Entry, TreeArgs, TreeInputs, TreeJob};
