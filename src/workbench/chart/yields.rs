//! Lists the different strings of a forest that [`Lengths`](super::Lengths) made.
//!
//! Each item keeps the different strings that it has been found to yield, so ambiguity does not
//! multiply the work. It finds one more only when that is asked for, so the first sentences of a
//! huge language come at once.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::forest::{Action, Forest, ItemId};
use crate::elementary::{ElementaryTree, Grammar, NodeId, NodeKind, Symbol, TreeId};
use crate::workbench::interrupt;
use crate::{Error, Result};

/// A string holds terminals, the foot, and a pair of marks round each node that is not yet settled.
/// The string of a part to which nothing is attached is empty, and stands for the bare tree.
type Piece = u32;
const FOOT: Piece = (1 << 31) - 1;

fn marks(node: NodeId) -> [Piece; 2] {
    [1, 2].map(|side| FOOT + 2 * node.0 + side)
}

/// The edge of an item that is being followed, and the next string of each of its tails.
#[derive(Clone, Copy, Default)]
struct Cursor {
    edge: usize,
    tails: [usize; 2],
    is_on_stack: bool,
}

enum Supply {
    String(usize),
    Spent,
    Ask(ItemId),
}

pub(crate) struct Yields {
    forest: Forest,
    /// The first is the empty one.
    strings: IndexSet<Box<[Piece]>, FxBuildHasher>,
    bare: FxHashMap<TreeId, Vec<Piece>>,
    found: Vec<Vec<u32>>,
    seen: FxHashSet<(ItemId, u32)>,
    cursors: Vec<Cursor>,
    /// The size of `seen` when the cursors last began.
    known: usize,
}

impl Yields {
    pub(crate) fn new(forest: Forest) -> Self {
        let items = forest.item_ids().len();
        Self {
            forest,
            strings: IndexSet::from_iter([Box::default()]),
            bare: FxHashMap::default(),
            found: vec![Vec::new(); items],
            seen: FxHashSet::default(),
            cursors: vec![Cursor::default(); items],
            known: 0,
        }
    }

    /// The next sentence. Its work and its memory are taken from `room`.
    pub(crate) fn next(
        &mut self,
        grammar: &Grammar,
        room: &mut usize,
    ) -> Result<Option<Vec<Symbol>>> {
        let Some(root) = self.forest.root() else {
            return Ok(None);
        };
        loop {
            let count = self.found[root.index()].len();
            self.find_one_more(root, grammar, room)?;
            if let Some(&string) = self.found[root.index()].get(count) {
                return Ok(Some(
                    self.strings[string as usize]
                        .iter()
                        .copied()
                        .map(Symbol)
                        .collect(),
                ));
            }
            // An item in a cycle may have been passed over before it had all its strings.
            if !self.forest.is_cyclic() || self.known == self.seen.len() {
                return Ok(None);
            }
            self.known = self.seen.len();
            self.cursors.fill(Cursor::default());
        }
    }

    fn supply(&self, tail: Option<ItemId>, index: usize) -> Supply {
        let Some(tail) = tail else {
            return if index == 0 {
                Supply::String(0)
            } else {
                Supply::Spent
            };
        };
        let cursor = self.cursors[tail.index()];
        match self.found[tail.index()].get(index) {
            Some(&string) => Supply::String(string as usize),
            None if cursor.is_on_stack || cursor.edge == self.forest.edges(tail).len() => {
                Supply::Spent
            }
            None => Supply::Ask(tail),
        }
    }

    /// Each item on the stack waits for one more string of the item above it, or for its end.
    fn find_one_more(&mut self, root: ItemId, grammar: &Grammar, room: &mut usize) -> Result<()> {
        let mut stack = vec![root];
        while let Some(&item) = stack.last() {
            interrupt::step()?;
            self.cursors[item.index()].is_on_stack = true;
            let mut cursor = self.cursors[item.index()];
            let mut is_answered = cursor.edge == self.forest.edges(item).len();
            if let Some(&edge) = self.forest.edges(item).get(cursor.edge) {
                let mut tails = edge.tails();
                match cursor.tails.map(|index| self.supply(tails.next(), index)) {
                    [Supply::Spent, _] => (cursor.edge, cursor.tails) = (cursor.edge + 1, [0, 0]),
                    [Supply::Ask(tail), _] | [_, Supply::Ask(tail)] => stack.push(tail),
                    [_, Supply::Spent] => cursor.tails = [cursor.tails[0] + 1, 0],
                    [Supply::String(first), Supply::String(second)] => {
                        cursor.tails[1] += 1;
                        let string = self.combine(edge.action, [first, second], grammar);
                        is_answered = self.seen.insert((item, string as u32));
                        self.found[item.index()].extend(is_answered.then_some(string as u32));
                        let cost = 1 + usize::from(is_answered) + self.strings[string].len() / 8;
                        *room = room
                            .checked_sub(cost)
                            .ok_or_else(|| Error::limit("no room"))?;
                    }
                }
            }
            cursor.is_on_stack = !is_answered;
            self.cursors[item.index()] = cursor;
            stack.pop_if(|_| is_answered);
        }
        Ok(())
    }

    fn combine(&mut self, action: Action, [first, second]: [usize; 2], grammar: &Grammar) -> usize {
        let (tree, part, node) = match action {
            Action::Attach(tree, node) => (tree, second, Some(node)),
            Action::Finish(tree) => (tree, first, None),
            _ => return first,
        };
        let host = match part {
            0 => self
                .bare
                .entry(tree)
                .or_insert_with(|| bare(grammar.tree(tree))),
            _ => &*self.strings[part],
        };
        let mut string = match node {
            None => host.to_vec(),
            Some(node) => {
                let place = |mark| host.iter().position(|&it| it == mark);
                let [start, end] =
                    marks(node).map(|it| place(it).expect("the node is not settled"));
                let mut sides = self.strings[first].split(|&it| it == FOOT);
                let [left, right] = [(); 2].map(|()| sides.next().unwrap_or_default());
                [&host[..start], left, &host[start..end], right, &host[end..]].concat()
            }
        };
        // Nodes are settled from the last to the first.
        string.retain(|&piece| piece < marks(node.unwrap_or_default())[0]);
        self.strings.insert_full(string.into()).0
    }
}

fn bare(tree: &ElementaryTree) -> Vec<Piece> {
    let (mut string, mut pending) = (Vec::new(), vec![(NodeId(0), 0)]);
    while let Some((id, side)) = pending.pop() {
        let node = tree.node(id);
        string.extend(node.is_open().then_some(marks(id)[side]));
        if side == 0 {
            match node.kind {
                NodeKind::Terminal => string.push(node.label.0),
                NodeKind::Foot => string.push(FOOT),
                _ => {}
            }
            pending.push((id, 1));
            pending.extend(node.children.iter().rev().map(|&child| (child, 0)));
        }
    }
    string
}
