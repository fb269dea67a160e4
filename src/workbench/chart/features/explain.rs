//! Names the clashes that kept a sentence from parsing.
//!
//! Most of a sentence's analyses are absurd, and their clashes tell nothing. So the analyses that
//! come nearest are unified to the end, past every clash, and those with the fewest are reported.

use std::rc::Rc;

use super::graph::Extractor;
use super::heap::{Clash, Content, Heap, Unifier};
use super::refine::near_misses;
use super::setting::{self, Solver, bottom, top};
use super::trees::Trees;
use crate::Result;
use crate::elementary::{Derivation, NodeId, NodeKind, Symbol, TreeId};
use crate::workbench::chart::weights::Weighed;
use crate::workbench::chart::{Derivations, Forest};
use crate::workbench::written::grammar::Reading;
use crate::workbench::written::paths::TYPE;

/// The analyses that are tried, the choices of readings kept for each, and the clashes reported.
const ANALYSES: usize = 300;
const BEAM: usize = 12;
const REPORTED: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    /// The equations of the tree and of its words.
    Own,
    TopAndBottom(NodeId),
    Attached(NodeId, TreeId),
    Sentence,
}

impl Cause {
    /// A clash between two trees says most, and that the whole is no sentence says least.
    fn rank(self) -> u8 {
        match self {
            Self::Attached(..) => 0,
            Self::Own | Self::TopAndBottom(_) => 1,
            Self::Sentence => 2,
        }
    }
}

struct Found {
    step: usize,
    tree: TreeId,
    cause: Cause,
    clash: Clash,
}

/// One choice of readings: its features, and the clashes on the way to them.
#[derive(Clone)]
struct Attempt<T> {
    features: T,
    clashes: Vec<Rc<Found>>,
    /// Each step so far, with the number of its reading.
    readings: Vec<(usize, usize)>,
}

struct Explainer<'a> {
    trees: Trees<'a>,
    unifier: Unifier,
    extractor: Extractor,
    /// The step of the derivation that is being unified.
    step: usize,
}

/// The analysis that comes nearest to unifying.
pub(crate) struct NearMiss {
    pub(crate) derivation: Derivation,
    /// For each step.
    pub(super) readings: Vec<Reading>,
    /// Each with its step.
    pub(super) clashes: Vec<(usize, Cause)>,
}

/// Analyses of a forest, none of whose derivations unify, with the fewest clashes first.
fn nearest_attempts(
    forest: &Forest,
    explainer: &mut Explainer,
    limit: usize,
) -> Vec<Attempt<Rc<Derivation>>> {
    let near = near_misses(forest, explainer.trees, limit).ok();
    let near = near.as_ref().filter(|near| near.root().is_some());
    let derivations = Derivations::new(Weighed::plain(near.unwrap_or(forest))).take(ANALYSES);
    let attempts = derivations.map_while(|found| {
        let derivation = Rc::new(found.ok()?.0);
        let attempts = explainer.attempts(&derivation).ok()?.into_iter();
        Some(attempts.map(move |it| Attempt {
            features: Rc::clone(&derivation),
            clashes: it.clashes,
            readings: it.readings,
        }))
    });
    let mut attempts = Vec::from_iter(attempts.flatten());
    attempts.sort_by_key(|it| {
        (
            it.clashes.len(),
            it.clashes.iter().map(|found| found.cause.rank()).max(),
        )
    });
    attempts
}

/// The analysis whose clashes [`explain`] names first.
pub(crate) fn near_miss(forest: &Forest, trees: Trees, limit: usize) -> Option<NearMiss> {
    let attempts = nearest_attempts(forest, &mut Explainer::new(trees, limit), limit);
    let mut attempt = attempts.into_iter().next()?;
    attempt.readings.sort_unstable();
    let steps = attempt.features.steps.iter().zip(attempt.readings);
    Some(NearMiss {
        readings: steps
            .map(|(step, (_, reading))| trees.readings(step.tree)[reading].clone())
            .collect(),
        clashes: attempt
            .clashes
            .iter()
            .map(|it| (it.step, it.cause))
            .collect(),
        derivation: Rc::unwrap_or_clone(attempt.features),
    })
}

