//! The lexical ranker: a BiLSTM reads the sentence once, and each decision only adds rows.
//!
//! A **gap** is a place between two tokens, or at either end. Its vector is the forward state of
//! the token before it and the backward state of the token after it.

mod cell;
mod encoder;
pub(crate) mod features;
mod judge;
mod network;
mod scorer;
mod stored;
mod words;

pub(crate) use encoder::Encoder;
pub(crate) use judge::Judge;
pub(crate) use network::{Dense, Network};
#[cfg(feature = "train")]
pub(crate) use network::{Shape, Weights, scale};
pub(crate) use scorer::LexicalRanker;
#[cfg(feature = "english")]
pub(crate) use stored::EMBEDDED;
pub(crate) use stored::Raw;
