//! Lines that meet and cross, in box-drawing characters.

/// A column and a row.
type Cell = (usize, usize);

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;
/// By the sides from which a cell is entered.
const JOINTS: [char; 16] = [
    ' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼',
];

#[derive(Default)]
pub(super) struct Grid {
    /// A cell has its sides, and perhaps a character that covers them.
    rows: Vec<Vec<(u8, Option<char>)>>,
}

impl Grid {
    fn cell(&mut self, (column, row): Cell) -> &mut (u8, Option<char>) {
        if self.rows.len() <= row {
            self.rows.resize(row + 1, Vec::new());
        }
        if self.rows[row].len() <= column {
            self.rows[row].resize(column + 1, (0, None));
        }
        &mut self.rows[row][column]
    }

    /// Draws from each cell to the next, which is in its row or its column.
    pub(super) fn draw(&mut self, cells: &[Cell]) {
        for ends in cells.windows(2) {
            let (from, to) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            for column in from.0..to.0 {
                self.cell((column, from.1)).0 |= RIGHT;
                self.cell((column + 1, from.1)).0 |= LEFT;
            }
            for row in from.1..to.1 {
                self.cell((from.0, row)).0 |= DOWN;
                self.cell((from.0, row + 1)).0 |= UP;
            }
        }
    }

    /// Each character takes one cell.
    pub(super) fn write(&mut self, text: &str, (column, row): Cell) {
        for (character, column) in text.chars().zip(column..) {
            self.cell((column, row)).1 = Some(character);
        }
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = String> {
        let shown = |&(sides, over): &(u8, Option<char>)| over.unwrap_or(JOINTS[sides as usize]);
        self.rows
            .iter()
            .map(move |row| row.iter().map(shown).collect())
    }
}
