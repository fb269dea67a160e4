//! Trees in one column of a file: in bits, as CoNLL-2005 and 2012 have them, or whole in a table.

use crate::text::append;
use crate::trees::between::opens_phrase;
use crate::trees::tree::push_escaped;

/// A row for each word. The column after its tag has the brackets around it, and `*` for itself.
pub(super) struct ParseBits {
    column: usize,
    is_in_sentence: bool,
}

/// What opens before the word, and what closes after it.
fn bit(cell: &str) -> Option<(&str, &str)> {
    let (before, after) = cell.split_once('*')?;
    let opens = before.is_empty() || before.starts_with('(') && !before.contains(')');
    (opens && after.bytes().all(|byte| byte == b')')).then_some((before, after))
}

impl ParseBits {
    pub(super) fn of(start: &str) -> Option<Self> {
        let is_row = |line: &&str| !line.trim().is_empty();
        let rows = start
            .lines()
            .skip_while(|it| it.starts_with('#') || !is_row(it));
        let mut rows = rows.take_while(is_row).take(3);
        let opens = |cell: &str| bit(cell).is_some_and(|(before, _)| before.len() > 1);
        let column = rows.next()?.split_ascii_whitespace().position(opens)?;
        let has_bit = |row: &str| {
            row.split_ascii_whitespace()
                .nth(column)
                .and_then(bit)
                .is_some()
        };
        (column >= 2 && rows.all(has_bit)).then_some(Self {
            column,
            is_in_sentence: false,
        })
    }

    pub(super) fn rewrite(&mut self, line: &str, out: &mut String) {
        let mut cells = line.split_ascii_whitespace().skip(self.column - 2);
        match (cells.next(), cells.next(), cells.next().and_then(bit)) {
            (Some(word), Some(tag), Some((before, after))) => {
                let indent = if self.is_in_sentence { " " } else { "" };
                append!(out, "{indent}{before}(");
                push_escaped(tag, out);
                out.push(' ');
                push_escaped(word, out);
                append!(out, " ){after}");
                self.is_in_sentence = true;
            }
            // Left as it is, it is a comment or gets an error.
            _ => {
                out.push_str(line);
                self.is_in_sentence &= !line.trim().is_empty();
            }
        }
    }
}

/// CSV or TSV with a tree in each row.
pub(super) struct TreeCells {
    cells: Cells,
    column: usize,
    has_header: bool,
    /// Whether another column holds several words.
    pub(super) has_prose: bool,
}

/// The place in a table's row, which a quoted cell carries over a line end.
struct Cells {
    delimiter: char,
    column: usize,
    is_quoted: bool,
}

impl Cells {
    /// Gives each character of the line's cells, with its column.
    fn read(&mut self, line: &str, mut take: impl FnMut(usize, char)) {
        let mut starts_cell = !self.is_quoted;
        if starts_cell {
            self.column = 0;
        }
        let mut characters = line.chars().peekable();
        while let Some(character) = characters.next() {
            let is_first = std::mem::take(&mut starts_cell);
            match character {
                '"' if is_first => self.is_quoted = true,
                '"' if self.is_quoted && characters.next_if_eq(&'"').is_none() => {
                    self.is_quoted = false;
                }
                _ if character == self.delimiter && !self.is_quoted => {
                    (self.column, starts_cell) = (self.column + 1, true);
                }
                _ => take(self.column, character),
            }
        }
    }
}

impl TreeCells {
    pub(super) fn of(start: &str) -> Option<Self> {
        let mut layouts = [false, true]
            .into_iter()
            .flat_map(|has_header| ['\t', ',', ';'].map(|delimiter| (has_header, delimiter)));
        layouts.find_map(|(has_header, delimiter)| Self::laid_out(start, has_header, delimiter))
    }

    fn laid_out(start: &str, has_header: bool, delimiter: char) -> Option<Self> {
        let fresh = || Cells {
            delimiter,
            column: 0,
            is_quoted: false,
        };
        let mut lines = start.lines();
        let (mut cells, mut row) = (fresh(), Vec::<String>::new());
        let header = has_header.then(|| lines.next()).flatten();
        for line in lines {
            cells.read(line, |column, character| {
                row.resize(row.len().max(column + 1), String::new());
                row[column].push(character);
            });
            if !cells.is_quoted {
                break;
            }
        }
        let column = row
            .iter()
            .position(|cell| opens_phrase(cell.trim_start()))?;
        let is_whole = row[column].trim_end().ends_with(')');
        let has_prose = row.iter().filter(|cell| cell.trim().contains(' ')).count() > 1;
        // A stray word above a tree is no header, and neither is a broken tree.
        let is_header = |line: &str| {
            let is_name = ["text", "tree", "parse"].contains(&line.trim().trim_matches('"'));
            !line.starts_with('(') && (line.contains(delimiter) || is_name)
        };
        let is_table = header.map_or(column > 0, is_header) && !start.starts_with('(');
        (is_whole && is_table).then(|| Self {
            cells: fresh(),
            column,
            has_header,
            has_prose,
        })
    }

    pub(super) fn rewrite(&mut self, line: &str, out: &mut String) {
        if std::mem::take(&mut self.has_header) {
            return;
        }
        let wanted = self.column;
        self.cells.read(line, |column, character| {
            out.extend((column == wanted).then_some(character))
        });
    }
}
