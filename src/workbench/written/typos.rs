//! Finds the features whose names are probably mistyped.

use indexmap::IndexMap;

use super::problem::Place;
use crate::elementary::{Symbol, Symbols};

/// So many features are searched for the one that was meant.
const COMPARED: usize = 1000;

/// For each feature, where it is written if that is in only one place.
#[derive(Default)]
pub(crate) struct Spellings(IndexMap<Symbol, Option<Place>>);

impl Spellings {
    /// Notes that a feature is written. With no `place`, it is never in doubt.
    pub(super) fn note(&mut self, feature: Symbol, place: Option<Place>) {
        self.0
            .entry(feature)
            .and_modify(|it| *it = None)
            .or_insert(place);
    }

    /// A feature that is written once can clash with nothing, so its equation does nothing.
    pub(super) fn typos(&self, names: &Symbols) -> Vec<(Place, String)> {
        let known = || self.0.keys().take(COMPARED).map(|&it| names.name(it));
        let lone = self
            .0
            .iter()
            .filter_map(|(&it, &place)| Some((names.name(it), place?)));
        let typos = lone.enumerate().map(|(number, (name, place))| {
            let meant = known().find(|&other| number < COMPARED && are_alike(name, other));
            let hint = meant.map_or(String::new(), |it| format!("; is it <{it}>?"));
            let cause =
                format!("the feature <{name}> occurs only once, so it constrains nothing{hint}");
            (place, cause)
        });
        typos.collect()
    }
}

/// Whether two names differ only in case, or in one letter, or in the order of two.
fn are_alike(one: &str, other: &str) -> bool {
    const LONGEST: usize = 64;
    if one == other || !(2..=LONGEST).contains(&one.len()) || !(2..=LONGEST).contains(&other.len())
    {
        return false;
    }
    let [one, other] = [one, other].map(|it| Vec::from_iter(it.to_lowercase().chars()));
    let same = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let (mut one, mut other) = (&one[same..], &other[same..]);
    while let ([a @ .., x], [b @ .., y]) = (one, other)
        && x == y
    {
        (one, other) = (a, b);
    }
    one.len().max(other.len()) <= 1 || matches!((one, other), ([a, b], [c, d]) if a == d && b == c)
}
