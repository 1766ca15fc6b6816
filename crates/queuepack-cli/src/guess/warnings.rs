//! Sizes that are well formed, but may not mean what they say. No warning depends on the command.

use queuepack::Decimal;

use super::sample::{ROWS_FOR_A_PATTERN, holds_paths};
use super::units::Sizes;
use super::vocabulary;
use super::{positions, score};
use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, Times, has_digit, whole_minutes};
use crate::read::table::{Origin, Table};
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

/// A time that is longer than most others by this factor may be minutes that were taken for hours.
const OUTLIER: u64 = 10;
/// Meetings and films last a multiple of five minutes and less than this. Few lists of songs
/// have only such numbers of seconds.
const LONGEST_SLOT: u128 = 180;

/// The warnings that a column raises before it is read. A plain numbering is refused.
pub fn of_column(
    table: &Table,
    column: usize,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<()> {
    let sample = table.sample(column);
    let name = table.describe_column(column);
    if table.width > 1 && settings.size_column().is_none() && table.known.size_unit.is_none() {
        if sample.is_numbering() {
            return Err(table
                .failure(0, column, "only numbers its row, and no sizes were found")
                .help("each line needs a size, as in `1. Intro - 3:45`"));
        } else if sample.counts_up() && table.len() > ROWS_FOR_A_PATTERN {
            notes.warn(format!("column {name} counts up by one: is it the sizes, or a numbering?"));
        } else if let Some(other) = unread_sizes(table, settings) {
            notes.warn(format!(
                "column {} may hold the sizes, but cannot be read; if column {name} is right, name it with --size",
                table.describe_column(other)
            ));
        }
    }
    if let Some(other) = other_part(table, column) {
        let other = table.describe_column(other);
        notes
            .warn(format!("column {other} may hold another part of each length, but is not added"));
    }
    let is_windows_kb = table.first_cells(column).any(|cell| cell.ends_with("KB"));
    if is_windows_kb && settings.size_unit.is_none() {
        notes.warn("KB is taken as 1000 bytes; if it is 1024, as on Windows, give --size-unit KiB");
    }
    Ok(())
}

/// Every line is an item, the header, or left out for a reason. No reason is good enough for a line
/// that has a number where the items have their size.
pub fn of_left_out(table: &Table, size: usize, notes: &mut Notes) {
    let numbered = table.left_out.iter().filter_map(|it| {
        let cell = it.cells.get(size).filter(|cell| has_digit(cell))?;
        let is_a_number = Quantity::is_meant_by(cell) || !cell.contains(' ');
        is_a_number.then(|| format!("{} ({})", table.line_name(it.line), quoted(cell)))
    });
    let numbered: Vec<String> = numbered.collect();
    if !numbered.is_empty() {
        let advice = if table.origin == Origin::Lines { ", or give --pattern" } else { "" };
        notes.warn(format!(
            "a number that stands where the sizes do is left out: {}; if it is a size, write it as the others are{advice}",
            some_of(numbered.into_iter())
        ));
    }
}

/// A column of text such as `10-15 min`, if the sizes were chosen only for being numbers.
fn unread_sizes(table: &Table, settings: &ListSettings) -> Option<usize> {
    score::best(table, settings).filter(|it| it.score <= score::BARE_NUMBERS)?;
    // Bytes after a word are more often part of a name, as in `Card 32GB`.
    let is_size = |cell: &&str| {
        let has_bytes =
            vocabulary::has_unit(cell, Kind::Bytes) && !cell.starts_with(char::is_alphabetic);
        has_digit(cell) && (has_bytes || vocabulary::has_unit(cell, Kind::Duration))
    };
    (0..table.width).find(|&column| {
        let sample = table.sample(column);
        !sample.is_numeric()
            && 2 * table.first_cells(column).filter(is_size).count() > sample.filled
            && !holds_paths(table, column)
    })
}

/// The column that is the minutes to these seconds, or the seconds to these minutes.
fn other_part(table: &Table, column: usize) -> Option<usize> {
    let factor = |column| Some(vocabulary::stated_unit(table, column, None)?.unit()?.factor);
    let are_parts = |larger: usize, smaller: usize| {
        factor(larger).is_some()
            && factor(larger) == factor(smaller).and_then(|it| it.checked_mul(60.into()))
            && table.first_cells(smaller).all(|cell| cell.parse().is_ok_and(|part: u8| part < 60))
    };
    let before = column.checked_sub(1).filter(|&before| are_parts(before, column));
    before.or(are_parts(column, column + 1).then_some(column + 1))
}

/// The warnings that the sizes raise once they are read, and the totals are out. Those that come
/// from positions have the role of the starts.
pub fn of_sizes(
    table: &Table,
    column: usize,
    role: Role,
    sizes: &Sizes,
    settings: &ListSettings,
    notes: &mut Notes,
) {
    if sizes.are_assumed_bytes {
        of_assumed_bytes(table, column, role, &sizes.amounts, settings.capacity, notes);
    }
    if table.known.is_measured {
        if settings.times.is_some() {
            notes.note("--times does not apply to a folder or a playlist");
        }
        return;
    }
    let is_length = role != Role::Starts;
    if is_length && table.sample(column).are_moments(table.heading(column), sizes.kind) {
        let name = table.describe_column(column);
        let mut warning =
            format!("column {name} rises as start times or end times do, but is taken as lengths");
        if role == Role::Size {
            let instead =
                if settings.size_column().is_some() { " in place of --size," } else { "" };
            let options = positions::options_for(table, column, sizes.kind, settings);
            warning += &format!("; to take it as positions,{instead} give {options}");
        }
        notes.warn(warning);
    }
    if sizes.kind != Kind::Duration {
        return;
    }
    let times = TimeColumn { table, column, sizes: &sizes.amounts, capacity: settings.capacity };
    match settings.times {
        Some(Times::MinutesFirst) => times.note_mixed_forms(notes),
        Some(Times::HoursFirst) => {}
        None if vocabulary::heads_column(table, column, vocabulary::names_hours) => {}
        None => {
            times.warn_of_minutes_as_hours(notes);
            if !vocabulary::heads_column(table, column, vocabulary::names_minutes) {
                times.warn_of_hours_as_minutes(notes);
            }
        }
    }
}

fn of_assumed_bytes(
    table: &Table,
    column: usize,
    role: Role,
    sizes: &[Option<Decimal>],
    capacity: Option<Decimal>,
    notes: &mut Notes,
) {
    let (subject, remedy) = match role {
        Role::Size | Role::Starts => {
            ("the sizes are".to_owned(), "give --size-unit (plain du prints KiB)")
        }
        _ => (
            format!("the numbers in column {} are", table.describe_column(column)),
            "give the limit in their own unit, as a bare number",
        ),
    };
    if let Some(row) = sizes.iter().position(|size| size.is_some_and(|it| it.places() > 0)) {
        let remedy =
            if role == Role::Size { "--size-unit or --decimal may be needed" } else { remedy };
        let cell = quoted(table.cell(row, column));
        notes.warn(format!("{cell} is taken as bytes, but is not whole; {remedy}"));
    }
    let Some(capacity) = capacity else { return };
    let room_left = sizes.iter().flatten().try_fold(capacity, |room, &size| room.checked_sub(size));
    if room_left.is_some_and(|room| room < capacity) {
        notes.warn(format!(
            "{subject} taken as bytes, and all fit one bin; if they are not bytes, {remedy}"
        ));
    }
}

struct TimeColumn<'a> {
    table: &'a Table,
    column: usize,
    sizes: &'a [Option<Decimal>],
    capacity: Option<Decimal>,
}

