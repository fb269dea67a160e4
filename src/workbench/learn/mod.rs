//! Learns a grammar's weights, by counting in derivations and by inside-outside on sentences
//! (Schabes, 1992). Both are rounds of expectation and maximisation: a derivation is a forest with
//! nothing left open but the readings of its words.

mod counts;
mod estimate;
mod given;
mod trainer;

pub use trainer::{GrammarTrainer, GrammarTraining};
