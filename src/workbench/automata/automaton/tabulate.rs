//! The tabulation of §5: runs all computations of an automaton at once.
//!
//! Following them one by one does not work. They can be exponentially many, and they need not end,
//! since a push reads no input. But what a computation does above a stack symbol depends on very
//! little of what lies beneath: the symbol, the position, and the last index of the list. So each
//! such stretch is worked out once, as a [`Run`], and joined to every caller that fits it.
//!
//! A run may take that last index off, and then depends on the rest of the list, which no item can
//! hold. So the run leaves that part out as a [`Hole`]. The hole is filled where the index was put
//! on, since there the shorter list is the caller's own. In a TAG, the hole is the foot.
//!
//! One code serves all three kinds of automaton: an L-LIA has no index in its tails (§5.2), and an
//! R-LIA has no contexts (§5.3).
//!
//! The paper's two largest rules have three antecedents, and matching all three at once would take
//! more than O(n⁶). They are broken into joins of two, through the smaller kinds of [`Item`], so
//! that no join ranges over more than six positions of the input (§6).

use super::couple::{CoupleId, Effect};
use super::items::{
    Context, ContextId, Filled, Filling, Frame, FrameId, Hole, HoleId, Item, Parts, Run, TailId,
};
use super::rules::{Caller, Deductions, Known};
use super::{Flow, Kind, Lia, Operation, StackSymbol, TransitionId};
use crate::Result;
use crate::elementary::Symbol;
use crate::workbench::automata::lig::{Change, IndexId};
use crate::workbench::automata::proof::{Piece, Proofs};
use crate::workbench::automata::trace;
use crate::workbench::chart::{Chart, Index, ItemId, Outcome};

/// A frame, and the symbol that has come to stand in it.
type Standing = (FrameId, StackSymbol);
/// `H, h`
type Pusher = (StackSymbol, u32);
/// A context, and the `E, F, l` of a hole that opens in it.
type Opening = (ContextId, StackSymbol, StackSymbol, u32);
/// A frame, the couple that began it, and the last index of the caller's list.
type Closing = (FrameId, CoupleId, Option<IndexId>);

/// The items that have left the agenda, filed by what their partners know of them.
///
/// Each join has two indexes with one key. An item goes into its own and is looked up in the other,
/// so every pair meets exactly once, when the later of the two leaves the agenda. Meeting twice
/// would count a derivation twice.
#[derive(Default)]
struct Filed {
    /// With the next: a finished run meets the callers whose list it passes on or leaves alone.
    returns: Index<Standing, Known>,
    awaiting_return: Index<Standing, Caller>,
    /// With the next: an index that is taken off meets the contexts that it was put on in.
    beneath: Index<Pusher, (ItemId, ContextId)>,
    uncovered: Index<Pusher, (ItemId, ContextId, StackSymbol, u32)>,
    /// With the next: a frame with a shorter list meets the runs that finish it, as holes.
    resumed: Index<FrameId, (ItemId, ContextId)>,
    shorter: Index<FrameId, (ItemId, HoleId)>,
    /// With the next: a hole that can be filled meets the callers that skip over it.
    fillable: Index<Opening, (ItemId, HoleId)>,
    awaiting_hole: Index<Opening, Caller>,
    /// With the next: a couple that lengthens the list meets the runs between its push and pop.
    opened: Index<Standing, CoupleId>,
    longer: Index<Standing, Known>,
    /// With the next: such a run meets the runs that fill its hole.
    unfilled: Index<HoleId, (Known, CoupleId)>,
    fillers: Index<HoleId, (ItemId, Filling)>,
    /// With the next: the filled run meets its callers.
    filled: Index<Closing, (ItemId, Filled)>,
    awaiting_filled: Index<Closing, Known>,
    /// Pairs from the last join that wait for a hole to become fillable; see `close`.
    postponed: Index<(ContextId, HoleId), (Known, (ItemId, Filled))>,
}

