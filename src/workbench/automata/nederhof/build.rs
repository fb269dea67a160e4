//! Finds the set Q of LR states (§3).

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::closure::{Closure, Expansion, Item, Label, Prediction};
use super::sections::Sections;
use super::table::{ItemId, Reduction, ReductionId, Row, State, StateId, Table};
use crate::Result;
use crate::elementary::Grammar;
use crate::workbench::automata::sites::Sites;
use crate::workbench::automata::{Budget, Interned};

/// What a new item, state, reduction or cached closure costs, in entries of about eight bytes.
const RECORD: usize = 16;

/// A label, and an item that has moved over it.
type Move = (Label, ItemId);

/// What follows from some items within their own trees.
#[derive(Default)]
struct Digest {
    moves: Vec<Move>,
    reductions: Vec<ReductionId>,
    predictions: Vec<Prediction>,
}

impl Digest {
    fn len(&self) -> usize {
        self.moves.len() + self.reductions.len() + self.predictions.len()
    }

    fn extend(&mut self, other: &Self) {
        self.moves.extend(&other.moves);
        self.reductions.extend(&other.reductions);
        self.predictions.extend(&other.predictions);
    }

    fn sorted(mut self) -> Self {
        make_set(&mut self.moves);
        make_set(&mut self.reductions);
        make_set(&mut self.predictions);
        self
    }
}

/// What a digest is kept for. The same items and predictions recur in state after state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Seed {
    Item(ItemId),
    Prediction(Prediction),
}

/// What a shared row is made from.
struct Predicted {
    moves: Rc<[Move]>,
    /// Labels that every state with this row has so far overridden. Their targets are not made
    /// until they are needed, since they may be no states at all.
    unused: Vec<Label>,
}

struct Builder {
    table: Table,
    budget: Budget,
    digests: FxHashMap<Seed, Rc<Digest>>,
    predicted: Vec<Predicted>,
    /// Both for the predictions of a kernel and for their closure.
    row_of: FxHashMap<Vec<Prediction>, usize>,
    reduction_of: FxHashMap<Item, ReductionId>,
}

impl Table {
    /// Builds the table, or refuses once that has taken more than `limit` entries.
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
            digests: FxHashMap::default(),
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
    /// Goes depth first, which numbers the states of the paper's example as its §5 does.
    fn explore(&mut self) -> Result<()> {
        let initial = self
            .table
            .closure
            .predicted(Prediction::Initials(self.table.start));
        let kernel = initial.into_iter().map(|item| self.item(item));
        let mut kernel = kernel.collect::<Result<_>>()?;
        let mut waiting = vec![self.state(&mut kernel)?];
        while let Some(state) = waiting.pop() {
            let known = self.table.states.len();
            self.table.states[state.index()] = self.fill(state)?;
            waiting.extend((known..self.table.states.len()).rev().map(StateId::new));
        }
        Ok(())
    }

    /// Works out a state's row. A label on which the kernel moves goes in its own row. One on which
    /// only predicted items move has the same target in all states with these predictions, so the
    /// first that needs it puts it in the shared row.
    fn fill(&mut self, state: StateId) -> Result<State> {
        let kernel = self.table.kernels[state.index()].clone();
        let own = self.union(kernel.into_iter().map(Seed::Item))?;
        let shared = self.shared_row(own.predictions)?;
        let mut reductions = own.reductions;
        let predicted_reductions = &self.table.shared[shared].reductions;
        reductions.retain(|reduction| predicted_reductions.binary_search(reduction).is_err());

        let mut labels = std::mem::take(&mut self.predicted[shared].unused);
        let is_overridden = |label: &mut Label| over(&own.moves, *label).next().is_some();
        self.predicted[shared].unused = labels.extract_if(.., is_overridden).collect();
        labels.extend(own.moves.iter().map(|step| step.0));
        make_set(&mut labels);

        let predicted = Rc::clone(&self.predicted[shared].moves);
        let (mut transitions, mut kernel) = (Vec::new(), Vec::new());
        for label in labels {
            kernel.clear();
            kernel.extend(over(&own.moves, label));
            let is_own = !kernel.is_empty();
            kernel.extend(over(&predicted, label));
            let entry = (label, self.state(&mut kernel)?);
            match is_own {
                true => transitions.push(entry),
                false => self.table.shared[shared].transitions.push(entry),
            }
        }
        transitions.shrink_to_fit();
        let own = Row {
            transitions,
            reductions,
        };
        Ok(State { own, shared })
    }

