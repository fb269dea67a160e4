//! The choices of readings under which the features of one derivation unify.
//!
//! The forest knows only that there is such a choice. Trying them all would take time exponential in
//! the number of words. So the readings are fixed one step at a time, and the unification of the
//! forest, which handles open choices cheaply, says whether the rest can still be chosen. The search
//! then meets no dead end.

use super::heap::STEPS_PER_ENTRY;
use super::states::{NOTHING, States};
use super::trees::Trees;
use crate::Result;
use crate::elementary::{Derivation, Grammar, TreeId};
use crate::workbench::chart::Action;
use crate::workbench::written::grammar::Reading;

/// Up to `most` choices, each with a reading for every step.
pub(crate) fn readings(
    derivation: &Derivation,
    trees: Trees,
    most: usize,
    limit: usize,
) -> Result<Vec<Vec<Reading>>> {
    // One tree may be used twice, in two readings, so each step gets a tree of its own.
    let used = || derivation.steps.iter().map(|step| step.tree);
    let grammar = Grammar {
        trees: used()
            .map(|tree| trees.grammar.tree(tree).clone())
            .collect(),
        ..Grammar::default()
    };
    let sources = Vec::from_iter(used().map(|tree| trees.source(tree)));
    let all = Vec::from_iter(used().map(|tree| trees.readings(tree).to_vec()));
    let mut spent = 0;
    let mut is_possible = |open: &[Vec<Reading>]| {
        let own = Trees {
            grammar: &grammar,
            selected: Some((&sources, open)),
            ..trees
        };
        let mut states = States::new(own, limit);
        states.unifier.steps = spent + STEPS_PER_ENTRY * open.len();
        let found = unifies(derivation, &mut states);
        spent = states.unifier.steps;
        found
    };
    let ambiguous = Vec::from_iter((0..all.len()).filter(|&step| all[step].len() > 1));
    let (mut open, mut found) = (all.clone(), Vec::new());
    // For each ambiguous step that is fixed or being fixed, the next reading to try. The steps
    // before the last are fixed to readings that leave a solution.
    let mut next = Vec::from_iter(is_possible(&open)?.then_some(0));
    while let Some(reading) = next.pop().filter(|_| found.len() < most) {
        let Some(&step) = ambiguous.get(next.len()) else {
            found.push(open.iter().map(|it| it[0].clone()).collect());
            continue;
        };
        let Some(chosen) = all[step].get(reading) else {
            open[step].clone_from(&all[step]);
            continue;
        };
        open[step] = vec![chosen.clone()];
        next.push(reading + 1);
        if !all[step][..reading].contains(chosen) && is_possible(&open)? {
            next.push(0);
        }
    }
    Ok(found)
}

/// The trees of `states` are the steps of the derivation, which come after their hosts.
fn unifies(derivation: &Derivation, states: &mut States) -> Result<bool> {
    let mut parts = vec![NOTHING; derivation.steps.len()];
    for (index, step) in derivation.steps.iter().enumerate().rev() {
        let finish = Action::Finish(TreeId::new(index));
        let Some((whole, _)) = states.apply(finish, [parts[index], NOTHING])? else {
            break;
        };
        let Some(site) = step.attachment else {
            return Ok(states.as_sentence(whole)?.is_some());
        };
        let (attach, host) = (
            Action::Attach(TreeId(site.host), site.node),
            site.host as usize,
        );
        match states.apply(attach, [whole, parts[host]])? {
            Some((part, _)) => parts[host] = part,
            None => break,
        }
    }
    Ok(false)
}
