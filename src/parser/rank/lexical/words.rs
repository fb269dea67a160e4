//! What each word adds to the gates of the encoder's first layer, kept from one group to the next.

use super::Network;
use super::cell::{self, Knee};
use super::features::{WORD_ROWS, word_rows};
use super::network::scale::{EMBEDDING, GATE};
use crate::Sentence;
use crate::parser::memo::{Key, Memo};
use crate::parser::rank::kernels::{Aligned, prefetch, vectorised};
use crate::parser::rank::spelling::{Spelling, hash};

/// The cache is emptied when it has this many numbers.
const MAX_CACHED: usize = 6 << 20;

#[derive(Default)]
pub(super) struct WordCache {
    places: Memo<u32>,
    /// A row for each place.
    pub(super) gates: Aligned,
    /// For each word whose gates are still to be worked out, the rows that make its vector.
    pending: Vec<[u32; WORD_ROWS]>,
    /// The keys and places of the sentence in hand.
    keys: Vec<Key>,
    found: Vec<u32>,
    spelling: Spelling,
}

impl WordCache {
    pub(super) fn make_room(&mut self, network: &Network) {
        if self.places.len() * network.matrices().word_gates.columns() > MAX_CACHED {
            self.places.clear();
        }
        // Memory that is reserved costs nothing until it is used, and is then never moved.
        self.gates.reserve(MAX_CACHED + MAX_CACHED / 4);
    }

    /// The place of each word. Those of new words are empty until the cache has caught up.
    pub(super) fn read(&mut self, network: &Network, sentence: &Sentence) -> &[u32] {
        self.keys.clear();
        self.found.clear();
        for token in sentence.tokens() {
            let key = Key::of([]).and(hash(0, &token.as_read()));
            self.places.prefetch(key);
            self.keys.push(key);
        }
        for (position, &key) in self.keys.iter().enumerate() {
            let place = self.places.get(key).copied().unwrap_or_else(|| {
                let (weights, place) = (&network.weights, self.places.len() as u32);
                self.spelling.set(&sentence.token(position).as_read());
                let rows = word_rows(&self.spelling, &weights.vocabulary.0, weights.shape.buckets);
                self.pending.push(rows);
                self.places.put(key, place);
                place
            });
            self.found.push(place);
        }
        &self.found
    }

    pub(super) fn catch_up(&mut self, network: &Network) {
        let matrix = &network.matrices().word_gates;
        let vectors = vectorised(
            #[inline(always)]
            || embed(network, &self.pending),
        );
        let known = (self.places.len() - self.pending.len()) * matrix.columns();
        let gates = self.gates.first(self.places.len() * matrix.columns());
        matrix.multiply(&vectors, &mut gates[known..]);
        self.pending.clear();
    }
}

#[inline(always)]
fn embed(network: &Network, words: &[[u32; WORD_ROWS]]) -> Vec<u8> {
    /// So many words ahead, their rows are asked for.
    const LEAD: usize = 4;
    let (table, width) = (&network.weights.words.0, network.weights.shape.word);
    let row = |row: u32| &table[row as usize * width..][..width];
    let scaled = |sum: i16| sum.clamp(-2 * EMBEDDING, 2 * EMBEDDING) * (GATE / EMBEDDING);
    let (knee, mut sums) = (Knee::new(), vec![0; width]);
    let mut vectors = vec![0; words.len() * width];
    for (number, vector) in vectors.chunks_exact_mut(width).enumerate() {
        for &later in words.get(number + LEAD).into_iter().flatten() {
            prefetch(row(later));
        }
        sums.fill(0);
        for own in words[number] {
            (sums.iter_mut().zip(row(own))).for_each(|(sum, &it)| *sum += i16::from(it));
        }
        for (out, &sum) in vector.iter_mut().zip(&sums) {
            *out = cell::activation(knee.squash(scaled(sum)));
        }
    }
    vectors
}
