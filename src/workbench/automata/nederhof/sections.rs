//! The automata that find a cross-section on the stack, from right to left (§4, figure 3; §6).

use rustc_hash::FxHashSet;

use super::closure::{Closure, Item, Scope};
use crate::elementary::{NodeKind, Symbol, index_type};
use crate::workbench::automata::sites::SiteId;

index_type! {
    /// A state of a [`Sections`] automaton: a gap between leaves. Zero is the rightmost.
    Gap(u32)
}

/// A stack element of the set M, without its list of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Element {
    Node(SiteId),
    Terminal(Symbol),
    Substituted(Symbol),
    /// `⊥`
    Foot,
}

/// Recognises `CS(R, E)` for a tree, or `CS⁺(N, E)` for a subtree.
#[derive(Clone, Debug)]
pub(super) struct Sections {
    /// Sorted, and one at most for a gap and an element.
    transitions: Vec<(Gap, Element, Gap, SiteId)>,
    last: Gap,
    /// How many nodes were visited to make it.
    visited: usize,
}

enum Visit {
    Enter(SiteId),
    /// With the gap to the node's right, and how many of the leaves in E lie beyond it.
    Leave(SiteId, Gap, usize),
}

impl Sections {
    pub(super) const FIRST: Gap = Gap(0);

    pub(super) fn new(closure: &Closure, completed: Item) -> Self {
        let sites = &closure.sites;
        let empties: FxHashSet<SiteId> = closure.leaves(completed.empties).collect();
        let mut visits = vec![Visit::Enter(match completed.scope {
            Scope::Tree(tree) => sites.root(tree),
            Scope::Subtree(site) => site,
        })];
        let (mut transitions, mut gap, mut passed) = (Vec::new(), Self::FIRST, 0);
        let mut visited = 0;
        // The leaves are met from the right, and `gap` lies left of all that have been met. A leaf
        // is a step over one gap. A node at which a tree may have adjoined is a step over all its
        // leaves, unless one of them is in E: the closure went inside that node, so none did.
        while let Some(visit) = visits.pop() {
            visited += 1;
            match visit {
                Visit::Enter(site) if empties.contains(&site) => passed += 1,
                Visit::Enter(id) => {
                    let site = &sites[id];
                    if site.class.is_some() && completed.scope != Scope::Subtree(id) {
                        visits.push(Visit::Leave(id, gap, passed));
                    }
                    visits.extend(site.children.iter().copied().map(Visit::Enter));
                    let element = match site.kind {
                        NodeKind::Inner => continue,
                        NodeKind::Terminal => Some(Element::Terminal(site.label)),
                        NodeKind::Substitution => Some(Element::Substituted(site.label)),
                        NodeKind::Foot => Some(Element::Foot),
                        // An empty leaf outside E can be crossed only by a node above it.
                        NodeKind::Empty => None,
                    };
                    let left = Gap(gap.0 + 1);
                    transitions.extend(element.map(|element| (gap, element, left, id)));
                    gap = left;
                }
                Visit::Leave(site, right, before) if before == passed => {
                    transitions.push((right, Element::Node(site), gap, site));
                }
                Visit::Leave(..) => {}
            }
        }
        transitions.sort_unstable();
        transitions.shrink_to_fit();
        Self {
            transitions,
            last: gap,
            visited,
        }
    }

    /// The gap to the element's left, and the node that the element stands for.
    pub(super) fn step(&self, gap: Gap, element: Element) -> Option<(Gap, SiteId)> {
        let found = self
            .transitions
            .binary_search_by_key(&(gap, element), |&(from, on, ..)| (from, on));
        let (.., left, site) = self.transitions[found.ok()?];
        Some((left, site))
    }

    pub(super) fn is_last(&self, gap: Gap) -> bool {
        gap == self.last
    }

    pub(super) fn len(&self) -> usize {
        self.transitions.len()
    }

    /// What it took to make and takes to keep, in a table's entries.
    pub(super) fn work(&self) -> usize {
        self.visited + 2 * self.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.transitions.as_slice())
    }
}
