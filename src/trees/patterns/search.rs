//! Matching a pattern against a tree, by backtracking.
//!
//! Each function takes `then`, the rest of the search, and calls it for each way in which its own
//! part matches. It returns true as soon as `then` does, which stops the search and leaves the
//! bindings in place. If it returns false, the bindings are as it found them.
//!
//! Plain backtracking is exponential in the length of the pattern. Two things make it polynomial
//! for patterns without back-references. A part whose other ways could not change the outcome is
//! matched once only. And whether a node fits a description is remembered.

use rustc_hash::FxHashMap;

use super::labels::Label;
use super::layout::{Layout, MAX_STEPS};
use super::syntax::{Condition, ConditionKind, Description, Slots, Syntax, Test};
use crate::trees::Tree;
use crate::trees::heads::{HeadRules, basic_category};
use crate::{Error, Result};

/// The most matches in one tree.
const MAX_MATCHES: usize = 100_000;

/// Which of the ways in which a node matches are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ways {
    First,
    /// At least one for each different choice of named nodes.
    Named,
    All,
}

#[derive(Clone)]
pub(super) enum Binding {
    Node(usize),
    Text(String),
}

/// A match, with nodes as their indices in the tree.
pub(super) struct Found {
    pub(super) node: usize,
    pub(super) bindings: Vec<(usize, Binding)>,
}

struct Search<'a> {
    layout: &'a Layout<'a>,
    ways: Ways,
    /// The slots that some part of the pattern looks at.
    read: Slots,
    bindings: Vec<(usize, Binding)>,
    /// Whether a node fits a description that looks at no slot, by their numbers.
    known: FxHashMap<(usize, usize), bool>,
}

type Then<'t, 'a> = &'t mut dyn FnMut(&mut Search<'a>) -> bool;

pub(super) fn search(
    syntax: &Syntax,
    rules: &HeadRules,
    tree: &Tree,
    ways: Ways,
) -> Result<Vec<Found>> {
    let layout = Layout::new(tree, rules, syntax.names_root);
    let reads = syntax.alternatives.iter().map(|it| it.uses.reads);
    let mut search = Search {
        layout: &layout,
        ways,
        read: reads.fold(0, |all, reads| all | reads),
        bindings: Vec::new(),
        known: FxHashMap::default(),
    };
    let mut found: Vec<Found> = Vec::new();
    for node in 0..layout.len() {
        for alternative in &syntax.alternatives {
            if let Test::Label(label, _) = &alternative.test
                && !alternative.is_negated
                && !label.may_match(&layout, node)
            {
                continue;
            }
            let is_found = |last: &Found| last.node == layout.in_tree(node);
            if ways == Ways::First && found.last().is_some_and(is_found) {
                break;
            }
            // Listing every way is slow to fail, so it waits until there is known to be one.
            if ways != Ways::First
                && !search.is_possible(|it| it.fits(alternative, node, &mut |_| true))
            {
                continue;
            }
            search.fits(alternative, node, &mut |search| {
                found.push(search.found(node));
                ways == Ways::First || found.len() > MAX_MATCHES
            });
            search.bindings.clear();
        }
        if layout.is_spent() {
            return Err(Error::limit(format!(
                "the search of this tree passed the limit of {} million steps; give the pattern \
                 fewer back-references and simpler regular expressions, or narrower labels than `__`",
                MAX_STEPS / 1_000_000
            )));
        }
        if ways != Ways::First && found.len() > MAX_MATCHES {
            return Err(Error::limit(format!(
                "the pattern matches this tree in more ways than the limit of {MAX_MATCHES}"
            )));
        }
    }
    Ok(found)
}

impl<'a> Search<'a> {
    fn found(&self, node: usize) -> Found {
        let mut bindings = self.bindings.clone();
        for (_, binding) in &mut bindings {
            if let Binding::Node(node) = binding {
                *node = self.layout.in_tree(*node);
            }
        }
        let node = self.layout.in_tree(node);
        Found { node, bindings }
    }

    fn bound(&self, slot: usize) -> Option<&Binding> {
        self.bindings.iter().find(|it| it.0 == slot).map(|it| &it.1)
    }

    fn bound_node(&self, slot: usize) -> Option<usize> {
        match self.bound(slot)? {
            Binding::Node(node) => Some(*node),
            Binding::Text(_) => None,
        }
    }

    /// Whether a part matches at all. It binds nothing.
    fn is_possible(&mut self, part: impl FnOnce(&mut Self) -> bool) -> bool {
        let (ways, mark) = (self.ways, self.bindings.len());
        self.ways = Ways::First;
        let matches = part(self);
        self.ways = ways;
        self.bindings.truncate(mark);
        matches
    }

    #[inline]
    fn fits(&mut self, description: &Description, node: usize, then: Then<'_, 'a>) -> bool {
        let mark = self.bindings.len();
        let stops = self.passes(description, node) && self.all(&description.conditions, node, then);
        if !stops {
            self.bindings.truncate(mark);
        }
        stops
    }

