//! Written grammars in: every form becomes one [`Written`].

mod alto;
mod builder;
mod equations;
pub(crate) mod grammar;
pub(crate) mod lexicon;
mod load;
mod native;
pub(crate) mod paths;
mod problem;
mod scanner;
mod source;
mod writer;
mod xmg;
mod xml;
mod xtag;

pub(crate) use grammar::Written;
pub(crate) use load::{load, read};
pub use problem::Problem;
