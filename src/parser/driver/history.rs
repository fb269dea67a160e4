//! The tree of every configuration that a search has entered (Prolo 2002, §3.2).

use std::hint::select_unpredictable;

use crate::elementary::{Symbol, index_type};
use crate::parser::lr::{ActionId, Configuration, Machine, Move, Place, Shortlist, Stacks};
use crate::parser::rank::Ranker;
use crate::parser::rank::kernels::prefetch_room;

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

/// Chooses the steps of a search.
pub(crate) trait Driver {
    /// Having seen the newest node, gives the node whose best untried move comes next, and the
    /// weight of the node that this leads to. `None` ends the search.
    fn next(&mut self, history: &mut History) -> Option<(NodeIndex, f64)>;
}

/// Owns every buffer of a search, so that a step allocates nothing.
///
/// A step has three stages: [`enter`](Self::enter), [`propose`](Self::propose) and
/// [`rank`](Self::rank). Each asks for the memory that the next will read.
#[derive(Default)]
pub(crate) struct History {
    pub(crate) input: Vec<Symbol>,
    pub(super) stacks: Stacks,
    pub(super) nodes: Vec<Node>,
    moves: Vec<Move>,
    /// Whether the newest node accepts the input.
    pub(super) accepts: bool,
    /// That of the newest node.
    shortlist: Shortlist,
}

impl History {
    /// Forgets all, and enters the root: an empty stack before the token at `position`.
    pub(super) fn start(&mut self, machine: &mut Machine, position: u32, ranker: &mut impl Ranker) {
        self.nodes.clear();
        self.moves.clear();
        self.accepts = false;
        let at = self.stacks.start(&machine.table.units, position);
        self.push(ROOT, at, 1.0, 1.0);
        self.shortlist = machine.shortlist(None, self.input.get(position as usize).copied());
        self.expand(machine, ranker);
    }

    /// Takes the rest of a search's steps, with no other search between their stages.
    pub(crate) fn follow(
        &mut self,
        driver: &mut impl Driver,
        machine: &mut Machine,
        ranker: &mut impl Ranker,
    ) {
        while let Some(step) = driver.next(self) {
            self.enter(step, machine);
            self.expand(machine, ranker);
        }
    }

    #[inline(never)]
    fn expand(&mut self, machine: &mut Machine, ranker: &mut impl Ranker) {
        self.propose(machine, ranker);
        self.rank(machine, ranker);
    }

    #[inline]
    pub(super) fn newest(&self) -> NodeIndex {
        NodeIndex::new(self.nodes.len() - 1)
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

    /// Takes the move that a driver has chosen.
    #[inline(always)]
    pub(crate) fn enter(&mut self, (from, weight): (NodeIndex, f64), machine: &Machine) {
        let node = &mut self.nodes[from.index()];
        let (&mut chosen, rest) = self.moves[node.untried as usize..node.end as usize]
            .split_first_mut()
            .expect("the node has an untried move");
        node.untried += 1;
        bring_best_first(rest);
        let at = self.stacks.apply(node.at, &chosen);
        self.accepts = chosen.accepts();
        self.push(from, at, chosen.probability, weight);
        let next = self.input.get(at.position as usize).copied();
        self.shortlist = machine.shortlist(Some(&chosen), next);
        prefetch_room(&self.nodes);
        prefetch_room(&self.moves);
    }

    #[inline(always)]
    fn push(&mut self, parent: NodeIndex, at: Configuration, probability: f32, weight: f64) {
        let first = self.moves.len() as u32;
        self.nodes.push(Node {
            parent,
            at,
            probability,
            weight,
            first,
            untried: first,
            end: first,
        });
    }

    /// Finds the moves that the newest node may have.
    #[inline(always)]
    pub(crate) fn propose(&mut self, machine: &mut Machine, ranker: &mut impl Ranker) {
        if self.accepts || !ranker.keeps_to_shortlists() {
            return;
        }
        let place = Place::new(&self.stacks, self.node(self.newest()).at, &self.input);
        let first = self.moves.len();
        machine.propose(
            place,
            self.shortlist,
            #[inline(always)]
            |it| {
                ranker.expect(place, &it);
                self.moves.push(it);
            },
        );
        if self.moves.len() > first + 1 {
            ranker.prepare(&machine.table, place, self.moves.len() - first);
        }
    }

    /// Keeps those that are legal, and ranks them.
    #[inline(always)]
    pub(crate) fn rank(&mut self, machine: &mut Machine, ranker: &mut impl Ranker) {
        if self.accepts {
            return;
        }
        let node = self.nodes.last_mut().expect("a search has a root");
        let (place, first) = (
            Place::new(&self.stacks, node.at, &self.input),
            node.first as usize,
        );
        if ranker.keeps_to_shortlists() {
            machine.settle(place, first, &mut self.moves);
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
        } else {
            rank_in_full(machine, place, ranker, &mut self.moves);
        }
        node.end = self.moves.len() as u32;
        if let Some(best) = self.moves.get(first) {
            machine.foresee(place, best);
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

#[inline(never)]
fn rank_in_full(
    machine: &mut Machine,
    place: Place,
    ranker: &mut impl Ranker,
    out: &mut Vec<Move>,
) {
    let first = out.len();
    machine.moves(place, out);
    ranker.prepare(&machine.table, place, 0);
    ranker.rank(place, &mut out[first..]);
    let ruled_out = out.extract_if(first.., |it| it.probability == 0.0);
    ruled_out.for_each(drop);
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
