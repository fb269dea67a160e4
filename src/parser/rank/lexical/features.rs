//! Which rows of the network's tables a word, a decision or a span selects, in training and in parsing.

use std::hint::select_unpredictable;

use crate::parser::lr::{Leaf, Move, Place, StateId, Units};
use crate::parser::rank::spelling::{Spelling, hash};

/// The word itself, and then its spelling.
pub(crate) const WORD_ROWS: usize = 9;
/// Which of those rows is that of its shape.
#[cfg(feature = "train")]
pub(crate) const SHAPE_PLACE: usize = 1;
pub(crate) const UNKNOWN_WORD: u32 = 0;
/// The roles that a gap has in a decision: the three of [`Context::gaps`], and [`Span::edge`].
pub(crate) const ROLES: usize = 4;
pub(crate) const CONTEXT_ROWS: usize = 6;

/// The judge ignores longer spans, which keeps training linear in a sentence's length.
pub(crate) const LONGEST_SPAN: usize = 64;
/// The judge's rows: one that a span's vector is multiplied by, and then those for lengths.
pub(crate) const VERDICT_ROW: usize = 0;
pub(crate) const JUDGE_ROWS: usize = length_row(LONGEST_SPAN) + 1;

#[inline(always)]
pub(crate) const fn length_row(length: usize) -> usize {
    if length < 8 { length } else { 7 + length / 8 }
}

pub(crate) fn vocabulary_key(spelling: &Spelling) -> u32 {
    hash(0, &spelling.folded) as u32
}

/// Keys are hashes, so each lies near the place that its size gives it, and the search stays in a
/// few lines of the CPU's cache.
fn find_key(sorted: &[u32], key: u32) -> Option<usize> {
    const NEAR: usize = 16;
    let places = |distance: i64| (distance * sorted.len() as i64) >> 32;
    let guess = places(key.into());
    let better = guess + places(i64::from(key) - i64::from(*sorted.get(guess as usize)?));
    let first = (better.max(0) as usize).saturating_sub(NEAR);
    match sorted.get(first..first + 2 * NEAR) {
        Some(near @ [least, .., most]) if (least..=most).contains(&&key) => {
            Some(first + near.binary_search(&key).ok()?)
        }
        _ => sorted.binary_search(&key).ok(),
    }
}

/// The table has the unknown word, the sorted vocabulary, and then `buckets` rows for spellings.
pub(crate) fn word_rows(
    spelling: &Spelling,
    vocabulary: &[u32],
    buckets: usize,
) -> [u32; WORD_ROWS] {
    let word = find_key(vocabulary, vocabulary_key(spelling));
    let bucket =
        |kind, text: &str| (1 + vocabulary.len() as u64 + hash(kind, text) % buckets as u64) as u32;
    [
        word.map_or(UNKNOWN_WORD, |index| index as u32 + 1),
        bucket(1, &spelling.shape),
        bucket(2, spelling.suffix(1)),
        bucket(3, spelling.suffix(2)),
        bucket(4, spelling.suffix(3)),
        bucket(5, spelling.suffix(4)),
        bucket(6, spelling.suffix(6)),
        bucket(7, spelling.prefix(2)),
        bucket(8, spelling.prefix(4)),
    ]
}

/// What all the actions of a decision see.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context {
    /// Before the lookahead, before the top cell and before the second cell.
    pub(crate) gaps: [u32; ROLES - 1],
    /// The state's comes first.
    pub(crate) rows: [u32; CONTEXT_ROWS],
}

/// What the actions that pop the same cells see.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    /// The gap before those cells.
    pub(crate) edge: u32,
    /// For the state that they expose.
    pub(crate) row: u32,
}

/// Where each kind of row lies in the table of contexts: a blank row, one for shifting, the
/// actions, the leaves in four roles, and each state in two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContextRows {
    actions: u32,
    leaves: u32,
    /// Any later state was never met in training, and has the blank row.
    states: u32,
}

