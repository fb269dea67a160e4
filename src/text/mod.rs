//! Text in: decode, split, tokenise.

mod sentence;

pub use sentence::{Sentence, Token};
