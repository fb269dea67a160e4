//! The cells of a table's row (RFC 4180).
//!
//! The `csv` crate reads any text as some row, so a quote that is never closed would swallow the
//! rows after it without a word. [`Quoting`] checks a row first.

use std::io::{Cursor, SeekFrom};

/// Where a row stands after some of its text.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Quoting {
    #[default]
    CellStart,
    Plain,
    /// Inside quotes, so a line end is part of the cell.
    Open,
    /// After a quote that closes the cell, unless another follows.
    Closing,
    /// After a quoted cell and spaces.
    Closed,
    /// A quoted cell went on after its closing quote.
    Broken,
}

impl Quoting {
    /// Reads on, and appends the text to `row` without any padding around quoted cells.
    pub(super) fn after(mut self, text: &str, delimiter: u8, row: &mut Vec<u8>) -> Self {
        for byte in text.bytes() {
            self = match (self, byte) {
                (Self::Broken, _) => break,
                (Self::Open, b'"') => Self::Closing,
                (Self::Open, _) | (Self::Closing, b'"') => Self::Open,
                (_, b'\r' | b'\n') => Self::CellStart,
                _ if byte == delimiter => Self::CellStart,
                (Self::CellStart, b' ') => Self::CellStart,
                (Self::CellStart, b'"') => {
                    while row.pop_if(|last| *last == b' ').is_some() {}
                    Self::Open
                }
                (Self::CellStart | Self::Plain, _) => Self::Plain,
                (Self::Closing | Self::Closed, b' ') => Self::Closed,
                (Self::Closing | Self::Closed, _) => Self::Broken,
            };
            if self != Self::Closed {
                row.push(byte);
            }
        }
        self
    }

    pub(super) fn is_whole(self) -> bool {
        !matches!(self, Self::Open | Self::Broken)
    }
}

/// Cuts rows into cells.
pub(super) struct Cells {
    pub(super) delimiter: u8,
    /// It is costly to build, so each row is put under the same one.
    reader: csv::Reader<Cursor<Vec<u8>>>,
}

impl Cells {
    pub(super) fn new(delimiter: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true);
        let reader = builder.from_reader(Cursor::default());
        Self { delimiter, reader }
    }

    /// The cells of a row that [`Quoting`] has passed.
    pub(super) fn of_row(&mut self, row: Vec<u8>) -> Vec<String> {
        *self.reader.get_mut() = Cursor::new(row);
        let mut record = csv::StringRecord::new();
        let rewound = (self.reader).seek_raw(SeekFrom::Start(0), csv::Position::new());
        let read = rewound.and_then(|()| self.reader.read_record(&mut record));
        read.expect("the row is in memory, and is UTF-8");
        record.iter().map(str::to_owned).collect()
    }

    /// The cells of one line, unless its quotes are amiss or it ends inside them.
    pub(super) fn of_line(&mut self, line: &str) -> Option<Vec<String>> {
        let mut row = Vec::with_capacity(line.len());
        let quoting = Quoting::default().after(line, self.delimiter, &mut row);
        quoting.is_whole().then(|| self.of_row(row))
    }

    /// The cells of a line whose quotes are part of its text.
    pub(super) fn of_unquoted(&self, line: &str) -> Vec<String> {
        let cells = line
            .trim_end_matches(['\r', '\n'])
            .split(char::from(self.delimiter));
        cells.map(str::to_owned).collect()
    }
}
