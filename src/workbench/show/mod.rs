//! Shows why: a grammar's trees, those that a word selects, the features of a derivation, and a
//! page with all of a sentence.

mod features;
mod lookup;
pub(crate) mod page;
mod parts;
mod trees;

pub use features::Features;
pub use lookup::Anchoring;
