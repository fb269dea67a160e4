//! Gives each binder its gap: one, or one in each conjunct.
//!
//! The sites were classified one by one, so a binder may have none or too many. Then the site that
//! loses the least score by it is given another class.

use std::ops::Range;

use super::inventory::{Inventory, pair};
use super::outline::{Id, Kind, NOTHING, Outline};
use super::sites::{Site, Walk};

/// A gap belongs to the first of so many binders around it that can have such a gap.
const MAX_NESTING: usize = 3;
/// Two gaps whose phrases part further up than this are not taken for conjuncts.
const MAX_CLIMB: usize = 32;

/// What was put at a site.
pub(super) struct Decision {
    site: Site,
    class: usize,
    empties: Range<Id>,
}

impl Decision {
    #[inline]
    pub(super) fn make(
        site: Site,
        class: usize,
        inventory: &Inventory,
        tree: &mut Outline,
    ) -> Self {
        let first = tree.len();
        for &empty in &inventory.classes[class] {
            inventory.insert(empty, tree, site.host, site.right);
        }
        let empties = first..tree.len();
        Self {
            site,
            class,
            empties,
        }
    }

    fn change(&mut self, class: usize, inventory: &Inventory, tree: &mut Outline) {
        self.empties.clone().for_each(|id| tree.remove(id));
        *self = Self::make(self.site, class, inventory, tree);
    }

    /// Other empties may depend on a binder, so its site stays as it is.
    fn is_fixed(&self, inventory: &Inventory, tree: &Outline) -> bool {
        self.empties.clone().any(|id| inventory.is_binder(tree, id))
    }
}

/// The decisions that were made within the scope of some binder.
#[derive(Default)]
pub(super) struct Binding {
    decisions: Vec<Decision>,
    /// A row for each of them.
    scores: Vec<i16>,
    /// Each with its nearest binder, and then in order of the binders.
    by_binder: Vec<(Id, usize)>,
    /// For each item that is a binder, the last decision that gave it a gap.
    owned: Vec<Option<usize>>,
}

impl Binding {
    pub(super) fn clear(&mut self) {
        self.decisions.clear();
        self.scores.clear();
        self.by_binder.clear();
    }

    pub(super) fn note(&mut self, decision: Decision, scores: &[i16]) {
        let binder = decision.site.scope.binder;
        self.by_binder.push((binder, self.decisions.len()));
        self.decisions.push(decision);
        self.scores.extend_from_slice(scores);
    }

    pub(super) fn bind(&mut self, walk: &Walk, inventory: &Inventory, tree: &mut Outline) {
        self.owned.clear();
        self.owned.resize(tree.len() as usize, None);
        for at in 0..self.decisions.len() {
            let nearest = self.decisions[at].site.scope.binder;
            let outer = |&it: &Id| Some(walk.scopes[it as usize].binder);
            let around = std::iter::successors(Some(nearest), outer).take(MAX_NESTING);
            for binder in around.take_while(|&it| it != NOTHING) {
                if self.link(at, binder, inventory, tree) {
                    self.keep_one(at, binder, inventory, tree);
                }
            }
        }
        self.by_binder.sort_unstable();
        for &binder in &walk.binders {
            if self.owned[binder as usize].is_none() {
                self.force(binder, inventory, tree);
            }
        }
    }

    /// Links the first free gap at a site that the binder can have, if there is one.
    fn link(&self, at: usize, binder: Id, inventory: &Inventory, tree: &mut Outline) -> bool {
        let is_gap = |&id: &Id| {
            let fits = || {
                (inventory.bound).contains(pair(inventory.empty(&tree[id]), tree[binder].category))
            };
            tree[id].antecedent == NOTHING && fits()
        };
        let gap = self.decisions[at].empties.clone().find(is_gap);
        gap.inspect(|&gap| tree[gap].antecedent = binder).is_some()
    }

