//! The places where an empty may stand, what is known of each, and the order in which they are visited.

use super::classifier::View;
use super::habits::{Habits, slot};
use super::inventory::Inventory;
use super::keys::{Key, key};
use super::outline::{Id, Kind, NOTHING, Outline};

pub(crate) const VIEWS: usize = 3;

/// The nearest binder whose later sisters hold a place, and the categories on the way down from it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scope {
    pub(crate) binder: Id,
    path: Key,
    /// The last label with a function tag on that way. Gaps are rare inside subjects and adverbials.
    island: Key,
}

#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) host: Id,
    /// The children of the host on either side, in the plain tree.
    pub(crate) left: Id,
    pub(crate) right: Id,
    pub(crate) scope: Scope,
    /// The labels of all the host's children, with their function tags.
    sisters: Key,
}

impl Site {
    /// Rough descriptions, which are cheap to look up.
    #[inline]
    pub(crate) fn screens(&self, tree: &Outline) -> [Key; 2] {
        let (host, left, right) = (&tree[self.host], &tree[self.left], &tree[self.right]);
        let is_bound = u32::from(self.scope.binder != NOTHING);
        let above = tree[host.parent].category;
        [
            key([0, host.category, left.label, right.label]),
            key([1, self.sisters, left.place, right.place, is_bound, above]),
        ]
    }

    /// That of the token after it.
    #[inline]
    fn position(&self, tree: &Outline) -> u32 {
        match self.right {
            NOTHING => tree[self.host].end,
            right => tree[right].start,
        }
    }

    #[inline]
    pub(crate) fn views(&self, tree: &Outline) -> [View; VIEWS] {
        let host = &tree[self.host];
        [
            View::gap(self.position(tree)),
            View::token(tree[host.core].start),
            View::token(tree[tree[host.governor].head].start),
        ]
    }

    #[inline]
    pub(crate) fn features(&self, tree: &Outline, habits: &Habits) -> [Key; 27] {
        let (host, left, right) = (&tree[self.host], &tree[self.left], &tree[self.right]);
        let (head, governor) = (&tree[host.head], &tree[host.governor]);
        let (ruler, further) = (&tree[governor.head], &tree[governor.governor]);
        let position = self.position(tree);
        let (before, after) = (tree.tag_at(position.wrapping_sub(1)), tree.tag_at(position));
        let place = key([host.category, left.label, right.label]);
        let edge = key([host.category, self.left.min(1), self.right.min(1)]);
        // A binder of one word is known by that, since its category is only the parser's guess at its gap.
        let binder = &tree[self.scope.binder];
        let bound = match (binder.kind, binder.end - binder.start) {
            (Kind::Phrase, 1) => tree.head_word(binder),
            _ => binder.label,
        };
        let modified = &tree[tree[binder.parent].governor];
        let usual = habits.of(slot(tree, self.host, [self.left, self.right]));
        let (is_bound, habit) = (
            self.scope.binder.min(1),
            habits.of(tree.head_word(modified)),
        );
        [
            key([0, place, is_bound]),
            key([1, self.sisters, left.place, right.place]),
            key([
                2,
                edge,
                host.label,
                tree[host.parent].label,
                tree[host.previous].label,
            ]),
            key([3, place, head.category]),
            key([4, edge, head.contents]),
            key([5, place, head.contents]),
            key([6, edge, head.category, ruler.contents]),
            key([
                7,
                edge,
                governor.category,
                ruler.category,
                tree.head_word(further),
            ]),
            key([8, edge, tree[host.parent].contents, host.place]),
            key([9, edge, self.scope.path]),
            key([10, place, bound]),
            key([11, bound]),
            key([12, edge, tree.head_word(modified)]),
            key([13, edge, is_bound, head.contents, right.category]),
            key([14, edge, before.contents]),
            key([15, edge, after.contents]),
            key([16, edge, right.contents]),
            key([17, edge, left.contents]),
            key([18, edge, tree[host.core].contents, tree[host.core].category]),
            key([
                19,
                edge,
                is_bound,
                self.sisters,
                tree[tree[host.last].last].category,
            ]),
            key([20, tree.head_word(modified)]),
            key([21, habit]),
            key([22, edge, habit]),
            key([23, place, habit]),
            key([24, host.category, usual, is_bound]),
            key([25, place, usual, is_bound]),
            key([26, edge, is_bound, self.scope.island]),
        ]
    }
}

/// Goes through the sites from the top down, so that a binder is known before what it may bind,
/// even if it is itself an empty.
#[derive(Default)]
pub(crate) struct Walk {
    /// That which each item stands in.
    pub(super) scopes: Vec<Scope>,
    /// In the order in which they were met.
    pub(super) binders: Vec<Id>,
}

impl Walk {
    /// `fill` inserts a site's empties.
    #[inline]
    pub(crate) fn run(
        &mut self,
        tree: &mut Outline,
        inventory: &Inventory,
        mut fill: impl FnMut(&mut Outline, Site),
    ) {
        self.binders.clear();
        self.scopes.clear();
        self.scopes.resize(tree.len() as usize, Scope::default());
        for host in tree.plain().skip(1) {
            if tree[host].kind != Kind::Phrase {
                continue;
            }
            let add = |sisters, child: Id| key([sisters, tree[child].label]);
            let mut site = Site {
                host,
                left: NOTHING,
                right: tree[host].first,
                scope: self.scopes[host as usize],
                sisters: tree.children(host).fold(tree[host].category, add),
            };
            loop {
                let first_new = tree.len();
                fill(tree, site);
                self.scopes.resize(tree.len() as usize, Scope::default());
                for empty in first_new..tree.len() {
                    self.pass(tree, inventory, empty, &mut site.scope);
                }
                if site.right == NOTHING {
                    break;
                }
                if tree[site.right].kind == Kind::Phrase {
                    self.pass(tree, inventory, site.right, &mut site.scope);
                }
                (site.left, site.right) = (site.right, tree[site.right].next);
            }
        }
    }

    /// Hands the scope down to a child, and opens a new one after it if it is a binder.
    #[inline]
    fn pass(&mut self, tree: &Outline, inventory: &Inventory, child: Id, scope: &mut Scope) {
        let (own, above) = (&tree[child], tree[tree[child].parent].category);
        let mut below = *scope;
        if scope.binder != NOTHING && own.category != above {
            below.path = key([scope.path, own.category]);
        }
        if scope.binder != NOTHING && own.functions > 0 {
            below.island = own.label;
        }
        self.scopes[child as usize] = below;
        if inventory.is_binder(tree, child) {
            self.binders.push(child);
            *scope = Scope {
                binder: child,
                path: above,
                island: 0,
            };
        }
    }
}