/// The clashes of the nearest analyses in a forest, none of whose derivations unify.
pub(crate) fn explain(forest: &Forest, trees: Trees, limit: usize) -> Vec<String> {
    let mut explainer = Explainer::new(trees, limit);
    let attempts = nearest_attempts(forest, &mut explainer, limit);
    let attempts = Vec::from_iter(attempts.into_iter().map(|it| it.clashes));
    // Where no analysis comes near, one is enough to show it.
    let wanted = if attempts.first().is_some_and(|clashes| clashes.len() > 1) {
        1
    } else {
        REPORTED
    };
    let mut messages = Vec::new();
    for clashes in attempts
        .chunk_by(|a, b| a.len() == b.len())
        .next()
        .unwrap_or_default()
    {
        let described = clashes
            .iter()
            .take(REPORTED)
            .map(|found| explainer.describe(found));
        let message = described.collect::<Vec<_>>().join(", and ");
        if messages.len() < wanted && !message.is_empty() && !messages.contains(&message) {
            messages.push(message);
        }
    }
    messages
}

/// The clash within a tree, in its first reading, that no attachment can mend, if there is one.
pub(crate) fn own_clash(trees: Trees, tree: TreeId, limit: usize) -> Result<Option<String>> {
    let mut explainer = Explainer::new(trees, limit);
    let is_closed = |node| trees.grammar.tree(tree).node(node).adjunction.is_null();
    let attempts = explainer.bare(tree, is_closed)?;
    let first = attempts.first().and_then(|attempt| attempt.clashes.first());
    Ok(first.map(|found| explainer.describe(found)))
}

fn keep_best<T>(attempts: &mut Vec<Attempt<T>>) {
    attempts.sort_by_key(|attempt| attempt.clashes.len());
    attempts.truncate(BEAM);
}

impl<'a> Explainer<'a> {
    fn new(trees: Trees<'a>, limit: usize) -> Self {
        let mut unifier = Unifier::new(&trees.written.hierarchy, limit);
        unifier.clashes = Some(Vec::new());
        Self {
            trees,
            unifier,
            extractor: Extractor::default(),
            step: 0,
        }
    }

    /// Moves the clashes that the unifier has just met to `clashes`. Those under one feature, such
    /// as number and person under agreement, are one mistake.
    fn collect(&mut self, tree: TreeId, cause: Cause, clashes: &mut Vec<Rc<Found>>) -> Result<()> {
        self.unifier.enforce()?;
        let known = clashes.len();
        for clash in self
            .unifier
            .clashes
            .iter_mut()
            .flat_map(|met| met.drain(..))
        {
            // A constraint that fails goes on failing at each later step.
            let is_old = match clash.constraint {
                Some(_) => {
                    clashes.len() > known
                        || clashes
                            .iter()
                            .any(|old| old.clash.constraint == clash.constraint)
                }
                None => clashes[known..]
                    .iter()
                    .any(|old| old.clash.path.first() == clash.path.first()),
            };
            if !is_old {
                clashes.push(Rc::new(Found {
                    step: self.step,
                    tree,
                    cause,
                    clash,
                }));
            }
        }
        Ok(())
    }

    fn snapshot(
        &mut self,
        clashes: Vec<Rc<Found>>,
        readings: Vec<(usize, usize)>,
    ) -> Result<Attempt<Heap>> {
        self.unifier.steps += self.unifier.heap.size() + clashes.len();
        self.unifier.check_budget()?;
        let features = self.unifier.heap.clone();
        Ok(Attempt {
            features,
            clashes,
            readings,
        })
    }

    /// A tree in each reading, with top and bottom unified at the nodes that are passed.
    fn bare(
        &mut self,
        tree: TreeId,
        is_passed: impl Fn(NodeId) -> bool,
    ) -> Result<Vec<Attempt<Heap>>> {
        let mut attempts = Vec::new();
        for (number, reading) in self.trees.readings(tree).iter().enumerate() {
            let mut clashes = Vec::new();
            setting::solve(&mut self.unifier, self.trees, tree, reading)?;
            self.collect(tree, Cause::Own, &mut clashes)?;
            let nodes = (0..self.trees.grammar.tree(tree).nodes.len()).map(NodeId::new);
            for node in nodes.filter(|&node| is_passed(node)) {
                self.unifier.unify(top(node), bottom(node));
                self.collect(tree, Cause::TopAndBottom(node), &mut clashes)?;
            }
            attempts.push(self.snapshot(clashes, vec![(self.step, number)])?);
        }
        Ok(attempts)
    }

