//! Vector kernels, chosen at run time. This is the only module with `unsafe`.
//!
//! Parsing uses integers alone, and a product of matrices is defined modulo 2¹⁶. Sums then do not
//! depend on their order, so every CPU gives the same trees, and AVX2 can keep 16-bit sums, which
//! doubles its speed.

#![allow(unsafe_code)]

mod aligned;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod matrix;
#[cfg(target_arch = "aarch64")]
mod neon;
mod product;
#[cfg(target_feature = "simd128")]
mod simd128;
mod wide;

pub(crate) use aligned::Aligned;
pub(crate) use matrix::{COLUMN_STEP, Matrix, ZERO};
#[cfg(feature = "train")]
pub(crate) use matrix::{PANEL, QUAD};
pub(crate) use wide::{prefetch, prefetch_at, vectorised};
