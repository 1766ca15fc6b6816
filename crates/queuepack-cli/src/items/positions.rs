//! Lengths from where the items start and end.

use queuepack::Decimal;

use super::sizes;
use crate::guess::{Columns, Sizes, Units};
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::read::table::Table;
use crate::settings::{Amount, ListSettings, Role};
use crate::words::quoted;

/// A length is missing if either of its ends is.
pub fn lengths(
    table: &Table,
    columns: &Columns,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let column = columns.size;
    let mut sizes = sizes::read(table, column, Role::Size, settings, notes)?;
    let marks = std::mem::take(&mut sizes.amounts);
    let cell = |row: usize| quoted(table.cell(row, column));
    let before = |row: usize| {
        let fault = format!("is before {}, on {}", cell(row - 1), table.describe_row(row - 1));
        let advice = "positions must rise through the whole list, and not begin again";
        table.failure(row, column, &fault).help(advice)
    };
    sizes.amounts = match (columns.of(Role::Starts), columns.of(Role::Ends)) {
        (Some(_), Some(of_ends)) => {
            let (kind, size_unit) = (Some(sizes.kind), settings.size_unit);
            let capacity = settings.capacity;
            let alike = ListSettings { kind, size_unit, capacity, ..settings.for_another_column() };
            let ends = sizes::read(table, of_ends, Role::Size, &alike, notes)?.amounts;
            let fault = |row| format!("is before its start, {}", cell(row));
            between(&marks, &ends, |row| table.failure(row, of_ends, &fault(row)))?
        }
        (Some(_), None) => {
            let given = settings.until.as_ref().filter(|_| !marks.is_empty());
            let last = given.map(|it| until(it, table, column, settings)).transpose()?;
            let ends: Vec<_> = marks.iter().copied().skip(1).chain([last]).collect();
            between(&marks, &ends, |row| match row + 1 < marks.len() {
                true => before(row + 1),
                false => table.failure(row, column, "is after --until, where the last item ends"),
            })?
        }
        (None, _) => {
            let starts: Vec<_> = [Some(Decimal::ZERO)].into_iter().chain(marks.clone()).collect();
            between(&starts, &marks, before)?
        }
    };
    Ok(sizes)
}

fn between(
    starts: &[Option<Decimal>],
    ends: &[Option<Decimal>],
    below_zero: impl Fn(usize) -> Failure,
) -> Result<Vec<Option<Decimal>>> {
    let length = |(row, (start, end)): (usize, (&Option<Decimal>, &Option<Decimal>))| {
        let Some((start, end)) = start.zip(*end) else { return Ok(None) };
        let inexact = || Failure::new(format!("{end} less {start} has too many digits to hold"));
        end.checked_sub(start).map(Some).ok_or_else(|| match end < start {
            true => below_zero(row),
            false => inexact(),
        })
    };
    starts.iter().zip(ends).enumerate().map(length).collect()
}

/// `--until` is read as one more cell of the column.
fn until(given: &Amount, table: &Table, column: usize, settings: &ListSettings) -> Result<Decimal> {
    let units = Units::choose(table, column, Role::Size, settings, &mut Notes::default())?;
    let bad = |fault: String| Failure::new(format!("--until {fault}"));
    let end = given.quantity;
    let end =
        units.unit.map_or(Ok(end), |unit| end.or_in(unit)).map_err(|it| bad(it.to_string()))?;
    let amount = end.measured_as(units.kind).ok_or_else(|| {
        bad(format!("is {}, but each start is {}", end.kind(), units.kind))
            .help("write it as the starts are written")
    })?;
    match units.times {
        Some(times) => {
            times.apply(amount, given.text.split(':').count()).map_err(|it| bad(it.to_string()))
        }
        None => Ok(amount),
    }
}
