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
mod random;
mod readers;
#[cfg(feature = "cli")]
mod showing;
mod suite;
#[cfg(feature = "cli")]
mod xmg;
