//! Lists a chart in the notation of Díaz, Carrillo and Alonso: each item, the step that deduced it,
//! and the numbers of its antecedents.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::item::{Deduction, Dot, Item, NO_GAP};
use super::layout::{Layout, Next, SiteId};
use super::machine::Run;
use crate::elementary::{Grammar, NodeId, NodeKind};
use crate::text::append;
use crate::{Error, Result};

const MAX_BYTES: usize = 16 << 20;
/// A longer item does not widen the column for the others.
const WIDEST_COLUMN: usize = 80;

pub(super) struct Listing<'a> {
    grammar: &'a Grammar,
    layout: &'a Layout,
    /// For each tree. One that several words anchor has its words after its name.
    names: Vec<String>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(grammar: &'a Grammar, layout: &'a Layout) -> Self {
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        grammar
            .trees
            .iter()
            .for_each(|tree| *uses.entry(&tree.name).or_default() += 1);
        let name = |id| match &grammar.tree(id).name {
            name if uses[name.as_str()] == 1 => name.clone(),
            _ => grammar.anchored_name(id),
        };
        Self {
            grammar,
            layout,
            names: grammar.tree_ids().map(name).collect(),
        }
    }

    /// With `all`, or if there is no proof, every deduction of every item; else those of one proof.
    pub(super) fn write(&self, run: Run, all: bool) -> Result<String> {
        let Run {
            chart,
            goal,
            mut notes,
            ..
        } = run;
        notes.sort_by_key(|note| note.item);
        let by_item: Vec<&[Deduction]> = notes.chunk_by(|a, b| a.item == b.item).collect();
        let proved = goal.filter(|_| !all);
        // An item's first deduction rests on earlier items, so one pass downward finds a proof.
        let mut is_listed = vec![proved.is_none(); by_item.len()];
        proved.inspect(|goal| is_listed[goal.index()] = true);
        for (item, ways) in by_item.iter().enumerate().rev() {
            for antecedent in ways[0].antecedents.iter().flatten() {
                is_listed[antecedent.index()] |= is_listed[item];
            }
        }
        let numbers = is_listed.iter().scan(0, |count, &it| {
            *count += usize::from(it);
            Some(*count)
        });
        let numbers = Vec::from_iter(numbers);
        let (mut rows, mut bytes) = (vec![["nr", "item", "rule", "from"].map(str::to_owned)], 0);
        for (index, ways) in by_item.iter().enumerate().filter(|it| is_listed[it.0]) {
            let mut item = [numbers[index].to_string(), self.item(chart.items()[index])];
            bytes += item[1].len() + WIDEST_COLUMN * ways.len();
            if bytes > MAX_BYTES {
                return Err(Error::limit(
                    "the listing of the chart passes the limit of 16 MiB; try a shorter sentence",
                ));
            }
            for way in ways
                .iter()
                .take(if proved.is_some() { 1 } else { usize::MAX })
            {
                let from = way
                    .antecedents
                    .iter()
                    .flatten()
                    .map(|it| numbers[it.index()].to_string());
                let [number, item] = std::mem::take(&mut item);
                rows.push([
                    number,
                    item,
                    way.rule.concat(),
                    Vec::from_iter(from).join(", "),
                ]);
            }
        }
        Ok(table(&rows)
            + if goal.is_some() {
                "accept\n"
            } else {
                "reject\n"
            })
    }

    /// `[N^alpha@2 → d • N* e, 0, 1 | -, -]`.
    fn item(&self, item: Item) -> String {
        let production = match item.dot {
            Dot::Before(site) => match self.parent(site) {
                Some(parent) => self.production(parent, Some(self.layout.site(site).node)),
                None => format!("⊤ → • {}", self.head(site)),
            },
            Dot::AtFoot(foot) => format!("{} → • ⊥", self.head(foot)),
            Dot::Subtree(foot) if self.layout.site(foot).kind == NodeKind::Foot => {
                format!("{} → ⊥ •", self.head(foot))
            }
            Dot::Subtree(site) => self.production(site, None),
            Dot::Adjoined(site) => format!("{} → β •", self.head(site)),
            Dot::Whole(class) => {
                let roots = &self.layout.members[class.index()];
                let root = self.layout.site(roots[0]);
                match (roots.len(), item.gap) {
                    (1, _) => format!("⊤ → {} •", self.head(roots[0])),
                    (_, NO_GAP) => format!("⊤ → {}^α •", self.grammar.symbols.name(root.label)),
                    _ => format!("⊤ → {}^β •", self.grammar.symbols.name(root.label)),
                }
            }
        };
        let gap = match item.gap {
            NO_GAP => "-, -".to_owned(),
            [p, q] => format!("{p}, {q}"),
        };
        let text = format!("[{production}, {}, {} | {gap}]", item.start, item.end);
        text.replace(char::is_control, "\u{fffd}")
    }

    fn parent(&self, mut site: SiteId) -> Option<SiteId> {
        loop {
            match self.layout.site(site).next {
                Next::Sister(next) => site = next,
                Next::EndOf(parent) => return Some(parent),
                Next::EndOfTree => return None,
            }
        }
    }

    /// A node with its tree and, unless it is the root, its address.
    fn head(&self, site: SiteId) -> String {
        let site = self.layout.site(site);
        let (label, tree) = (
            self.grammar.symbols.name(site.label),
            &self.names[site.tree.index()],
        );
        match site.node {
            NodeId(0) => format!("{label}^{tree}"),
            node => format!(
                "{label}^{tree}@{}",
                self.grammar.tree(site.tree).address(node)
            ),
        }
    }

    /// The production of an inner node, with the dot before a child or else at the end.
    fn production(&self, site: SiteId, dot: Option<NodeId>) -> String {
        let own = self.layout.site(site);
        let (tree, mut text) = (self.grammar.tree(own.tree), self.head(site) + " →");
        for &child in &tree.node(own.node).children {
            let label = self.grammar.symbols.name(tree.node(child).label);
            let dot = if dot == Some(child) { " •" } else { "" };
            match tree.node(child).kind {
                NodeKind::Inner | NodeKind::Terminal => append!(&mut text, "{dot} {label}"),
                NodeKind::Substitution => append!(&mut text, "{dot} {label}↓"),
                NodeKind::Foot => append!(&mut text, "{dot} {label}*"),
                NodeKind::Empty => append!(&mut text, "{dot} ε"),
            }
        }
        text + if dot.is_none() { " •" } else { "" }
    }
}

fn table(rows: &[[String; 4]]) -> String {
    let widths: [usize; 4] = std::array::from_fn(|column| {
        let widths = rows.iter().map(|row| row[column].width());
        widths.max().unwrap_or(0).min(WIDEST_COLUMN)
    });
    let mut text = String::new();
    for row in rows {
        for (cell, width) in row.iter().zip(widths) {
            append!(
                &mut text,
                "{cell}{}  ",
                " ".repeat(width.saturating_sub(cell.width()))
            );
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }
    text
}
