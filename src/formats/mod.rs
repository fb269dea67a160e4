//! Written grammars in: every form becomes one [`Written`].

mod builder;
mod equations;
pub(crate) mod lexicon;
pub(crate) mod native;
mod problem;
mod scanner;
mod writer;
pub(crate) mod written;

pub use problem::Problem;
pub(crate) use written::Written;