pub(crate) const BLANK_ROW: u32 = 0;
const SHIFT_ROW: u32 = 1;
const FIRST_ACTION_ROW: u32 = 2;
const LOOKAHEAD_ROLE: u32 = 3;
/// No terminal has this leaf, so as a lookahead it stands for the end of the input.
const END: Leaf = Leaf(1);

impl ContextRows {
    pub(crate) fn new(units: &Units, states: usize) -> Self {
        Self {
            actions: units.actions.len() as u32,
            leaves: units.leaves() as u32,
            states: states as u32,
        }
    }

    pub(crate) fn first_state_row(self) -> usize {
        self.leaf(4, Leaf(0)) as usize
    }

    pub(crate) fn len(self) -> usize {
        self.first_state_row() + 2 * self.states as usize
    }

    /// For each row, the one that means the same in the table of another grammar. The others give
    /// that grammar's number for each action, leaf and state.
    #[cfg(feature = "train")]
    pub(crate) fn places_in(
        self,
        other: Self,
        actions: &[Option<crate::parser::lr::ActionId>],
        leaves: impl Fn(Leaf) -> Option<Leaf>,
        states: &[Option<StateId>],
    ) -> Vec<Option<u32>> {
        let mut places = vec![Some(BLANK_ROW), Some(SHIFT_ROW)];
        places.extend(
            actions
                .iter()
                .map(|it| it.map(|it| FIRST_ACTION_ROW + it.0)),
        );
        for role in 0..=LOOKAHEAD_ROLE {
            let place = |leaf| match (role, leaf) {
                (LOOKAHEAD_ROLE, END) => Some(other.leaf(role, END)),
                _ => leaves(leaf).map(|it| other.leaf(role, it)),
            };
            places.extend((0..self.leaves).map(Leaf).map(place));
        }
        let of_state =
            |state: &Option<StateId>| [0, 1].map(|role| state.map(|it| other.state(role, it)));
        places.extend(states.iter().flat_map(of_state));
        places
    }

    #[inline(always)]
    fn leaf(self, role: u32, leaf: Leaf) -> u32 {
        FIRST_ACTION_ROW + self.actions + role * self.leaves + leaf.0
    }

    #[inline(always)]
    fn state(self, role: u32, state: StateId) -> u32 {
        if state.0 < self.states {
            self.leaf(4, Leaf(0)) + 2 * state.0 + role
        } else {
            BLANK_ROW
        }
    }

    /// The rows of a context that are least likely to be in the CPU's cache.
    #[inline(always)]
    pub(super) fn rarest(self, place: Place) -> [u32; 2] {
        let last_action = FIRST_ACTION_ROW + place.at.last_action.0;
        [self.state(0, place.top().state), last_action]
    }

    #[inline(always)]
    pub(crate) fn context(self, place: Place) -> Context {
        let top = place.top();
        let second = place.stacks.cell(top.parent);
        let foot = select_unpredictable(top.leaf.is_foot(), top, second);
        let [state, last_action] = self.rarest(place);
        Context {
            gaps: [place.at.position, top.first, second.first],
            rows: [
                state,
                last_action,
                self.leaf(0, top.leaf),
                self.leaf(1, second.leaf),
                self.leaf(2, place.stacks.cell(foot.embedded).leaf),
                self.leaf(LOOKAHEAD_ROLE, place.next().map_or(END, Leaf::terminal)),
            ],
        }
    }

    #[inline(always)]
    pub(crate) fn span(self, place: Place, it: &Move) -> Span {
        let (lowest, shifts) = (place.stacks.cell(it.lowest), it.effect.pops == 0);
        let exposed = self.state(1, place.stacks.cell(lowest.parent).state);
        Span {
            edge: select_unpredictable(shifts, place.at.position, lowest.first),
            row: select_unpredictable(shifts, SHIFT_ROW, exposed),
        }
    }
}
