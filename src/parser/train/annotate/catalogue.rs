//! Counts which function tags, empties and binders a treebank has.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::gold::{Part, parts};
use crate::Tree;
use crate::parser::annotate::functions::label;
use crate::parser::annotate::inventory::{
    Empty, Inventory, Linking, MOST_AT_A_SITE, binder_key, pair,
};
use crate::parser::annotate::keys::{self, Key, key};
use crate::trees::{split_index, split_label};

const MAX_CLASSES: usize = 256;
/// A class that has a smaller share of the uses than this is most likely a slip.
const RAREST: usize = 10_000;
/// A kind of phrase is a binder if at least this share of them have a gap among their later sisters.
const BINDING: f64 = 0.75;
/// A larger empty is a whole clause that was left out.
const MAX_NODES: usize = 12;

type Shape = Vec<(String, u8)>;

fn tally<T: Ord>(items: impl IntoIterator<Item = T>) -> BTreeMap<T, usize> {
    let mut counts = BTreeMap::new();
    for item in items {
        *counts.entry(item).or_default() += 1;
    }
    counts
}

/// The commonest first, without the slips.
fn common<T>(counts: BTreeMap<T, usize>) -> Vec<T> {
    let total: usize = counts.values().sum();
    let mut counts: Vec<_> = counts
        .into_iter()
        .filter(|it| it.1 * RAREST >= total)
        .collect();
    counts.sort_by_key(|it| Reverse(it.1));
    counts.into_iter().map(|it| it.0).collect()
}

fn phrases(tree: &Tree) -> impl Iterator<Item = Part<'_>> {
    parts(tree).into_iter().filter(|it| !it.is_empty())
}

/// The sets of function tags.
pub(super) struct FunctionSets<'a> {
    /// How each is most often written. The first is the empty set.
    pub(super) spellings: Vec<String>,
    classes: BTreeMap<Vec<&'a str>, usize>,
}

impl<'a> FunctionSets<'a> {
    pub(super) fn of(trees: &[&'a Tree]) -> Self {
        let sets = trees
            .iter()
            .flat_map(|it| phrases(it))
            .map(|it| (it.function_set(), it));
        let written = sets
            .filter(|it| !it.0.is_empty())
            .map(|(set, it)| (set, it.functions()));
        let mut sets = Self {
            spellings: vec![String::new()],
            classes: BTreeMap::from([(Vec::new(), 0)]),
        };
        for (set, spelling) in common(tally(written)) {
            if !sets.classes.contains_key(&set) && sets.spellings.len() < MAX_CLASSES {
                sets.classes.insert(set, sets.spellings.len());
                sets.spellings.push(spelling);
            }
        }
        sets
    }

    pub(super) fn class(&self, part: &Part<'a>) -> Option<usize> {
        self.classes.get(&part.function_set()).copied()
    }
}

/// The share of the uses of function tags in `gold` that are of a tag which `silver` has too.
pub(super) fn shared_functions(gold: &[&Tree], silver: &[&Tree]) -> f64 {
    let [gold, silver] = [gold, silver].map(|trees| {
        let phrases = trees
            .iter()
            .flat_map(|it| it.nodes())
            .filter(|it| !it.is_leaf() && !it.is_tag());
        tally(phrases.flat_map(|it| split_label(it.label()).1))
    });
    let shared = gold.iter().filter(|it| silver.contains_key(it.0));
    shared.map(|it| it.1).sum::<usize>() as f64 / gold.values().sum::<usize>() as f64
}

/// The inventory, with the means to find a part of a gold tree in it.
pub(super) struct Empties {
    pub(super) inventory: Inventory,
    places: BTreeMap<Shape, u32>,
    classes: BTreeMap<Vec<u32>, usize>,
    /// The marks of the gaps that binders take.
    bound_marks: Vec<Key>,
}

impl Empties {
    pub(super) fn of(trees: &[&Tree]) -> Self {
        let trees: Vec<_> = trees.iter().map(|it| parts(it)).collect();
        let all = || trees.iter().flatten().filter(|it| it.is_empty());
        let marks = tally(all().flat_map(|part| {
            let is_linked_by_label = part.antecedent.is_some() && part.reference().is_none();
            let leaves = part.node.words().map(split_index);
            leaves.map(move |(mark, index)| (mark, index.is_some() || is_linked_by_label))
        }));
        let linking = |mark: &str| {
            let [free, linked] =
                [false, true].map(|it| marks.get(&(mark, it)).copied().unwrap_or(0));
            match 100 * linked / (free + linked) {
                0..5 => Linking::Never,
                5..90 => Linking::Sometimes,
                _ => Linking::Always,
            }
        };
        let shapes = common(tally(all().map(Part::shape))).into_iter();
        let empties: Vec<_> = shapes.filter_map(|it| empty_of(it, linking)).collect();
        let mut found = Self {
            places: empties.iter().map(|it| it.nodes.clone()).zip(0..).collect(),
            classes: BTreeMap::new(),
            bound_marks: Vec::new(),
            inventory: Inventory {
                empties,
                ..Inventory::default()
            },
        };
        found.count_classes(&trees);
        found.count_links(&trees);
        found
    }

    pub(super) fn place(&self, part: &Part) -> Option<u32> {
        let shape = part.is_empty().then(|| part.shape());
        self.places.get(&shape?).copied()
    }

