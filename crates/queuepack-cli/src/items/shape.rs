//! A row of the wrong width may have its cells under the wrong headings.

use crate::message::Result;
use crate::notes::Notes;
use crate::read::table::Table;
use crate::words::counted;

pub fn check(table: &Table, notes: &mut Notes) -> Result<()> {
    if table.known.is_sparse {
        return Ok(());
    }
    let (grid, width, rows) = (&table.grid, table.width, 0..table.len());
    let named = match table.headings {
        Some(_) => (0..width).rfind(|&at| !table.heading(at).is_empty()).map_or(0, |last| last + 1),
        None => width,
    };
    // A cell too many can also push an empty last cell past the end.
    let may_shift = named == width
        && rows.clone().any(|row| grid.extent(row) < width)
        && grid.width(0) == width;
    for row in rows.clone().filter(|&row| grid.width(row) > width) {
        if grid.extent(row) > width || may_shift && grid.extent(row) == width {
            let fault = format!("is past the last of the table's {}", counted(width, "column"));
            let failure = table.failure(row, width, &fault);
            return Err(failure.help("put quotes around a cell that holds the delimiter"));
        }
    }
    let mut short = rows.filter(|&row| grid.width(row) < named);
    if let Some(first) = short.next() {
        let (rows, place) = (counted(1 + short.count(), "row"), table.describe_row(first));
        notes.warn(format!(
            "cells are lacking in {rows}, first on {place}; the last columns are taken as blank"
        ));
    }
    Ok(())
}
