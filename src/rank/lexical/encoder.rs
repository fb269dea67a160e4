//! Runs the BiLSTM over a group of sentences, a step of all of them at a time.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::features::word_rows;
use super::network::scale::{EMBEDDING, GATE};
use super::{Network, cell};
use crate::Sentence;
use crate::extract::Tag;
use crate::rank::kernels::{ZERO, vectorised};
use crate::rank::spelling::{Spelling, hash};

/// The cache of words is emptied when it has this many numbers.
const MAX_CACHED: usize = 6 << 20;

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
    below: Vec<u8>,
    states: Vec<u8>,
    step_inputs: Vec<u8>,
    memory: Vec<i16>,
    sums: Vec<i16>,
}

/// What each word adds to the gates of the first layer.
#[derive(Default)]
struct WordCache {
    places: FxHashMap<u64, u32>,
    gates: Vec<i16>,
    /// The vectors of the words whose gates are still to be worked out.
    pending: Vec<u8>,
    spelling: Spelling,
    sums: Vec<i16>,
}

impl WordCache {
    fn place(&mut self, network: &Network, word: &str) -> u32 {
        let next = self.places.len() as u32;
        *self.places.entry(hash(0, word)).or_insert_with(|| {
            let weights = &network.weights;
            let width = weights.shape.word;
            self.spelling.set(word);
            self.sums.clear();
            self.sums.resize(width, 0);
            for row in word_rows(&self.spelling, &weights.vocabulary.0, weights.shape.buckets) {
                let row = &weights.words.0[row as usize * width..][..width];
                self.sums
                    .iter_mut()
                    .zip(row)
                    .for_each(|(sum, &it)| *sum += i16::from(it));
            }
            let scaled = |sum: i16| sum.clamp(-2 * EMBEDDING, 2 * EMBEDDING) * (GATE / EMBEDDING);
            let squashed = self
                .sums
                .iter()
                .map(|&sum| cell::activation(cell::squash(scaled(sum))));
            self.pending.extend(squashed);
            next
        })
    }
}

impl Encoder {
    /// The sentences come with the tags that are known, the longest first.
    pub(crate) fn encode<'a>(
        &mut self,
        network: &Network,
        sentences: impl Iterator<Item = (&'a Sentence, &'a [Option<Tag>])>,
    ) {
        if self.words.gates.len() > MAX_CACHED {
            self.words.gates.clear();
            self.words.places.clear();
        }
        self.sentences.clear();
        self.inputs.clear();
        self.inputs.push((0, 0));
        for (sentence, tags) in sentences {
            self.sentences
                .push(self.inputs.len()..self.inputs.len() + sentence.len());
            for (token, tag) in sentence.tokens().zip(tags) {
                let word = self.words.place(network, token.word);
                self.inputs.push((word, tag.map_or(0, |tag| tag.0 + 1)));
            }
            self.inputs.push((0, 0));
        }
        let WordCache { pending, gates, .. } = &mut self.words;
        network.matrices().word_gates.multiply(pending, gates);
        pending.clear();
        for layer in 0..network.weights.shape.layers {
            std::mem::swap(&mut self.below, &mut self.states);
            self.states.clear();
            self.states
                .resize(self.inputs.len() * 2 * network.weights.shape.lstm, ZERO);
            for direction in 0..2 {
                vectorised(
                    #[inline(always)]
                    || self.run(network, layer, direction),
                );
            }
        }
    }

    #[inline(always)]
    fn run(&mut self, network: &Network, layer: usize, direction: usize) {
        let width = network.weights.shape.lstm;
        let matrix = &network.matrices().recurrent[2 * layer + direction];
        let half = |row: usize| (2 * row + direction) * width;
        self.memory.clear();
        self.memory.resize(self.sentences.len() * width, 0);
        for time in 0..self.sentences.first().map_or(0, Range::len) {
            let active =
                &self.sentences[..self.sentences.partition_point(|rows| rows.len() > time)];
            // The row of this step, and that of the step before.
            let rows = active.iter().map(|rows| match direction {
                0 => (rows.end - 1 - time, rows.end - time),
                _ => (rows.start + time, rows.start + time - 1),
            });
            self.step_inputs.clear();
            for (row, before) in rows.clone() {
                if layer > 0 {
                    self.step_inputs
                        .extend_from_slice(&self.below[2 * row * width..][..2 * width]);
                }
                self.step_inputs
                    .extend_from_slice(&self.states[half(before)..][..width]);
            }
            self.sums.clear();
            matrix.multiply(&self.step_inputs, &mut self.sums);
            let cells = self
                .sums
                .chunks_exact_mut(3 * width)
                .zip(self.memory.chunks_exact_mut(width));
            for ((row, _), (gates, memory)) in rows.zip(cells) {
                if layer == 0 {
                    let (word, tag) = self.inputs[row];
                    let word = &self.words.gates[3 * half(word as usize)..];
                    let tag = &network.weights.tag_gates.0[3 * half(tag as usize)..];
                    for ((gate, word), tag) in gates.iter_mut().zip(word).zip(tag) {
                        *gate = gate.wrapping_add(*word).wrapping_add(*tag);
                    }
                }
                cell::step(gates, memory, &mut self.states[half(row)..][..width]);
            }
        }
    }

    /// Fills in the missing tags of one sentence of the group. `known` is the size of the tag set.
    pub(crate) fn tag(
        &mut self,
        network: &Network,
        sentence: usize,
        tags: &mut [Option<Tag>],
        known: usize,
    ) {
        if tags.iter().all(Option::is_some) {
            return;
        }
        let (rows, width) = (&self.sentences[sentence], 2 * network.weights.shape.lstm);
        let tagger = &network.matrices().tagger;
        self.sums.clear();
        tagger.multiply(
            &self.states[rows.start * width..rows.end * width],
            &mut self.sums,
        );
        for (tag, scores) in tags
            .iter_mut()
            .zip(self.sums.chunks_exact(tagger.columns()))
        {
            let best = scores[..known].iter().max();
            *tag = tag.or(scores
                .iter()
                .position(|score| Some(score) == best)
                .map(Tag::new));
        }
    }

    /// For each gap of one sentence of the group, a row for each role.
    pub(crate) fn roles(&mut self, network: &Network, sentence: usize) -> &[i16] {
        let (rows, half) = (&self.sentences[sentence], network.weights.shape.lstm);
        let gaps = &self.states[(2 * rows.start - 1) * half..(2 * rows.end + 1) * half];
        self.sums.clear();
        network.matrices().roles.multiply(gaps, &mut self.sums);
        &self.sums
    }
}
