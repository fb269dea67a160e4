//! The *setting* of a tree: its features in one reading, before anything is attached to it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::graph::Extractor;
use super::heap::{Cell, Content, Heap, Unifier};
use super::trees::Trees;
use crate::Result;
use crate::elementary::{ElementaryTree, NodeId, TreeId};
use crate::workbench::written::Written;
use crate::workbench::written::grammar::{Reading, Template};
use crate::workbench::written::paths::{EquationsId, Origin, TYPE, Term, Value};

/// The first cells of a tree's heap are the tops and bottoms of its nodes.
pub(super) fn top(node: NodeId) -> Cell {
    Cell(2 * node.0)
}

pub(super) fn bottom(node: NodeId) -> Cell {
    Cell(2 * node.0 + 1)
}

/// The graph of a whole tree has the top of its root at port 0 and the bottom of its foot at
/// port 1. These are the cells that they meet where it is attached.
pub(super) fn sockets(node: NodeId) -> impl Fn(u32) -> Cell {
    move |port| Cell(top(node).0 + port)
}

pub(super) fn plugs(tree: &ElementaryTree) -> impl Iterator<Item = (u32, Cell)> + use<> {
    let foot = tree.foot().map(|foot| (1, bottom(foot)));
    [(0, top(NodeId(0)))].into_iter().chain(foot)
}

/// Enters equations into a heap.
pub(super) struct Solver<'a> {
    unifier: &'a mut Unifier,
    written: &'a Written,
    template: Option<&'a Template>,
    /// The number of the tree's root, in a heap that holds the nodes of several trees.
    first_node: u32,
    /// A node that the tree lacks is a variable too: the lexicon speaks to whole families.
    variables: FxHashMap<Origin, Cell>,
}

impl<'a> Solver<'a> {
    pub(super) fn new(
        unifier: &'a mut Unifier,
        written: &'a Written,
        template: Option<&'a Template>,
    ) -> Self {
        Self {
            unifier,
            written,
            template,
            first_node: 0,
            variables: FxHashMap::default(),
        }
    }

    /// The cell of a variable, or a new one for an atom.
    pub(super) fn term(&mut self, term: Term) -> Cell {
        match term {
            Term::Variable(name) => self.origin(Origin::Variable(name), Cell::default()),
            Term::Atom(name) => {
                let atom = self.unifier.atoms(&[name]);
                self.unifier.heap.add(Content::Atoms(atom))
            }
        }
    }

    fn origin(&mut self, origin: Origin, implied: Cell) -> Cell {
        let node = |name| Some(NodeId(self.first_node + self.template?.node(name)?.0));
        let found = match origin {
            Origin::Top(name) => node(name).map(top),
            Origin::Bottom(name) => node(name).map(bottom),
            Origin::Implied => Some(implied),
            Origin::Variable(_) => None,
        };
        self.unifier.steps += self.template.map_or(0, |tree| tree.names.len() / 4);
        let heap = &mut self.unifier.heap;
        found.unwrap_or_else(|| {
            *self
                .variables
                .entry(origin)
                .or_insert_with(|| heap.add(Content::Free))
        })
    }

    pub(super) fn solve(&mut self, equations: EquationsId, implied: Cell) -> Result<bool> {
        for equation in self.written.equations(equations) {
            let (content, other) = match &equation.value {
                Value::Atoms(atoms) => (Content::Atoms(self.unifier.atoms(atoms)), None),
                Value::Types(types) => (Content::Atoms(self.unifier.types(types)), None),
                Value::Path(path) => (Content::Free, Some(path)),
            };
            let mut value = self.unifier.heap.add(content);
            if let Value::Types(_) = equation.value {
                value = self.unifier.heap.path_to(&[TYPE], value);
            }
            for path in other.into_iter().chain([&equation.path]) {
                let origin = self.origin(path.origin, implied);
                let structure = self.unifier.heap.path_to(&path.features, value);
                self.unifier.steps += 8 * (1 + path.features.len());
                if !self.unifier.unify(origin, structure) {
                    return Ok(false);
                }
            }
            self.unifier.check_budget()?;
        }
        Ok(true)
    }

