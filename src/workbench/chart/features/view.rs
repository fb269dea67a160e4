//! Reads the structures of a heap as matrices, with the shared values numbered.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Extractor;
use super::heap::{Cell, Content, STEPS_PER_ENTRY, Unifier};
use crate::elementary::{Symbol, Symbols};
use crate::trees::draw::FeatureStructure;
use crate::workbench::written::paths::TYPE;
use crate::{Error, Result};

/// The deepest matrix that is shown.
const MAX_DEPTH: usize = 100;

/// Matrices that are shown together, and so share their numbers.
pub(super) struct View<'a> {
    unifier: &'a mut Unifier,
    names: &'a Symbols,
    uses: Vec<u32>,
    tags: FxHashMap<Cell, usize>,
    /// The structures that the present matrix has spelt out, and the typed ones that any has.
    spelt_here: FxHashSet<Cell>,
    spelt_typed: FxHashSet<Cell>,
}

impl<'a> View<'a> {
    /// A value is shared if several of `roots`, or of the features below them, lead to it.
    pub(super) fn new(
        unifier: &'a mut Unifier,
        names: &'a Symbols,
        roots: impl Iterator<Item = Cell>,
    ) -> Self {
        Self {
            uses: Extractor::default().count_uses(unifier, roots).to_vec(),
            unifier,
            names,
            tags: FxHashMap::default(),
            spelt_here: FxHashSet::default(),
            spelt_typed: FxHashSet::default(),
        }
    }

    pub(super) fn matrix(&mut self, cell: Cell) -> Result<FeatureStructure> {
        self.spelt_here.clear();
        self.value(cell, 0)
    }

    /// An argument of a relation or a literal, on one line. An atom needs no number there.
    pub(super) fn term(&mut self, cell: Cell) -> Result<String> {
        let cell = self.unifier.heap.find(cell);
        match self.unifier.heap.cells[cell.index()] {
            Content::Atoms(atoms) if atoms.is_single() => {
                Ok(self.spell(self.unifier.members(atoms)).concat())
            }
            _ => Ok(self.matrix(cell)?.to_string()),
        }
    }

    fn spell(&self, symbols: Vec<Symbol>) -> Vec<String> {
        let mut names = Vec::from_iter(symbols.iter().map(|&it| self.names.name(it).to_owned()));
        names.sort_unstable();
        names
    }

    fn value(&mut self, cell: Cell, depth: usize) -> Result<FeatureStructure> {
        if depth > MAX_DEPTH {
            return Err(Error::limit(format!(
                "a feature structure passes the limit of {MAX_DEPTH} levels that are shown"
            )));
        }
        self.unifier.steps += 16 * STEPS_PER_ENTRY;
        self.unifier.check_budget()?;
        let cell = self.unifier.heap.find(cell);
        let next = self.tags.len() + 1;
        let mut value = FeatureStructure {
            tag: (self.uses[cell.index()] > 1).then(|| *self.tags.entry(cell).or_insert(next)),
            ..FeatureStructure::default()
        };
        let mut link = match self.unifier.heap.cells[cell.index()] {
            Content::Features(first) => first,
            Content::Atoms(atoms) => {
                value.atoms = self.spell(self.unifier.members(atoms));
                return Ok(value);
            }
            Content::Free | Content::Same(_) => return Ok(value),
        };
        let is_typed = self.unifier.heap.get(cell, TYPE).is_some();
        if !(if is_typed {
            &mut self.spelt_typed
        } else {
            &mut self.spelt_here
        })
        .insert(cell)
        {
            return Ok(value);
        }
        let types = self.unifier.types_of(cell);
        value.types = self.spell(types);
        let links = std::iter::from_fn(|| self.unifier.heap.follow(&mut link));
        let mut links = Vec::from_iter(links.filter(|link| link.0 != TYPE));
        links.sort_unstable_by_key(|link| self.names.name(link.0));
        for (feature, inner) in links {
            let inner = self.value(inner, depth + 1)?;
            // That a node of a frame has a feature says something, though its value is unknown.
            if is_typed || !inner.is_blank() {
                value
                    .features
                    .push((self.names.name(feature).to_owned(), inner));
            }
        }
        Ok(value)
    }
}
