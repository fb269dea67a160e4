//! Searches for a sentence's actions: greedily with a little backtracking, or with a beam.

mod beam;
mod greedy;
mod history;
mod restarts;
mod stitch;

pub(crate) use beam::{Beam, Breadth};
pub(crate) use greedy::{Greedy, Limits};
pub(crate) use history::{History, Path};
pub use restarts::Restarts;
pub(crate) use stitch::stitch;
