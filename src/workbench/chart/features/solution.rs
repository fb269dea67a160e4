//! Unifies the features of one derivation, or of one anchored tree, in a single heap, to be shown.

use rustc_hash::{FxHashMap, FxHashSet};

use super::explain::{Cause, NearMiss};
use super::graph::Extractor;
use super::heap::{Cell, Content, Unifier};
use super::setting::{Solver, bottom, top};
use super::trees::Trees;
use super::view::View;
use crate::Result;
use crate::elementary::{Derivation, NodeId, NodeKind, Place, TreeId, Visitor, Walker};
use crate::trees::draw::FeatureStructure;
use crate::workbench::written::Written;
use crate::workbench::written::grammar::Reading;
use crate::workbench::written::paths::{Predication, Statement, Term};

/// The features of one node of a derived tree. A word has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NodeFeatures {
    /// The top, once every tree is substituted or adjoined, and before any top meets its bottom.
    pub top: FeatureStructure,
    /// The bottom at that time. Tops and bottoms number their shared values together.
    pub bottom: FeatureStructure,
    /// Top and bottom, once they are unified at every node. These number their shared values anew,
    /// together with the frame and the semantics.
    pub unified: FeatureStructure,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Solution {
    /// For each node, in preorder.
    pub(crate) nodes: Vec<NodeFeatures>,
    pub(crate) frame: Vec<FeatureStructure>,
    pub(crate) relations: Vec<String>,
    pub(crate) semantics: Vec<String>,
}

/// A relation or a literal, and the cells of its label, predicate and arguments.
struct Said<'a> {
    is_relation: bool,
    predication: &'a Predication,
    cells: Vec<Cell>,
}

struct Assembly<'a> {
    written: &'a Written,
    unifier: Unifier,
    frames: Vec<Cell>,
    said: Vec<Said<'a>>,
}

/// A derivation in readings that are known to unify.
pub(crate) fn solve_derivation(
    derivation: &Derivation,
    readings: &[Reading],
    trees: Trees,
    limit: usize,
) -> Result<Solution> {
    let (mut assembly, firsts) = Assembly::of(derivation, readings, trees, false, limit)?;
    let node = |host: u32, node: NodeId| NodeId(firsts[host as usize] + node.0);
    let mut adjoined = FxHashMap::default();
    for (index, step) in (0..).zip(&derivation.steps) {
        let shape = trees.grammar.tree(step.tree);
        let Some(site) = step.attachment.map(|site| node(site.host, site.node)) else {
            continue;
        };
        assembly
            .unifier
            .unify(top(site), top(node(index, NodeId(0))));
        let below = shape.foot().map(|foot| node(index, foot));
        assembly
            .unifier
            .unify(bottom(site), below.map_or(top(site), bottom));
        adjoined.extend(below.map(|foot| (site, foot)));
    }
    let mut places = Places::default();
    Walker::default().walk(trees.grammar, derivation, &mut places);
    // A node at which a tree adjoined now hangs from that tree's foot, and has the foot's top.
    let sides = places.0.iter().map(|place| {
        let own = node((*place)?.host, (*place)?.node);
        let feet = std::iter::successors(Some(own), |it| adjoined.get(it).copied());
        Some([top(feet.last()?), bottom(own)])
    });
    let sides = Vec::from_iter(sides);
    let mut nodes = assembly.show_apart(&sides, false)?.nodes;
    for &[top, bottom] in sides.iter().flatten() {
        assembly.unifier.unify(top, bottom);
    }
    let mut solver = Solver::new(&mut assembly.unifier, trees.written, None);
    solver.solve(trees.written.start_equations, top(NodeId(0)))?;
    let tops = Vec::from_iter(sides.iter().flatten().map(|it| it[0]));
    let (mut solution, mut view) = assembly.show_meaning(&tops, true)?;
    for (node, sides) in nodes.iter_mut().zip(sides) {
        if let Some([top, _]) = sides {
            node.unified = view.matrix(top)?;
        }
    }
    solution.nodes = nodes;
    Ok(solution)
}

