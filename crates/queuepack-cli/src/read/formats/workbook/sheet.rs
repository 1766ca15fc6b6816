//! The cells of one sheet, whatever its format, and the grid that they make.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::budget::Budget;
use super::hidden::{Concealed, covers};
use crate::doubt::Doubt;
use crate::message::{Result, failure};
use crate::notes::some_of;
use crate::read::formats::MAX_CELLS;
use crate::read::source::Source;
use crate::read::table::{Grid, Origin, Table};
use crate::settings::Hidden;

/// What a grid needs for each cell, blank or not.
const GRID_CELL_BYTES: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    Number,
    /// A time of day or a duration.
    Time,
    /// A formula whose value the file does not hold. Its text is empty.
    Unsaved,
}

/// A cell as a person would type it.
pub struct Value {
    pub kind: Kind,
    pub text: String,
}

/// Rows and columns from 0.
pub struct Area {
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<u32>,
}

struct Cell {
    row: u32,
    column: u32,
    kind: Kind,
    /// Where it is in [`Sheet::text`].
    text: Range<u32>,
}

/// It holds only the cells that are not empty.
#[derive(Default)]
pub struct Sheet {
    text: String,
    cells: Vec<Cell>,
    pub merged: Vec<Area>,
    pub hidden: Concealed,
}

impl Value {
    pub fn text(text: impl Into<String>) -> Self {
        Self { kind: Kind::Text, text: text.into() }
    }

    /// A spreadsheet holds 15 digits, so that 0.1 + 0.2 is 0.3 there.
    pub fn number(number: f64) -> Self {
        let held = if number.fract() == 0.0 { number } else { without_noise(rounded(number, 15)) };
        Self { kind: Kind::Number, text: held.to_string() }
    }

    pub fn unsaved() -> Self {
        Self { kind: Kind::Unsaved, text: String::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty() && self.kind != Kind::Unsaved
    }
}

fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// A formula that subtracts leaves noise in the last digits, as in 30.0000000000001. Its sign is a
/// run of zeros or nines, in more digits than anyone types.
fn without_noise(number: f64) -> f64 {
    const TYPED_DIGITS: usize = 11;
    const RUN: usize = 6;
    const LEAST_SHOWN: usize = 9;
    const MOST_NOISE: f64 = 1e-6;
    if rounded(number, TYPED_DIGITS) == number {
        return number;
    }
    let meant = (1..=14 - RUN).find_map(|digits| {
        let short = rounded(number, digits);
        (short == rounded(number, LEAST_SHOWN.max(digits + RUN))).then_some(short)
    });
    meant.filter(|meant| (meant - number).abs() < MOST_NOISE).unwrap_or(number)
}

impl Area {
    pub fn cell((row, column): (u32, u32)) -> Self {
        Self { rows: row..=row, columns: column..=column }
    }

    fn len(&self) -> u64 {
        let length = |range: &RangeInclusive<u32>| range.size_hint().0 as u64;
        length(&self.rows).saturating_mul(length(&self.columns))
    }
}

impl Sheet {
    /// Puts a value in each cell of an area.
    pub fn fill(&mut self, area: Area, value: &Value, budget: &mut Budget) -> Result<()> {
        if value.is_empty() {
            return Ok(());
        }
        budget.spend(area.len().saturating_mul((size_of::<Cell>() + value.text.len()) as u64))?;
        let start = self.text.len() as u32;
        self.text += &value.text;
        let text = start..self.text.len() as u32;
        for row in area.rows {
            let cell = |column| Cell { row, column, kind: value.kind, text: text.clone() };
            self.cells.extend(area.columns.clone().map(cell));
        }
        Ok(())
    }

