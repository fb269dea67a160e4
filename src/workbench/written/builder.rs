//! Puts a grammar together for every reader, and finds the faults that any form can have.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use super::draft::Constraint;
use super::draft::Draft;
use super::grammar::{Template, Written};
use super::hierarchy::Hierarchy;
use super::lexicon::{ANY, Anchor, Entry, LITERAL, Lexicon, WordForm};
use super::paths::{Description, EquationsId, NodeName, RESERVED_NAMES, TYPE};
use super::problem::{Place, Problem};
use super::typos::Spellings;
use super::weights::Weights;
use crate::elementary::{
    Adjunction, ElementaryNode, ElementaryTree, Grammar, NodeId, NodeKind, Symbol, Symbols, TreeId,
};
use crate::text::excerpt;
use crate::{Error, Result};

/// The deepest nesting in a grammar file.
pub(crate) const MAX_DEPTH: usize = 200;
/// The most nodes in an elementary tree.
const MAX_NODES: usize = 10_000;
/// The most anchors in a tree or an entry.
const MAX_ANCHORS: usize = 32;
/// The most equations that templates and shared features may expand to.
const MAX_COPIES: usize = 4_000_000;
/// The most files that a grammar includes.
pub(crate) const MAX_FILES: usize = 1000;
/// The longest name of a tree, a node, a lemma or a family.
const MAX_NAME_BYTES: usize = 1000;

pub(crate) fn too_deep() -> Error {
    Error::limit(format!(
        "nesting passes the limit of {MAX_DEPTH} levels; look for a bracket that is not closed"
    ))
}

pub(crate) struct Builder {
    pub(crate) grammar: Written,
    pub(crate) draft: Draft,
    pub(crate) start: Option<String>,
    /// Whether an entry may name what the grammar lacks, as one lexicon may serve several.
    pub(crate) tolerates_unknown_families: bool,
    pub(crate) hierarchy: Hierarchy,
    pub(crate) spellings: Spellings,
    /// The file being read.
    file: usize,
    copies: usize,
    equation_ids: FxHashMap<Description, EquationsId>,

    constraints: Vec<(TreeId, NodeId, Constraint)>,
    members: Vec<(Place, String, String)>,
}

impl Builder {
    pub(crate) fn new() -> Self {
        Self {
            grammar: Written {
                tag: Grammar::default(),
                templates: Vec::new(),
                start_equations: EquationsId::default(),
                lexicon: Lexicon::default(),
                weights: Weights::default(),
                names: Vec::from(RESERVED_NAMES.map(str::to_owned)).into(),
                equations: vec![Description::default()],
                hierarchy: Arc::default(),
                families: FxHashMap::default(),
                tree_ids: FxHashMap::default(),
                files: Vec::new(),
                problems: Vec::new(),
                notices: Vec::new(),
            },
            draft: Draft::default(),
            start: None,
            tolerates_unknown_families: false,
            hierarchy: Hierarchy::default(),
            spellings: Spellings::default(),
            file: 0,
            copies: 0,
            equation_ids: FxHashMap::from_iter([Default::default()]),

            constraints: Vec::new(),
            members: Vec::new(),
        }
    }