/// Unifies all of an analysis but what clashes. A node of its derived tree that clashes gets a top
/// and a bottom, and is listed. Any other gets only the two unified.
pub(crate) fn solve_near_miss(
    miss: &NearMiss,
    trees: Trees,
    limit: usize,
) -> Result<(Vec<NodeFeatures>, Vec<usize>)> {
    let steps = &miss.derivation.steps;
    let (mut assembly, firsts) =
        Assembly::of(&miss.derivation, &miss.readings, trees, true, limit)?;
    let node = |step: usize, node: NodeId| NodeId(firsts[step] + node.0);
    let clashes = |step, cause| miss.clashes.contains(&(step, cause));
    let (unifier, mut apart) = (&mut assembly.unifier, FxHashMap::default());
    let mut adjoined = FxHashSet::default();
    for (index, step) in steps.iter().enumerate().rev() {
        let (shape, root) = (trees.grammar.tree(step.tree), node(index, NodeId(0)));
        for (id, own) in (0..).map(NodeId).zip(&shape.nodes) {
            let (at, is_shown) = (node(index, id), own.kind == NodeKind::Inner);
            if clashes(index, Cause::TopAndBottom(id)) {
                apart.insert(if is_shown { at } else { root }, [top(at), bottom(at)]);
            } else if !adjoined.contains(&at) {
                unifier.unify(top(at), bottom(at));
            }
        }
        if clashes(index, Cause::Own) {
            apart.entry(root).or_insert([top(root), bottom(root)]);
        }
        let Some(place) = step.attachment else {
            let sentence = unifier.heap.add(Content::Free);
            Solver::new(unifier, trees.written, None)
                .solve(trees.written.start_equations, sentence)?;
            if clashes(index, Cause::Sentence) {
                apart.insert(root, [sentence, top(root)]);
            }
            continue;
        };
        let site = node(place.host as usize, place.node);
        let foot = shape.foot().map(|foot| node(index, foot));
        adjoined.extend(foot.map(|_| site));
        let joints = [
            Some((root, [top(site), top(root)])),
            foot.map(|it| (site, [bottom(it), bottom(site)])),
        ];
        let joints = Vec::from_iter(joints.into_iter().flatten());
        let is_broken = clashes(place.host as usize, Cause::Attached(place.node, step.tree));
        for &(at, [upper, lower]) in &joints {
            // Of an adjunction's two joints, only one may clash. A trial tells.
            let before = is_broken.then(|| unifier.heap.clone());
            unifier.clashes = Some(Vec::new());
            unifier.unify(upper, lower);
            let has_clashed = unifier.clashes.as_ref().is_some_and(|it| !it.is_empty());
            if let Some(before) = before.filter(|_| has_clashed || joints.len() == 1) {
                unifier.start_from(&before);
                apart.insert(at, [upper, lower]);
            }
        }
    }
    let mut places = Places::default();
    Walker::default().walk(trees.grammar, &miss.derivation, &mut places);
    let shown = Vec::from_iter(
        places
            .0
            .iter()
            .map(|it| it.map(|it| node(it.host as usize, it.node))),
    );
    let cells = shown
        .iter()
        .flatten()
        .flat_map(|it| apart.get(it).map_or(vec![bottom(*it)], |it| it.to_vec()));
    let mut view = View::new(unifier, &trees.written.names, cells);
    let (mut nodes, mut marked) = (vec![NodeFeatures::default(); shown.len()], Vec::new());
    for (index, (features, node)) in nodes.iter_mut().zip(&shown).enumerate() {
        match node.map(|it| (it, apart.get(&it))) {
            Some((_, Some(&[upper, lower]))) => {
                (features.top, features.bottom) = (view.matrix(upper)?, view.matrix(lower)?);
                marked.push(index);
            }
            Some((node, None)) => features.unified = view.matrix(bottom(node))?,
            None => {}
        }
    }
    Ok((nodes, marked))
}

/// A written tree in a reading that is known to unify, with nothing attached to it.
pub(crate) fn solve_tree(
    written: &Written,
    tree: TreeId,
    reading: &Reading,
    limit: usize,
) -> Result<Solution> {
    let nodes = &written.tag.tree(tree).nodes;
    let mut assembly = Assembly::new(written, nodes.len(), limit);
    assembly.add(tree, reading, 0)?;
    let sides = (0..).map(NodeId).zip(nodes).map(|(id, node)| {
        (!matches!(node.kind, NodeKind::Terminal | NodeKind::Empty))
            .then_some([top(id), bottom(id)])
    });
    assembly.show_apart(&Vec::from_iter(sides), true)
}

/// The nodes of a derived tree in preorder; `None` for a leaf.
#[derive(Default)]
struct Places(Vec<Option<Place>>);

impl Visitor for Places {
    fn open(&mut self, place: Place) {
        self.0.push(Some(place));
    }

    fn leaf(&mut self, _: Place) {
        self.0.push(None);
    }
}

impl<'a> Assembly<'a> {
    fn new(written: &'a Written, nodes: usize, limit: usize) -> Self {
        let mut unifier = Unifier::new(&written.hierarchy, limit);
        unifier.heap.cells.resize(2 * nodes, Content::Free);
        Self {
            written,
            unifier,
            frames: Vec::new(),
            said: Vec::new(),
        }
    }

