//! The dependencies between words that a derivation gives.
//!
//! A word depends on the word of the tree that its own tree is substituted or adjoined into.

use std::cmp::Reverse;

use crate::Parse;
use crate::elementary::{Attachment, Derivation, Grammar, NodeId, NodeKind};

/// How a word depends on its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// It heads the sentence.
    Root,
    /// Its tree is substituted into the head's.
    Argument,
    /// Its tree is adjoined into the head's.
    Modifier,
    /// It heads a fragment of a stitched parse, other than the longest.
    Fragment,
}

/// What a word depends on, from [`Parse::dependencies`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dependency<'a> {
    /// The position of the head, counted from 0. The root has none.
    pub head: Option<usize>,
    /// How the word depends on it.
    pub relation: Relation,
    /// The label of the node at which an argument or a modifier is attached.
    pub site: Option<&'a str>,
}

impl Dependency<'_> {
    /// The label in CoNLL-U: `root`, `dep`, or `arg` or `mod` with the site, as in `arg:np`.
    pub fn label(&self) -> String {
        let mut label = String::from(match self.relation {
            Relation::Root => "root",
            Relation::Argument => "arg",
            Relation::Modifier => "mod",
            Relation::Fragment => "dep",
        });
        // The format allows only small letters in a subtype.
        let letters = self.site.unwrap_or_default().chars();
        let mut letters = letters.filter(char::is_ascii_alphabetic).peekable();
        label.extend(letters.peek().map(|_| ':'));
        label.extend(letters.map(|letter| letter.to_ascii_lowercase()));
        label
    }
}

impl Parse {
    /// The dependencies that the derivation gives, one for each token. They form one tree.
    ///
    /// ```
    /// # #[cfg(feature = "english")] {
    /// use adjoin::{Parser, Sentence};
    ///
    /// let sentence = Sentence::from_tagged([("Kim", "NNP"), ("left", "VBD"), (".", ".")]);
    /// let parse = Parser::english().parse(&sentence);
    /// let kim = parse.dependencies()[0];
    /// assert_eq!((kim.head, kim.label().as_str()), (Some(1), "arg:np"));
    /// # }
    /// ```
    pub fn dependencies(&self) -> Vec<Dependency<'_>> {
        let (derivation, terminals) = self.derivation();
        dependencies(self.grammar(), derivation, terminals)
    }
}

fn dependencies<'g>(
    grammar: &'g Grammar,
    derivation: &Derivation,
    terminals: &[Attachment],
) -> Vec<Dependency<'g>> {
    let order = hosts_first(derivation);
    let words = head_words(grammar, derivation, terminals, &order);
    let root = longest_fragment(derivation, terminals, &order).and_then(|step| words[step]);
    let loose = Dependency {
        head: root,
        relation: Relation::Fragment,
        site: None,
    };
    let mut found = vec![loose; terminals.len()];
    // For each step, the word that a tree adjoined at its root modifies.
    let mut modified = words.clone();
    for &index in &order {
        let step = derivation.steps[index];
        let Some(site) = step.attachment else {
            continue;
        };
        let host = site.host as usize;
        let (head, relation) = if is_substitution(grammar, derivation, site) {
            (words[host], Relation::Argument)
        } else {
            // A node takes one adjunction, so its second modifier adjoins at the root of its first.
            let heads = if site.node == NodeId(0) {
                &modified
            } else {
                &words
            };
            let head = heads[host];
            modified[index] = head;
            (head, Relation::Modifier)
        };
        if let Some(word) = words[index].filter(|&word| head.is_some_and(|head| head != word)) {
            let site = Some(grammar.symbols.name(derivation.node(grammar, site).label));
            found[word] = Dependency {
                head,
                relation,
                site,
            };
        }
    }
    if let Some(root) = root {
        found[root] = Dependency {
            head: None,
            relation: Relation::Root,
            site: None,
        };
    }
    found
}

fn is_substitution(grammar: &Grammar, derivation: &Derivation, site: Attachment) -> bool {
    derivation.node(grammar, site).kind == NodeKind::Substitution
}

/// The steps, each after the one that it is attached to.
fn hosts_first(derivation: &Derivation) -> Vec<usize> {
    let mut attached: Vec<(usize, usize)> = (derivation.steps.iter().enumerate())
        .filter_map(|(index, step)| Some((step.attachment?.host as usize, index)))
        .collect();
    attached.sort_unstable();
    let mut order: Vec<usize> = derivation.roots().map(|root| root as usize).collect();
    let mut next = 0;
    while let Some(&step) = order.get(next) {
        let first = attached.partition_point(|&(host, _)| host < step);
        let guests = attached[first..]
            .iter()
            .take_while(|&&(host, _)| host == step);
        order.extend(guests.map(|&(_, guest)| guest));
        next += 1;
    }
    order
}

/// Each step's word. A tree without a terminal has the word of a tree substituted into it.
fn head_words(
    grammar: &Grammar,
    derivation: &Derivation,
    terminals: &[Attachment],
    hosts_first: &[usize],
) -> Vec<Option<usize>> {
    let mut words = vec![None; derivation.steps.len()];
    for (position, terminal) in terminals.iter().enumerate() {
        words[terminal.host as usize].get_or_insert(position);
    }
    for &index in hosts_first.iter().rev() {
        let site = derivation.steps[index].attachment;
        if let Some(site) = site.filter(|&site| is_substitution(grammar, derivation, site)) {
            let host = site.host as usize;
            words[host] = words[host].or(words[index]);
        }
    }
    words
}

/// The root step with the most words below it; of equals, the first.
fn longest_fragment(
    derivation: &Derivation,
    terminals: &[Attachment],
    hosts_first: &[usize],
) -> Option<usize> {
    let mut lengths = vec![0; derivation.steps.len()];
    for terminal in terminals {
        lengths[terminal.host as usize] += 1;
    }
    for &index in hosts_first.iter().rev() {
        if let Some(site) = derivation.steps[index].attachment {
            lengths[site.host as usize] += lengths[index];
        }
    }
    let roots = derivation.roots().map(|root| root as usize);
    roots.min_by_key(|&root| Reverse(lengths[root]))
}
