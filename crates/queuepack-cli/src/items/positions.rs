//! Lengths from where the items start and end.

use queuepack::Decimal;

use super::cells::{Numbers, is_skippable};
use super::sizes;
use crate::guess::{Columns, Sizes, Units};
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::{Fault, Kind, Moment, is_missing, is_timecode};
use crate::read::table::Table;
use crate::settings::{Amount, ListSettings, Role, Until};
use crate::words::quoted;

/// A length is missing if either of its ends is.
pub fn lengths(
    table: &Table,
    columns: &Columns,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let column = columns.size;
    if table.sample(column).holds_moments() {
        return between_moments(table, columns, settings, notes);
    }
    let mut sizes = sizes::read(table, column, Role::Size, settings, notes)?;
    let marks = std::mem::take(&mut sizes.amounts);
    let others = match (columns.of(Role::Starts), columns.of(Role::Ends)) {
        (Some(_), Some(of_ends)) => {
            let (kind, size_unit) = (Some(sizes.kind), settings.size_unit);
            let capacity = settings.capacity;
            let alike = ListSettings { kind, size_unit, capacity, ..settings.for_another_column() };
            Others::Ends(of_ends, sizes::read(table, of_ends, Role::Size, &alike, notes)?.amounts)
        }
        (Some(_), None) => Others::NextStarts(match &settings.until {
            Some(Until::Amount(given)) if !marks.is_empty() => {
                Some(until(given, table, column, settings)?)
            }
            Some(Until::Moment(_)) => return Err(until_in_another_form()),
            _ => None,
        }),
        (None, _) => Others::EndsAbove(Decimal::ZERO),
    };
    let length = |start: Decimal, end: Decimal| match end.checked_sub(start) {
        None if end > start => {
            Err(Failure::new(format!("{end} less {start} has too many digits to hold")))
        }
        length => Ok(length),
    };
    sizes.amounts = Positions { table, column, marks }.lengths(others, length, notes)?;
    Ok(sizes)
}

fn between_moments(
    table: &Table,
    columns: &Columns,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let (column, mut form) = (columns.size, None);
    let marks = moments(table, column, settings, &mut form)?;
    let others = match (columns.of(Role::Starts), columns.of(Role::Ends), &settings.until) {
        (Some(_), Some(of_ends), _) => {
            Others::Ends(of_ends, moments(table, of_ends, settings, &mut form)?)
        }
        (Some(_), None, Some(Until::Moment(last)))
            if form.is_none_or(|it: Moment| it.form == last.form) =>
        {
            Others::NextStarts(Some(*last))
        }
        (Some(_), None, _) => return Err(until_in_another_form()),
        (None, ..) => {
            return Err(table
                .failure(
                    0,
                    column,
                    "is a point in time, and nothing says when the first item starts",
                )
                .help("name a column of start times with --starts"));
        }
    };
    if let Some(kind) = settings.kind.filter(|&kind| kind != Kind::Duration) {
        let cause =
            format!("the times of {} give durations, but the capacity is {kind}", table.name());
        return Err(Failure::new(cause).help("give the capacity as a duration, as in -c 3h"));
    }
    let length = |start: Moment, end| Ok(start.until(end));
    let amounts = Positions { table, column, marks }.lengths(others, length, notes)?;
    Ok(Sizes { amounts, kind: Kind::Duration, are_assumed_bytes: false })
}