    /// Of this gap and the binder's one before, takes out the weaker unless they are in conjuncts.
    fn keep_one(&mut self, at: usize, binder: Id, inventory: &Inventory, tree: &mut Outline) {
        let Some(other) = self.owned[binder as usize].replace(at) else {
            return;
        };
        let hosts = [at, other].map(|it| self.decisions[it].site.host);
        if are_in_conjuncts(tree, hosts) {
            return;
        }
        let fits = classes_with_gap(binder, inventory, tree);
        let is_free = |&it: &usize| {
            let serves_another = |id: Id| ![NOTHING, binder].contains(&tree[id].antecedent);
            let decision = &self.decisions[it];
            !decision.is_fixed(inventory, tree) && !decision.empties.clone().any(serves_another)
        };
        let free = [at, other].into_iter().filter(is_free);
        if let Some((weaker, class)) = self.cheapest(free, |class| fits[class] == Some(false)) {
            self.decisions[weaker].change(class, inventory, tree);
            self.owned[binder as usize] = Some(at + other - weaker);
        }
    }

    fn force(&mut self, binder: Id, inventory: &Inventory, tree: &mut Outline) {
        let fits = classes_with_gap(binder, inventory, tree);
        let first = self.by_binder.partition_point(|it| it.0 < binder);
        let own = self.by_binder[first..]
            .iter()
            .take_while(|it| it.0 == binder);
        let is_free = |&it: &usize| {
            let (decision, is_linked) =
                (&self.decisions[it], |id: Id| tree[id].antecedent != NOTHING);
            !decision.is_fixed(inventory, tree) && !decision.empties.clone().any(is_linked)
        };
        let free = own.map(|it| it.1).filter(is_free);
        if let Some((at, class)) = self.cheapest(free, |class| fits[class] == Some(true)) {
            self.decisions[at].change(class, inventory, tree);
            self.link(at, binder, inventory, tree);
            return;
        }
        // No site of its scope was open, so its commonest gap ends the next phrase.
        let sisters = tree.chain(tree[binder].next, |it| it.next).take(MAX_CLIMB);
        let host = sisters
            .into_iter()
            .find(|&it| tree[it].kind == Kind::Phrase);
        let fitting = |empty| inventory.bound.contains(pair(empty, tree[binder].category));
        if let Some((host, empty)) = host.zip(inventory.empties.iter().position(fitting)) {
            let gap = inventory.insert(empty as u32, tree, host, NOTHING);
            tree[gap].antecedent = binder;
        }
    }

    /// The decision and the class, among those allowed, that lose the least score by the change.
    fn cheapest(
        &self,
        decisions: impl Iterator<Item = usize>,
        is_allowed: impl Fn(usize) -> bool,
    ) -> Option<(usize, usize)> {
        let classes = self.scores.len().checked_div(self.decisions.len())?;
        let changes = decisions.flat_map(|at| (0..classes).map(move |class| (at, class)));
        let score = |at: usize, class: usize| i32::from(self.scores[at * classes + class]);
        let loss =
            |&(at, class): &(usize, usize)| score(at, self.decisions[at].class) - score(at, class);
        changes.filter(|it| is_allowed(it.1)).min_by_key(loss)
    }
}

/// For each class, whether it has a gap for the binder. One that may itself have a binder gets no
/// answer, since it is too late to find that one's gap.
fn classes_with_gap(binder: Id, inventory: &Inventory, tree: &Outline) -> Vec<Option<bool>> {
    let fits = |&it: &u32| {
        (inventory.bound).contains(pair(&inventory.empties[it as usize], tree[binder].category))
    };
    let answer = |class: &Vec<u32>| {
        let may_bind = class
            .iter()
            .any(|&it| inventory.empties[it as usize].may_bind);
        (!may_bind).then(|| class.iter().any(fits))
    };
    inventory.classes.iter().map(answer).collect()
}

/// Whether two phrases lie in different sisters, and those are of one category.
fn are_in_conjuncts(tree: &Outline, [one, other]: [Id; 2]) -> bool {
    let branch = |own: Id, other: Id| {
        let holds_other = |id: Id| (id..tree[id].past).contains(&other);
        let mut above = tree.chain(own, |it| it.parent).take(MAX_CLIMB);
        let branch = above.find(|&id| holds_other(tree[id].parent));
        branch.filter(|&id| !holds_other(id))
    };
    let branches = branch(one, other).zip(branch(other, one));
    branches.is_some_and(|(one, other)| tree[one].category == tree[other].category)
}
