//! The symbols that the table moves over, and the groups of units that they predict.
//!
//! Each label has three numbers in a row. As leaves they are the terminal, `A↓` and `A*`. As groups
//! they are the auxiliary trees, the initial trees and the shapes with that root. So `A↓` and `A*`
//! have the numbers of the groups that they predict.

use crate::elementary::{Symbol, index_type};

index_type! {
    /// A terminal, `A↓` or `A*`.
    Leaf(u32)
}

index_type! {
    /// The units that one rule of closure adds for one label.
    Group(u32)
}

impl Leaf {
    pub(super) const NONE: Self = Self(u32::MAX);

    pub(crate) fn terminal(symbol: Symbol) -> Self {
        Self(3 * symbol.0)
    }

    pub(super) fn substitution(label: Symbol) -> Self {
        Self(3 * label.0 + 1)
    }

    pub(super) fn foot(label: Symbol) -> Self {
        Self(3 * label.0 + 2)
    }

    #[cfg(feature = "train")]
    pub(crate) fn label(self) -> Symbol {
        Symbol(self.0 / 3)
    }

    /// A leaf of the same kind.
    #[cfg(feature = "train")]
    pub(crate) fn with_label(self, label: Symbol) -> Self {
        Self(3 * label.0 + self.0 % 3)
    }

    pub(crate) fn is_foot(self) -> bool {
        self.0 % 3 == 2
    }

    /// The initial trees for `A↓` and the shapes for `A*`.
    pub(super) fn predicts(self) -> Option<Group> {
        (!self.0.is_multiple_of(3)).then_some(Group(self.0))
    }
}

impl Group {
    pub(super) fn auxiliary_trees(label: Symbol) -> Self {
        Self(3 * label.0)
    }

    pub(super) fn initial_trees(label: Symbol) -> Self {
        Self(Leaf::substitution(label).0)
    }

    pub(super) fn shapes(label: Symbol) -> Self {
        Self(Leaf::foot(label).0)
    }
}

/// A bit set.
#[derive(Debug)]
pub(super) struct Groups(Box<[u64]>);

impl Groups {
    pub(super) fn none_of(groups: usize) -> Self {
        Self(vec![0; groups.div_ceil(64)].into())
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        (self.0.iter_mut().zip(&other.0)).for_each(|(own, other)| *own |= other);
    }

    /// Says whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, group: Group) -> bool {
        let is_new = !self.has(group);
        if is_new {
            self.0[group.index() / 64] |= 1 << (group.index() % 64);
        }
        is_new
    }

    #[inline]
    pub(super) fn has(&self, group: Group) -> bool {
        self.0[group.index() / 64] >> (group.index() % 64) & 1 == 1
    }
}
