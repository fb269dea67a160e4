//! The parts of a parse that the web page draws, besides its trees.

use crate::elementary::NodeKind;
use crate::trees::draw::{Arcs, Gallery, Panel};
use crate::{Drawing, Format, Parse, Result, Tree};

#[doc(hidden)]
impl Parse {
    /// The elementary trees of the derivation, in the order in which the parser reduced them. Each
    /// has its name in the [derivation tree](Self::derivation_tree), without the address. A
    /// substitution leaf is `X↓`, and a foot `X*`.
    ///
    /// ```
    /// # #[cfg(feature = "english")] {
    /// let parse = adjoin::Parser::english().parse(&adjoin::Sentence::from_words(["Kim", "left"]));
    /// let (name, tree) = &parse.elementary_trees()[0];
    /// assert!(name.ends_with("[Kim]") && tree.root().words().eq(["Kim"]));
    /// # }
    /// ```
    pub fn elementary_trees(&self) -> Vec<(String, Tree)> {
        let (grammar, (derivation, anchors)) = (self.grammar(), self.derivation());
        let mut words = vec![None; derivation.steps.len()];
        for (place, token) in anchors.iter().zip(self.sentence().tokens()) {
            words[place.host as usize] = Some(token.word);
        }
        let steps = derivation.steps.iter().zip(words);
        let trees = steps.map(|(step, word)| {
            let tree = grammar.tree(step.tree);
            let nodes = tree.nodes.iter().map(|node| {
                let label = grammar.symbols.name(node.label);
                let label = match node.kind {
                    NodeKind::Inner => label.to_owned(),
                    NodeKind::Terminal => word.unwrap_or(label).to_owned(),
                    NodeKind::Substitution => format!("{label}↓"),
                    NodeKind::Foot => format!("{label}*"),
                    NodeKind::Empty => "ε".to_owned(),
                };
                (label, node.children.len())
            });
            (
                word.map_or(tree.name.clone(), |it| format!("{}[{it}]", tree.name)),
                Tree::from_nodes(nodes).expect("an elementary tree is in preorder"),
            )
        });
        trees.collect()
    }

    /// The words under the arcs of their dependencies: the [universal](Self::universal_dependencies)
    /// ones if the model is of English, and else [those of the derivation](Self::dependencies).
    pub fn draw_dependencies(&self, drawing: Drawing) -> Result<String> {
        let is_english = self.check_english().is_ok();
        let rows = self.render(if is_english {
            Format::Ud
        } else {
            Format::Conllu
        });
        let arcs = Arcs::read(&rows).next().transpose()?.unwrap_or_default();
        Ok(Gallery::of(drawing, &[(String::new(), Panel::Arcs(arcs))]))
    }
}
