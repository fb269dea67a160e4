//! A treebank as the rankers learn from it: a grammar, a table, and each sentence's actions.

use std::cmp::Reverse;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::states::{Lesson, Step, choose_states, replay};
use crate::parser::confidence::Calibration;
use crate::parser::extract::{Extraction, Profile, Sources, Tagset, TreebankGrammar, extract};
use crate::parser::lr::{Listed, Machine, Shortlists, Table, Taken, Units, oracle};
use crate::parser::model::{Conflict, Extras, Model, Provenance, Rankers};
use crate::text::counted;
use crate::trees::clean_keeping_functions;
use crate::{Error, Result, Tree};

/// Extraction recurses once for each level.
const MAX_DEPTH: usize = 1_002;
/// Lower gains no F1 and costs time.
const SHORTLIST_FLOOR: f32 = 0.003;
/// Counts seldom choose an action that is so rare, and so need not be shown it.
const COUNTS_SHORTLIST_FLOOR: f32 = 0.02;
const CONFLICTS_KEPT: usize = 100;

pub(super) struct Corpus {
    pub(super) tagset: Tagset,
    pub(super) grammar: TreebankGrammar,
    /// With the states that the model stores.
    pub(super) table: Table,
    /// One for each tree.
    pub(super) lessons: Vec<Lesson>,
    /// So many of those, the first, are of gold trees.
    pub(super) gold: usize,
    /// How often each action was right at each state and lookahead, in order.
    taken: Vec<(Taken, u32)>,
}

pub(super) fn check_trees(trees: &[Tree], noun: &str) -> Result<()> {
    for (tree, number) in trees.iter().zip(1..) {
        let mut ends = Vec::new();
        for node in tree.nodes() {
            while ends.pop_if(|end| *end <= node.index()).is_some() {}
            ends.push(node.end());
            if ends.len() > MAX_DEPTH {
                return Err(Error::limit(format!(
                    "{noun} {number} is nested more than 1,000 deep"
                )));
            }
            if !node.is_tag() && node.children().any(|child| child.is_leaf()) {
                return Err(Error::input(format!(
                    "{noun} {number} has a word without a tag"
                )));
            }
        }
    }
    Ok(())
}

/// The trees without empty elements, checked to be fit for extraction.
pub(super) fn normalise(trees: &[Tree], noun: &str) -> Result<Vec<Tree>> {
    check_trees(trees, noun)?;
    let trees: Vec<_> = trees
        .par_iter()
        .filter_map(clean_keeping_functions)
        .collect();
    if trees.is_empty() {
        return Err(Error::input(format!(
            "the treebank has no {noun} to train on"
        )));
    }
    Ok(trees)
}

/// The same for model-labelled trees, less those with a tag that the gold trees lack.
pub(super) fn normalise_silver(trees: &[Tree], gold: &[Tree]) -> Result<Vec<Tree>> {
    fn tags(tree: &Tree) -> impl Iterator<Item = &str> {
        tree.nodes().filter(|it| it.is_tag()).map(|it| it.label())
    }
    let known: FxHashSet<_> = gold.iter().flat_map(tags).collect();
    let strange_tag = |tree: &Tree| tags(tree).find(|it| !known.contains(it)).map(str::to_owned);
    let mut trees = normalise(trees, "model-labelled tree")?;
    if let Some(example) = trees.iter().find_map(strange_tag) {
        let before = trees.len();
        trees.retain(|tree| strange_tag(tree).is_none());
        let cause = format!("a tag that the treebank lacks, such as {example}");
        if trees.is_empty() {
            return Err(Error::input(format!(
                "every model-labelled tree has {cause}"
            )));
        }
        let left_out = counted(before - trees.len(), "model-labelled tree");
        log::warn!("left out {left_out} with {cause}");
    }
    Ok(trees)
}

impl Corpus {
    pub(super) fn new(
        sources: Sources,
        profile: &Profile,
        max_trees: Option<usize>,
    ) -> Result<Self> {
        let Extraction {
            grammar,
            tagset,
            derivations,
        } = extract(sources, profile, max_trees)?;
        if derivations.iter().all(Option::is_none) {
            return Err(Error::usage(
                "so few elementary trees derive no sentence of the treebank",
            ));
        }
        let units = Units::new(&grammar.grammar);
        let trees: Vec<_> = sources.trees().collect();
        let lesson = |(tree, derivation): (&Tree, Option<_>)| {
            let (sentence, mut lowered) = (tree.sentence(), String::new());
            let terminals = (sentence.tokens())
                .filter_map(|token| Some((token.word, tagset.find(token.tag?)?)))
                .map(|(word, tag)| tagset.terminal(word, tag, &mut lowered));
            let actions = derivation.map(|it| oracle(&grammar.grammar, &units, &it));
            Lesson {
                terminals: terminals.collect(),
                actions: actions.unwrap_or_default().into(),
            }
        };
        let lessons: Vec<_> = (trees, derivations).into_par_iter().map(lesson).collect();
        let (table, taken) = choose_states(&grammar.grammar, &lessons, sources);
        Ok(Self {
            tagset,
            grammar,
            table,
            lessons,
            gold: sources.gold.len(),
            taken,
        })
    }

    pub(super) fn model(
        &self,
        provenance: Provenance,
        rankers: Rankers,
        calibration: Option<Calibration>,
    ) -> Model {
        let floor = match rankers {
            Rankers::Counts(..) => COUNTS_SHORTLIST_FLOOR,
            Rankers::Lexical(_) => SHORTLIST_FLOOR,
        };
        let listed = Listed::new(&self.taken, &self.table, floor);
        let shortlists = Shortlists::new(listed, &self.table, self.grammar.terminals());
        Model {
            provenance,
            tagset: self.tagset.clone(),
            grammar: self.grammar.clone(),
            table: self.table.clone(),
            shortlists: Arc::new(shortlists.expect("the table offers what was taken")),
            rankers,
            calibration,
            extras: Extras::default(),
        }
    }

    /// Runs the oracle on every sentence.
    pub(super) fn replay(&self, observe: impl FnMut(Step)) {
        replay(
            &mut Machine::new(self.table.clone()),
            &self.lessons,
            self.gold,
            observe,
        );
    }

    /// For pairs of actions, how often the second was right where the state and the lookahead
    /// favoured the first.
    pub(super) fn commonest_conflicts(&self) -> Vec<Conflict> {
        let mut pairs: FxHashMap<_, u32> = FxHashMap::default();
        for rivals in self
            .taken
            .chunk_by(|(one, _), (other, _)| (one.0, one.1) == (other.0, other.1))
        {
            for &((_, _, action), count) in &rivals[1..] {
                *pairs.entry((rivals[0].0.2, action)).or_default() += count;
            }
        }
        let mut pairs: Vec<_> = pairs
            .into_iter()
            .map(|((usual, right), n)| (usual, right, n))
            .collect();
        pairs.sort_unstable_by_key(|&(usual, right, count)| (Reverse(count), usual, right));
        pairs.truncate(CONFLICTS_KEPT);
        pairs
    }
}
