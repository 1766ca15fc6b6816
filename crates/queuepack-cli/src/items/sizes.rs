//! The size column: its unit, and its amounts.

use std::borrow::Cow;

use queuepack::{Decimal, MAX_SIZE};

use super::cells::Numbers;
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::{Fault, Kind, Quantity, Unit, has_digit};
use crate::read::table::heading::{self, Stated};
use crate::read::table::{Sample, Table};
use crate::settings::ListSettings;
use crate::words::quoted;

pub struct Sizes {
    /// `None` where the cell is missing.
    pub amounts: Vec<Option<Decimal>>,
    pub kind: Kind,
    /// Whether they are bare numbers that were taken as bytes for want of any unit.
    pub are_assumed_bytes: bool,
}

pub fn read(
    table: &Table,
    column: usize,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let reader = Reader::new(table, column, settings, notes)?;
    let mut numbers = Numbers::new(table, column, settings, MAX_SIZE.into());
    let (mut amounts, mut are_all_bare) = (Vec::with_capacity(table.len()), true);
    for row in 0..table.len() {
        let text = reader.spelt_out(row);
        let Some(mut quantity) = numbers.read(row, &text, notes)? else {
            amounts.push(None);
            continue;
        };
        if let Some(unit) = reader.unit {
            quantity = quantity.or_in(unit).map_err(|fault| numbers.fault(row, fault))?;
        }
        are_all_bare &= quantity.kind() == Kind::Number;
        let amount =
            quantity.measured_as(reader.kind).ok_or_else(|| reader.mismatch(row, quantity));
        amounts.push(Some(numbers.within_limit(row, amount?)?));
    }
    let are_assumed_bytes = are_all_bare && reader.kind == Kind::Bytes;
    let has_fraction = |amount: &Option<Decimal>| amount.is_some_and(|it| it.places() > 0);
    if let Some(row) = are_assumed_bytes.then(|| amounts.iter().position(has_fraction)).flatten() {
        notes.warn(format!(
            "{} is taken as bytes, but is not whole; --size-unit or --decimal may be needed",
            quoted(table.cell(row, column))
        ));
    }
    Ok(Sizes { amounts, kind: reader.kind, are_assumed_bytes })
}

struct Reader<'a> {
    table: &'a Table,
    column: usize,
    kind: Kind,
    /// The unit of bare numbers.
    unit: Option<Unit>,
    /// What `--size-unit` makes of `300M`: it gets `iB` or `B` after it.
    suffix: Option<&'static str>,
    is_in_hours_and_minutes: bool,
    /// Whether the next column holds each row's unit.
    has_units_beside: bool,
}

impl<'a> Reader<'a> {
    fn new(
        table: &'a Table,
        column: usize,
        settings: &ListSettings,
        notes: &mut Notes,
    ) -> Result<Self> {
        let known = table.known.size_unit.filter(|_| table.known.size == Some(column));
        let stated = known.map(Stated::Unit).or_else(|| table.stated_unit(column));
        let own_kind = match Sample::of(table, column).kind() {
            Kind::Number => stated.map_or(Kind::Number, Stated::kind),
            kind => kind,
        };
        let kind = settings.kind.unwrap_or(own_kind);
        let is_unit = |cell: &str| Unit::named(cell).is_ok_and(|unit| unit.kind() == kind);
        let mut reader = Self {
            table,
            column,
            kind,
            unit: None,
            suffix: None,
            is_in_hours_and_minutes: stated == Some(Stated::HoursAndMinutes),
            has_units_beside: heading::is_one_of(table.heading(column + 1), &["unit", "units"])
                && table.first_cells(column + 1).any(is_unit),
        };

        if let Some(unit) = settings.size_unit {
            if kind == Kind::Bytes && unit.factor > Decimal::from(1) {
                reader.suffix = Some(if unit.is_binary() { "iB" } else { "B" });
            }
            // Among sizes such as 300M, as `ls -lh` prints them, a bare one is a few bytes.
            let has_letters = || (0..table.len()).any(|row| is_vague(table.cell(row, column)));
            reader.unit = Some(unit).filter(|_| reader.suffix.is_none() || !has_letters());
            return Ok(reader);
        }
        let name = table.describe_column(column);
        match stated {
            Some(Stated::Unit(unit)) if unit.kind() == kind => reader.unit = Some(unit),
            Some(Stated::Vague) if kind == Kind::Bytes => {
                let cause = format!("{}: column {name} has an ambiguous unit", table.name());
                return Err(
                    Failure::new(cause).help("give --size-unit, such as kB, KiB, MB or MiB")
                );
            }
            Some(stated) if kind == Kind::Bytes && stated.kind() != kind => {
                notes.warn(format!("column {name} is headed as a duration, but is taken as bytes"));
            }
            _ => {}
        }
        Ok(reader)
    }

    /// A cell with what its heading, its neighbour or `--size-unit` adds to it.
    fn spelt_out(&self, row: usize) -> Cow<'a, str> {
        let text = self.table.cell(row, self.column);
        if self.has_units_beside && has_digit(text) {
            return format!("{text} {}", self.table.cell(row, self.column + 1))
                .trim_end()
                .to_owned()
                .into();
        }
        if self.is_in_hours_and_minutes && text.matches(':').count() == 1 {
            return format!("{text}:00").into();
        }
        match self.suffix {
            Some(suffix) if is_vague(text) => format!("{text}{suffix}").into(),
            // The KB of Windows, with its capital, is 1024 bytes.
            Some("iB") if text.ends_with("KB") => text.replace("KB", "KiB").into(),
            _ => text.into(),
        }
    }

    fn mismatch(&self, row: usize, quantity: Quantity) -> Failure {
        let Self { table, column, kind, .. } = *self;
        let fault = format!("is {}, but the capacity is {kind}", quantity.kind());
        let failure = table.failure(row, column, &fault);
        let sample = Sample::of(table, column);
        failure.help(match quantity.kind() {
            Kind::Number if table.grid.cells(row).any(heading::is_a_total) => {
                "--skip-totals leaves a total out"
            }
            Kind::Number if table.width > 1 && sample.counts_up() => {
                "this column only numbers the rows: the list needs a column of lengths"
            }
            Kind::Number if sample.kind() == kind => "write it as the other lengths are written",
            Kind::Number => {
                "if these numbers are lengths, say in what with --size-unit, such as --size-unit ms \
                 or --size-unit s"
            }
            _ if kind == Kind::Number => "give the capacity a unit, as in -c 45:00 or -c 700MB",
            _ => "kinds of unit cannot be mixed: write the capacity and all the sizes in one kind",
        })
    }
}

fn is_vague(text: &str) -> bool {
    text.ends_with(char::is_alphabetic)
        && Quantity::roughly(&text.to_uppercase()) == Err(Fault::VagueUnit)
}
