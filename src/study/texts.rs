//! Tables with a row for each text: a file, or a record of one.

use std::ops::AddAssign;
use std::sync::Arc;

use super::entries::{Entry, TreeJob};
use super::spreadsheet::csv_of;
use crate::Result;

/// Where a text is.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) file: Arc<str>,
    file_number: usize,
    pub(crate) record: Option<usize>,
    pub(crate) id: Option<String>,
    /// The values of `--keep-fields`. There may be fewer than it names.
    pub(crate) fields: Vec<String>,
}

impl Place {
    /// The text that an entry is in, or with none the job's file.
    pub(crate) fn of(job: &TreeJob, entry: Option<&Entry>) -> Self {
        let record = entry.and_then(record);
        let id = || Some(entry?.origin()?.id()?.to_owned());
        Self {
            file: Arc::clone(&job.file),
            file_number: job.file_number,
            record,
            id: record.and_then(|_| id()),
            fields: entry
                .map(|it| it.fields().into_iter().map(str::to_owned).collect())
                .unwrap_or_default(),
        }
    }

    /// What a table calls a file or a record.
    pub(crate) fn name(&self, is_one_file: bool) -> String {
        match (self.record, &self.id) {
            (None, _) => self.file.to_string(),
            (Some(_), Some(id)) if is_one_file => id.clone(),
            (Some(_), Some(id)) => format!("{}:{id}", self.file),
            (Some(record), None) => format!("{}:{record}", self.file),
        }
    }

    /// A cell for each of so many kept fields.
    pub(crate) fn cells(&self, count: usize) -> impl Iterator<Item = String> {
        (0..count).map(|place| self.fields.get(place).cloned().unwrap_or_default())
    }
}

fn record(entry: &Entry) -> Option<usize> {
    entry.origin()?.record()
}

/// The sums of as much of each text as one job holds.
pub(crate) struct Parts<T> {
    parts: Vec<(Place, T)>,
    /// The number of a file that could not be read to its end.
    broken_file: Option<usize>,
}

impl<T: Default + AddAssign> Parts<T> {
    pub(crate) fn of(job: &TreeJob, measure: impl Fn(&Entry) -> Result<T>) -> Result<Self> {
        let mut parts = Vec::new();
        for entries in job
            .entries
            .chunk_by(|one, next| record(one) == record(next))
        {
            let mut sum = T::default();
            for entry in entries {
                sum += measure(entry)?;
            }
            parts.push((Place::of(job, entries.first()), sum));
        }
        if parts.is_empty() && !job.is_cut_short {
            parts.push((Place::of(job, None), T::default()));
        }
        let broken_file = job.is_cut_short.then_some(job.file_number);
        Ok(Self { parts, broken_file })
    }
}

/// Adds up the parts of each text, and gives its row when the next text starts.
pub(crate) struct Table<T> {
    open: Option<(Place, T)>,
    row: Box<Row<T>>,
}

type Row<T> = dyn Fn(&Place, &T) -> Vec<String> + Send;

impl<T: AddAssign> Table<T> {
    pub(crate) fn new(row: impl Fn(&Place, &T) -> Vec<String> + Send + 'static) -> Self {
        Self {
            open: None,
            row: Box::new(row),
        }
    }

    /// Gives the text that has ended, if one has.
    fn add(&mut self, (place, part): (Place, T)) -> Option<(Place, T)> {
        let open = self.open.as_mut();
        match open.filter(|open| open.0.file_number == place.file_number) {
            Some((open, sum)) if place.record.is_none() || place.record == open.record => {
                *sum += part
            }
            // A file has a row of its own only until it turns out to hold records.
            Some(open) if open.0.record.is_none() => *open = (place, part),
            _ => return self.open.replace((place, part)),
        }
        None
    }

    /// The CSV of the texts that these parts end.
    pub(crate) fn ended_by(&mut self, Parts { parts, broken_file }: Parts<T>) -> String {
        (self.open)
            .take_if(|(open, _)| Some(open.file_number) == broken_file && open.record.is_none());
        let ended = Vec::from_iter(parts.into_iter().filter_map(|part| self.add(part)));
        csv_of(ended.iter().map(|(place, sum)| (self.row)(place, sum)))
    }

    /// The CSV of the last text.
    pub(crate) fn finish(&mut self) -> String {
        csv_of((self.open.take()).map(|(place, sum)| (self.row)(&place, &sum)))
    }
}
