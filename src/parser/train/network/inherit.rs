//! From the integers of an earlier network to the floats that training goes on from.
//!
//! This undoes `quantise`. What the earlier network lacks starts from 0, or from its like.

use ndarray::{Array1, Array2, ArrayView1, Axis, s};

use super::examples::Examples;
use super::lstm::unsquash;
use super::tensors::{
    ACTIONS, CONTEXTS, GAP_WEIGHTS, GapColumns, Layer, Parameters, SPAN_ROWS, TAG_BIAS, TAG_SCORE,
    TAG_WEIGHTS, TAG_WIDTH, TAGS, VECTOR_WEIGHTS, WORDS,
};
use crate::parser::rank::kernels::ZERO;
use crate::parser::rank::lexical::features::UNKNOWN_WORD;
use crate::parser::rank::lexical::{Dense, Weights, scale};
use crate::parser::train::earlier::Earlier;

/// A tag's vector stays within this, where the activation still has a slope.
const TAG_REACH: f32 = 0.9;

/// `one` is what 1 is in the numbers.
fn floats<T: Copy + Into<f32>>(numbers: &[T], columns: usize, one: f32) -> Array2<f32> {
    let at = |(row, column): (usize, usize)| numbers[row * columns + column].into() / one;
    Array2::from_shape_fn((numbers.len() / columns, columns), at)
}

/// `one` is what 1 is in the outputs.
fn weights_and_bias(dense: &Dense, one: i16) -> (Array2<f32>, Array1<f32>) {
    let (columns, one) = (dense.bias.0.len(), f32::from(one));
    (
        floats(&dense.weights.0, columns, one / f32::from(ZERO)),
        floats(&dense.bias.0, columns, one).remove_axis(Axis(0)),
    )
}

impl Parameters {
    /// Replaces these random weights with those of a network of the same shape.
    pub(crate) fn inherit(&mut self, weights: &Weights, earlier: &Earlier, examples: &Examples) {
        self.inherit_words(weights, &examples.vocabulary.keys);
        self.inherit_layers(weights);
        self.inherit_tags(weights, earlier);
        self.inherit_decisions(weights, earlier, &examples.classes);
    }

    fn inherit_words(&mut self, weights: &Weights, keys: &[u32]) {
        let rows = floats(&weights.words.0, self.shape.word, scale::EMBEDDING.into());
        let known = &weights.vocabulary.0;
        let unknown = UNKNOWN_WORD as usize;
        let words = (keys.iter()).map(|key| known.binary_search(key).map_or(unknown, |at| at + 1));
        let spellings = 1 + known.len()..rows.nrows();
        let places: Vec<_> = [unknown]
            .into_iter()
            .chain(words)
            .chain(spellings)
            .collect();
        self.tensors[WORDS].assign(&rows.select(Axis(0), &places));
        self.tensors[VECTOR_WEIGHTS].fill(0.0);
    }

    fn inherit_layers(&mut self, weights: &Weights) {
        let width = self.shape.lstm;
        for (index, dense) in weights.recurrent.iter().enumerate() {
            let (layer, direction) = (Layer::new(index / 2), index % 2);
            let gates = 3 * width * direction..3 * width * (direction + 1);
            let (stacked, bias) = weights_and_bias(dense, scale::GATE);
            let (from_below, from_before) =
                stacked.view().split_at(Axis(0), stacked.nrows() - width);
            let inputs = s![..from_below.nrows(), gates.clone()];
            self.tensors[layer.input]
                .slice_mut(inputs)
                .assign(&from_below);
            self.tensors[layer.recurrent[direction]].assign(&from_before);
            self.tensors[layer.bias]
                .slice_mut(s![0, gates])
                .assign(&bias);
        }
        let (from_words, _) = weights_and_bias(&weights.word_gates, scale::GATE);
        let first = &mut self.tensors[Layer::new(0).input];
        first
            .slice_mut(s![..self.shape.word, ..])
            .assign(&from_words);
    }

