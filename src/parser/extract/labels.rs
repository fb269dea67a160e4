//! Numbers the terminals and phrase labels of a treebank.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::profile::{Names, Profile, WordClass, category};
use super::tagset::{Tagset, Terminals};
use crate::elementary::{Symbol, Symbols};
use crate::text::treebank_spelling;
use crate::trees::{Node, Tree, split_label};

/// The terminals come first.
#[derive(Clone, Default)]
pub(super) struct Labels {
    pub(super) symbols: Symbols,
    /// For each symbol, the label that a flattened tree shows.
    pub(super) printed: Vec<String>,
    pub(super) tagset: Tagset,
    pub(super) terminals: usize,
    phrases: FxHashMap<String, Vec<Symbol>>,
    lowered: String,
}

fn lowered_word(tag: Node) -> String {
    treebank_spelling(tag.words().next().unwrap_or_default()).to_lowercase()
}

impl Labels {
    pub(super) fn new(trees: &[Tree], profile: &Profile) -> Self {
        let mut classes = profile.word_classes.clone();
        classes.extend(time_nouns(trees, profile));
        let mut labels = Self::default();
        for node in trees
            .iter()
            .flat_map(Tree::nodes)
            .filter(|node| node.is_tag())
        {
            let name = node.label();
            let tag = labels.tagset.names.intern(name).index();
            if tag == labels.tagset.terminals.len() {
                let merged = profile.merges.get(name).map_or(name, String::as_str);
                labels.tagset.terminals.push(Terminals {
                    usual: labels.symbols.intern(merged),
                    special: BTreeMap::new(),
                    bits: Default::default(),
                });
            }
            let mut classes = classes
                .iter()
                .filter(|class| class.tags.contains(name))
                .peekable();
            if classes.peek().is_some() {
                let word = lowered_word(node);
                if let Some(class) = classes.find(|class| class.words.contains(&word)) {
                    let terminal = labels.symbols.intern(&class.terminal);
                    labels.tagset.terminals[tag].special.insert(word, terminal);
                }
            }
        }
        labels.terminals = labels.symbols.len();
        labels.printed = labels.symbols.names().to_vec();
        labels
    }

    pub(super) fn terminal(&mut self, node: Node) -> Symbol {
        let tag = self.tagset.find(node.label()).unwrap_or_default();
        let word = node.words().next().unwrap_or_default();
        self.tagset.terminal(word, tag, &mut self.lowered)
    }

    /// The first symbol that prints as `label` and is not `taken`. Primes keep it apart from a
    /// terminal of the same name, and from a node of the same span that `bpack` would confuse it with.
    pub(super) fn phrase(&mut self, label: &str, taken: impl Fn(Symbol) -> bool) -> Symbol {
        let mut known = self.phrases.get(label).into_iter().flatten();
        if let Some(&symbol) = known.find(|&&symbol| !taken(symbol)) {
            return symbol;
        }
        let mut name = label.to_owned();
        while self.symbols.get(&name).is_some() {
            name.push('\'');
        }
        let symbol = self.symbols.intern(&name);
        self.printed.push(label.to_owned());
        self.phrases
            .entry(label.to_owned())
            .or_default()
            .push(symbol);
        symbol
    }
}

/// The nouns that mostly head a temporal phrase (Prolo 2002, footnote 7).
fn time_nouns(trees: &[Tree], profile: &Profile) -> Option<WordClass> {
    let (function, tags) = profile.time_nouns.as_ref()?;
    let is_noun = |node: &Node| node.is_tag() && tags.contains(node.label());
    let mut temporal: BTreeMap<String, (usize, usize)> = BTreeMap::new();
    for mut node in trees.iter().flat_map(Tree::nodes) {
        if !node.is_leaf() && split_label(node.label()).1.any(|tag| tag == function) {
            while !node.is_tag() {
                let children: Vec<_> = node.children().collect();
                node = children[profile.head(category(node), &children)];
            }
            if is_noun(&node) {
                temporal.entry(lowered_word(node)).or_default().0 += 1;
            }
        }
    }
    for noun in trees.iter().flat_map(Tree::nodes).filter(is_noun) {
        if let Some((_, all)) = temporal.get_mut(&lowered_word(noun)) {
            *all += 1;
        }
    }
    temporal.retain(|_, &mut (heads, all)| heads >= 2 && 2 * heads > all);
    Some(WordClass {
        terminal: "time".to_owned(),
        tags: tags.clone(),
        words: temporal.into_keys().collect::<Names>(),
    })
}
