//! The items of the Earley and left-corner parsers, and the steps that deduce them.

use std::hash::{Hash, Hasher};

use super::forest::ItemId;
use super::layout::{ClassId, SiteId};

/// A place between tokens.
pub(super) type Position = u16;

/// The positions `p` and `q` of the paper: what lies under the foot.
pub(super) type Gap = [Position; 2];
pub(super) const NO_GAP: Gap = [Position::MAX; 2];

/// The dotted production of an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dot {
    /// `N → δ • M ν`, or `⊤ → • R`.
    Before(SiteId),
    /// `F → • ⊥`.
    AtFoot(SiteId),
    /// `M → ν •`, or `F → ⊥ •`.
    Subtree(SiteId),
    /// The subtree of `M` with an auxiliary tree around it.
    Adjoined(SiteId),
    /// `⊤ → R •`, for any tree of the class.
    Whole(ClassId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Item {
    pub(super) dot: Dot,
    pub(super) start: Position,
    pub(super) end: Position,
    pub(super) gap: Gap,
}

impl Item {
    pub(super) fn empty(dot: Dot, at: Position) -> Self {
        Self {
            dot,
            start: at,
            end: at,
            gap: NO_GAP,
        }
    }
}

impl Hash for Item {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (kind, number) = match self.dot {
            Dot::Before(site) => (0, site.0),
            Dot::AtFoot(site) => (1, site.0),
            Dot::Subtree(site) => (2, site.0),
            Dot::Adjoined(site) => (3, site.0),
            Dot::Whole(class) => (4, class.0),
        };
        state.write_u64((u64::from(number) << 3) | kind);
        let positions = [self.start, self.end, self.gap[0], self.gap[1]];
        state.write_u64(bytemuck::cast(positions));
    }
}

/// One use of a deduction step, for a listing of the chart.
#[derive(Clone, Copy)]
pub(super) struct Deduction {
    pub(super) item: ItemId,
    /// The step's name in the paper, in two parts.
    pub(super) rule: [&'static str; 2],
    pub(super) antecedents: [Option<ItemId>; 2],
}
