//! Reading the column of sizes, or a limited one.

use super::cells::Numbers;
use crate::guess::{Sizes, Units};
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::{Kind, Quantity, Times};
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
        // Hours may be left blank beside minutes.
        let has_parts =
            (1..=units.parts.len()).any(|part| !table.cell(row, column + part).is_empty());
        let text = if text.is_empty() && has_parts { "0".into() } else { text };
        let Some(mut quantity) = numbers.read(row, &text, notes)? else {
            amounts.push(None);
            continue;
        };
        if let Some(unit) = units.unit {
            quantity = quantity.or_in(unit).map_err(|fault| numbers.fault(row, fault))?;
        }
        for (column, &unit) in
            (column + 1..).zip(&units.parts).filter(|it| !table.cell(row, it.0).is_empty())
        {
            let part = Quantity::roughly(table.cell(row, column)).and_then(|it| it.or_in(unit));
            let sum = part.ok().and_then(|it| it.amount.checked_add(quantity.amount));
            quantity.amount = sum.ok_or_else(|| table.failure(row, column, "is not a number"))?;
        }
        are_all_bare &= quantity.kind() == Kind::Number;
        let amount = quantity.measured_as(units.kind).ok_or_else(|| match role {
            Role::Size
                if settings.kind.is_none() && units.kind == Kind::Number && text.ends_with('m') =>
            {
                numbers
                    .failure(row, "may be minutes or metres")
                    .help("write a distance as a bare number")
                    .reading("for minutes", "--size-unit min")
                    .into()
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
    let has_clocks = || (0..table.len()).any(|row| table.time_fields(row, column) == 2);
    let counts_hours =
        units.times == Some(Times::HoursFirst) && !table.known.is_measured && has_clocks();
    Ok(Sizes { amounts, kind: units.kind, are_assumed_bytes, counts_hours })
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
