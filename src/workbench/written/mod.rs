//! Written grammars in: every form becomes one [`Written`].

mod alto;
mod builder;
mod equations;
pub(crate) mod grammar;
pub(crate) mod lexicon;
mod native;
mod problem;
mod scanner;
mod source;
mod writer;
mod xmg;
mod xml;
mod xtag;

pub(crate) use grammar::Written;
pub use problem::Problem;
pub(crate) use source::{load, read};
