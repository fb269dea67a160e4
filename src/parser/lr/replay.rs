//! From the actions of a parse to its derivation.

use super::{Action, ActionId, Units};
use crate::elementary::{Attachment, Derivation, Grammar, NodeId, NodeKind, Step, TreeId};

#[derive(Clone, Copy)]
enum Content {
    /// Its position.
    Terminal(u32),
    Substituted(u32),
    /// A range of `Replayer::embedded`.
    Foot(u32, u32),
}

#[derive(Clone, Copy)]
struct Entry {
    content: Content,
    /// The newest adjunction at a node whose last leaf is this.
    adjunction: Option<u32>,
}

/// At a β-reduce the host is not yet known, so its node is remembered by label and span.
#[derive(Clone, Copy)]
struct Adjoined {
    step: u32,
    leaves: u32,
    before: Option<u32>,
}

struct Replayer {
    stack: Vec<Entry>,
    embedded: Vec<Entry>,
    adjoined: Vec<Adjoined>,
    anchors: Vec<Attachment>,
}

/// Each initial tree that is left on the stack is a root. With it comes the node that each token
/// anchors.
pub(crate) fn replay(
    grammar: &Grammar,
    units: &Units,
    actions: &[ActionId],
) -> (Derivation, Vec<Attachment>) {
    let replayer = Replayer {
        stack: Vec::with_capacity(32),
        embedded: Vec::with_capacity(actions.len()),
        adjoined: Vec::with_capacity(actions.len() / 2),
        anchors: Vec::with_capacity(actions.len() / 2),
    };
    replayer.replay(grammar, units, actions)
}

impl Replayer {
    fn replay(
        mut self,
        grammar: &Grammar,
        units: &Units,
        actions: &[ActionId],
    ) -> (Derivation, Vec<Attachment>) {
        let mut steps = Vec::with_capacity(actions.len() / 2 + 1);
        // Invariant: `stack` has an entry for each cell of the machine's. A step is attached when its
        // host is reduced; until then it hangs on the entry for the last leaf that it covers.
        for &action in actions {
            let content = match units.actions.get(action) {
                Action::Shift => {
                    let (host, node) = Default::default();
                    self.anchors.push(Attachment { host, node });
                    Content::Terminal(self.anchors.len() as u32 - 1)
                }
                Action::Pack(_, cells) => {
                    let start = self.embedded.len() as u32;
                    let packed = self.stack.drain(self.stack.len() - cells as usize..);
                    self.embedded.extend(packed);
                    Content::Foot(start, start + cells)
                }
                Action::Substitute(tree) | Action::Accept(tree) => {
                    self.reduce(grammar, units, tree, &mut steps);
                    Content::Substituted(steps.len() as u32 - 1)
                }
                Action::Adjoin(tree) => {
                    let (start, end) = self.reduce(grammar, units, tree, &mut steps);
                    self.stack
                        .extend(&self.embedded[start as usize..end as usize]);
                    let top = self.stack.len() - 1;
                    let before = self.stack[top]
                        .adjunction
                        .replace(self.adjoined.len() as u32);
                    let (step, leaves) = (steps.len() as u32 - 1, end - start);
                    self.adjoined.push(Adjoined {
                        step,
                        leaves,
                        before,
                    });
                    continue;
                }
            };
            self.stack.push(Entry {
                content,
                adjunction: None,
            });
        }
        (Derivation { steps }, self.anchors)
    }

    /// Pops the tree's leaves and attaches what they hold. Returns the range in its foot.
    fn reduce(
        &mut self,
        grammar: &Grammar,
        units: &Units,
        tree: TreeId,
        steps: &mut Vec<Step>,
    ) -> (u32, u32) {
        let host = steps.len() as u32;
        steps.push(Step {
            tree,
            attachment: None,
        });
        let layout = &units.layouts[tree.index()];
        let popped = self.stack.drain(self.stack.len() - layout.leaves.len()..);
        let mut foot = (0, 0);
        for ((entry, &node), end) in popped.zip(&layout.leaves).zip(1..) {
            match entry.content {
                Content::Terminal(position) => {
                    self.anchors[position as usize] = Attachment { host, node }
                }
                Content::Substituted(step) => {
                    steps[step as usize].attachment = Some(Attachment { host, node });
                }
                Content::Foot(start, end) => foot = (start, end),
            }
            let mut next = entry.adjunction;
            while let Some(index) = next {
                let Adjoined {
                    step,
                    leaves,
                    before,
                } = self.adjoined[index as usize];
                let label = grammar.tree(steps[step as usize].tree).root().label;
                let mut nodes = grammar.tree(tree).nodes.iter().zip(&layout.extents);
                // Extraction gives no two nodes of a tree both the same label and the same leaves.
                let site = nodes.position(|(node, extent)| {
                    (extent.first + extent.leaves, extent.leaves) == (end, leaves)
                        && (node.label, node.kind) == (label, NodeKind::Inner)
                });
                let node = NodeId::new(site.expect("the table admits only hosts with this site"));
                steps[step as usize].attachment = Some(Attachment { host, node });
                next = before;
            }
        }
        foot
    }
}
