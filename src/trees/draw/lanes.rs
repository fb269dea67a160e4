//! Lanes for the arrows that run along a sentence, so that none lies on another.

use std::collections::BTreeMap;
use std::ops::Range;

/// No drawing has more. Arrows that would need more share the last, which keeps a drawing linear
/// in the length of its sentence.
const MOST_LANES: usize = 64;

/// The highest lane that is taken at each place.
#[derive(Default)]
pub(super) struct Skyline {
    /// Each height holds from its place up to the next. Before the first it is 0.
    heights: BTreeMap<usize, usize>,
}

impl Skyline {
    /// Takes the first lane, counted from 1, above all that are taken over these places.
    pub(super) fn take(&mut self, places: Range<usize>) -> usize {
        let at = |place| {
            self.heights
                .range(..=place)
                .next_back()
                .map_or(0, |it| *it.1)
        };
        let (mut highest, after) = (at(places.start), at(places.end));
        while let Some((&place, &height)) = self.heights.range(places.clone()).next() {
            highest = highest.max(height);
            self.heights.remove(&place);
        }
        let lane = MOST_LANES.min(highest + 1);
        self.heights.insert(places.end, after);
        self.heights.insert(places.start, lane);
        lane
    }
}

/// A lane for each stretch. The shorter of two that overlap is nearer to the words.
pub(super) fn lanes(stretches: &[Range<usize>]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..stretches.len());
    order.sort_by_key(|&at| stretches[at].len());
    let (mut skyline, mut lanes) = (Skyline::default(), vec![0; stretches.len()]);
    for at in order {
        lanes[at] = skyline.take(stretches[at].clone());
    }
    lanes
}

/// The places from one to the other, both included.
pub(super) fn between(one: usize, other: usize) -> Range<usize> {
    one.min(other)..one.max(other) + 1
}