impl TimeColumn<'_> {
    /// The rows that have a size, each with that size.
    fn rows(&self) -> impl Iterator<Item = (usize, Decimal)> + Clone {
        self.sizes.iter().enumerate().filter_map(|(row, &size)| Some((row, size?)))
    }

    fn fields(&self, row: usize) -> usize {
        self.table.time_fields(row, self.column)
    }

    fn describe(&self, row: usize) -> String {
        format!("{}: {}", self.table.describe_row(row), quoted(self.table.cell(row, self.column)))
    }

    /// A spreadsheet takes `26:10` for hours and minutes, and saves it as `26:10:00`. The signs are
    /// that most times end so, or that one does and is far longer than is usual in the list.
    fn warn_of_minutes_as_hours(&self, notes: &mut Notes) {
        let an_hour = Decimal::from(3600);
        if !self.rows().any(|(_, size)| size >= an_hour && whole_minutes(size).is_some()) {
            return;
        }
        let minutes =
            |(row, size)| Some((row, whole_minutes(size).filter(|_| self.fields(row) == 3)?));
        let suspects: Vec<(usize, u128)> = self.rows().filter_map(minutes).collect();
        let Some(longest) = suspects.iter().map(|it| it.1).max().filter(|&it| it >= 60) else {
            return;
        };
        let longest = Decimal::new(60 * longest, 0);
        let is_dwarfed =
            |&(_, size): &(usize, Decimal)| size.checked_mul(OUTLIER.into()) <= Some(longest);
        let count = self.rows().count();
        let is_slot = |&(_, minutes): &(usize, u128)| minutes % 5 == 0 && minutes < LONGEST_SLOT;
        let is_doubtful = if 2 * suspects.len() > count {
            !suspects.iter().all(is_slot)
        } else {
            2 * self.rows().filter(is_dwarfed).count() >= count
        };
        if let Some(&(row, minutes)) = suspects.iter().find(|it| is_doubtful && it.1 >= 60) {
            notes.warn(format!(
                "{} is taken as hours, but a spreadsheet may have made it of minutes; give --times m:ss for {}:{:02}:{:02}, or --times h:mm",
                self.describe(row),
                minutes / 3600,
                minutes / 60 % 60,
                minutes % 60
            ));
        }
    }

    /// Round times such as `1:30` that would each fit a bin as hours may well be hours.
    fn warn_of_hours_as_minutes(&self, notes: &mut Notes) {
        let may_be_hours = |(row, size): (usize, Decimal)| {
            self.fields(row) == 2
                && size.places() == 0
                && size.floor().is_some_and(|seconds| seconds % 5 == 0)
                && size.checked_mul(60.into()) <= self.capacity
        };
        if let Some((row, _)) = self.rows().next().filter(|_| self.rows().all(may_be_hours)) {
            notes.warn(format!(
                "{} is taken as minutes and seconds; give --times h:mm if it is hours and minutes, or --times m:ss",
                self.describe(row)
            ));
        }
    }

    /// Under `--times m:ss`, `0:04:00` is 4 s, which may surprise beside `0:03:45`.
    fn note_mixed_forms(&self, notes: &mut Notes) {
        let is_reread = |row: usize| {
            let written = Quantity::roughly(self.table.cell(row, self.column));
            written.is_ok_and(|it| Some(it.amount) != self.sizes[row])
        };
        let under_an_hour = self.rows().filter(|&(row, size)| {
            self.fields(row) == 3 && size < if is_reread(row) { 60.into() } else { 3600.into() }
        });
        let reread = under_an_hour.clone().find(|&(row, _)| is_reread(row));
        let kept =
            under_an_hour.clone().find(|&(row, size)| !is_reread(row) && size > Decimal::ZERO);
        if let Some(((row, size), (other, _))) = reread.zip(kept) {
            notes.note(format!(
                "{} is read as {size} s, but {} as it stands",
                self.describe(row),
                self.describe(other)
            ));
        }
    }
}
