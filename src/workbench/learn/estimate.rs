//! From counts to weights. Each weight is a share of the count of its rivals.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::counts::Counts;
use crate::elementary::{NodeId, NodeKind, Symbol, TreeId};
use crate::workbench::written::Written;
use crate::workbench::written::lexicon::ANY;
use crate::workbench::written::weights::{Attachments, Target, Weights};

/// A smaller weight becomes 0, as it could not be written and read back.
const LEAST_WEIGHT: f64 = 1e-300;
/// A count that is a difference, and is less than this share of its terms, is an error of rounding.
const NOISE: f64 = 1e-11;

/// A root label, and whether the tree is auxiliary.
type Kind = (Symbol, bool);

/// A target at which some tree can be put.
struct Choice {
    target: Target,
    label: Symbol,
    /// How many trees can.
    trees: usize,
    is_optional: bool,
}

/// Knows which weights of a grammar are rivals.
pub(super) struct Estimator {
    by_target: bool,
    /// Each thing, with what it shares with its rivals.
    trees: Vec<(TreeId, Kind)>,
    entries: Vec<(usize, usize)>,
    forms: Vec<(u32, (Symbol, Symbol))>,
    choices: Vec<Choice>,
}

fn share(count: f64, total: f64, rivals: usize) -> f64 {
    match count / total {
        _ if total == 0.0 => 1.0 / rivals as f64,
        share if share < LEAST_WEIGHT => 0.0,
        share => share,
    }
}

fn shares<T: Copy + Eq + Hash, K: Copy + Eq + Hash>(
    things: &[(T, K)],
    count: impl Fn(T) -> f64,
) -> FxHashMap<T, f64> {
    let mut totals: FxHashMap<K, (f64, usize)> = FxHashMap::default();
    for &(thing, group) in things {
        let total = totals.entry(group).or_default();
        *total = (total.0 + count(thing), total.1 + 1);
    }
    let each = things.iter().map(|(thing, group)| (*thing, totals[group]));
    each.map(|(thing, (total, rivals))| (thing, share(count(thing), total, rivals)))
        .collect()
}

impl Estimator {
    /// With `by_target`, each target has its own weight for each tree.
    pub(super) fn new(written: &Written, by_target: bool) -> Self {
        let grammar = &written.tag;
        let used = grammar
            .tree_ids()
            .filter(|&id| !written.template(id).is_unused);
        let kind = |id| {
            (
                grammar.tree(id).root().label,
                grammar.tree(id).is_auxiliary(),
            )
        };
        let trees = Vec::from_iter(used.map(|id| (id, kind(id))));
        Self {
            by_target,
            choices: choices(written, &trees),
            trees,
            entries: entries(written),
            forms: forms(written),
        }
    }

    /// Rivals that were never counted get even weights.
    pub(super) fn weights(&self, counts: &Counts, smoothing: f64) -> Weights {
        let mut weights = Weights {
            entries: shares(&self.entries, |entry| counts.entries[entry] + smoothing),
            forms: shares(&self.forms, |form| counts.forms[form as usize] + smoothing),
            ..Weights::default()
        };
        weights.forms.retain(|_, weight| *weight != 1.0);
        if self.by_target {
            let each = self
                .choices
                .iter()
                .map(|it| (it.target, it.of_each_tree(counts, smoothing)));
            weights.attachments = each.collect();
            return weights;
        }
        weights.trees = shares(&self.trees, |tree| counts.trees[tree.index()] + smoothing);
        let optional = || self.choices.iter().filter(|it| it.is_optional);
        let mut by_label: FxHashMap<Symbol, [f64; 2]> = FxHashMap::default();
        for choice in optional() {
            let (sum, own) = (
                by_label.entry(choice.label).or_insert([1.0; 2]),
                choice.outcomes(counts),
            );
            *sum = [sum[0] + own[0], sum[1] + own[1]];
        }
        for choice in optional() {
            // A node that was seldom seen is like the others of its label.
            let (own, usual) = (choice.outcomes(counts), by_label[&choice.label]);
            let added = if own == [0.0; 2] {
                1.0
            } else {
                2.0 * smoothing
            };
            let own = [0, 1].map(|side| own[side] + added * usual[side] / (usual[0] + usual[1]));
            let [other, none] = own.map(|count| Some(share(count, own[0] + own[1], 2)));
            weights.attachments.insert(
                choice.target,
                Attachments {
                    other,
                    none,
                    ..Attachments::default()
                },
            );
        }
        weights
    }
}

