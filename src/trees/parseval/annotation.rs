//! Scores function tags (Blaheta and Charniak, 2000) and empty elements (Johnson, 2002).

use std::collections::{BTreeMap, BTreeSet};

use super::report::Row;
use super::{Score, Scorer};
use crate::trees::{EMPTY_TAG, index_of, split_index, split_label};
use crate::{Node, Tree};

const GRAMMATICAL: [&str; 6] = ["SBJ", "PRD", "LGS", "DTV", "VOC", "NOM"];
const ADVERBIAL: [&str; 8] = ["ADV", "TMP", "LOC", "DIR", "MNR", "PRP", "EXT", "BNF"];
/// Those of the totals. Treebanks differ too much on the others, such as `*U*` and `*?*`.
const MARKS: [&str; 6] = ["*", "0", "*T*", "*ICH*", "*EXP*", "*RNR*"];

/// What is compared in one tree. Positions count the words that are scored.
#[derive(Default)]
struct Items<'a> {
    /// The function tags of each category and span.
    phrases: BTreeMap<(&'a str, usize, usize), BTreeSet<&'a str>>,
    /// A mark and a position.
    empties: Vec<(&'a str, usize)>,
    /// A mark, a position, and that at which the antecedent starts.
    links: Vec<(&'a str, (usize, usize))>,
}

impl<'a> Items<'a> {
    fn of(tree: &'a Tree, is_scored: &[bool]) -> Self {
        let (mut before, mut is_scored) = (vec![0], is_scored.iter());
        for node in tree.nodes() {
            let counts = node.is_token() && is_scored.next() == Some(&true);
            before.push(before[node.index()] + usize::from(counts));
        }
        let (mut items, mut antecedents) = (Self::default(), BTreeMap::new());
        let mut phrases: Vec<_> = tree
            .nodes()
            .filter(|it| !it.is_leaf() && !it.is_tag())
            .collect();
        // Of two phrases with one index, the first to close has it.
        phrases.sort_by_key(|it| (it.end(), usize::MAX - it.index()));
        for node in phrases {
            let (start, end) = (before[node.index()], before[node.end()]);
            let (category, functions) = split_label(node.label());
            if end > start {
                items
                    .phrases
                    .entry((category, start, end))
                    .or_default()
                    .extend(functions);
            }
            antecedents.entry(index_of(node.label())).or_insert(start);
        }
        for leaf in tree.nodes().filter(|it| it.is_leaf() && !it.is_token()) {
            let (mark, index) = match split_index(leaf.label()) {
                ("*PRO*", index) => ("*", index),
                ("*0*", index) => ("0", index),
                other => other,
            };
            let position = before[leaf.index()];
            items.empties.push((mark, position));
            if let Some(&start) = index.and_then(|_| antecedents.get(&index)) {
                items.links.push((mark, (position, start)));
            }
        }
        items
    }
}

/// The counts for each function tag, or for each mark.
#[derive(Default)]
struct Table(BTreeMap<String, Score>);

impl Table {
    fn add<T: Ord>(&mut self, [gold, test]: [Vec<(&str, T)>; 2]) {
        let mut counts = BTreeMap::<_, [usize; 2]>::new();
        for (side, items) in [gold, test].into_iter().enumerate() {
            items
                .into_iter()
                .for_each(|item| counts.entry(item).or_default()[side] += 1);
        }
        for ((name, _), [gold, test]) in counts {
            let score = self.0.entry(name.to_owned()).or_default();
            score.gold_brackets += gold;
            score.test_brackets += test;
            score.matched_brackets += gold.min(test);
        }
    }

    fn total(&self, name: &str, is_counted: impl Fn(&str) -> bool) -> Row {
        let mut total = Score::default();
        self.0
            .iter()
            .filter(|it| is_counted(it.0))
            .for_each(|it| total += *it.1);
        (name.to_owned(), total)
    }
}

#[derive(Default)]
pub(crate) struct AnnotationTotals {
    functions: Table,
    empties: Table,
    links: Table,
}

impl AnnotationTotals {
    /// The gold tags say which words are punctuation. Trees of different lengths are left out.
    pub(crate) fn add(&mut self, scorer: &Scorer, gold: &Tree, test: &Tree) {
        let is_scored = |word: Node| {
            let above = word.index().checked_sub(1).map(|it| gold.node(it).label());
            !scorer
                .deleted
                .iter()
                .any(|it| it != EMPTY_TAG && Some(it.as_str()) == above)
        };
        let is_scored: Vec<_> = gold
            .nodes()
            .filter(|it| it.is_token())
            .map(is_scored)
            .collect();
        if test.nodes().filter(|it| it.is_token()).count() != is_scored.len() {
            return;
        }
        let [gold, test] = [gold, test].map(|tree| Items::of(tree, &is_scored));
        self.functions
            .add([(&gold, &test), (&test, &gold)].map(|(own, other)| {
                let shared = own
                    .phrases
                    .iter()
                    .filter(|it| other.phrases.contains_key(it.0));
                shared
                    .flat_map(|(phrase, tags)| tags.iter().map(move |&tag| (tag, phrase)))
                    .collect()
            }));
        self.empties.add([gold.empties, test.empties]);
        self.links.add([gold.links, test.links]);
    }

    /// The totals, and with `by_label` a row for each function tag and each mark.
    pub(crate) fn rows(&self, by_label: bool) -> Vec<Row> {
        let Self {
            functions,
            empties,
            links,
        } = self;
        let mut rows = vec![
            functions.total("functions", |it| it.chars().all(char::is_alphabetic)),
            functions.total("grammatical", |it| GRAMMATICAL.contains(&it)),
            functions.total("adverbial", |it| ADVERBIAL.contains(&it)),
            empties.total("empties", |it| MARKS.contains(&it)),
            links.total("links", |it| MARKS.contains(&it)),
            links.total("wh-links", |it| it == "*T*"),
        ];
        for (table, kind) in [(functions, "tag"), (empties, "empty"), (links, "link")] {
            let own = table.0.iter().filter(|_| by_label);
            rows.extend(own.map(|(name, score)| (format!("{kind} {name}"), *score)));
        }
        rows
    }
}
