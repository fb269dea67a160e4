//! The features and the meaning of a derivation, to read or to draw.

use serde_json::{Value, json};

use crate::trees::draw::{FeatureStructure, Gallery, Note, Panel};
use crate::workbench::chart::features::{NodeFeatures, Solution};
use crate::{Drawing, Tree};

/// The features and the meaning of a derivation in one reading, from
/// [`Derivation::features`](crate::Derivation::features).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Features {
    pub(crate) tree: Tree,
    pub(crate) solution: Solution,
}

/// Chooses what is shown of a node, with captions.
type Notes = fn(&NodeFeatures) -> Vec<(&'static str, &FeatureStructure)>;

impl Features {
    /// The features of each node of the derived tree, in the order of [`Tree::nodes`].
    pub fn nodes(&self) -> &[NodeFeatures] {
        &self.solution.nodes
    }

    /// The frame, as those of its nodes that no other holds.
    pub fn frame(&self) -> &[FeatureStructure] {
        &self.solution.frame
    }

    /// The relations between nodes of the frame, such as `part-of([1], [2])`.
    pub fn relations(&self) -> &[String] {
        &self.solution.relations
    }

    /// The literals of flat semantics, such as `[1]: love([2], [3])`.
    pub fn semantics(&self) -> &[String] {
        &self.solution.semantics
    }

    /// The derived tree with its tops and bottoms, the same with them unified, and the meaning.
    pub fn draw(&self, drawing: Drawing) -> String {
        Gallery::of(drawing, &self.panels())
    }

    /// One JSON object with `nodes`, `frame`, `relations` and `semantics`.
    pub fn to_json(&self) -> String {
        self.json(true).to_string()
    }

    pub(crate) fn panels(&self) -> Vec<(String, Panel<'_>)> {
        let unified = self.annotated(|node| vec![("", &node.unified)]);
        let trees = [("Tops and bottoms", self.apart()), ("Unified", unified)];
        let panels = trees.into_iter().chain(self.meaning());
        panels
            .map(|(title, panel)| (title.to_owned(), panel))
            .collect()
    }

    /// Leaves out of the nodes every feature that has no value, unless a meaning may refer to it.
    pub(super) fn hide_empty(&mut self) {
        fn prune(structure: &mut FeatureStructure) -> bool {
            structure.features.retain_mut(|(_, value)| prune(value));
            let is_empty =
                structure.atoms.len() + structure.types.len() + structure.features.len() == 0;
            structure.tag.take_if(|_| is_empty);
            !is_empty
        }
        if self.meaning().next().is_none() {
            for node in &mut self.solution.nodes {
                for side in [&mut node.top, &mut node.bottom, &mut node.unified] {
                    prune(side);
                }
            }
        }
    }

    /// What is unified at each node, but the top and the bottom at those that clash.
    pub(super) fn clashing<'a>(&'a self, nodes: &'a [usize]) -> Panel<'a> {
        let notes =
            self.notes(|node| vec![("", &node.unified), ("t", &node.top), ("b", &node.bottom)]);
        Panel::Boxed(&self.tree, notes, nodes)
    }

    pub(super) fn apart(&self) -> Panel<'_> {
        self.annotated(|node| vec![("t", &node.top), ("b", &node.bottom)])
    }

    fn annotated(&self, notes: Notes) -> Panel<'_> {
        Panel::Annotated(&self.tree, self.notes(notes))
    }

    fn notes(&self, notes: Notes) -> Vec<Vec<Note<'_>>> {
        let notes = self.nodes().iter().map(|node| {
            let said = notes(node).into_iter().filter(|note| !note.1.is_blank());
            said.map(|(caption, structure)| Note { caption, structure })
                .collect()
        });
        notes.collect()
    }

    /// The frame and the semantics, each if there is any.
    pub(super) fn meaning(&self) -> impl Iterator<Item = (&'static str, Panel<'_>)> {
        let parts = [
            ("Frame", self.frame(), self.relations()),
            ("Semantics", &[][..], self.semantics()),
        ];
        let parts = parts.into_iter().filter(|it| it.1.len() + it.2.len() > 0);
        parts.map(|(title, frame, lines)| {
            (
                title,
                Panel::Listing(frame, lines.iter().map(String::as_str).collect()),
            )
        })
    }

    /// A tree that stands alone is not `unified`, since others may yet adjoin.
    pub(crate) fn json(&self, unified: bool) -> Value {
        let mut parents = vec![None; self.nodes().len()];
        for node in self.tree.nodes() {
            node.children()
                .for_each(|child| parents[child.index()] = Some(node.index()));
        }
        let nodes = self.tree.nodes().zip(self.nodes()).map(|(node, features)| {
            let mut object = json!({
                "label": node.label(),
                "parent": parents[node.index()],
                "top": features.top,
                "bottom": features.bottom,
            });
            if unified {
                object["unified"] = json!(features.unified);
            }
            object
        });
        json!({
            "nodes": Vec::from_iter(nodes),
            "frame": self.frame(),
            "relations": self.relations(),
            "semantics": self.semantics(),
        })
    }
}
