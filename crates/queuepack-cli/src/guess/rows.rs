//! Rows that do not have the table's shape: aligned with tabs, headings in the list, left out or faulty.

use std::cell::LazyCell;

use super::vocabulary;
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Quantity, has_digit};
use crate::read::table::{Grid, Table};
use crate::words::{counted, quoted};

/// Up to this many lines of title raise no doubt, however short the list.
const MOST_LINES_OF_TITLE: usize = 5;

/// A program writes as many tabs on each line. A person adds some to align the columns, and then
/// the fullest rows end at different places.
pub fn join_doubled_tabs(grid: &mut Grid, notes: &mut Notes) {
    let rows = 0..grid.len();
    if rows.clone().all(|row| grid.width(row) == grid.width(0)) {
        return;
    }
    let most = rows.clone().map(|row| grid.filled(row)).max().unwrap_or(0);
    let mut full: Vec<usize> = rows.filter(|&row| grid.filled(row) == most).collect();
    if most < 2 || full.iter().all(|&row| grid.extent(row) == grid.extent(full[0])) {
        return;
    }
    full.retain(|&row| grid.extent(row) > most);
    notes.note(format!("taking several tabs as one, first on line {}", grid.line(full[0])));
    for row in full {
        grid.drop_blank_cells(row);
    }
}

/// Removes the lines such as `Side B`, and the header where it is repeated.
pub fn skip_headings(table: &mut Table, notes: &mut Notes) {
    let grid = &table.grid;
    let headings: Vec<&str> = (0..table.width).map(|column| table.heading(column)).collect();
    let is_the_header = |row| {
        grid.cells(row).eq(headings.iter().copied()) && !grid.cells(row).any(Quantity::is_meant_by)
    };
    let is_heading = |&row: &usize| match grid.width(row) {
        1 => vocabulary::names_a_section(grid.cell(row, 0)),
        _ => table.header_line.is_some() && is_the_header(row),
    };
    let rows = Vec::from_iter((0..table.len()).filter(|_| table.width > 1).filter(is_heading));
    if !rows.is_empty() {
        let describe =
            |&row: &usize| format!("{} ({})", table.describe_row(row), quoted(table.cell(row, 0)));
        notes.note(format!("skipping as headings: {}", some_of(rows.iter().map(describe))));
        table.remove(&rows);
    }
}

/// Text that is mostly taken for titles, down to the `last` line, may be no list at all.
pub fn doubt_many_titles(table: &mut Table, titles: usize, last: usize) {
    if titles > table.len().max(MOST_LINES_OF_TITLE) {
        let failure =
            table.line_failure(last, "and those above it hold no sizes, and are most of the input");
        let doubt = failure.reading("if only the rest is the list", format!("--header {last}"));
        table.doubt.get_or_insert(doubt);
    }
}

/// Every line is an item, the header, or left out for a reason. No reason is good enough for a line
/// that has a number where the items have their size.
pub fn check_left_out(table: &Table, size: usize) -> Result<()> {
    let is_a_number =
        |cell: &&String| has_digit(cell) && (Quantity::is_meant_by(cell) || !cell.contains(' '));
    let mut lines = table.left_out.iter().rev();
    let found = lines.find_map(|it| Some((it.line, it.cells.get(size).filter(is_a_number)?)));
    let Some((line, cell)) = found else { return Ok(()) };
    let fault = format!("would be left out, but has {} where the sizes stand", quoted(cell));
    let failure = table
        .line_failure(line, &fault)
        .help("if it is an item, write it as the others are written");
    let is_a_title = table.len() > 0
        && line < table.grid.line(0)
        && (table.may_have_header || table.header_line.is_none());
    let header = format!("--header {}", table.header_line.unwrap_or(line));
    if is_a_title { failure.reading("if it is a title", header).refuse() } else { Err(failure) }
}

/// A row of the wrong width may have its size under another heading.
pub fn check_widths(table: &Table, size: usize, notes: &mut Notes) -> Result<()> {
    if table.known.is_sparse {
        return Ok(());
    }
    let (grid, width, rows) = (&table.grid, table.width, 0..table.len());
    let is_headed = |&at: &usize| table.headings.is_none() || !table.heading(at).is_empty();
    let named = (0..width).rfind(is_headed).map_or(0, |last| last + 1);
    // A cell too many can also push an empty last cell past the end.
    let may_shift = LazyCell::new(|| {
        named == width && grid.width(0) == width && rows.clone().any(|row| grid.extent(row) < width)
    });
    for row in rows.clone().filter(|&row| grid.width(row) > width) {
        if grid.extent(row) > width || *may_shift && grid.extent(row) == width {
            let fault = format!("is past the last of the table's {}", counted(width, "column"));
            let failure = table.failure(row, width, &fault);
            return Err(failure.help("put quotes around a cell that holds the delimiter"));
        }
    }
    // If a row lacks a cell before its size, the size stands to the left and another in its place.
    let may_be_shifted = |&row: &usize| {
        (size + 1..named).contains(&grid.width(row))
            && size > 0
            && Quantity::is_meant_by(table.cell(row, size - 1))
    };
    let mut short = rows.clone().filter(may_be_shifted);
    let kind = |column| Some(table.sample(column)).filter(|it| it.is_numeric()).map(|it| it.kind());
    if let Some(first) = short.next().filter(|_| kind(size + 1) == kind(size)) {
        let (rows, first) = (counted(1 + short.count(), "row"), table.describe_row(first));
        notes.note(format!("cells are lacking in {rows}, first on {first}, so the size there may be another column's"));
    }
    Ok(())
}
