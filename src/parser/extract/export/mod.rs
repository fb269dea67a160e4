//! An extracted grammar in the native form, with weights and a lexicon, for the chart engines.
//!
//! A tree weighs its share of the uses of the trees that attach where it does. A node adjoins
//! something as often as the nodes of its label did in training.

mod lexicon;

use std::fmt::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::lexicon::WordCounts;
use super::grammar::Kind;
use super::{Tagset, TreebankGrammar};
use crate::elementary::notation::{AFTER_NAME, Marks, quoted};
use crate::elementary::{ElementaryTree, NodeId, NodeKind, Symbol, TreeId};

/// However rare a terminal is, this many of its trees are kept.
const TREES_FOR_EACH_TERMINAL: usize = 2;

/// A root label, and whether the tree is auxiliary.
type Class = (Symbol, bool);

fn class(tree: &ElementaryTree) -> Class {
    (tree.root().label, tree.is_auxiliary())
}

fn terminal(tree: &ElementaryTree) -> Option<Symbol> {
    tree.nodes
        .iter()
        .find(|it| it.kind == NodeKind::Terminal)
        .map(|it| it.label)
}

/// With four significant digits.
fn weight(share: f64) -> String {
    let rounded: f64 = format!("{share:.3e}").parse().unwrap_or(share);
    if rounded < 1e-4 {
        format!("[{rounded:e}]")
    } else {
        format!("[{rounded}]")
    }
}

pub(crate) struct Export<'a> {
    extracted: &'a TreebankGrammar,
    tagset: &'a Tagset,
    words: WordCounts,
    /// The trees that are in use, in order.
    kept: Vec<TreeId>,
}

impl<'a> Export<'a> {
    /// All but about the `most` commonest trees are marked as unused. The rare ones let nearly any
    /// span be any phrase, and multiply the chart.
    pub(crate) fn new(
        extracted: &'a TreebankGrammar,
        tagset: &'a Tagset,
        words: WordCounts,
        most: usize,
    ) -> Self {
        let grammar = &extracted.grammar;
        let mut by_terminal: FxHashMap<Symbol, usize> = FxHashMap::default();
        let mut kept = Vec::from_iter(grammar.tree_ids().filter(|&id| extracted.count(id) > 0));
        kept.retain(|&id| {
            let earlier = terminal(grammar.tree(id)).map(|it| by_terminal.entry(it).or_default());
            let rank = earlier.map(|count| std::mem::replace(count, *count + 1));
            id.index() < most || rank.is_some_and(|it| it < TREES_FOR_EACH_TERMINAL)
        });
        let mut export = Self {
            extracted,
            tagset,
            words,
            kept,
        };
        export.keep_useful();
        export
    }

    pub(crate) fn trees_in_use(&self) -> usize {
        self.kept.len()
    }

    fn trees(&self) -> impl Iterator<Item = (TreeId, &'a ElementaryTree)> {
        self.kept
            .iter()
            .map(|&id| (id, self.extracted.grammar.tree(id)))
    }

    /// Drops the trees that cannot be completed, and then those that no sentence can reach.
    fn keep_useful(&mut self) {
        let grammar = &self.extracted.grammar;
        let is_complete = |tree: &ElementaryTree, complete: &FxHashSet<Class>| {
            let mut leaves = tree
                .nodes
                .iter()
                .filter(|it| it.kind == NodeKind::Substitution);
            leaves.all(|leaf| complete.contains(&(leaf.label, false)))
        };
        let complete = self.closure(None, |tree, known| {
            Vec::from_iter(is_complete(tree, known).then(|| class(tree)))
        });
        self.kept
            .retain(|&id| is_complete(grammar.tree(id), &complete));
        let wanted = self.closure(Some((grammar.start, false)), |tree, known| {
            let nodes = tree
                .nodes
                .iter()
                .filter(|it| it.is_open() && known.contains(&class(tree)));
            nodes
                .map(|it| (it.label, it.kind == NodeKind::Inner))
                .collect()
        });
        self.kept
            .retain(|&id| wanted.contains(&class(grammar.tree(id))));
    }

    /// The least set with `first` to which no tree `adds` anything.
    fn closure(
        &self,
        first: Option<Class>,
        adds: impl Fn(&ElementaryTree, &FxHashSet<Class>) -> Vec<Class>,
    ) -> FxHashSet<Class> {
        let mut known = FxHashSet::from_iter(first);
        loop {
            let before = known.len();
            for (_, tree) in self.trees() {
                known.extend(adds(tree, &known));
            }
            if known.len() == before {
                return known;
            }
        }
    }

