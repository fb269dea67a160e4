//! What a state's kernel implies: the actions that it offers, and what may come next.

use std::sync::{Arc, OnceLock};

use super::ActionId;
use super::leaves::{Group, Groups, Leaf};
use super::units::{Item, UnitId, Units};

#[derive(Debug)]
pub(super) struct Closure {
    pub(super) kernel: Arc<[Item]>,
    /// The units whose dot is at their end, each after its first action.
    pub(super) complete: Box<[(ActionId, UnitId)]>,
    /// Shift, and then the reductions by the number of cells that they pop.
    pub(super) offers: Arc<[ActionId]>,
    /// Worked out when the state is first left, which spares loading most of the work.
    outlook: OnceLock<Outlook>,
}

/// What the transitions out of a state ask of it.
#[derive(Debug)]
pub(super) struct Outlook {
    /// Those that closure adds to the kernel.
    pub(super) groups: Groups,
    /// For each item of the kernel, the leaf after its dot.
    pub(super) next_leaves: Box<[Leaf]>,
    /// The shapes of the sites that begin at the dots of the kernel.
    pub(super) next_sites: Box<[UnitId]>,
    /// The item of each of those.
    pub(super) hosts: Box<[Item]>,
}

impl Closure {
    pub(super) fn new(kernel: &[Item], units: &Units) -> Self {
        let items = kernel.iter().map(|&item| units.item(item));
        let complete: Vec<_> = items
            .filter(|it| it.next == Leaf::NONE)
            .map(|it| (units.unit(it.unit).actions[0], it.unit))
            .collect();
        let reductions = complete.iter().flat_map(|it| &units.unit(it.1).actions);
        let mut offers: Vec<_> = reductions.chain(&[ActionId::SHIFT]).copied().collect();
        offers.sort_unstable_by_key(|&action| (units.actions.effect(action).pops, action));
        offers.dedup();
        Self {
            kernel: kernel.into(),
            complete: complete.into(),
            offers: offers.into(),
            outlook: OnceLock::new(),
        }
    }

    pub(super) fn outlook(&self, units: &Units) -> &Outlook {
        self.outlook.get_or_init(|| {
            let mut groups = Groups::none_of(units.leaves());
            // Only the first state has no kernel.
            if self.kernel.is_empty() {
                units.predict(Group::initial_trees(units.start), &mut groups);
            }
            let items = || self.kernel.iter().map(|&item| units.item(item));
            let sites = items().map(|it| units.sites_after(it).len()).sum();
            let (mut next_sites, mut hosts) =
                (Vec::with_capacity(sites), Vec::with_capacity(sites));
            for (dotted, &item) in items().zip(&*self.kernel) {
                for &group in units.predictions(dotted) {
                    units.predict(group, &mut groups);
                }
                for &shape in units.sites_after(dotted) {
                    next_sites.push(shape);
                    hosts.push(item);
                }
            }
            Outlook {
                groups,
                next_leaves: items().map(|it| it.next).collect(),
                next_sites: next_sites.into(),
                hosts: hosts.into(),
            }
        })
    }
}
