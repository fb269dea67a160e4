//! Feature structures as cells that unification merges in place. Nothing here recurses, and
//! structures may be cyclic.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::elementary::{Symbol, index_type};
use crate::workbench::written::hierarchy::Hierarchy;
use crate::{Error, Result};

index_type! {
    /// A feature structure in a [`Heap`].
    Cell(u32)
}

/// A set of atoms: twice a symbol for a set of one, else an odd number for an interned set. The
/// type of a structure is an interned set too, as the value of a feature of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Atoms(pub(super) u32);

impl Atoms {
    pub(super) fn is_single(self) -> bool {
        self.0 & 1 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Free,
    /// Merged into another cell.
    Same(Cell),
    /// Any one of these.
    Atoms(Atoms),
    /// The first of a chain of links, in the order of their features.
    Features(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) feature: Symbol,
    pub(super) value: Cell,
    pub(super) next: u32,
}

pub(super) const END: u32 = u32::MAX;

#[derive(Clone, Default)]
pub(super) struct Heap {
    pub(super) cells: Vec<Content>,
    pub(super) links: Vec<Link>,
}

impl Heap {
    pub(super) fn add(&mut self, content: Content) -> Cell {
        self.cells.push(content);
        Cell::new(self.cells.len() - 1)
    }

    /// The cell that this one was merged into.
    pub(super) fn find(&mut self, mut cell: Cell) -> Cell {
        while let Content::Same(next) = self.cells[cell.index()] {
            if let further @ Content::Same(_) = self.cells[next.index()] {
                self.cells[cell.index()] = further;
            }
            cell = next;
        }
        cell
    }

    /// The first link of a cell's chain, or [`END`].
    pub(super) fn first_link(&self, cell: Cell) -> u32 {
        match self.cells[cell.index()] {
            Content::Features(first) => first,
            _ => END,
        }
    }

    /// Takes a step along a chain: the feature, and the cell that now holds its value.
    pub(super) fn follow(&mut self, link: &mut u32) -> Option<(Symbol, Cell)> {
        let found = *self.links.get(*link as usize)?;
        *link = found.next;
        Some((found.feature, self.find(found.value)))
    }

    /// The value of one feature of a cell.
    pub(super) fn get(&mut self, cell: Cell, feature: Symbol) -> Option<Cell> {
        let cell = self.find(cell);
        let mut link = self.first_link(cell);
        let mut links = std::iter::from_fn(|| self.follow(&mut link));
        let (found, value) = links.find(|&(found, _)| found >= feature)?;
        (found == feature).then_some(value)
    }

    /// A structure with `value` at the end of this path, and nothing else.
    pub(super) fn path_to(&mut self, features: &[Symbol], value: Cell) -> Cell {
        features.iter().rev().fold(value, |value, &feature| {
            let next = END;
            self.links.push(Link {
                feature,
                value,
                next,
            });
            self.add(Content::Features(self.links.len() as u32 - 1))
        })
    }

    pub(super) fn size(&self) -> usize {
        self.cells.len() + self.links.len()
    }
}

/// Two values that do not unify, and the path to them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Clash {
    pub(super) path: Vec<Symbol>,
    pub(super) values: [Content; 2],
    /// The place in [`Hierarchy::on_paths`] of the constraint that asked for it.
    pub(super) constraint: Option<usize>,
}

/// A sorted list of atoms.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Set {
    members: Vec<Symbol>,
    /// A type has all of its members, where a disjunction is any one of them.
    is_type: bool,
}

/// Two cells to be unified, and how they were reached.
#[derive(Clone, Copy)]
struct Pair {
    cells: [Cell; 2],
    parent: usize,
    feature: Symbol,
}

/// So many small steps of unification count as one entry of a chart.
pub(super) const STEPS_PER_ENTRY: usize = 32;

/// A heap to work in, with the buffers and the budget for it.
#[derive(Default)]
pub(super) struct Unifier {
    pub(super) heap: Heap,
    /// If this is a list, unification notes each clash in it and goes on.
    pub(super) clashes: Option<Vec<Clash>>,
    pub(super) steps: usize,
    limit: usize,
    pub(super) hierarchy: Arc<Hierarchy>,
    sets: Vec<Set>,
    set_ids: FxHashMap<Set, Atoms>,
    /// What the types that are written in the grammar come to.
    completed: FxHashMap<Vec<Symbol>, Option<Atoms>>,
    meets: FxHashMap<(u32, u32), Option<Atoms>>,
    pairs: Vec<Pair>,
}

impl Unifier {
    pub(super) fn new(hierarchy: &Arc<Hierarchy>, limit: usize) -> Self {
        Self {
            hierarchy: Arc::clone(hierarchy),
            limit,
            ..Self::default()
        }
    }

    pub(super) fn check_budget(&self) -> Result<()> {
        crate::workbench::interrupt::step()?;
        if self.steps / STEPS_PER_ENTRY > self.limit {
            return Err(Error::limit(format!(
                "the feature structures passed the chart's limit of {}; raise it with --max-chart",
                self.limit
            )));
        }
        Ok(())
    }

    pub(super) fn start_from(&mut self, heap: &Heap) {
        self.heap.cells.clone_from(&heap.cells);
        self.heap.links.clone_from(&heap.links);
        self.steps += 1 + heap.size() / 16;
    }

    pub(super) fn atoms(&mut self, atoms: &[Symbol]) -> Atoms {
        if let [atom] = atoms {
            return Atoms(atom.0 * 2);
        }
        let mut set = atoms.to_vec();
        set.sort_unstable();
        set.dedup();
        self.steps += atoms.len() * 8;
        match set[..] {
            [atom] => Atoms(atom.0 * 2),
            _ => self.intern(set, false),
        }
    }

