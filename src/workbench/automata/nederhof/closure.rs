//! LR items and their closure (§3), with substitution and empty leaves (§6).
//!
//! Clauses 2 and 5 lead from an item to one other at most, so they make a chain. Clauses 3 and 4
//! depend on a label or an `Adjunct` set alone, and are kept apart as [`Prediction`]s.

use crate::elementary::{NodeKind, Symbol, TreeId, index_type};
use crate::workbench::automata::Interned;
use crate::workbench::automata::sites::{ClassId, SiteId, Sites};

index_type! {
    /// A set of empty leaves that the closure has passed: the component E of §6. Zero is none.
    EmptiesId(u32)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Dot {
    /// `N → α • M β`
    Before(SiteId),
    /// `F → • ⊥`
    InFoot(SiteId),
    /// `M → γ •`
    Below(SiteId),
    /// `⊤ → R •`
    AfterRoot(SiteId),
}

/// The τ of an item: what is being recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Scope {
    Tree(TreeId),
    Subtree(SiteId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Item {
    pub(super) scope: Scope,
    pub(super) dot: Dot,
    pub(super) empties: EmptiesId,
}

/// What a transition of the table is made on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Label {
    /// `goto(q, N)`, after an adjunction at N.
    Node(SiteId),
    /// `goto(q, a)`.
    Terminal(Symbol),
    /// The third goto function of §6.
    Substitution(Symbol),
    /// `goto⊥(q, N)`, one entry for all the nodes of a class (§7).
    Foot(ClassId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Prediction {
    /// Clause 3.
    Auxiliaries(ClassId),
    /// Clause 4.
    Subtrees(ClassId),
    /// The extra clause of §6.
    Initials(Symbol),
}

/// Part of a closure, and what follows from it.
#[derive(Default)]
pub(super) struct Expansion {
    /// The number of items.
    pub(super) size: usize,
    pub(super) moves: Vec<(Label, Item)>,
    pub(super) completed: Option<Item>,
    pub(super) predictions: Vec<Prediction>,
}

#[derive(Clone, Debug)]
pub(super) struct Closure {
    pub(super) sites: Sites,
    /// For each tree, the classes of nodes at which it adjoins.
    hosts: Vec<Vec<ClassId>>,
    /// Each set as a smaller set and its rightmost leaf.
    empties: Interned<(EmptiesId, SiteId)>,
}

impl Closure {
    pub(super) fn new(sites: Sites, trees: usize) -> Self {
        let mut hosts = vec![Vec::new(); trees];
        for class in sites.class_ids() {
            for tree in &sites.class(class).auxiliaries {
                hosts[tree.index()].push(class);
            }
        }
        Self {
            sites,
            hosts,
            empties: Interned::default(),
        }
    }

    /// The leaves of a set, from the right.
    pub(super) fn leaves(&self, mut set: EmptiesId) -> impl Iterator<Item = SiteId> {
        std::iter::from_fn(move || {
            let (rest, leaf) = self.empties[set.index().checked_sub(1)?];
            set = rest;
            Some(leaf)
        })
    }

    /// The items with which a prediction starts.
    pub(super) fn predicted(&self, prediction: Prediction) -> Vec<Item> {
        let start = |scope, dot| Item {
            scope,
            dot,
            empties: EmptiesId(0),
        };
        let tree = |&tree| start(Scope::Tree(tree), Dot::Before(self.sites.root(tree)));
        let subtree = |&site| start(Scope::Subtree(site), self.inside(site));
        match prediction {
            Prediction::Initials(label) => {
                self.sites.initial_trees(label).iter().map(tree).collect()
            }
            Prediction::Auxiliaries(class) => self
                .sites
                .class(class)
                .auxiliaries
                .iter()
                .map(tree)
                .collect(),
            Prediction::Subtrees(class) => {
                self.sites.class(class).sites.iter().map(subtree).collect()
            }
        }
    }

    /// All that follows from an item within its own tree.
    pub(super) fn expand(&mut self, item: Item) -> Expansion {
        let (mut expansion, mut next) = (Expansion::default(), Some(item));
        while let Some(item) = next {
            expansion.size += 1;
            next = self.follow(item, &mut expansion);
        }
        expansion
    }

    fn follow(&mut self, item: Item, into: &mut Expansion) -> Option<Item> {
        let at = |dot| Item { dot, ..item };
        match item.dot {
            Dot::Before(site) => self.enter(item, site, into),
            Dot::InFoot(foot) => {
                for &class in &self.hosts[self.sites[foot].tree.index()] {
                    into.predictions.push(Prediction::Subtrees(class));
                    into.moves.push((Label::Foot(class), at(Dot::Below(foot))));
                }
                None
            }
            Dot::Below(site) if item.scope != Scope::Subtree(site) => Some(at(self.after(site))),
            Dot::Below(_) | Dot::AfterRoot(_) => {
                into.completed = Some(item);
                None
            }
        }
    }

    fn enter(&mut self, item: Item, id: SiteId, into: &mut Expansion) -> Option<Item> {
        let site = &self.sites[id];
        let past = Item {
            dot: self.after(id),
            ..item
        };
        match site.kind {
            NodeKind::Terminal => into.moves.push((Label::Terminal(site.label), past)),
            NodeKind::Substitution => {
                into.predictions.push(Prediction::Initials(site.label));
                into.moves.push((Label::Substitution(site.label), past));
            }
            NodeKind::Empty => {
                let empties = EmptiesId::new(self.empties.insert_full((item.empties, id)).0 + 1);
                return Some(Item { empties, ..past });
            }
            NodeKind::Inner | NodeKind::Foot => {
                if let Some(class) = site.class {
                    into.predictions.push(Prediction::Auxiliaries(class));
                    into.moves.push((Label::Node(id), past));
                }
                let dot = self.inside(id);
                return site.optional.then_some(Item { dot, ..item });
            }
        }
        None
    }

    fn inside(&self, site: SiteId) -> Dot {
        match self.sites[site].children.first() {
            Some(&child) => Dot::Before(child),
            None if self.sites[site].kind == NodeKind::Foot => Dot::InFoot(site),
            None => Dot::Below(site),
        }
    }

    fn after(&self, site: SiteId) -> Dot {
        match (self.sites[site].next_sibling, self.sites[site].parent) {
            (Some(sibling), _) => Dot::Before(sibling),
            (None, Some(parent)) => Dot::Below(parent),
            (None, None) => Dot::AfterRoot(site),
        }
    }
}
