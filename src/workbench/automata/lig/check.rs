//! Finds the nonterminals of an indexed grammar that no sentence can use.

use rustc_hash::FxHashMap;

use super::{Body, Lig};
use crate::Result;
use crate::workbench::automata::syntax::{Term, for_each_line};

impl Lig {
    /// Each warning with the line on which its nonterminal first stands. Indices play no part.
    pub(crate) fn check(text: &str) -> Result<Vec<(usize, String)>> {
        let lig = Self::read(text)?;
        let mut lines = FxHashMap::default();
        for_each_line(text, |number, terms| {
            for term in terms {
                if let Term::Object(name, _) = term {
                    lines.entry(name.clone()).or_insert(number);
                }
            }
            Ok(())
        })?;
        let (is_complete, is_reached) = (lig.complete(), lig.reached());
        let warnings = lig
            .nonterminals
            .iter()
            .enumerate()
            .filter_map(|(id, name)| {
                let cause = match (is_complete[id], is_reached[id]) {
                    (false, _) => format!(
                        "{name} is useless: its productions, if it has any, derive no string"
                    ),
                    (_, false) => {
                        format!("{name} is unreachable: no derivation from the start can use it")
                    }
                    _ => return None,
                };
                Some((*lines.get(name)?, cause))
            });
        Ok(warnings.collect())
    }

    /// For each production, its head and the nonterminals of its body.
    fn skeleton(&self) -> impl Iterator<Item = (usize, Vec<usize>)> {
        self.productions.iter().map(|production| {
            let body = match &production.body {
                Body::Word(_) => Vec::new(),
                Body::Children { children, .. } => {
                    children.iter().map(|it| it.nonterminal.index()).collect()
                }
            };
            (production.head.index(), body)
        })
    }

    /// For each nonterminal, whether it derives a string of terminals.
    fn complete(&self) -> Vec<bool> {
        let mut waiting = vec![Vec::new(); self.nonterminals.len()];
        let (mut lacking, mut found) = (Vec::new(), Vec::new());
        for (number, (head, body)) in self.skeleton().enumerate() {
            body.iter()
                .for_each(|&child| waiting[child].push((number, head)));
            found.extend(body.is_empty().then_some(head));
            lacking.push(body.len());
        }
        let mut is_complete = vec![false; waiting.len()];
        while let Some(nonterminal) = found.pop() {
            is_complete[nonterminal] = true;
            for (number, head) in std::mem::take(&mut waiting[nonterminal]) {
                lacking[number] -= 1;
                found.extend((lacking[number] == 0).then_some(head));
            }
        }
        is_complete
    }

    fn reached(&self) -> Vec<bool> {
        let mut below = vec![Vec::new(); self.nonterminals.len()];
        self.skeleton()
            .for_each(|(head, body)| below[head].extend(body));
        let (mut is_reached, mut found) = (vec![false; below.len()], vec![self.start.index()]);
        while let Some(nonterminal) = found.pop() {
            is_reached[nonterminal] = true;
            found.append(&mut below[nonterminal]);
        }
        is_reached
    }
}
