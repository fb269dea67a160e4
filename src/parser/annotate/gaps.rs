//! The second step: the empties at each site.

use serde::{Deserialize, Serialize};

use super::binders::{Binding, Decision};
use super::classifier::{Classifier, Desk, States, View, best};
use super::habits::Habits;
use super::inventory::Inventory;
use super::keys::Keys;
use super::links::Linker;
use super::outline::{NOTHING, Outline};
use super::sites::{Site, VIEWS, Walk};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Gaps {
    pub(crate) inventory: Inventory,
    /// A site that has one of these for a screen hardly ever has an empty, and is passed over.
    pub(crate) closed: Keys,
    pub(crate) habits: Habits,
    pub(crate) sites: Classifier,
    pub(crate) links: Classifier,
}

impl Gaps {
    /// `state` is how many bytes a view has.
    pub(crate) fn is_valid(&self, state: usize) -> bool {
        self.inventory.is_valid()
            && (self.sites).is_valid(VIEWS * state, self.inventory.classes.len())
            && self.links.is_valid(0, 1)
    }

    #[inline]
    fn is_open(&self, site: Site, tree: &Outline) -> bool {
        !self.closed.contains_any(&site.screens(tree))
    }
}

/// The buffers of the second step and the third.
#[derive(Default)]
pub(super) struct Finder {
    walk: Walk,
    binding: Binding,
    linker: Linker,
    /// One for each site, in the order of the walk.
    foreseen: Vec<Foreseen>,
    views: Vec<View>,
    /// For a site that only an empty binder opens.
    spare: Desk,
}

/// A site as it is while the tree has no empties.
struct Foreseen {
    is_bound: bool,
    /// Its place among the sites that were projected, if it is open.
    case: Option<usize>,
}

impl Finder {
    pub(super) fn insert(
        &mut self,
        gaps: &Gaps,
        tree: &mut Outline,
        states: States,
        desk: &mut Desk,
    ) {
        self.foresee(gaps, tree, states, desk);
        let (inventory, binding) = (&gaps.inventory, &mut self.binding);
        binding.clear();
        let mut foreseen = self.foreseen.iter();
        self.walk.run(tree, inventory, |tree, site| {
            let seen = foreseen.next().expect("empties add no sites");
            let is_open = match seen.is_bound == (site.scope.binder != NOTHING) {
                true => seen.case.is_some(),
                false => gaps.is_open(site, tree),
            };
            let (case, desk) = match seen.case {
                _ if !is_open => return,
                Some(case) => (case, &mut *desk),
                None => {
                    (gaps.sites).project(site.views(tree), states, &mut self.spare);
                    (0, &mut self.spare)
                }
            };
            let scores = (gaps.sites).score(case, site.features(tree, &gaps.habits), desk);
            let scores = &scores[..inventory.classes.len()];
            let decision = Decision::make(site, best(scores), inventory, tree);
            if site.scope.binder != NOTHING {
                binding.note(decision, scores);
            }
        });
        binding.bind(&self.walk, inventory, tree);
        self.linker.link(inventory, &gaps.links, tree, desk);
    }

    /// Projects the open sites together, since one alone would have to fetch the whole matrix.
    fn foresee(&mut self, gaps: &Gaps, tree: &mut Outline, states: States, desk: &mut Desk) {
        self.foreseen.clear();
        self.views.clear();
        self.walk.run(tree, &gaps.inventory, |tree, site| {
            let case = gaps.is_open(site, tree).then_some(self.views.len() / VIEWS);
            if case.is_some() {
                self.views.extend(site.views(tree));
            }
            let is_bound = site.scope.binder != NOTHING;
            self.foreseen.push(Foreseen { is_bound, case });
        });
        (gaps.sites).project(self.views.iter().copied(), states, desk);
    }
}
