//! Written grammars: readers, engines, features and the command.
#![cfg(feature = "grammar")]

#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod corpora;
mod engines;
mod enumerator;
mod exactness;
mod features;
mod random;
mod readers;
mod suite;
