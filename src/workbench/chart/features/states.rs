//! What the features of a derivation, or of a part of one, still have to say to the rest.
//!
//! A tree may have several readings, so a state is a set of graphs. Each derivation has exactly
//! one state, which keeps the counts exact.
//!
//! If the readings have weights, each graph has the weight of the choices of readings that lead to
//! it. A state keeps only their proportions, and the common factor goes to the forest's edge. This
//! is the determinisation of a weighted automaton (Mohri, 1997).

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::graph::{Extractor, UNCONSTRAINED};
use super::heap::{Cell, Content, Heap, STEPS_PER_ENTRY, Unifier};
use super::setting::{self, Setting, Solver, bottom, top};
use super::trees::Trees;
use crate::Result;
use crate::elementary::{NodeId, TreeId};
use crate::workbench::chart::Action;

pub(super) type StateId = u32;
type GraphId = u32;
/// The bits of an `f64`, so that it can be hashed.
type Share = u64;
const WHOLE_SHARE: Share = 1f64.to_bits();
/// A graph with the number of its setting.
type Alternative = (u32, GraphId, Share);
/// A state, and the factor that was taken out of its shares.
type Weighted = (StateId, f64);

/// A part with nothing in it, or a whole that asks nothing of its host.
pub(super) const NOTHING: StateId = 0;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    /// `None` for a whole.
    tree: Option<TreeId>,
    /// The nodes at which something was attached or nothing will be, in order.
    settled: Vec<NodeId>,
    /// In order. Empty only for [`NOTHING`].
    graphs: Vec<Alternative>,
}

impl State {
    fn graphs_of(&self, setting: u32) -> &[Alternative] {
        match self.tree {
            _ if self.graphs.is_empty() => &[(0, 0, WHOLE_SHARE)],
            None => &self.graphs,
            Some(_) => {
                let rest = &self.graphs[self.graphs.partition_point(|graph| graph.0 < setting)..];
                &rest[..rest.partition_point(|graph| graph.0 == setting)]
            }
        }
    }
}

/// The buffers of one combination. Most fail or are known, and then nothing is allocated.
#[derive(Default)]
struct Scratch {
    state: State,
    passed: Vec<NodeId>,
    kept: Vec<(u32, Cell)>,
}

struct Interner<T: ?Sized> {
    values: Vec<Rc<T>>,
    ids: FxHashMap<Rc<T>, u32>,
}

impl<T: ?Sized + Eq + Hash> Interner<T> {
    fn beginning_with(first: Rc<T>) -> Self {
        Self {
            values: vec![Rc::clone(&first)],
            ids: FxHashMap::from_iter([(first, 0)]),
        }
    }

    fn add(&mut self, value: Rc<T>) -> u32 {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.values.push(Rc::clone(value));
            self.values.len() as u32 - 1
        })
    }

    fn get(&self, id: u32) -> &Rc<T> {
        &self.values[id as usize]
    }
}

pub(super) struct States<'a> {
    trees: Trees<'a>,
    pub(super) unifier: Unifier,
    extractor: Extractor,
    scratch: Scratch,
    /// For each tree, the share of its weight that each reading has; empty if they have none.
    pub(super) shares: &'a [Vec<f64>],
    settings: FxHashMap<TreeId, Rc<[(Setting, f64)]>>,
    graphs: Interner<[u32]>,
    states: Interner<State>,
    results: FxHashMap<(Action, [StateId; 2]), Option<Weighted>>,
}

impl<'a> States<'a> {
    pub(super) fn new(trees: Trees<'a>, limit: usize) -> Self {
        Self {
            trees,
            unifier: Unifier::new(&trees.written.hierarchy, limit),
            extractor: Extractor::default(),
            scratch: Scratch::default(),
            shares: &[],
            settings: FxHashMap::default(),
            graphs: Interner::beginning_with(UNCONSTRAINED.into()),
            states: Interner::beginning_with(Rc::default()),
            results: FxHashMap::default(),
        }
    }

