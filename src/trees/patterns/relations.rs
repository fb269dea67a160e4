//! The relations between nodes: for each, the nodes that it leads to from a given one.

use std::collections::BTreeSet;

use super::labels::Label;
use super::layout::Layout;

#[derive(Clone)]
pub(super) enum Relation {
    /// `:`
    Anywhere,
    /// `==`
    Same,
    /// `<=`
    SameOrChild,
    /// `<`
    Child,
    /// `>`
    Parent,
    /// `<<`
    Descendant,
    /// `>>`
    Ancestor,
    /// `<<<`
    Leaf,
    /// `<<<2`, `<<<-2`
    NthLeaf(Side, usize),
    /// `<,`, `<-2`, `<:`, `<#`
    Down(Pick),
    /// `>,`, `>-2`, `>:`, `>#`
    Up(Pick),
    /// `<<,`, `<<-`, `<<:`, `<<#`
    AllDown(Pick),
    /// `>>,`, `>>-`, `>>:`, `>>#`
    AllUp(Pick),
    /// `$`
    Sister,
    /// `$++`, `$--`
    SistersTo(Side),
    /// `$+`, `$-`
    NextSisterTo(Side),
    /// `..`, `,,`
    AllTo(Side),
    /// `.`, `,`
    NextTo(Side),
    /// `<+(C)`, `>+(C)`, `.+(C)`, `,+(C)`
    Chain(Direction, Box<Links>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Down,
    Up,
    To(Side),
}

/// One child of a node.
#[derive(Clone, Copy)]
pub(super) enum Pick {
    /// Counted from this side, and from 0.
    Nth(Side, usize),
    Only,
    Head,
}

/// What the nodes between the two ends of a chain must be.
#[derive(Clone)]
pub(super) struct Links {
    pub(super) label: Label,
    pub(super) is_negated: bool,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    fn child(self, layout: &Layout, node: usize) -> Option<usize> {
        match self {
            Self::Left => layout.first_child(node),
            Self::Right => layout.last_child(node),
        }
    }

    fn sister(self, layout: &Layout, node: usize) -> Option<usize> {
        match self {
            Self::Left => layout.previous_sister(node),
            Self::Right => layout.next_sister(node),
        }
    }

    /// The highest node whose words touch this side of a node's.
    fn neighbour(self, layout: &Layout, node: usize) -> Option<usize> {
        let mut upwards = layout.path(Some(node), Layout::parent);
        upwards.find_map(|above| self.sister(layout, above))
    }

    /// A neighbour on this side, and the nodes below it that touch the same edge.
    fn touching(self, layout: &Layout, neighbour: Option<usize>) -> impl Iterator<Item = usize> {
        layout.path(neighbour, move |layout, node| {
            self.opposite().child(layout, node)
        })
    }
}

impl Pick {
    fn child(self, layout: &Layout, node: usize) -> Option<usize> {
        match self {
            Self::Nth(Side::Left, place) => layout.children(node).nth(place),
            Self::Nth(Side::Right, place) => layout
                .path(layout.last_child(node), Layout::previous_sister)
                .nth(place),
            Self::Only => layout
                .first_child(node)
                .filter(|&child| layout.end(child) == layout.end(node)),
            Self::Head => layout.head_child(node),
        }
    }

    /// The parent, if the node is this child of it.
    fn parent(self, layout: &Layout, node: usize) -> Option<usize> {
        let parent = layout.parent(node);
        parent.filter(|&parent| self.child(layout, parent) == Some(node))
    }
}

impl Links {
    fn allow(&self, layout: &Layout, node: usize) -> bool {
        self.label.matches(layout, node) != self.is_negated
    }
}

impl Relation {
    /// Whether each node that this leads to is reached from one node only.
    pub(super) fn has_one_source(&self) -> bool {
        matches!(self, Self::Child | Self::Down(_) | Self::NextSisterTo(_))
    }