    /// A model keeps only the product of the tags' vectors and their weights, so it is factorised.
    fn inherit_tags(&mut self, weights: &Weights, earlier: &Earlier) {
        let gates = floats(
            &weights.tag_gates.0,
            6 * self.shape.lstm,
            scale::GATE.into(),
        );
        let first = Layer::new(0);
        // What no tag adds goes into the bias, so that untagged text is read exactly as it was.
        self.tensors[first.bias] += &gates.row(0);
        let places = earlier
            .tags
            .iter()
            .map(|it| it.map_or(0, |tag| tag.index() + 1));
        let places: Vec<_> = [0].into_iter().chain(places).collect();
        let mut rest = gates.select(Axis(0), &places) - gates.row(0);
        for unit in 0..TAG_WIDTH {
            let (shares, axis) = take_longest_axis(&mut rest);
            let reach = shares.fold(f32::MIN_POSITIVE, |most, it| it.abs().max(most)) / TAG_REACH;
            let sums = shares.mapv(|it| unsquash(it / reach));
            self.tensors[TAGS].column_mut(unit).assign(&sums);
            let mut row = self.tensors[first.input].row_mut(self.shape.word + unit);
            // A unit that carries nothing yet keeps its random weights, and so can learn.
            if axis.iter().any(|&it| it != 0.0) {
                row.assign(&(axis * reach));
            }
        }
        let (to_tags, bias) = weights_and_bias(&weights.tagger, TAG_SCORE);
        self.tensors[TAG_WEIGHTS].fill(0.0);
        for (own, tag) in earlier.tags.iter().enumerate() {
            if let Some(tag) = tag {
                let column = to_tags.column(tag.index());
                self.tensors[TAG_WEIGHTS].column_mut(own).assign(&column);
                self.tensors[TAG_BIAS][(0, own)] = bias[tag.index()];
            }
        }
    }

    /// `classes` has, for each action, the row that it shares with others of its kind.
    fn inherit_decisions(&mut self, weights: &Weights, earlier: &Earlier, classes: &[u32]) {
        let (columns, width) = (GapColumns::new(self.shape), self.shape.decision);
        let from_gaps = &mut self.tensors[GAP_WEIGHTS];
        from_gaps.fill(0.0);
        for (dense, columns) in [
            (&weights.roles, columns.roles),
            (&weights.edges, columns.edges),
        ] {
            let (matrix, _) = weights_and_bias(dense, scale::DECISION);
            from_gaps.slice_mut(s![.., columns]).assign(&matrix);
        }
        let rows = |numbers: &[i16]| floats(numbers, width, scale::DECISION.into());
        self.tensors[SPAN_ROWS].assign(&rows(&weights.judge));
        let contexts = rows(&weights.contexts);
        for (mut row, place) in self.tensors[CONTEXTS]
            .rows_mut()
            .into_iter()
            .zip(&earlier.contexts)
        {
            match place {
                Some(place) => row.assign(&contexts.row(*place as usize)),
                None => row.fill(0.0),
            }
        }
        // A class starts as the mean of its actions, which is then the start of its new ones.
        let (known, table) = (rows(&weights.actions), &mut self.tensors[ACTIONS]);
        let members = || {
            let all = earlier.actions.iter().zip(classes).enumerate();
            all.filter_map(|(own, (action, &class))| {
                Some((own, (*action)?.index(), class as usize))
            })
        };
        let mut sizes = vec![0.0; table.nrows()];
        members().for_each(|(.., class)| sizes[class] += 1.0);
        table.fill(0.0);
        for (_, action, class) in members() {
            table
                .row_mut(class)
                .scaled_add(1.0 / sizes[class], &known.row(action));
        }
        for (own, action, class) in members() {
            let difference = &known.row(action) - &table.row(class);
            table.row_mut(own).assign(&difference);
        }
    }
}

/// A step of Gram-Schmidt. Takes the direction of the longest row out of all the rows, and gives
/// each one's share of it. Both are 0 if only errors of rounding are left.
fn take_longest_axis(rows: &mut Array2<f32>) -> (Array1<f32>, Array1<f32>) {
    const ROUNDING: f32 = 0.05;
    let length = |row: &ArrayView1<f32>| row.dot(row).sqrt();
    let longest = rows
        .rows()
        .into_iter()
        .max_by(|a, b| length(a).total_cmp(&length(b)));
    let longest = longest.expect("there is a row for no tag");
    let axis = match length(&longest) {
        ROUNDING.. => &longest / length(&longest),
        _ => Array1::zeros(longest.len()),
    };
    let shares = rows.dot(&axis);
    for (mut row, share) in rows.rows_mut().into_iter().zip(&shares) {
        row.scaled_add(-share, &axis);
    }
    (shares, axis)
}
