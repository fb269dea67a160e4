//! The text that a document becomes.

use std::io::{BufWriter, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::package::{HELD_BYTES, MAX_UNPACKED_BYTES, too_large};
use crate::text::stream::body::Role;
use crate::text::stream::limits::{self, MAX_RECORD_BYTES};
use crate::text::stream::raised::{self, Raised};
use crate::{Error, Result};

/// Stands for a line break in a paragraph or a cell, as it does in Word, so that line *n* of the text
/// is paragraph or row *n*.
pub(in crate::text::stream) const LINE_BREAK: &str = "\u{b}";
/// A paragraph that is not plain starts with one of these, which no document's text can hold.
const ROLES: [(Role, &str); 2] = [(Role::Heading, "\u{1}"), (Role::Item, "\u{2}")];
/// Further sheets are not listed.
pub(super) const MAX_SHEETS: usize = 1_000;
/// Excel's own limits.
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;

/// The role of a paragraph, and its text.
pub(in crate::text::stream) fn role_of(line: &str) -> (Role, &str) {
    let marked = |&(role, mark): &(Role, &str)| Some((role, line.strip_prefix(mark)?));
    ROLES.iter().find_map(marked).unwrap_or((Role::Plain, line))
}

/// Adds text to a paragraph or a cell.
pub(super) fn append(to: &mut String, text: &str) -> Result<()> {
    if to.len() + text.len() > MAX_RECORD_BYTES {
        return Err(limits::record_too_long());
    }
    for character in text.replace("\r\n", "\n").chars() {
        match character {
            '\n' | '\r' | '\u{b}' => to.push_str(LINE_BREAK),
            '\u{ad}' | '\u{feff}' => {}
            _ if character.is_control() => to.push(' '),
            _ => to.push(character),
        }
    }
    Ok(())
}

pub(super) struct Output {
    text: BufWriter<SpooledTempFile>,
    bytes: u64,
}

impl Default for Output {
    fn default() -> Self {
        // It starts with a byte-order mark, so that its first words are not taken for a file's signature.
        let mut text = BufWriter::new(SpooledTempFile::new(HELD_BYTES));
        text.write_all("\u{feff}".as_bytes())
            .expect("the buffer has room");
        Self { text, bytes: 0 }
    }
}

impl Output {
    /// Cells may share a text, and rows may be repeated, so a small part can stand for a huge text.
    fn write(&mut self, text: &str, times: usize) -> Result<()> {
        self.bytes = self
            .bytes
            .saturating_add((text.len() as u64).saturating_mul(times as u64));
        if self.bytes > MAX_UNPACKED_BYTES {
            return Err(too_large());
        }
        Ok((0..times).try_for_each(|_| self.text.write_all(text.as_bytes()))?)
    }

    pub(super) fn into_text(self) -> Result<impl Read + Send> {
        let mut text = self.text.into_inner().map_err(|it| it.into_error())?;
        text.rewind()?;
        Ok(text)
    }
}

/// Writes a paragraph a line.
pub(super) struct Paragraphs {
    pub(super) output: Output,
    has_roles: bool,
    text: String,
    /// Where the superscript that the text ends in starts.
    raised: Option<usize>,
}

impl Paragraphs {
    pub(super) fn new(has_roles: bool) -> Self {
        Self {
            output: Output::default(),
            has_roles,
            text: String::new(),
            raised: None,
        }
    }

    pub(super) fn add(&mut self, text: &str, is_raised: bool) -> Result<()> {
        if is_raised {
            self.raised.get_or_insert(self.text.len());
        } else {
            self.lower(text.starts_with(char::is_alphanumeric));
        }
        append(&mut self.text, text)
    }

    fn lower(&mut self, word_follows: bool) {
        let Some(start) = self.raised.take() else {
            return;
        };
        let is_spaced = word_follows || self.text.ends_with(' ');
        match raised::kind(&self.text[..start], &self.text[start..], false) {
            Raised::Joined => return,
            Raised::Apart => self.text.insert(start, ' '),
            Raised::Mark => self.text.truncate(start),
        }
        if is_spaced && !self.text.ends_with(' ') {
            self.text.push(' ');
        }
    }

    pub(super) fn end(&mut self, role: Role) -> Result<()> {
        self.lower(false);
        let mark = ROLES.iter().find(|it| self.has_roles && it.0 == role);
        self.output.write(mark.map_or("", |it| it.1), 1)?;
        self.text.push('\n');
        self.output.write(&std::mem::take(&mut self.text), 1)
    }

    /// Ends a paragraph that was to run on, if there is one.
    pub(super) fn end_any(&mut self) -> Result<()> {
        match self.text.is_empty() {
            true => Ok(()),
            false => self.end(Role::Plain),
        }
    }
}

pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    pub(super) is_empty: bool,
    /// Whether one of its first cells is the name of the field that holds the text.
    pub(super) has_field: bool,
}

impl Sheet {
    pub(super) fn new(name: Option<String>, is_hidden: bool) -> Self {
        Self {
            name: name.unwrap_or_default(),
            is_hidden,
            is_empty: true,
            has_field: false,
        }
    }

    /// Takes note of a cell that is not empty.
    pub(super) fn see(&mut self, row: usize, text: &str, field: &str) {
        const HEADER_ROWS: usize = 20;
        self.is_empty = false;
        self.has_field |= row < HEADER_ROWS && text.trim().eq_ignore_ascii_case(field);
    }
}

/// Writes a row a line, as CSV. A sheet stores no empty cell at the end of a row, so its rows are
/// given [`width`](Self::width) cells each.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) output: Output,
    pub(super) width: usize,
    row: String,
    /// How many cells `row` has, and how many rows have been written.
    cells: usize,
    rows: usize,
}

impl Rows {
    /// Cells and rows come in order, and count from 0.
    pub(super) fn cell(&mut self, column: usize, text: &str) -> Result<()> {
        if column >= MAX_COLUMNS {
            return Err(too_wide());
        }
        if self.row.len() + text.len() > MAX_RECORD_BYTES {
            return Err(limits::record_too_long());
        }
        self.pad_to((column + 1).max(self.cells + 1));
        self.row.extend(["\"", &text.replace('"', "\"\""), "\""]);
        Ok(())
    }

    fn pad_to(&mut self, cells: usize) {
        let commas = cells.saturating_sub(self.cells.max(1));
        self.row.extend(std::iter::repeat_n(',', commas));
        self.cells = self.cells.max(cells);
    }

    pub(super) fn end_row(&mut self, row: usize, times: usize) -> Result<()> {
        if self.cells == 0 {
            return Ok(());
        }
        if row.saturating_add(times) > MAX_ROWS {
            return Err(too_wide());
        }
        self.pad_to(self.width.min(MAX_COLUMNS));
        self.output.write("\n", row.saturating_sub(self.rows))?;
        self.row.push('\n');
        self.output.write(&std::mem::take(&mut self.row), times)?;
        (self.cells, self.rows) = (0, self.rows.max(row) + times);
        Ok(())
    }
}

fn too_wide() -> Error {
    Error::limit(format!(
        "the sheet is past the limit of {MAX_ROWS} rows or {MAX_COLUMNS} columns"
    ))
}
