//! Weights on the packed forest, so that every engine has them.
//!
//! A derivation weighs the product of the weights of its trees, of the lines of the lexicon that
//! select them, and of what happens at each node. An edge's action says which of these it adds.

mod best;
mod components;
mod cost;
mod sums;
mod targets;
mod weighed;
mod weight;

pub(crate) use best::least_costs;
pub(crate) use cost::Cost;
pub(crate) use sums::{expected_uses, inside};
pub(crate) use targets::split_by_target;
pub(crate) use weighed::Weighed;
pub use weight::Weight;
