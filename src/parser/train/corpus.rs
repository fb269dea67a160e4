//! A treebank as the rankers learn from it: a grammar, a table, and each sentence's actions.

use std::cmp::Reverse;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::elementary::Symbol;
use crate::parser::extract::{Extraction, Profile, Tagset, TreebankGrammar, extract};
use crate::parser::lr::{
    ActionId, Configuration, Listed, Machine, Move, Shortlists, Table, Taken, Units, oracle,
};
use crate::parser::model::{Conflict, Model, Provenance, Rankers};
use crate::trees::clean_keeping_functions;
use crate::{Error, Parser, Result, Sentence, Tree};

/// Extraction recurses once for each level.
const MAX_DEPTH: usize = 1_002;
/// Lower gains no F1 and costs time.
const SHORTLIST_FLOOR: f32 = 0.003;
const CONFLICTS_KEPT: usize = 100;

pub(super) struct Corpus {
    pub(super) tagset: Tagset,
    pub(super) grammar: TreebankGrammar,
    pub(super) machine: Machine,
    pub(super) sentences: Vec<Sentence>,
    actions: Vec<Vec<ActionId>>,
    /// How often each action was right at each state and lookahead, in order. `replay` fills it.
    taken: Vec<(Taken, u32)>,
}

/// A step of the oracle.
pub(super) struct Decision<'a> {
    pub(super) sentence: usize,
    pub(super) machine: &'a Machine,
    pub(super) at: Configuration,
    pub(super) ahead: &'a [Symbol],
    pub(super) moves: &'a [Move],
    /// The right one of the moves.
    pub(super) taken: usize,
}

/// The trees without empty elements, checked to be fit for extraction.
pub(super) fn normalise(trees: &[Tree]) -> Result<Vec<Tree>> {
    for (tree, number) in trees.iter().zip(1..) {
        let mut ends = Vec::new();
        for node in tree.nodes() {
            while ends.pop_if(|end| *end <= node.index()).is_some() {}
            ends.push(node.end());
            if ends.len() > MAX_DEPTH {
                return Err(Error::limit(format!(
                    "tree {number} is nested more than 1,000 deep"
                )));
            }
            if !node.is_tag() && node.children().any(|child| child.is_leaf()) {
                return Err(Error::input(format!(
                    "tree {number} has a word without a tag"
                )));
            }
        }
    }
    let trees: Vec<_> = trees
        .par_iter()
        .filter_map(clean_keeping_functions)
        .collect();
    if trees.is_empty() {
        return Err(Error::input("the treebank has no tree to train on"));
    }
    Ok(trees)
}

impl Corpus {
    pub(super) fn new(trees: &[Tree], profile: &Profile) -> Result<Self> {
        let Extraction {
            grammar,
            tagset,
            derivations,
        } = extract(trees, profile)?;
        let units = Units::new(&grammar.grammar);
        let actions = derivations
            .par_iter()
            .map(|it| oracle(&grammar.grammar, &units, it))
            .collect();
        Ok(Self {
            tagset,
            grammar,
            machine: Machine::new(Table::new(units)),
            sentences: trees.par_iter().map(Tree::sentence).collect(),
            actions,
            taken: Vec::new(),
        })
    }

    pub(super) fn tokens(&self) -> usize {
        self.sentences.iter().map(Sentence::len).sum()
    }

    pub(super) fn parser(&self, provenance: Provenance, rankers: Rankers) -> Parser {
        let table = &self.machine.table;
        let listed = Listed::new(&self.taken, table, SHORTLIST_FLOOR);
        let shortlists = Shortlists::new(listed, table, self.grammar.terminals());
        Parser::new(Model {
            provenance,
            tagset: self.tagset.clone(),
            grammar: self.grammar.clone(),
            table: table.clone(),
            shortlists: Arc::new(shortlists.expect("the table offers what was taken")),
            rankers,
        })
    }

    /// Runs the oracle on every sentence.
    pub(super) fn replay(&mut self, mut observe: impl FnMut(Decision)) {
        let mut taken_in = FxHashMap::default();
        let (mut moves, mut lowered) = (Vec::new(), String::new());
        let Self {
            tagset, machine, ..
        } = self;
        for (sentence, (tokens, actions)) in self.sentences.iter().zip(&self.actions).enumerate() {
            let terminals: Vec<_> = (tokens.tokens())
                .filter_map(|token| Some((token.word, tagset.find(token.tag?)?)))
                .map(|(word, tag)| tagset.terminal(word, tag, &mut lowered))
                .collect();
            let mut at = machine.start(0);
            for &action in actions {
                let next = terminals.get(at.position as usize).copied();
                moves.clear();
                machine.moves(at, next, &mut moves);
                let taken = moves.iter().position(|it| it.action == action);
                let taken = taken.expect("the oracle takes only legal actions");
                let state = machine.cell(at.top).state;
                *taken_in.entry((state, next, action)).or_default() += 1;
                observe(Decision {
                    sentence,
                    machine,
                    at,
                    ahead: &terminals[at.position as usize..],
                    moves: &moves,
                    taken,
                });
                at = machine.apply(at, &moves[taken]);
            }
        }
        self.taken = taken_in.into_iter().collect();
        self.taken
            .sort_unstable_by_key(|&((state, next, action), count)| {
                (state, next, Reverse(count), action)
            });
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