pub(super) struct Tabulation<'a> {
    pub(super) table: Deductions<'a>,
    tokens: &'a [Symbol],
    filed: Filed,
    /// The scans of the next token.
    scans: Vec<(Known, TransitionId)>,
    reached: u32,
}

impl Lia {
    /// Follows every computation of the automaton on the tokens.
    pub(crate) fn parse(&self, tokens: &[Symbol], limit: usize) -> Result<Outcome> {
        Ok(Tabulation::run(self, tokens, limit, false)?.outcome())
    }
}

impl<'a> Tabulation<'a> {
    pub(super) fn run(
        lia: &'a Lia,
        tokens: &'a [Symbol],
        limit: usize,
        traced: bool,
    ) -> Result<Self> {
        let mut run = Self {
            table: Deductions {
                lia,
                chart: Chart::new(limit),
                parts: Parts::default(),
                proofs: Proofs::new(traced),
            },
            tokens,
            filed: Filed::default(),
            scans: Vec::new(),
            reached: 0,
        };
        let bottom = Frame {
            context: ContextId::NONE,
            first: lia.definition.initial,
            start: 0,
        };
        run.table.begin(bottom, &[]);
        // Invariant: all items that end before `reached` have left the agenda, and `scans` holds
        // every way found so far past the next token.
        // A position at a time, so that the items being deduced are few enough for the cache.
        loop {
            while let Some((id, item)) = run.table.chart.pop()? {
                run.take(id, item)?;
            }
            if run.scans.is_empty() {
                return Ok(run);
            }
            run.reached += 1;
            for (item, by) in run.scans.drain(..) {
                run.table.scan(item, by, run.reached);
            }
        }
    }

    /// `[□, − | I, J, 0, n | ◇, ◇ | □, □, −, −]`, if it was deduced.
    pub(super) fn accepting_item(&self) -> Option<ItemId> {
        self.table.chart.find(&Item::Run(Run {
            frame: FrameId(0),
            top: self.table.lia.definition.last,
            end: self.tokens.len() as u32,
            tail: TailId::NONE,
        }))
    }

    pub(super) fn ending(&self) -> trace::Ending {
        match self.accepting_item() {
            Some(_) => trace::Ending::Accepted,
            None => trace::Ending::Stuck,
        }
    }

    pub(super) fn outcome(&self) -> Outcome {
        Outcome {
            forest: self.table.chart.forest(self.accepting_item()),
            items: self.table.chart.items().len(),
            reached: self.reached as usize,
        }
    }

    /// Files an item and joins it to the partners that were filed before it.
    fn take(&mut self, id: ItemId, item: Item) -> Result<()> {
        match item {
            Item::Run(run) => {
                self.go_on_from(Known { id, run })?;
                return self.return_from(Known { id, run });
            }
            Item::Beneath(pusher, position, context) => {
                self.filed.beneath.insert((pusher, position), (id, context));
                for uncovered in self.filed.uncovered.get(&(pusher, position)) {
                    self.table.uncover(uncovered, (id, context));
                }
            }
            Item::Uncovered(context, first, start) => self.uncovered((id, context, first, start)),
            Item::Resumed(context, frame) => {
                self.filed.resumed.insert(frame, (id, context));
                for shorter in self.filed.shorter.get(&frame) {
                    self.table.allow_hole((id, context), shorter)?;
                }
            }
            Item::Fillable(context, hole) => self.fillable(id, context, hole),
            Item::Filler(hole, filling) => {
                self.filed.fillers.insert(hole, (id, filling));
                for (callee, couple) in self.filed.unfilled.get(&hole) {
                    self.table.fill(callee, couple, (id, filling));
                }
            }
            Item::Opened(frame, couple) => {
                let standing = (frame, self.table.lia.couple(couple).popped);
                self.filed.opened.insert(standing, couple);
                for callee in self.filed.longer.get(&standing).collect::<Vec<_>>() {
                    self.seek_fillers(callee, couple)?;
                }
            }
            Item::Filled(filled) => {
                let closing = (filled.frame, filled.couple, filled.filling.index);
                self.filed.filled.insert(closing, (id, filled));
                for caller in self.filed.awaiting_filled.get(&closing).collect::<Vec<_>>() {
                    self.close(caller, (id, filled))?;
                }
            }
        }
        Ok(())
    }

