//! Gathers the elementary trees of a whole treebank, and each sentence's derivation.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::grammar::{Kind, MAX_LABELS, Pattern, Patterns, TreebankGrammar};
use super::labels::Labels;
use super::spines::{Part, Splitter};
use super::{Profile, Tagset};
use crate::elementary::{Attachment, Derivation, NodeId, Step, Symbol, TreeId};
use crate::trees::{TOP, Tree};
use crate::{Error, Result};

pub(crate) struct Extraction {
    pub(crate) grammar: TreebankGrammar,
    pub(crate) tagset: Tagset,
    /// One for each tree.
    pub(crate) derivations: Vec<Derivation>,
}

#[derive(Default)]
struct Inventory {
    numbers: FxHashMap<Pattern, TreeId>,
    counts: Vec<u32>,
}

/// The trees are cleaned but keep their function tags, and every word has a tag.
pub(crate) fn extract(trees: &[Tree], profile: &Profile) -> Result<Extraction> {
    let mut labels = Labels::new(trees, profile);
    let start = labels.phrase(TOP, |_| false);
    let mut splitter = Splitter {
        profile,
        labels: &mut labels,
    };
    let mut inventory = Inventory::default();
    let mut derivations: Vec<_> = trees
        .iter()
        .map(|tree| inventory.derive(&splitter.split(tree.root())))
        .collect();
    let distinct = labels.symbols.len().max(labels.tagset.len());
    if distinct > MAX_LABELS {
        return Err(Error::limit(format!(
            "the treebank has {distinct} different tags and labels, and the limit is {MAX_LABELS}"
        )));
    }
    let lone_tags: Vec<_> = (0..labels.terminals)
        .map(|terminal| inventory.number(&Part::tag(Symbol::new(terminal))))
        .collect();
    let (trees, renumbered) = inventory.by_frequency();
    for step in derivations.iter_mut().flat_map(|it| &mut it.steps) {
        step.tree = renumbered[step.tree.index()];
    }
    let usual_root = trees
        .iter()
        .find_map(|(pattern, _)| match pattern.nodes[..] {
            [top, phrase] if top.label == start && phrase.label.index() >= labels.terminals => {
                Some(phrase.label)
            }
            _ => None,
        });
    let patterns = Patterns {
        symbols: labels.symbols,
        printed: labels.printed,
        terminals: labels.terminals,
        start,
        usual_root,
        trees,
        lone_tags: lone_tags
            .iter()
            .map(|tree| renumbered[tree.index()])
            .collect(),
    };
    Ok(Extraction {
        grammar: TreebankGrammar::new(patterns).expect("extraction makes well-formed trees"),
        tagset: labels.tagset,
        derivations,
    })
}

impl Inventory {
    fn number(&mut self, root: &Part) -> TreeId {
        let mut pattern = Pattern {
            nodes: Vec::new(),
            splices_foot: root.splices_foot,
        };
        root.write_nodes(&mut pattern.nodes);
        *self.numbers.entry(pattern).or_insert_with(|| {
            self.counts.push(0);
            TreeId::new(self.counts.len() - 1)
        })
    }

    fn derive(&mut self, root: &Part) -> Derivation {
        let mut steps = Vec::new();
        // Each is a chain: its first tree goes to the place, and each other to the root before it.
        let mut chains = vec![(std::slice::from_ref(root), None)];
        let mut nodes = Vec::new();
        while let Some((chain, attachment)) = chains.pop() {
            let host = steps.len() as u32;
            let place = |node| {
                Some(Attachment {
                    host,
                    node: NodeId(node),
                })
            };
            let tree = self.number(&chain[0]);
            self.counts[tree.index()] += 1;
            steps.push(Step { tree, attachment });
            if chain.len() > 1 {
                chains.push((&chain[1..], place(0)));
            }
            nodes.push(&chain[0]);
            let mut index = 0;
            while let Some(part) = nodes.pop() {
                if !part.attached.is_empty() {
                    debug_assert!(part.node.kind != Kind::Foot);
                    chains.push((&part.attached, place(index)));
                }
                nodes.extend(part.children.iter().rev());
                index += 1;
            }
        }
        Derivation { steps }
    }

    /// The trees with their counts, and the new number of each old one.
    fn by_frequency(self) -> (Vec<(Pattern, u32)>, Vec<TreeId>) {
        let counts = self.counts;
        let mut trees: Vec<_> = self.numbers.into_iter().collect();
        trees.sort_unstable_by_key(|&(_, old)| (Reverse(counts[old.index()]), old));
        let mut renumbered = vec![TreeId(0); trees.len()];
        for (new, (_, old)) in trees.iter().enumerate() {
            renumbered[old.index()] = TreeId::new(new);
        }
        let counted = trees
            .into_iter()
            .map(|(tree, old)| (tree, counts[old.index()]));
        (counted.collect(), renumbered)
    }
}
