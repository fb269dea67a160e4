//! Takes one tree apart into spines, with their arguments and modifiers.
//!
//! A **spine** is a path of head children down to one tag. Making each phrase a rule with all its
//! children would need a rule for every row of modifiers ever seen. So only the arguments stay in
//! the spine's tree, as substitution leaves, and each modifier becomes an auxiliary tree.

use super::grammar::{Kind, PatternNode};
use super::labels::Labels;
use super::profile::{Profile, category};
use crate::elementary::Symbol;
use crate::trees::{Node, TOP};

/// Further arguments of one phrase become modifiers, and a larger spine is cut by substitution,
/// so that no tree, however odd, needs a huge elementary tree.
const MAX_ARGUMENTS: usize = 12;
const MAX_SPINE_NODES: usize = 64;

/// A node of an elementary tree, with the trees attached at it.
pub(super) struct Part {
    pub(super) node: PatternNode,
    pub(super) children: Vec<Part>,
    /// The tree substituted here, or those adjoined here from the innermost outwards.
    pub(super) attached: Vec<Part>,
    pub(super) splices_foot: bool,
}

/// What flattening does with an auxiliary tree.
#[derive(Clone, Copy, PartialEq)]
enum Flatten {
    /// Its root and the node under its foot are both printed.
    Keep,
    /// The node under its foot is not printed, so the modifier joins that node's children.
    SpliceFoot,
    /// Its root is not printed, so the modifier becomes a sister of the node under its foot.
    SpliceRoot,
}

impl Part {
    fn leaf(label: Symbol, kind: Kind) -> Self {
        Self {
            node: PatternNode {
                label,
                kind,
                copies: 0,
            },
            children: Vec::new(),
            attached: Vec::new(),
            splices_foot: false,
        }
    }

    fn inner(label: Symbol, copies: u16, children: Vec<Part>) -> Self {
        let mut part = Self::leaf(
            label,
            Kind::Inner {
                children: children.len() as u8,
            },
        );
        part.node.copies = copies;
        part.children = children;
        part
    }

    pub(super) fn tag(terminal: Symbol) -> Self {
        Self::inner(terminal, 0, vec![Self::leaf(terminal, Kind::Terminal)])
    }

    /// A substitution leaf that this tree fills.
    fn cut(self) -> Self {
        let mut leaf = Self::leaf(self.node.label, Kind::Substitution);
        leaf.attached.push(self);
        leaf
    }

    /// Appends the nodes of the elementary tree in preorder.
    pub(super) fn write_nodes(&self, nodes: &mut Vec<PatternNode>) {
        nodes.push(self.node);
        self.children
            .iter()
            .for_each(|child| child.write_nodes(nodes));
    }

    fn size(&self) -> usize {
        1 + self.children.iter().map(Part::size).sum::<usize>()
    }

    fn unary_chain_has(&self, label: Symbol) -> bool {
        let only_child = |part: &&Self| part.children.len() == 1;
        let mut chain = std::iter::successors(Some(self), |&part| {
            Some(part).filter(only_child).map(|part| &part.children[0])
        });
        chain.any(|part| part.node.label == label && !part.children.is_empty())
    }

    fn adjoin(&mut self, modifier: Modifier, flatten: Flatten) {
        let label = self.node.label;
        let mut children = modifier.parts;
        let place = if modifier.on_left { children.len() } else { 0 };
        children.insert(place, Self::leaf(label, Kind::Foot));
        let mut auxiliary = Self::inner(label, (flatten != Flatten::SpliceRoot).into(), children);
        auxiliary.splices_foot = flatten == Flatten::SpliceFoot;
        self.attached.push(auxiliary);
    }
}

/// What stands beside the foot of an auxiliary tree.
struct Modifier {
    parts: Vec<Part>,
    on_left: bool,
}

enum Sister {
    Argument { part: Part, on_left: bool },
    Modifier(Modifier),
}

pub(super) struct Splitter<'a> {
    pub(super) profile: &'a Profile,
    pub(super) labels: &'a mut Labels,
}

