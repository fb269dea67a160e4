//! The states of an LR table as text or for Graphviz (figure 5), and its runs as §5 shows them.

use std::io::{self, Write};

use super::closure::{Dot, Item, Label, Scope};
use super::machine::{Cell, Recogniser, Step};
use super::sections::Element;
use super::table::{ReductionId, StateId, Table};
use super::tabular::Tabulation;
use crate::Result;
use crate::elementary::{Grammar, NodeKind};
use crate::workbench::automata::sites::SiteId;
use crate::workbench::automata::trace::{Input, Listing, replay, search};

/// A table with the grammar that it was built from, which has the names.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    pub(crate) table: &'a Table,
    pub(crate) grammar: &'a Grammar,
}

impl Printer<'_> {
    fn site(&self, site: SiteId) -> String {
        self.table.sites().name(self.grammar, site)
    }

    /// A node as a grammar writes it.
    fn node(&self, site: SiteId) -> String {
        let site = &self.table.sites()[site];
        let label = || self.grammar.symbols.name(site.label);
        match site.kind {
            NodeKind::Inner | NodeKind::Terminal => label().to_owned(),
            NodeKind::Substitution => format!("{}!", label()),
            NodeKind::Foot => format!("{}*", label()),
            NodeKind::Empty => "<e>".to_owned(),
        }
    }

    fn scope(&self, scope: Scope) -> String {
        match scope {
            Scope::Tree(tree) => self.grammar.tree(tree).name.clone(),
            Scope::Subtree(site) => self.site(site),
        }
    }

    fn item(&self, item: Item) -> String {
        let sites = self.table.sites();
        let children = |parent: SiteId, dot: Option<SiteId>| {
            let child = |&child: &SiteId| {
                let dot = if dot == Some(child) { "• " } else { "" };
                format!("{dot}{}", self.node(child))
            };
            let children: Vec<String> = sites[parent].children.iter().map(child).collect();
            format!("{} → {}", self.node(parent), children.join(" "))
        };
        let rule = match item.dot {
            Dot::Before(site) => match sites[site].parent {
                Some(parent) => children(parent, Some(site)),
                None => format!("⊤ → • {}", self.node(site)),
            },
            Dot::InFoot(foot) => format!("{} → • ⊥", self.node(foot)),
            Dot::Below(foot) if sites[foot].kind == NodeKind::Foot => {
                format!("{} → ⊥ •", self.node(foot))
            }
            Dot::Below(site) => format!("{} •", children(site, None)),
            Dot::AfterRoot(root) => format!("⊤ → {} •", self.node(root)),
        };
        format!("[{}, {rule}{}]", self.scope(item.scope), self.empties(item))
    }

    /// The set E of §6, unless it is empty.
    fn empties(&self, item: Item) -> String {
        let leaves = self.table.closure.leaves(item.empties);
        let mut leaves: Vec<String> = leaves.map(|leaf| self.site(leaf)).collect();
        leaves.reverse();
        if leaves.is_empty() {
            return String::new();
        }
        format!(", {{{}}}", leaves.join(" "))
    }

    fn kernel(&self, state: StateId) -> impl Iterator<Item = String> {
        let items = self.table.kernels[state.index()].iter();
        items.map(|item| self.item(self.table.items[item.index()]))
    }

    fn label(&self, label: Label) -> String {
        let Label::Foot(class) = label else {
            return self.element(label.element());
        };
        const SHOWN: usize = 3;
        let sites = &self.table.sites().class(class).sites;
        let names: Vec<String> = sites
            .iter()
            .take(SHOWN)
            .map(|&site| self.site(site))
            .collect();
        match sites.len().saturating_sub(SHOWN) {
            0 => format!("⊥({})", names.join(" ")),
            more => format!("⊥({} and {more} more)", names.join(" ")),
        }
    }

    fn element(&self, element: Element) -> String {
        match element {
            Element::Node(site) => self.site(site),
            Element::Terminal(word) => self.grammar.symbols.name(word).to_owned(),
            Element::Substituted(label) => format!("{}!", self.grammar.symbols.name(label)),
            Element::Foot => "⊥".to_owned(),
        }
    }

    fn reduction(&self, reduction: ReductionId) -> String {
        let item = self.table.reduction(reduction).completed;
        format!("reduce {}{}", self.scope(item.scope), self.empties(item))
    }

    fn is_final(&self, state: StateId) -> bool {
        let mut reductions = self.table.reductions(state);
        reductions.any(|by| {
            self.table
                .is_sentence(self.table.reduction(by).completed.scope)
        })
    }

    fn heading(&self, state: StateId) -> String {
        let is_shift = |entry: (Label, StateId)| matches!(entry.0, Label::Terminal(_));
        let shifts = self.table.transitions(state).any(is_shift);
        let reductions = self.table.reductions(state).count();
        let notes = [
            (self.is_final(state), ", final"),
            (shifts && reductions > 0, ", shift/reduce conflict"),
            (reductions > 1, ", reduce/reduce conflict"),
        ];
        let notes: String = notes
            .iter()
            .filter(|note| note.0)
            .map(|note| note.1)
            .collect();
        format!("state {}{notes}", state.0)
    }

    /// Each state's kernel, transitions and reductions.
    pub(crate) fn write_states(&self, out: &mut dyn Write) -> io::Result<()> {
        for state in self.table.state_ids() {
            writeln!(out, "{}", self.heading(state))?;
            for item in self.kernel(state) {
                writeln!(out, "  {item}")?;
            }
            let mut transitions: Vec<_> = self.table.transitions(state).collect();
            transitions.sort_unstable();
            for (label, target) in transitions {
                let verb = if let Label::Terminal(_) = label {
                    "shift"
                } else {
                    "goto"
                };
                writeln!(out, "  {verb} {} → {}", self.label(label), target.0)?;
            }
            for reduction in self.table.reductions(state) {
                writeln!(out, "  {}", self.reduction(reduction))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    pub(crate) fn write_graphviz(&self, out: &mut dyn Write) -> io::Result<()> {
        let escaped = |text: &str| {
            text.replace('\\', r"\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        };
        writeln!(out, "digraph lr {{\n  rankdir=LR;\n  node [shape=box];")?;
        for state in self.table.state_ids() {
            let reductions = self.table.reductions(state).map(|by| self.reduction(by));
            write!(out, "  {} [label=\"{}\\l", state.0, self.heading(state))?;
            for line in self.kernel(state).chain(reductions) {
                write!(out, "{}\\l", escaped(&line))?;
            }
            writeln!(
                out,
                "\"{}];",
                if self.is_final(state) {
                    ", peripheries=2"
                } else {
                    ""
                }
            )?;
            for (label, target) in self.table.transitions(state) {
                let label = escaped(&self.label(label));
                writeln!(out, "  {} -> {} [label=\"{label}\"];", state.0, target.0)?;
            }
        }
        writeln!(out, "}}")
    }

    fn cell(&self, cell: &Cell, listing: &Listing) -> Result<String> {
        let element = self.element(cell.element);
        if cell.spine.is_empty() {
            return Ok(format!("{element} {}", cell.state.0));
        }
        let spine = listing.join(cell.spine.iter().rev().map(|&site| Ok(self.site(site))))?;
        Ok(format!("({element},[{spine}]) {}", cell.state.0))
    }

    /// The configurations of an accepting computation, or else of one that gets furthest.
    pub(crate) fn trace(&self, input: Input, limit: usize) -> Result<String> {
        let machine = Recogniser {
            table: self.table,
            tokens: input.tokens,
        };
        let computation =
            match Tabulation::run(self.table, input.tokens, limit, true)?.accepting_steps()? {
                Some(steps) => replay(&machine, steps)?,
                None => search(&machine),
            };
        let mut listing = Listing::new(["stack", "input", "step"]);
        for (place, configuration) in computation.configurations.iter().enumerate() {
            let cells = configuration
                .stack
                .iter()
                .map(|cell| self.cell(cell, &listing));
            let stack = listing.join(std::iter::once(Ok("0".to_owned())).chain(cells))?;
            let step = match computation.steps.get(place) {
                Some(Step::Shift) => format!("shift {}", input.words[configuration.read]),
                Some(&Step::Reduce(reduction)) => self.reduction(reduction),
                None => computation.ending.describe().to_owned(),
            };
            listing.push([stack, input.after(configuration.read), step])?;
        }
        Ok(listing.finish(None))
    }
}
