//! Runs the BiLSTM over a group of sentences, a step of all of them at a time.

use std::mem::take;
use std::ops::Range;
use std::slice::ChunksExact;

use rustc_hash::FxHashMap;

use super::Network;
use super::cell::{self, Knee};
use super::features::word_rows;
use super::network::scale::{EMBEDDING, GATE};
use crate::Sentence;
use crate::parser::extract::Tag;
use crate::parser::rank::kernels::{Aligned, ZERO, prefetch, vectorised};
use crate::parser::rank::spelling::{Spelling, hash};

/// The cache of words is emptied when it has this many numbers.
const MAX_CACHED: usize = 6 << 20;
/// So many sentences take a step together. Their sums stay in the CPU's nearest cache.
const ABREAST: usize = 16;

/// Keeps its buffers, and what it has worked out about words, from one group to the next.
///
/// Each token is a row, and a blank row stands before and after each sentence. A row has the
/// backward state and then the forward one, so the gaps are the same bytes, half a row on.
#[derive(Default)]
pub(crate) struct Encoder {
    words: WordCache,
    /// The rows of each sentence.
    sentences: Vec<Range<usize>>,
    /// For each row, its place in the cache of words and in the table of tags.
    inputs: Vec<(u32, u32)>,
    /// Those of the top layer.
    states: Vec<u8>,
    /// Those of the layer at work and of the one below, for the sentences abreast alone.
    lower: [Vec<u8>; 2],
    step_inputs: Vec<u8>,
    memory: Aligned,
    sums: Aligned,
    /// The bytes of `states` that are the gaps of the sentence last projected.
    gaps: Range<usize>,
}

/// What each word adds to the gates of the first layer.
#[derive(Default)]
struct WordCache {
    places: FxHashMap<u64, u32>,
    gates: Aligned,
    /// The vectors of the words whose gates are still to be worked out.
    pending: Vec<u8>,
    spelling: Spelling,
    sums: Vec<i16>,
}

impl WordCache {
    #[inline(always)]
    fn place(&mut self, network: &Network, word: &str) -> u32 {
        let next = self.places.len() as u32;
        let place = *self.places.entry(hash(0, word)).or_insert(next);
        if place == next {
            vectorised(
                #[inline(always)]
                || self.embed(network, word),
            );
        }
        place
    }

    #[inline(always)]
    fn embed(&mut self, network: &Network, word: &str) {
        let weights = &network.weights;
        let width = weights.shape.word;
        self.spelling.set(word);
        self.sums.clear();
        self.sums.resize(width, 0);
        let rows = word_rows(&self.spelling, &weights.vocabulary.0, weights.shape.buckets);
        let rows = rows.map(|row| &weights.words.0[row as usize * width..][..width]);
        rows.iter().for_each(|row| prefetch(row));
        for row in rows {
            self.sums
                .iter_mut()
                .zip(row)
                .for_each(|(sum, &it)| *sum += i16::from(it));
        }
        let scaled = |sum: i16| sum.clamp(-2 * EMBEDDING, 2 * EMBEDDING) * (GATE / EMBEDDING);
        let knee = Knee::new();
        let squashed = self
            .sums
            .iter()
            .map(|&sum| cell::activation(knee.squash(scaled(sum))));
        self.pending.extend(squashed);
    }
}

