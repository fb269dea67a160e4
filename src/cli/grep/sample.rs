//! A random sample of the matches, in memory for the sample alone.

use std::process::ExitCode;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::report::Report;
use crate::Result;
use crate::cli::input::{self, Sink, TreeInputs, TreeJob};
use crate::study::spreadsheet::written;

/// At any time, each match so far is as likely as any other to be among those kept.
struct Reservoir {
    report: Report,
    size: usize,
    random: Pcg64,
    seen: u64,
    /// The lines of each, with its number among all the matches.
    kept: Vec<(u64, String)>,
}

pub(super) fn print(
    size: usize,
    seed: u64,
    report: Report,
    inputs: TreeInputs,
) -> Result<ExitCode> {
    let reservoir = Reservoir {
        report: report.clone(),
        size,
        random: Pcg64::seed_from_u64(seed),
        seen: 0,
        kept: Vec::new(),
    };
    let (mut reservoir, status) = inputs.run(reservoir, report.workers(count))?;
    reservoir.kept.sort_unstable();
    input::print(&String::from_iter(
        reservoir.kept.into_iter().map(|it| it.1),
    ))?;
    Ok(status)
}

/// A job with the number of matches in each entry.
type Counted = Result<(Vec<usize>, TreeJob)>;

fn count(report: &Report, job: TreeJob) -> Counted {
    let counts = job
        .entries
        .iter()
        .map(|entry| Ok(report.searcher.hits(&job.file, entry)?.len()));
    Ok((counts.collect::<Result<_>>()?, job))
}

impl Sink for Reservoir {
    type Done = Counted;

    fn deliver(&mut self, done: Counted) -> Result<()> {
        let (counts, job) = done?;
        for (entry, count) in job.entries.iter().zip(counts) {
            // Few matches are ever kept, so they are found again for that.
            let mut hits = Vec::new();
            for place in 0..count {
                self.seen += 1;
                let slot = match self.kept.len() < self.size {
                    true => self.kept.len(),
                    false => self.random.random_range(0..self.seen) as usize,
                };
                if slot >= self.size {
                    continue;
                }
                if hits.is_empty() {
                    hits = self.report.searcher.hits(&job.file, entry)?;
                }
                let lines = written(|out| {
                    self.report
                        .write_hits(&job.file, entry, &hits[place..=place], out)
                });
                match self.kept.get_mut(slot) {
                    Some(kept) => *kept = (self.seen, lines),
                    None => self.kept.push((self.seen, lines)),
                }
            }
        }
        Ok(())
    }
}