    /// Runs `read` on a file, whose name its errors get. It may be called again for the same file.
    pub(crate) fn in_file<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let files = &mut self.grammar.files;
        let file = files.iter().position(|it| it == name).unwrap_or_else(|| {
            files.push(name.to_owned());
            files.len() - 1
        });
        let outer = std::mem::replace(&mut self.file, file);
        let result = read(self).map_err(|error| error.in_file(name));
        self.file = outer;
        result
    }

    /// A line of the file being read.
    pub(crate) fn place(&self, line: usize) -> Place {
        let file = self.file;
        Place { file, line }
    }

    /// Warns that something on a line of the file being read is left out or overridden.
    pub(crate) fn notice(&mut self, line: usize, cause: String) {
        self.grammar.notices.push(self.grammar.problems.len());
        self.warn(self.place(line), cause);
    }

    pub(crate) fn name(&mut self, name: &str) -> Symbol {
        self.grammar.names.intern(name)
    }

    pub(crate) fn tree_named(&self, name: &str) -> Option<TreeId> {
        self.grammar.tree_named(name)
    }

    pub(crate) fn warn(&mut self, place: Place, cause: String) {
        let problem = Problem::warning(&self.grammar.files, place, cause);
        self.grammar.problems.push(problem);
    }

    /// Notes a fault that keeps the grammar from loading. Reading goes on, to find the others.
    pub(crate) fn fault(&mut self, place: Place, cause: String) {
        let problem = Problem::warning(&self.grammar.files, place, cause);
        self.grammar.problems.push(Problem {
            fatal: true,
            ..problem
        });
    }

    pub(crate) fn node_name(&mut self, label: &str, subscript: &str) -> NodeName {
        NodeName {
            label: self.grammar.names.intern(label),
            subscript: self.grammar.names.intern(subscript),
        }
    }

    /// Adds a node to the draft. An inner node stays open.
    pub(crate) fn node(
        &mut self,
        kind: NodeKind,
        label: &str,
        subscript: &str,
    ) -> Result<NodeName> {
        check_name(label)?;
        check_name(subscript)?;
        let name = self.node_name(label, subscript);
        let label = self.grammar.tag.symbols.intern(label);
        let draft = &mut self.draft;
        let id = NodeId::new(draft.nodes.len());
        if draft.open.len() > MAX_DEPTH {
            return Err(too_deep());
        }
        if id.index() >= MAX_NODES {
            let cause = format!("the tree passes the limit of {MAX_NODES} nodes");
            return Err(Error::limit(cause));
        }
        match draft.open.last() {
            Some(parent) => draft.nodes[parent.index()].children.push(id),
            None if kind == NodeKind::Inner => {}
            None => return Err(Error::input("the root of a tree cannot be a leaf")),
        }
        draft.nodes.push(ElementaryNode::new(label, kind));
        draft.names.push(name);
        let is_word = matches!(kind, NodeKind::Terminal | NodeKind::Empty);
        let count = draft.known.entry(name).or_default();
        *count = (*count + usize::from(!is_word)).max(1);
        if kind == NodeKind::Inner {
            draft.open.push(id);
        }
        Ok(name)
    }

    pub(crate) fn empty_leaf(&mut self) -> Result<()> {
        self.node(NodeKind::Empty, "<e>", "").map(drop)
    }

    /// Makes the open node an anchor.
    pub(crate) fn anchor_leaf(&mut self) -> Result<()> {
        let parent = NodeId::new(self.draft.len().saturating_sub(1));
        if self.draft.open.last() != Some(&parent) {
            return Err(anchor_with_sisters());
        }
        self.draft.anchors.push(parent);
        check_anchors(self.draft.anchors.len())?;
        let label = self.draft.nodes[parent.index()].label;
        let label = self.grammar.tag.symbols.name(label).to_owned();
        self.node(NodeKind::Terminal, &label, "").map(drop)
    }

    pub(crate) fn close(&mut self) -> Result<()> {
        let Some(id) = self.draft.open.pop() else {
            return Ok(());
        };
        let node = &self.draft.nodes[id.index()];
        let label = self.grammar.tag.symbols.name(node.label);
        match node.children.len() {
            0 => Err(Error::input(format!(
                "the node {label} has no children; give it an empty leaf, or mark it for substitution"
            ))),
            2.. if self.draft.anchors.contains(&id) => Err(anchor_with_sisters()),
            _ => Ok(()),
        }
    }

    pub(crate) fn equations(&mut self, equations: impl Into<Description>) -> EquationsId {
        let lists = &mut self.grammar.equations;
        *self
            .equation_ids
            .entry(equations.into())
            .or_insert_with_key(|list| {
                lists.push(list.clone());
                EquationsId::new(lists.len() - 1)
            })
    }

    /// Counts equations that the file implies and does not spell out.
    pub(crate) fn copy_equations(&mut self, count: usize) -> Result<()> {
        self.copies += count;
        if self.copies > MAX_COPIES {
            let cause = format!("the features expand past the limit of {MAX_COPIES} equations");
            return Err(Error::limit(cause));
        }
        Ok(())
    }

    /// Adds the draft to the grammar.
    pub(crate) fn tree(
        &mut self,
        name: &str,
        line: usize,
        equations: impl Into<Description>,
    ) -> Result<TreeId> {
        check_name(name)?;
        let place = self.place(line);
        let draft = std::mem::take(&mut self.draft);
        let id = TreeId::new(self.grammar.templates.len());
        if let Some(first) = self.grammar.tree_ids.insert(name.to_owned(), id) {
            let Place { file, line } = self.grammar.template(first).place;
            let of = match file == place.file {
                true => String::new(),
                false => format!(" of {}", self.grammar.files[file]),
            };
            self.fault(
                place,
                format!("the tree on line {line}{of} is named {name} too"),
            );
        }
        let tree = ElementaryTree {
            name: name.to_owned(),
            nodes: draft.nodes,
        };
        if let Some(cause) = bad_foot(&tree, &self.grammar.tag.symbols) {
            self.fault(place, cause);
        }
        let constraints = draft.constraints.into_iter();
        (self.constraints).extend(constraints.map(|(node, constraint)| (id, node, constraint)));
        let equations = self.equations(equations);
        self.grammar.tag.trees.push(tree);
        self.grammar.templates.push(Template {
            place,
            names: draft.names,
            anchors: draft.anchors,
            equations,
            is_unused: false,
            is_set_aside: false,
        });
        Ok(id)
    }

    pub(crate) fn family_member(&mut self, line: usize, family: &str, tree: &str) -> Result<()> {
        check_name(family)?;
        let member = (self.place(line), family.to_owned(), tree.to_owned());
        self.members.push(member);
        Ok(())
    }

    pub(crate) fn anchor(&mut self, lemma: &str, category: &str, subscript: &str) -> Anchor {
        Anchor {
            lemma: self.grammar.names.intern(lemma),
            node: self.node_name(category, subscript),
        }
    }

    pub(crate) fn entry<S: AsRef<str>>(
        &mut self,
        line: usize,
        anchors: Vec<Anchor>,
        selects: impl IntoIterator<Item = S>,
        equations: EquationsId,
    ) -> Result<()> {
        check_anchors(anchors.len())?;
        let place = self.place(line);
        let names = &mut self.grammar.names;
        let selects = selects
            .into_iter()
            .map(|name| check_name(name.as_ref()).map(|()| names.intern(name.as_ref())));
        self.grammar.lexicon.entries.push(Entry {
            place,
            anchors,
            selects: selects.collect::<Result<_>>()?,
            equations,
        });
        Ok(())
    }

    /// An anchor that only this very word fills. Its form is still to be added.
    pub(crate) fn literal(&mut self, word: &str, subscript: &str) -> Anchor {
        self.anchor(&[LITERAL, word].concat(), "", subscript)
    }

    /// The number that the next word form will get.
    pub(crate) fn next_form(&self) -> u32 {
        let lexicon = &self.grammar.lexicon;
        (lexicon.forms.len() + lexicon.guesses.len()) as u32
    }

    pub(crate) fn form(
        &mut self,
        place: Option<Place>,
        word: &str,
        anchor: Anchor,
        equations: EquationsId,
    ) {
        let form = WordForm {
            place,
            number: Some(self.next_form()),
            word: self.grammar.names.intern(word),
            lemma: anchor.lemma,
            category: anchor.node.label,
            equations,
        };
        if word.starts_with(ANY) && self.grammar.names.name(anchor.lemma).starts_with(ANY) {
            self.grammar.lexicon.guesses.push(form);
        } else {
            self.grammar.lexicon.forms.push(form);
        }
    }

    /// Resolves the names. Faults are left in [`Written::problems`].
    pub(crate) fn finish(mut self) -> Result<Written> {
        if self.grammar.templates.is_empty() {
            let file = self.grammar.files.first().cloned().unwrap_or_default();
            return Err(Error::input("the grammar has no trees").in_file(file));
        }
        let start = self.start.as_deref().unwrap_or("S");
        check_name(start).map_err(|error| error.in_file(&self.grammar.files[0]))?;
        self.grammar.tag.start = self.grammar.tag.symbols.intern(start);
        for (tree, node, constraint) in std::mem::take(&mut self.constraints) {
            let resolve = |name: &String| self.selected_tree(tree, node, name);
            let only = (constraint.only.as_ref()).map(|names| names.iter().filter_map(resolve));
            let adjunction = Adjunction {
                obligatory: constraint.obligatory,
                only: only.map(distinct),
            };
            self.grammar.tag.trees[tree.index()].nodes[node.index()].adjunction = adjunction;
        }
        self.resolve_families();
        for (place, cause) in self.spellings.typos(&self.grammar.names) {
            self.warn(place, cause);
        }
        self.drop_unknown_families();
        self.grammar.lexicon.index();
        if !self.hierarchy.on_paths.is_empty() {
            let equations = self.grammar.equations.iter().flat_map(|it| &it.equations);
            let mut paths = equations.flat_map(|equation| equation.paths());
            self.hierarchy.looks_below |= paths.any(|path| path.features.contains(&TYPE));
        }
        self.hierarchy.admitted.sort_by_key(Vec::len);
        self.grammar.hierarchy = Arc::new(self.hierarchy);
        Ok(self.grammar)
    }

    /// The tree that a constraint names, if it can adjoin there.
    fn selected_tree(&mut self, host: TreeId, node: NodeId, name: &str) -> Option<TreeId> {
        let place = self.grammar.template(host).place;
        let Some(&id) = self.grammar.tree_ids.get(name) else {
            self.fault(place, format!("a constraint names {name}, an unknown tree"));
            return None;
        };
        let tag = &self.grammar.tag;
        let label = tag.tree(host).node(node).label;
        if tag.tree(id).is_auxiliary() && tag.tree(id).root().label == label {
            return Some(id);
        }
        let label = tag.symbols.name(label);
        let cause = format!("a constraint names {name}, which is not an auxiliary {label} tree");
        self.warn(place, cause);
        None
    }

    /// Makes every name that an entry may select a family: a tree is a family of one.
    fn resolve_families(&mut self) {
        for (place, family, tree) in std::mem::take(&mut self.members) {
            let Some(&id) = self.grammar.tree_ids.get(&tree) else {
                self.fault(
                    place,
                    format!("the family {family} names {tree}, an unknown tree"),
                );
                continue;
            };
            let family = self.grammar.names.intern(&family);
            self.grammar.families.entry(family).or_default().push(id);
        }
        for id in self.grammar.tag.tree_ids() {
            let name = self.grammar.names.intern(&self.grammar.tag.tree(id).name);
            self.grammar.families.entry(name).or_insert(vec![id]);
        }
    }

    fn drop_unknown_families(&mut self) {
        let Written {
            lexicon, families, ..
        } = &mut self.grammar;
        let mut unknown = Vec::new();
        for entry in &lexicon.entries {
            let names = entry
                .selects
                .iter()
                .filter(|name| !families.contains_key(name));
            unknown.extend(names.map(|&name| (entry.place, name)));
        }
        if !unknown.is_empty() {
            lexicon.entries.retain_mut(|entry| {
                entry.selects.retain(|name| families.contains_key(name));
                !entry.selects.is_empty()
            });
        }
        for (place, name) in unknown {
            let name = self.grammar.names.name(name);
            let cause = format!("the entry names {name}, an unknown tree or family");
            match self.tolerates_unknown_families {
                true => self.warn(place, cause),
                false => self.fault(place, cause),
            }
        }
    }
}

