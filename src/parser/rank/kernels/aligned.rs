//! Numbers that begin on a cache line, so that no vector load straddles two.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
struct Line([u8; 64]);

/// It fills whole lines.
#[derive(Clone, Debug, Default)]
pub(crate) struct Aligned<T = i16>(Vec<Line>, PhantomData<T>);

impl<T: Pod> Aligned<T> {
    const LINE: usize = size_of::<Line>() / size_of::<T>();

    /// `None` unless the bytes fill whole lines.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (lines, rest) = bytes.as_chunks();
        let lines = lines.iter().copied().map(Line);
        rest.is_empty().then(|| Self(lines.collect(), PhantomData))
    }

    pub(crate) fn reserve(&mut self, length: usize) {
        (self.0).reserve((length / Self::LINE).saturating_sub(self.0.len()));
    }

    /// The first numbers, as they were left. It grows to have so many.
    pub(crate) fn first(&mut self, length: usize) -> &mut [T] {
        if self.len() < length {
            self.0.resize(length.div_ceil(Self::LINE), Line::zeroed());
        }
        &mut self[..length]
    }
}

impl<T: Pod> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.0)
    }
}

impl<T: Pod> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}
