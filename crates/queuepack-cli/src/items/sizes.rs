//! Reading the column of sizes, or a limited one.

use super::cells::Numbers;
use crate::guess::{Sizes, Units, totals};
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::{Kind, Quantity};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

const LEAST_LOAD: &str = "--min-load";

pub fn read(
    table: &Table,
    column: usize,
    role: Role,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let units = Units::choose(table, column, role, settings, notes)?;
    let mut numbers = Numbers::new(table, column, role, settings);
    numbers.times = units.times;
    let mut amounts = Vec::with_capacity(table.len());
    let mut are_all_bare = true;
    for row in 0..table.len() {
        let text = units.with_unit(table, row, column);
        let Some(mut quantity) = numbers.read(row, &text, notes)? else {
            amounts.push(None);
            continue;
        };
        if let Some(unit) = units.unit {
            quantity = quantity.or_in(unit).map_err(|fault| numbers.fault(row, fault))?;
        }
        are_all_bare &= quantity.kind() == Kind::Number;
        let amount = quantity.measured_as(units.kind).ok_or_else(|| match role {
            Role::Size
                if settings.kind.is_none() && units.kind == Kind::Number && text.ends_with('m') =>
            {
                numbers
                    .failure(row, "may be minutes or metres")
                    .help("for minutes, give --size-unit min; write a distance as a bare number")
            }
            Role::Size => {
                let what = match (settings.capacity, settings.kind) {
                    (Some(_), _) => "the capacity",
                    (None, Some(Kind::Number)) => LEAST_LOAD,
                    (None, Some(_)) => "what the options give",
                    (None, None) => "another size",
                };
                mismatch(table, (row, column), quantity, (what, units.kind))
            }
            _ => numbers
                .failure(row, &format!("is {}, but its limit is {}", quantity.kind(), units.kind))
                .help("write the limit as the column's cells are written, with a unit or without"),
        });
        amounts.push(Some(numbers.within_limit(row, amount?)?));
    }
    let are_assumed_bytes = are_all_bare && units.kind == Kind::Bytes;
    Ok(Sizes { amounts, kind: units.kind, are_assumed_bytes })
}

/// `what` is of another kind than a cell's quantity.
fn mismatch(
    table: &Table,
    (row, column): (usize, usize),
    quantity: Quantity,
    (what, kind): (&str, Kind),
) -> Failure {
    let fault = format!("is {}, but {what} is {kind}", quantity.kind());
    let failure = table.failure(row, column, &fault);
    let sample = table.sample(column);
    failure.help(match quantity.kind() {
        Kind::Number if totals::is_called_total(table, row) => "--skip-totals leaves a total out",
        Kind::Number if table.width > 1 && sample.counts_up() => {
            "this column only numbers the rows: the list needs a column of lengths"
        }
        Kind::Number if sample.kind() == kind => "write it as the other lengths are written",
        Kind::Number => {
            "if these numbers are lengths, say in what with --size-unit, such as --size-unit ms \
                 or --size-unit s; if 3.45 means 3 min 45 s, write it as 3:45"
        }
        _ if what == LEAST_LOAD => "give it a unit, as in --min-load 45:00 or --min-load 700MB",
        _ if kind == Kind::Number => "give the capacity a unit, as in -c 45:00 or -c 700MB",
        _ => "kinds of unit cannot be mixed: write all the sizes, and any capacity, in one kind",
    })
}
