//! Finds the set Q of LR states (§3).

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::closure::{Closure, Expansion, Item, Label, Prediction};
use super::sections::Sections;
use super::table::{ItemId, Reduction, ReductionId, Row, State, StateId, Table};
use crate::Result;
use crate::lia::sites::Sites;
use crate::lia::{Budget, Interned};
use crate::tag::Grammar;

/// For each label, the items that have moved over it.
type Moves = BTreeMap<Label, Vec<ItemId>>;

/// What a shared row is made from.
struct Predicted {
    moves: Moves,
    /// Labels that every state with this row has so far overridden. Their targets are not made
    /// until they are needed, since they may be no states at all.
    unused: Vec<Label>,
}

struct Builder {
    table: Table,
    budget: Budget,
    predicted: Vec<Predicted>,
    /// Both for the predictions of a kernel and for their closure.
    row_of: FxHashMap<Vec<Prediction>, usize>,
    reduction_of: FxHashMap<Item, ReductionId>,
}

impl Table {
    /// Builds the table, or refuses once it has taken more than `limit` items and transitions.
    pub(crate) fn new(grammar: &Grammar, limit: usize) -> Result<Self> {
        let mut builder = Builder {
            table: Self {
                closure: Closure::new(Sites::new(grammar), grammar.trees.len()),
                start: grammar.start,
                items: Interned::default(),
                kernels: Interned::default(),
                states: Vec::new(),
                shared: Vec::new(),
                reductions: Vec::new(),
            },
            budget: Budget::new("the LR table", limit),
            predicted: Vec::new(),
            row_of: FxHashMap::default(),
            reduction_of: FxHashMap::default(),
        };
        builder.explore()?;
        let mut table = builder.table;
        for row in &mut table.shared {
            row.transitions.sort_unstable();
        }
        Ok(table)
    }
}

impl Builder {
    /// Goes depth first, which numbers the states of the paper's example as its figure 5 does.
    fn explore(&mut self) -> Result<()> {
        let initial = self
            .table
            .closure
            .predicted(Prediction::Initials(self.table.start));
        let kernel = initial.into_iter().map(|item| self.item(item)).collect();
        let mut waiting = vec![self.state(kernel)?];
        while let Some(state) = waiting.pop() {
            let known = self.table.states.len();
            self.table.states[state.index()] = self.fill(state)?;
            waiting.extend((known..self.table.states.len()).rev().map(StateId::new));
        }
        Ok(())
    }

    fn fill(&mut self, state: StateId) -> Result<State> {
        let mut expansion = Expansion::default();
        for &item in &self.table.kernels[state.index()] {
            self.table
                .closure
                .expand(self.table.items[item.index()], &mut expansion);
            self.budget
                .check(expansion.items.len() + expansion.moves.len())?;
        }
        let shared = self.shared_row(std::mem::take(&mut expansion.predictions))?;
        let (mut moves, mut reductions) = self.digest(expansion)?;
        reductions.retain(|reduction| !self.table.shared[shared].reductions.contains(reduction));

        let mut labels = std::mem::take(&mut self.predicted[shared].unused);
        self.predicted[shared].unused = labels
            .extract_if(.., |label| moves.contains_key(label))
            .collect();
        labels.extend(moves.keys());
        labels.sort_unstable();

        let mut transitions = Vec::with_capacity(moves.len());
        for label in labels {
            let own = moves.remove(&label);
            let predicted = self.predicted[shared].moves.get(&label);
            let kernel = predicted
                .into_iter()
                .chain(&own)
                .flatten()
                .copied()
                .collect();
            let entry = (label, self.state(kernel)?);
            match own {
                Some(_) => transitions.push(entry),
                None => self.table.shared[shared].transitions.push(entry),
            }
        }
        let own = Row {
            transitions,
            reductions,
        };
        Ok(State { own, shared })
    }

    fn shared_row(&mut self, predictions: Vec<Prediction>) -> Result<usize> {
        let direct = as_set(predictions);
        if let Some(&row) = self.row_of.get(&direct) {
            return Ok(row);
        }
        let mut expansion = Expansion {
            predictions: direct.clone(),
            ..Expansion::default()
        };
        if !self
            .table
            .closure
            .predict(&mut expansion, self.budget.left())
        {
            return Err(self.budget.refusal());
        }
        let closed = as_set(std::mem::take(&mut expansion.predictions));
        let row = match self.row_of.get(&closed) {
            Some(&row) => {
                self.budget.spend(expansion.items.len())?;
                row
            }
            None => self.new_row(expansion)?,
        };
        self.row_of.extend([(direct, row), (closed, row)]);
        Ok(row)
    }

    fn new_row(&mut self, expansion: Expansion) -> Result<usize> {
        let (moves, reductions) = self.digest(expansion)?;
        self.table.shared.push(Row {
            transitions: Vec::new(),
            reductions,
        });
        let unused = moves.keys().copied().collect();
        self.predicted.push(Predicted { moves, unused });
        Ok(self.predicted.len() - 1)
    }

    fn digest(&mut self, expansion: Expansion) -> Result<(Moves, Vec<ReductionId>)> {
        self.budget
            .spend(expansion.items.len() + expansion.moves.len())?;
        let mut moves = Moves::new();
        for (label, item) in expansion.moves {
            moves.entry(label).or_default().push(self.item(item));
        }
        let completed = as_set(expansion.completed).into_iter();
        let reductions = completed.map(|item| self.reduction(item));
        Ok((moves, reductions.collect::<Result<_>>()?))
    }

    fn item(&mut self, item: Item) -> ItemId {
        ItemId::new(self.table.items.insert_full(item).0)
    }

    fn state(&mut self, kernel: Vec<ItemId>) -> Result<StateId> {
        let (state, is_new) = self.table.kernels.insert_full(as_set(kernel).into());
        if is_new {
            self.budget.spend(self.table.kernels[state].len())?;
            self.table.states.push(State::default());
        }
        Ok(StateId::new(state))
    }

    fn reduction(&mut self, completed: Item) -> Result<ReductionId> {
        let next = ReductionId::new(self.table.reductions.len());
        let reduction = *self.reduction_of.entry(completed).or_insert(next);
        if reduction == next {
            let sections = Sections::new(&self.table.closure, completed);
            self.budget.spend(sections.len())?;
            self.table.reductions.push(Reduction {
                completed,
                sections,
            });
        }
        Ok(reduction)
    }
}

fn as_set<T: Ord>(mut members: Vec<T>) -> Vec<T> {
    // The stable sort merges runs, and a kernel is mostly one sorted run.
    members.sort();
    members.dedup();
    members
}
