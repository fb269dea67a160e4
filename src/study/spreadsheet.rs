//! CSV that is safe to open in a spreadsheet.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::text::harmless;

/// Keeps a spreadsheet from taking words for a formula, and a terminal from taking them for commands.
fn as_text(words: &str) -> Cow<'_, str> {
    let words = harmless(words);
    match words.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{words}").into(),
        false => words,
    }
}

/// Writes one row, with every field guarded by [`as_text`].
pub(crate) fn write_row<F: AsRef<str>>(
    out: &mut dyn Write,
    fields: impl IntoIterator<Item = F>,
) -> io::Result<()> {
    let mut row = csv::WriterBuilder::new()
        .buffer_capacity(512)
        .from_writer(Vec::new());
    for field in fields {
        row.write_field(as_text(field.as_ref()).as_bytes())?;
    }
    row.write_record(None::<&[u8]>)?;
    out.write_all(&row.into_inner().map_err(|error| error.into_error())?)
}

/// What `write` writes, which is text.
pub(crate) fn written(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut out = Vec::new();
    write(&mut out).expect("memory can be written to");
    String::from_utf8(out).expect("the fields are text")
}

/// Rows as CSV.
pub(crate) fn csv_of(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut rows = rows.into_iter();
    written(|out| rows.try_for_each(|row| write_row(out, row)))
}