impl Choice {
    /// How often something was attached here, and how often nothing.
    fn outcomes(&self, counts: &Counts) -> [f64; 2] {
        let filled = counts.filled.get(&self.target).copied().unwrap_or(0.0);
        let empty = match self.target {
            Target::Node(tree, _) if self.is_optional => counts.trees[tree.index()] - filled,
            _ => 0.0,
        };
        [filled, if empty > NOISE * filled { empty } else { 0.0 }]
    }

    fn of_each_tree(&self, counts: &Counts, smoothing: f64) -> Attachments {
        let named = || {
            counts
                .named
                .get(&self.target)
                .into_iter()
                .flatten()
                .filter(|it| *it.1 > 0.0)
        };
        let (empty, rivals) = (
            self.outcomes(counts)[1],
            self.trees + usize::from(self.is_optional),
        );
        let total = named().map(|it| it.1).sum::<f64>() + empty + smoothing * rivals as f64;
        let share = |count: f64| share(count + smoothing, total, rivals);
        Attachments {
            named: named()
                .map(|(&tree, &count)| (tree, share(count)))
                .collect(),
            other: (named().count() < self.trees).then(|| share(0.0)),
            none: self.is_optional.then(|| share(empty)),
        }
    }
}

fn choices(written: &Written, trees: &[(TreeId, Kind)]) -> Vec<Choice> {
    let grammar = &written.tag;
    let mut sizes: FxHashMap<Kind, usize> = FxHashMap::default();
    trees
        .iter()
        .for_each(|&(_, kind)| *sizes.entry(kind).or_default() += 1);
    let size = |kind| sizes.get(&kind).copied().unwrap_or(0);
    let mut choices = vec![Choice {
        target: Target::Start,
        label: grammar.start,
        trees: size((grammar.start, false)),
        is_optional: false,
    }];
    for &(tree, _) in trees {
        for (id, node) in (0..).map(NodeId).zip(&grammar.tree(tree).nodes) {
            let trees = match &node.adjunction.only {
                _ if node.kind == NodeKind::Substitution => size((node.label, false)),
                None => size((node.label, true)),
                Some(only) => only
                    .iter()
                    .filter(|&&it| !written.template(it).is_unused)
                    .count(),
            };
            let (target, is_optional) = (Target::Node(tree, id), !node.is_obligatory());
            choices.push(Choice {
                target,
                label: node.label,
                trees,
                is_optional,
            });
        }
    }
    choices.retain(|choice| choice.trees > 0);
    choices
}

/// Entries are rivals if their families share a tree, or are linked by others that do.
fn entries(written: &Written) -> Vec<(usize, usize)> {
    let mut links = Vec::from_iter(0..written.templates.len());
    let leader = |links: &mut [usize], mut tree: usize| {
        while links[tree] != tree {
            links[tree] = links[links[tree]];
            tree = links[tree];
        }
        tree
    };
    let names = || written.lexicon.entries.iter().map(|entry| entry.selects[0]);
    let mut distinct = Vec::from_iter(names());
    distinct.sort_unstable();
    distinct.dedup();
    for pair in distinct
        .iter()
        .flat_map(|name| written.families[name].windows(2))
    {
        let [one, other] = [0, 1].map(|side| leader(&mut links, pair[side].index()));
        links[one] = other;
    }
    let groups = names().map(|name| leader(&mut links, written.families[&name][0].index()));
    groups.enumerate().collect()
}

/// Forms are rivals if they are of one lemma, or all depend on one default entry.
fn forms(written: &Written) -> Vec<(u32, (Symbol, Symbol))> {
    let (lexicon, any) = (&written.lexicon, written.names.get(ANY));
    let forms = lexicon
        .forms
        .iter()
        .chain(&lexicon.guesses)
        .filter_map(|form| {
            let has_entry =
                |&lemma: &Symbol| lexicon.entries_of(lemma, form.category).next().is_some();
            let lemma = lexicon.lemmas_of(form, any).find(has_entry);
            Some((form.number?, (lemma.unwrap_or(form.lemma), form.category)))
        });
    forms.collect()
}
