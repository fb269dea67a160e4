//! The tables of `adjoin grep`: counts for each text, and a frequency list.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::process::ExitCode;

use super::args::Key;
use super::report::Report;
use crate::cli::input::{Sink, TreeInputs, TreeJob};
use crate::cli::texts::{Parts, Place, Table, print_rows};
use crate::trees::patterns::Counts;
use crate::{Node, Passage, Pattern, Result};

pub(super) fn print_counts(report: Report, inputs: TreeInputs) -> Result<ExitCode> {
    let (kept, patterns) = (inputs.kept_fields(), report.query.patterns.len());
    let fields = kept.len();
    let columns = ["file", "record", "id", "sentences", "words"].map(str::to_owned);
    let titles = report.query.patterns.iter().map(Pattern::title);
    print_rows([columns.into_iter().chain(titles).chain(kept).collect()])?;
    let table = Table::new(move |place: &Place, counts: &Counts| {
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
    });
    let count =
        |report: &Report, job: TreeJob| Parts::of(&job, |entry| report.count(&job.file, entry));
    let (table, status) = inputs
        .with_empty_records()
        .run(table, report.workers(count))?;
    table.finish()?;
    Ok(status)
}

/// How often each pattern has found each row of keys.
#[derive(Default)]
struct Frequencies(HashMap<(usize, Vec<String>), usize>);

impl Key {
    fn name(self) -> &'static str {
        ["text", "head", "lemma", "label"][self as usize]
    }

    fn of(self, passage: &Passage, node: Node) -> Option<String> {
        Some(match self {
            Self::Text => passage.text(passage.span(node)),
            Self::Head => passage.phrase(node).head?.word.to_owned(),
            Self::Lemma => passage.phrase(node).head?.lemma,
            Self::Label => node.label().to_owned(),
        })
    }
}

fn tally(report: &Report, job: TreeJob) -> Result<Frequencies> {
    let mut tally = Frequencies::default();
    for entry in &job.entries {
        let hits = report.hits(&job.file, entry)?;
        let Some(tree) = entry.tree().filter(|_| !hits.is_empty()) else {
            continue;
        };
        let passage = report.passage(entry, tree);
        for hit in hits {
            let keys = report
                .query
                .shown(&hit.found)
                .map(|node| report.key.of(&passage, node?));
            let keys = keys.map(Option::unwrap_or_default).collect();
            *tally.0.entry((hit.pattern, keys)).or_default() += 1;
        }
    }
    Ok(tally)
}

impl Sink for Frequencies {
    type Done = Result<Self>;

    fn deliver(&mut self, done: Result<Self>) -> Result<()> {
        for (keys, count) in done?.0 {
            *self.0.entry(keys).or_default() += count;
        }
        Ok(())
    }
}

pub(super) fn print_frequencies(report: Report, inputs: TreeInputs) -> Result<ExitCode> {
    let titles = Vec::from_iter(report.query.patterns.iter().map(Pattern::title));
    let keys = match &report.query.nodes[..] {
        [] => vec![report.key.name().to_owned()],
        nodes => nodes.to_vec(),
    };
    let (frequencies, status) = inputs.run(Frequencies::default(), report.workers(tally))?;
    let mut rows = Vec::from_iter(
        frequencies
            .0
            .into_iter()
            .map(|(keys, count)| (Reverse(count), keys)),
    );
    rows.sort_unstable();
    let row = |count: String, pattern: &str, keys: Vec<String>| {
        let pattern = (titles.len() > 1).then(|| pattern.to_owned());
        [count].into_iter().chain(pattern).chain(keys).collect()
    };
    let header = row("count".to_owned(), "pattern", keys);
    let rows = rows
        .into_iter()
        .map(|(count, (pattern, keys))| row(count.0.to_string(), &titles[pattern], keys));
    print_rows([header].into_iter().chain(rows))?;
    Ok(status)
}
