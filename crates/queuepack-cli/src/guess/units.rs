//! What the numbers in a column are in: their kind, their unit and their decimal mark.

use std::borrow::Cow;
use std::ops::Range;

use queuepack::Decimal;

use super::bytes;
use super::vocabulary::{self, Stated};
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{DecimalMark, Fault, Kind, Quantity, Times, Unit, has_digit};
use crate::read::table::{SAMPLE_ROWS, Table};
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

/// A column as it was read.
pub struct Sizes {
    /// `None` where the cell is missing.
    pub amounts: Vec<Option<Decimal>>,
    pub kind: Kind,
    /// Whether they are bare numbers that were taken as bytes for want of any unit.
    pub are_assumed_bytes: bool,
    /// Whether a time such as `1:30` was read as hours and minutes.
    pub counts_hours: bool,
}

/// A column of sizes that are well formed, but may be in another unit.
pub struct Scale<'a> {
    pub table: &'a Table,
    pub column: usize,
    pub sizes: &'a Sizes,
    pub settings: &'a ListSettings,
}

impl Scale<'_> {
    pub fn check(&self, role: Role, notes: &mut Notes) -> Result<()> {
        match self.sizes.kind {
            Kind::Bytes if self.settings.size_unit.is_none() => self.check_bytes(role, notes),
            Kind::Duration => self.check_times(notes),
            _ => Ok(()),
        }
    }

    /// The rows that have a size, each with that size.
    pub(super) fn rows(&self) -> impl Iterator<Item = (usize, Decimal)> {
        self.sizes.amounts.iter().enumerate().filter_map(|(row, &size)| Some((row, size?)))
    }

    pub(super) fn amounts(&self) -> impl Iterator<Item = Decimal> {
        self.rows().map(|(_, size)| size)
    }

    pub(super) fn total(&self) -> Decimal {
        self.amounts().try_fold(Decimal::ZERO, Decimal::checked_add).unwrap_or(u64::MAX.into())
    }

    /// Whether a bin holds `factor` times this amount.
    pub(super) fn fits(&self, amount: Decimal, factor: impl Into<Decimal>) -> bool {
        amount.checked_mul(factor.into()).is_some_and(|it| Some(it) <= self.settings.capacity)
    }
}

/// How the sizes are to be read.
pub struct Units {
    pub kind: Kind,
    /// The unit of bare numbers.
    pub unit: Option<Unit>,
    pub times: Option<Times>,
    /// What `--size-unit` makes of `300M`: it gets `iB` or `B` after it.
    suffix: Option<&'static str>,
    /// Whether the next column holds each row's unit.
    has_units_beside: bool,
    /// The units of the next columns, if those hold the minutes or the seconds of each length.
    pub parts: Vec<Unit>,
}

impl Units {
    pub fn choose(
        table: &Table,
        column: usize,
        role: Role,
        settings: &ListSettings,
        notes: &mut Notes,
    ) -> Result<Self> {
        let known = table.known_unit(column).map(Stated::Unit);
        let stated = known.or(vocabulary::stated_unit(table, column, settings.kind));
        let sample = table.sample(column);
        let kind = settings.kind.unwrap_or(sample.kind_under(stated));
        let is_unit = |cell: &str| Unit::named(cell).is_ok_and(|unit| unit.kind() == kind);
        let is_in_hours = stated == Some(Stated::HoursAndMinutes)
            || stated.and_then(Stated::unit) == Unit::named("h").ok()
                && vocabulary::heads_column(table, column, vocabulary::names_hours)
                // Beside 1:02:03, a time such as 45:10 is plainly minutes.
                && table.first_cells(column).all(|cell| cell.matches(':').count() < 2);
        let mut units = Self {
            kind,
            unit: None,
            times: settings.times.or(is_in_hours.then_some(Times::HoursFirst)),
            suffix: None,
            has_units_beside: vocabulary::is_one_of(table.heading(column + 1), "unit|units")
                && table.first_cells(column + 1).any(is_unit),
            parts: Vec::new(),
        };

        if let Some(unit) = settings.size_unit {
            if kind == Kind::Bytes && unit.factor > Decimal::from(1) {
                units.suffix = Some(if unit.is_binary() { "iB" } else { "B" });
            }
            // Among sizes such as 300M, as `ls -lh` prints them, a bare one is a few bytes.
            let has_letters = || (0..table.len()).any(|row| is_vague(table.cell(row, column)));
            units.unit = Some(unit).filter(|_| units.suffix.is_none() || !has_letters());
            return Ok(units);
        }
        match stated {
            Some(Stated::Unit(unit)) if unit.kind() == kind => {
                units.unit = Some(unit);
                if role == Role::Size && settings.size_column().is_none() {
                    units.parts = (column..).map_while(|at| smaller_part(table, at)).collect();
                }
                if !units.parts.is_empty() {
                    let name = table.describe_column(column);
                    notes.note(format!("adding the smaller units beside column {name} to it"));
                }
            }
            _ if sample.kind() != Kind::Number => {}
            Some(stated) if kind == Kind::Bytes => {
                let fault = match stated {
                    Stated::Vague => "has an ambiguous unit",
                    _ => "is headed as a duration, but the bins hold bytes",
                };
                return Err(table.column_failure(column, fault).help(match role {
                    Role::Size => "if it holds bytes, give --size-unit, such as kB, KiB or MB",
                    _ => "give its limit in the column's own unit, as a bare number",
                }));
            }
            None if kind == Kind::Bytes && table.headings.is_none() => {
                units.unit = bytes::unit_on_disk(table, column);
                if units.unit.is_some_and(Unit::is_binary) {
                    notes.note("taking the sizes as KiB, as the files themselves show");
                }
            }
            None if kind == Kind::Duration => {
                units.unit = (0..table.width).find_map(|text| unit_shown_by(table, text, column));
            }
            _ => {}
        }
        Ok(units)
    }

