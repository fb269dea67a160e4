//! From an outline to the annotated tree.

use std::fmt::Write;
use std::ops::Range;

use super::inventory::Empty;
use super::outline::{Id, Kind, NOTHING, Outline, ROOT};
use crate::Tree;
use crate::trees::TreeBuilder;

/// An antecedent that has no index yet.
const AWAITED: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Writer {
    builder: TreeBuilder,
    label: String,
    /// For each item. They count from 1 in the order in which they are first written, and 0 is none.
    indices: Vec<u32>,
    last_index: u32,
}

impl Writer {
    /// The tree, and which of its nodes are those of empties.
    pub(super) fn write(
        &mut self,
        outline: &Outline,
        plain: &Tree,
        functions: &[String],
        empties: &[Empty],
    ) -> (Tree, Vec<Range<usize>>) {
        self.last_index = 0;
        self.indices.clear();
        self.indices.resize(outline.len() as usize, 0);
        for empty in outline.empties().map(|id| &outline[id]) {
            if empty.parent != NOTHING && empty.antecedent != NOTHING {
                self.indices[empty.antecedent as usize] = AWAITED;
            }
        }
        let (mut id, mut nodes, mut added) = (ROOT, 0, Vec::new());
        while id != NOTHING {
            let item = &outline[id];
            let source = item.source as usize;
            match item.kind {
                Kind::Tag => {
                    let [tag, word] = [source, source + 1].map(|it| plain.node(it).label());
                    self.builder.tagged(tag, word);
                    nodes += 2;
                }
                Kind::Empty => {
                    self.write_empty(&empties[source], id, item.antecedent);
                    added.push(nodes..nodes + empties[source].nodes.len());
                    nodes += empties[source].nodes.len();
                }
                Kind::Phrase => {
                    let functions = functions.get(item.functions as usize);
                    self.set_label(
                        plain.node(source).label(),
                        functions.map_or("", |it| it),
                        id,
                    );
                    self.builder.open(&self.label);
                    (id, nodes) = (item.first, nodes + 1);
                    continue;
                }
            }
            while id != NOTHING && outline[id].next == NOTHING {
                id = outline[id].parent;
                self.builder.close();
            }
            id = outline[id].next;
        }
        (self.builder.finish(), added)
    }

    fn write_empty(&mut self, empty: &Empty, id: Id, antecedent: Id) {
        for (at, (label, closes)) in empty.nodes.iter().enumerate() {
            let indexed = match at {
                0 => id,
                _ if at == empty.leaf as usize => antecedent,
                _ => NOTHING,
            };
            self.set_label(label, "", indexed);
            match closes {
                0 => self.builder.open(&self.label),
                _ => self.builder.leaf(&self.label),
            }
            (0..*closes).for_each(|_| self.builder.close());
        }
    }

    /// With the index of `indexed`, if that is an antecedent.
    #[inline]
    fn set_label(&mut self, base: &str, functions: &str, indexed: Id) {
        self.label.clear();
        self.label.push_str(base);
        self.label.push_str(functions);
        let index = &mut self.indices[indexed as usize];
        if *index == AWAITED {
            self.last_index += 1;
            *index = self.last_index;
        }
        if *index > 0 {
            write!(self.label, "-{index}").expect("a string takes any text");
        }
    }
}
