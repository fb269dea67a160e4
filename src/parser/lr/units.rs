//! A grammar compiled to units, from which the table's states are made.
//!
//! Where a foot is expected, the subtree of any node with that label may come, from any tree of the
//! grammar. An item for each such node would put most of the grammar into most states. So equal
//! subtrees are one unit, a shape, and the parser does not yet say which tree it lies in. It learns
//! that after the adjunction, from the shape's `hosts`.
//!
//! The inner nodes of a unit get no items of their own. A dot moves over leaves alone, and an
//! adjunction moves it over all the leaves of a site at once.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::leaves::{Group, Groups, Leaf};
use super::{ActionId, Actions};
use crate::elementary::{ElementaryTree, Grammar, NodeId, NodeKind, Symbol, index_type};

index_type! {
    UnitId(u32)
}

index_type! {
    /// A unit with a dot: so many of its leaves are on the stack. A unit's items lie in a row.
    Item(u32)
}

index_type! {
    /// Items of one group that enter a kernel together, with their dot just moved off the left edge.
    BundleId(u32)
}

/// The bundles of one transition. A state takes those whose group it predicts.
pub(super) type Bundles = Vec<(Group, BundleId)>;

/// What closure and goto ask of an item, in one flat table, since states have hundreds of items.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dotted {
    pub(super) unit: UnitId,
    /// The leaf after the dot, or `Leaf::NONE`.
    pub(super) next: Leaf,
    /// A range of `Units::predicted`.
    predictions: (u32, u32),
    /// A range of `Units::sites`.
    sites: (u32, u32),
}

#[derive(Debug)]
pub(super) struct Unit {
    pub(super) leaves: u32,
    /// What may be done once it is complete. Trees that differ only in flattening share a unit.
    pub(super) actions: Vec<ActionId>,
    /// For a shape, the items whose dot has passed a site of this shape at their left edge.
    pub(super) hosts: Bundles,
}

/// Where a node of an elementary tree lies in its row of leaves.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) first: u32,
    pub(super) leaves: u32,
}

/// What replaying and the oracle need to know of an elementary tree.
#[derive(Debug)]
pub(super) struct Layout {
    pub(super) leaves: Vec<NodeId>,
    /// One for each node.
    pub(super) extents: Vec<Extent>,
}

#[derive(Debug)]
pub(crate) struct Units {
    units: Vec<Unit>,
    items: Vec<Dotted>,
    predicted: Vec<Group>,
    sites: Vec<UnitId>,
    bundles: Vec<Vec<Item>>,
    pub(crate) actions: Actions,
    pub(super) layouts: Vec<Layout>,
    pub(super) start: Symbol,
    /// For each leaf, the items that have only it before their dot.
    pub(super) beginning_with: Vec<Bundles>,
    /// For each group, the groups that its units predict at their left edge.
    left_corners: Vec<Vec<Group>>,
    /// For each group, itself, its left corners, theirs, and so on.
    reached: Vec<OnceLock<Groups>>,
}

/// Equal subtrees get one number.
type Subtrees = FxHashMap<(Symbol, NodeKind, Vec<u32>), u32>;