impl Splitter<'_> {
    pub(super) fn split(&mut self, node: Node) -> Part {
        if node.is_tag() {
            return Part::tag(self.labels.terminal(node));
        }
        let children: Vec<_> = node.children().collect();
        let mut parts = Vec::with_capacity(children.len());
        for &child in &children {
            parts.push(Some(self.split(child)));
        }
        self.phrase(node, &children, parts)
    }

    // Kept out of `split`, whose frames are as many as the tree is deep.
    #[inline(never)]
    fn phrase(&mut self, node: Node, children: &[Node], mut parts: Vec<Option<Part>>) -> Part {
        let is_root = node.index() == 0;
        let label = if is_root { TOP } else { category(node) };
        let head = self.profile.head(label, children);
        let mut spine = parts[head].take().expect("each child is taken once");
        if !is_root && !children[head].is_tag() && category(children[head]) == label {
            let sisters = self.sisters(children, parts, head, &vec![false; children.len()]);
            return adjoin_all(spine, sisters);
        }
        let mut arguments = self.profile.arguments(label, children, head);
        let surplus = arguments.iter_mut().filter(|is_argument| **is_argument);
        surplus
            .skip(if is_root { 0 } else { MAX_ARGUMENTS })
            .for_each(|it| *it = false);
        let sisters = self.sisters(children, parts, head, &arguments);
        // Adjunction at the head child comes before it may be cut off.
        let (inside, outside) = split_at_last_arguments(sisters);
        let mut inside = inside.into_iter().peekable();
        while let Some(Sister::Modifier(modifier)) =
            inside.next_if(|sister| matches!(sister, Sister::Modifier(_)))
        {
            spine.adjoin(modifier, Flatten::SpliceRoot);
        }
        if is_root || spine.size() > MAX_SPINE_NODES {
            spine = spine.cut();
        }
        // `bpack` names a node by its label and its leaves, so two nodes of a unary chain must not
        // share a symbol. The upper one gets another that prints the same.
        let is_unary = inside.peek().is_none();
        // Below the root, the label of the start is kept for sentences.
        let start = self.labels.phrase(TOP, |_| false);
        let taken = |symbol| is_unary && spine.unary_chain_has(symbol) || symbol == start;
        let label = if is_root {
            start
        } else {
            self.labels.phrase(label, taken)
        };
        // Invariant: `row` holds the head and the sisters met so far, in the order of the sentence. A
        // modifier needs one node to adjoin at, so a longer row first goes under an unprinted one.
        let mut row = vec![spine];
        for sister in inside {
            match sister {
                Sister::Argument { part, on_left } => {
                    row.insert(if on_left { 0 } else { row.len() }, part.cut());
                }
                Sister::Modifier(modifier) => {
                    if row.len() > 1 {
                        row = vec![Part::inner(label, 0, row)];
                    }
                    row[0].adjoin(modifier, Flatten::SpliceRoot);
                }
            }
        }
        let mut phrase = Part::inner(label, 1, row);
        for modifier in outside {
            phrase.adjoin(modifier, Flatten::SpliceFoot);
        }
        phrase
    }

    /// The head's sisters, from the head outwards: first the left side, then the right.
    fn sisters(
        &mut self,
        children: &[Node],
        mut parts: Vec<Option<Part>>,
        head: usize,
        arguments: &[bool],
    ) -> Vec<Sister> {
        let mut sisters = Vec::with_capacity(children.len() - 1);
        for at in (0..head).rev().chain(head + 1..children.len()) {
            let Some(part) = parts[at].take() else {
                continue;
            };
            let on_left = at < head;
            if arguments[at] {
                sisters.push(Sister::Argument { part, on_left });
                continue;
            }
            // Keeping a phrase's spine in the auxiliary tree gives more states and lower scores.
            let mut modifier = vec![if children[at].is_tag() {
                part
            } else {
                part.cut()
            }];
            let is_conjunction = self.profile.conjunctions.contains(category(children[at]));
            let has_conjunct = children.get(at + 1).is_some_and(|next| !next.is_tag());
            if !on_left && is_conjunction && has_conjunct && !arguments[at + 1] {
                modifier.extend(parts[at + 1].take().map(Part::cut));
            }
            sisters.push(Sister::Modifier(Modifier {
                parts: modifier,
                on_left,
            }));
        }
        sisters
    }
}

/// For a phrase whose head has its own label. It needs no node: the first auxiliary tree gives
/// its bracket, or else the head's outermost node is printed once more.
fn adjoin_all(mut head: Part, sisters: Vec<Sister>) -> Part {
    if sisters.is_empty() {
        match head.attached.last_mut() {
            Some(outermost) => outermost.node.copies += 1,
            None => head.node.copies += 1,
        }
    }
    let mut flatten = Flatten::Keep;
    for sister in sisters {
        if let Sister::Modifier(modifier) = sister {
            head.adjoin(modifier, flatten);
            flatten = Flatten::SpliceFoot;
        }
    }
    head
}

/// The sisters up to each side's outermost argument, and the modifiers beyond.
fn split_at_last_arguments(sisters: Vec<Sister>) -> (Vec<Sister>, Vec<Modifier>) {
    let (mut inside, mut outside) = (Vec::new(), Vec::new());
    let mut argument_beyond = [false, false];
    for sister in sisters.into_iter().rev() {
        match sister {
            Sister::Modifier(modifier) if !argument_beyond[usize::from(modifier.on_left)] => {
                outside.push(modifier);
            }
            Sister::Argument { on_left, .. } => {
                argument_beyond[usize::from(on_left)] = true;
                inside.push(sister);
            }
            modifier => inside.push(modifier),
        }
    }
    inside.reverse();
    outside.reverse();
    (inside, outside)
}
