//! The left-corner parser with a filter that looks ahead.
//!
//! The relation of the [paper's parser](super::plain_left_corner) ends at a node where a tree may be
//! attached. Here it is also followed on into those trees, so that an item is dropped whenever the
//! next token cannot be a left corner of what must come after its dot.

use rustc_hash::FxHashMap;

use super::item::Position;
use super::layout::{Layout, Next, Site, SiteId};
use super::machine::{Machine, Prediction};
use crate::elementary::{NodeKind, Symbol};

/// What can come first, as a set of bits: these two, and one for each word of the sentence. In a
/// long sentence words share bits, which only makes the filter coarser.
type Corners = u64;
const NOTHING: Corners = 1;
const FOOT: Corners = 2;
const WORD_BITS: usize = 62;

/// A grammar whose relation has not settled by then is parsed without the filter.
const MAX_ROUNDS: usize = 64;

pub(super) struct LeftCorner<'a> {
    layout: &'a Layout,
    /// For each node, the corners of it and its later sisters together.
    corners: Vec<Corners>,
    /// For each node, the corners of what its tree has after its subtree.
    following: Vec<Corners>,
    /// For each position, the corners that fit there.
    fitting: Vec<Corners>,
}

impl<'a> LeftCorner<'a> {
    pub(super) fn new(layout: &'a Layout, tokens: &[Symbol]) -> Self {
        let mut bits: FxHashMap<Symbol, Corners> = FxHashMap::default();
        let mut fitting = vec![NOTHING | FOOT; tokens.len() + 1];
        for (&token, fitting) in tokens.iter().zip(&mut fitting) {
            let unused = 4 << (bits.len() % WORD_BITS);
            *fitting |= *bits.entry(token).or_insert(unused);
        }
        let corners =
            relation(layout, &bits).unwrap_or_else(|| vec![Corners::MAX; layout.sites.len()]);
        Self {
            layout,
            following: following(layout, &corners),
            corners,
            fitting,
        }
    }
}

/// The least fixed point of the corners of nodes and of classes of trees.
fn relation(layout: &Layout, bits: &FxHashMap<Symbol, Corners>) -> Option<Vec<Corners>> {
    let mut corners = vec![0; layout.sites.len()];
    let mut of_class: Vec<Corners> = vec![0; layout.members.len()];
    for _ in 0..MAX_ROUNDS {
        let mut changed = false;
        for (index, site) in layout.sites.iter().enumerate().rev() {
            let below = match site.kind {
                NodeKind::Inner => corners[index + 1],
                NodeKind::Terminal => bits.get(&site.label).copied().unwrap_or(0),
                NodeKind::Empty => NOTHING,
                NodeKind::Foot => FOOT,
                NodeKind::Substitution => 0,
            };
            let attached = site.class.map_or(0, |class| of_class[class.index()]);
            let own = with_attachment(site, below, attached);
            corners[index] = match site.next {
                Next::Sister(next) if own & NOTHING != 0 => own & !NOTHING | corners[next.index()],
                _ => own,
            };
            if let Next::EndOfTree = site.next {
                for class in &layout.classes[site.tree.index()] {
                    changed |= own & !of_class[class.index()] != 0;
                    of_class[class.index()] |= own;
                }
            }
        }
        if !changed {
            return Some(corners);
        }
    }
    None
}

/// Anything may follow a tree, or a subtree that another tree may wrap.
fn following(layout: &Layout, corners: &[Corners]) -> Vec<Corners> {
    let mut following: Vec<Corners> = Vec::with_capacity(layout.sites.len());
    for site in &layout.sites {
        following.push(match (site.class, site.next) {
            (Some(_), _) | (_, Next::EndOfTree) => Corners::MAX,
            (None, Next::Sister(next)) => corners[next.index()],
            (None, Next::EndOf(parent)) => following[parent.index()],
        });
    }
    following
}

fn with_attachment(site: &Site, below: Corners, attached: Corners) -> Corners {
    let through_foot = match (attached & FOOT != 0, below & NOTHING != 0) {
        (false, _) => 0,
        (true, false) => below,
        // What follows the foot comes first, and that is not tracked.
        (true, true) => below | !FOOT,
    };
    attached & !FOOT | through_foot | if site.obligatory { 0 } else { below }
}

impl Prediction for LeftCorner<'_> {
    const MARK: &'static str = "'";

    fn begin(machine: &mut Machine<'_, Self>, root: SiteId) {
        Self::predict(machine, root, 0);
    }

    fn predict(machine: &mut Machine<'_, Self>, site: SiteId, at: Position) {
        if machine.prediction.admits(site, at) {
            machine.descend(site, at);
        }
    }

    fn admits(&self, site: SiteId, at: Position) -> bool {
        self.corners[site.index()] & self.fitting[usize::from(at)] != 0
    }

    fn admits_end(&self, site: SiteId, at: Position) -> bool {
        self.following[site.index()] & self.fitting[usize::from(at)] != 0
    }

    fn skips(&self, site: SiteId) -> bool {
        self.layout.site(site).is_left_corner()
    }
}