impl Units {
    /// The grammar has no empty leaf and no constraint, and each foot is a child of its root.
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let width = 3 * grammar.symbols.len();
        let mut units = Self {
            units: Vec::new(),
            items: Vec::new(),
            predicted: Vec::new(),
            sites: Vec::new(),
            bundles: Vec::new(),
            actions: Actions::new(grammar),
            layouts: grammar.trees.iter().map(Layout::new).collect(),
            start: grammar.start,
            beginning_with: vec![Vec::new(); width],
            left_corners: vec![Vec::new(); width],
            reached: (0..width).map(|_| OnceLock::new()).collect(),
        };
        let mut adjoinable = vec![false; grammar.symbols.len()];
        for tree in grammar.trees.iter().filter(|tree| tree.is_auxiliary()) {
            adjoinable[tree.root().label.index()] = true;
        }
        let (mut subtrees, mut numbers) = (Subtrees::default(), FxHashMap::default());
        // Invariant: `numbers` has one unit for each pair of a subtree and a group met so far. The
        // group is in the key because a tree's root is a site of the tree, but not of its own shape:
        // a second adjunction there goes to the root of the first auxiliary tree.
        for id in grammar.tree_ids() {
            let tree = grammar.tree(id);
            let shapes = number_subtrees(tree, &mut subtrees);
            // Sites from the last, so that those below a node are known when it is met.
            let mut sites: Vec<(usize, UnitId)> = Vec::new();
            for (index, node) in tree.nodes.iter().enumerate().rev() {
                if node.kind == NodeKind::Inner && adjoinable[node.label.index()] {
                    let group = Group::shapes(node.label);
                    let shape = *numbers.entry((shapes[index], group)).or_insert_with(|| {
                        let shape = units.add(tree, id.index(), index, group, &sites);
                        let unit = &mut units.units[shape.index()];
                        let pack = units.actions.add_pack(node.label, unit.leaves);
                        unit.actions.push(pack);
                        shape
                    });
                    sites.push((index, shape));
                }
            }
            let group = match tree.foot() {
                Some(_) => Group::auxiliary_trees(tree.root().label),
                None => Group::initial_trees(tree.root().label),
            };
            let whole = numbers.entry((shapes[0], group));
            let whole = *whole.or_insert_with(|| units.add(tree, id.index(), 0, group, &sites));
            units.units[whole.index()]
                .actions
                .push(ActionId::of_tree(id));
        }
        for groups in &mut units.left_corners {
            groups.sort_unstable();
            groups.dedup();
        }
        units
    }

    /// Adds the unit for the subtree at `root`. Those of `sites` that lie within it are its sites.
    fn add(
        &mut self,
        tree: &ElementaryTree,
        layout: usize,
        root: usize,
        group: Group,
        sites: &[(usize, UnitId)],
    ) -> UnitId {
        let id = UnitId::new(self.units.len());
        let layout = &self.layouts[layout];
        let Extent { first, leaves } = layout.extents[root];
        let left_edge = self.items.len();
        let row = &layout.leaves[first as usize..][..leaves as usize];
        let row = row.iter().map(|&leaf| Some(leaf_of(tree, leaf)));
        for (dot, next) in (0..).zip(row.chain([None])) {
            let (item, start) = (Item::new(self.items.len()), self.predicted.len() as u32);
            let first_site = self.sites.len() as u32;
            // The three rules of closure: `A↓` predicts the initial trees of `A`, `A*` predicts its
            // shapes, and a site that begins at the dot predicts the auxiliary trees of its label.
            self.predicted.extend(next.and_then(Leaf::predicts));
            for &(node, shape) in sites {
                if next.is_some() && layout.extents[node].first == first + dot {
                    self.predicted
                        .push(Group::auxiliary_trees(tree.nodes[node].label));
                    self.sites.push(shape);
                    if dot == 0 {
                        let Unit { hosts, leaves, .. } = &mut self.units[shape.index()];
                        bundle_of(group, hosts, &mut self.bundles).push(Item(item.0 + *leaves));
                    }
                }
            }
            self.items.push(Dotted {
                unit: id,
                next: next.unwrap_or(Leaf::NONE),
                predictions: (start, self.predicted.len() as u32),
                sites: (first_site, self.sites.len() as u32),
            });
        }
        let Dotted {
            next, predictions, ..
        } = self.items[left_edge];
        // A state stores no items with the dot at the left edge, only their groups. These two tables
        // give goto and closure what they would have read from those items.
        let beginners = &mut self.beginning_with[next.index()];
        bundle_of(group, beginners, &mut self.bundles).push(Item::new(left_edge + 1));
        let predicted = &self.predicted[predictions.0 as usize..predictions.1 as usize];
        self.left_corners[group.index()].extend(predicted);
        self.units.push(Unit {
            leaves,
            actions: Vec::new(),
            hosts: Vec::new(),
        });
        id
    }

    #[inline]
    pub(super) fn item(&self, item: Item) -> Dotted {
        self.items[item.index()]
    }

    /// The groups that closure adds for the item.
    #[inline]
    pub(super) fn predictions(&self, item: Dotted) -> &[Group] {
        &self.predicted[item.predictions.0 as usize..item.predictions.1 as usize]
    }

    /// Adds a group, and all that closure adds for it, to a set that is closed.
    #[inline]
    pub(super) fn predict(&self, group: Group, groups: &mut Groups) {
        if !groups.has(group) {
            groups.add_all(self.reached[group.index()].get_or_init(|| self.reach(group)));
        }
    }

    fn reach(&self, first: Group) -> Groups {
        let (mut groups, mut pending) = (Groups::none_of(self.leaves()), vec![first]);
        groups.insert(first);
        // Invariant: a group in the set is pending, or its left corners are in the set too.
        while let Some(group) = pending.pop() {
            let corners = self.left_corners[group.index()].iter();
            pending.extend(corners.filter(|&&it| groups.insert(it)));
        }
        groups
    }

    /// The shapes of the sites that begin at the item's dot.
    #[inline]
    pub(super) fn sites_after(&self, item: Dotted) -> &[UnitId] {
        &self.sites[item.sites.0 as usize..item.sites.1 as usize]
    }

    pub(super) fn bundle(&self, bundle: BundleId) -> &[Item] {
        &self.bundles[bundle.index()]
    }

    #[inline]
    pub(super) fn unit(&self, unit: UnitId) -> &Unit {
        &self.units[unit.index()]
    }

    /// The leaves are numbered below this.
    pub(crate) fn leaves(&self) -> usize {
        self.beginning_with.len()
    }
}

