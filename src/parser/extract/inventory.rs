//! Gathers the elementary trees of a whole treebank, and each sentence's derivation.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::grammar::{Kind, MAX_LABELS, Pattern, PatternNode, Patterns, TreebankGrammar};
use super::labels::Labels;
use super::spines::{Part, Splitter};
use super::{Profile, Tagset};
use crate::elementary::{Attachment, Derivation, NodeId, Step, Symbol, TreeId};
use crate::trees::{TOP, Tree};
use crate::{Error, Result};

pub(crate) struct Extraction {
    pub(crate) grammar: TreebankGrammar,
    pub(crate) tagset: Tagset,
    /// One for each tree. `None` if it needs an elementary tree that the grammar left out.
    pub(crate) derivations: Vec<Option<Derivation>>,
}

/// Trees that are cleaned but keep their function tags, and in which every word has a tag.
#[derive(Clone, Copy)]
pub(crate) struct Sources<'a> {
    pub(crate) gold: &'a [Tree],
    /// Model-labelled. They have no tag that the gold trees lack.
    pub(crate) silver: &'a [Tree],
}

impl<'a> Sources<'a> {
    pub(crate) fn trees(self) -> impl Iterator<Item = &'a Tree> {
        self.gold.iter().chain(self.silver)
    }

    /// How much something earns its place in a model, by its uses in gold and in all trees.
    /// However many the silver trees are, together they weigh no more than the gold ones.
    pub(crate) fn worth(self, in_gold: u32, in_all: u32) -> u64 {
        let (gold, silver) = (self.gold.len() as u64, self.silver.len() as u64);
        u64::from(in_gold) * gold.max(silver) + u64::from(in_all - in_gold) * gold
    }
}

#[derive(Default)]
struct Inventory {
    numbers: FxHashMap<Pattern, TreeId>,
    counts: Vec<u32>,
}

/// The grammar has as many trees as the gold trees alone need, or `max_trees` if that is fewer.
/// A teacher's slips would each add a rare tree, so silver only has a say in which are kept.
pub(crate) fn extract(
    sources: Sources,
    profile: &Profile,
    max_trees: Option<usize>,
) -> Result<Extraction> {
    let mut labels = Labels::new(sources.gold, profile);
    let start = labels.phrase(TOP, |_| false);
    let mut inventory = Inventory::default();
    let mut derivations = inventory.derive_all(sources.gold, profile, &mut labels);
    let distinct = labels.symbols.len().max(labels.tagset.len());
    if distinct > MAX_LABELS {
        return Err(Error::limit(format!(
            "the treebank has {distinct} different tags and labels, and the limit is {MAX_LABELS}"
        )));
    }
    let lone_tags: Vec<_> = (0..labels.terminals)
        .map(|terminal| inventory.number(&Part::tag(Symbol::new(terminal))))
        .collect();
    let in_gold = inventory.counts.clone();
    derivations.extend(inventory.derive_all(sources.silver, profile, &mut labels.clone()));

    let is_known = |node: &PatternNode| node.label.index() < labels.symbols.len();
    inventory
        .numbers
        .retain(|pattern, _| pattern.nodes.iter().all(is_known));
    let room = in_gold.len().min(max_trees.unwrap_or(usize::MAX));
    let (trees, renumbered) = inventory.keep_best(room.max(lone_tags.len()), |tree, count| {
        // Stitching needs these, however rare they are.
        if lone_tags.contains(&tree) {
            return u64::MAX;
        }
        sources.worth(in_gold.get(tree.index()).copied().unwrap_or(0), count)
    });
    let renumber = |mut derivation: Derivation| {
        for step in &mut derivation.steps {
            step.tree = renumbered[step.tree.index()]?;
        }
        Some(derivation)
    };
    let derivations = derivations.into_iter().map(renumber).collect();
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
            .filter_map(|tree| renumbered[tree.index()])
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

    fn derive_all(
        &mut self,
        trees: &[Tree],
        profile: &Profile,
        labels: &mut Labels,
    ) -> Vec<Derivation> {
        let mut splitter = Splitter { profile, labels };
        let derive = |tree: &Tree| self.derive(&splitter.split(tree.root()));
        trees.iter().map(derive).collect()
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

    /// The trees that are worth most, the commonest first and with their counts, and the new
    /// number of each old one.
    fn keep_best(
        self,
        room: usize,
        worth: impl Fn(TreeId, u32) -> u64,
    ) -> (Vec<(Pattern, u32)>, Vec<Option<TreeId>>) {
        let counts = self.counts;
        let mut trees: Vec<_> = self.numbers.into_iter().collect();
        trees.sort_by_cached_key(|&(_, old)| (Reverse(worth(old, counts[old.index()])), old));
        trees.truncate(room);
        trees.sort_unstable_by_key(|&(_, old)| (Reverse(counts[old.index()]), old));
        let mut renumbered = vec![None; counts.len()];
        for (new, (_, old)) in trees.iter().enumerate() {
            renumbered[old.index()] = Some(TreeId::new(new));
        }
        let counted = trees
            .into_iter()
            .map(|(tree, old)| (tree, counts[old.index()]));
        (counted.collect(), renumbered)
    }
}
