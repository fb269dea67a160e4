//! The consequents of the inference rules of §5.1. [`super::tabulate`] finds their antecedents.
//!
//! An item counts the computations of its own stretch, less its hole. So an antecedent that only
//! shows that the automaton gets there is no tail in the forest.

use super::couple::{CoupleId, Effect};
use super::items::{
    ContextId, Filled, Filling, Frame, FrameId, HoleId, Item, Parts, Run, Tail, TailId,
};
use super::{Lia, StackSymbol, TransitionId};
use crate::Result;
use crate::workbench::automata::proof::{Piece, Proofs};
use crate::workbench::chart::{Action, Chart, Edge, ItemId};

/// An item of the paper that is in the table.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub(super) id: ItemId,
    pub(super) run: Run,
}

/// An item whose top has pushed, and a pop that may answer the push.
#[derive(Clone, Copy)]
pub(super) struct Caller {
    pub(super) item: Known,
    pub(super) couple: CoupleId,
}

/// The table U.
pub(super) struct Deductions<'a> {
    pub(super) lia: &'a Lia,
    pub(super) chart: Chart<Item>,
    pub(super) parts: Parts,
    pub(super) proofs: Proofs<TransitionId>,
}

type Proof<'p> = &'p [Piece<TransitionId>];

impl Deductions<'_> {
    pub(super) fn assume(&mut self, item: Item, proof: Proof) {
        let id = self.chart.assume(item);
        self.proofs.note(id, proof.iter().copied());
    }

    fn derive(&mut self, item: Item, edge: Edge, proof: Proof) {
        let id = self.chart.derive(item, edge);
        self.proofs.note(id, proof.iter().copied());
    }

    /// The item for a symbol that has just been pushed.
    pub(super) fn begin(&mut self, frame: Frame, proof: Proof) -> FrameId {
        let (id, is_new) = self.parts.frames.insert_full(frame);
        let run = Run {
            frame: FrameId::new(id),
            top: frame.first,
            end: frame.start,
            tail: TailId::NONE,
        };
        if is_new {
            self.assume(Item::Run(run), proof);
        }
        run.frame
    }

    /// The item as a tail, unless it stands for no step at all.
    fn history(&self, item: Known) -> Option<ItemId> {
        self.lia.uses(item.run.top).is_result.then_some(item.id)
    }

    pub(super) fn scan(&mut self, before: Known, by: TransitionId, end: u32) {
        let run = Run {
            top: self.lia.definition.transition(by).to,
            end,
            ..before.run
        };
        let edge = Edge::new(Action::Join, self.history(before), None);
        let proof = [Piece::Item(before.id), Piece::Step(by)];
        self.derive(Item::Run(run), edge, &proof);
    }

    /// Takes a caller past its pop. `between` is the stretch from the push to the pop.
    fn pop(&mut self, caller: Caller, end: u32, tail: TailId, edge: Edge, between: Between) {
        let couple = self.lia.couple(caller.couple);
        let run = Run {
            frame: caller.item.run.frame,
            top: self.lia.definition.transition(couple.pop).to,
            end,
            tail,
        };
        let (stretch, condition) = match between {
            Between::Item(item) => (Piece::Item(item), None),
            Between::Hole(fillable) => (Piece::Hole, Some(Piece::Given(fillable))),
        };
        let id = self.chart.derive(Item::Run(run), edge);
        let (push, pop) = (Piece::Step(couple.push), Piece::Step(couple.pop));
        let proof = [Piece::Item(caller.item.id), push, stretch, pop];
        self.proofs.note(id, proof.into_iter().chain(condition));
    }

    fn action(&self, couple: CoupleId) -> Action {
        let pop = self.lia.couple(couple).pop;
        self.lia.definition.transition(pop).action
    }

    /// The rules for a list that passes through unchanged, and for a spine that branches off.
    pub(super) fn resume(&mut self, caller: Caller, callee: Known) {
        let tail = match self.lia.couple(caller.couple).effect {
            Effect::Branches if callee.run.tail != TailId::NONE => return,
            Effect::Branches => caller.item.run.tail,
            _ => callee.run.tail,
        };
        let action = self.action(caller.couple);
        let edge = Edge::new(action, callee.id, self.history(caller.item));
        self.pop(caller, callee.run.end, tail, edge, Between::Item(callee.id));
    }

    /// The rule that takes an index off on the way up, and goes on in a context beneath.
    pub(super) fn uncover(
        &mut self,
        (uncovered, above, first, start): (ItemId, ContextId, StackSymbol, u32),
        (beneath, context): (ItemId, ContextId),
    ) {
        let frame = Frame {
            context,
            first,
            start,
        };
        let frame = self.begin(frame, &[Piece::Given(uncovered), Piece::Given(beneath)]);
        self.assume(Item::Resumed(above, frame), &[Piece::Given(beneath)]);
    }

    /// The first half of the rule for a list that is shorter between the push and the pop.
    pub(super) fn allow_hole(
        &mut self,
        (resumed, context): (ItemId, ContextId),
        (shorter, hole): (ItemId, HoleId),
    ) -> Result<()> {
        let proof = [Piece::Given(resumed), Piece::Given(shorter)];
        self.assume(Item::Fillable(context, hole), &proof);
        self.charge()
    }

    /// The second half of that rule.
    pub(super) fn open_hole(&mut self, caller: Caller, (fillable, hole): (ItemId, HoleId)) {
        let index = self.lia.couple(caller.couple).effect.index();
        let tail = self.parts.tail_id(Tail { index, hole });
        let edge = Edge::new(Action::Join, self.history(caller.item), None);
        let end = self.parts.holes[hole.index()].end;
        self.pop(caller, end, tail, edge, Between::Hole(fillable));
    }

    /// Forgets the `H, h` of an item that may fill a hole. They do not affect what it counts, so
    /// the first such item speaks for all.
    pub(super) fn offer_filler(&mut self, item: Known, context: ContextId, hole: HoleId) {
        let filling = Filling {
            index: self.parts.index(context),
            tail: item.run.tail,
        };
        let filler = Item::Filler(hole, filling);
        if self.chart.find(&filler).is_none() {
            let edge = Edge::new(Action::Join, item.id, None);
            self.derive(filler, edge, &[Piece::Item(item.id)]);
        }
    }

    /// The first half of the rule for a list that is longer between the push and the pop.
    pub(super) fn fill(&mut self, callee: Known, couple: CoupleId, filler: (ItemId, Filling)) {
        let filled = Filled {
            frame: callee.run.frame,
            couple,
            end: callee.run.end,
            filling: filler.1,
        };
        let edge = Edge::new(self.action(couple), callee.id, filler.0);
        let proof = [Piece::Filled(callee.id, filler.0)];
        self.derive(Item::Filled(filled), edge, &proof);
    }

    /// The second half of that rule.
    pub(super) fn close(&mut self, item: Known, (id, filled): (ItemId, Filled)) {
        let caller = Caller {
            item,
            couple: filled.couple,
        };
        let edge = Edge::new(Action::Join, id, self.history(item));
        self.pop(
            caller,
            filled.end,
            filled.filling.tail,
            edge,
            Between::Item(id),
        );
    }

    /// Counts work and memory that leave no item, and fails once the chart is past its limit.
    pub(super) fn charge(&mut self) -> Result<()> {
        self.chart.charge(1)
    }
}

enum Between {
    Item(ItemId),
    /// With the item that shows that it can be filled.
    Hole(ItemId),
}