    pub(super) fn class(&self, empties: &[u32]) -> Option<usize> {
        self.classes.get(empties).copied()
    }

    /// For each class, whether it has a binder's gap.
    pub(super) fn bound_classes(&self) -> Vec<bool> {
        let is_bound = |&it: &u32| {
            self.bound_marks
                .contains(&self.inventory.empties[it as usize].mark)
        };
        self.inventory
            .classes
            .iter()
            .map(|it| it.iter().any(is_bound))
            .collect()
    }

    /// The category of the commonest empty that may have an antecedent.
    pub(super) fn commonest_gap(&self) -> Key {
        let mut empties = self.inventory.empties.iter();
        let commonest = empties.find(|it| it.linking != Linking::Never);
        commonest.map_or(0, |it| it.category)
    }

    fn count_classes(&mut self, trees: &[Vec<Part>]) {
        let is_same_site = |one: &Part, other: &Part| {
            [one, other].map(|it| (it.parent, it.start, it.end))
                == [(one.parent, one.start, one.start); 2]
        };
        let sites = trees.iter().flat_map(|parts| parts.chunk_by(is_same_site));
        let rows = sites.map(|parts| {
            parts
                .iter()
                .filter_map(|it| self.place(it))
                .collect::<Vec<_>>()
        });
        let rows = rows.filter(|it| (1..=MOST_AT_A_SITE).contains(&it.len()));
        let classes = [Vec::new()].into_iter().chain(common(tally(rows)));
        self.inventory.classes = classes.take(MAX_CLASSES).collect();
        self.classes = self.inventory.classes.iter().cloned().zip(0..).collect();
    }

    fn count_links(&mut self, trees: &[Vec<Part>]) {
        let kinds = |parts: &[Part], at: usize| {
            let (own, above) = (parts[at].category, parts[parts[at].parent].category);
            [own, label(own, &parts[at].functions())].map(|it| (it, above))
        };
        let (mut seen, mut linked, mut ahead) =
            (BTreeMap::<_, usize>::new(), Vec::new(), Vec::new());
        for parts in trees {
            for (at, gap) in parts.iter().enumerate() {
                let [by_category, by_label] = kinds(parts, at);
                *seen.entry(by_category).or_default() += 1;
                *seen.entry(by_label).or_default() += usize::from(by_label != by_category);
                let Some((empty, at)) = self.place(gap).zip(gap.antecedent) else {
                    continue;
                };
                let (empty, antecedent) = (&self.inventory.empties[empty as usize], &parts[at]);
                linked.push(pair(empty, antecedent.category));
                let scope = antecedent.node.end()..parts[antecedent.parent].node.end();
                if scope.contains(&gap.node.index()) && empty.linking == Linking::Always {
                    ahead.push((kinds(parts, at), empty));
                }
            }
        }
        let bound_kinds =
            |(kinds, _): &([_; 2], _)| (*kinds).into_iter().skip(usize::from(kinds[0] == kinds[1]));
        let mut binders = tally(ahead.iter().flat_map(bound_kinds));
        binders.retain(|kind, bound| *bound as f64 >= BINDING * (seen[kind] + 1) as f64);
        ahead.retain(|(kinds, _)| kinds.iter().any(|it| binders.contains_key(it)));
        // A binder takes only gaps with the mark that its category most often has.
        let marks = common(tally(ahead.iter().map(|(kinds, it)| (kinds[0].0, it.mark))));
        let is_usual = |category: Key, mark| {
            marks.iter().find(|it| it.0 == category) == Some(&(category, mark))
        };
        ahead.retain(|(kinds, it)| is_usual(kinds[0].0, it.mark));
        self.bound_marks = common(tally(ahead.iter().map(|it| it.1.mark)));
        let bound = ahead.iter().map(|(kinds, it)| pair(it, kinds[0].0));
        let (bound, inventory) = (common(tally(bound)), &mut self.inventory);
        inventory.bound = bound.into_iter().collect();
        inventory.linked = common(tally(linked)).into_iter().collect();
        inventory.binders = binders.keys().map(|it| binder_key(it.0, it.1)).collect();
        for empty in &mut inventory.empties {
            let is_unbound = empty.linking != Linking::Always;
            empty.may_bind = is_unbound
                && binders
                    .keys()
                    .any(|it| [empty.category, empty.label].contains(&it.0));
        }
    }
}

/// `None` if it is too large, or has several leaves that would each need an antecedent.
fn empty_of(nodes: Shape, linking: impl Fn(&str) -> Linking) -> Option<Empty> {
    let leaves = (0..nodes.len()).filter(|&at| nodes[at].1 > 0);
    let mut referring = leaves.filter(|&at| linking(&nodes[at].0) != Linking::Never);
    let leaf = referring.next().unwrap_or(nodes.len() - 1);
    if nodes.len() > MAX_NODES || referring.next().is_some() {
        return None;
    }
    let (root, mark) = (&nodes[0].0, keys::of_label(&nodes[leaf].0));
    let category = split_label(root).0;
    let own = keys::of_label(category);
    let above = split_label(&nodes[leaf.saturating_sub(2)].0).0;
    Some(Empty {
        category: own,
        label: label(own, &root[category.len()..]),
        leaf: leaf as u32,
        mark,
        gap: key([mark, keys::of_label(above)]),
        linking: linking(&nodes[leaf].0),
        may_bind: false,
        nodes,
    })
}
