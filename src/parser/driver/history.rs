//! The tree of every configuration that a search has entered (Prolo 2002, §3.2).

use std::hint::select_unpredictable;
use std::sync::Arc;

use crate::elementary::{Symbol, index_type};
use crate::parser::lr::{
    ActionId, Configuration, Machine, Move, Place, Shortlists, Stacks, StateId, Table,
};
use crate::parser::rank::Ranker;

index_type! {
    NodeIndex(u32)
}

pub(super) const ROOT: NodeIndex = NodeIndex(0);

pub(super) struct Node {
    pub(super) parent: NodeIndex,
    pub(super) at: Configuration,
    /// Of the action that led here.
    pub(super) probability: f32,
    /// How good the path is, by the measure of the search at hand.
    pub(super) weight: f64,
    /// Its moves in `History::moves`: those tried, then the best of the rest, then the others.
    first: u32,
    untried: u32,
    end: u32,
}

/// The actions of a parse, each with its probability.
#[derive(Default)]
pub(crate) struct Path {
    pub(crate) actions: Vec<ActionId>,
    pub(crate) probabilities: Vec<f32>,
}

impl Path {
    pub(crate) fn clear(&mut self) {
        self.actions.clear();
        self.probabilities.clear();
    }

    pub(crate) fn log_probability(&self) -> f64 {
        let probabilities = self.probabilities.iter();
        probabilities.map(|&it| logarithm(it)).sum()
    }

    #[inline]
    pub(super) fn push(&mut self, action: ActionId, probability: f32) {
        self.actions.push(action);
        self.probabilities.push(probability);
    }
}

/// Owns every buffer of a search, so that a step allocates nothing.
pub(crate) struct History {
    pub(super) machine: Machine,
    shortlists: Arc<Shortlists>,
    pub(super) stacks: Stacks,
    pub(super) nodes: Vec<Node>,
    moves: Vec<Move>,
}

