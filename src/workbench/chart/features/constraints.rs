//! Applies the constraints of a type hierarchy to the typed structures of a heap.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::heap::{Cell, Clash, Content, Unifier};
use crate::elementary::Symbol;
use crate::workbench::written::hierarchy::{Fact, has_all};
use crate::workbench::written::paths::TYPE;
use crate::{Error, Result};

/// A constraint such as `(person) -> <mother> = (person)` would go on for ever.
const MAX_ROUNDS: usize = 200;
/// The steps that applying a constraint counts as, for the cells that it makes.
const COST: usize = 256;

impl Unifier {
    /// Applies the constraints until all hold. False if one cannot, unless clashes are being noted.
    pub(super) fn enforce(&mut self) -> Result<bool> {
        if self.hierarchy.on_paths.is_empty() {
            return Ok(true);
        }
        let hierarchy = Arc::clone(&self.hierarchy);
        // Where clashes are noted, a constraint may still fail once it has been applied.
        let mut applied = FxHashSet::default();
        for _ in 0..MAX_ROUNDS {
            let known = applied.len();
            for cell in self.typed_cells() {
                for (number, constraint) in hierarchy.on_paths.iter().enumerate() {
                    if self.all_hold(cell, &constraint.conditions)
                        && !self.all_hold(cell, &constraint.consequences)
                        && applied.insert((cell, number))
                        && !self.impose(cell, &constraint.consequences, number)
                    {
                        return Ok(false);
                    }
                }
                self.check_budget()?;
            }
            if applied.len() == known {
                return Ok(true);
            }
        }
        Err(Error::limit(format!(
            "the type constraints pass the limit of {MAX_ROUNDS} rounds; one may ask for an endless frame"
        )))
    }

    fn typed_cells(&mut self) -> Vec<Cell> {
        self.steps += self.heap.cells.len();
        let cells = (0..self.heap.cells.len()).map(Cell::new);
        let heap = &mut self.heap;
        cells
            .filter(|&cell| heap.find(cell) == cell && heap.get(cell, TYPE).is_some())
            .collect()
    }

    fn at(&mut self, cell: Cell, path: &[Symbol]) -> Option<Cell> {
        self.steps += 1 + 4 * path.len();
        let cell = self.heap.find(cell);
        path.iter()
            .try_fold(cell, |cell, &feature| self.heap.get(cell, feature))
    }

    /// The types of a structure, in order.
    pub(super) fn types_of(&mut self, cell: Cell) -> Vec<Symbol> {
        match self
            .heap
            .get(cell, TYPE)
            .map(|it| self.heap.cells[it.index()])
        {
            Some(Content::Atoms(atoms)) => self.members(atoms),
            _ => Vec::new(),
        }
    }

    fn all_hold(&mut self, cell: Cell, facts: &[Fact]) -> bool {
        facts.iter().all(|fact| match fact {
            Fact::Typed(path, types) => self
                .at(cell, path)
                .is_some_and(|it| has_all(&self.types_of(it), types)),
            Fact::Same(left, right) => self
                .at(cell, left)
                .is_some_and(|it| Some(it) == self.at(cell, right)),
            Fact::Atom(path, atom) => {
                let wanted = Content::Atoms(self.atoms(&[*atom]));
                self.at(cell, path)
                    .is_some_and(|it| self.heap.cells[it.index()] == wanted)
            }
            Fact::False => false,
        })
    }

    fn impose(&mut self, cell: Cell, facts: &[Fact], constraint: usize) -> bool {
        let noted = self.clashes.as_ref().map_or(0, Vec::len);
        let holds = facts.iter().all(|fact| {
            let value = match fact {
                Fact::False => {
                    let clash = Clash {
                        path: Vec::new(),
                        values: [Content::Free; 2],
                        constraint: None,
                    };
                    return self.clashes.as_mut().map(|all| all.push(clash)).is_some();
                }
                Fact::Typed(_, types) if !types.is_empty() => {
                    let types = self.types(types);
                    let types = self.heap.add(Content::Atoms(types));
                    self.heap.path_to(&[TYPE], types)
                }
                Fact::Atom(_, atom) => {
                    let atom = self.atoms(&[*atom]);
                    self.heap.add(Content::Atoms(atom))
                }
                _ => self.heap.add(Content::Free),
            };
            fact.paths().into_iter().all(|path| {
                self.steps += COST * (1 + path.len() / 4);
                let structure = self.heap.path_to(path, value);
                self.unify(cell, structure)
            })
        });
        for clash in self.clashes.iter_mut().flat_map(|all| &mut all[noted..]) {
            clash.constraint = Some(constraint);
        }
        holds
    }

    /// The structures that are out of reach but still wait on what is not: a condition that does
    /// not hold yet looks at a cell with `uses`. When that cell learns more, the constraint may
    /// apply and clash, so they must be kept with it.
    pub(super) fn watchers(&mut self, uses: &[u32]) -> Vec<Cell> {
        let hierarchy = Arc::clone(&self.hierarchy);
        let mut cells = self.typed_cells();
        cells.retain(|&cell| {
            uses[cell.index()] == 0
                && hierarchy.on_paths.iter().any(|constraint| {
                    let mut paths = constraint.conditions.iter().flat_map(Fact::paths);
                    paths.any(|path| self.leads_into(cell, path, uses))
                        && !self.all_hold(cell, &constraint.conditions)
                })
        });
        cells
    }

    /// Whether a path, followed as far as it goes and on to the type, meets a cell with `uses`.
    fn leads_into(&mut self, mut cell: Cell, path: &[Symbol], uses: &[u32]) -> bool {
        for &feature in path.iter().chain(&[TYPE]) {
            match self.at(cell, &[feature]) {
                Some(next) if uses[next.index()] > 0 => return true,
                Some(next) => cell = next,
                None => break,
            }
        }
        false
    }
}
