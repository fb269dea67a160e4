//! Searches the trees of jobs with patterns, and counts the matches in each text.

use std::sync::Arc;

use super::entries::{Entry, TreeJob};
use super::texts::{Parts, Place, Table};
use crate::text::Annotation;
use crate::trees::patterns::{Counts, Hit, Query, Watch};
use crate::{HeadRules, Passage, Pattern, Result, Tree};

/// Its clones share the watch.
#[derive(Clone)]
pub(crate) struct Searcher {
    pub(crate) query: Query,
    pub(crate) watch: Arc<Watch>,
    heads: HeadRules,
    /// What the parser was asked for.
    annotation: Annotation,
}

impl Searcher {
    pub(crate) fn new(query: Query, heads: HeadRules, annotation: Annotation) -> Self {
        Self {
            watch: Arc::new(Watch::new(&query.patterns)),
            query,
            heads,
            annotation,
        }
    }

    pub(crate) fn passage<'a>(&'a self, entry: &'a Entry, tree: &'a Tree) -> Passage<'a> {
        let passage = match entry.sentence() {
            Some(sentence) => Passage::of_sentence(tree, sentence),
            None => Passage::as_written(tree),
        };
        passage.with_head_rules(&self.heads)
    }

    fn show_watch(&self, entry: &Entry, tree: &Tree, has_match: bool) {
        if entry.sentence().is_some() {
            let has = |annotation| self.annotation >= annotation;
            (self.watch).trust(has(Annotation::Functions), has(Annotation::Gaps));
        }
        self.watch.see(tree, has_match);
    }

    pub(crate) fn hits<'a>(&'a self, file: &str, entry: &'a Entry) -> Result<Vec<Hit<'a>>> {
        let Some(tree) = entry.tree() else {
            return Ok(Vec::new());
        };
        let hits = self.query.hits(tree);
        let hits = hits.map_err(|error| error.in_file(file).at_line(entry.line()))?;
        self.show_watch(entry, tree, !hits.is_empty());
        Ok(hits)
    }

    fn count(&self, file: &str, entry: &Entry) -> Result<Counts> {
        let Some(tree) = entry.tree() else {
            return Ok(Counts::default());
        };
        let counts = self.query.count(&self.passage(entry, tree));
        let counts = counts.map_err(|error| error.in_file(file).at_line(entry.line()))?;
        self.show_watch(entry, tree, counts.matches.iter().any(|&count| count > 0));
        Ok(counts)
    }

    pub(crate) fn count_parts(&self, job: &TreeJob) -> Result<Parts<Counts>> {
        Parts::of(job, |entry| self.count(&job.file, entry))
    }

    pub(crate) fn count_columns(&self, kept_fields: &[String]) -> Vec<String> {
        let columns = ["file", "record", "id", "sentences", "words"].map(str::to_owned);
        let titles = self.query.patterns.iter().map(Pattern::title);
        (columns
            .into_iter()
            .chain(titles)
            .chain(kept_fields.to_vec()))
        .collect()
    }

    /// `fields` is how many fields of each record are kept.
    pub(crate) fn count_table(&self, fields: usize) -> Table<Counts> {
        let patterns = self.query.patterns.len();
        Table::new(move |place: &Place, counts: &Counts| {
            let mut row = vec![
                place.file.to_string(),
                place.record.map(|it| it.to_string()).unwrap_or_default(),
                place.id.clone().unwrap_or_default(),
                counts.sentences.to_string(),
                counts.words.to_string(),
            ];
            row.extend((0..patterns).map(|it| counts.matches.get(it).unwrap_or(&0).to_string()));
            row.extend(place.cells(fields));
            row
        })
    }
}