    /// As [`fits`](Self::fits), for a description that the search may bring to a node many times.
    fn fits_again(&mut self, description: &Description, node: usize, then: Then<'_, 'a>) -> bool {
        if !self.is_possible(|search| search.passes(description, node)) {
            return false;
        }
        let key = (description.number, node);
        let fits = self.known.get(&key).copied().unwrap_or_else(|| {
            let fits = self.is_possible(|search| search.fits(description, node, &mut |_| true));
            self.known.insert(key, fits);
            fits
        });
        match description.uses.fills == 0 && self.ways != Ways::All {
            true => fits && then(self),
            false => fits && self.fits(description, node, then),
        }
    }

    /// Tests the node itself, and binds what that names. The caller undoes the bindings.
    #[inline]
    fn passes(&mut self, description: &Description, node: usize) -> bool {
        let (layout, mark) = (self.layout, self.bindings.len());
        let matches = match description.test {
            Test::Label(ref label, ref groups) if groups.is_empty() => label.matches(layout, node),
            Test::Label(ref label, ref groups) => self.captures(label, groups, node),
            Test::Same(slot) => self.bound_node(slot) == Some(node),
            Test::Link { slot, is_basic } => self.bound_node(slot).is_some_and(|other| {
                let [one, other] = [node, other].map(|node| layout.label(node));
                one == other || is_basic && basic_category(one) == basic_category(other)
            }),
        };
        if description.is_negated {
            self.bindings.truncate(mark);
        }
        let passes = matches != description.is_negated;
        if let Some(slot) = description.name.filter(|_| passes) {
            self.bindings.push((slot, Binding::Node(node)));
        }
        passes
    }

    /// Whether the label matches with each variable as it is bound. The others are bound now.
    fn captures(&mut self, label: &Label, groups: &[(usize, usize)], node: usize) -> bool {
        let Some(texts) = label.capture(self.layout, node, groups.iter().map(|it| it.0)) else {
            return false;
        };
        for (&(_, slot), text) in groups.iter().zip(texts) {
            match (self.bound(slot), text) {
                (None, Some(text)) => self.bindings.push((slot, Binding::Text(text))),
                (None, None) => {}
                (Some(Binding::Text(bound)), Some(text)) if *bound == text => {}
                _ => return false,
            }
        }
        true
    }

    fn all(&mut self, conditions: &[Condition], node: usize, then: Then<'_, 'a>) -> bool {
        let Some((first, rest)) = conditions.split_first() else {
            return then(self);
        };
        self.holds(first, node, &mut |search| search.all(rest, node, then))
    }

    /// Once the steps are spent, this stops every search, and the outcome is thrown away.
    fn holds(&mut self, condition: &Condition, node: usize, then: Then<'_, 'a>) -> bool {
        self.layout.spend(1);
        if self.layout.is_spent() {
            return true;
        }
        let one_way_will_do = match self.ways {
            Ways::First => condition.uses.fills & self.read == 0,
            Ways::Named => condition.uses.fills == 0,
            Ways::All => false,
        };
        if !one_way_will_do {
            return self.each_way(&condition.form, node, then);
        }
        let mark = self.bindings.len();
        let stops = self.each_way(&condition.form, node, &mut |_| true) && then(self);
        if !stops {
            self.bindings.truncate(mark);
        }
        stops
    }

    fn each_way(&mut self, form: &ConditionKind, node: usize, then: Then<'_, 'a>) -> bool {
        match form {
            ConditionKind::Related(relation, other) => {
                let layout = self.layout;
                let is_worth_remembering = other.uses.reads == 0
                    && !other.conditions.is_empty()
                    && !relation.has_one_source();
                relation.any(layout, node, &mut |candidate| {
                    layout.spend(1);
                    layout.is_spent()
                        || match is_worth_remembering {
                            true => self.fits_again(other, candidate, then),
                            false => self.fits(other, candidate, then),
                        }
                })
            }
            ConditionKind::All(parts) => self.all(parts, node, then),
            ConditionKind::Any(parts) => parts.iter().any(|part| self.holds(part, node, then)),
            ConditionKind::Not(inner) => {
                !self.is_possible(|search| search.holds(inner, node, &mut |_| true)) && then(self)
            }
            // As in Tregex, one optional relation takes the first node that it finds, and no other.
            ConditionKind::Optional(inner) if matches!(inner.form, ConditionKind::Related(..)) => {
                let (mark, ways) = (self.bindings.len(), self.ways);
                self.ways = Ways::First;
                self.holds(inner, node, &mut |_| true);
                self.ways = ways;
                let stops = then(self);
                if !stops {
                    self.bindings.truncate(mark);
                }
                stops
            }
            ConditionKind::Optional(inner) => {
                let mut is_there = false;
                let stops = self.holds(inner, node, &mut |search| {
                    is_there = true;
                    then(search)
                });
                stops || !is_there && then(self)
            }
        }
    }
}
