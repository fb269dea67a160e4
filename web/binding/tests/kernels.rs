//! Runs the test of the library's kernels in WebAssembly, without compiling the rest of its tests.

#![cfg(target_family = "wasm")]
#![allow(dead_code, unexpected_cfgs, unused_imports)]

#[path = "../../../src/parser/rank/kernels/mod.rs"]
pub(crate) mod kernels;

/// The path by which the test knows them.
mod parser {
    pub(crate) mod rank {
        pub(crate) use crate::kernels;
    }
}
