//! CSV and TSV.

use super::cells::{Cells, Quoting};
use super::header::{Columns, Header};
use super::reader::FormReader;
use super::records::Records;
use crate::text::origin::Field;
use crate::text::stream::limits::{self, MAX_RECORD_BYTES};
use crate::text::stream::lines::Line;
use crate::text::stream::office::LINE_BREAK;
use crate::text::stream::options::InputOptions;
use crate::text::stream::ready::Ready;
use crate::text::{Origin, counted};
use crate::{Error, Result};

pub(super) struct Table {
    header: Header,
    columns: Columns,
    cells: Cells,
    records: Records,
    pending: PendingRow,
    /// Whether the lines are the rows of a sheet.
    is_sheet: bool,
    has_title: bool,
}

/// The lines of a row that has not ended.
#[derive(Default)]
struct PendingRow {
    as_written: String,
    unpadded: Vec<u8>,
    quoting: Quoting,
    first_line: usize,
    last_line: usize,
}

impl Table {
    pub(super) fn new(header: Header, options: &InputOptions, is_sheet: bool) -> Result<Self> {
        let mut named = header.clone();
        named
            .names
            .iter_mut()
            .for_each(|name| *name = name.replace(LINE_BREAK, "\n"));
        let columns = named.columns(options)?;
        // One column needs no delimiter, so its commas are its own.
        let delimiter = if header.names.len() > 1 {
            header.delimiter
        } else {
            0
        };
        Ok(Self {
            cells: Cells::new(delimiter),
            header,
            columns,
            records: Records::default(),
            pending: PendingRow::default(),
            is_sheet,
            has_title: false,
        })
    }

    fn extend_row(&mut self, text: &str, line: usize, ready: &mut Ready) {
        let row = &mut self.pending;
        if row.as_written.is_empty() {
            row.first_line = line;
        }
        row.last_line = line;
        // A row that is past the limit is still followed to its end, but no more of it is kept.
        if row.as_written.len() <= MAX_RECORD_BYTES {
            row.as_written.push_str(text);
        } else {
            row.unpadded.clear();
        }
        row.quoting = (row.quoting).after(text, self.cells.delimiter, &mut row.unpadded);
        if text.ends_with('\n') && row.quoting != Quoting::Open {
            self.end_row(ready);
        }
    }

    fn end_row(&mut self, ready: &mut Ready) {
        let row = std::mem::take(&mut self.pending);
        if row.as_written.len() > MAX_RECORD_BYTES {
            let error = match row.last_line > row.first_line {
                true => limits::row_too_long(row.last_line),
                false => limits::record_too_long(),
            };
            return self.records.refuse(error, row.first_line, ready);
        }
        let mut lines = row.as_written.split_inclusive('\n').zip(row.first_line..);
        let has_lines = lines.clone().nth(1).is_some();
        // Most TSV has no quoting, and there two stray quotes can seem to enclose whole rows.
        let is_row = |line: &str| line.split('\t').count() == self.header.names.len();
        let is_rows = self.cells.delimiter == b'\t' && lines.clone().all(|(line, _)| is_row(line));
        if row.quoting.is_whole() && !(has_lines && is_rows) {
            let cells = self.cells.of_row(row.unpadded);
            return self.read_row(cells, row.first_line, ready);
        }
        // The first line is at fault. The quote that showed this may open a sound cell, so its line
        // is read afresh. Those between are read alone, so that none is read more than twice.
        while let Some((line, number)) = lines.next() {
            if has_lines && row.quoting == Quoting::Broken && lines.clone().next().is_none() {
                self.extend_row(line, number, ready);
            } else {
                self.read_line_alone(line, number, ready);
            }
        }
    }

    fn read_line_alone(&mut self, line: &str, number: usize, ready: &mut Ready) {
        match self.cells.of_line(line) {
            Some(cells) => self.read_row(cells, number, ready),
            None if matches!(self.cells.delimiter, b'\t' | 0) => {
                self.read_row(self.cells.of_unquoted(line), number, ready);
            }
            None => {
                let cause = "a cell opens with a quote that does not close at its end; inside \
                             quotes, write each quote twice";
                self.records.refuse(Error::input(cause), number, ready);
            }
        }
    }

    fn read_row(&mut self, mut cells: Vec<String>, line: usize, ready: &mut Ready) {
        let filled = cells.iter().rposition(|cell| !cell.trim().is_empty());
        let (Some(last), names) = (filled, &self.header.names) else {
            return;
        };
        // Files that have been joined have a header each.
        if cells == *names && self.header.line > 0 {
            return;
        }
        if self.is_sheet {
            cells.resize(names.len(), String::new());
            for cell in cells.iter_mut().filter(|cell| cell.contains(LINE_BREAK)) {
                *cell = cell.replace(LINE_BREAK, "\n");
            }
        } else if last >= names.len() || cells.len() <= self.columns.text {
            let advice = match last >= names.len() {
                true => "a cell that holds the delimiter needs quotes",
                false => "a cell that holds a line break needs quotes",
            };
            let (found, wanted) = (counted(cells.len(), "cell"), names.len());
            let cause = format!("the row has {found}, and the table has {wanted}; {advice}");
            return self.records.refuse(Error::input(cause), line, ready);
        }
        let id = self.columns.id.and_then(|column| cells.get(column));
        let kept = ready.options.keep_fields.iter().zip(&self.columns.kept);
        let kept = kept.map(|(name, &column)| Field {
            name: name.clone(),
            text: cells.get(column).map_or("", |it| it.trim()).to_owned(),
            is_json: false,
        });
        let origin = Origin {
            fields: kept.collect(),
            line,
            id: id
                .map(|id| id.trim().to_owned())
                .filter(|id| !id.is_empty()),
            ..Origin::default()
        };
        let text = &cells[self.columns.text];
        self.records.push(text, origin, ready);
    }
}

impl FormReader for Table {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if line.number > self.header.last_line {
            self.extend_row(line.content(), line.number, ready);
        } else if line.number < self.header.line && !line.is_blank() && !self.has_title {
            self.has_title = true;
            let header = self.header.line;
            let message = format_args!("passed over what stands above the header on line {header}");
            ready.notice_of_loss(line.number, message);
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        while !self.pending.as_written.is_empty() {
            self.end_row(ready);
        }
        self.records.finish(ready);
    }
}
