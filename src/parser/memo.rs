//! Remembers results by a hash of what they were worked out from.
//!
//! Keys have 64 bits and are compared whole, so two are never expected to be taken for each other.
//! No other hash table lets a search ask for a key's place some time before it reads it.

use bytemuck::Zeroable;

use crate::parser::rank::kernels::prefetch_at;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Key(u64);

impl Key {
    #[inline(always)]
    pub(crate) fn of(parts: impl IntoIterator<Item = u32>) -> Self {
        let start = Self(0x243f_6a88_85a3_08d3);
        parts.into_iter().fold(start, |key, it| key.and(it.into()))
    }

    #[inline(always)]
    pub(crate) fn and(self, part: u64) -> Self {
        Self((self.0.rotate_left(32) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }
}

/// The key 0 marks a free place, and at least a third of them are free.
#[derive(Clone, Debug)]
pub(crate) struct Memo<T> {
    places: Box<[(u64, T)]>,
    taken: usize,
}

impl<T: Copy + Zeroable> Default for Memo<T> {
    fn default() -> Self {
        Self::with_room(10_000)
    }
}

impl<T: Copy + Zeroable> Memo<T> {
    /// It grows past so many results. Memory is taken only as it is used.
    pub(crate) fn with_room(results: usize) -> Self {
        let places = bytemuck::zeroed_slice_box(results + results / 2 + 2);
        Self { places, taken: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.taken
    }

    pub(crate) fn clear(&mut self) {
        self.places.fill(Zeroable::zeroed());
        self.taken = 0;
    }

    #[inline(always)]
    fn home(&self, key: Key) -> usize {
        (((key.0 >> 32) * self.places.len() as u64) >> 32) as usize
    }

    /// That of the key, or else the free one that it would have.
    #[inline(always)]
    fn place(&self, key: Key) -> usize {
        let mut place = self.home(key);
        // One test for both ends, since which it will be is hard to predict.
        while (self.places[place].0 ^ key.0).min(self.places[place].0) != 0 {
            place = if place + 1 < self.places.len() {
                place + 1
            } else {
                0
            };
        }
        place
    }

    /// Asks for what [`get`](Self::get) will read.
    #[inline(always)]
    pub(crate) fn prefetch(&self, key: Key) {
        prefetch_at(&self.places, self.home(key));
        if size_of::<(u64, T)>() > 16 {
            prefetch_at(&self.places, self.home(key) + 1);
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: Key) -> Option<&T> {
        let (own, result) = &self.places[self.place(key)];
        (*own != 0).then_some(result)
    }

    pub(crate) fn put(&mut self, key: Key, result: T) {
        if 3 * (self.taken + 1) > 2 * self.places.len() {
            let old = std::mem::replace(self, Self::with_room(2 * self.taken + 1));
            let taken = old.places.iter().filter(|it| it.0 != 0);
            taken.for_each(|&(key, result)| self.put(Key(key), result));
        }
        let place = self.place(key);
        self.taken += usize::from(self.places[place].0 == 0);
        self.places[place] = (key.0, result);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_is_lost_as_it_grows() {
        let mut memo = Memo::with_room(0);
        for number in 0..1_000 {
            assert_eq!(memo.get(Key::of([number])), None);
            memo.put(Key::of([number]), number);
            memo.put(Key::of([number / 2]), number / 2);
        }
        assert_eq!(memo.taken, 1_000);
        assert!((0..1_000).all(|number| memo.get(Key::of([number])) == Some(&number)));
    }
}