    /// The best choices of readings for a whole derivation, whose steps come after their hosts.
    fn attempts(&mut self, derivation: &Derivation) -> Result<Vec<Attempt<Heap>>> {
        type Child = (NodeId, TreeId, Vec<Attempt<Vec<u32>>>);
        let mut children: Vec<Vec<Child>> = vec![Vec::new(); derivation.steps.len()];
        for (index, step) in derivation.steps.iter().enumerate().rev() {
            self.step = index;
            let shape = self.trees.grammar.tree(step.tree);
            let mut attached = std::mem::take(&mut children[index]);
            attached.sort_by_key(|child| child.0);
            let mut attempts = self.bare(step.tree, |node| {
                shape.node(node).kind == NodeKind::Substitution
                    || attached
                        .binary_search_by_key(&node, |child| child.0)
                        .is_err()
            })?;
            for (node, child, wholes) in &attached {
                let cause = Cause::Attached(*node, *child);
                let mut longer = Vec::new();
                for (attempt, whole) in attempts
                    .iter()
                    .flat_map(|a| wholes.iter().map(move |w| (a, w)))
                {
                    let mut clashes = [&attempt.clashes[..], &whole.clashes].concat();
                    self.unifier.start_from(&attempt.features);
                    self.unifier
                        .unify_graph(&whole.features, setting::sockets(*node));
                    self.collect(step.tree, cause, &mut clashes)?;
                    longer.push(
                        self.snapshot(clashes, [&attempt.readings[..], &whole.readings].concat())?,
                    );
                    keep_best(&mut longer);
                }
                attempts = longer;
            }
            keep_best(&mut attempts);
            let Some(site) = step.attachment else {
                return self.as_sentences(step.tree, attempts);
            };
            let plugs: Vec<_> = setting::plugs(shape).collect();
            let wholes = attempts.into_iter().map(|attempt| {
                self.unifier.start_from(&attempt.features);
                let graph = self.extractor.extract(&mut self.unifier, &plugs);
                Attempt {
                    features: graph.to_vec(),
                    clashes: attempt.clashes,
                    readings: attempt.readings,
                }
            });
            children[site.host as usize].push((site.node, step.tree, wholes.collect()));
        }
        Ok(Vec::new())
    }

    fn as_sentences(
        &mut self,
        tree: TreeId,
        mut attempts: Vec<Attempt<Heap>>,
    ) -> Result<Vec<Attempt<Heap>>> {
        let written = self.trees.written;
        for attempt in &mut attempts {
            self.unifier
                .start_from(&std::mem::take(&mut attempt.features));
            let mut solver = Solver::new(&mut self.unifier, written, None);
            solver.solve(written.start_equations, top(NodeId(0)))?;
            self.collect(tree, Cause::Sentence, &mut attempt.clashes)?;
        }
        Ok(attempts)
    }

    fn spell(&self, symbols: &[Symbol], between: &str) -> String {
        let names = symbols
            .iter()
            .map(|&name| self.trees.written.names.name(name));
        names.collect::<Vec<_>>().join(between)
    }

    fn describe(&self, found: &Found) -> String {
        let written = self.trees.written;
        let [here, there] = found.clash.values.map(|value| match value {
            Content::Atoms(types) if self.unifier.is_type(types) => {
                written.spell_types(&self.unifier.members(types))
            }
            Content::Atoms(atoms) => self.spell(&self.unifier.members(atoms), "/"),
            _ => "a structure".to_owned(),
        });
        let (tree, path) = (
            self.trees.grammar.anchored_name(found.tree),
            self.spell(
                found
                    .clash
                    .path
                    .strip_suffix(&[TYPE])
                    .unwrap_or(&found.clash.path),
                " ",
            ),
        );
        let names = &self.trees.template(found.tree).names;
        let at = |node: NodeId| {
            format!(
                "at {} of {tree}",
                self.trees.written.spell(names[node.index()])
            )
        };
        if let Some(constraint) = found.clash.constraint {
            let constraint = written.spell_constraint(&written.hierarchy.on_paths[constraint]);
            let place = match found.cause {
                Cause::Attached(node, child) => {
                    format!(
                        "{}, with {}",
                        at(node),
                        self.trees.grammar.anchored_name(child)
                    )
                }
                _ => format!("in {tree}"),
            };
            let values = match found.clash.values {
                [Content::Free, _] => String::new(),
                _ => format!(", since <{path}> is {here}, not {there}"),
            };
            return format!("{place}: the frame breaks the constraint `{constraint}`{values}");
        }
        match found.cause {
            Cause::Own if path.is_empty() => {
                format!("in {tree}: one value is both {here} and {there}")
            }
            Cause::Own => format!("in {tree}: <{path}> is both {here} and {there}"),
            Cause::TopAndBottom(node) => {
                format!(
                    "{}: <{path}> is {here} at the top but {there} at the bottom",
                    at(node)
                )
            }
            Cause::Attached(node, child) => {
                let child = self.trees.grammar.anchored_name(child);
                format!("{}: <{path}> is {here}, but {child} has {there}", at(node))
            }
            Cause::Sentence => {
                format!("at the root of {tree}: <{path}> is {here}, but a sentence needs {there}")
            }
        }
    }
}
