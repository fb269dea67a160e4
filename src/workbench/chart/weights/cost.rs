//! The order of derivations.

use super::weight::Weight;

/// What a derivation, or a step of one, costs. The least comes first, and each field decides only
/// where those before it are equal. They are whole numbers, so that equal products tie exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    /// How far it strays from a guide.
    disagreement: i32,
    /// How many of its weights are zero.
    zeros: i32,
    /// The negative logarithm of the other weights, in [`UNIT`]s.
    log: i64,
    pub(crate) trees: i64,
}

/// Weights that differ by less than one part in this many may be taken for equal.
const UNIT: f64 = (1u64 << 36) as f64;

impl Cost {
    pub(super) const UNKNOWN: Self = Self {
        disagreement: i32::MAX,
        zeros: i32::MAX,
        log: i64::MAX,
        trees: i64::MAX,
    };

    pub(super) fn of(weight: Weight, trees: i64) -> Self {
        let (zeros, ln) = weight.parts();
        // Rounded up, so that a cycle which weighs exactly 1 gains nothing.
        Self {
            disagreement: 0,
            zeros: zeros as i32,
            log: (-ln * UNIT).ceil() as i64,
            trees,
        }
    }

    pub(super) fn of_trees(trees: i64) -> Self {
        Self {
            trees,
            ..Self::default()
        }
    }

    pub(super) fn of_disagreement(points: u32) -> Self {
        Self {
            disagreement: points as i32,
            ..Self::default()
        }
    }

    /// Whether its weight has grown past all measure.
    pub(super) fn has_run_off(self) -> bool {
        self.log == i64::MIN
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            disagreement: self.disagreement.saturating_add(other.disagreement),
            zeros: self.zeros.saturating_add(other.zeros),
            log: self.log.saturating_add(other.log),
            trees: self.trees.saturating_add(other.trees),
        }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            disagreement: self.disagreement.saturating_sub(other.disagreement),
            zeros: self.zeros.saturating_sub(other.zeros),
            log: self.log.saturating_sub(other.log),
            trees: self.trees.saturating_sub(other.trees),
        }
    }
}
