//! A derivation as dependencies between words.

use std::fmt::Write;

use crate::elementary::{Derivation, Grammar, NodeKind};

/// The first word of each tree stands for the tree, and its other words depend on that one. What
/// is attached to a tree with no word depends on the nearest tree above that has one.
pub(super) fn write<'w>(
    derivation: &Derivation,
    grammar: &Grammar,
    words: impl Iterator<Item = &'w str>,
) -> String {
    let terminals = derivation.terminals(grammar);
    // For each step, the number of the word that stands for it, or 0.
    let mut firsts = vec![0; derivation.steps.len()];
    for (index, place) in terminals.iter().enumerate().rev() {
        firsts[place.host as usize] = index + 1;
    }
    // A step comes after its host, so the host's governor is known by then.
    let mut governors = vec![0; derivation.steps.len()];
    for (index, step) in derivation.steps.iter().enumerate() {
        if let Some(host) = step.attachment.map(|place| place.host as usize) {
            governors[index] = if firsts[host] > 0 {
                firsts[host]
            } else {
                governors[host]
            };
        }
    }
    let mut root = None;
    let mut out = String::new();
    for (number, (place, word)) in (1..).zip(terminals.iter().zip(words)) {
        let index = place.host as usize;
        let step = derivation.steps[index];
        let site = step
            .attachment
            .map(|site| derivation.node(grammar, site).kind);
        let head = match governors[index] {
            _ if firsts[index] != number => firsts[index],
            // CoNLL-U allows one root, so the first such word governs the others.
            0 => *root.get_or_insert(number),
            governor => governor,
        };
        let (head, relation) = match site {
            _ if head == number => (0, "root"),
            _ if firsts[index] != number => (head, "coanchor"),
            Some(NodeKind::Substitution) => (head, "subst"),
            _ => (head, "adjoin"),
        };
        let tree = grammar
            .tree(step.tree)
            .name
            .replace(char::is_whitespace, "_");
        let _ = writeln!(
            out,
            "{number}\t{word}\t_\t_\t{tree}\t_\t{head}\t{relation}\t_\t_"
        );
    }
    out
}
