//! The items of §5, with their recurring parts numbered.

use super::StackSymbol;
use super::couple::CoupleId;
use crate::elementary::index_type;
use crate::workbench::automata::Interned;
use crate::workbench::automata::lig::IndexId;

index_type! {
    /// A [`Context`].
    ContextId(u32)
}

index_type! {
    /// A [`Frame`].
    FrameId(u32)
}

index_type! {
    /// A [`Hole`].
    HoleId(u32)
}

index_type! {
    /// A [`Tail`].
    TailId(u32)
}

/// `H, h` and `p`: the last index of the list on its way up, and the push that put it there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Context {
    pub(super) pusher: StackSymbol,
    pub(super) position: u32,
    pub(super) index: IndexId,
}

/// `A, i` in their context: a symbol as it was pushed. An R-LIA has no contexts (§5.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Frame {
    pub(super) context: ContextId,
    pub(super) first: StackSymbol,
    pub(super) start: u32,
}

/// `E, F, l, m`: the stretch of a computation during which the last index was off the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Hole {
    pub(super) first: StackSymbol,
    pub(super) last: StackSymbol,
    pub(super) start: u32,
    pub(super) end: u32,
}

/// `q` and a hole: the list on its way down. An L-LIA has no `q` (§5.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Tail {
    pub(super) index: Option<IndexId>,
    pub(super) hole: HoleId,
}

impl ContextId {
    /// `□, −` and `◇`.
    pub(super) const NONE: Self = Self(0);
}

impl TailId {
    /// `◇` and `□, □, −, −`.
    pub(super) const NONE: Self = Self(0);
}

/// A call item or a return item of the paper. It says that the automaton can reach the frame, and
/// go on from there to have `top` at the same height after `end` tokens, without touching the stack
/// beneath. The tail says which part of that is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Run {
    pub(super) frame: FrameId,
    pub(super) top: StackSymbol,
    pub(super) end: u32,
    pub(super) tail: TailId,
}

/// What fills a hole: the index that it starts with and the tail that it ends with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Filling {
    pub(super) index: Option<IndexId>,
    pub(super) tail: TailId,
}

/// The stretch between a couple's push and pop, with its hole filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Filled {
    pub(super) frame: FrameId,
    pub(super) couple: CoupleId,
    pub(super) end: u32,
    pub(super) filling: Filling,
}

/// The paper's items, and the steps into which its larger rules are broken to reach O(n⁶) (§6).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Item {
    Run(Run),
    /// A symbol that put on an index at a position, and a context that it had.
    Beneath(StackSymbol, u32, ContextId),
    /// A context's index was taken off, and a symbol pushed at a position.
    Uncovered(ContextId, StackSymbol, u32),
    /// A context's index was taken off, and a frame began in a context beneath.
    Resumed(ContextId, FrameId),
    /// A hole can be filled in a context beneath this one.
    Fillable(ContextId, HoleId),
    /// A run that fills a hole, without its `H, h`.
    Filler(HoleId, Filling),
    /// A couple that lengthens the list began a frame.
    Opened(FrameId, CoupleId),
    Filled(Filled),
}

#[derive(Default)]
pub(super) struct Parts {
    contexts: Interned<Context>,
    pub(super) frames: Interned<Frame>,
    pub(super) holes: Interned<Hole>,
    tails: Interned<Tail>,
}

impl Parts {
    pub(super) fn context_id(&mut self, context: Context) -> ContextId {
        ContextId::new(self.contexts.insert_full(context).0 + 1)
    }

    pub(super) fn hole_id(&mut self, hole: Hole) -> HoleId {
        HoleId::new(self.holes.insert_full(hole).0)
    }

    pub(super) fn tail_id(&mut self, tail: Tail) -> TailId {
        TailId::new(self.tails.insert_full(tail).0 + 1)
    }

    pub(super) fn context(&self, id: ContextId) -> Option<Context> {
        Some(self.contexts[id.index().checked_sub(1)?])
    }

    pub(super) fn index(&self, id: ContextId) -> Option<IndexId> {
        self.context(id).map(|context| context.index)
    }

    pub(super) fn frame(&self, id: FrameId) -> Frame {
        self.frames[id.index()]
    }

    pub(super) fn tail(&self, id: TailId) -> Option<Tail> {
        Some(self.tails[id.index().checked_sub(1)?])
    }
}
