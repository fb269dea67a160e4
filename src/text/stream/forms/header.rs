//! Finds a table's header, its delimiter, and the columns that are wanted.

use super::cells::Cells;
use super::records::{ID_FIELD, TEXT_FIELD, find_field, no_such_field};
use crate::text::stream::options::InputOptions;
use crate::text::stream::sample::Sample;
use crate::{Error, Result};

pub(in crate::text::stream) const DELIMITERS: &[u8] = b"\t,;|";
/// How many lines of titles and notes may stand above the header.
const TITLE_LINES: usize = 10;

pub(in crate::text::stream) struct Header {
    pub(in crate::text::stream) delimiter: u8,
    /// The number of its line, or 0 if the table has none.
    pub(super) line: usize,
    pub(super) names: Vec<String>,
    /// Whether most of the next lines have as many cells.
    is_followed: bool,
    /// Whether a cell in those lines has several words.
    heads_phrases: bool,
}

impl Header {
    /// Each of the first lines, cut at each of the delimiters.
    fn candidates(sample: &Sample, delimiters: &[u8]) -> Vec<Self> {
        let mut candidates = Vec::new();
        for &delimiter in delimiters {
            let mut cells = Cells::new(delimiter);
            let lines = sample.text.lines().zip(1..);
            let filled = lines.filter(|(line, _)| !line.trim().is_empty());
            let rows = filled
                .take(2 * TITLE_LINES)
                .map(|(it, line)| (cells.of_line(it), line));
            let rows = Vec::from_iter(rows);
            for (index, (names, line)) in rows.iter().enumerate().take(TITLE_LINES + 1) {
                let Some(names) = names else { continue };
                // The rest of a cell that runs over lines would be taken for rows.
                let below = rows[index + 1..].iter().map_while(|row| row.0.as_ref());
                let alike = below.clone().filter(|row| row.len() == names.len());
                let opens_cell = rows.get(index + 1).is_some_and(|row| row.0.is_none());
                let has_phrase = |row: &Vec<String>| row.iter().any(|it| it.trim().contains(' '));
                candidates.push(Self {
                    delimiter,
                    line: *line,
                    names: names.clone(),
                    is_followed: opens_cell || 2 * alike.clone().count() > below.count(),
                    heads_phrases: opens_cell || alike.clone().any(has_phrase),
                });
            }
        }
        candidates.sort_by_key(|header| (header.line, usize::MAX - header.names.len()));
        candidates
    }

    /// The header of a file that is known to be a table.
    pub(in crate::text::stream) fn find(
        sample: &Sample,
        delimiters: &[u8],
        options: &InputOptions,
    ) -> Option<Self> {
        let wanted = options.text_field.as_deref().unwrap_or(TEXT_FIELD);
        let candidates = Self::candidates(sample, delimiters).into_iter().rev();
        let mut best = candidates.max_by_key(|header| {
            let has_columns = header.names.len() > 1;
            (
                header.column(wanted).is_some(),
                has_columns && header.is_followed,
            )
        })?;
        if best.column(wanted).is_none() && wanted.parse::<usize>().is_ok() {
            best.line = 0;
            best.names = (1..=best.names.len()).map(|it| it.to_string()).collect();
        }
        Some(best)
    }

    /// The header of a file that might be anything, if it is a table beyond much doubt.
    pub(in crate::text::stream) fn recognise(sample: &Sample) -> Option<Self> {
        let is_name = |name: &String| {
            let name = name.trim_end();
            let is_plain = |it: char| it.is_alphanumeric() || " _-.:#()".contains(it);
            name.chars().all(is_plain)
                && name.split_whitespace().count() <= 3
                && !name.ends_with('.')
        };
        let mut candidates = Self::candidates(sample, DELIMITERS).into_iter();
        candidates.find(|header| {
            let names = &header.names;
            // Prose has a space after each comma, and a row of data has numbers.
            let is_terse = !names
                .iter()
                .any(|it| it.starts_with(|c: char| c == ' ' || c.is_numeric()));
            let is_evident = match header.column(TEXT_FIELD) {
                Some(_) if header.line == 1 => is_terse || header.is_followed,
                Some(_) => is_terse && header.is_followed,
                None => {
                    let is_word = |name: &String| !name.contains(' ');
                    let is_ruled = header.is_followed && header.heads_phrases;
                    is_terse && is_ruled && names.iter().all(is_word) && header.delimiter != b'|'
                }
            };
            names.iter().filter(|it| !it.is_empty()).count() > 1
                && names.iter().all(is_name)
                && is_evident
        })
    }

    pub(in crate::text::stream) fn has_text_field(&self) -> bool {
        self.column(TEXT_FIELD).is_some()
    }

    fn column(&self, name: &str) -> Option<usize> {
        find_field(self.names.iter().map(String::as_str), name)
    }

    /// The columns of the text and of the id.
    pub(super) fn columns(&self, options: &InputOptions) -> Result<(usize, Option<usize>)> {
        let needed = |name: &str, flag| match self.column(name) {
            Some(column) if self.names[column + 1..].contains(&self.names[column]) => Err(
                Error::input(format!("two fields are called `{name}`; rename one")),
            ),
            Some(column) => Ok(column),
            None => no_such_field(self.names.iter().map(|it| it.trim()), name, flag),
        };
        let text = options.text_field.as_deref().unwrap_or(TEXT_FIELD);
        let advice = "--text-field, or give it a column's number if the table has no header";
        let text = needed(text, advice)?;
        let id = options
            .id_field
            .as_deref()
            .map(|it| needed(it, "--id-field"));
        Ok((text, id.transpose()?.or(self.column(ID_FIELD))))
    }
}
