//! Written grammars in: every form becomes one [`Written`].

mod alto;
mod builder;
mod equations;
pub(crate) mod lexicon;
mod native;
mod problem;
mod scanner;
mod source;
mod writer;
pub(crate) mod written;
mod xmg;
mod xml;
mod xtag;

pub use problem::Problem;
pub(crate) use source::{load, read};
pub(crate) use written::Written;
