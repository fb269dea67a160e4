//! The trees that a sentence's words select, with the words in place.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::Word;
use crate::elementary::{ElementaryTree, Grammar, NodeKind, Symbol, TreeId};
use crate::workbench::chart::features::Trees;
use crate::workbench::written::Written;
use crate::workbench::written::grammar::Reading;
use crate::workbench::written::lexicon::{ANY, Entry, LITERAL, SILENT, WordForm, agree};
use crate::workbench::written::paths::EquationsId;
use crate::{Error, Result};

pub(super) struct Selection {
    pub(super) grammar: Grammar,
    /// For each tree, the written tree that it came from.
    pub(super) sources: Vec<TreeId>,
    /// For each tree, the ways in which the lexicon selects it. They are one tree, so that words
    /// with several entries do not multiply derivations.
    pub(super) readings: Vec<Vec<Reading>>,
}

/// The trees of one sentence, which its forest and its derivations share.
pub(super) struct Stock {
    pub(super) written: Arc<Written>,
    /// `None` if the trees are the written ones.
    pub(super) selection: Option<Selection>,
    /// The chart's limit, which bounds any later work on the features too.
    pub(super) limit: usize,
}

impl Stock {
    pub(super) fn new(written: &Arc<Written>, words: &[Word], limit: usize) -> Result<Self> {
        let selected = written
            .needs_selection()
            .then(|| select(written, words, limit));
        Ok(Self {
            written: Arc::clone(written),
            selection: selected.transpose()?,
            limit,
        })
    }

    /// The grammar whose trees the derivations name.
    pub(super) fn grammar(&self) -> &Grammar {
        (self.selection.as_ref()).map_or(&self.written.tag, |selection| &selection.grammar)
    }

    pub(super) fn trees(&self) -> Trees<'_> {
        Trees {
            written: &self.written,
            grammar: self.grammar(),
            selected: (self.selection.as_ref()).map(|it| (&it.sources[..], &it.readings[..])),
        }
    }
}

/// One reading of a token, which can fill an anchor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Filler {
    /// `None` for no word.
    token: Option<Symbol>,
    category: Symbol,
    equations: EquationsId,
}

struct Selector<'a> {
    written: &'a Written,
    selection: Selection,
    /// Where each token stands in the sentence, in order.
    places: FxHashMap<Symbol, Vec<usize>>,
    /// By lemma.
    fillers: FxHashMap<Symbol, Vec<Filler>>,
    /// `None` for a tree whose terminals the sentence lacks.
    ids: FxHashMap<(TreeId, Vec<Option<Symbol>>), Option<TreeId>>,
    room: usize,
}

/// `limit` bounds the nodes and anchors that are tried.
fn select(written: &Written, words: &[Word], limit: usize) -> Result<Selection> {
    let mut selector = Selector {
        written,
        selection: Selection {
            grammar: Grammar {
                symbols: written.tag.symbols.clone(),
                trees: Vec::new(),
                start: written.tag.start,
            },
            sources: Vec::new(),
            readings: Vec::new(),
        },
        places: FxHashMap::default(),
        fillers: FxHashMap::default(),
        ids: FxHashMap::default(),
        room: limit,
    };
    for entry in selector.entries(words) {
        selector.add_entry(&written.lexicon.entries[entry])?;
    }
    for tree in written.tag.tree_ids() {
        if written.template(tree).anchors.is_empty() || !written.has_lexicon() {
            selector.add(tree, Vec::new(), Reading::new())?;
        }
    }
    selector.redirect_constraints()?;
    Ok(selector.selection)
}