    /// Whether an action says nothing that the settings do not.
    pub(super) fn is_idle(&self, action: Action) -> bool {
        match action {
            Action::Pass(tree, node) => !self.trees.grammar.tree(tree).node(node).is_open(),
            action => action == Action::Join,
        }
    }

    /// The state after an edge of the forest whose tails have these; `None` if they clash.
    pub(super) fn apply(
        &mut self,
        action: Action,
        tails: [StateId; 2],
    ) -> Result<Option<Weighted>> {
        let action = if self.is_idle(action) || matches!(action, Action::Disagree(_)) {
            Action::Join
        } else {
            action
        };
        if let (Action::Join, [NOTHING, only] | [only, NOTHING]) = (action, tails) {
            return Ok(Some((only, 1.0)));
        }
        if let Some(&known) = self.results.get(&(action, tails)) {
            return Ok(known);
        }
        let mut scratch = std::mem::take(&mut self.scratch);
        let result = self.combine(action, tails, &mut scratch)?;
        self.scratch = scratch;
        self.unifier.steps += STEPS_PER_ENTRY;
        self.results.insert((action, tails), result);
        Ok(result)
    }

    /// The share of a whole derivation's weight that has the features of a sentence, if any has.
    pub(super) fn as_sentence(&mut self, state: StateId) -> Result<Option<f64>> {
        let (written, mut sum) = (self.trees.written, None);
        for &(_, graph, share) in Rc::clone(self.states.get(state)).graphs_of(0) {
            self.unifier.start_from(&Heap::default());
            let root = self.unifier.heap.add(Content::Free);
            if self.unifier.unify_graph(self.graphs.get(graph), |_| root)
                && Solver::new(&mut self.unifier, written, None)
                    .solve(written.start_equations, root)?
                && self.unifier.enforce()?
            {
                *sum.get_or_insert(0.0) += f64::from_bits(share);
                if self.shares.is_empty() {
                    break;
                }
            }
        }
        Ok(sum)
    }

    fn settings(&mut self, tree: TreeId) -> Result<Rc<[(Setting, f64)]>> {
        if !self.settings.contains_key(&tree) {
            let mut settings = Vec::new();
            for (number, reading) in self.trees.readings(tree).iter().enumerate() {
                let share = self.shares.get(tree.index()).map_or(1.0, |it| it[number]);
                let (unifier, extractor) = (&mut self.unifier, &mut self.extractor);
                let setting = Setting::new(unifier, extractor, self.trees, tree, reading)?;
                settings.extend(setting.map(|it| (it, share)));
            }
            self.settings.insert(tree, settings.into());
        }
        Ok(Rc::clone(&self.settings[&tree]))
    }

