//! Runs all computations of the LR automaton at once, in O(n⁶).
//!
//! The recogniser of §4 is nondeterministic, and backtracking over it need not end: with empty
//! leaves it can push for ever without reading (hidden left recursion). So the stacks are merged
//! into a graph, as in generalised LR parsing. A [`Vertex`] is a state at a position, an [`Arc`] is
//! a stack element between two, and every path from [`BOTTOM`] spells a stack.
//!
//! Two things would still make that graph exponential or worse:
//!
//! - A reduction pops many elements, and the paths of that length are too many to walk. So it pops
//!   one arc at a time, as a [`Popping`] item, and paths that meet again go on as one.
//! - An element carries a list of the nodes at which adjunction is still open, and the lists have no
//!   bound. So an arc keeps only the head of its list, with where that node's subtree was recognised.
//!   The item for that subtree keeps the next.
//!
//! Each derivation has one computation and each computation one proof, so the counts are exact.

use super::closure::{Label, Scope};
use super::machine::Step;
use super::sections::{Element, Gap, Sections};
use super::table::{ReductionId, StateId, Table};
use crate::Result;
use crate::elementary::{Symbol, index_type};
use crate::workbench::automata::Interned;
use crate::workbench::automata::proof::{Piece, Proofs};
use crate::workbench::automata::sites::SiteId;
use crate::workbench::chart::{Action, Chart, Edge, Index, ItemId, Outcome};

/// A state on top of some stack, after so many tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Vertex {
    state: StateId,
    position: u32,
}

const BOTTOM: Vertex = Vertex {
    state: Table::INITIAL,
    position: 0,
};

/// The subtree of a node, recognised from a vertex to a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Subtree {
    site: SiteId,
    from: Vertex,
    end: u32,
}

index_type! {
    /// A [`Subtree`].
    SubtreeId(u32)
}

/// The head of a list of nodes.
type Head = Option<SubtreeId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Arc {
    from: Vertex,
    element: Element,
    to: Vertex,
    head: Head,
}

/// A reduction that began at `end`, and has popped the stack down to `at`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Popping {
    reduction: ReductionId,
    gap: Gap,
    at: Vertex,
    end: u32,
    head: Head,
}

/// A whole cross-section, popped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Popped {
    scope: Scope,
    from: Vertex,
    end: u32,
    head: Head,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Item {
    Vertex(Vertex),
    Arc(Arc),
    Popping(Popping),
    Popped(Popped),
}

pub(super) struct Tabulation<'a> {
    table: &'a Table,
    tokens: &'a [Symbol],
    chart: Chart<Item>,
    proofs: Proofs<Step>,
    subtrees: Interned<Subtree>,
    /// With the next: a reduction under way meets the arcs that it may pop.
    arcs_into: Index<Vertex, (ItemId, Arc)>,
    popping_at: Index<Vertex, (ItemId, Popping)>,
    /// With the next: an auxiliary tree meets the ways in which the subtree at its foot was found.
    auxiliaries_over: Index<SubtreeId, (ItemId, Popped)>,
    heads_beneath: Index<SubtreeId, (ItemId, Head)>,
    finals: Vec<ItemId>,
    reached: u32,
}

impl<'a> Tabulation<'a> {
    pub(super) fn run(
        table: &'a Table,
        tokens: &'a [Symbol],
        limit: usize,
        traced: bool,
    ) -> Result<Self> {
        let mut run = Self {
            table,
            tokens,
            chart: Chart::new(limit),
            proofs: Proofs::new(traced),
            subtrees: Interned::default(),
            arcs_into: Index::default(),
            popping_at: Index::default(),
            auxiliaries_over: Index::default(),
            heads_beneath: Index::default(),
            finals: Vec::new(),
            reached: 0,
        };
        run.chart.assume(Item::Vertex(BOTTOM));
        // Invariant: any two items that have left the agenda have been joined, once. Each files
        // itself and then looks for its partners, so their order does not matter. That lets an arc
        // arrive at a vertex after a reduction has passed through it, as empty leaves require.
        while let Some((id, item)) = run.chart.pop()? {
            match item {
                Item::Vertex(vertex) => run.vertex(vertex),
                Item::Arc(arc) => run.arc(id, arc),
                Item::Popping(popping) => run.popping(id, popping),
                Item::Popped(popped) => run.popped(id, popped),
            }
        }
        Ok(run)
    }

    pub(super) fn outcome(&self) -> Outcome {
        Outcome {
            forest: self.chart.forest(self.finals.iter().copied()),
            items: self.chart.items().len(),
            reached: self.reached as usize,
        }
    }

    /// The steps of an accepting computation, if the run was traced and there is one.
    pub(super) fn accepting_steps(&self) -> Result<Option<Vec<Step>>> {
        let Some(&item) = self.finals.first() else {
            return Ok(None);
        };
        let mut steps = self.proofs.steps(item)?;
        // The machine accepts in place of the last reduction.
        steps.pop();
        Ok(Some(steps))
    }

    fn assume(&mut self, item: Item, proof: Piece<Step>) {
        let id = self.chart.assume(item);
        self.proofs.note(id, [proof]);
    }

    fn derive(&mut self, item: Item, edge: Edge, proof: &[Piece<Step>]) {
        let id = self.chart.derive(item, edge);
        self.proofs.note(id, proof.iter().copied());
    }

    fn goto(&self, from: Vertex, label: Label, position: u32, head: Head) -> Option<Item> {
        let state = self.table.goto(from.state, label)?;
        Some(Item::Arc(Arc {
            from,
            element: label.element(),
            to: Vertex { state, position },
            head,
        }))
    }

