//! The second step: the empties at each site.

use serde::{Deserialize, Serialize};

use super::binders::{Binding, Decision};
use super::classifier::{Classifier, Desk, States, best};
use super::habits::Habits;
use super::inventory::Inventory;
use super::keys::Keys;
use super::links::Linker;
use super::outline::{NOTHING, Outline};
use super::sites::{VIEWS, Walk};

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
}

/// The buffers of the second step and the third.
#[derive(Default)]
pub(super) struct Finder {
    walk: Walk,
    binding: Binding,
    linker: Linker,
}

impl Finder {
    pub(super) fn insert(
        &mut self,
        gaps: &Gaps,
        tree: &mut Outline,
        states: States,
        desk: &mut Desk,
    ) {
        let (inventory, binding) = (&gaps.inventory, &mut self.binding);
        binding.clear();
        self.walk.run(tree, inventory, |tree, site| {
            if gaps.closed.contains_any(&site.screens(tree)) {
                return;
            }
            gaps.sites.project(site.views(tree), states, desk);
            let scores = gaps.sites.score(0, site.features(tree, &gaps.habits), desk);
            let scores = &scores[..inventory.classes.len()];
            let decision = Decision::make(site, best(scores), inventory, tree);
            if site.scope.binder != NOTHING {
                binding.note(decision, scores);
            }
        });
        binding.bind(&self.walk, inventory, tree);
        self.linker.link(inventory, &gaps.links, tree, desk);
    }
}