impl History {
    pub(crate) fn new(table: Table, shortlists: Arc<Shortlists>) -> Self {
        Self {
            machine: Machine::new(table),
            shortlists,
            stacks: Stacks::default(),
            nodes: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// Forgets all, and enters the root: an empty stack before the token at `position`.
    pub(super) fn start(&mut self, input: &[Symbol], position: u32, ranker: &mut impl Ranker) {
        self.nodes.clear();
        self.moves.clear();
        let at = self.stacks.start(&self.machine.table.units, position);
        self.expand(at, StateId::START, input, ranker);
        self.push(ROOT, at, 1.0, 1.0, 0);
    }

    #[inline]
    pub(super) fn node(&self, node: NodeIndex) -> &Node {
        &self.nodes[node.index()]
    }

    /// The moves not yet tried at the node, the best first.
    #[inline]
    pub(super) fn untried(&self, node: NodeIndex) -> &[Move] {
        let node = self.node(node);
        &self.moves[node.untried as usize..node.end as usize]
    }

    /// The probability of the node's greedy choice.
    #[inline]
    pub(super) fn best(&self, node: NodeIndex) -> f32 {
        self.moves[self.node(node).first as usize].probability
    }

    /// Takes the best untried move of a node that has one. Returns the new node, and whether the
    /// move accepts the sentence.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        from: NodeIndex,
        weight: f64,
        input: &[Symbol],
        ranker: &mut impl Ranker,
    ) -> (NodeIndex, bool) {
        let node = &mut self.nodes[from.index()];
        let (&mut chosen, rest) = self.moves[node.untried as usize..node.end as usize]
            .split_first_mut()
            .expect("the node has an untried move");
        node.untried += 1;
        bring_best_first(rest);
        let at = self.stacks.apply(node.at, &chosen);
        let first = self.moves.len() as u32;
        if !chosen.accepts() {
            self.expand(at, chosen.target, input, ranker);
        }
        self.push(from, at, chosen.probability, weight, first);
        (NodeIndex::new(self.nodes.len() - 1), chosen.accepts())
    }

    /// The new node's moves are all those from `first` on.
    #[inline(always)]
    fn push(
        &mut self,
        parent: NodeIndex,
        at: Configuration,
        probability: f32,
        weight: f64,
        first: u32,
    ) {
        self.nodes.push(Node {
            parent,
            at,
            probability,
            weight,
            first,
            untried: first,
            end: self.moves.len() as u32,
        });
    }

    /// Finds and ranks the moves of a configuration, whose top state is `state`.
    #[inline(always)]
    fn expand(
        &mut self,
        at: Configuration,
        state: StateId,
        input: &[Symbol],
        ranker: &mut impl Ranker,
    ) {
        let (first, place) = (self.moves.len(), Place::new(&self.stacks, at, input));
        let shortlist = self.shortlists.of(state, place.next());
        let Some(actions) = shortlist
            .filter(|_| ranker.keeps_to_shortlists() && self.machine.vets(&self.shortlists, state))
        else {
            return expand_in_full(&mut self.machine, place, ranker, &mut self.moves);
        };
        if let [only] = *actions {
            return self
                .machine
                .legal_moves(place, &[only], |it| self.moves.push(it));
        }
        ranker.prepare(&self.machine.table, place, actions.len());
        self.machine.legal_moves(
            place,
            actions,
            #[inline(always)]
            |it| {
                let next = place.ahead.get(usize::from(it.effect.pops == 0));
                self.shortlists.prefetch(it.target, next.copied());
                ranker.expect(place, &it);
                self.moves.push(it);
            },
        );
        macro_rules! rank {
            ($moves:ident) => {{
                ranker.rank(place, $moves);
                bring_best_first($moves);
            }};
        }
        // The usual lengths each have their own copy of the loops, unrolled.
        match &mut self.moves[first..] {
            [] | [_] => {}
            moves @ [_, _] => rank!(moves),
            moves @ [_, _, _] => rank!(moves),
            moves => rank!(moves),
        }
    }

    pub(crate) fn path_to(&self, last: NodeIndex) -> Path {
        let steps = 4 * self.node(last).at.position as usize;
        let mut path = Path {
            actions: Vec::with_capacity(steps),
            probabilities: Vec::with_capacity(steps),
        };
        self.write_path(last, 0, &mut path);
        path
    }

    /// Appends the actions that led to `last`, from the shift of the token at `position` on.
    pub(crate) fn write_path(&self, last: NodeIndex, position: u32, path: &mut Path) {
        let start = path.actions.len();
        let mut node = self.node(last);
        while node.at.position > position {
            path.push(node.at.last_action, node.probability);
            node = self.node(node.parent);
        }
        path.actions[start..].reverse();
        path.probabilities[start..].reverse();
    }
}

/// With every legal action, where there is no shortlist or the ranker will have none.
#[inline(never)]
fn expand_in_full(
    machine: &mut Machine,
    place: Place,
    ranker: &mut impl Ranker,
    out: &mut Vec<Move>,
) {
    let first = out.len();
    machine.moves(place, out);
    if out.len() - first <= usize::from(ranker.keeps_to_shortlists()) {
        return;
    }
    ranker.prepare(&machine.table, place, 0);
    ranker.rank(place, &mut out[first..]);
    if !ranker.keeps_to_shortlists() {
        let ruled_out = out.extract_if(first.., |it| it.probability == 0.0);
        ruled_out.for_each(drop);
    }
    bring_best_first(&mut out[first..]);
}

/// Of equals, the first.
#[inline(always)]
fn bring_best_first(moves: &mut [Move]) {
    // The bits of positive floats sort as they do.
    let key = |place: usize| moves[place].probability.to_bits();
    let better = |best, place| select_unpredictable(key(place) > key(best), place, best);
    let best = match moves.len() {
        0 | 1 => return,
        2 => better(0, 1),
        3 => better(better(0, 1), 2),
        length => (1..length).fold(0, better),
    };
    moves.swap(0, best);
}

/// To three places. The system's `ln` differs between machines.
fn logarithm(x: f32) -> f64 {
    let exponent = (x.to_bits() >> 23) as i32 - 127;
    let mantissa = f64::from(f32::from_bits(x.to_bits() & 0x7f_ffff | 0x3f80_0000));
    let odd = (mantissa - 1.0) / (mantissa + 1.0);
    let square = odd * odd;
    f64::from(exponent) * std::f64::consts::LN_2
        + odd * (2.0 + square * (2.0 / 3.0 + square * 0.436))
}
