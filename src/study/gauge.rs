//! The table of syntactic complexity.

use std::ops::AddAssign;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::entries::{Entry, TreeJob};
use super::texts::{Parts, Place, Table};
use crate::trees::split_label;
use crate::{Complexity, Node, Passage, Result, Shape, Structure, WordRule};

/// Measures trees, on any thread.
pub(crate) struct Gauge {
    pub(crate) words: WordRule,
    has_shape: bool,
    pub(crate) is_one_file: bool,
    pub(crate) fields: usize,
    /// Whether any tree has come from a treebank, and whether any has had a clause.
    has_read: AtomicBool,
    has_clause: AtomicBool,
}

#[derive(Default)]
pub(crate) struct Measures(Complexity, Shape);

impl AddAssign for Measures {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
        self.1 += other.1;
    }
}

impl Gauge {
    /// `fields` is how many fields of each record are kept.
    pub(crate) fn new(words: WordRule, has_shape: bool, is_one_file: bool, fields: usize) -> Self {
        Self {
            words,
            has_shape,
            is_one_file,
            fields,
            has_read: false.into(),
            has_clause: false.into(),
        }
    }

    pub(crate) fn table(self: &Arc<Self>) -> Table<Measures> {
        let gauge = Arc::clone(self);
        Table::new(move |place, sum| gauge.row(place, sum))
    }

    pub(crate) fn parts(&self, job: &TreeJob) -> Result<Parts<Measures>> {
        Parts::of(job, |entry| Ok(self.measure(entry)))
    }

    /// Gives the notice that is due at the end.
    pub(crate) fn finish(&self) {
        if self.has_read.load(Relaxed) && !self.has_clause.load(Relaxed) {
            log::warn!(
                "no tree has a clause with one of Penn's labels, such as S or SQ, and the counts rest on those"
            );
        }
    }

    pub(crate) fn passage<'a>(&self, entry: &'a Entry) -> Option<Passage<'a>> {
        let tree = entry.tree()?;
        if !self.has_clause.load(Relaxed) {
            let is_clause = |node: Node| {
                let is_phrase = !node.is_leaf() && !node.is_tag();
                is_phrase && matches!(split_label(node.label()).0, "S" | "SINV" | "SQ" | "SBARQ")
            };
            self.has_clause
                .fetch_or(tree.nodes().any(is_clause), Relaxed);
            self.has_read.fetch_or(entry.sentence().is_none(), Relaxed);
        }
        Some(match entry.sentence() {
            Some(sentence) => Passage::of_sentence(tree, sentence),
            None => Passage::new(tree),
        })
    }

    fn measure(&self, entry: &Entry) -> Measures {
        let Some(passage) = self.passage(entry).filter(Passage::is_sentence) else {
            return Measures::default();
        };
        let shape = self.has_shape.then(|| Shape::of(passage.tree()));
        Measures(
            Complexity::of_passage(&passage, self.words),
            shape.unwrap_or_default(),
        )
    }

    fn means(&self, sum: &Measures) -> impl Iterator<Item = (&'static str, f64)> {
        sum.0
            .ratios()
            .chain(sum.1.means().filter(|_| self.has_shape))
    }

    pub(crate) fn columns(&self) -> Vec<&'static str> {
        let (counts, nothing) = (
            Structure::ALL.map(Structure::abbreviation),
            Measures::default(),
        );
        let means = self.means(&nothing).map(|(name, _)| name);
        ["Filename"]
            .into_iter()
            .chain(counts)
            .chain(means)
            .collect()
    }

    fn row(&self, place: &Place, sum: &Measures) -> Vec<String> {
        let mut row = vec![place.name(self.is_one_file)];
        row.extend(Structure::ALL.map(|it| sum.0.count(it).to_string()));
        row.extend(self.means(sum).map(|(_, mean)| format!("{mean:.4}")));
        row.extend(place.cells(self.fields));
        row
    }
}