    fn intern(&mut self, members: Vec<Symbol>, is_type: bool) -> Atoms {
        *self
            .set_ids
            .entry(Set { members, is_type })
            .or_insert_with_key(|set| {
                self.sets.push(set.clone());
                Atoms(self.sets.len() as u32 * 2 - 1)
            })
    }

    /// The least type with all of these; `None` if they do not go together.
    fn complete(&mut self, types: Vec<Symbol>) -> Option<Atoms> {
        let most = (self.limit.saturating_add(1)).saturating_mul(STEPS_PER_ENTRY);
        let types = self.hierarchy.complete(types, &mut self.steps, most)?;
        Some(self.intern(types, true))
    }

    /// A type as it is written. One that the hierarchy does not admit stays as it is, as in TuLiPA,
    /// and clashes with any other.
    pub(super) fn types(&mut self, types: &[Symbol]) -> Atoms {
        self.steps += types.len();
        let completed = self.completed.get(types).copied().unwrap_or_else(|| {
            let completed = self.complete(types.to_vec());
            self.completed.insert(types.to_vec(), completed);
            completed
        });
        completed.unwrap_or_else(|| {
            let mut types = types.to_vec();
            types.sort_unstable();
            types.dedup();
            self.intern(types, true)
        })
    }

    pub(super) fn is_type(&self, atoms: Atoms) -> bool {
        !atoms.is_single() && self.sets[atoms.0 as usize / 2].is_type
    }

    /// In order.
    pub(super) fn members(&self, atoms: Atoms) -> Vec<Symbol> {
        match atoms.is_single() {
            true => vec![Symbol(atoms.0 / 2)],
            false => self.sets[atoms.0 as usize / 2].members.clone(),
        }
    }

    fn meet(&mut self, a: Atoms, b: Atoms) -> Option<Atoms> {
        if a == b || a.is_single() && b.is_single() {
            return (a == b).then_some(a);
        }
        if let Some(&known) = self.meets.get(&(a.0, b.0)) {
            return known;
        }
        let (mut common, others) = (self.members(a), self.members(b));
        self.steps += STEPS_PER_ENTRY + common.len() + others.len();
        // A variable for a type may have been given an atom, which then names a type.
        let met = match [a, b].map(|it| self.is_type(it) || it.is_single()) {
            [true, true] if common.is_empty() && !b.is_single() => Some(b),
            [true, true] if others.is_empty() && !a.is_single() => Some(a),
            [true, true] => self.complete([common, others].concat()),
            _ if self.is_type(a) || self.is_type(b) => None,
            _ => {
                common.retain(|atom| others.binary_search(atom).is_ok());
                (!common.is_empty()).then(|| self.atoms(&common))
            }
        };
        self.meets.insert((a.0, b.0), met);
        met
    }

    /// After a failure the heap is of no use, unless clashes are being noted.
    pub(super) fn unify(&mut self, left: Cell, right: Cell) -> bool {
        self.pairs.clear();
        self.pairs.push(Pair {
            cells: [left, right],
            parent: 0,
            feature: Symbol::default(),
        });
        let mut done = 0;
        while let Some(pair) = self.pairs.get(done) {
            let [a, b] = pair.cells.map(|cell| self.heap.find(cell));
            if a != b && !self.merge(a, b, done) {
                return false;
            }
            done += 1;
        }
        true
    }

    fn merge(&mut self, a: Cell, b: Cell, pair: usize) -> bool {
        self.steps += 1;
        let values = [a, b].map(|cell| self.heap.cells[cell.index()]);
        let merged = match values {
            [Content::Free, other] | [other, Content::Free] => Some(other),
            [Content::Atoms(x), Content::Atoms(y)] => self.meet(x, y).map(Content::Atoms),
            [Content::Features(x), Content::Features(y)] => {
                Some(Content::Features(self.merge_chains(x, y, pair)))
            }
            _ => None,
        };
        let Some(merged) = merged else {
            return self.note_clash(values, pair);
        };
        self.heap.cells[a.index()] = merged;
        self.heap.cells[b.index()] = Content::Same(a);
        true
    }

    /// Makes one chain of two, and queues the values of the features that both have.
    fn merge_chains(&mut self, mut x: u32, mut y: u32, parent: usize) -> u32 {
        let links = &mut self.heap.links;
        let (mut first, mut last) = (END, END);
        loop {
            self.steps += 1;
            let (taken, is_rest) = match (links.get(x as usize), links.get(y as usize)) {
                (None, _) => (y, true),
                (_, None) => (x, true),
                (Some(a), Some(b)) if b.feature < a.feature => {
                    (std::mem::replace(&mut y, b.next), false)
                }
                (Some(a), Some(b)) => {
                    if a.feature == b.feature {
                        let (cells, feature) = ([a.value, b.value], a.feature);
                        self.pairs.push(Pair {
                            cells,
                            parent,
                            feature,
                        });
                        y = b.next;
                    }
                    (std::mem::replace(&mut x, a.next), false)
                }
            };
            match links.get_mut(last as usize) {
                Some(link) => link.next = taken,
                None => first = taken,
            }
            if is_rest {
                return first;
            }
            last = taken;
        }
    }

    /// Says whether unification may go on.
    fn note_clash(&mut self, values: [Content; 2], mut pair: usize) -> bool {
        const MOST_NOTED: usize = 16;
        let Some(clashes) = &mut self.clashes else {
            return false;
        };
        if clashes.len() < MOST_NOTED {
            let mut path = Vec::new();
            while pair > 0 {
                path.push(self.pairs[pair].feature);
                pair = self.pairs[pair].parent;
            }
            path.reverse();
            clashes.push(Clash {
                path,
                values,
                constraint: None,
            });
        }
        true
    }
}
