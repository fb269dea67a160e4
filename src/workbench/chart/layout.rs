//! A grammar as the chart engines read it: the nodes of all trees in one row.

use rustc_hash::FxHashMap;

use crate::elementary::{ElementaryNode, Grammar, NodeId, NodeKind, Symbol, TreeId, index_type};

index_type! {
    /// A node of any tree. A tree's nodes lie together in preorder, so a first child comes next.
    SiteId(u32)
}

index_type! {
    /// A set of trees that may all be substituted, or all be adjoined, at the same nodes.
    ClassId(u32)
}

#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) tree: TreeId,
    pub(super) node: NodeId,
    pub(super) kind: NodeKind,
    pub(super) label: Symbol,
    /// What may be attached here, if anything may.
    pub(super) class: Option<ClassId>,
    /// Whether the node cannot do without an attachment.
    pub(super) obligatory: bool,
    pub(super) is_leftmost: bool,
    pub(super) next: Next,
}

impl Site {
    /// Whether it is a first child, or a root, at which nothing can be attached.
    pub(super) fn is_left_corner(&self) -> bool {
        self.is_leftmost && self.class.is_none() && !self.obligatory
    }
}

/// What comes after a node.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Sister(SiteId),
    EndOf(SiteId),
    EndOfTree,
}

impl SiteId {
    pub(super) fn first_child(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Default)]
pub(super) struct Layout {
    pub(super) sites: Vec<Site>,
    /// For each class, the roots of its trees.
    pub(super) members: Vec<Vec<SiteId>>,
    /// For each tree.
    pub(super) classes: Vec<Vec<ClassId>>,
    /// The trees of a whole sentence.
    pub(super) start: Option<ClassId>,
}

/// What the trees of a class have in common.
#[derive(PartialEq, Eq, Hash)]
enum Trait<'a> {
    Initial(Symbol),
    Auxiliary(Symbol),
    Listed(&'a [TreeId]),
}

impl Layout {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut layout = Self::default();
        let mut ids = FxHashMap::default();
        let mut roots = Vec::with_capacity(grammar.trees.len());
        let mut size = 0;
        for tree in &grammar.trees {
            let key = match tree.is_auxiliary() {
                true => Trait::Auxiliary(tree.root().label),
                false => Trait::Initial(tree.root().label),
            };
            let class = *ids.entry(key).or_insert_with(|| layout.new_class());
            roots.push(SiteId::new(size));
            layout.members[class.index()].push(SiteId::new(size));
            layout.classes.push(vec![class]);
            size += tree.nodes.len();
        }
        layout.start = ids.get(&Trait::Initial(grammar.start)).copied();
        layout.sites.reserve(size);
        for tree in grammar.tree_ids() {
            let nodes = &grammar.tree(tree).nodes;
            for (index, node) in nodes.iter().enumerate() {
                let class = layout.class_at(node, &roots, &mut ids);
                layout.sites.push(Site {
                    tree,
                    node: NodeId::new(index),
                    kind: node.kind,
                    label: node.label,
                    class,
                    obligatory: node.is_obligatory(),
                    is_leftmost: true,
                    next: Next::EndOfTree,
                });
            }
            layout.link_sisters(roots[tree.index()], nodes);
        }
        layout
    }

    fn new_class(&mut self) -> ClassId {
        self.members.push(Vec::new());
        ClassId::new(self.members.len() - 1)
    }

    fn class_at<'a>(
        &mut self,
        node: &'a ElementaryNode,
        roots: &[SiteId],
        ids: &mut FxHashMap<Trait<'a>, ClassId>,
    ) -> Option<ClassId> {
        match node.adjunction.only.as_deref() {
            _ if node.kind == NodeKind::Substitution => ids.get(&Trait::Initial(node.label)),
            None => ids.get(&Trait::Auxiliary(node.label)),
            Some([]) => None,
            Some(trees) => Some(&*ids.entry(Trait::Listed(trees)).or_insert_with(|| {
                let class = self.new_class();
                for tree in trees {
                    self.members[class.index()].push(roots[tree.index()]);
                    self.classes[tree.index()].push(class);
                }
                class
            })),
        }
        .copied()
    }

    fn link_sisters(&mut self, root: SiteId, nodes: &[ElementaryNode]) {
        let site = |node: NodeId| SiteId(root.0 + node.0);
        for (parent, node) in nodes.iter().enumerate() {
            let mut next = Next::EndOf(site(NodeId::new(parent)));
            for (place, &child) in node.children.iter().enumerate().rev() {
                let linked = &mut self.sites[site(child).index()];
                (linked.next, linked.is_leftmost) = (next, place == 0);
                next = Next::Sister(site(child));
            }
        }
    }

    pub(super) fn site(&self, id: SiteId) -> &Site {
        &self.sites[id.index()]
    }
}
