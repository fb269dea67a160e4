//! Written grammars: readers, engines, features and the command.
#![cfg(feature = "grammar")]

mod engines;
mod enumerator;
mod exactness;
mod random;
mod suite;
