//! The size, the complexity and the clauses of sentences.

use adjoin::{Complexity, Division, Shape, Structure, WordRule};
use pyo3::prelude::*;

use crate::tree::Typed;

type Measures = (Vec<(&'static str, usize)>, Vec<(&'static str, f64)>);

fn word_rule(as_typed: bool) -> WordRule {
    if as_typed {
        WordRule::Typed
    } else {
        WordRule::Lu
    }
}

/// The counts and the ratios of all the trees that an iterable gives.
#[pyfunction]
pub(crate) fn complexity(
    trees: &Bound<'_, PyAny>,
    as_typed: bool,
    with_shape: bool,
) -> PyResult<Measures> {
    let (mut sum, mut shape) = (Complexity::default(), Shape::default());
    for typed in trees.try_iter()? {
        let typed: Typed = typed?.extract()?;
        let passage = typed.passage();
        sum += Complexity::of_passage(&passage, word_rule(as_typed));
        if with_shape && passage.is_sentence() {
            shape += Shape::of(&typed.tree);
        }
    }
    let counts = Structure::ALL.map(|it| (it.abbreviation(), sum.count(it)));
    let means = shape.means().filter(|_| with_shape);
    Ok((counts.into(), sum.ratios().chain(means).collect()))
}

#[pyfunction]
pub(crate) fn complexity_units(
    typed: Typed,
    as_typed: bool,
) -> Vec<(&'static str, String, usize, usize)> {
    let units = Complexity::units_of_passage(&typed.passage(), word_rule(as_typed));
    let row = |it: adjoin::Unit| {
        (
            it.structure.abbreviation(),
            it.label,
            it.span.start,
            it.span.end,
        )
    };
    units.into_iter().map(row).collect()
}

#[pyfunction]
pub(crate) fn segments(typed: Typed, of_clauses: bool) -> Vec<(Vec<(usize, usize)>, String)> {
    let division = if of_clauses {
        Division::Clauses
    } else {
        Division::TUnits
    };
    let segments = typed.passage().segments(division).into_iter();
    segments
        .map(|it| {
            (
                it.spans.iter().map(|it| (it.start, it.end)).collect(),
                it.text,
            )
        })
        .collect()
}

/// Whether it counts as a sentence, and how many words it has.
#[pyfunction]
pub(crate) fn size(typed: Typed) -> (bool, usize) {
    let passage = typed.passage();
    (
        passage.is_sentence() && !passage.is_empty(),
        passage.words(0..passage.len()).len(),
    )
}
