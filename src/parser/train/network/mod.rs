//! The lexical ranker in training: its loss, its gradient, and how it becomes integers.

mod arithmetic;
mod decisions;
mod dropout;
mod examples;
mod heads;
mod inherit;
mod lstm;
mod optimiser;
mod pass;
mod products;
mod pruning;
mod quantise;
mod rotation;
mod shown;
mod spans;
mod tensors;
#[cfg(test)]
mod tests;

pub(super) use arithmetic::{Random, add, add_scaled, cross_entropy};
pub(super) use dropout::{Noise, Rates};
pub(super) use examples::Examples;
pub(super) use optimiser::Optimiser;
pub(super) use pass::{Desk, Loss, learn};
pub(super) use pruning::has_ended as pruning_has_ended;
pub(super) use quantise::{RoundedMatrices, quantise};
pub(super) use tensors::Parameters;
