//! Where each node of a drawing stands.
//!
//! Every subtree has a band of columns to itself, so the words stay in order and no branch
//! crosses another. One pass upward measures the bands and one pass downward places them.

use super::figure::Figure;
use crate::Node;

/// A node's place, in the unit in which labels were measured.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) centre: usize,
    pub(super) depth: usize,
    band_start: usize,
    band_width: usize,
}

pub(super) struct Layout {
    places: Vec<Place>,
    pub(super) width: usize,
    /// The depth of the deepest leaf.
    pub(super) depth: usize,
    is_sentence: bool,
}

impl Layout {
    pub(super) fn new(figure: &Figure, gap: usize, measure: impl Fn(Node) -> usize) -> Self {
        let tree = &figure.tree;
        let mut places = vec![Place::default(); tree.nodes().len()];
        for node in tree.nodes().rev() {
            let label_width = measure(node).max(1);
            measure_band(node, label_width, gap, &mut places);
        }
        for node in tree.nodes() {
            let parent = places[node.index()];
            places[node.index()].centre += parent.band_start;
            for child in node.children() {
                places[child.index()].band_start += parent.band_start;
                places[child.index()].depth = parent.depth + 1;
            }
        }
        Self {
            width: places[0].band_width,
            depth: places.iter().map(|place| place.depth).max().unwrap_or(0),
            is_sentence: figure.is_sentence,
            places,
        }
    }

    pub(super) fn place(&self, node: Node) -> Place {
        self.places[node.index()]
    }

    /// The node's row in a picture: its depth, but for the words of a sentence.
    pub(super) fn row(&self, node: Node) -> usize {
        if self.is_sentence && node.is_leaf() {
            self.depth
        } else {
            self.place(node).depth
        }
    }
}

/// Sets the node's width, and its centre and its children's bands relative to its own band.
fn measure_band(node: Node, label_width: usize, gap: usize, places: &mut [Place]) {
    let mut end = 0;
    let mut centres = None;
    for child in node.children() {
        let place = &mut places[child.index()];
        place.band_start = if centres.is_some() { end + gap } else { 0 };
        end = place.band_start + place.band_width;
        let centre = place.band_start + place.centre;
        centres = Some((centres.map_or(centre, |(first, _)| first), centre));
    }
    let middle = centres.map_or(0, |(first, last)| usize::midpoint(first, last));
    let overhang = (label_width / 2).saturating_sub(middle);
    for child in node.children() {
        places[child.index()].band_start += overhang;
    }
    let place = &mut places[node.index()];
    place.centre = middle + overhang;
    place.band_width = (end + overhang).max(place.centre + label_width.div_ceil(2));
}
