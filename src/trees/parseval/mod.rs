//! PARSEVAL (Black and others, 1991), as Sekine and Collins' EVALB computes it.

#[cfg(feature = "cli")]
pub(crate) mod annotation;
mod bracketing;
mod compare;
#[cfg(feature = "cli")]
pub(crate) mod files;
#[cfg(feature = "cli")]
pub(crate) mod report;
mod score;
mod scorer;

#[cfg(feature = "cli")]
pub(crate) use compare::{Comparison, Status};
pub use score::Score;
pub use scorer::Scorer;