    /// The trees of a derivation, not yet attached to each other, and the number of each one's root.
    fn of(
        derivation: &Derivation,
        readings: &[Reading],
        trees: Trees<'a>,
        passes_clashes: bool,
        limit: usize,
    ) -> Result<(Self, Vec<u32>)> {
        let (mut firsts, mut size) = (Vec::new(), 0);
        for step in &derivation.steps {
            firsts.push(size);
            size += trees.grammar.tree(step.tree).nodes.len() as u32;
        }
        let mut assembly = Self::new(trees.written, size as usize, limit);
        assembly.unifier.clashes = passes_clashes.then(Vec::new);
        for ((step, reading), &first) in derivation.steps.iter().zip(readings).zip(&firsts) {
            assembly.add(trees.source(step.tree), reading, first)?;
        }
        Ok((assembly, firsts))
    }

    /// Enters a written tree, whose nodes are numbered from `first_node`.
    fn add(&mut self, tree: TreeId, reading: &Reading, first_node: u32) -> Result<()> {
        let (written, template) = (self.written, self.written.template(tree));
        let mut solver = Solver::new(&mut self.unifier, written, Some(template));
        solver.solve_reading(first_node, reading)?;
        let descriptions = [template.equations]
            .into_iter()
            .chain(reading.iter().map(|it| it.1));
        for statement in descriptions.flat_map(|id| &written.description(id).meaning) {
            match statement {
                Statement::Frame(name) => self.frames.push(solver.term(Term::Variable(*name))),
                Statement::Relation(predication) | Statement::Literal(predication) => {
                    let terms = predication
                        .label
                        .iter()
                        .chain([&predication.predicate])
                        .chain(&predication.arguments);
                    self.said.push(Said {
                        is_relation: matches!(statement, Statement::Relation(_)),
                        predication,
                        cells: terms.map(|&term| solver.term(term)).collect(),
                    });
                }
            }
        }
        Ok(())
    }

    /// The top and the bottom of each node that has them.
    fn show_apart(&mut self, sides: &[Option<[Cell; 2]>], with_meaning: bool) -> Result<Solution> {
        let roots = Vec::from_iter(sides.iter().flatten().flatten().copied());
        let (mut solution, mut view) = self.show_meaning(&roots, with_meaning)?;
        for sides in sides {
            let mut node = NodeFeatures::default();
            if let Some([top, bottom]) = *sides {
                (node.top, node.bottom) = (view.matrix(top)?, view.matrix(bottom)?);
            }
            solution.nodes.push(node);
        }
        Ok(solution)
    }

    /// The frame and the semantics, if they are `wanted`, and the view in which to show `nodes`.
    fn show_meaning(&mut self, nodes: &[Cell], wanted: bool) -> Result<(Solution, View<'_>)> {
        self.unifier.enforce()?;
        let (frames, said) = match wanted {
            true => (self.outermost_frames(), &self.said[..]),
            false => (Vec::new(), &[][..]),
        };
        // An argument is counted twice, so that it has a number even if it stands nowhere else.
        let terms = said
            .iter()
            .flat_map(|it| &it.cells)
            .flat_map(|cell| [cell; 2]);
        let roots = nodes.iter().chain(&frames).chain(terms).copied();
        let mut view = View::new(&mut self.unifier, &self.written.names, roots);
        let mut solution = Solution::default();
        for &frame in &frames {
            solution.frame.push(view.matrix(frame)?);
        }
        let mut relations = FxHashSet::default();
        for Said {
            is_relation,
            predication,
            cells,
        } in said
        {
            let mut terms: Vec<_> = cells
                .iter()
                .map(|&it| view.term(it))
                .collect::<Result<_>>()?;
            let label = predication
                .label
                .map(|_| terms.remove(0) + ": ")
                .unwrap_or_default();
            let not = if predication.is_negated { "~" } else { "" };
            let line = format!("{label}{not}{}({})", terms[0], terms[1..].join(", "));
            match is_relation {
                true if !relations.insert(line.clone()) => {}
                true => solution.relations.push(line),
                false => solution.semantics.push(line),
            }
        }
        Ok((solution, view))
    }

    /// The frames that no other holds. Of frames that hold each other, the first stands for all.
    fn outermost_frames(&mut self) -> Vec<Cell> {
        let heap = &mut self.unifier.heap;
        let mut seen = FxHashSet::default();
        let mut frames = Vec::from_iter(self.frames.iter().map(|&cell| heap.find(cell)));
        frames.retain(|&cell| heap.cells[cell.index()] != Content::Free && seen.insert(cell));
        let uses = Extractor::default()
            .count_uses(&mut self.unifier, frames.iter().copied())
            .to_vec();
        frames.sort_by_key(|cell| uses[cell.index()] > 1);
        let (heap, mut held) = (&mut self.unifier.heap, FxHashSet::default());
        frames.retain(|&frame| {
            let is_new = !held.contains(&frame);
            let mut pending = vec![frame];
            while let Some(cell) = pending.pop() {
                let mut link = heap.first_link(cell);
                if held.insert(cell) {
                    pending.extend(std::iter::from_fn(|| heap.follow(&mut link)).map(|it| it.1));
                }
            }
            is_new
        });
        frames
    }
}
