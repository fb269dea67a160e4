//! The nodes of all elementary trees under one numbering, with the paper's `Adjunct` sets.

use rustc_hash::FxHashMap;

use super::Interned;
use crate::elementary::{ElementaryNode, Grammar, NodeId, NodeKind, Symbol, TreeId, index_type};
use crate::workbench::chart::Action;

index_type! {
    /// A node of any elementary tree.
    SiteId(u32)
}

index_type! {
    /// The nodes at which the same auxiliary trees, one at least, may adjoin.
    ClassId(u32)
}

#[derive(Clone, Debug)]
pub(super) struct Site {
    pub(super) tree: TreeId,
    pub(super) node: NodeId,
    pub(super) label: Symbol,
    pub(super) kind: NodeKind,
    pub(super) parent: Option<SiteId>,
    pub(super) next_sibling: Option<SiteId>,
    pub(super) children: Vec<SiteId>,
    /// What may adjoin here.
    pub(super) class: Option<ClassId>,
    /// Whether the node may go without adjunction.
    pub(super) optional: bool,
    pub(super) dominates_foot: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Class {
    pub(super) auxiliaries: Vec<TreeId>,
    pub(super) sites: Vec<SiteId>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sites {
    sites: Vec<Site>,
    roots: Vec<SiteId>,
    classes: Vec<Class>,
    initial: FxHashMap<Symbol, Vec<TreeId>>,
}

impl Sites {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut sites = Self::default();
        let mut auxiliary: FxHashMap<Symbol, Vec<TreeId>> = FxHashMap::default();
        for id in grammar.tree_ids() {
            let tree = grammar.tree(id);
            let by_label = if tree.is_auxiliary() {
                &mut auxiliary
            } else {
                &mut sites.initial
            };
            by_label.entry(tree.root().label).or_default().push(id);
            sites.add_tree(id, &tree.nodes);
        }
        sites.classify(grammar, &auxiliary);
        sites
    }

    fn add_tree(&mut self, tree: TreeId, nodes: &[ElementaryNode]) {
        let root = self.sites.len();
        self.roots.push(SiteId::new(root));
        let site_of = |node: &NodeId| SiteId::new(root + node.index());
        self.sites.extend((0..).zip(nodes).map(|(id, node)| Site {
            tree,
            node: NodeId(id),
            label: node.label,
            kind: node.kind,
            parent: None,
            next_sibling: None,
            children: node.children.iter().map(site_of).collect(),
            class: None,
            optional: !node.adjunction.obligatory,
            dominates_foot: node.kind == NodeKind::Foot,
        }));
        for parent in (root..self.sites.len()).rev() {
            let children = self.sites[parent].children.clone();
            for (place, child) in children.iter().enumerate() {
                let child = &mut self.sites[child.index()];
                child.parent = Some(SiteId::new(parent));
                child.next_sibling = children.get(place + 1).copied();
                self.sites[parent].dominates_foot |= child.dominates_foot;
            }
        }
    }

    fn classify(&mut self, grammar: &Grammar, auxiliary: &FxHashMap<Symbol, Vec<TreeId>>) {
        let mut sets = Interned::default();
        let mut by_constraint = FxHashMap::default();
        for (id, site) in self.sites.iter_mut().enumerate() {
            if !matches!(site.kind, NodeKind::Inner | NodeKind::Foot) {
                continue;
            }
            let constraint = &grammar.tree(site.tree).node(site.node).adjunction;
            let class = by_constraint.entry((site.label, &constraint.only));
            site.class = *class.or_insert_with(|| {
                let mut admitted = auxiliary.get(&site.label)?.clone();
                admitted.retain(|&tree| constraint.admits(tree));
                (!admitted.is_empty()).then(|| ClassId::new(sets.insert_full(admitted).0))
            });
            if let Some(class) = site.class {
                self.classes.resize_with(sets.len(), Class::default);
                self.classes[class.index()].sites.push(SiteId::new(id));
            }
        }
        for (class, auxiliaries) in self.classes.iter_mut().zip(sets) {
            class.auxiliaries = auxiliaries;
        }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = SiteId> + use<> {
        (0..self.sites.len()).map(SiteId::new)
    }

    pub(super) fn root(&self, tree: TreeId) -> SiteId {
        self.roots[tree.index()]
    }

    pub(super) fn class(&self, class: ClassId) -> &Class {
        &self.classes[class.index()]
    }

    pub(super) fn class_ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    pub(super) fn initial_trees(&self, label: Symbol) -> &[TreeId] {
        self.initial.get(&label).map_or(&[], Vec::as_slice)
    }

    /// What a forest says of a substitution or an adjunction here.
    pub(super) fn attach(&self, site: SiteId) -> Action {
        Action::Attach(self[site].tree, self[site].node)
    }

    /// The tree's name and the node's Gorn address, as in `alpha@2.1`.
    pub(super) fn name(&self, grammar: &Grammar, site: SiteId) -> String {
        let tree = grammar.tree(self[site].tree);
        // Every node repeats the name, so an absurdly long one is cut.
        format!("{:.200}@{}", tree.name, tree.address(self[site].node))
    }
}

impl std::ops::Index<SiteId> for Sites {
    type Output = Site;

    fn index(&self, site: SiteId) -> &Site {
        &self.sites[site.index()]
    }
}
