//! The LR parser for TAG of Prolo (2000, 2002): table, stack machine and oracle.
//! `docs/treebank-parser.md` defines them, and follows a sentence through them.
//!
//! A **unit** is an elementary tree, or the **shape** of a subtree at which adjunction may happen. It
//! has a row of **leaves**, and **sites**, the nodes that may take an adjunction. An **item** says
//! how many of a unit's leaves are on the stack, and a **state** is a set of items.

mod actions;
mod closure;
mod leaves;
mod machine;
#[cfg(feature = "train")]
mod oracle;
mod replay;
mod shortlists;
mod stacks;
mod table;
mod trace;
mod units;

pub(crate) use actions::{Action, ActionId, Actions};
pub(crate) use leaves::Leaf;
pub(crate) use machine::{Machine, Place};
#[cfg(feature = "train")]
pub(crate) use oracle::oracle;
pub(crate) use replay::replay;
#[cfg(feature = "train")]
pub(crate) use shortlists::Taken;
pub(crate) use shortlists::{Listed, Shortlists};
pub(crate) use stacks::{Configuration, Move, Stacks};
pub(crate) use table::{Origin, StateId, Table};
pub(crate) use trace::trace;
pub(crate) use units::Units;

#[cfg(all(test, feature = "train"))]
mod tests;