    /// The table, and the merged areas in it. Columns count from the first that holds anything.
    pub fn into_table(
        mut self,
        name: String,
        hidden: Option<Hidden>,
        budget: &mut Budget,
    ) -> Result<(Table, Vec<Area>)> {
        self.cells.sort_by_key(|cell| (cell.row, cell.column));
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
        self.remove_covered(budget)?;
        let doubt = hidden.is_none().then(|| self.doubt_of_hidden_rows(&name)).flatten();

        let columns = self.cells.iter().map(|cell| cell.column);
        let left = columns.clone().min().unwrap_or(0);
        let right = columns.max().unwrap_or(0);
        let is_read =
            |row: &&[Cell]| hidden != Some(Hidden::Skip) || !covers(&self.hidden.rows, row[0].row);
        let rows = self.cells.chunk_by(|a, b| a.row == b.row).filter(is_read);
        let span = rows.clone().count().saturating_mul((right - left) as usize + 1);
        if span > MAX_CELLS {
            return Err(failure!("{name} spans more than the limit of 10^8 cells"));
        }
        budget.spend(span as u64 * GRID_CELL_BYTES)?;

        // The grid copies no text that its source holds.
        let mut source = Source::named(name);
        source.text = self.text;
        let source = Arc::new(source);
        let mut grid = Grid::new(&source);
        for row in rows {
            let mut filled = row.iter().peekable();
            for column in left..=right {
                let Some(cell) = filled.next_if(|cell| cell.column == column) else {
                    grid.push("");
                    continue;
                };
                let text = &source.text[cell.text.start as usize..cell.text.end as usize];
                match cell.kind {
                    Kind::Number | Kind::Time => grid.push_typed(text),
                    Kind::Text | Kind::Unsaved => grid.push(text),
                }
            }
            let line = row[0].row as usize + 1;
            if row.iter().any(|cell| cell.kind == Kind::Unsaved) {
                grid.end_row(line)?;
            } else {
                grid.end_row_unless_blank(line)?;
            }
        }
        let in_grid = |Area { rows, columns }| {
            Some(Area {
                rows,
                columns: columns.start().checked_sub(left)?..=columns.end().checked_sub(left)?,
            })
        };
        let mut table = Table { doubt, ..Table::of_rows(grid, Origin::SheetRows) };
        let unsaved = self.cells.iter().filter(|cell| cell.kind == Kind::Unsaved);
        table.known.unsaved =
            unsaved.map(|it| (it.row as usize + 1, (it.column - left) as usize)).collect();
        let hidden_columns = (left..=right).filter(|&column| covers(&self.hidden.columns, column));
        table.known.hidden_columns =
            hidden_columns.map(|column| (column - left) as usize).collect();
        Ok((table, self.merged.into_iter().filter_map(in_grid).collect()))
    }

    /// A merged cell may hide old values under it, which the sheet does not show.
    fn remove_covered(&mut self, budget: &mut Budget) -> Result<()> {
        let mut is_covered = vec![false; self.cells.len()];
        for Area { rows, columns } in &self.merged {
            let first = self.cells.partition_point(|cell| cell.row < *rows.start());
            let end = self.cells.partition_point(|cell| cell.row <= *rows.end()).max(first);
            // This limits the time that countless tall areas take.
            budget.spend((end - first) as u64)?;
            for (Cell { row, column, .. }, is_covered) in
                self.cells[first..end].iter().zip(&mut is_covered[first..])
            {
                let is_shown = row == rows.start() && column == columns.start();
                *is_covered |= columns.contains(column) && !is_shown;
            }
        }
        let mut is_covered = is_covered.into_iter();
        self.cells.retain(|_| is_covered.next() == Some(false));
        Ok(())
    }

    fn doubt_of_hidden_rows(&self, name: &str) -> Option<Doubt> {
        let mut rows: Vec<u32> = self
            .cells
            .iter()
            .map(|cell| cell.row)
            .filter(|&row| covers(&self.hidden.rows, row))
            .collect();
        rows.dedup();
        let named = some_of(rows.iter().map(|&row| format!("row {}", u64::from(row) + 1)));
        let doubt = failure!("{name} has rows that are hidden or filtered out: {named}")
            .reading("to pack them too", "--hidden read")
            .reading("to pack only what the sheet shows", "--hidden skip");
        (!rows.is_empty()).then_some(doubt)
    }
}
