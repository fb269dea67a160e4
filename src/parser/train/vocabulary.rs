//! The words that a lexical ranker knows by more than their spelling.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use ndarray::{Array2, ArrayView1, Axis};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::vectors::Vectors;
use crate::Tree;
use crate::parser::extract::Sources;
use crate::parser::rank::Spelling;
use crate::parser::rank::kernels::COLUMN_STEP;
use crate::parser::rank::lexical::Weights;
use crate::parser::rank::lexical::features::vocabulary_key;

/// Rarer words are known by their spelling alone, which keeps a model's size in bounds.
const MAX_USUAL_SIZE: usize = 30_000;
const MAX_BUCKETS: usize = 16_384;
/// The given vectors' numbers are scaled to this deviation, so that few lie beyond ±1.
const DEVIATION: f32 = 0.3;

pub(super) struct Vocabulary {
    /// Sorted.
    pub(super) keys: Vec<u32>,
    /// The rows that spellings are hashed to.
    pub(super) buckets: usize,
    /// Of every word of the trees.
    pub(super) counts: FxHashMap<u32, u32>,
    /// The given vector of the unknown word and of each key, or zeros. No columns if none were given.
    pub(super) vectors: Array2<f32>,
}

impl Vocabulary {
    /// It keeps all the words of an `earlier` network, whatever the `size`.
    pub(super) fn new(
        sources: Sources,
        size: Option<usize>,
        vectors: Option<&Vectors>,
        earlier: Option<&Weights>,
    ) -> Self {
        let mut counts = FxHashMap::default();
        count_words(sources.gold, &mut counts);
        let in_gold = counts.clone();
        count_words(sources.silver, &mut counts);
        let usual = match vectors {
            Some(_) => MAX_USUAL_SIZE,
            None => in_gold
                .values()
                .filter(|&&it| it > 1)
                .count()
                .min(MAX_USUAL_SIZE),
        };
        // One use cannot train a row. A given vector needs none.
        let given = |key| vectors.and_then(|it| it.get(key));
        let is_learnable = |&key: &u32| counts[&key] > 1 || given(key).is_some();
        let mut keys: Vec<_> = counts.keys().copied().filter(is_learnable).collect();
        let worth = |key: &u32| counts[key] + in_gold.get(key).unwrap_or(&0);
        keys.sort_by_cached_key(|key| (Reverse(worth(key)), *key));
        let listed = vectors.iter().flat_map(|it| &it.keys);
        keys.extend(listed.filter(|key| !counts.contains_key(key)));
        keys.truncate(size.unwrap_or(usual));
        let mut buckets = in_gold.len().next_power_of_two().clamp(64, MAX_BUCKETS);
        if let Some(earlier) = earlier {
            let known = &earlier.vocabulary.0;
            keys.retain(|key| known.binary_search(key).is_err());
            keys.truncate(size.map_or(usual, |it| it.saturating_sub(known.len())));
            keys.extend_from_slice(known);
            buckets = earlier.shape.buckets;
        }
        keys.sort_unstable();
        Self {
            buckets,
            vectors: vectors.map_or_else(
                || Array2::zeros((1 + keys.len(), 0)),
                |it| scaled(it, &keys),
            ),
            keys,
            counts,
        }
    }
}

fn count_words(trees: &[Tree], counts: &mut FxHashMap<u32, u32>) {
    let mut spelling = Spelling::default();
    // A sentence that is repeated, to give it weight, makes its words no more common.
    let mut seen = FxHashSet::default();
    for tree in trees {
        let words: Vec<_> = tree.root().words().collect();
        if seen.insert(FxBuildHasher.hash_one(&words)) {
            for word in words {
                spelling.set(word);
                *counts.entry(vocabulary_key(&spelling)).or_default() += 1;
            }
        }
    }
}

/// Centred, and within ±1 like every input of the network's products.
fn scaled(vectors: &Vectors, keys: &[u32]) -> Array2<f32> {
    let mut table = Array2::zeros((1 + keys.len(), vectors.width.next_multiple_of(COLUMN_STEP)));
    let rows = (1..)
        .zip(keys)
        .filter_map(|(row, &key)| Some((row, vectors.get(key)?)));
    let (rows, numbers): (Vec<usize>, Vec<_>) = rows.unzip();
    let given = Array2::from_shape_vec((rows.len(), vectors.width), numbers.concat());
    let mut given = given.expect("the vectors have one width");
    if let Some(mean) = given.mean_axis(Axis(0)) {
        given -= &mean;
    }
    let squares: f64 = given.iter().map(|&it| f64::from(it).powi(2)).sum();
    let factor = DEVIATION / ((squares / given.len().max(1) as f64).sqrt() as f32).max(1e-9);
    for (row, vector) in rows.into_iter().zip(given.rows()) {
        let scale = |vector: ArrayView1<f32>| vector.mapv(|it| (it * factor).clamp(-1.0, 1.0));
        table
            .slice_mut(ndarray::s![row, ..vectors.width])
            .assign(&scale(vector));
    }
    table
}
