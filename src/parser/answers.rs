//! Turns the paths that a search has found into a [`Parse`].

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use super::{Parse, Status};
use crate::Sentence;
use crate::elementary::Symbol;
use crate::parser::driver::Path;
use crate::parser::extract::Flattener;
use crate::parser::lr::{self, ActionId};
use crate::parser::model::Model;
use crate::parser::rank::lexical::Judge;
use crate::trees::TreeBuilder;

#[derive(Default)]
pub(super) struct Answers {
    /// What [`answer`](Self::answer) is for.
    pub(super) path: Path,
    /// The sentence's terminals, if its steps are to be traced.
    pub(super) traced: Option<Vec<Symbol>>,
    flattener: Flattener,
}

/// Takes out the spans that every tree has. Each tree's are in the order in which they open.
fn keep_disputed(trees: &mut [Vec<(usize, usize)>]) {
    let opening = |&(start, end): &(usize, usize)| (start, Reverse(end));
    let has = |tree: &[_], span: &_| tree.binary_search_by_key(&opening(span), opening).is_ok();
    let mut agreed = trees[0].clone();
    for tree in &trees[1..] {
        agreed.retain(|span| has(tree, span));
    }
    for tree in trees {
        tree.retain(|span| !has(&agreed, span));
    }
}

impl Answers {
    /// Sorts the paths by their probability times the odds that the judge gives their brackets.
    /// The brackets that all of them have cannot change the order, and are not judged.
    pub(super) fn reorder(&mut self, model: &Model, paths: Vec<Path>, judge: Judge) -> Vec<Path> {
        let (grammar, actions) = (&model.grammar, &model.table.units.actions);
        let spans_of = |path: &Path| self.flattener.spans(grammar, actions, &path.actions);
        let mut spans: Vec<_> = paths.iter().map(spans_of).collect();
        keep_disputed(&mut spans);
        let merits = (paths.iter().zip(judge.log_odds(&spans)))
            .map(|(path, log_odds)| path.log_probability() + log_odds);
        let mut judged: Vec<_> = merits.collect::<Vec<_>>().into_iter().zip(paths).collect();
        judged.sort_by(|one, other| other.0.total_cmp(&one.0));
        judged.into_iter().map(|(_, path)| path).collect()
    }

    /// The parse of the first path, with those of the next that give other trees.
    pub(super) fn best_of(
        &mut self,
        model: &Arc<Model>,
        sentence: Sentence,
        paths: Vec<Path>,
        trees: usize,
    ) -> Parse {
        let mut paths = paths.into_iter();
        self.path = paths.next().expect("a beam that accepts has a path");
        let mut best = self.answer(model, sentence, Status::Parsed, 0);
        while best.alternatives.len() + 1 < trees
            && let Some(path) = paths.next()
        {
            self.path = path;
            let other = self.answer(model, best.sentence.clone(), Status::Parsed, 0);
            let mut found = std::iter::once(&best).chain(&best.alternatives);
            if found.all(|it| it.tree != other.tree) {
                best.alternatives.push(other);
            }
        }
        best
    }

    pub(super) fn answer(
        &mut self,
        model: &Arc<Model>,
        sentence: Sentence,
        status: Status,
        backtracks: usize,
    ) -> Parse {
        let (grammar, units) = (&model.grammar.grammar, &*model.table.units);
        let Path {
            actions,
            probabilities,
        } = &self.path;
        let mut gaps = vec![1.0; sentence.len() + 1];
        // A reduction counts at the gap where it was made, and a shift at the gap before its token.
        let (mut position, mut product) = (0, 1.0);
        for (&action, probability) in actions.iter().zip(probabilities) {
            product *= probability;
            gaps[position] = product;
            let shifts = action == ActionId::SHIFT;
            position += usize::from(shifts);
            product = if shifts { 1.0 } else { product };
        }
        Parse {
            model: model.clone(),
            tree: match status {
                Status::Empty => TreeBuilder::default().finish(),
                _ => self
                    .flattener
                    .flatten(&model.grammar, &units.actions, actions, &sentence),
            },
            additions: None,
            sentence,
            actions: actions.clone(),
            derivation: OnceLock::new(),
            status,
            gaps,
            confidences: OnceLock::new(),
            backtracks,
            trace: (self.traced.as_ref()).map(|input| lr::trace(grammar, units, input, actions)),
            alternatives: Vec::new(),
        }
    }
}
