//! A merged cell marks each of its rows. A merged size or value counts only once, in its first.

use super::sheet::Area;
use crate::notes::Notes;
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

/// Copies merged cells down the columns of marks. The table's header must be known.
pub fn fill_marks(table: &mut Table, merged: &[Area], settings: &ListSettings, notes: &mut Notes) {
    if merged.is_empty() {
        return;
    }
    let columns = |roles: &[Role]| -> Vec<usize> {
        let names = roles.iter().filter_map(|&role| settings.column(role));
        names.flat_map(|name| table.columns_named(name)).collect()
    };
    let mut amounts = vec![Role::Size, Role::Value, Role::BreakCost];
    amounts.extend((0..settings.limits.len()).map(Role::Limit));
    let amounts = columns(&amounts);
    let mut marks = columns(&[Role::Together, Role::Keep, Role::Priority]);
    marks.retain(|column| !amounts.contains(column));
    marks.sort_unstable();
    marks.dedup();

    let sheet_rows: Vec<u32> =
        (0..table.len()).map(|row| (table.grid.line(row) - 1) as u32).collect();
    for column in marks {
        let mut has_copied = false;
        for area in merged.iter().filter(|area| *area.columns.start() as usize == column) {
            let Ok(first) = sheet_rows.binary_search(area.rows.start()) else { continue };
            for row in first + 1..sheet_rows.partition_point(|row| row <= area.rows.end()) {
                table.grid.copy_cell(first, row, column);
                has_copied = true;
            }
        }
        if has_copied {
            let column = table.describe_column(column);
            notes.note(format!("a merged cell in column {column} counts for each of its rows"));
        }
    }
}
