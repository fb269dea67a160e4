//! The tables of `adjoin grep`: counts for each text, and a frequency list.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::process::ExitCode;

use super::args::Key;
use super::report::Report;
use crate::cli::input::{self, Sink, TreeInputs, TreeJob};
use crate::cli::texts::print_rows;
use crate::{Node, Passage, Pattern, Result};

pub(super) fn print_counts(report: Report, inputs: TreeInputs) -> Result<ExitCode> {
    let kept = inputs.kept_fields();
    print_rows([report.searcher.count_columns(&kept)])?;
    let table = report.searcher.count_table(kept.len());
    let count = |report: &Report, job: TreeJob| report.searcher.count_parts(&job);
    let (mut table, status) = inputs
        .with_empty_records()
        .run(table, report.workers(count))?;
    input::print(&table.finish())?;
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
        let hits = report.searcher.hits(&job.file, entry)?;
        let Some(tree) = entry.tree().filter(|_| !hits.is_empty()) else {
            continue;
        };
        let passage = report.searcher.passage(entry, tree);
        for hit in hits {
            let keys = report
                .searcher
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
    let titles = Vec::from_iter(report.searcher.query.patterns.iter().map(Pattern::title));
    let keys = match &report.searcher.query.nodes[..] {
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
