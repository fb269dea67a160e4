//! The elementary trees of a derivation, and which part of the derived tree each one gave.

use super::trees::marked;
use crate::elementary::{NodeKind, Place, TreeId, Visitor, Walker};
use crate::trees::draw::{Panel, html};
use crate::workbench::stock::Stock;
use crate::{Derivation, Tree};

/// For each node of a derived tree, in preorder, the step that it came from.
#[derive(Default)]
struct Origins(Vec<usize>);

impl Visitor for Origins {
    fn open(&mut self, place: Place) {
        self.0.push(place.host as usize);
    }

    fn leaf(&mut self, place: Place) {
        self.open(place);
    }
}

/// A step's number, counted from 1, in a circle as far as Unicode's first set of those goes.
fn circled(step: usize) -> String {
    let circled = char::from_u32('①' as u32 + step.min(20) as u32).filter(|_| step < 20);
    circled.map_or(format!("⟨{}⟩", step + 1), String::from)
}

/// One of a sentence's trees, with its words in its anchors.
pub(super) fn anchored(stock: &Stock, id: TreeId) -> Tree {
    let (grammar, source) = (stock.grammar(), stock.trees().source(id));
    let anchors = stock.written.template(source).anchors.iter();
    let words = anchors.map(|it| match &grammar.tree(id).nodes[it.index() + 1] {
        leaf if leaf.kind == NodeKind::Empty => "ε",
        leaf => grammar.symbols.name(leaf.label),
    });
    marked(&stock.written, source, &Vec::from_iter(words))
}

/// Draws the derived tree and the elementary trees, each of which has one colour and one number.
pub(super) fn write(derivation: &Derivation, out: &mut String) {
    let (stock, steps) = (&*derivation.stock, &derivation.steps);
    let mut origins = Origins::default();
    Walker::default().walk(stock.grammar(), steps, &mut origins);
    let nodes = derivation
        .derived_tree()
        .nodes()
        .zip(&origins.0)
        .map(|(node, &step)| {
            let number = if node.is_leaf() {
                String::new()
            } else {
                circled(step)
            };
            ([node.label(), &number].concat(), node.children().count())
        });
    let numbered = Tree::from_nodes(nodes).expect("a tree is in preorder");
    html::figure(
        Some("Derived tree"),
        &Panel::Parts(&numbered, origins.0),
        out,
    );
    html::row(out, |out| {
        for (number, step) in steps.steps.iter().enumerate() {
            let tree = anchored(stock, step.tree);
            let title = format!(
                "{} {}",
                circled(number),
                stock.grammar().anchored_name(step.tree)
            );
            html::figure(
                Some(&title),
                &Panel::Parts(&tree, vec![number; tree.nodes().len()]),
                out,
            );
        }
    });
}
