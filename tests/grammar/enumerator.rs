//! Counts derivations by generating every short string that each tree derives. It parses nothing,
//! and shares no code with the crate.

use std::collections::BTreeMap;

use crate::random::{Node, RandomGrammar, Site};

pub const MAX_LENGTH: usize = 6;

/// The count of endless derivations. Sums and products saturate to it.
const ENDLESS: u128 = u128::MAX;

/// A string of terminals, with `*` where the foot is, and its number of derivations.
type Language = BTreeMap<String, u128>;

/// For each string of up to [`MAX_LENGTH`] terminals that has derivations, their number or `inf`.
pub fn counts(grammar: &RandomGrammar) -> BTreeMap<String, String> {
    // Round n counts the derivation trees of height n or less. A tree and its string recur down a
    // branch only if they can do so endlessly, and between two strings of different lengths each
    // tree can stand but once; so a finite count has settled within this many rounds. An endless
    // one grows in every such stretch after that.
    let stretch = grammar.trees.len() * (MAX_LENGTH + 1);
    let mut languages = vec![Language::new(); grammar.trees.len()];
    let mut settled = Language::new();
    for round in 1..=3 * stretch {
        let expand = |tree: &crate::random::Tree| derive(grammar, &languages, &tree.root);
        let next: Vec<Language> = grammar.trees.iter().map(expand).collect();
        let is_stable = next == languages;
        languages = next;
        if round == stretch || is_stable && round < stretch {
            settled = initial(grammar, &languages, 'S');
        }
        if is_stable {
            break;
        }
    }
    let spell = |(string, count): (String, u128)| {
        let is_finite = count != ENDLESS && settled.get(&string) == Some(&count);
        (
            string,
            if is_finite {
                count.to_string()
            } else {
                "inf".to_owned()
            },
        )
    };
    initial(grammar, &languages, 'S')
        .into_iter()
        .map(spell)
        .collect()
}

fn only(string: &str) -> Language {
    Language::from([(string.to_owned(), 1)])
}

fn add(language: &mut Language, string: String, count: u128) {
    let sum = language.entry(string).or_default();
    *sum = sum.saturating_add(count);
}

fn union<'a>(languages: impl Iterator<Item = &'a Language>) -> Language {
    let mut union = Language::new();
    for (string, &count) in languages.flatten() {
        add(&mut union, string.clone(), count);
    }
    union
}

fn product(left: &Language, right: &Language, join: impl Fn(&str, &str) -> String) -> Language {
    let length = |string: &str| string.len() - usize::from(string.contains('*'));
    let mut by_length: Vec<_> = right.iter().map(|(b, &n)| (length(b), b, n)).collect();
    by_length.sort_unstable();
    let mut product = Language::new();
    for (a, &m) in left {
        let room = MAX_LENGTH - length(a);
        for &(_, b, n) in by_length.iter().take_while(|(length, ..)| *length <= room) {
            add(&mut product, join(a, b), m.saturating_mul(n));
        }
    }
    product
}

fn initial(grammar: &RandomGrammar, languages: &[Language], label: char) -> Language {
    let trees = grammar.trees.iter().zip(languages);
    let fitting = trees.filter(|(tree, _)| tree.label == label && !tree.is_auxiliary);
    union(fitting.map(|(_, language)| language))
}

fn derive(grammar: &RandomGrammar, languages: &[Language], node: &Node) -> Language {
    let adjoin = |site: &Site, below: Language| {
        let admitted = grammar.trees.iter().enumerate().filter(|(number, tree)| {
            let is_listed = site.only.as_ref().is_none_or(|only| only.contains(number));
            tree.is_auxiliary && tree.label == site.label && is_listed
        });
        let mut around = union(admitted.map(|(number, _)| &languages[number]));
        if !site.obligatory {
            add(&mut around, "*".to_owned(), 1);
        }
        product(&around, &below, |outer, inner| outer.replace('*', inner))
    };
    match node {
        Node::Terminal(terminal) => only(&terminal.to_string()),
        Node::Empty => only(""),
        Node::Substitution(label) => initial(grammar, languages, *label),
        Node::Foot(site) => adjoin(site, only("*")),
        Node::Inner(site, children) => {
            let below = children.iter().fold(only(""), |left, child| {
                product(&left, &derive(grammar, languages, child), |a, b| {
                    [a, b].concat()
                })
            });
            adjoin(site, below)
        }
    }
}