    /// How the tree is flattened: the brackets that each inner node gives, in preorder.
    fn write_flattening(&self, id: TreeId, f: &mut impl Write) -> fmt::Result {
        let pattern = &self.extracted.patterns.trees[id.index()].0;
        f.write_str("  # brackets")?;
        for node in pattern
            .nodes
            .iter()
            .filter(|it| matches!(it.kind, Kind::Inner { .. }))
        {
            write!(f, " {}", node.copies)?;
        }
        writeln!(
            f,
            "{}",
            if pattern.splices_foot {
                ", splice foot"
            } else {
                ""
            }
        )
    }

    fn write_trees(&self, f: &mut impl Write) -> fmt::Result {
        let grammar = &self.extracted.grammar;
        let mut uses: FxHashMap<Class, f64> = FxHashMap::default();
        let mut nodes: FxHashMap<Symbol, f64> = FxHashMap::default();
        for (id, tree) in self.trees() {
            let count = f64::from(self.extracted.count(id));
            *uses.entry(class(tree)).or_default() += count;
            for node in tree.nodes.iter().filter(|it| it.kind == NodeKind::Inner) {
                *nodes.entry(node.label).or_default() += count;
            }
        }
        let is_kept = |id: &TreeId| self.kept.binary_search(id).is_ok();
        for id in grammar.tree_ids() {
            grammar.write_tree(
                id,
                |_| Marks {
                    subscript: "",
                    anchor: true,
                },
                f,
            )?;
            if is_kept(&id) {
                let share = f64::from(self.extracted.count(id)) / uses[&class(grammar.tree(id))];
                write!(f, " {}", weight(share))?;
            }
            self.write_flattening(id, f)?;
        }
        let unused = Vec::from_iter(grammar.tree_ids().filter(|id| !is_kept(id)));
        for line in unused.chunks(10) {
            writeln!(f, "unused {}", self.names(line))?;
        }
        for (_, tree) in self.trees() {
            for (id, node) in (0..)
                .map(NodeId)
                .zip(&tree.nodes)
                .filter(|it| it.1.kind == NodeKind::Inner)
            {
                let Some(adjoined) = uses.get(&(node.label, true)) else {
                    continue;
                };
                // The nodes of unused trees are not counted, so a few adjunctions may have none.
                let rate = adjoined / (nodes[&node.label].max(*adjoined) + 1.0);
                let (address, [other, none]) = (tree.address(id), [rate, 1.0 - rate].map(weight));
                writeln!(
                    f,
                    "attach {}@{address}: <other> {other} <none> {none}",
                    tree.name
                )?;
            }
        }
        Ok(())
    }

    fn names(&self, trees: &[TreeId]) -> String {
        Vec::from_iter(
            trees
                .iter()
                .map(|&id| self.extracted.grammar.tree(id).name.as_str()),
        )
        .join(" ")
    }
}

impl fmt::Display for Export<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols = &self.extracted.grammar.symbols;
        writeln!(
            f,
            "start {}",
            quoted(symbols.name(self.extracted.grammar.start), AFTER_NAME)
        )?;
        self.write_trees(f)?;
        let mut anchored = vec![Vec::new(); symbols.len()];
        for (id, tree) in self.trees() {
            terminal(tree)
                .into_iter()
                .for_each(|it| anchored[it.index()].push(id));
        }
        let mut terminals = Vec::new();
        for (symbol, trees) in (0..)
            .map(Symbol)
            .zip(&anchored)
            .filter(|it| !it.1.is_empty())
        {
            let name = symbols.name(symbol);
            let family = quoted(&format!("T-{name}"), AFTER_NAME).into_owned();
            writeln!(f, "family {family}: {}", self.names(trees))?;
            writeln!(f, "entry */{}: {family}", quoted(name, AFTER_NAME))?;
            terminals.push(symbol);
        }
        for (word, terminal, share) in self.words.readings(self.tagset, symbols, &terminals) {
            let lemma = if word.starts_with('*') { "*" } else { &word };
            let [word, lemma, terminal] =
                [&word, lemma, symbols.name(terminal)].map(|it| quoted(it, AFTER_NAME));
            writeln!(f, "word {word}: {lemma}/{terminal} {}", weight(share))?;
        }
        self.words.write_clitics(f)
    }
}
