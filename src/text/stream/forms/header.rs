//! Finds a table's header, its delimiter, and the columns that are wanted.

use super::cells::{Cells, Quoting};
use super::records::{ID_FIELD, TEXT_FIELD, find_field, no_such_field};
use crate::text::stream::options::InputOptions;
use crate::text::stream::sample::Sample;
use crate::{Error, Result};

pub(in crate::text::stream) const DELIMITERS: &[u8] = b"\t,;|";
/// How many lines of titles and notes may stand above the header.
const TITLE_LINES: usize = 10;

#[derive(Clone)]
pub(in crate::text::stream) struct Header {
    pub(in crate::text::stream) delimiter: u8,
    /// The numbers of its first and last lines, or 0 if the table has none.
    pub(super) line: usize,
    pub(super) last_line: usize,
    pub(super) names: Vec<String>,
    /// Whether most of the next lines have as many cells.
    is_followed: bool,
    /// Whether a cell in those lines has several words.
    heads_phrases: bool,
    /// Whether the rows above show that this is a row of data.
    is_data: bool,
    /// The cells of the next row that has as many.
    next: Vec<String>,
}

/// The columns that are wanted.
pub(super) struct Columns {
    pub(super) text: usize,
    pub(super) id: Option<usize>,
    pub(super) kept: Vec<usize>,
}

struct Row {
    line: usize,
    last_line: usize,
    /// There are none if its quotes are amiss.
    cells: Option<Vec<String>>,
}

/// The first rows that are not blank.
fn rows(sample: &Sample, delimiter: u8) -> Vec<Row> {
    let (mut cells, mut rows) = (Cells::new(delimiter), Vec::new());
    let mut lines = sample.text.split_inclusive('\n').zip(1..);
    while rows.len() < 2 * TITLE_LINES
        && let Some((text, line)) = lines.find(|(text, _)| !text.trim().is_empty())
    {
        let (mut row, mut ahead, mut last_line) = (Vec::new(), lines.clone(), line);
        let mut quoting = Quoting::default().after(text, delimiter, &mut row);
        while quoting == Quoting::Open
            && let Some((text, line)) = ahead.next()
        {
            (quoting, last_line) = (quoting.after(text, delimiter, &mut row), line);
        }
        if quoting.is_whole() {
            lines = ahead;
        }
        let cells = quoting.is_whole().then(|| cells.of_row(row));
        rows.push(Row {
            line,
            last_line,
            cells,
        });
    }
    rows
}

/// Whether no cell is a number or a sentence.
fn could_be_names(cells: &[String]) -> bool {
    let is_data = |cell: &str| cell.parse::<f64>().is_ok() || cell.ends_with(['.', '!']);
    !cells.iter().any(|cell| is_data(cell.trim()))
}

/// Whether a row is one more of a table that started above it. A title has fewer cells, and a note
/// such as `Exported,2020` is less like a header than the header is.
fn continues(above: &[Row], row: &Row, cells: &[String]) -> bool {
    let mut next_line = row.line;
    let unbroken = above.iter().rev();
    let unbroken =
        unbroken.take_while(|it| std::mem::replace(&mut next_line, it.line) <= it.last_line + 1);
    unbroken.filter_map(|it| it.cells.as_ref()).any(|above| {
        let filled = above.iter().filter(|it| !it.trim().is_empty()).count();
        above.len() == cells.len()
            && filled > 1
            && 2 * filled > above.len()
            && (could_be_names(above) || !could_be_names(cells))
    })
}

impl Header {
    /// Each of the first lines, cut at each of the delimiters.
    fn candidates(sample: &Sample, delimiters: &[u8]) -> Vec<Self> {
        let mut candidates = Vec::new();
        for &delimiter in delimiters {
            let rows = rows(sample, delimiter);
            for (index, row) in rows.iter().enumerate().take(TITLE_LINES + 1) {
                let Some(names) = &row.cells else { continue };
                // The rest of a cell that runs past the sample would be taken for rows.
                let below = rows[index + 1..].iter().map_while(|it| it.cells.as_ref());
                let alike = below.clone().filter(|row| row.len() == names.len());
                let opens_cell = rows.get(index + 1).is_some_and(|it| it.cells.is_none());
                let has_phrase = |row: &Vec<String>| row.iter().any(|it| it.trim().contains(' '));
                candidates.push(Self {
                    delimiter,
                    line: row.line,
                    last_line: row.last_line,
                    is_data: continues(&rows[..index], row, names),
                    next: alike.clone().next().cloned().unwrap_or_default(),
                    names: names.clone(),
                    is_followed: opens_cell || 2 * alike.clone().count() > below.count(),
                    heads_phrases: opens_cell || alike.clone().any(has_phrase),
                });
            }
        }
        candidates.retain(|header| !header.is_data);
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
        let number = wanted.parse::<usize>().ok();
        let has_wanted = |header: &Self| match (header.column(wanted), number) {
            (Some(column), Some(number)) => header.is_named_by_number(column, number),
            (column, _) => column.is_some(),
        };
        let candidates = Self::candidates(sample, delimiters).into_iter().rev();
        let mut best = candidates.max_by_key(|header| {
            (
                has_wanted(header),
                header.names.len() > 1 && header.is_followed,
                // A spreadsheet pads a title with empty cells.
                header
                    .names
                    .iter()
                    .filter(|it| !it.trim().is_empty())
                    .count()
                    > 1
                    && header.is_followed,
            )
        })?;
        if number.is_some() && !has_wanted(&best) {
            (best.line, best.last_line) = (0, 0);
            best.names = (1..=best.names.len()).map(|it| it.to_string()).collect();
        }
        Some(best)
    }

    /// Whether a cell that holds a number is the name of a column of texts, as pandas' `0,1,2` are.
    fn is_named_by_number(&self, column: usize, number: usize) -> bool {
        let is_text = |cell: &String| cell.contains(char::is_alphabetic);
        let is_phrase =
            |cell: &String| cell.trim().contains(' ') && cell.ends_with(['.', '?', '!']);
        let is_no_column = number == 0 || number > self.names.len();
        self.next.get(column).map_or(is_no_column, is_text) && !self.names.iter().any(is_phrase)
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

    pub(super) fn columns(&self, options: &InputOptions) -> Result<Columns> {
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
        let kept = options.keep_fields.iter();
        let kept = kept.map(|name| needed(name, "--keep-fields"));
        Ok(Columns {
            text,
            id: id.transpose()?.or(self.column(ID_FIELD)),
            kept: kept.collect::<Result<_>>()?,
        })
    }
}
