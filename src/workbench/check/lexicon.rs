//! Finds the entries, words and equations of a lexicon that can have no effect.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::elementary::{Symbol, TreeId};
use crate::workbench::written::lexicon::{ANY, Entry, agree};
use crate::workbench::written::paths::{EquationsId, NodeName};
use crate::workbench::written::problem::Place;
use crate::workbench::written::{Problem, Written};

/// What the trees that an entry anchors in one family have between them.
#[derive(Default)]
struct Reach {
    is_anchored: bool,
    has_anchors: bool,
    /// For each name, whether some tree has several nodes of that name.
    nodes: FxHashMap<NodeName, bool>,
}

struct Checker<'a> {
    written: &'a Written,
    problems: &'a mut Vec<Problem>,
    anchored: FxHashSet<TreeId>,
    /// By an entry's anchors and the family. Thousands of entries share a few of these.
    reaches: FxHashMap<(Vec<NodeName>, Symbol), Reach>,
}

/// Adds the warnings, and returns the trees that some entry can anchor.
pub(super) fn check(written: &Written, problems: &mut Vec<Problem>) -> FxHashSet<TreeId> {
    let mut checker = Checker {
        written,
        problems,
        anchored: FxHashSet::default(),
        reaches: FxHashMap::default(),
    };
    for entry in &written.lexicon.entries {
        checker.entry(entry);
    }
    checker.words();
    if let Some(node) = named_nodes(written, written.start_equations).first() {
        let cause = format!(
            "the equations of the start label name the node {}; write a bare <path>",
            written.spell(*node)
        );
        checker.warn(Place { file: 0, line: 1 }, cause);
    }
    checker.anchored
}

fn nodes_of(entry: &Entry) -> Vec<NodeName> {
    entry.anchors.iter().map(|anchor| anchor.node).collect()
}

fn named_nodes(written: &Written, equations: EquationsId) -> Vec<NodeName> {
    let mut seen = FxHashSet::default();
    let nodes = written
        .equations(equations)
        .iter()
        .flat_map(|it| it.nodes());
    nodes.filter(|&node| seen.insert(node)).collect()
}

impl Checker<'_> {
    fn warn(&mut self, place: Place, cause: String) {
        self.problems
            .push(Problem::warning(&self.written.files, place, cause));
    }

    fn reach(&mut self, entry: &Entry, family: Symbol) -> &Reach {
        let written = self.written;
        self.reaches
            .entry((nodes_of(entry), family))
            .or_insert_with(|| {
                let mut members = written.families.get(&family).into_iter().flatten();
                let mut reach = Reach {
                    has_anchors: members.any(|&tree| !written.template(tree).anchors.is_empty()),
                    ..Reach::default()
                };
                for (tree, _) in written.anchored(entry, family) {
                    self.anchored.insert(tree);
                    reach.is_anchored = true;
                    let (template, mut seen) = (written.template(tree), FxHashSet::default());
                    let names = template.names.iter().enumerate();
                    for (_, &name) in names.filter(|&(node, _)| !template.is_anchor_leaf(node)) {
                        *reach.nodes.entry(name).or_default() |= !seen.insert(name);
                    }
                }
                reach
            })
    }

    /// Whether a tree of the entry has the node and, if so, whether one has it twice.
    fn find(&mut self, entry: &Entry, node: NodeName) -> Option<bool> {
        let found = entry
            .selects
            .iter()
            .filter_map(|&it| self.reach(entry, it).nodes.get(&node).copied());
        found.max()
    }

    fn entry(&mut self, entry: &Entry) {
        let mut is_anchored = false;
        for &family in &entry.selects {
            let name = self.written.names.name(family);
            let why = match self.reach(entry, family) {
                Reach {
                    is_anchored: true, ..
                } => {
                    is_anchored = true;
                    continue;
                }
                Reach {
                    has_anchors: true, ..
                } => "the categories or the number of its anchors differ",
                _ => "it has no anchor",
            };
            self.warn(
                entry.place,
                format!("the entry anchors no tree of {name}: {why}"),
            );
        }
        for node in named_nodes(self.written, entry.equations)
            .into_iter()
            .filter(|_| is_anchored)
        {
            let found = self.find(entry, node);
            self.judge(entry.place, node, found);
        }
    }

    fn judge(&mut self, place: Place, node: NodeName, found: Option<bool>) {
        let node = self.written.spell(node);
        match found {
            None => self.warn(place, format!("an equation names {node}, an unknown node in each tree that the line selects")),
            Some(true) => self.warn(place, format!("several nodes of a tree are called {node}, and the equation speaks only of the first")),
            Some(false) => {}
        }
    }

    fn words(&mut self) {
        let (written, lexicon) = (self.written, &self.written.lexicon);
        let any = written.names.get(ANY);
        let mut coanchors: FxHashMap<Symbol, FxHashSet<Symbol>> = FxHashMap::default();
        for anchor in lexicon.entries.iter().flat_map(|entry| &entry.anchors[1..]) {
            coanchors
                .entry(anchor.lemma)
                .or_default()
                .insert(anchor.node.label);
        }
        let mut seen = FxHashSet::default();
        for form in lexicon.forms.iter().chain(&lexicon.guesses) {
            let Some(place) = form.place else { continue };
            let entries = || {
                lexicon
                    .lemmas_of(form, any)
                    .flat_map(|it| lexicon.entries_of(it, form.category))
            };
            let mut categories = coanchors.get(&form.lemma).into_iter().flatten();
            if entries().next().is_none() {
                if !categories.any(|&it| agree(it, form.category)) {
                    let [word, lemma, category] =
                        [form.word, form.lemma, form.category].map(|it| written.names.name(it));
                    let slash = if category.is_empty() { "" } else { "/" };
                    self.warn(place, format!("the word {word} has the lemma {lemma}{slash}{category}, which no entry has"));
                }
            } else if seen.insert((entries().next(), form.equations)) {
                for node in named_nodes(written, form.equations) {
                    let found = entries()
                        .filter_map(|it| self.find(&lexicon.entries[it], node))
                        .max();
                    self.judge(place, node, found);
                }
            }
        }
    }
}