impl Selector<'_> {
    fn spend(&mut self, size: usize) -> Result<()> {
        let cause =
            "the trees that the words select pass the chart's limit; raise it with --max-chart";
        self.room = (self.room.checked_sub(size)).ok_or_else(|| Error::limit(cause))?;
        Ok(())
    }

    /// Files the words, and returns the entries whose head is among them or silent.
    fn entries(&mut self, words: &[Word]) -> Vec<usize> {
        let lexicon = &self.written.lexicon;
        let any = self.written.names.get(ANY);
        let mut forms = Vec::new();
        for (place, word) in words.iter().enumerate() {
            let token = self.selection.grammar.symbols.intern(&word.terminal);
            self.places.entry(token).or_default().push(place);
            for form in &word.readings {
                forms.extend(
                    lexicon
                        .lemmas_of(form, any)
                        .map(|lemma| (lemma, Some(token), *form)),
                );
            }
        }
        let silent = self
            .written
            .names
            .get(SILENT)
            .map(|it| lexicon.readings(it));
        let silent = silent
            .into_iter()
            .flatten()
            .filter(|form| !self.written.names.name(form.lemma).starts_with(LITERAL));
        forms.extend(silent.map(|form| (form.lemma, None, form)));
        let (mut filed, mut heads, mut entries) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        for (
            lemma,
            token,
            WordForm {
                category,
                equations,
                ..
            },
        ) in forms
        {
            let filler = Filler {
                token,
                category,
                equations,
            };
            if filed.insert((lemma, filler)) {
                self.fillers.entry(lemma).or_default().push(filler);
            }
            if heads.insert((lemma, category)) {
                entries.extend(lexicon.entries_of(lemma, category));
            }
        }
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    fn add_entry(&mut self, entry: &Entry) -> Result<()> {
        let written = self.written;
        let fillers = entry.anchors.iter().map(|anchor| {
            let fillers = self.fillers.get(&anchor.lemma).into_iter().flatten();
            Vec::from_iter(
                fillers
                    .filter(|it| agree(it.category, anchor.node.label))
                    .copied(),
            )
        });
        let fillers: Vec<Vec<Filler>> = fillers.collect();
        self.spend(
            entry
                .anchors
                .iter()
                .filter_map(|it| self.fillers.get(&it.lemma))
                .map(Vec::len)
                .sum(),
        )?;
        for &family in &entry.selects {
            self.spend(written.families.get(&family).map_or(0, Vec::len))?;
            for (tree, anchors) in written.anchored(entry, family) {
                let template = written.template(tree);
                let sizes = anchors.iter().map(|&anchor| fillers[anchor].len());
                let choices = sizes.fold(1, usize::saturating_mul);
                self.spend(choices.saturating_mul(anchors.len() * 8))?;
                'choices: for mut choice in 0..choices {
                    let (mut tokens, mut reading) = (Vec::new(), Reading::new());
                    for (&anchor, &node) in anchors.iter().zip(&template.anchors) {
                        let filler = fillers[anchor][choice % fillers[anchor].len()];
                        choice /= fillers[anchor].len();
                        if !entry.anchors[anchor]
                            .admits(filler.category, template.names[node.index()])
                        {
                            continue 'choices;
                        }
                        tokens.push(filler.token);
                        reading.push((node, filler.equations));
                        reading.extend((anchor == 0).then_some((node, entry.equations)));
                    }
                    self.add(tree, tokens, reading)?;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, source: TreeId, tokens: Vec<Option<Symbol>>, reading: Reading) -> Result<()> {
        if self.written.template(source).is_unused {
            return Ok(());
        }
        let key = (source, tokens);
        let id = match self.ids.get(&key) {
            Some(&id) => id,
            None => {
                self.spend(self.written.tag.tree(source).nodes.len() * 2)?;
                let id = self.instantiate(source, &key.1);
                self.ids.insert(key, id);
                id
            }
        };
        if let Some(id) = id {
            self.selection.readings[id.index()].push(reading);
        }
        Ok(())
    }

    fn instantiate(&mut self, source: TreeId, tokens: &[Option<Symbol>]) -> Option<TreeId> {
        let mut tree = self.written.tag.tree(source).clone();
        for (anchor, token) in self.written.template(source).anchors.iter().zip(tokens) {
            let leaf = &mut tree.nodes[anchor.index() + 1];
            match *token {
                Some(token) => leaf.label = token,
                None => leaf.kind = NodeKind::Empty,
            }
        }
        self.has_its_terminals(&tree).then(|| {
            self.selection.grammar.trees.push(tree);
            self.selection.sources.push(source);
            self.selection.readings.push(Vec::new());
            TreeId::new(self.selection.sources.len() - 1)
        })
    }

    /// Whether the sentence has the tree's terminals, in their order.
    fn has_its_terminals(&self, tree: &ElementaryTree) -> bool {
        let mut terminals = tree
            .nodes
            .iter()
            .filter(|node| node.kind == NodeKind::Terminal);
        let end = terminals.try_fold(0, |from, node| {
            let places = self.places.get(&node.label)?;
            Some(places.get(places.partition_point(|&place| place < from))? + 1)
        });
        end.is_some()
    }

    /// A selective constraint names written trees, and must name what was made of them.
    fn redirect_constraints(&mut self) -> Result<()> {
        let mut made: FxHashMap<TreeId, Vec<TreeId>> = FxHashMap::default();
        for (id, &source) in self.selection.sources.iter().enumerate() {
            made.entry(source).or_default().push(TreeId::new(id));
        }
        let mut trees = std::mem::take(&mut self.selection.grammar.trees);
        for node in trees.iter_mut().flat_map(|tree| &mut tree.nodes) {
            if let Some(only) = &mut node.adjunction.only {
                *only = only
                    .iter()
                    .filter_map(|tree| made.get(tree))
                    .flatten()
                    .copied()
                    .collect();
                self.spend(only.len())?;
            }
        }
        self.selection.grammar.trees = trees;
        Ok(())
    }
}