    /// Applies the scans and the pushes of an item's top.
    fn go_on_from(&mut self, item: Known) -> Result<()> {
        let lia = self.table.lia;
        let (context, end) = (self.table.parts.frame(item.run.frame).context, item.run.end);
        for &by in &lia.uses(item.run.top).onward {
            match lia.definition.transition(by).operation {
                Operation::Scan(_) if context != ContextId::NONE => {}
                Operation::Scan(None) => self.table.scan(item, by, end),
                Operation::Scan(word) if word == self.tokens.get(end as usize).copied() => {
                    self.scans.push((item, by));
                    self.table.charge()?;
                }
                Operation::Push(_, flow) => self.push(item, context, by, flow)?,
                Operation::Scan(_) | Operation::Pop(..) => {}
            }
        }
        Ok(())
    }

    /// Begins the frame above a push, and files the item as a caller for each pop that may answer.
    fn push(
        &mut self,
        item: Known,
        context: ContextId,
        by: TransitionId,
        flow: Flow,
    ) -> Result<()> {
        let lia = self.table.lia;
        let (first, start) = (lia.definition.transition(by).to, item.run.end);
        let proof = [Piece::Given(item.id), Piece::Licence(by)];
        let context_above = match flow {
            Flow::Stays => ContextId::NONE,
            Flow::Empty | Flow::Moves(Change::Same) => context,
            Flow::Moves(Change::Adds(index)) => {
                let beneath = Item::Beneath(item.run.top, start, context);
                self.table.assume(beneath, &[Piece::Given(item.id)]);
                self.table.parts.context_id(Context {
                    pusher: item.run.top,
                    position: start,
                    index,
                })
            }
            Flow::Moves(Change::Removes(index)) => {
                // The frame above lies in whichever context was beneath this one, and there may be
                // many. `uncovered` finds them, so no frame begins here.
                if self.table.parts.index(context) == Some(index) {
                    self.table
                        .assume(Item::Uncovered(context, first, start), &proof);
                    for couple in lia.couples_of(by) {
                        self.await_hole(Caller { item, couple }, context, first)?;
                    }
                }
                return Ok(());
            }
        };
        let above = Frame {
            context: context_above,
            first,
            start,
        };
        let above = self.table.begin(above, &proof);
        for couple in lia.couples_of(by) {
            let caller = Caller { item, couple };
            match lia.couple(couple).effect {
                Effect::Branches | Effect::Passes => self.await_return(caller, above)?,
                Effect::Lengthens(_) => self.await_filled(caller, context, above)?,
                // Only in an R-LIA, where the push does not know what the pop will do.
                Effect::Shortens(_) => {
                    self.table.assume(Item::Resumed(context, above), &[]);
                    self.await_hole(caller, context, first)?;
                }
            }
        }
        Ok(())
    }

    /// The caller goes on after any run of the frame above.
    fn await_return(&mut self, caller: Caller, above: FrameId) -> Result<()> {
        let standing = (above, self.table.lia.couple(caller.couple).popped);
        self.filed.awaiting_return.insert(standing, caller);
        for callee in self.filed.returns.get(&standing) {
            self.table.resume(caller, callee);
        }
        self.table.charge()
    }

    /// The caller skips the stretch with the shorter list, and keeps it as its hole.
    fn await_hole(&mut self, caller: Caller, context: ContextId, first: StackSymbol) -> Result<()> {
        let last = self.table.lia.couple(caller.couple).popped;
        let opening = (context, first, last, caller.item.run.end);
        self.filed.awaiting_hole.insert(opening, caller);
        for fillable in self.filed.fillable.get(&opening) {
            self.table.open_hole(caller, fillable);
        }
        self.table.charge()
    }