impl Encoder {
    /// The sentences come with the tags that are known, the longest first.
    pub(crate) fn encode<'a>(
        &mut self,
        network: &Network,
        sentences: impl Iterator<Item = (&'a Sentence, &'a [Option<Tag>])>,
    ) {
        let word_gates = &network.matrices().word_gates;
        if self.words.places.len() * word_gates.columns() > MAX_CACHED {
            self.words.places.clear();
        }
        // Memory that is reserved costs nothing until it is used, and is then never moved.
        self.words.gates.reserve(MAX_CACHED + MAX_CACHED / 4);
        let cached = self.words.places.len() * word_gates.columns();
        self.sentences.clear();
        self.inputs.clear();
        self.inputs.push((0, 0));
        for (sentence, tags) in sentences {
            self.sentences
                .push(self.inputs.len()..self.inputs.len() + sentence.len());
            for (token, tag) in sentence.tokens().zip(tags) {
                let word = self.words.place(network, &token.as_read());
                self.inputs.push((word, tag.map_or(0, |tag| tag.0 + 1)));
            }
            self.inputs.push((0, 0));
        }
        let WordCache {
            pending,
            gates,
            places,
            ..
        } = &mut self.words;
        let gates = gates.first(places.len() * word_gates.columns());
        word_gates.multiply(pending, &mut gates[cached..]);
        pending.clear();
        // A few sentences go through all the layers, so that each finds the one below in the cache.
        for first in (0..self.sentences.len()).step_by(ABREAST) {
            self.encode_abreast(network, first..self.sentences.len().min(first + ABREAST));
        }
    }

    fn encode_abreast(&mut self, network: &Network, abreast: Range<usize>) {
        let shape = network.weights.shape;
        let (row, own) = (2 * shape.lstm, &self.sentences[abreast.clone()]);
        let rows = own[0].start - 1..own[own.len() - 1].end + 1;
        let (mut top, [mut below, mut above]) = (take(&mut self.states), take(&mut self.lower));
        top.resize(top.len().max(self.inputs.len() * row), ZERO);
        for layer in 0..shape.layers {
            let states = if layer + 1 == shape.layers {
                &mut top[rows.start * row..]
            } else {
                above.resize(above.len().max(rows.len() * row), ZERO);
                &mut above[..]
            };
            // No step writes the first row of a buffer, so that stays blank.
            for sentence in &self.sentences[abreast.clone()] {
                states[(sentence.end - rows.start) * row..][..row].fill(ZERO);
            }
            for direction in 0..2 {
                vectorised(
                    #[inline(always)]
                    || self.run(network, (layer, direction), abreast.clone(), &below, states),
                );
            }
            std::mem::swap(&mut below, &mut above);
        }
        (self.states, self.lower) = (top, [below, above]);
    }

    /// One direction of one layer. `below` and `states` begin at the blank row before the sentences.
    #[inline(always)]
    fn run(
        &mut self,
        network: &Network,
        (layer, direction): (usize, usize),
        abreast: Range<usize>,
        below: &[u8],
        states: &mut [u8],
    ) {
        let width = network.weights.shape.lstm;
        let matrix = &network.matrices().recurrent[2 * layer + direction];
        let half = |row: usize| (2 * row + direction) * width;
        let mut active = &self.sentences[abreast];
        let blank = active[0].start - 1;
        let memory = self.memory.first(active.len() * width);
        let sums = self.sums.first(active.len() * 3 * width);
        memory.fill(0);
        let knee = Knee::new();
        let depth = if layer == 0 { width } else { 3 * width };
        self.step_inputs.resize(ABREAST * 3 * width, 0);
        for time in 0..active[0].len() {
            while active[active.len() - 1].len() <= time {
                active = &active[..active.len() - 1];
            }
            // The row of this step, and that of the step before.
            let rows = active.iter().map(|rows| match direction {
                0 => (rows.end - 1 - time, rows.end - time),
                _ => (rows.start + time, rows.start + time - 1),
            });
            let inputs = &mut self.step_inputs[..active.len() * depth];
            for ((row, before), own) in rows.clone().zip(inputs.chunks_exact_mut(depth)) {
                let (from_below, from_before) = own.split_at_mut(depth - width);
                copy(&states[half(before - blank)..], from_before);
                if layer == 0 {
                    let word = self.inputs[row].0 as usize;
                    prefetch(&self.words.gates[3 * half(word)..][..3 * width]);
                } else {
                    copy(&below[2 * (row - blank) * width..], from_below);
                }
            }
            matrix.multiply(inputs, sums);
            let cells = sums
                .chunks_exact_mut(3 * width)
                .zip(memory.chunks_exact_mut(width));
            for ((row, _), (gates, memory)) in rows.zip(cells) {
                if layer == 0 {
                    let (word, tag) = self.inputs[row];
                    let word = &self.words.gates[3 * half(word as usize)..];
                    let tag = &network.weights.tag_gates.0[3 * half(tag as usize)..];
                    for ((gate, word), tag) in gates.iter_mut().zip(word).zip(tag) {
                        *gate = gate.wrapping_add(*word).wrapping_add(*tag);
                    }
                }
                cell::step(
                    knee,
                    gates,
                    memory,
                    &mut states[half(row - blank)..][..width],
                );
            }
        }
    }

    /// For each token of one sentence of the group, a row with a score for each tag.
    pub(crate) fn tag_scores(
        &mut self,
        network: &Network,
        sentence: usize,
    ) -> ChunksExact<'_, i16> {
        let (rows, width) = (&self.sentences[sentence], 2 * network.weights.shape.lstm);
        let tagger = &network.matrices().tagger;
        let scores = self.sums.first(rows.len() * tagger.columns());
        tagger.multiply(&self.states[rows.start * width..rows.end * width], scores);
        scores.chunks_exact(tagger.columns())
    }

    /// Works out the roles of one sentence of the group.
    pub(crate) fn project(&mut self, network: &Network, sentence: usize) {
        let (rows, half) = (&self.sentences[sentence], network.weights.shape.lstm);
        self.gaps = (2 * rows.start - 1) * half..(2 * rows.end + 1) * half;
        let gaps = &self.states[self.gaps.clone()];
        let roles = &network.matrices().roles;
        roles.multiply(gaps, self.sums.first((rows.len() + 1) * roles.columns()));
    }

    /// The rows of one sentence of the group, with the blank ones on either side.
    pub(crate) fn states_of(&self, network: &Network, sentence: usize) -> &[u8] {
        let (rows, width) = (&self.sentences[sentence], 2 * network.weights.shape.lstm);
        &self.states[(rows.start - 1) * width..(rows.end + 1) * width]
    }

    /// The gaps of the sentence that was last projected.
    pub(super) fn gaps(&self) -> &[u8] {
        &self.states[self.gaps.clone()]
    }

    /// For each of those gaps, a row for each role.
    #[inline(always)]
    pub(super) fn roles(&self) -> &[i16] {
        &self.sums
    }
}

/// Fills `to` in pieces of a known size, which are copied without a call.
#[inline(always)]
fn copy(from: &[u8], to: &mut [u8]) {
    let (from, to) = (from.as_chunks::<32>().0, to.as_chunks_mut::<32>().0);
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}
