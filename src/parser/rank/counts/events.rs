//! How often each action was taken in each context.

#[cfg(feature = "train")]
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::parser::lr::{ActionId, Place, Table};
use crate::parser::memo::{Key, Memo};

/// The top state, and the lookahead or `ANY`.
pub(super) type Broad = [u32; 2];
/// `ANY`, the deep state, or the two terminals after the lookahead, in that order.
pub(super) type Narrow = u32;
/// Stands for a part of the context that is ignored.
pub(super) const ANY: u32 = 0;
/// Marks further terminals.
const FURTHER: Narrow = 1 << 31;

/// The context of rank1, and how rank2 and the further terminals narrow it.
#[inline(always)]
pub(super) fn contexts(table: &Table, place: Place) -> (Broad, [Narrow; 2]) {
    let terminal = |at: usize| place.ahead.get(at).map_or(1, |terminal| terminal.0 + 2);
    let (top, further) = (place.top().state, FURTHER | terminal(1) << 15 | terminal(2));
    let deep = place.below_top(table.reach(top)).state;
    ([top.0, terminal(0)], [deep.0 + 1, further])
}

#[inline(always)]
pub(super) fn key_of(broad: Broad, narrow: Narrow) -> Key {
    Key::of(broad).and(narrow.into())
}

/// How often each action was taken in one context.
pub(super) type Seen<'a> = &'a [(ActionId, u32)];

/// The stored form. Each context has the number of its entries in the next list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Events {
    broad: Vec<(Broad, u32)>,
    narrow: Vec<(Narrow, u32)>,
    actions: Vec<(ActionId, u32)>,
}

/// Marks the place of a context's first action.
const ELSEWHERE: u32 = 1 << 31;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "Events", into = "Events")]
pub(crate) struct Counts {
    events: Events,
    /// Most contexts were seen with one action, and have that and its count here. Any other has the
    /// place of its first action, and the number of its actions.
    contexts: Memo<(ActionId, u32)>,
}

impl From<Events> for Counts {
    fn from(events: Events) -> Self {
        let mut taken = Vec::with_capacity(events.narrow.len());
        let (mut narrower, mut end) = (events.narrow.iter(), 0_u32);
        for &(broad, count) in &events.broad {
            for &(narrow, actions) in narrower.by_ref().take(count as usize) {
                let (key, start) = (key_of(broad, narrow), end);
                end = end.saturating_add(actions).min(events.actions.len() as u32);
                let seen = match events.actions[start as usize..end as usize] {
                    [only] if only.0.0 < ELSEWHERE => only,
                    _ => (ActionId(ELSEWHERE | start), end - start),
                };
                taken.push((key, seen));
            }
        }
        let mut contexts = Memo::with_room(taken.len() + taken.len() / 4);
        for (number, &(key, seen)) in taken.iter().enumerate() {
            contexts.prefetch(taken.get(number + 16).map_or(key, |later| later.0));
            contexts.put(key, seen);
        }
        Self { events, contexts }
    }
}

impl From<Counts> for Events {
    fn from(counts: Counts) -> Self {
        counts.events
    }
}

impl Counts {
    /// Asks for what [`seen`](Self::seen) will read.
    #[inline(always)]
    pub(super) fn prefetch(&self, key: Key) {
        self.contexts.prefetch(key);
    }

    #[inline(always)]
    pub(super) fn seen(&self, key: Key) -> Seen<'_> {
        let Some(seen) = self.contexts.get(key) else {
            return &[];
        };
        match seen.0.0.checked_sub(ELSEWHERE) {
            Some(start) => &self.events.actions[start as usize..][..seen.1 as usize],
            None => std::slice::from_ref(seen),
        }
    }
}

/// Counts as they are gathered.
#[cfg(feature = "train")]
#[derive(Default)]
pub(crate) struct Tally(FxHashMap<(Broad, Narrow, ActionId), u32>);

#[cfg(feature = "train")]
impl Tally {
    /// Silver trees only add to what the gold ones have shown, so they make the model no larger.
    /// A state from `stored_states` on will have another number in parsing, and is not counted.
    pub(crate) fn add(
        &mut self,
        (table, place): (&Table, Place),
        taken: ActionId,
        is_gold: bool,
        stored_states: usize,
    ) {
        let (rank1, [deep, further]) = contexts(table, place);
        let state = [rank1[0], ANY];
        let events = [(state, ANY), (rank1, ANY), (rank1, further), (rank1, deep)];
        let is_stored = |state: u32| (state as usize) < stored_states;
        let counted = match (is_stored(rank1[0]), is_stored(deep - 1)) {
            (false, _) => &[],
            (true, false) => &events[..3],
            (true, true) => &events[..],
        };
        for &(broad, narrow) in counted {
            if is_gold {
                *self.0.entry((broad, narrow, taken)).or_default() += 1;
            } else if let Some(count) = self.0.get_mut(&(broad, narrow, taken)) {
                *count += 1;
            }
        }
    }

    pub(crate) fn finish(self) -> Counts {
        let mut events: Vec<_> = self.0.into_iter().collect();
        events.sort_unstable();
        let mut kept = Events::default();
        for alike in events.chunk_by(|one, other| one.0.0 == other.0.0) {
            let has_choice = alike.iter().any(|event| event.0.2 != alike[0].0.2);
            let before = kept.narrow.len();
            for seen in alike.chunk_by(|one, other| one.0.1 == other.0.1) {
                // Most further terminals were seen once, or where there was no choice.
                let tells = has_choice && seen.iter().map(|event| event.1).sum::<u32>() > 1;
                if tells || seen[0].0.1 < FURTHER {
                    kept.narrow.push((seen[0].0.1, seen.len() as u32));
                    kept.actions.extend(seen.iter().map(|it| (it.0.2, it.1)));
                }
            }
            let narrower = kept.narrow.len() - before;
            kept.broad.push((alike[0].0.0, narrower as u32));
        }
        kept.into()
    }
}
