//! From a derivation to the tree that it derives, and to a tree that shows the derivation itself.

use std::mem::replace;

use super::{Attachment, Derivation, Grammar, NodeId, NodeKind};
use crate::trees::{Tree, TreeBuilder};

/// How an empty leaf is printed.
const EMPTY_LEAF: &str = "<e>";
const NOTHING: u32 = u32::MAX;

/// A node of one step's elementary tree.
pub(crate) type Place = Attachment;

/// Is told of the nodes of a derived tree, from the left.
pub(crate) trait Visitor {
    /// An inner node begins.
    fn open(&mut self, _place: Place) {}
    fn close(&mut self) {}
    /// A terminal, an empty leaf, or a leaf that nothing fills.
    fn leaf(&mut self, place: Place);
}

enum Task {
    /// The node with whatever is attached at it.
    Whole(Place),
    /// The node's own subtree.
    Own(Place),
    Close,
}

/// Walks derived trees without recursion.
#[derive(Default)]
pub(crate) struct Walker {
    first_slot: Vec<u32>,
    /// For each node of each step, the step attached there.
    attached: Vec<u32>,
    tasks: Vec<Task>,
}

impl Walker {
    /// Walks the tree below each root of the derivation, in the order of the steps.
    pub(crate) fn walk(
        &mut self,
        grammar: &Grammar,
        derivation: &Derivation,
        visitor: &mut impl Visitor,
    ) {
        self.index(grammar, derivation);
        for root in derivation.roots() {
            self.tasks.push(Task::Whole(Place {
                host: root,
                node: NodeId(0),
            }));
            while let Some(task) = self.tasks.pop() {
                match task {
                    Task::Whole(place) => {
                        self.own(self.outermost(place), grammar, derivation, visitor)
                    }
                    Task::Own(place) => self.own(place, grammar, derivation, visitor),
                    Task::Close => visitor.close(),
                }
            }
        }
    }

    fn index(&mut self, grammar: &Grammar, derivation: &Derivation) {
        self.first_slot.clear();
        self.first_slot.reserve(derivation.steps.len());
        self.tasks.reserve(64);
        let mut slots = 0;
        for step in &derivation.steps {
            self.first_slot.push(slots as u32);
            slots += grammar.tree(step.tree).nodes.len();
        }
        self.attached.clear();
        self.attached.resize(slots, NOTHING);
        for (index, step) in derivation.steps.iter().enumerate() {
            if let Some(place) = step.attachment {
                let slot = self.slot(place);
                self.attached[slot] = index as u32;
            }
        }
    }

    fn slot(&self, place: Place) -> usize {
        self.first_slot[place.host as usize] as usize + place.node.index()
    }

    /// The root that stands where `place` did, once all is substituted and adjoined.
    fn outermost(&self, mut place: Place) -> Place {
        loop {
            match self.attached[self.slot(place)] {
                NOTHING => return place,
                host => {
                    place = Place {
                        host,
                        node: NodeId(0),
                    }
                }
            }
        }
    }

    #[inline]
    fn own(
        &mut self,
        place: Place,
        grammar: &Grammar,
        derivation: &Derivation,
        visitor: &mut impl Visitor,
    ) {
        let step = derivation.steps[place.host as usize];
        let node = grammar.tree(step.tree).node(place.node);
        match (node.kind, step.attachment) {
            (NodeKind::Inner, _) => {
                visitor.open(place);
                self.tasks.push(Task::Close);
                for &node in node.children.iter().rev() {
                    self.tasks.push(Task::Whole(Place { node, ..place }));
                }
            }
            (NodeKind::Foot, Some(site)) => self.tasks.push(Task::Own(site)),
            _ => visitor.leaf(place),
        }
    }
}

/// Builds the derived tree as it is, with every node.
struct Unflattened<'a, F> {
    grammar: &'a Grammar,
    derivation: &'a Derivation,
    word: F,
    position: usize,
    builder: TreeBuilder,
}

impl<'w, F: Fn(usize) -> Option<&'w str>> Visitor for Unflattened<'_, F> {
    fn open(&mut self, place: Place) {
        let label = self.derivation.node(self.grammar, place).label;
        self.builder.open(self.grammar.symbols.name(label));
    }

    fn close(&mut self) {
        self.builder.close();
    }

    fn leaf(&mut self, place: Place) {
        let node = self.derivation.node(self.grammar, place);
        let label = || self.grammar.symbols.name(node.label);
        match node.kind {
            NodeKind::Empty => self.builder.leaf(EMPTY_LEAF),
            NodeKind::Terminal => {
                self.builder
                    .leaf((self.word)(self.position).unwrap_or_else(|| label()));
                self.position += 1;
            }
            _ => self.builder.leaf(label()),
        }
    }
}