/// A column's moments, which must all have the form of the `first` of any column.
fn moments(
    table: &Table,
    column: usize,
    settings: &ListSettings,
    first: &mut Option<Moment>,
) -> Result<Vec<Option<Moment>>> {
    let read = |row: usize| {
        let (text, failure) = (table.cell(row, column), |fault| table.failure(row, column, fault));
        match Moment::parse(text) {
            Some(moment) if first.get_or_insert(moment).form == moment.form => Ok(Some(moment)),
            None if settings.skip_missing && is_skippable(text) => Ok(None),
            None if is_missing(text) => Err(Numbers::new(table, column, Role::Size, settings).fault(row, Fault::Malformed)),
            None if is_timecode(text) => Err(failure("counts frames, at a rate that it does not say")
                .help("export the times with fractions of a second, as in 1:00:10.5")),
            _ => Err(failure("is not a time in the form of the others")
                .help("write them all like 9:30 AM, or all like 2024-05-01T09:30, each with a zone or none")),
        }
    };
    (0..table.len()).map(read).collect()
}

fn until_in_another_form() -> Failure {
    Failure::new("--until is not in the form of the starts")
        .help("write it as the starts are written")
}

/// One column of starts or of ends.
struct Positions<'a, T> {
    table: &'a Table,
    column: usize,
    marks: Vec<Option<T>>,
}

/// Where the other end of each item is.
enum Others<T> {
    /// In this column.
    Ends(usize, Vec<Option<T>>),
    /// Where the next item starts, or here for the last.
    NextStarts(Option<T>),
    /// Where the item above ends, or here for the first.
    EndsAbove(T),
}

impl<T: Copy> Positions<'_, T> {
    /// `length` is `None` where the end is before the start.
    fn lengths(
        &self,
        others: Others<T>,
        length: impl Fn(T, T) -> Result<Option<Decimal>>,
        notes: &mut Notes,
    ) -> Result<Vec<Option<Decimal>>> {
        let Self { table, column, ref marks } = *self;
        let cell = |row: usize| quoted(table.cell(row, column));
        let falls = |row: usize, above: usize| {
            let fault = format!("is before {}, on {}", cell(above), table.describe_row(above));
            table
                .failure(row, column, &fault)
                .help("positions must rise through the whole list, and not begin again")
        };
        // A row such as a heading has no position, and takes no room. One with NA has an unknown one.
        let is_placed = |&row: &usize| {
            let text = table.cell(row, column);
            marks[row].is_some() || !text.is_empty() && is_missing(text)
        };
        let placed: Vec<usize> = (0..marks.len()).filter(is_placed).collect();
        if let Some(row) = (0..marks.len())
            .find(|row| !is_placed(row))
            .filter(|_| !matches!(others, Others::Ends(..)))
        {
            let text = format!(
                "{} has no position, and is taken to have no length",
                table.describe_row(row)
            );
            // A blank cell of a table may as well be an item's.
            let is_blank = table.cell(row, column).is_empty() && table.grid.width(row) > column;
            match is_blank && table.grid.missing_reason(row).is_none() {
                true => notes.warn(format!("{text}; if it is no heading, write NA there")),
                false => notes.note(text),
            }
        }
        let mut lengths = vec![None; marks.len()];
        for (index, &row) in placed.iter().enumerate() {
            let (above, next) =
                (index.checked_sub(1).map(|it| placed[it]), placed.get(index + 1).copied());
            let (start, end) = match &others {
                Others::Ends(_, ends) => (marks[row], ends[row]),
                Others::NextStarts(last) => (marks[row], next.map_or(*last, |next| marks[next])),
                Others::EndsAbove(first) => {
                    (above.map_or(Some(*first), |above| marks[above]), marks[row])
                }
            };
            let Some((start, end)) = start.zip(end) else { continue };
            lengths[row] = Some(length(start, end)?.ok_or_else(|| match (&others, next) {
                (Others::Ends(of_ends, _), _) => {
                    table.failure(row, *of_ends, &format!("is before its start, {}", cell(row)))
                }
                (Others::NextStarts(_), Some(next)) => falls(next, row),
                (Others::NextStarts(_), None) => {
                    table.failure(row, column, "is after --until, where the last item ends")
                }
                (Others::EndsAbove(_), _) => falls(row, above.unwrap_or(row)),
            })?);
        }
        Ok(lengths)
    }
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
