//! Tree patterns in the language of Tregex (Levy and Andrew, 2006).
//!
//! `tokens` and `read` turn a pattern's text into `syntax`. `search` matches that against a tree's
//! `layout`, along which each of the `relations` walks. `named` reads files of patterns, such as
//! the constructions, and `several` searches with many at once.

mod expressions;
mod labels;
mod layout;
mod named;
mod needs;
mod pattern;
mod read;
mod relations;
mod search;
mod several;
mod syntax;
mod tokens;

pub(crate) use self::needs::Watch;
pub use self::pattern::{Match, Pattern};
pub(crate) use self::search::Ways;
pub(crate) use self::several::{Counts, Hit, Query};
