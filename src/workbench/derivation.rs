//! One derivation of a sentence.

use std::fmt;
use std::sync::Arc;

use super::conllu;
use super::show::Features;
use super::stock::Stock;
use super::words::Word;
use crate::elementary::{self, NodeKind};
use crate::trees::draw::{Gallery, Operation, Panel};
use crate::workbench::chart::features::{readings, solve_derivation};
use crate::workbench::chart::weights::Weight;
use crate::{Drawing, Result, Tree};

/// One derivation of a sentence.
#[derive(Clone)]
pub struct Derivation {
    derived: Tree,
    derivation: Tree,
    conllu: String,
    weight: Weight,
    pub(super) steps: elementary::Derivation,
    pub(super) stock: Arc<Stock>,
}

impl Derivation {
    pub(super) fn new(
        steps: elementary::Derivation,
        weight: Weight,
        stock: &Arc<Stock>,
        words: &[Word],
    ) -> Self {
        let word = |position: usize| words.get(position).map(|word| word.text.as_str());
        let grammar = stock.grammar();
        Self {
            derived: steps.derived_tree(grammar, word),
            derivation: steps.derivation_tree(grammar, word),
            conllu: conllu::write(&steps, grammar, words.iter().map(|word| word.text.as_str())),
            weight,
            steps,
            stock: Arc::clone(stock),
        }
    }

    /// The product of the weights of its trees and attachments, and of its entries and words.
    /// Those of the lexicon are summed over the readings whose features unify.
    pub fn weight(&self) -> Weight {
        self.weight
    }

    /// The phrase structure. An empty leaf is `<e>`.
    pub fn derived_tree(&self) -> &Tree {
        &self.derived
    }

    /// Which tree was attached where. A node is `name[words]@address`, with the Gorn address in
    /// its parent's tree.
    pub fn derivation_tree(&self) -> &Tree {
        &self.derivation
    }

    /// The derivation tree as dependencies between the words, in CoNLL-U: a line a word, with
    /// its elementary tree as `XPOS` and `root`, `subst`, `adjoin` or `coanchor` as `DEPREL`.
    pub fn to_conllu(&self) -> String {
        self.conllu.clone()
    }

    /// A drawing of the derivation tree, with dashed lines for substitution and solid ones for
    /// adjunction.
    pub fn draw(&self, drawing: Drawing) -> String {
        Gallery::of(drawing, &[(String::new(), self.panel())])
    }

    pub(crate) fn panel(&self) -> Panel<'_> {
        let steps = &self.steps.steps;
        let mut children = vec![Vec::new(); steps.len()];
        for (index, site) in steps
            .iter()
            .enumerate()
            .filter_map(|(i, it)| Some((i, it.attachment?)))
        {
            children[site.host as usize].push((site.node, index));
        }
        // The derivation tree has the steps in preorder, each host's in the order of their nodes.
        let (mut operations, mut pending) = (Vec::new(), vec![0]);
        while let Some(index) = pending.pop() {
            let site = steps[index]
                .attachment
                .map(|it| self.steps.node(self.stock.grammar(), it).kind);
            operations.push(match site {
                Some(NodeKind::Substitution) | None => Operation::Substitution,
                Some(_) => Operation::Adjunction,
            });
            children[index].sort_unstable();
            pending.extend(children[index].iter().rev().map(|child| child.1));
        }
        Panel::Derivation(&self.derivation, operations)
    }

    /// The features and the meaning of the derivation, in up to `most` of its readings. It has
    /// several if the lexicon gives its words several entries for the same trees, and none if it
    /// was found with [`ChartOptions::features`](crate::ChartOptions::features) off and they clash.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "
    ///     naps: (S NP! naps) { NP.t:<num> = sg }
    ///     sheep: (NP sheep)  { NP.b:<num> = sg/pl }
    /// "
    /// .parse()?;
    /// let derivation = grammar.parse(&["sheep", "naps"])?.derivations().next().unwrap()?;
    /// let features = derivation.features(1)?.remove(0);
    /// let subject = &features.nodes()[1];
    /// assert_eq!(subject.bottom.to_string(), "[num: pl/sg]");
    /// assert_eq!(subject.unified.to_string(), "[num: sg]");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn features(&self, most: usize) -> Result<Vec<Features>> {
        /// Entries may differ in nothing that shows, so more choices are tried than are wanted.
        const TRIED_FOR_EACH: usize = 4;
        let (trees, limit) = (self.stock.trees(), self.stock.limit);
        let tried = most
            .saturating_sub(1)
            .saturating_mul(TRIED_FOR_EACH)
            .max(most);
        let mut all: Vec<Features> = Vec::new();
        for choice in readings(&self.steps, trees, tried, limit)? {
            let solution = solve_derivation(&self.steps, &choice, trees, limit)?;
            let features = Features {
                tree: self.derived.clone(),
                solution,
            };
            if !all.contains(&features) {
                all.push(features);
            }
            if all.len() == most {
                break;
            }
        }
        Ok(all)
    }
}

impl fmt::Debug for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Derivation");
        shown.field("derived", &self.derived);
        shown
            .field("derivation", &self.derivation)
            .finish_non_exhaustive()
    }
}
