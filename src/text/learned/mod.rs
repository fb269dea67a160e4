//! What is learned about raw text: how words are used, where sentences end, and where tokens do.
//!
//! Each decision is that of a linear classifier over hashed features. The features and their hashes
//! are part of the model format, so a change to them needs a new section of the file.

mod classifier;
#[cfg(feature = "train")]
mod conventions;
mod segmenter;
mod stops;
mod table;
#[cfg(feature = "train")]
pub(super) mod training;
#[cfg(feature = "train")]
mod typist;
mod units;
mod usage;

pub(super) use segmenter::Segmenter;
pub(super) use stops::{Mark, Stop, Stops};
