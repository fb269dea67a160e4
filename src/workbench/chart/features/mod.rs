//! Feature structures (Vijay-Shanker and Joshi, 1988), unified on the packed forest, so that every
//! engine has them.
//!
//! Each node has a top and a bottom. Substitution unifies the node's top with the top of the root.
//! Adjunction does so too, and unifies the node's bottom with the bottom of the foot. Where nothing
//! adjoins, top and bottom unify.
//!
//! A frame is a typed structure that nodes share through their features, so the same unification
//! joins frames, and the constraints of the type hierarchy are applied after each step.

mod constraints;
mod explain;
mod graph;
mod heap;
mod readings;
mod refine;
mod setting;
mod solution;
mod states;
mod trees;
mod view;

pub(crate) use explain::{explain, near_miss, own_clash};
pub(crate) use readings::readings;
pub(crate) use refine::refine;
pub use solution::NodeFeatures;
pub(crate) use solution::{Solution, solve_derivation, solve_near_miss, solve_tree};
pub(crate) use trees::Trees;
