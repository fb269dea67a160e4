//! What the page's workers call: a thin layer over the library.
//!
//! Structured values cross as JSON, and `web/src/engine/types.ts` has their types. An error is
//! thrown as a string. After a panic the instance is of no more use, and the page starts another.

#[cfg(feature = "whole")]
mod corpus;
mod glossary;
#[cfg(feature = "whole")]
mod grammar;
mod host;
mod model;
mod sentence;
