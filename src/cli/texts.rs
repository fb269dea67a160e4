//! Prints tables with a row for each text.

use std::ops::AddAssign;

use super::input::{self, Sink};
use crate::Result;
use crate::study::spreadsheet::csv_of;
use crate::study::texts::{Parts, Table};

impl<T: AddAssign + Send + 'static> Sink for Table<T> {
    type Done = Result<Parts<T>>;

    fn deliver(&mut self, done: Self::Done) -> Result<()> {
        input::print(&self.ended_by(done?))
    }
}

/// Prints rows of CSV.
pub(super) fn print_rows(rows: impl IntoIterator<Item = Vec<String>>) -> Result<()> {
    input::print(&csv_of(rows))
}
