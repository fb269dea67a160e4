//! The elementary trees of a written grammar, marked as in the literature.

use crate::elementary::{Adjunction, NodeKind, TreeId};
use crate::workbench::written::Written;
use crate::{Grammar, Tree};

impl Grammar {
    /// Each elementary tree with its name, to walk or to draw. A substitution leaf is `X↓`, a foot
    /// `X*`, an anchor `◇` and an empty leaf `ε`. Constraints are as in the native form.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "alpha: (S NP! left)  beta: (S@NA S* too)".parse()?;
    /// let shown = grammar.trees().map(|(name, tree)| format!("{name} {tree}"));
    /// assert!(shown.eq(["alpha (S NP↓ left)", "beta (S@NA S* too)"]));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn trees(&self) -> impl Iterator<Item = (&str, Tree)> {
        let grammar = &self.written.tag;
        let named = |id| {
            (
                grammar.tree(id).name.as_str(),
                marked(&self.written, id, &[]),
            )
        };
        grammar.tree_ids().map(named)
    }
}

/// `words` fill the anchors, from the left.
pub(super) fn marked(written: &Written, id: TreeId, words: &[&str]) -> Tree {
    let template = written.template(id);
    let nodes = written.tag.tree(id).nodes.iter().enumerate();
    let mut words = words.iter().copied();
    let nodes = nodes.map(|(index, node)| {
        let mut label = written.tag.symbols.name(node.label).to_owned();
        match written.names.name(template.names[index].subscript) {
            "" => {}
            subscript => label.extend(["~", subscript]),
        }
        match node.kind {
            NodeKind::Terminal if template.is_anchor_leaf(index) => {
                label = words.next().unwrap_or("◇").to_owned()
            }
            NodeKind::Empty => label = "ε".to_owned(),
            NodeKind::Substitution => label.push('↓'),
            NodeKind::Foot => label.push('*'),
            NodeKind::Inner if node.adjunction.is_null() => label.push_str("@NA"),
            NodeKind::Inner | NodeKind::Terminal => {}
        }
        label.push_str(&constraint(written, &node.adjunction));
        (label, node.children.len())
    });
    Tree::from_nodes(nodes).expect("an elementary tree is in preorder")
}

/// The mark of obligatory or selective adjunction.
fn constraint(written: &Written, adjunction: &Adjunction) -> String {
    let chosen = adjunction.only.iter().flatten();
    let names = Vec::from_iter(chosen.map(|&id| written.tag.tree(id).name.as_str())).join(",");
    match (adjunction.obligatory, names.is_empty()) {
        (false, true) => String::new(),
        (true, true) => "@OA".to_owned(),
        (false, false) => format!("@SA{{{names}}}"),
        (true, false) => format!("@OA{{{names}}}"),
    }
}