    fn combine(
        &mut self,
        action: Action,
        tails: [StateId; 2],
        scratch: &mut Scratch,
    ) -> Result<Option<Weighted>> {
        let [first, second] = tails.map(|state| Rc::clone(self.states.get(state)));
        let (tree, node) = match (action, first.tree) {
            (Action::Pass(tree, node) | Action::Attach(tree, node), _) => (tree, Some(node)),
            (Action::Finish(tree), _) | (Action::Join, Some(tree)) => (tree, None),
            _ => return Ok(None),
        };
        let Scratch {
            state,
            passed,
            kept,
        } = scratch;
        let State {
            settled, graphs, ..
        } = state;
        settled.clear();
        settled.extend(first.settled.iter().chain(&second.settled).chain(&node));
        settled.sort_unstable();
        self.unifier.steps += 8 * settled.len();
        let is_settled = |node: &NodeId| settled.binary_search(node).is_ok();
        let is_whole = matches!(action, Action::Finish(_));
        passed.clear();
        passed.extend(node.filter(|_| matches!(action, Action::Pass(..))));
        if is_whole {
            let shape = self.trees.grammar.tree(tree);
            let nodes = (0..shape.nodes.len()).map(NodeId::new);
            passed.extend(nodes.filter(|node| shape.node(*node).is_open() && !is_settled(node)));
            kept.clear();
            kept.extend(setting::plugs(shape));
            self.unifier.steps += shape.nodes.len();
        }
        graphs.clear();
        for (number, (setting, own)) in (0..).zip(self.settings(tree)?.iter()) {
            self.unifier.steps += 1;
            for &(_, a, left) in first.graphs_of(number) {
                for &(_, b, right) in second.graphs_of(number) {
                    self.unifier.check_budget()?;
                    if !self.unify(setting, action, [a, b], passed) || !self.unifier.enforce()? {
                        continue;
                    }
                    if !is_whole {
                        self.keep_ports(setting, is_settled, kept);
                    }
                    let (number, own) = if is_whole { (0, *own) } else { (number, 1.0) };
                    let share = own * f64::from_bits(left) * f64::from_bits(right);
                    graphs.push((number, self.extract(kept), share.to_bits()));
                }
            }
        }
        if graphs.is_empty() {
            return Ok(None);
        }
        graphs.sort_unstable();
        let factor = if self.shares.is_empty() {
            graphs.dedup();
            1.0
        } else {
            normalise(graphs)
        };
        if is_whole {
            settled.clear();
        }
        state.tree = (!is_whole).then_some(tree);
        let known = self.states.ids.get(state).copied();
        Ok(Some((
            known.unwrap_or_else(|| self.states.add(state.clone().into())),
            factor,
        )))
    }

    fn unify(
        &mut self,
        setting: &Setting,
        action: Action,
        tails: [GraphId; 2],
        passed: &[NodeId],
    ) -> bool {
        let [first, second] = tails.map(|graph| self.graphs.get(graph));
        let port = |number: u32| setting.ports[number as usize].cell;
        let unifier = &mut self.unifier;
        unifier.start_from(&setting.heap);
        unifier.unify_graph(second, port)
            && match action {
                Action::Attach(_, node) => unifier.unify_graph(first, setting::sockets(node)),
                _ => unifier.unify_graph(first, port),
            }
            && passed
                .iter()
                .all(|&node| unifier.unify(top(node), bottom(node)))
    }

    /// The ports that join a settled node to one that is not.
    fn keep_ports(
        &mut self,
        setting: &Setting,
        is_settled: impl Fn(&NodeId) -> bool,
        kept: &mut Vec<(u32, Cell)>,
    ) {
        kept.clear();
        for (number, port) in (0..).zip(&setting.ports) {
            let users = &setting.users[port.users.clone()];
            self.unifier.steps += users.len();
            let settled = users.iter().filter(|&user| is_settled(user)).count();
            if users.is_empty() || 0 < settled && settled < users.len() {
                kept.push((number, port.cell));
            }
        }
    }

    fn extract(&mut self, roots: &[(u32, Cell)]) -> GraphId {
        let graph = self.extractor.extract(&mut self.unifier, roots);
        self.graphs.ids.get(graph).copied().unwrap_or_else(|| {
            self.unifier.steps += 4 * graph.len();
            self.graphs.add(graph.into())
        })
    }
}

/// Adds up the shares of equal graphs, which are in order. Then divides them by the greatest, and
/// returns that.
fn normalise(graphs: &mut Vec<Alternative>) -> f64 {
    /// The last bits are rounded off, so that errors of rounding seldom make a new state.
    const NOISE: Share = 0xff;
    graphs.dedup_by(|later, earlier| {
        let is_same = (later.0, later.1) == (earlier.0, earlier.1);
        if is_same {
            earlier.2 = (f64::from_bits(earlier.2) + f64::from_bits(later.2)).to_bits();
        }
        is_same
    });
    let most = graphs
        .iter()
        .map(|it| f64::from_bits(it.2))
        .fold(0.0, f64::max);
    for (_, _, share) in graphs {
        let relative = if most > 0.0 {
            f64::from_bits(*share) / most
        } else {
            1.0
        };
        *share = (relative.to_bits() + NOISE / 2) & !NOISE;
    }
    most
}