impl Layout {
    fn new(tree: &ElementaryTree) -> Self {
        let mut leaves = Vec::new();
        let mut extents = vec![Extent::default(); tree.nodes.len()];
        for (index, node) in tree.nodes.iter().enumerate() {
            extents[index].first = leaves.len() as u32;
            leaves.extend(node.children.is_empty().then(|| NodeId::new(index)));
        }
        for (index, node) in tree.nodes.iter().enumerate().rev() {
            let below = node
                .children
                .iter()
                .map(|child| extents[child.index()].leaves);
            extents[index].leaves = below.sum::<u32>().max(1);
        }
        Self { leaves, extents }
    }
}

/// The items of the group's bundle among these, which is made if there is none.
fn bundle_of<'a>(
    group: Group,
    among: &mut Bundles,
    all: &'a mut Vec<Vec<Item>>,
) -> &'a mut Vec<Item> {
    let known = among.iter().find(|it| it.0 == group).map(|it| it.1);
    let bundle = known.unwrap_or_else(|| {
        among.push((group, BundleId::new(all.len())));
        all.push(Vec::new());
        BundleId::new(all.len() - 1)
    });
    &mut all[bundle.index()]
}

fn leaf_of(tree: &ElementaryTree, node: NodeId) -> Leaf {
    let node = tree.node(node);
    match node.kind {
        NodeKind::Substitution => Leaf::substitution(node.label),
        NodeKind::Foot => Leaf::foot(node.label),
        _ => Leaf::terminal(node.label),
    }
}

/// For each node, a number that only equal subtrees share. Children come after their parent, so
/// going backwards numbers them first, and no subtree is ever compared whole.
fn number_subtrees(tree: &ElementaryTree, subtrees: &mut Subtrees) -> Vec<u32> {
    let mut numbers = vec![0; tree.nodes.len()];
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let children = node
            .children
            .iter()
            .map(|child| numbers[child.index()])
            .collect();
        let next = subtrees.len() as u32;
        numbers[index] = *subtrees
            .entry((node.label, node.kind, children))
            .or_insert(next);
    }
    numbers
}