    /// The row for all that follows from some predictions, directly or not.
    fn shared_row(&mut self, direct: Vec<Prediction>) -> Result<usize> {
        if let Some(&row) = self.row_of.get(&direct) {
            return Ok(row);
        }
        let (mut closed, mut waiting) = (BTreeSet::new(), direct.clone());
        while let Some(prediction) = waiting.pop() {
            if closed.insert(prediction) {
                let digest = self.digest(Seed::Prediction(prediction))?;
                self.budget.spend(1 + digest.predictions.len())?;
                waiting.extend(&digest.predictions);
            }
        }
        let closed: Vec<Prediction> = closed.into_iter().collect();
        let row = match self.row_of.get(&closed) {
            Some(&row) => row,
            None => self.new_row(&closed)?,
        };
        self.row_of.extend([(direct, row), (closed, row)]);
        Ok(row)
    }

    fn new_row(&mut self, predictions: &[Prediction]) -> Result<usize> {
        let digest = self.union(predictions.iter().copied().map(Seed::Prediction))?;
        self.budget.spend(RECORD + digest.moves.len())?;
        self.table.shared.push(Row {
            transitions: Vec::new(),
            reductions: digest.reductions,
        });
        let mut unused: Vec<Label> = digest.moves.iter().map(|step| step.0).collect();
        unused.dedup();
        let moves = digest.moves.into();
        self.predicted.push(Predicted { moves, unused });
        Ok(self.predicted.len() - 1)
    }

    fn union(&mut self, seeds: impl Iterator<Item = Seed>) -> Result<Digest> {
        let mut union = Digest::default();
        for seed in seeds {
            let digest = self.digest(seed)?;
            self.budget.spend(digest.len())?;
            union.extend(&digest);
        }
        Ok(union.sorted())
    }

    fn digest(&mut self, seed: Seed) -> Result<Rc<Digest>> {
        if let Some(digest) = self.digests.get(&seed) {
            return Ok(Rc::clone(digest));
        }
        let items = match seed {
            Seed::Item(item) => vec![self.table.items[item.index()]],
            Seed::Prediction(prediction) => self.table.closure.predicted(prediction),
        };
        let mut digest = Digest::default();
        for item in items {
            let Expansion {
                size,
                moves,
                completed,
                predictions,
            } = self.table.closure.expand(item);
            self.budget
                .spend(RECORD + 2 * (size + moves.len() + predictions.len()))?;
            for (label, moved) in moves {
                digest.moves.push((label, self.item(moved)?));
            }
            digest
                .reductions
                .extend(completed.map(|item| self.reduction(item)).transpose()?);
            digest.predictions.extend(predictions);
        }
        let digest = Rc::new(digest.sorted());
        self.digests.insert(seed, Rc::clone(&digest));
        Ok(digest)
    }

    fn item(&mut self, item: Item) -> Result<ItemId> {
        let (id, is_new) = self.table.items.insert_full(item);
        self.budget.spend(if is_new { RECORD } else { 0 })?;
        Ok(ItemId::new(id))
    }

    fn state(&mut self, kernel: &mut Vec<ItemId>) -> Result<StateId> {
        make_set(kernel);
        // Hashing is far cheaper than storing, but a long kernel must not come free.
        self.budget.spend(kernel.len() / RECORD)?;
        if let Some(state) = self.table.kernels.get_index_of(kernel.as_slice()) {
            return Ok(StateId::new(state));
        }
        self.budget.spend(RECORD + kernel.len())?;
        self.table.kernels.insert(kernel.as_slice().into());
        self.table.states.push(State::default());
        Ok(StateId::new(self.table.states.len() - 1))
    }

    fn reduction(&mut self, completed: Item) -> Result<ReductionId> {
        let next = ReductionId::new(self.table.reductions.len());
        let reduction = *self.reduction_of.entry(completed).or_insert(next);
        if reduction == next {
            let sections = Sections::new(&self.table.closure, completed);
            self.budget.spend(RECORD + sections.work())?;
            self.table.reductions.push(Reduction {
                completed,
                sections,
            });
        }
        Ok(reduction)
    }
}

/// The items that move over a label, from moves that are sorted.
fn over(moves: &[Move], label: Label) -> impl Iterator<Item = ItemId> {
    let from = &moves[moves.partition_point(|step| step.0 < label)..];
    from.iter()
        .take_while(move |step| step.0 == label)
        .map(|step| step.1)
}

fn make_set<T: Ord>(members: &mut Vec<T>) {
    // The stable sort merges runs, and these lists are made of sorted runs.
    members.sort();
    members.dedup();
}