struct Terminals<'a> {
    grammar: &'a Grammar,
    derivation: &'a Derivation,
    places: Vec<Place>,
}

impl Visitor for Terminals<'_> {
    fn leaf(&mut self, place: Place) {
        if self.derivation.node(self.grammar, place).kind == NodeKind::Terminal {
            self.places.push(place);
        }
    }
}

impl Derivation {
    /// For each token, the step and the node that it anchors.
    pub(crate) fn terminals(&self, grammar: &Grammar) -> Vec<Place> {
        let mut visitor = Terminals {
            grammar,
            derivation: self,
            places: Vec::with_capacity(self.steps.len()),
        };
        Walker::default().walk(grammar, self, &mut visitor);
        visitor.places
    }

    /// The derived tree. `word` may give the text to print for the terminal at a position.
    /// Several roots are joined under the start label.
    pub(crate) fn derived_tree<'w>(
        &self,
        grammar: &Grammar,
        word: impl Fn(usize) -> Option<&'w str>,
    ) -> Tree {
        let mut builder = TreeBuilder::default();
        if self.roots().count() > 1 {
            builder.open(grammar.symbols.name(grammar.start));
        }
        let mut visitor = Unflattened {
            grammar,
            derivation: self,
            word,
            position: 0,
            builder,
        };
        Walker::default().walk(grammar, self, &mut visitor);
        visitor.builder.finish()
    }

    /// The derivation tree. A node is `name[words]@address`: the elementary tree, the words at its
    /// terminals, and the Gorn address in its parent's tree. Several roots are joined under
    /// `fragments`.
    pub(crate) fn derivation_tree<'w>(
        &self,
        grammar: &Grammar,
        word: impl Fn(usize) -> Option<&'w str>,
    ) -> Tree {
        self.derivation_tree_over(grammar, &self.terminals(grammar), word)
    }

    /// The same, for one who has its [`terminals`](Self::terminals).
    pub(crate) fn derivation_tree_over<'w>(
        &self,
        grammar: &Grammar,
        terminals: &[Place],
        word: impl Fn(usize) -> Option<&'w str>,
    ) -> Tree {
        let steps = self.steps.len();
        // Each step's tokens are a list, from the left: the first, and for each token the next.
        let (mut first_token, mut next_token) =
            (vec![NOTHING; steps], vec![NOTHING; terminals.len()]);
        for (position, place) in terminals.iter().enumerate().rev() {
            next_token[position] = replace(&mut first_token[place.host as usize], position as u32);
        }
        // So are the steps attached to it, from the last node, as the stack of tasks wants them.
        let (mut last_child, mut child_before) = (vec![NOTHING; steps], vec![NOTHING; steps]);
        for (step, index) in self.steps.iter().zip(0..) {
            let Some(Place { host, node }) = step.attachment else {
                continue;
            };
            let is_later = |&child: &u32| {
                (self.steps[child as usize].attachment).is_some_and(|it| it.node > node)
            };
            let children = linked(last_child[host as usize], &child_before);
            child_before[index as usize] = match children.take_while(is_later).last() {
                Some(later) => replace(&mut child_before[later as usize], index),
                None => replace(&mut last_child[host as usize], index),
            };
        }

        let (mut builder, mut label) = (TreeBuilder::with_room(steps, 24 * steps), String::new());
        let mut tasks = Vec::with_capacity(2 * steps);
        tasks.extend(self.roots().rev());
        if tasks.len() > 1 {
            builder.open("fragments");
        }
        while let Some(index) = tasks.pop() {
            let Some(step) = self.steps.get(index as usize) else {
                builder.close();
                continue;
            };
            label.clone_from(&grammar.tree(step.tree).name);
            let mut mark = '[';
            for position in linked(first_token[index as usize], &next_token) {
                let terminal = || {
                    (grammar.symbols).name(self.node(grammar, terminals[position as usize]).label)
                };
                label.push(replace(&mut mark, ','));
                label.push_str(word(position as usize).unwrap_or_else(terminal));
            }
            if mark == ',' {
                label.push(']');
            }
            if let Some(Place { host, node }) = step.attachment {
                label.push('@');
                (grammar.tree(self.steps[host as usize].tree)).write_address(node, &mut label);
            }
            builder.open(&label);
            tasks.push(NOTHING);
            tasks.extend(linked(last_child[index as usize], &child_before));
        }
        builder.finish()
    }
}

fn linked(first: u32, next: &[u32]) -> impl Iterator<Item = u32> {
    let some = |index: u32| (index != NOTHING).then_some(index);
    std::iter::successors(some(first), move |&index| some(next[index as usize]))
}
