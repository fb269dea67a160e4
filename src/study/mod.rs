//! From files to the tables of a study, for the command and the web page alike.
//!
//! `jobs` cuts the files into stretches, and `entries` finds their trees. `gauge` measures those
//! and `searcher` searches them; `texts` adds up the results for each file or record.

mod corpus;
pub(crate) mod entries;
pub(crate) mod forms;
pub(crate) mod gauge;
pub(crate) mod jobs;
mod reading;
pub(crate) mod searcher;
pub(crate) mod spreadsheet;
mod stored;
pub(crate) mod texts;

pub use corpus::{Corpus, Occurrence};
pub use reading::Stretch;