fn distinct(trees: impl Iterator<Item = TreeId>) -> Vec<TreeId> {
    let mut seen = FxHashSet::default();
    trees.filter(|&tree| seen.insert(tree)).collect()
}

/// Names are copied into messages, and into each use of a tree.
fn check_name(name: &str) -> Result<()> {
    if name.len() > MAX_NAME_BYTES {
        let cause = format!(
            "the name `{}` passes the limit of {MAX_NAME_BYTES} bytes",
            excerpt(name)
        );
        return Err(Error::limit(cause));
    }
    Ok(())
}

pub(crate) fn check_anchors(count: usize) -> Result<()> {
    if count > MAX_ANCHORS {
        return Err(Error::limit(format!(
            "the anchors pass the limit of {MAX_ANCHORS}"
        )));
    }
    Ok(())
}

fn anchor_with_sisters() -> Error {
    Error::input("an anchor must be the only child of its node, as in (V <>)")
}

fn bad_foot(tree: &ElementaryTree, symbols: &Symbols) -> Option<String> {
    let mut feet = tree.nodes.iter().filter(|node| node.kind == NodeKind::Foot);
    let (foot, root) = (feet.next()?.label, tree.root().label);
    let name = &tree.name;
    if feet.next().is_some() {
        return Some(format!("{name} has more than one foot"));
    }
    let (foot, root) = (symbols.name(foot), symbols.name(root));
    (foot != root)
        .then(|| format!("the foot of {name} is {foot}, but must be {root} like its root"))
}
