//! The deduction steps that the Earley and left-corner parsers share (Díaz, Carrillo and Alonso,
//! §3), with substitution added. They differ only in their [`Prediction`].
//!
//! Three things depart from the paper, for all of them alike:
//! - The items `[⊤ → R •]` of trees that attach at the same nodes are packed into one.
//! - Adjunction completion is done in two steps, since in one it ranges over seven positions.
//! - A foot predicts only the nodes that were themselves expected no later in the sentence.

use rustc_hash::{FxHashMap, FxHashSet};

use super::item::{Deduction, Dot, Gap, Item, NO_GAP, Position};
use super::layout::{ClassId, Layout, Next, SiteId};
use super::{Action, Chart, Edge, Index, ItemId, Task};
use crate::elementary::{NodeKind, Symbol};
use crate::{Error, Result};

/// The most deductions that are noted for a listing.
const MAX_NOTED: usize = 100_000;

/// How a parser goes down a tree.
pub(super) trait Prediction: Sized {
    /// What the paper adds to the name of a prediction that stops before a node.
    const MARK: &'static str;

    /// Begins a tree that may be the whole sentence.
    fn begin(machine: &mut Machine<'_, Self>, root: SiteId) {
        machine.expect(root, 0);
    }

    /// Begins the production whose first symbol is `site`.
    fn predict(machine: &mut Machine<'_, Self>, site: SiteId, at: Position);

    /// Whether an item with its dot before `site` is worth deducing.
    fn admits(&self, site: SiteId, at: Position) -> bool;

    /// Whether an item that ends the subtree of `site` is worth deducing.
    fn admits_end(&self, site: SiteId, at: Position) -> bool;

    /// Whether `predict` passes through this node and leaves no item to wait for it.
    fn skips(&self, site: SiteId) -> bool;
}

pub(super) struct Machine<'a, P> {
    layout: &'a Layout,
    pub(super) prediction: &'a P,
    tokens: &'a [Symbol],
    chart: Chart<Item>,
    reached: Position,
    /// Items that wait for an inner node or a foot, and those that give one, by its start.
    waiting: Index<(SiteId, Position)>,
    recognised: Index<(SiteId, Position)>,
    /// Items that wait for a substitution, and whole trees, by their start.
    open_leaves: Index<(ClassId, Position)>,
    wholes: Index<(ClassId, Position)>,
    predicted: FxHashSet<(ClassId, Position)>,
    /// Auxiliary trees by their gap, and the subtrees that could fill it.
    around: Index<(ClassId, Gap)>,
    inside: Index<(ClassId, Gap)>,
    /// Feet that were reached, and the ends of the subtrees that could hang from them.
    feet: Index<(ClassId, Position), SiteId>,
    subtree_ends: Index<(ClassId, Position), Position>,
    foot_positions: Index<ClassId, (Position, ItemId)>,
    /// The adjunction nodes that were expected, and how early.
    hosts: Index<ClassId, SiteId>,
    earliest: FxHashMap<SiteId, Position>,
    /// Every deduction, if the chart is to be listed.
    notes: Option<Vec<Deduction>>,
    /// The kind of prediction that is being made, and the item that it comes from.
    predictor: (&'static str, Option<ItemId>),
}

/// A finished chart.
pub(super) struct Run {
    pub(super) chart: Chart<Item>,
    pub(super) goal: Option<ItemId>,
    pub(super) reached: usize,
    /// Empty unless they were asked for.
    pub(super) notes: Vec<Deduction>,
}

pub(super) fn run<P: Prediction>(
    task: Task,
    layout: &Layout,
    prediction: &P,
    takes_notes: bool,
) -> Result<Run> {
    let mut machine = Machine {
        layout,
        prediction,
        tokens: task.tokens,
        chart: Chart::new(task.limit),
        reached: 0,
        waiting: Index::default(),
        recognised: Index::default(),
        open_leaves: Index::default(),
        wholes: Index::default(),
        predicted: FxHashSet::default(),
        around: Index::default(),
        inside: Index::default(),
        feet: Index::default(),
        subtree_ends: Index::default(),
        foot_positions: Index::default(),
        hosts: Index::default(),
        earliest: FxHashMap::default(),
        notes: takes_notes.then(Vec::new),
        predictor: ("Ini", None),
    };
    if let Some(start) = layout.start {
        machine.predicted.insert((start, 0));
        for &root in &layout.members[start.index()] {
            P::begin(&mut machine, root);
        }
    }
    while let Some((id, item)) = machine.chart.pop()? {
        match item.dot {
            Dot::Before(site) => machine.before(site, id, item),
            Dot::AtFoot(foot) => machine.at_foot(foot, id, item.end),
            Dot::Subtree(site) => machine.subtree(site, id, item),
            Dot::Adjoined(site) => machine.recognise(site, id, item),
            Dot::Whole(class) => machine.whole(class, id, item),
        }
        if machine
            .notes
            .as_ref()
            .is_some_and(|notes| notes.len() > MAX_NOTED)
        {
            return Err(Error::limit(format!(
                "the chart passes the limit of {MAX_NOTED} deductions that are listed; try a shorter sentence"
            )));
        }
    }
    let goal = layout.start.and_then(|start| {
        machine.chart.find(&Item {
            end: task.tokens.len() as Position,
            ..Item::empty(Dot::Whole(start), 0)
        })
    });
    Ok(Run {
        goal,
        reached: machine.reached.into(),
        notes: machine.notes.unwrap_or_default(),
        chart: machine.chart,
    })
}

/// Runs the body for each value under a key of an index, which the body does not add to.
macro_rules! for_each_in {
    ($index:expr, $key:expr, |$value:ident| $body:expr) => {{
        let mut cursor = $index.cursor(&$key);
        while let Some($value) = $index.next(&mut cursor) {
            $body;
        }
    }};
}

impl<P: Prediction> Machine<'_, P> {
    fn note(&mut self, item: ItemId, rule: [&'static str; 2], antecedents: [Option<ItemId>; 2]) {
        if let Some(notes) = &mut self.notes {
            notes.push(Deduction {
                item,
                rule,
                antecedents,
            });
        }
    }

    /// Deduces an item by the prediction that is being made. Only its first deduction is noted.
    fn assume(&mut self, item: Item, mark: &'static str) {
        let known = self.chart.items().len();
        let id = self.chart.assume(item);
        if id.index() == known {
            let (rule, from) = self.predictor;
            self.note(id, [rule, mark], [from, None]);
        }
    }

    /// Deduces `[N → • M ν, at, at]`.
    pub(super) fn expect(&mut self, site: SiteId, at: Position) {
        let mark = if self.predictor.1.is_some() {
            P::MARK
        } else {
            ""
        };
        self.assume(Item::empty(Dot::Before(site), at), mark);
    }

    /// Deduces `[F → • ⊥, at, at]`.
    fn reach_foot(&mut self, foot: SiteId, at: Position) {
        self.assume(Item::empty(Dot::AtFoot(foot), at), P::MARK);
    }

    /// Goes down a chain of left corners, and leaves one item at its end: none if that is a terminal
    /// other than the next token.
    pub(super) fn descend(&mut self, mut site: SiteId, at: Position) {
        while self.prediction.skips(site) {
            match self.layout.site(site).kind {
                NodeKind::Inner => site = site.first_child(),
                NodeKind::Foot => return self.reach_foot(site, at),
                _ => return self.scan(site, at, None),
            }
        }
        self.expect(site, at);
    }

    /// Scans a terminal or an empty leaf, after the item `before` or as the first of its sisters.
    fn scan(&mut self, leaf: SiteId, at: Position, before: Option<ItemId>) {
        let site = self.layout.site(leaf);
        let mut item = match before {
            Some(id) => *self.chart.item(id),
            None => Item::empty(Dot::Before(leaf), at),
        };
        if site.kind == NodeKind::Terminal {
            if self.tokens.get(usize::from(at)) != Some(&site.label) {
                return;
            }
            item.end += 1;
            self.reached = self.reached.max(item.end);
        }
        match (before, self.after(leaf, item.end)) {
            (Some(id), Some(dot)) => {
                let edge = Edge::new(Action::Join, id, None);
                let scanned = self.chart.derive(Item { dot, ..item }, edge);
                self.note(scanned, ["Sc", ""], [before, None]);
            }
            // Prediction may come here by several ways, which are one derivation.
            (None, Some(dot)) => self.assume(Item { dot, ..item }, "LC"),
            (_, None) => {}
        }
    }

    /// The dot that follows a node other than a root, unless it leads nowhere.
    fn after(&self, site: SiteId, at: Position) -> Option<Dot> {
        match self.layout.site(site).next {
            Next::Sister(next) => self
                .prediction
                .admits(next, at)
                .then_some(Dot::Before(next)),
            Next::EndOf(parent) => self
                .prediction
                .admits_end(parent, at)
                .then_some(Dot::Subtree(parent)),
            Next::EndOfTree => None,
        }
    }

    fn predict_trees(&mut self, class: ClassId, at: Position) {
        if self.predicted.insert((class, at)) {
            for &root in &self.layout.members[class.index()] {
                P::predict(self, root, at);
            }
        }
    }

    fn predict_subtree(&mut self, site: SiteId, at: Position) {
        match self.layout.site(site).kind {
            NodeKind::Foot => self.reach_foot(site, at),
            _ => P::predict(self, site.first_child(), at),
        }
    }

    fn before(&mut self, site: SiteId, id: ItemId, item: Item) {
        let at = item.end;
        let node = self.layout.site(site);
        match (node.kind, node.class) {
            (NodeKind::Terminal | NodeKind::Empty, _) => self.scan(site, at, Some(id)),
            (NodeKind::Substitution, None) => {}
            (NodeKind::Substitution, Some(class)) => {
                self.open_leaves.insert((class, at), id);
                self.predictor = ("SubstPred", Some(id));
                self.predict_trees(class, at);
                for_each_in!(self.wholes, (class, at), |whole| {
                    self.complete(site, Some(id), whole)
                });
            }
            (NodeKind::Inner | NodeKind::Foot, class) => {
                let is_first = self.waiting.insert((site, at), id);
                for_each_in!(self.recognised, (site, at), |found| {
                    self.complete(site, Some(id), found)
                });
                if is_first && !node.obligatory {
                    self.predictor = ("Pred", Some(id));
                    self.predict_subtree(site, at);
                }
                if let (true, Some(class)) = (is_first, class) {
                    self.predictor = ("AdjPred", Some(id));
                    self.expect_adjunction(site, class, at);
                }
            }
        }
    }

    /// AdjPred, and the steps that had only this expectation to wait for.
    fn expect_adjunction(&mut self, site: SiteId, class: ClassId, at: Position) {
        self.predict_trees(class, at);
        let earliest = self.earliest.entry(site).or_insert(Position::MAX);
        let before = std::mem::replace(earliest, at.min(*earliest));
        if before == Position::MAX {
            self.hosts.insert(class, site);
        }
        if at < before {
            for_each_in!(self.foot_positions, class, |foot| {
                if (at..before).contains(&foot.0) {
                    self.predictor = ("FootPred", Some(foot.1));
                    self.predict_subtree(site, foot.0);
                }
            });
        }
        for_each_in!(self.wholes, (class, at), |whole| {
            let gap = self.chart.item(whole).gap;
            for_each_in!(self.inside, (class, gap), |subtree| {
                if self.chart.item(subtree).dot == Dot::Subtree(site) {
                    self.adjoin(site, whole, subtree);
                }
            })
        });
    }

    /// FootPred, and FootComp with the subtrees that are there already.
    fn at_foot(&mut self, foot: SiteId, id: ItemId, at: Position) {
        self.predictor = ("FootPred", Some(id));
        for &class in &self.layout.classes[self.layout.site(foot).tree.index()] {
            if self.feet.insert((class, at), foot) {
                self.foot_positions.insert(class, (at, id));
                for_each_in!(self.hosts, class, |host| {
                    if self.earliest[&host] <= at {
                        self.predict_subtree(host, at);
                    }
                });
            }
            for_each_in!(self.subtree_ends, (class, at), |end| {
                self.complete_foot(foot, class, [at, end])
            });
        }
    }

    /// FootComp. The subtree is only a condition here; it joins the derivation in `adjoin`.
    fn complete_foot(&mut self, foot: SiteId, class: ClassId, gap: Gap) {
        if !self.prediction.admits_end(foot, gap[1]) {
            return;
        }
        let known = self.chart.items().len();
        let id = self.chart.assume(Item {
            dot: Dot::Subtree(foot),
            start: gap[0],
            end: gap[1],
            gap,
        });
        if self.notes.is_some() && id.index() == known {
            let subtree = self.inside.get(&(class, gap)).last();
            let reached = self.chart.find(&Item::empty(Dot::AtFoot(foot), gap[0]));
            self.note(id, ["FootComp", ""], [subtree, reached]);
        }
    }

    fn subtree(&mut self, site: SiteId, id: ItemId, item: Item) {
        let node = self.layout.site(site);
        if !node.obligatory {
            self.recognise(site, id, item);
        }
        let Some(class) = node.class else {
            return;
        };
        let span = [item.start, item.end];
        if self.inside.insert((class, span), id) {
            self.subtree_ends.insert((class, item.start), item.end);
            for_each_in!(self.feet, (class, item.start), |foot| {
                self.complete_foot(foot, class, span)
            });
        }
        for_each_in!(self.around, (class, span), |whole| {
            if self.waiting.has(&(site, self.chart.item(whole).start)) {
                self.adjoin(site, whole, id);
            }
        });
    }

    fn whole(&mut self, class: ClassId, id: ItemId, item: Item) {
        self.wholes.insert((class, item.start), id);
        if item.gap == NO_GAP {
            return for_each_in!(self.open_leaves, (class, item.start), |before| {
                if let Dot::Before(leaf) = self.chart.item(before).dot {
                    self.complete(leaf, Some(before), id);
                }
            });
        }
        self.around.insert((class, item.gap), id);
        for_each_in!(self.inside, (class, item.gap), |subtree| {
            if let Dot::Subtree(site) = self.chart.item(subtree).dot
                && self.waiting.has(&(site, item.start))
            {
                self.adjoin(site, id, subtree);
            }
        });
    }

    /// The first half of AdjComp, and the one step that ranges over six positions.
    fn adjoin(&mut self, site: SiteId, whole: ItemId, subtree: ItemId) {
        let item = Item {
            dot: Dot::Adjoined(site),
            gap: self.chart.item(subtree).gap,
            ..*self.chart.item(whole)
        };
        let node = self.layout.site(site);
        let edge = Edge::new(Action::Attach(node.tree, node.node), whole, subtree);
        let id = self.chart.derive(item, edge);
        self.note(id, ["AdjComp", "1"], [Some(whole), Some(subtree)]);
    }

    /// A node has been recognised, with whatever adjoins at it.
    fn recognise(&mut self, site: SiteId, id: ItemId, item: Item) {
        if self.prediction.skips(site) {
            // CompLC. Nothing but its mother can have predicted such a node.
            return self.complete(site, None, id);
        }
        self.recognised.insert((site, item.start), id);
        for_each_in!(self.waiting, (site, item.start), |before| {
            self.complete(site, Some(before), id)
        });
    }

    /// Moves the dot over a node: Comp, the second half of AdjComp, or substitution.
    fn complete(&mut self, site: SiteId, before: Option<ItemId>, found: ItemId) {
        let node = self.layout.site(site);
        let mut item = *self.chart.item(found);
        let rule = match (item.dot, before) {
            (Dot::Whole(_), _) => ["SubstComp", ""],
            (Dot::Adjoined(_), _) => ["AdjComp", "2"],
            (_, Some(_)) => ["Comp", ""],
            (_, None) => ["Comp", "LC"],
        };
        if let Some(before) = before.map(|id| self.chart.item(id)) {
            item.start = before.start;
            item.gap = item.gap.min(before.gap);
        }
        if let Next::EndOfTree = node.next {
            for &class in &self.layout.classes[node.tree.index()] {
                item.dot = Dot::Whole(class);
                let edge = Edge::new(Action::Finish(node.tree), found, None);
                let id = self.chart.derive(item, edge);
                self.note(id, rule, [before, Some(found)]);
            }
        } else if let Some(dot) = self.after(site, item.end) {
            let action = match item.dot {
                Dot::Whole(_) => Action::Attach(node.tree, node.node),
                Dot::Subtree(_) => Action::Pass(node.tree, node.node),
                _ => Action::Join,
            };
            // A prediction has no history to hand on.
            let edge = Edge::new(action, found, before.filter(|_| !node.is_leftmost));
            let id = self.chart.derive(Item { dot, ..item }, edge);
            self.note(id, rule, [before, Some(found)]);
        }
    }
}
