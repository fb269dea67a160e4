//! The model that a run goes on from, and which of its tags, actions and states are the new model's.

use rustc_hash::FxHashMap;

use super::corpus::Corpus;
use crate::elementary::Symbol;
use crate::parser::extract::Tag;
use crate::parser::lr::{Action, ActionId, Leaf, Origin, StateId};
use crate::parser::model::{Model, Rankers};
use crate::parser::rank::lexical::Network;
use crate::parser::rank::lexical::features::ContextRows;
use crate::{Error, Result};

/// For each thing of the new model, the earlier model's number for it, if it had it.
pub(super) struct Earlier<'a> {
    pub(super) networks: &'a [Network],
    pub(super) tags: Vec<Option<Tag>>,
    pub(super) actions: Vec<Option<ActionId>>,
    /// The rows of the table of contexts.
    pub(super) contexts: Vec<Option<u32>>,
}

/// The networks of a model that can be trained further.
pub(super) fn networks_of(model: &Model) -> Result<&[Network]> {
    let Rankers::Lexical(networks) = &model.rankers else {
        return Err(Error::usage(
            "training can go on from a `fast` or `accurate` model, and this one has `counts`",
        ));
    };
    let [first, others @ ..] = &networks[..] else {
        unreachable!("a model has a network");
    };
    let is_alike = |it: &Network| {
        it.weights.shape == first.weights.shape
            && it.weights.vocabulary.0 == first.weights.vocabulary.0
    };
    match others.iter().all(is_alike) && first.weights.shape.is_trainable() {
        true => Ok(networks),
        false => Err(Error::model(
            "training cannot go on from networks of this shape",
        )),
    }
}

impl<'a> Earlier<'a> {
    pub(super) fn new(model: &'a Model, corpus: &Corpus) -> Result<Self> {
        let names = corpus.grammar.grammar.symbols.names().iter();
        let symbols: Vec<_> = (names.map(|it| model.grammar.grammar.symbols.get(it))).collect();
        let leaf = |leaf: Leaf| Some(leaf.with_label(symbols[leaf.label().index()]?));
        let actions = actions(model, corpus, &symbols);
        // A state is known by the way to it, which is walked again in the earlier table.
        let (mut table, mut states) = (model.table.clone(), vec![Some(StateId::START)]);
        for &origin in corpus.table.origins() {
            let earlier_origin = || match origin {
                Origin::Goto(from, over) => Some(Origin::Goto(states[from.index()]?, leaf(over)?)),
                Origin::Adjunction(from, top, pack) => Some(Origin::Adjunction(
                    states[from.index()]?,
                    states[top.index()]?,
                    actions[pack.index()]?,
                )),
            };
            let state = earlier_origin().and_then(|it| table.target(it));
            states.push(state);
        }
        let [rows, earlier_rows] =
            [&corpus.table, &model.table].map(|it| ContextRows::new(&it.units, it.len()));
        Ok(Self {
            networks: networks_of(model)?,
            tags: (corpus.tagset.names().iter().map(|it| model.tagset.find(it))).collect(),
            contexts: rows.places_in(earlier_rows, &actions, leaf, &states),
            actions,
        })
    }
}

fn actions(model: &Model, corpus: &Corpus, symbols: &[Option<Symbol>]) -> Vec<Option<ActionId>> {
    let (own, earlier) = (&corpus.table.units.actions, &model.table.units.actions);
    let numbers = (0..earlier.len()).map(ActionId::new);
    let numbers: FxHashMap<_, _> = numbers.map(|it| (earlier.get(it), it)).collect();
    let trees = corpus.grammar.places_in(&model.grammar, symbols);
    let earlier_action = |action| match own.get(ActionId::new(action)) {
        Action::Shift => Some(ActionId::SHIFT),
        Action::Pack(label, cells) => {
            (numbers.get(&Action::Pack(symbols[label.index()]?, cells))).copied()
        }
        Action::Substitute(tree) | Action::Adjoin(tree) | Action::Accept(tree) => {
            trees[tree.index()].map(ActionId::of_tree)
        }
    };
    (0..own.len()).map(earlier_action).collect()
}
