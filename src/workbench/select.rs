//! The trees that a sentence's words select, with the words in place.

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::Word;
use crate::elementary::{ElementaryTree, Grammar, NodeKind, Symbol, TreeId};

use crate::workbench::written::Written;
use crate::workbench::written::grammar::Reading;
use crate::workbench::written::lexicon::{ANY, LITERAL, SILENT, WordForm, agree};
use crate::workbench::written::paths::EquationsId;
use crate::workbench::written::weights::Lines;
use crate::{Error, Result};

pub(super) struct Selection {
    pub(super) grammar: Grammar,
    /// For each tree, the written tree that it came from.
    pub(super) sources: Vec<TreeId>,
    /// For each tree, the ways in which the lexicon selects it. They are one tree, so that words
    /// with several entries do not multiply derivations.
    pub(super) readings: Vec<Vec<Reading>>,
    /// For each tree, the lines behind each reading. Empty unless they have weights, or are to get them.
    pub(super) lines: Vec<Vec<Lines>>,
}

/// How trees are selected.
#[derive(Clone, Copy, Default)]
pub(super) struct Manner<'a> {
    /// The words are no sentence: each may be used anywhere, and any number of times.
    pub(super) is_unordered: bool,
    /// Each reading is a tree of its own.
    pub(super) parts_readings: bool,
    /// If not empty, the only written trees that are wanted, in order.
    pub(super) only: &'a [TreeId],
}

/// One reading of a token, which can fill an anchor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Filler {
    /// `None` for no word.
    token: Option<Symbol>,
    category: Symbol,
    equations: EquationsId,
    /// The number of the word form, if lines are kept.
    form: Option<u32>,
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
    manner: Manner<'a>,
    /// The readings so far, if lines are kept.
    kept: Option<FxHashSet<(TreeId, Lines)>>,
    room: usize,
}

/// `limit` bounds the nodes and anchors that are tried.
pub(super) fn select(
    written: &Written,
    words: &[Word],
    manner: Manner,
    limit: usize,
) -> Result<Selection> {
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
            lines: Vec::new(),
        },
        manner,
        kept: (manner.parts_readings || written.weights.are_lexical()).then(FxHashSet::default),
        places: FxHashMap::default(),
        fillers: FxHashMap::default(),
        ids: FxHashMap::default(),
        room: limit,
    };
    for entry in selector.entries(words) {
        selector.add_entry(entry)?;
    }
    for tree in written.tag.tree_ids() {
        if written.template(tree).anchors.is_empty() || !written.has_lexicon() {
            selector.add(tree, Vec::new(), Reading::new(), Lines::default())?;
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
                number,
                ..
            },
        ) in forms
        {
            let filler = Filler {
                token,
                category,
                equations,
                form: number.filter(|_| self.kept.is_some()),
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

    fn add_entry(&mut self, number: usize) -> Result<()> {
        let (written, entry) = (self.written, &self.written.lexicon.entries[number]);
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
                    let mut lines = Lines {
                        entry: Some(number),
                        forms: Vec::new(),
                    };
                    for (&anchor, &node) in anchors.iter().zip(&template.anchors) {
                        let filler = fillers[anchor][choice % fillers[anchor].len()];
                        choice /= fillers[anchor].len();
                        if !entry.anchors[anchor]
                            .admits(filler.category, template.names[node.index()])
                        {
                            continue 'choices;
                        }
                        tokens.push(filler.token);
                        lines.forms.extend(filler.form);
                        reading.push((node, filler.equations));
                        reading.extend((anchor == 0).then_some((node, entry.equations)));
                    }
                    self.add(tree, tokens, reading, lines)?;
                }
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        source: TreeId,
        tokens: Vec<Option<Symbol>>,
        reading: Reading,
        lines: Lines,
    ) -> Result<()> {
        let only = self.manner.only;
        if self.written.template(source).is_unused
            || !only.is_empty() && only.binary_search(&source).is_err()
        {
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
        let Some(mut id) = id else { return Ok(()) };
        if let Some(kept) = &mut self.kept {
            // An entry may name one tree twice, and weighs only once.
            if !kept.insert((id, lines.clone())) {
                return Ok(());
            }
            if self.manner.parts_readings && !self.selection.readings[id.index()].is_empty() {
                let tree = self.selection.grammar.tree(id).clone();
                self.spend(tree.nodes.len() * 2)?;
                id = self.push(source, tree);
            }
            self.selection.lines[id.index()].push(lines);
        }
        self.selection.readings[id.index()].push(reading);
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
        self.has_its_terminals(&tree)
            .then(|| self.push(source, tree))
    }

    fn push(&mut self, source: TreeId, tree: ElementaryTree) -> TreeId {
        let selection = &mut self.selection;
        selection.grammar.trees.push(tree);
        selection.sources.push(source);
        selection.readings.push(Vec::new());
        selection.lines.extend(self.kept.is_some().then(Vec::new));
        TreeId::new(selection.sources.len() - 1)
    }

    /// Whether the sentence has the tree's terminals, in their order.
    fn has_its_terminals(&self, tree: &ElementaryTree) -> bool {
        let mut terminals = tree
            .nodes
            .iter()
            .filter(|node| node.kind == NodeKind::Terminal);
        let end = terminals.try_fold(0, |from, node| {
            let places = self.places.get(&node.label)?;
            let from = if self.manner.is_unordered { 0 } else { from };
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