    /// A cell with what its neighbour or `--size-unit` adds to it.
    pub fn with_unit<'a>(&self, table: &'a Table, row: usize, column: usize) -> Cow<'a, str> {
        let text = table.cell(row, column);
        if self.has_units_beside && has_digit(text) {
            return format!("{text} {}", table.cell(row, column + 1)).trim_end().to_owned().into();
        }
        match self.suffix {
            Some(suffix) if is_vague(text) => format!("{text}{suffix}").into(),
            // The KB of Windows, with its capital, is 1024 bytes.
            Some("iB") if text.ends_with("KB") => text.replace("KB", "KiB").into(),
            _ => text.into(),
        }
    }
}

/// The next column's unit, if it holds the minutes to this one's hours, or the seconds to its minutes.
pub fn smaller_part(table: &Table, column: usize) -> Option<Unit> {
    let unit = |at| vocabulary::stated_unit(table, at, None)?.unit();
    let (own, next) = (unit(column)?, unit(column + 1)?);
    let is_whole_below = |at: usize, limit: u64| {
        let mut cells = table.first_cells(at).filter(|cell| has_digit(cell));
        cells.all(|cell| cell.parse().is_ok_and(|part: u64| part < limit))
    };
    let are_whole = is_whole_below(column, u64::MAX) && is_whole_below(column + 1, 60);
    (are_whole && own.factor == next.factor.checked_mul(60.into())?).then_some(next)
}

fn is_vague(text: &str) -> bool {
    text.ends_with(char::is_alphabetic)
        && Quantity::roughly(&text.to_uppercase()) == Err(Fault::VagueUnit)
}

/// The unit in which a column of bare `numbers` gives the same lengths as one of `durations`.
pub fn unit_shown_by(table: &Table, durations: usize, numbers: usize) -> Option<Unit> {
    let mut units = ["s", "ms", "min"].into_iter().flat_map(Unit::named);
    units.find(|&unit| agree(table, (durations, None), (numbers, Some(unit))))
}

/// Whether two columns, each with its unit for bare numbers, give the same sizes wherever both
/// give one of the same kind. A duration may be rounded to the second.
pub fn agree(table: &Table, a: (usize, Option<Unit>), b: (usize, Option<Unit>)) -> bool {
    let size = |row: usize, (column, unit): (usize, Option<Unit>)| {
        let quantity = Quantity::roughly(table.cell(row, column)).ok()?;
        unit.map_or(Some(quantity), |unit| quantity.or_in(unit).ok())
    };
    let pair = |row: usize| size(row, a).zip(size(row, b)).filter(|(a, b)| a.kind() == b.kind());
    let rows = 0..table.len();
    let is_close = |(a, b): (Quantity, Quantity)| {
        let (less, more) = (a.amount.min(b.amount), a.amount.max(b.amount));
        let second = Decimal::from(1);
        let is_rounded = (less.places() == 0 || more.places() == 0) && less >= second;
        less == more
            || a.kind() == Kind::Duration && is_rounded && more.checked_sub(less) < Some(second)
    };
    a.0 != b.0
        && rows.clone().take(SAMPLE_ROWS).any(|row| pair(row).is_some())
        && rows.filter_map(pair).all(is_close)
}

/// The decimal mark for a cell that reads both ways, if the rest of the table settles it.
pub fn decimal_mark(
    table: &Table,
    column: usize,
    text: &str,
    notes: &mut Notes,
) -> Option<DecimalMark> {
    let proven_marks = |columns: Range<usize>, rows: usize| {
        let cells = (0..rows).flat_map(move |row| columns.clone().map(move |at| (row, at)));
        let spelt = cells.filter(|&(row, at)| !table.grid.is_typed(row, at));
        spelt.filter_map(|(row, at)| Quantity::parse(table.cell(row, at), None).ok()?.mark)
    };
    let mut own = proven_marks(column..column + 1, table.len());
    if let Some(first) = own.next() {
        return own.all(|mark| mark == first).then_some(first);
    }
    let is_ordinary = text.contains('.') && !table.known.may_group_by_points;
    let mut others = proven_marks(0..table.width, table.len().min(SAMPLE_ROWS));
    if is_ordinary {
        return others.all(|mark| mark == DecimalMark::Point).then_some(DecimalMark::Point);
    }
    let mark = others.next().filter(|&first| others.all(|mark| mark == first))?;
    let (text, name) = (quoted(text), if mark == DecimalMark::Point { "point" } else { "comma" });
    notes.note(format!(
        "reading {text} with a decimal {name}, as other columns have; --decimal overrides that"
    ));
    Some(mark)
}
