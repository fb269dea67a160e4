//! From a derivation back to a tree in the treebank's style.

use super::TreebankGrammar;
use super::grammar::{Pattern, Patterns};
use crate::Sentence;
use crate::tag::{Derivation, Place, Visitor, Walker};
use crate::treebank::{Tree, TreeBuilder};

/// Keeps its buffers from one tree to the next.
#[derive(Default)]
pub(crate) struct Flattener {
    walker: Walker,
    builder: TreeBuilder,
}

struct Brackets<'a> {
    patterns: &'a Patterns,
    derivation: &'a Derivation,
    sentence: &'a Sentence,
    position: usize,
    builder: &'a mut TreeBuilder,
}

impl Flattener {
    /// The sentence has a token for each terminal, and every token has a tag.
    pub(crate) fn flatten(
        &mut self,
        extracted: &TreebankGrammar,
        derivation: &Derivation,
        sentence: &Sentence,
    ) -> Tree {
        let TreebankGrammar { grammar, patterns } = extracted;
        let mut roots = derivation.roots();
        let is_sentence = |root: u32| {
            grammar
                .tree(derivation.steps[root as usize].tree)
                .root()
                .label
                == grammar.start
        };
        let (last, before) = (roots.next_back(), roots.next_back());
        if before.is_some() || !last.is_some_and(is_sentence) {
            let wrapper = patterns.usual_root.filter(|_| before.is_some());
            for label in [patterns.start].into_iter().chain(wrapper) {
                self.builder.open(&patterns.printed[label.index()]);
            }
        }
        let mut brackets = Brackets {
            patterns,
            derivation,
            sentence,
            position: 0,
            builder: &mut self.builder,
        };
        self.walker.walk(grammar, derivation, &mut brackets);
        self.builder.finish()
    }
}

impl<'a> Brackets<'a> {
    fn pattern(&self, step: u32) -> &'a Pattern {
        &self.patterns.trees[self.derivation.steps[step as usize].tree.index()].0
    }
}

impl Visitor for Brackets<'_> {
    fn open(&mut self, place: Place, under_foot: Option<u32>) -> u32 {
        let node = self.pattern(place.host).nodes[place.node.index()];
        let spliced = under_foot.is_some_and(|step| self.pattern(step).splices_foot);
        let copies = node.copies.saturating_sub(spliced.into());
        for _ in 0..copies {
            self.builder
                .open(&self.patterns.printed[node.label.index()]);
        }
        copies.into()
    }

    fn close(&mut self) {
        self.builder.close();
    }

    fn leaf(&mut self, _: Place) {
        let token = self.sentence.token(self.position);
        self.position += 1;
        self.builder.open(token.tag.unwrap_or_default());
        self.builder.leaf(token.word);
        self.builder.close();
    }
}