    /// Shifts, and begins each reduction of the state. Neither depends on the stack beneath.
    fn vertex(&mut self, at: Vertex) {
        self.reached = self.reached.max(at.position);
        if let Some(&token) = self.tokens.get(at.position as usize)
            && let Some(arc) = self.goto(at, Label::Terminal(token), at.position + 1, None)
        {
            self.assume(arc, Piece::Step(Step::Shift));
        }
        for reduction in self.table.reductions(at.state) {
            let popping = Popping {
                reduction,
                gap: Sections::FIRST,
                at,
                end: at.position,
                head: None,
            };
            self.assume(Item::Popping(popping), Piece::Step(Step::Reduce(reduction)));
        }
    }

    fn arc(&mut self, id: ItemId, arc: Arc) {
        self.chart.assume(Item::Vertex(arc.to));
        self.arcs_into.insert(arc.to, (id, arc));
        for popping in self.popping_at.get(&arc.to).collect::<Vec<_>>() {
            self.pop_arc((id, arc), popping);
        }
    }

    /// Ends a reduction that has its whole cross-section, or else takes it one arc further.
    fn popping(&mut self, id: ItemId, popping: Popping) {
        let reduction = self.table.reduction(popping.reduction);
        if reduction.sections.is_last(popping.gap) {
            let popped = Popped {
                scope: reduction.completed.scope,
                from: popping.at,
                end: popping.end,
                head: popping.head,
            };
            let action = match reduction.completed.scope {
                Scope::Tree(tree) => Action::Finish(tree),
                Scope::Subtree(_) => Action::Join,
            };
            self.derive(
                Item::Popped(popped),
                Edge::new(action, id, None),
                &[Piece::Item(id)],
            );
        } else {
            self.popping_at.insert(popping.at, (id, popping));
            for arc in self.arcs_into.get(&popping.at).collect::<Vec<_>>() {
                self.pop_arc(arc, (id, popping));
            }
        }
    }

    fn pop_arc(&mut self, (arc_id, arc): (ItemId, Arc), (id, popping): (ItemId, Popping)) {
        let sections = &self.table.reduction(popping.reduction).sections;
        let Some((gap, site)) = sections.step(popping.gap, arc.element) else {
            return;
        };
        let action = match arc.element {
            Element::Substituted(_) => self.table.sites().attach(site),
            _ => Action::Join,
        };
        let further = Popping {
            gap,
            at: arc.from,
            // A cross-section meets the spine once at most, so only one of its arcs has a list.
            head: arc.head.or(popping.head),
            ..popping
        };
        let proof = [Piece::Item(arc_id), Piece::Item(id)];
        self.derive(
            Item::Popping(further),
            Edge::new(action, arc_id, id),
            &proof,
        );
    }

    /// Pushes what a finished reduction leaves. Of whole trees, only an auxiliary one has a list.
    fn popped(&mut self, id: ItemId, popped: Popped) {
        let Popped { from, end, .. } = popped;
        let sites = self.table.sites();
        match (popped.scope, popped.head) {
            (Scope::Subtree(site), _) => {
                self.reduce_subtree(id, Subtree { site, from, end }, popped.head)
            }
            (Scope::Tree(_), Some(subtree)) => {
                self.auxiliaries_over.insert(subtree, (id, popped));
                for beneath in self.heads_beneath.get(&subtree).collect::<Vec<_>>() {
                    self.reduce_auxiliary((id, popped), subtree, beneath);
                }
            }
            (Scope::Tree(tree), None) => {
                let label = Label::Substitution(sites[sites.root(tree)].label);
                if let Some(arc) = self.goto(from, label, end, None) {
                    self.derive(arc, Edge::new(Action::Join, id, None), &[Piece::Item(id)]);
                }
                let is_all = from == BOTTOM && end as usize == self.tokens.len();
                if is_all && self.table.is_sentence(popped.scope) {
                    self.finals.push(id);
                }
            }
        }
    }

    /// "Reduce subtree" of §4: pushes `⊥`, with this subtree as the new head of the list.
    fn reduce_subtree(&mut self, id: ItemId, subtree: Subtree, head: Head) {
        let key = SubtreeId::new(self.subtrees.insert_full(subtree).0);
        if let Some(class) = self.table.sites()[subtree.site].class
            && let Some(arc) = self.goto(subtree.from, Label::Foot(class), subtree.end, Some(key))
        {
            // The subtree's derivations are counted when the auxiliary tree is reduced.
            self.assume(arc, Piece::Hole);
        }
        self.heads_beneath.insert(key, (id, head));
        for auxiliary in self.auxiliaries_over.get(&key).collect::<Vec<_>>() {
            self.reduce_auxiliary(auxiliary, key, (id, head));
        }
    }

    /// "Reduce aux tree" of §4: takes the head off the list, and moves over its node. This is the
    /// join with six positions: the tree's edges, the subtree's, and those of the next head.
    fn reduce_auxiliary(
        &mut self,
        (id, auxiliary): (ItemId, Popped),
        subtree: SubtreeId,
        (subtree_id, head): (ItemId, Head),
    ) {
        let site = self.subtrees[subtree.index()].site;
        if let Some(arc) = self.goto(auxiliary.from, Label::Node(site), auxiliary.end, head) {
            let edge = Edge::new(self.table.sites().attach(site), id, subtree_id);
            self.derive(arc, edge, &[Piece::Filled(id, subtree_id)]);
        }
    }
}
