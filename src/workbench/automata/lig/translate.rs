//! From a TAG to an indexed grammar with the same derivations, one for one.
//!
//! A list of indices holds the nodes at which an adjunction has begun and not reached its foot.
//! Nodes that admit the same trees share a nonterminal, and so do feet with the same label, which
//! keeps the result linear in the size of the TAG.

use rustc_hash::FxHashMap;

use super::{Body, Change, Child, IndexId, Lig, Nonterminal, Production, fresh};
use crate::elementary::{Grammar, NodeKind, Symbol, TreeId};
use crate::workbench::automata::sites::{ClassId, SiteId, Sites};
use crate::workbench::chart::Action;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    /// A node with whatever adjoins at it.
    Top(SiteId),
    /// A node after adjunction.
    Bottom(SiteId),
    Word(Option<Symbol>),
    Initials(Symbol),
    Auxiliaries(ClassId),
    Foot(Symbol),
}

struct Translation<'a> {
    grammar: &'a Grammar,
    sites: &'a Sites,
    lig: Lig,
    nonterminals: FxHashMap<Role, Nonterminal>,
}

impl Lig {
    pub(crate) fn from_tag(grammar: &Grammar) -> Self {
        let sites = &Sites::new(grammar);
        let mut translation = Translation {
            grammar,
            sites,
            lig: Self {
                terminals: grammar.symbols.clone(),
                ..Self::default()
            },
            nonterminals: FxHashMap::default(),
        };
        translation.lig.start = translation.nonterminal(Role::Initials(grammar.start));
        for tree in grammar.tree_ids() {
            let root = &sites[sites.root(tree)];
            if !root.dominates_foot {
                translation.add_tree(Role::Initials(root.label), tree);
            }
        }
        for class in sites.class_ids() {
            for &tree in &sites.class(class).auxiliaries {
                translation.add_tree(Role::Auxiliaries(class), tree);
            }
        }
        for site in sites.ids() {
            translation.add_adjunction(site);
            translation.add_children(site);
        }
        translation.lig
    }
}

impl Translation<'_> {
    fn top(&self, id: SiteId) -> Role {
        let site = &self.sites[id];
        let adjoinable = matches!(site.kind, NodeKind::Inner | NodeKind::Foot);
        if adjoinable && (site.class.is_some() || !site.optional) {
            Role::Top(id)
        } else {
            self.bottom(id)
        }
    }

    fn bottom(&self, id: SiteId) -> Role {
        let site = &self.sites[id];
        match site.kind {
            NodeKind::Inner => Role::Bottom(id),
            NodeKind::Terminal => Role::Word(Some(site.label)),
            NodeKind::Empty => Role::Word(None),
            NodeKind::Substitution => Role::Initials(site.label),
            NodeKind::Foot => Role::Foot(site.label),
        }
    }

    fn nonterminal(&mut self, role: Role) -> Nonterminal {
        if let Some(&known) = self.nonterminals.get(&role) {
            return known;
        }
        let (grammar, sites, lig) = (self.grammar, self.sites, &mut self.lig);
        let label = |label| grammar.symbols.name(label);
        let nonterminal = match role {
            Role::Word(word) => lig.preterminal(word),
            Role::Top(site) => lig.fresh_nonterminal(format!("^{}", sites.name(grammar, site))),
            Role::Bottom(site) => lig.fresh_nonterminal(sites.name(grammar, site)),
            Role::Initials(root) => lig.fresh_nonterminal(format!("{}!", label(root))),
            Role::Foot(foot) => lig.fresh_nonterminal(format!("{}*", label(foot))),
            Role::Auxiliaries(class) => {
                let host = &sites[sites.class(class).sites[0]];
                lig.fresh_nonterminal(format!("{}+", label(host.label)))
            }
        };
        self.nonterminals.insert(role, nonterminal);
        nonterminal
    }

    fn add(&mut self, head: Role, body: &[(Role, Action)], distinguished: usize, change: Change) {
        let head = self.nonterminal(head);
        let child = |&(role, action)| Child {
            nonterminal: self.nonterminal(role),
            action,
        };
        let body = Body::Children {
            children: body.iter().map(child).collect(),
            distinguished,
            change,
        };
        self.lig.productions.push(Production { head, body });
    }

    fn add_tree(&mut self, head: Role, tree: TreeId) {
        let root = self.top(self.sites.root(tree));
        self.add(head, &[(root, Action::Finish(tree))], 0, Change::Same);
    }

    fn add_adjunction(&mut self, id: SiteId) {
        let site = &self.sites[id];
        let Some(class) = site.class else {
            return;
        };
        let bottom = self.bottom(id);
        if site.optional {
            let pass = Action::Pass(site.tree, site.node);
            self.add(Role::Top(id), &[(bottom, pass)], 0, Change::Same);
        }
        let name = self.sites.name(self.grammar, id);
        let index = IndexId::new(fresh(&mut self.lig.indices, name));
        let adjoin = (Role::Auxiliaries(class), self.sites.attach(id));
        self.add(Role::Top(id), &[adjoin], 0, Change::Adds(index));
        let resume = (bottom, Action::Join);
        self.add(Role::Foot(site.label), &[resume], 0, Change::Removes(index));
    }

    fn add_children(&mut self, id: SiteId) {
        let sites = self.sites;
        let children = &sites[id].children;
        if children.is_empty() {
            return;
        }
        let child = |&child: &SiteId| match sites[child].kind {
            NodeKind::Substitution => (self.top(child), sites.attach(child)),
            _ => (self.top(child), Action::Join),
        };
        let body: Vec<_> = children.iter().map(child).collect();
        // Off the spine the list is empty, and any child may carry it.
        let spine = children
            .iter()
            .position(|&child| sites[child].dominates_foot);
        self.add(Role::Bottom(id), &body, spine.unwrap_or(0), Change::Same);
    }
}