    /// Enters the equations of the tree, whose nodes are numbered from `first_node`, and of its words.
    pub(super) fn solve_reading(&mut self, first_node: u32, reading: &Reading) -> Result<bool> {
        self.first_node = first_node;
        let own = self.template.map(|it| {
            (
                it.anchors.first().copied().unwrap_or_default(),
                it.equations,
            )
        });
        for &(anchor, equations) in own.iter().chain(reading) {
            if !self.solve(equations, bottom(NodeId(first_node + anchor.0)))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Leaves in the unifier's heap the equations of a tree and of its words. False if they clash.
pub(super) fn solve(
    unifier: &mut Unifier,
    trees: Trees,
    tree: TreeId,
    reading: &Reading,
) -> Result<bool> {
    let template = trees.template(tree);
    unifier.start_from(&Heap {
        cells: vec![Content::Free; 2 * template.names.len()],
        links: Vec::new(),
    });
    Solver::new(unifier, trees.written, Some(template)).solve_reading(0, reading)
}

/// Stands among a port's users for the tree's host, which is never settled before the tree is.
const HOST: NodeId = NodeId(u32::MAX);

/// A cell through which nodes tell each other something. A partial derivation need keep only the
/// ports that its settled nodes share with the rest, and so many derivations come to be equal.
pub(super) struct Port {
    pub(super) cell: Cell,
    /// Places in [`Setting::users`]. A port with none is always kept.
    pub(super) users: Range<usize>,
}

pub(super) struct Setting {
    pub(super) heap: Heap,
    pub(super) ports: Vec<Port>,
    pub(super) users: Vec<NodeId>,
}

impl Setting {
    /// `None` if the reading clashes with the tree.
    pub(super) fn new(
        unifier: &mut Unifier,
        extractor: &mut Extractor,
        trees: Trees,
        id: TreeId,
        reading: &Reading,
    ) -> Result<Option<Self>> {
        if !solve(unifier, trees, id, reading)? {
            return Ok(None);
        }
        let tree = trees.grammar.tree(id);
        let mut roots = Vec::with_capacity(2 * tree.nodes.len());
        for (node, shape) in (0..).map(NodeId).zip(&tree.nodes) {
            if shape.adjunction.is_null() && !unifier.unify(top(node), bottom(node)) {
                return Ok(None);
            }
            if shape.is_open() {
                roots.extend([(node, top(node)), (node, bottom(node))]);
            }
        }
        if !unifier.enforce()? {
            return Ok(None);
        } else if unifier.hierarchy.looks_below {
            return Ok(Some(Self::with_every_port(unifier)));
        }
        roots.extend(plugs(tree).map(|(_, cell)| (HOST, cell)));
        let uses = extractor.count_uses(unifier, roots.iter().map(|root| root.1));
        let shared = shared_cells(unifier, &roots, uses)?;
        let (mut ports, mut users) = (
            Vec::with_capacity(shared.len() / 2),
            Vec::with_capacity(shared.len()),
        );
        for group in shared
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|group| group.len() > 1)
        {
            ports.push(Port {
                cell: group[0].0,
                users: users.len()..users.len() + group.len(),
            });
            users.extend(group.iter().map(|&(_, user)| user));
        }
        unifier.steps += 8 * unifier.heap.size();
        let heap = unifier.heap.clone();
        Ok(Some(Self { heap, ports, users }))
    }

    /// A constraint may carry what one node learns to another through a frame that neither
    /// reaches. Then no cell can be left out of a partial derivation.
    fn with_every_port(unifier: &mut Unifier) -> Self {
        unifier.steps += 8 * unifier.heap.size();
        let mut heap = unifier.heap.clone();
        let cells = (0..heap.cells.len()).map(Cell::new);
        let cells = cells.filter(|&cell| heap.find(cell) == cell);
        let ports = cells.map(|cell| Port { cell, users: 0..0 }).collect();
        Self {
            heap,
            ports,
            users: Vec::new(),
        }
    }
}

/// The cells with several links to them, once with each user that reaches them. A cell with one
/// link is kept with the cell above it, and a single atom can learn nothing.
fn shared_cells(
    unifier: &mut Unifier,
    roots: &[(NodeId, Cell)],
    uses: &[u32],
) -> Result<Vec<(Cell, NodeId)>> {
    let mut last_user = vec![None; uses.len()];
    let mut shared = Vec::with_capacity(uses.len());
    let mut stack = Vec::with_capacity(uses.len());
    for &(user, root) in roots {
        let heap = &mut unifier.heap;
        stack.push(heap.find(root));
        while let Some(cell) = stack.pop() {
            unifier.steps += 4;
            if last_user[cell.index()].replace(user) == Some(user) {
                continue;
            }
            let is_fixed = matches!(heap.cells[cell.index()], Content::Atoms(a) if a.is_single());
            if uses[cell.index()] > 1 && !is_fixed {
                shared.push((cell, user));
            }
            let mut link = heap.first_link(cell);
            while let Some((_, value)) = heap.follow(&mut link) {
                stack.push(value);
            }
        }
        unifier.check_budget()?;
    }
    shared.sort_unstable();
    Ok(shared)
}