    /// The caller goes on after a run with a longer list, once that run's hole is filled.
    fn await_filled(&mut self, caller: Caller, context: ContextId, above: FrameId) -> Result<()> {
        self.table.assume(Item::Opened(above, caller.couple), &[]);
        let closing = (above, caller.couple, self.table.parts.index(context));
        self.filed.awaiting_filled.insert(closing, caller.item);
        for filled in self.filed.filled.get(&closing).collect::<Vec<_>>() {
            self.close(caller.item, filled)?;
        }
        self.table.charge()
    }

    /// Offers an item to the pops that take its top.
    fn return_from(&mut self, callee: Known) -> Result<()> {
        let lia = self.table.lia;
        let Run { frame, top, .. } = callee.run;
        let (uses, standing) = (lia.uses(top), (frame, top));
        if uses.returns {
            self.filed.returns.insert(standing, callee);
            for caller in self.filed.awaiting_return.get(&standing) {
                self.table.resume(caller, callee);
            }
        }
        if uses.ends_longer && callee.run.tail != TailId::NONE {
            self.filed.longer.insert(standing, callee);
            for couple in self.filed.opened.get(&standing).collect::<Vec<_>>() {
                self.seek_fillers(callee, couple)?;
            }
        }
        let Frame {
            context,
            first,
            start,
        } = self.table.parts.frame(frame);
        if uses.ends_shorter && lia.uses(first).starts_shorter {
            let hole = self.table.parts.hole_id(Hole {
                first,
                last: top,
                start,
                end: callee.run.end,
            });
            self.table.offer_filler(callee, context, hole);
            self.filed.shorter.insert(frame, (callee.id, hole));
            for resumed in self.filed.resumed.get(&frame) {
                self.table.allow_hole(resumed, (callee.id, hole))?;
            }
        }
        Ok(())
    }

    fn uncovered(&mut self, uncovered: (ItemId, ContextId, StackSymbol, u32)) {
        let Some(context) = self.table.parts.context(uncovered.1) else {
            return;
        };
        let pusher = (context.pusher, context.position);
        self.filed.uncovered.insert(pusher, uncovered);
        for beneath in self.filed.beneath.get(&pusher) {
            self.table.uncover(uncovered, beneath);
        }
    }

    fn fillable(&mut self, id: ItemId, context: ContextId, hole: HoleId) {
        let Hole {
            first, last, start, ..
        } = self.table.parts.holes[hole.index()];
        let opening = (context, first, last, start);
        self.filed.fillable.insert(opening, (id, hole));
        for caller in self.filed.awaiting_hole.get(&opening) {
            self.table.open_hole(caller, (id, hole));
        }
        for (caller, filled) in self.filed.postponed.get(&(context, hole)) {
            self.table.close(caller, filled);
        }
    }

    /// Looks for what fills the hole of a run, if the run's list ends in the index that is popped.
    fn seek_fillers(&mut self, callee: Known, couple: CoupleId) -> Result<()> {
        let index = self.table.lia.couple(couple).effect.index();
        let tail = self.table.parts.tail(callee.run.tail);
        if let Some(tail) = tail.filter(|tail| tail.index == index) {
            self.filed.unfilled.insert(tail.hole, (callee, couple));
            for filler in self.filed.fillers.get(&tail.hole) {
                self.table.fill(callee, couple, filler);
            }
        }
        self.table.charge()
    }

    /// The filler may have come from another `H, h` than the caller's. It holds for the caller's
    /// too once its own hole can be filled there, which gives exactly the items of the paper.
    fn close(&mut self, caller: Known, filled: (ItemId, Filled)) -> Result<()> {
        let Deductions {
            lia, chart, parts, ..
        } = &self.table;
        if lia.definition.kind != Kind::RightOriented
            && let Some(tail) = parts.tail(filled.1.filling.tail)
            && let context = parts.frame(caller.run.frame).context
            && chart.find(&Item::Fillable(context, tail.hole)).is_none()
        {
            self.filed
                .postponed
                .insert((context, tail.hole), (caller, filled));
            return self.table.charge();
        }
        self.table.close(caller, filled);
        Ok(())
    }
}
