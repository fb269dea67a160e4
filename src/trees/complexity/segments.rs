//! A sentence divided into T-units or clauses that do not overlap.
//!
//! Each node is given to one segment, from the root down. A node that only wraps or joins clauses
//! hands its own segment to the first of them, and a new one to each of the others.

use std::ops::Range;

use crate::trees::passage::Passage;
use crate::trees::{Node, Tree};

/// What a sentence is divided into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Division {
    /// Each main clause, with all that depends on it
    TUnits,
    /// Each main or finite clause, less the clauses inside it
    Clauses,
}

/// A T-unit or a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Segment {
    /// The positions of its tokens. There are several stretches if another clause interrupts it.
    pub spans: Vec<Range<usize>>,
    /// The stretches as they were typed, with ` … ` between.
    pub text: String,
}

impl Passage<'_> {
    /// The T-units or the clauses, in the order in which they start. Each word is in just one, but
    /// for the conjunctions that join them. Commas and stops at their edges are left out.
    ///
    /// ```
    /// use adjoin::{Division, Passage, Tree};
    ///
    /// let tree: Tree = "(S (S (NP (NNP Ann)) (VP (VBD cooked))) (, ,) (CC and)
    ///     (S (NP (NNP Bob)) (VP (VBD slept))) (. .))".parse()?;
    /// let units = Passage::new(&tree).segments(Division::TUnits);
    /// assert_eq!([&units[0].text, &units[1].text], ["Ann cooked", "Bob slept"]);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn segments(&self, division: Division) -> Vec<Segment> {
        let Some(tree) = self.tree().clean() else {
            return Vec::new();
        };
        let owners = owners(&tree, division);
        let leaves = tree.nodes().filter(|node| node.is_leaf());
        let tokens = Vec::from_iter(leaves.map(|leaf| owners[leaf.index()]).zip(0..self.len()));
        let is_edge =
            |position: &usize| matches!(self.token(*position).1, "," | "." | ":" | "HYPH" | "NFP");
        let (mut segments, mut places) = (Vec::<Segment>::new(), vec![None; owners.len()]);
        for run in tokens.chunk_by(|one, next| one.0 == next.0) {
            let mut inner = run.iter().map(|it| it.1).filter(|it| !is_edge(it));
            let (Some(owner), Some(first)) = (run[0].0, inner.next()) else {
                continue;
            };
            let span = first..inner.next_back().unwrap_or(first) + 1;
            if self.words(span.clone()).is_empty() {
                continue;
            }
            let text = self.text(span.clone());
            match places[owner] {
                None => {
                    places[owner] = Some(segments.len());
                    segments.push(Segment {
                        spans: vec![span],
                        text,
                    });
                }
                Some(place) => {
                    segments[place].spans.push(span);
                    segments[place].text.extend([" … ", &text]);
                }
            }
        }
        segments
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Other,
    /// A finite verb, or a verb phrase that one heads.
    Finite,
    /// A bare verb or its phrase, which makes a main clause an imperative.
    Bare,
    /// It has a verb of its own.
    Clause,
    /// It has no verb of its own, and wraps or joins clauses.
    Wrapper,
}

fn kinds(tree: &Tree) -> Vec<Kind> {
    let (mut is_main, mut embedded_end) = (Vec::new(), 0);
    for node in tree.nodes() {
        is_main.push(node.index() >= embedded_end);
        if matches!(node.label(), "SBAR" | "VP" | "NP" | "PP") {
            embedded_end = embedded_end.max(node.end());
        }
    }
    let mut kinds = vec![Kind::Other; is_main.len()];
    for node in tree.nodes().rev().filter(|node| !node.is_leaf()) {
        let has = |kind| node.children().any(|child| kinds[child.index()] == kind);
        let has_label = |label| node.children().any(|child| child.label() == label);
        let wraps = |takes_sbar: bool| {
            let mut children = node
                .children()
                .filter(|it| takes_sbar || it.label() != "SBAR");
            !has_label("VP")
                && children.any(|it| matches!(kinds[it.index()], Kind::Clause | Kind::Wrapper))
        };
        kinds[node.index()] = match node.label() {
            "MD" | "VBD" | "VBP" | "VBZ" => Kind::Finite,
            "VB" => Kind::Bare,
            "VP" if has_label("TO") => Kind::Other,
            "VP" if has(Kind::Finite) => Kind::Finite,
            "VP" if node
                .children()
                .find(|it| it.label().starts_with('V'))
                .is_some_and(|it| kinds[it.index()] == Kind::Bare) =>
            {
                Kind::Bare
            }
            "S" | "SINV" | "SQ"
                if has(Kind::Finite) || has(Kind::Bare) && is_main[node.index()] =>
            {
                Kind::Clause
            }
            "S" | "SINV" | "SQ" | "SBARQ" | "FRAG" | "UCP" if wraps(false) => Kind::Wrapper,
            label if (node.index() == 0 || matches!(label, "SBAR" | "PRN")) && wraps(true) => {
                Kind::Wrapper
            }
            _ => Kind::Other,
        };
    }
    kinds
}

/// For each node, the node that its segment is known by. A conjunction between two has none.
fn owners(tree: &Tree, division: Division) -> Vec<Option<usize>> {
    let (kinds, size) = (kinds(tree), tree.nodes().len());
    let (mut owners, mut may_divide) = (vec![Some(0); size], vec![true; size]);
    for node in tree.nodes() {
        let (own, is_wrapper) = (owners[node.index()], kinds[node.index()] == Kind::Wrapper);
        let is_part = |child: &Node| {
            let is_main =
                is_wrapper && may_divide[node.index()] && !matches!(child.label(), "SBAR" | "PRN");
            matches!(kinds[child.index()], Kind::Clause | Kind::Wrapper)
                && (is_main || division == Division::Clauses)
        };
        let parts = Vec::from_iter(node.children().filter(is_part).map(Node::index));
        let owner_of = |part: usize| {
            if part == 0 && is_wrapper {
                own
            } else {
                Some(parts[part])
            }
        };
        let (mut passed, mut previous) = (0, own);
        for child in node.children() {
            let is_part = parts.get(passed) == Some(&child.index());
            may_divide[child.index()] = is_part;
            owners[child.index()] = match child.label() {
                _ if is_part => owner_of(passed),
                _ if !is_wrapper || passed == 0 => own,
                _ if passed == parts.len() => owner_of(passed - 1),
                "CC" | "CONJP" => None,
                "," | "." | ":" | "''" | "-RRB-" => previous,
                _ => owner_of(passed),
            };
            (passed, previous) = (passed + usize::from(is_part), owners[child.index()]);
        }
    }
    owners
}
