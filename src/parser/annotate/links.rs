//! The third step: the antecedent of each gap that no binder has taken.

use super::classifier::{Classifier, Desk};
use super::inventory::{Inventory, Linking, pair};
use super::keys::{Key, key};
use super::outline::{Id, Kind, NOTHING, Outline};

/// The search for antecedents is cut off at these, so that its time does not grow with the sentence.
const MAX_LEVELS: usize = 24;
const MAX_SISTERS: usize = 10;
const MAX_DESCENT: usize = 4;
const MAX_CANDIDATES: usize = 12;

/// A phrase that a gap may refer to, or nothing.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub(crate) id: Id,
    /// The categories on the way up from the gap, and the last of them.
    path: Key,
    top: Key,
    /// How many candidates of the same label come before it, and of any.
    rank: [u32; 2],
}

/// The phrases that command the gap, those that head its clause's later parts, and those above it:
/// the nearest first, and only those of a category that such a gap has been linked to.
pub(crate) fn candidates(
    tree: &Outline,
    gap: Id,
    inventory: &Inventory,
    found: &mut Vec<Candidate>,
) {
    let empty = inventory.empty(&tree[gap]);
    found.clear();
    if empty.linking == Linking::Sometimes {
        found.push(Candidate {
            id: NOTHING,
            path: 0,
            top: 0,
            rank: [0; 2],
        });
    }
    let mut consider = |id: Id, path: Key, top: Key| {
        let it = &tree[id];
        // A gap that must be linked is taken out if it cannot be, so until then nothing may refer to it.
        let is_lasting = || match it.kind {
            Kind::Tag => false,
            Kind::Phrase => true,
            Kind::Empty => {
                it.antecedent != NOTHING || inventory.empty(it).linking != Linking::Always
            }
        };
        if found.len() < MAX_CANDIDATES
            && is_lasting()
            && it.antecedent != gap
            && inventory.linked.contains(pair(empty, it.category))
        {
            let alike = found
                .iter()
                .filter(|other| tree[other.id].label == it.label);
            let rank = [alike.count(), found.len()].map(|it| it as u32);
            found.push(Candidate {
                id,
                path,
                top,
                rank,
            });
        }
    };
    let mut path = 0;
    for below in tree.chain(gap, |it| it.parent).take(MAX_LEVELS) {
        let (own, top) = (&tree[below], tree[tree[below].parent].category);
        if below != gap {
            consider(below, key([path, 1]), own.category);
        }
        if top != own.category {
            path = key([path, top]);
        }
        for sister in tree.chain(own.previous, |it| it.previous).take(MAX_SISTERS) {
            consider(sister, path, top);
        }
        for sister in tree.chain(own.next, |it| it.next).take(MAX_SISTERS) {
            consider(sister, key([path, 2]), top);
            // What is moved to the right lands among the later children of the predicate.
            let mut inner = if tree[sister].core == tree[own.parent].core {
                sister
            } else {
                NOTHING
            };
            for _ in 0..MAX_DESCENT {
                let children = || tree.children(inner).take(MAX_SISTERS);
                children().for_each(|child| consider(child, key([path, 3]), top));
                let next = children().find(|&child| tree[child].core == tree[inner].core);
                inner = next.unwrap_or(NOTHING);
            }
        }
    }
}

impl Candidate {
    pub(crate) fn features(&self, tree: &Outline, gap: Id) -> [Key; 14] {
        let (own, it) = (&tree[gap], &tree[self.id]);
        let host = &tree[own.parent];
        let (above, governor) = (&tree[host.parent], &tree[host.governor]);
        let (mark, ruler) = (own.contents, &tree[governor.head]);
        let side = key([mark, it.label, u32::from(it.start > own.start)]);
        let near = key([side, self.rank[0].min(2)]);
        let spelling = if it.kind == Kind::Empty {
            it.contents
        } else {
            tree.head_word(it)
        };
        let distance = (it.start.abs_diff(own.start) + 1).ilog2();
        [
            key([0, near, own.label, self.top]),
            key([1, near, self.path]),
            key([2, side, self.rank[1], distance]),
            key([3, near, host.label, above.label]),
            key([4, near, ruler.contents]),
            key([
                5,
                near,
                governor.category,
                ruler.category,
                tree[host.previous].label,
            ]),
            key([6, side, spelling]),
            key([
                7,
                near,
                host.category,
                tree.head_tag(host),
                tree.head_word(&tree[governor.governor]),
            ]),
            key([8, side, tree[it.previous].label, tree[it.next].label]),
            key([9, side, tree[tree[it.parent].core].contents]),
            key([10, mark, self.id.min(1), tree[host.core].contents]),
            key([11, mark, self.id.min(1), above.contents, host.place]),
            key([12, side, it.contents]),
            key([
                13,
                near,
                above.label,
                tree[above.parent].label,
                governor.label,
            ]),
        ]
    }
}

#[derive(Default)]
pub(super) struct Linker {
    candidates: Vec<Candidate>,
}

impl Linker {
    pub(super) fn link(
        &mut self,
        inventory: &Inventory,
        classifier: &Classifier,
        tree: &mut Outline,
        desk: &mut Desk,
    ) {
        for linking in [Linking::Always, Linking::Sometimes] {
            for gap in tree.empties() {
                let it = &tree[gap];
                let is_free = it.parent != NOTHING && it.antecedent == NOTHING;
                if is_free && inventory.empty(it).linking == linking {
                    match self.choose(inventory, classifier, tree, gap, desk) {
                        Some(antecedent) => tree[gap].antecedent = antecedent,
                        None => tree.remove(gap),
                    }
                }
            }
        }
    }

    fn choose(
        &mut self,
        inventory: &Inventory,
        classifier: &Classifier,
        tree: &Outline,
        gap: Id,
        desk: &mut Desk,
    ) -> Option<Id> {
        candidates(tree, gap, inventory, &mut self.candidates);
        if let [] | [_] = self.candidates[..] {
            return self.candidates.first().map(|it| it.id);
        }
        let loss =
            |it: &&Candidate| -i32::from(classifier.score(0, it.features(tree, gap), desk)[0]);
        self.candidates.iter().min_by_key(loss).map(|it| it.id)
    }
}
