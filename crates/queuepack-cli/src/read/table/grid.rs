//! Rows of cells that remember where they came from.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use queuepack::MAX_ITEMS;

use super::{SAMPLE_ROWS, Sample};
use crate::memory;
use crate::message::{Result, failure};
use crate::read::source::{MAX_BYTES, Source};

/// Offsets from here on are in [`Grid::made`], and those below are in the source.
const MADE: usize = MAX_BYTES as usize + 1;

#[derive(Clone, Copy)]
struct Cell {
    start: u32,
    end: u32,
}

struct Row {
    cells: Range<u32>,
    line: u32,
}

pub struct Grid {
    pub source: Arc<Source>,
    /// The text of the cells that the source does not hold letter for letter.
    made: String,
    cells: Vec<Cell>,
    rows: Vec<Row>,
    /// Where the cells of the unfinished row start.
    open: usize,
    /// The cells that the format holds as numbers or times, in rising order.
    typed: Vec<u32>,
    /// Why a row lacks a size, by the row's first cell.
    missing_reasons: HashMap<u32, String>,
    /// Each column's sample, once asked for. Any change to the rows drops them.
    samples: OnceLock<Vec<OnceLock<Box<Sample>>>>,
}

/// A cell's text without the spaces around it, visible or not.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}' || c == '\u{200B}')
}

impl Grid {
    pub fn new(source: &Arc<Source>) -> Self {
        Self {
            source: Arc::clone(source),
            made: String::new(),
            cells: Vec::new(),
            rows: Vec::new(),
            open: 0,
            typed: Vec::new(),
            missing_reasons: HashMap::new(),
            samples: OnceLock::new(),
        }
    }

    /// Adds a cell to the unfinished row. A slice of the source is not copied, and keeps its place.
    pub fn push(&mut self, text: &str) {
        let start = self.source.offset_of(text).unwrap_or_else(|| {
            self.made.push_str(text);
            MADE + self.made.len() - text.len()
        });
        self.cells.push(Cell { start: start as u32, end: (start + text.len()) as u32 });
    }

    /// Adds a number or a time, whose value does not depend on how the text around it is written.
    pub fn push_typed(&mut self, text: &str) {
        self.typed.push(self.cells.len() as u32);
        self.push(text);
    }

    /// Says why the unfinished row has no size.
    pub fn set_missing_reason(&mut self, reason: String) {
        self.missing_reasons.insert(self.open as u32, reason);
    }

    pub fn end_row(&mut self, line: usize) -> Result<()> {
        self.samples.take();
        // Growing here, for a next row as wide, can fail with a message. Growing in `push` cannot.
        let width = self.cells.len() - self.open;
        if self.rows.try_reserve(1).and(self.cells.try_reserve(width)).is_err() {
            return Err(memory::shortage(&self.source.name));
        }
        let limit = if self.rows.len() == MAX_ITEMS {
            "more rows than the limit of 10^8"
        } else if MADE + self.made.len() > u32::MAX as usize {
            "more text than the limit of 2 GiB"
        } else {
            let cells = self.open as u32..self.cells.len() as u32;
            self.rows.push(Row { cells, line: line as u32 });
            self.open = self.cells.len();
            return Ok(());
        };
        Err(failure!("{} has {limit}", self.source.name))
    }

    pub fn end_row_unless_blank(&mut self, line: usize) -> Result<()> {
        if self.cells[self.open..].iter().all(|&cell| trimmed(self.text_of(cell)).is_empty()) {
            self.cells.truncate(self.open);
            return Ok(());
        }
        self.end_row(line)
    }

    /// Gives a cell the text of another in its column.
    pub fn copy_cell(&mut self, from_row: usize, to_row: usize, column: usize) {
        self.samples.take();
        if let (Some(from), Some(to)) = (self.index(from_row, column), self.index(to_row, column)) {
            self.cells[to as usize] = self.cells[from as usize];
        }
    }

    pub fn clear_column(&mut self, column: usize) {
        self.samples.take();
        for row in &self.rows {
            if let Some(index) = row.cells.clone().nth(column) {
                self.cells[index as usize] = Cell { start: 0, end: 0 };
            }
        }
    }

    pub fn remove_first(&mut self, rows: usize) {
        self.samples.take();
        self.rows.drain(..rows);
    }

    /// Removes these rows, which are in rising order.
    pub fn remove(&mut self, rows: &[usize]) {
        self.samples.take();
        super::remove_all(&mut self.rows, rows);
    }

    /// Moves a row's cells to the left, over the blank ones. It is for rows of plain text.
    pub fn drop_blank_cells(&mut self, row: usize) {
        self.samples.take();
        let Range { start, end } = self.rows[row].cells;
        let mut kept = start;
        for index in start..end {
            let cell = self.cells[index as usize];
            if !trimmed(self.text_of(cell)).is_empty() {
                self.cells[kept as usize] = cell;
                kept += 1;
            }
        }
        self.rows[row].cells.end = kept;
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self, row: usize) -> usize {
        self.rows[row].cells.len()
    }

    /// The number of a row's cells, up to the last that is not blank.
    pub fn extent(&self, row: usize) -> usize {
        let last = (0..self.width(row)).rfind(|&column| !self.cell(row, column).is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// The number of a row's cells that are not blank.
    pub fn filled(&self, row: usize) -> usize {
        self.cells(row).filter(|cell| !cell.is_empty()).count()
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].line as usize
    }

    /// A cell's whole text, which is empty past the end of a short row.
    pub fn raw(&self, row: usize, column: usize) -> &str {
        self.index(row, column).map_or("", |index| self.text_of(self.cells[index as usize]))
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        trimmed(self.raw(row, column))
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    pub fn sample(&self, column: usize) -> &Sample {
        let rows = 0..self.len().min(SAMPLE_ROWS);
        let samples = self.samples.get_or_init(|| {
            let widest = rows.clone().map(|row| self.width(row)).max().unwrap_or(0);
            (0..=widest).map(|_| OnceLock::new()).collect()
        });
        // The last stands for all the blank columns past the widest row.
        let column = column.min(samples.len() - 1);
        let cells = rows.map(|row| self.cell(row, column));
        samples[column].get_or_init(|| Box::new(Sample::of(cells, column)))
    }

    pub fn is_typed(&self, row: usize, column: usize) -> bool {
        self.index(row, column).is_some_and(|index| self.typed.binary_search(&index).is_ok())
    }

    pub fn missing_reason(&self, row: usize) -> Option<&str> {
        self.missing_reasons.get(&self.rows[row].cells.start).map(String::as_str)
    }

    fn index(&self, row: usize, column: usize) -> Option<u32> {
        self.rows[row].cells.clone().nth(column)
    }

    fn text_of(&self, cell: Cell) -> &str {
        let (start, end) = (cell.start as usize, cell.end as usize);
        match start.checked_sub(MADE) {
            Some(start) => &self.made[start..end - MADE],
            None => &self.source.text[start..end],
        }
    }
}
