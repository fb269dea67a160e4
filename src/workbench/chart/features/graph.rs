//! Feature structures taken out of a heap, in a form that is the same whenever they are.
//!
//! A graph is a row of numbers: how many roots and cells it has, each root's port and value, then
//! the cells in the order in which they are met. A value is twice a cell's number, or one more
//! than a single atom.

use super::heap::{Atoms, Cell, Content, END, Link, Unifier};
use crate::elementary::Symbol;

/// The graph with no roots, which unifies with anything.
pub(super) const UNCONSTRAINED: &[u32] = &[0, 0];

/// How a cell begins. A structure adds its number of features.
const FREE: u32 = 0;
const ATOMS: u32 = 1;
const FEATURES: u32 = 2;

/// The port of a root that meets no cell, and is kept for the constraints that wait on it.
const WATCHER: u32 = u32::MAX;

const UNNUMBERED: u32 = u32::MAX;

/// Writes graphs, and keeps its buffers from one to the next.
#[derive(Default)]
pub(super) struct Extractor {
    uses: Vec<u32>,
    numbers: Vec<u32>,
    queue: Vec<Cell>,
    graph: Vec<u32>,
    /// Whether a feature with no value says something, as it does to a constraint on paths.
    keeps_free: bool,
}

impl Extractor {
    /// For each cell, how many of `roots` and of the links below them lead straight to it.
    pub(super) fn count_uses(
        &mut self,
        unifier: &mut Unifier,
        roots: impl Iterator<Item = Cell>,
    ) -> &[u32] {
        let heap = &mut unifier.heap;
        self.uses.clear();
        self.uses.resize(heap.cells.len(), 0);
        self.queue.clear();
        self.queue.extend(roots.map(|root| heap.find(root)));
        while let Some(cell) = self.queue.pop() {
            unifier.steps += 1;
            self.uses[cell.index()] += 1;
            if self.uses[cell.index()] == 1 {
                let mut link = heap.first_link(cell);
                while let Some((_, value)) = heap.follow(&mut link) {
                    self.queue.push(value);
                }
            }
        }
        &self.uses
    }

    /// The graph below `roots`, each of which has the number of its port.
    pub(super) fn extract(&mut self, unifier: &mut Unifier, roots: &[(u32, Cell)]) -> &[u32] {
        self.count_uses(unifier, roots.iter().map(|root| root.1));
        let mut watchers = Vec::new();
        while unifier.hierarchy.looks_below {
            let more = unifier.watchers(&self.uses);
            if more.is_empty() || unifier.check_budget().is_err() {
                break;
            }
            watchers.extend(more.into_iter().map(|cell| (WATCHER, cell)));
            self.count_uses(unifier, roots.iter().chain(&watchers).map(|root| root.1));
        }
        self.keeps_free = !unifier.hierarchy.on_paths.is_empty();
        let heap = &mut unifier.heap;
        self.numbers.clear();
        self.numbers.resize(heap.cells.len(), UNNUMBERED);
        self.graph.clear();
        self.graph.extend(UNCONSTRAINED);
        for &(port, cell) in roots.iter().chain(&watchers) {
            let cell = heap.find(cell);
            self.graph[0] += self.write_pair(port, cell, heap.cells[cell.index()]);
        }
        let mut written = 0;
        while let Some(&cell) = self.queue.get(written) {
            written += 1;
            match heap.cells[cell.index()] {
                Content::Atoms(atoms) => self.graph.extend([ATOMS, atoms.0]),
                Content::Features(mut link) => {
                    let header = self.graph.len();
                    self.graph.push(FEATURES);
                    while let Some((feature, value)) = heap.follow(&mut link) {
                        let content = heap.cells[value.index()];
                        self.graph[header] += self.write_pair(feature.0, value, content);
                    }
                }
                Content::Free | Content::Same(_) => self.graph.push(FREE),
            }
        }
        self.graph[1] = written as u32;
        &self.graph
    }

    /// Writes a key and its value, unless that says nothing. Returns how many pairs were written.
    fn write_pair(&mut self, key: u32, cell: Cell, content: Content) -> u32 {
        let value = match content {
            Content::Free if self.uses[cell.index()] == 1 && !self.keeps_free => return 0,
            Content::Atoms(atoms) if atoms.is_single() => atoms.0 + 1,
            _ => {
                if self.numbers[cell.index()] == UNNUMBERED {
                    self.numbers[cell.index()] = self.queue.len() as u32;
                    self.queue.push(cell);
                }
                self.numbers[cell.index()] * 2
            }
        };
        self.graph.extend([key, value]);
        1
    }
}

impl Unifier {
    /// Copies a graph into the heap, and unifies each of its roots with the cell of its port.
    pub(super) fn unify_graph(&mut self, graph: &[u32], cell_of: impl Fn(u32) -> Cell) -> bool {
        let (roots, mut rest) = graph[2..].split_at(2 * graph[0] as usize);
        let base = self.heap.cells.len();
        let cells = base..base + graph[1] as usize;
        self.heap.cells.resize(cells.end, Content::Free);
        self.steps += graph.len() / 2;
        for cell in cells {
            let length = match rest[0] {
                FREE => 0,
                ATOMS => {
                    self.heap.cells[cell] = Content::Atoms(Atoms(rest[1]));
                    1
                }
                header => {
                    let length = 2 * (header - FEATURES) as usize;
                    self.heap.cells[cell] = self.copy_features(&rest[1..=length], base);
                    length
                }
            };
            rest = &rest[1 + length..];
        }
        roots.chunks_exact(2).all(|root| {
            let value = self.copy_value(root[1], base);
            root[0] == WATCHER || self.unify(cell_of(root[0]), value)
        })
    }

    fn copy_features(&mut self, pairs: &[u32], base: usize) -> Content {
        Content::Features(pairs.rchunks_exact(2).fold(END, |next, pair| {
            let (feature, value) = (Symbol(pair[0]), self.copy_value(pair[1], base));
            self.heap.links.push(Link {
                feature,
                value,
                next,
            });
            self.heap.links.len() as u32 - 1
        }))
    }

    fn copy_value(&mut self, value: u32, base: usize) -> Cell {
        match value & 1 {
            0 => Cell::new(base + value as usize / 2),
            _ => self.heap.add(Content::Atoms(Atoms(value - 1))),
        }
    }
}
