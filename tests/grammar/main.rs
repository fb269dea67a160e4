//! Written grammars: readers, engines, features and the command.
#![cfg(feature = "grammar")]

#[cfg(feature = "cli")]
mod cases;
#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod corpora;
mod engines;
mod enumerator;
mod exactness;
mod features;
mod frames;
#[cfg(feature = "cli")]
mod generating;
#[cfg(feature = "cli")]
mod guide;
#[cfg(feature = "cli")]
mod learning;
mod random;
mod readers;
#[cfg(feature = "cli")]
mod showing;
mod suite;
mod weighing;
#[cfg(feature = "cli")]
mod weights;
#[cfg(feature = "cli")]
mod writing;
#[cfg(feature = "cli")]
mod xmg;
