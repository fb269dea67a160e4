//! For each state and lookahead, the actions that are worth checking.
//!
//! A state offers every reduction that its items allow, and training shows that most of them are
//! never right before a given tag. Leaving those out is what makes a step cheap.

use serde::{Deserialize, Serialize};

use super::{ActionId, StateId, Table};
use crate::elementary::Symbol;
use crate::parser::rank::kernels::prefetch_at;

/// What a shortlist is for: any lookahead without a list of its own, then the end of the input,
/// and then the terminals.
type Column = u32;
const ANY: Column = 0;

#[inline]
fn column(next: Option<Symbol>) -> Column {
    next.map_or(1, |terminal| terminal.0 + 2)
}

/// The stored form.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Listed {
    /// The distinct lists, those used most first. Each is in the order of the state's offers.
    lists: Vec<Vec<ActionId>>,
    /// For each state, its columns in order, each with its place in `lists`.
    states: Vec<Vec<(Column, u16)>>,
}

const MAX_LISTS: u16 = u16::MAX;
const UNLISTED: u32 = u32::MAX;
/// A huge grammar has lists for its first states only, which are the commonest.
const MAX_CELLS: usize = 1 << 23;

/// Small, since a step's time goes in waiting for memory.
#[derive(Clone, Debug)]
pub(crate) struct Shortlists {
    pub(crate) listed: Listed,
    columns: usize,
    /// For each state and column, where its list is in `lists`.
    cells: Vec<u32>,
    /// Each list's length, and then its actions.
    lists: Vec<ActionId>,
}

impl Shortlists {
    /// `None` if a list has an action that its state does not offer. A state that is not built
    /// yet is checked when parsing first stands in it.
    pub(crate) fn new(listed: Listed, table: &Table, terminals: usize) -> Option<Self> {
        let columns = terminals + 2;
        if listed.states.len() != table.len() || listed.lists.len() > usize::from(MAX_LISTS) {
            return None;
        }
        let (mut lists, mut places) = (Vec::new(), Vec::with_capacity(listed.lists.len()));
        for list in &listed.lists {
            places.push(u32::try_from(lists.len()).ok()?);
            lists.push(ActionId::new(list.len()));
            lists.extend(list);
        }
        let mut cells = vec![UNLISTED; table.len().min(MAX_CELLS / columns) * columns];
        for (row, own) in cells.chunks_exact_mut(columns).zip(&listed.states) {
            for &(column, number) in own {
                let place = *places.get(usize::from(number))?;
                match column {
                    ANY => row.fill(place),
                    _ => *row.get_mut(column as usize)? = place,
                }
            }
        }
        let shortlists = Self {
            listed,
            columns,
            cells,
            lists,
        };
        let mut built = (0..table.len())
            .map(StateId::new)
            .filter(|&it| table.is_built(it));
        built
            .all(|state| shortlists.fit(state, table))
            .then_some(shortlists)
    }

    /// Whether the state, which is built, offers all that its lists have, and in their order.
    pub(super) fn fit(&self, state: StateId, table: &Table) -> bool {
        let mut own = self.listed.states.get(state.index()).into_iter().flatten();
        own.all(|&(_, number)| {
            let mut offered = table.offers(state).iter();
            let list = self.listed.lists.get(usize::from(number));
            list.is_some_and(|list| list.iter().all(|action| offered.any(|it| it == action)))
        })
    }

    /// Asks for what [`of`](Self::of) will read first.
    #[inline(always)]
    pub(crate) fn prefetch(&self, state: StateId, next: Option<Symbol>) {
        prefetch_at(&self.cells, self.cell(state, next));
    }

    /// `None` for a state that training never stood in, where every action is worth checking.
    #[inline(always)]
    pub(crate) fn of(&self, state: StateId, next: Option<Symbol>) -> Option<&[ActionId]> {
        let place = *self.cells.get(self.cell(state, next))? as usize;
        let (&length, actions) = self.lists.get(place..)?.split_first()?;
        actions.get(..length.index())
    }

    #[inline(always)]
    fn cell(&self, state: StateId, next: Option<Symbol>) -> usize {
        state.index() * self.columns + column(next) as usize
    }
}

/// A state, a lookahead, and the action that was right there.
#[cfg(feature = "train")]
pub(crate) type Taken = (StateId, Option<Symbol>, ActionId);

#[cfg(feature = "train")]
impl Listed {
    /// Lists the actions whose Witten-Bell estimate is at least `floor`, and any that was taken
    /// and comes near it. `taken` has the counts of training, by state and lookahead.
    pub(crate) fn new(taken: &[(Taken, u32)], table: &Table, floor: f32) -> Self {
        const NEAR: f32 = 0.3;
        let mut uses = std::collections::BTreeMap::<Vec<ActionId>, (u32, Vec<_>)>::new();
        for in_state in taken.chunk_by(|a, b| a.0.0 == b.0.0) {
            let state = in_state[0].0.0;
            let mut list = |column, estimates: &[(ActionId, f32)], seen: &[(Taken, u32)]| {
                let is_likely = |&&(action, estimate): &&(ActionId, f32)| {
                    let was_taken = seen.iter().any(|it| it.0.2 == action);
                    estimate >= floor * if was_taken { NEAR } else { 1.0 }
                };
                let actions = estimates.iter().filter(is_likely).map(|it| it.0);
                let (count, cells) = uses.entry(actions.collect()).or_default();
                *count += seen.iter().map(|it| it.1).sum::<u32>();
                cells.push((state, column));
            };
            let share = 1.0 / table.offers(state).len() as f32;
            let uniform: Vec<_> = table.offers(state).iter().map(|&it| (it, share)).collect();
            let broad = refined(&uniform, in_state);
            list(ANY, &broad, in_state);
            for seen in in_state.chunk_by(|a, b| a.0.1 == b.0.1) {
                list(column(seen[0].0.1), &refined(&broad, seen), seen);
            }
        }
        let mut uses: Vec<_> = uses.into_iter().collect();
        uses.sort_by_key(|(_, (count, _))| std::cmp::Reverse(*count));
        let mut listed = Self {
            lists: Vec::new(),
            states: vec![Vec::new(); table.len()],
        };
        for (number, (list, (_, cells))) in (0..MAX_LISTS).zip(uses) {
            listed.lists.push(list);
            for (state, column) in cells {
                listed.states[state.index()].push((column, number));
            }
        }
        listed.states.iter_mut().for_each(|it| it.sort_unstable());
        listed
    }
}

#[cfg(feature = "train")]
fn refined(broad: &[(ActionId, f32)], seen: &[(Taken, u32)]) -> Vec<(ActionId, f32)> {
    let count = |action| {
        let own = seen.iter().filter(|it| it.0.2 == action);
        own.map(|it| it.1 as f32).sum::<f32>()
    };
    let counts: Vec<_> = broad.iter().map(|it| count(it.0)).collect();
    let kinds = counts.iter().filter(|&&count| count > 0.0).count() as f32;
    let total = kinds + counts.iter().sum::<f32>();
    let estimates = broad.iter().zip(counts);
    estimates
        .map(|(&(action, prior), count)| (action, (count + kinds * prior) / total))
        .collect()
}
