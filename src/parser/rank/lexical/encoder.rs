//! Runs the BiLSTM over a group of sentences, a step of all of them at a time.

use std::mem::take;
use std::ops::Range;
use std::slice::ChunksExact;

use super::Network;
use super::cell::{self, Knee};
use super::words::WordCache;
use crate::Sentence;
use crate::parser::extract::Tag;
use crate::parser::rank::kernels::{Aligned, ZERO, prefetch, vectorised};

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
    states: Aligned<u8>,
    /// Those of the layer at work and of the one below, for the sentences abreast alone.
    lower: [Aligned<u8>; 2],
    step_inputs: Aligned<u8>,
    memory: Aligned,
    sums: Aligned,
}

impl Encoder {
    /// The sentences come with the tags that are known, the longest first.
    pub(crate) fn encode<'a>(
        &mut self,
        network: &Network,
        sentences: impl Iterator<Item = (&'a Sentence, &'a [Option<Tag>])>,
    ) {
        self.words.make_room(network);
        self.sentences.clear();
        self.inputs.clear();
        self.inputs.push((0, 0));
        for (sentence, tags) in sentences {
            self.sentences
                .push(self.inputs.len()..self.inputs.len() + sentence.len());
            let words = self.words.read(network, sentence).iter().zip(tags);
            (self.inputs).extend(words.map(|(&word, tag)| (word, tag.map_or(0, |it| it.0 + 1))));
            self.inputs.push((0, 0));
        }
        self.words.catch_up(network);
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
        for layer in 0..shape.layers {
            let states = if layer + 1 == shape.layers {
                &mut top.first(self.inputs.len() * row)[rows.start * row..]
            } else {
                above.first(rows.len() * row)
            };
            states[..row].fill(ZERO);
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
        for time in 0..active[0].len() {
            while active[active.len() - 1].len() <= time {
                active = &active[..active.len() - 1];
            }
            // The row of this step, and that of the step before.
            let rows = active.iter().map(|rows| match direction {
                0 => (rows.end - 1 - time, rows.end - time),
                _ => (rows.start + time, rows.start + time - 1),
            });
            let inputs = self.step_inputs.first(active.len() * depth);
            for ((row, before), own) in rows.clone().zip(inputs.chunks_exact_mut(depth)) {
                let (from_below, from_before) = own.split_at_mut(depth - width);
                copy(&states[half(before - blank)..], from_before);
                prefetch(&states[half(row - blank)..][..width]);
                if layer > 0 {
                    copy(&below[2 * (row - blank) * width..], from_below);
                }
            }
            matrix.multiply(inputs, sums);
            let cells = sums
                .chunks_exact_mut(3 * width)
                .zip(memory.chunks_exact_mut(width));
            for ((row, _), (gates, memory)) in rows.zip(cells) {
                if layer == 0 {
                    // Blank rows stand on both sides, so the last step asks in vain but safely.
                    let next = self.inputs[row + 2 * direction - 1].0 as usize;
                    prefetch(&self.words.gates[3 * half(next)..][..3 * width]);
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

    /// For each of these rows, a score for each tag. It asks for the rows after them.
    pub(crate) fn tag_scores(
        &mut self,
        network: &Network,
        rows: Range<usize>,
    ) -> ChunksExact<'_, i16> {
        let (tagger, width) = (&network.matrices().tagger, 2 * network.weights.shape.lstm);
        let later = &self.states[rows.end * width..];
        prefetch(&later[..later.len().min(rows.len() * width)]);
        let scores = self.sums.first(rows.len() * tagger.columns());
        tagger.multiply(&self.states[rows.start * width..rows.end * width], scores);
        scores.chunks_exact(tagger.columns())
    }

    /// Works out the roles of one sentence of the group, and asks for the states of the next.
    pub(crate) fn project(&mut self, network: &Network, sentence: usize) {
        let (matrix, gaps) = (
            &network.matrices().roles,
            self.sentences[sentence].len() + 1,
        );
        if sentence + 1 < self.sentences.len() {
            prefetch(self.gaps_of(network, sentence + 1));
        }
        let mut roles = take(&mut self.sums);
        matrix.multiply(
            self.gaps_of(network, sentence),
            roles.first(gaps * matrix.columns()),
        );
        self.sums = roles;
    }

    /// For each gap of the sentence that was last projected, a row for each role.
    #[inline(always)]
    pub(super) fn roles(&self) -> &[i16] {
        &self.sums
    }

    /// The rows of one sentence of the group, with the blank ones on either side.
    pub(crate) fn states_of(&self, network: &Network, sentence: usize) -> &[u8] {
        let (rows, width) = (&self.sentences[sentence], 2 * network.weights.shape.lstm);
        &self.states[(rows.start - 1) * width..(rows.end + 1) * width]
    }

    /// The gaps of one sentence of the group.
    pub(super) fn gaps_of(&self, network: &Network, sentence: usize) -> &[u8] {
        let (rows, half) = (&self.sentences[sentence], network.weights.shape.lstm);
        &self.states[(2 * rows.start - 1) * half..(2 * rows.end + 1) * half]
    }
}

/// Fills `to` in pieces of a known size, which are copied without a call.
#[inline(always)]
fn copy(from: &[u8], to: &mut [u8]) {
    let (lines, rest) = to.as_chunks_mut::<64>();
    let (whole, from_rest) = from.split_at(64 * lines.len());
    (lines.iter_mut().zip(whole.as_chunks().0)).for_each(|(to, from)| *to = *from);
    if let (Some(to), Some(from)) = (rest.first_chunk_mut::<32>(), from_rest.first_chunk()) {
        *to = *from;
    }
}