    /// Visits each node that the relation leads to, once, until `stops` is true of one.
    pub(super) fn any(
        &self,
        layout: &Layout,
        from: usize,
        stops: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let below = from + 1..layout.end(from);
        let leaves = || {
            let below = below.clone().inspect(|_| layout.spend(1));
            below.filter(|&node| layout.is_leaf(node))
        };
        let sisters = || {
            let parent = layout.parent(from).into_iter();
            parent.flat_map(|parent| layout.children(parent))
        };
        match self {
            Self::Anywhere => (0..layout.len()).any(stops),
            Self::Same => stops(from),
            Self::SameOrChild => stops(from) || layout.children(from).any(stops),
            Self::Child => layout.children(from).any(stops),
            Self::Parent => layout.parent(from).is_some_and(stops),
            Self::Descendant => below.clone().any(stops),
            Self::Ancestor => layout.path(layout.parent(from), Layout::parent).any(stops),
            Self::Leaf => leaves().any(stops),
            Self::NthLeaf(Side::Left, place) => leaves().nth(*place).is_some_and(stops),
            Self::NthLeaf(Side::Right, place) => leaves().nth_back(*place).is_some_and(stops),
            Self::Down(pick) => pick.child(layout, from).is_some_and(stops),
            Self::Up(pick) => pick.parent(layout, from).is_some_and(stops),
            Self::AllDown(pick) => {
                let down = |layout: &Layout, node| pick.child(layout, node);
                layout.path(down(layout, from), down).any(stops)
            }
            Self::AllUp(pick) => {
                let up = |layout: &Layout, node| pick.parent(layout, node);
                layout.path(up(layout, from), up).any(stops)
            }
            Self::Sister => sisters().filter(|&node| node != from).any(stops),
            Self::SistersTo(Side::Left) => sisters().take_while(|&node| node < from).any(stops),
            Self::SistersTo(Side::Right) => {
                let next = Layout::next_sister;
                layout.path(next(layout, from), next).any(stops)
            }
            Self::NextSisterTo(side) => side.sister(layout, from).is_some_and(stops),
            Self::AllTo(Side::Right) => (below.end..layout.len()).any(stops),
            Self::AllTo(Side::Left) => {
                let earlier = (0..from).rev().inspect(|_| layout.spend(1));
                earlier.filter(|&node| layout.end(node) <= from).any(stops)
            }
            Self::NextTo(side) => {
                let neighbour = side.neighbour(layout, from);
                side.touching(layout, neighbour).any(stops)
            }
            Self::Chain(Direction::Down, links) => {
                let next = |layout: &Layout, node| match links.allow(layout, node) {
                    true => Some(node + 1),
                    false => Some(layout.end(node)),
                };
                let within = |node: Option<usize>| node.filter(|node| below.contains(node));
                let next = |layout: &Layout, node| within(next(layout, node));
                layout.path(within(Some(from + 1)), next).any(stops)
            }
            Self::Chain(Direction::Up, links) => {
                let next = |layout: &Layout, node| {
                    layout.parent(node).filter(|_| links.allow(layout, node))
                };
                layout.path(layout.parent(from), next).any(stops)
            }
            Self::Chain(Direction::To(side), links) => {
                chain_sideways(layout, from, *side, links, stops)
            }
        }
    }
}

/// Many chains can reach the same gap between words, so the walk keeps the gaps that are waiting,
/// each as its highest neighbour, and takes the nearest first. None is then reached a second time.
fn chain_sideways(
    layout: &Layout,
    from: usize,
    side: Side,
    links: &Links,
    stops: &mut dyn FnMut(usize) -> bool,
) -> bool {
    let by_nearness = |node: usize| match side {
        Side::Left => (usize::MAX - layout.end(node), node),
        Side::Right => (node, node),
    };
    let mut waiting = BTreeSet::from_iter(side.neighbour(layout, from).map(by_nearness));
    while let Some((_, neighbour)) = waiting.pop_first() {
        for node in side.touching(layout, Some(neighbour)) {
            if stops(node) {
                return true;
            }
            if links.allow(layout, node) {
                waiting.extend(side.neighbour(layout, node).map(by_nearness));
            }
        }
    }
    false
}
