//! The forest of all sentences of one length: a chart whose items have a length and no positions.

use std::collections::BTreeMap;

use super::deduction::Chart;
use super::forest::{Action, Edge, Forest, ItemId};
use super::layout::{ClassId, Layout, SiteId};
use crate::Result;
use crate::elementary::{Grammar, NodeKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    /// A tree with only its own terminals. This is its last node.
    Bare(SiteId),
    /// A tree whose nodes are settled, from the last back to this one.
    Settled(SiteId),
    Whole(ClassId),
}

/// Deduces items in order of their length, which is their number of words.
pub(crate) struct Lengths {
    layout: Layout,
    longest: usize,
    chart: Chart<(Stage, usize)>,
    agenda: BTreeMap<usize, Vec<ItemId>>,
    /// For each class, shortest first: the parts that wait for a tree at a node, and the trees.
    waiting: Vec<Vec<(ItemId, usize, SiteId)>>,
    wholes: Vec<Vec<(ItemId, usize)>>,
}

impl Lengths {
    pub(crate) fn new(grammar: &Grammar, longest: usize, limit: usize) -> Self {
        let layout = Layout::new(grammar);
        let mut lengths = Self {
            waiting: vec![Vec::new(); layout.members.len()],
            wholes: vec![Vec::new(); layout.members.len()],
            layout,
            longest,
            chart: Chart::new(limit),
            agenda: BTreeMap::new(),
        };
        let mut end = 0;
        for tree in &grammar.trees {
            end += tree.nodes.len();
            let length = tree
                .nodes
                .iter()
                .filter(|it| it.kind == NodeKind::Terminal)
                .count();
            if length <= longest {
                lengths.derive(Stage::Bare(SiteId::new(end - 1)), length, Edge::EMPTY);
            }
        }
        lengths
    }

    /// The item for the sentences of the next length that has any.
    pub(crate) fn next(&mut self) -> Result<Option<ItemId>> {
        while let Some(&length) = self.agenda.keys().next() {
            while let Some(id) = self.agenda.get_mut(&length).and_then(Vec::pop) {
                self.follow(id);
                self.chart.charge(0)?;
            }
            self.agenda.remove(&length);
            let start = self.layout.start.map(Stage::Whole);
            if let Some(goal) = start.and_then(|start| self.chart.find(&(start, length))) {
                return Ok(Some(goal));
            }
        }
        Ok(None)
    }

    pub(crate) fn forest(&self, goals: impl IntoIterator<Item = ItemId>) -> Forest {
        self.chart.forest(goals)
    }

    pub(crate) fn size(&self) -> usize {
        self.chart.size()
    }

    fn derive(&mut self, stage: Stage, length: usize, edge: Edge) {
        let known = self.chart.items().len();
        let id = self.chart.derive((stage, length), edge);
        if id.index() == known {
            self.agenda.entry(length).or_default().push(id);
        }
    }

    fn follow(&mut self, id: ItemId) {
        match *self.chart.item(id) {
            (Stage::Bare(last), length) => self.settle(id, length, last, 1),
            (Stage::Settled(site), length) => self.settle(id, length, site, 0),
            (Stage::Whole(class), length) => {
                self.wholes[class.index()].push((id, length));
                let waiting = std::mem::take(&mut self.waiting[class.index()]);
                let room = self.longest - length;
                for &(part, own, site) in waiting.iter().take_while(|it| it.1 <= room) {
                    self.attach(site, [id, part], own + length);
                }
                self.waiting[class.index()] = waiting;
            }
        }
    }

    /// Settles the last open node before `site`, or up to it with an `offset` of 1.
    fn settle(&mut self, id: ItemId, length: usize, site: SiteId, offset: usize) {
        let own = *self.layout.site(site);
        let nodes = (site.index() - own.node.index()..site.index() + offset).map(SiteId::new);
        let mut nodes = nodes.rev().map(|it| (it, *self.layout.site(it)));
        let Some((site, node)) = nodes.find(|(_, it)| it.class.is_some() || it.obligatory) else {
            for class in self.layout.classes[own.tree.index()].clone() {
                let edge = Edge::new(Action::Finish(own.tree), id, None);
                self.derive(Stage::Whole(class), length, edge);
            }
            return;
        };
        if !node.obligatory {
            let edge = Edge::new(Action::Pass(node.tree, node.node), id, None);
            self.derive(Stage::Settled(site), length, edge);
        }
        let Some(class) = node.class else { return };
        self.waiting[class.index()].push((id, length, site));
        let wholes = std::mem::take(&mut self.wholes[class.index()]);
        let room = self.longest - length;
        for &(whole, own) in wholes.iter().take_while(|it| it.1 <= room) {
            self.attach(site, [whole, id], own + length);
        }
        self.wholes[class.index()] = wholes;
    }

    fn attach(&mut self, site: SiteId, [whole, part]: [ItemId; 2], length: usize) {
        let node = self.layout.site(site);
        let edge = Edge::new(Action::Attach(node.tree, node.node), whole, part);
        self.derive(Stage::Settled(site), length, edge);
    }
}
