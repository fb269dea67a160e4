//! Written grammars in: every form becomes one [`Written`].

mod alto;
mod builder;
mod draft;
mod equations;
pub(crate) mod grammar;
pub(crate) mod hierarchy;
pub(crate) mod lexicon;
mod load;
mod native;
pub(crate) mod paths;
pub(crate) mod problem;
mod scanner;
mod source;
mod spelling;
mod typos;
pub(crate) mod weights;
mod writer;
mod xmg;
mod xtag;

pub(crate) use grammar::Written;
pub(crate) use load::{load, read};
pub use problem::Problem;
pub use xmg::XmgFiles;
