//! Rows that only sum up others: totals and subtotals.

use queuepack::Decimal;

use super::columns::Columns;
use super::parents::Tree;
use super::sums::{Finder, Sign};
use super::vocabulary::is_a_total;
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, has_digit};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

const LIST_EVERY_FILE: &str = "plain du lists no files: use du -ab, or give the folder itself";

/// Rows called `Total` that have no size. A formula may be saved without its value, and a sum of
/// times that is not formatted as a time is a bare number of days.
pub fn without_a_size(table: &Table, size: usize) -> Vec<usize> {
    let holds_durations = table.sample(size).kind() == Kind::Duration;
    let is_bare = |cell| Quantity::roughly(cell).is_ok_and(|it| it.kind() == Kind::Number);
    let is_total = |&row: &usize| {
        let cell = table.cell(row, size);
        (!has_digit(cell) || holds_durations && is_bare(cell))
            && table.grid.cells(row).any(is_a_total)
    };
    (0..table.len())
        .filter(|_| !table.known.is_measured && table.width > 1)
        .filter(is_total)
        .collect()
}

/// The rows to leave out, in rising order.
pub fn to_skip(
    table: &Table,
    columns: &Columns,
    sizes: &[Option<Decimal>],
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let ListSettings { keep_totals, skip_totals, is_for_copying, .. } = *settings;
    // Sizes with no labels are all items, unless the user says otherwise.
    if table.known.is_measured || keep_totals || table.width == 1 && !skip_totals {
        return Ok(Vec::new());
    }
    let parents = columns.path.map_or(Vec::new(), |column| Tree { table, sizes, column }.parents());
    let failure =
        |row, fault| table.row_failure(row, &format!("{} {fault}", label(table, columns, row)));
    if let Some(&(row, _)) = parents.iter().find(|it| it.1 != Sign::Sure && is_for_copying) {
        let fault = "holds files that are not listed, and would not be copied";
        return Err(failure(row, fault).help(LIST_EVERY_FILE));
    }
    let finder = Finder { table, sizes, size_column: columns.size, label: columns.of(Role::Label) };
    let mut found = [finder.totals(&parents), parents].concat();
    found.sort_unstable_by_key(|&(row, _)| row);

    let are_in_series = found.iter().filter(|it| it.1 == Sign::Weak).count() > 1;
    for &(row, sign) in found.iter().filter(|_| !skip_totals) {
        let fault = match sign {
            Sign::Sure => continue,
            Sign::Weak if !are_in_series => {
                let row = describe(table, columns, row);
                notes.note(format!("{row} is the sum of other rows, and is taken as an item; --skip-totals leaves it out"));
                continue;
            }
            Sign::Weak | Sign::Unlabelled => "is the sum of other rows, and may be a total",
            Sign::Inexact => "looks like a total, but is not the sum of the other rows",
            Sign::InexactParent => "is a folder above other rows, but is not the sum of them",
        };
        let advice = (sign == Sign::InexactParent).then_some(LIST_EVERY_FILE);
        let failure = failure(row, fault).help_if_any(advice);
        let doubt = failure.reading("to leave out all such rows", "--skip-totals");
        return doubt.reading("if every row is an item", "--keep-totals").refuse();
    }
    found.retain(|it| skip_totals || it.1 == Sign::Sure);
    Ok(found.into_iter().map(|it| it.0).collect())
}

pub fn remove(table: &mut Table, columns: &Columns, rows: &[usize], notes: &mut Notes) {
    if !rows.is_empty() {
        let verb = if rows.len() == 1 { "sums" } else { "sum" };
        let named = some_of(rows.iter().map(|&row| describe(table, columns, row)));
        notes.note(format!("skipping {named}, which {verb} up others"));
        table.remove(rows);
    }
}

fn describe(table: &Table, columns: &Columns, row: usize) -> String {
    table.describe_row(row) + &label(table, columns, row)
}

/// A row's label in brackets, if it has one.
fn label(table: &Table, columns: &Columns, row: usize) -> String {
    let own = columns.of(Role::Label).map_or("", |column| table.cell(row, column));
    let label = table.grid.cells(row).find(|cell| is_a_total(cell)).unwrap_or(own);
    if label.is_empty() { String::new() } else { format!(" ({})", quoted(label)) }
}
