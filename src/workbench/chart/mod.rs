//! Exact parsing with written grammars: the deduction core, the packed forest, the Earley and
//! left-corner engines, and feature structures.
//!
//! # Adding an engine
//!
//! An engine is a function from a [`Task`] to an [`Outcome`]. It sees a plain, lexicalised
//! grammar and knows nothing of lexicons or features.
//!
//! 1. Choose an item type, and make a [`Chart`] of it with the task's limit.
//! 2. [`Chart::assume`] the axioms. Then [`Chart::pop`] each item, file it in an [`Index`], look up
//!    its partners, and [`Chart::derive`] what follows.
//! 3. Give each deduction an [`Edge`], whose [`Action`] says what it means for the derivation
//!    tree: `Attach` a whole derivation at a node, `Finish` a tree, or only `Join`. One derivation
//!    tree must have one proof.
//! 4. Return [`Chart::forest`] of the final items, and add the engine to `workbench::Engine`.
//!
//! Counting, listing, features and weights then work on the forest alone. Counting reads no actions.

mod algorithm;
mod deduction;
mod earley;
pub(crate) mod features;
mod forest;
mod item;
mod layout;
mod left_corner;
mod lengths;
mod listing;
mod machine;
mod plain_left_corner;
mod sampler;
mod task;
mod unpack;
pub(crate) mod weights;
mod yields;

pub(crate) use algorithm::Algorithm;
pub(crate) use deduction::{Chart, Index};
pub(crate) use forest::{Action, Edge, Forest, ItemId};
pub(crate) use lengths::Lengths;
pub(crate) use sampler::Sampler;
pub(crate) use task::{MAX_TOKENS, Outcome, Task};
pub(crate) use unpack::Derivations;
pub(crate) use yields::Yields;
