//! Lengths from where the items start and end.

use queuepack::Decimal;

use super::cells::{Numbers, is_skippable};
use super::sizes;
use crate::doubt::Doubt;
use crate::guess::positions::{may_be_clocks, need_an_origin, times_of_day};
use crate::guess::{Columns, Sizes, Units};
use crate::message::{Result, failure};
use crate::notes::Notes;
use crate::quantity::{
    DecimalMark, Fault, HALF_A_DAY, Kind, Moment, Quantity, Times, halves, is_missing, is_timecode,
};
use crate::read::table::{Grid, Table};
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

const WRITE_ALIKE: &str = "write it as the positions in the list are written";

/// Which columns hold the positions.
#[derive(Clone, Copy)]
enum Given {
    Both { starts: usize, ends: usize },
    Starts(usize),
    Ends(usize),
}

impl Given {
    fn first_column(self) -> usize {
        let (Self::Both { starts: column, .. } | Self::Starts(column) | Self::Ends(column)) = self;
        column
    }
}

/// A length is missing if either of its ends is.
pub fn lengths(
    table: &Table,
    columns: &Columns,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let (column, ranges) = (columns.size, columns.of(Role::Starts) == columns.of(Role::Ends));
    let halved = ranges.then(|| halved(table, column)).transpose()?;
    let table = halved.as_ref().unwrap_or(table);
    let given = match (columns.of(Role::Starts), columns.of(Role::Ends)) {
        (Some(starts), Some(ends)) => Given::Both { starts, ends: ends + usize::from(ranges) },
        (Some(starts), None) => Given::Starts(starts),
        (None, _) => Given::Ends(column),
    };
    let has_moments = |column| table.sample(column).holds_moments();
    if has_moments(column) || matches!(given, Given::Both { ends, .. } if has_moments(ends)) {
        return between_moments(table, given, settings, notes);
    } else if are_times_of_day(table, given, settings)? {
        if settings.times.is_none() {
            notes.note("taking the positions as times of day; --times m:ss overrides that");
        }
        return between_moments(table, given, settings, notes);
    } else if settings.decimal.is_none()
        && settings.size_unit.is_none()
        && may_be_clocks(table, column)
    {
        return table
            .failure(0, column, "may be a time of day, or a decimal number")
            .help("write a time of day with a colon, as in 9:45")
            .reading("for decimal numbers", "--decimal point")
            .refuse();
    }
    between_amounts(table, given, settings, notes)
}

/// The table with the starts of its ranges in their column, and their ends in the next.
fn halved(table: &Table, column: usize) -> Result<Table> {
    let mut grid = Grid::new(&table.grid.source);
    for row in 0..table.len() {
        let text = table.cell(row, column);
        let blanks = std::iter::repeat_n("", column);
        blanks.chain(halves(text).unwrap_or([text; 2])).for_each(|cell| grid.push(cell));
        grid.end_row(table.grid.line(row))?;
    }
    let headings = vec![table.heading(column); column + 2];
    Ok(Table { origin: table.origin, ..Table::with_headings(grid, &headings) })
}

/// Whether times such as `09:45` are of day. They are not if few of the items would then fit a bin.
fn are_times_of_day(table: &Table, given: Given, settings: &ListSettings) -> Result<bool> {
    let column = given.first_column();
    let is_ruled_out = settings.times == Some(Times::MinutesFirst)
        || settings.size_unit.is_some()
        || settings.kind.is_some_and(|kind| kind != Kind::Duration);
    let Some(times) = times_of_day(table, column).filter(|_| !is_ruled_out) else {
        return Ok(false);
    };
    let is_moment = |text: &str| is_skippable(text) || Moment::parse_with_clocks(text).is_some();
    let ends_are_too = match given {
        Given::Both { ends, .. } => table.first_cells(ends).all(is_moment),
        _ => settings.until.iter().chain(&settings.origin).all(|text| is_moment(text.trim())),
    };
    // A capacity such as `2:00` may be hours too, and is asked about later.
    let capacity =
        settings.capacity.filter(|_| settings.clocks.is_empty() && settings.times.is_none());
    let is_long = |pair: &&[Moment]| capacity.is_some() && pair[0].until(pair[1]) > capacity;
    let do_few_fit = 2 * times.windows(2).filter(is_long).count() >= times.len();
    // If the times are minutes, such a bin holds a whole day of them, which is no likelier.
    if ends_are_too && do_few_fit && capacity >= Some((2 * HALF_A_DAY / 60).into()) {
        return table
            .failure(0, column, "may be a time of day, though few items then fit a bin")
            .reading("for times of day", "--times h:mm")
            .reading("for minutes and seconds", "--times m:ss")
            .refuse();
    }
    Ok(ends_are_too && !do_few_fit)
}

fn between_amounts(
    table: &Table,
    given: Given,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let column = given.first_column();
    let mut sizes = sizes::read(table, column, Role::Size, settings, notes)?;
    let marks = std::mem::take(&mut sizes.amounts);
    let edge = |name, text: &Option<String>| {
        let text = text.as_ref().filter(|_| !marks.is_empty());
        text.map(|text| as_a_cell(name, text, table, column, settings)).transpose()
    };
    let mut last_page = Decimal::ZERO;
    let others = match given {
        Given::Both { ends: of_ends, .. } => {
            let ListSettings { size_unit, capacity, .. } = *settings;
            let alike = ListSettings {
                kind: Some(sizes.kind),
                size_unit,
                capacity,
                ..settings.for_another_column()
            };
            let ends = sizes::read(table, of_ends, Role::Size, &alike, notes)?.amounts;
            if sizes.kind == Kind::Number && are_inclusive(&marks, &ends, table.heading(column)) {
                notes.note("counting both the start and the end, as for pages");
                last_page = 1.into();
            }
            Others::Ends(of_ends, ends)
        }
        Given::Starts(_) => Others::NextStarts(edge("--until", &settings.until)?),
        Given::Ends(_) => Others::EndsAbove(match edge("--origin", &settings.origin)? {
            None if need_an_origin(&Vec::from_iter(marks.iter().flatten().copied())) => {
                let fault = "lies far beyond the steps between the other ends";
                return ask_for_origin(table, column, fault)
                    .reading("if it starts at 0", "--origin 0")
                    .refuse();
            }
            origin => origin.unwrap_or_default(),
        }),
    };
    let length = |start: Decimal, end: Decimal| match end.checked_sub(start) {
        None if end > start => Err(failure!("{end} less {start} has too many digits to hold")),
        length => Ok(length.and_then(|it| it.checked_add(last_page))),
    };
    sizes.amounts = Positions { table, column, marks }.lengths(others, length, notes)?;
    Ok(sizes)
}

/// Whether each range holds its end too, as pages 1 to 10 and 11 to 24 do.
fn are_inclusive(starts: &[Option<Decimal>], ends: &[Option<Decimal>], heading: &str) -> bool {
    let spans: Vec<_> =
        starts.iter().zip(ends).filter_map(|(&start, &end)| start.zip(end)).collect();
    let apart_by = |step: u64| {
        spans.windows(2).filter(|it| it[0].1.checked_add(step.into()) == Some(it[1].0)).count()
    };
    let are_pages = heading.to_lowercase().contains("page") && apart_by(1) >= apart_by(0);
    // Blank pages may lie between chapters, but no two chapters share a page.
    let never_touch = apart_by(0) == 0 && apart_by(1) > 1 && 3 * apart_by(1) >= spans.len();
    spans.iter().all(|(start, end)| start.places() + end.places() == 0)
        && (are_pages || never_touch || 2 * apart_by(1) >= spans.len().max(2))
}

fn ask_for_origin(table: &Table, column: usize, fault: &str) -> Doubt {
    table
        .failure(0, column, &format!("{fault}, and nothing says where the first item starts"))
        .reading("if it starts at START", "--origin START")
}

fn between_moments(
    table: &Table,
    given: Given,
    settings: &ListSettings,
    notes: &mut Notes,
) -> Result<Sizes> {
    let column = given.first_column();
    let mut first = None;
    let marks = moments(table, column, settings, &mut first)?;
    let edge = |name: &str, text: &str| {
        let moment = Moment::parse_with_clocks(text.trim());
        moment.filter(|it| first.is_none_or(|first| first.form == it.form)).ok_or_else(|| {
            failure!("{name} {} is not in the form of the list's times", quoted(text))
                .help(WRITE_ALIKE)
        })
    };
    let others = match (given, &settings.origin) {
        (Given::Both { ends, .. }, _) => {
            Others::Ends(ends, moments(table, ends, settings, &mut first)?)
        }
        (Given::Starts(_), _) => {
            Others::NextStarts(settings.until.as_ref().map(|it| edge("--until", it)).transpose()?)
        }
        (Given::Ends(_), Some(origin)) => Others::EndsAbove(edge("--origin", origin)?),
        (Given::Ends(_), None) => {
            return ask_for_origin(table, column, "is a point in time").refuse();
        }
    };
    if let Some(kind) = settings.kind.filter(|&kind| kind != Kind::Duration) {
        return Err(failure!(
            "the times of {} give durations, but the capacity is {kind}",
            table.name()
        )
        .help("give the capacity as a duration, as in -c 3h"));
    }
    let length = |start: Moment, end| Ok(start.until(end));
    let amounts = Positions { table, column, marks }.lengths(others, length, notes)?;
    let is_open_ended =
        !matches!(given, Given::Both { .. }) && first.is_some_and(Moment::is_a_time_of_day);
    if let Some(row) = amounts.iter().position(|&it| is_open_ended && it > Some(HALF_A_DAY.into()))
    {
        return Err(table
            .failure(row, column, "gives an item of more than 12 hours, which may span a night")
            .help("write the dates too, as in 2024-05-01T09:30, or give each day alone")
            .help("write --until and --origin by the same clock as the list, of 12 hours or 24"));
    }
    // Times with seconds or a date leave `-c 45:00` as it is anywhere else.
    let counts_hours = (0..table.len())
        .any(|row| !table.sample(column).holds_moments() && table.time_fields(row, column) < 3);
    Ok(Sizes { amounts, kind: Kind::Duration, are_assumed_bytes: false, counts_hours })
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
        match Moment::parse_with_clocks(text) {
            Some(moment) if first.get_or_insert(moment).form == moment.form => Ok(Some(moment)),
            None if settings.skip_missing && is_skippable(text) => Ok(None),
            None if is_missing(text) => Err(Numbers::new(table, column, Role::Size, settings).fault(row, Fault::Malformed)),
            None if is_timecode(text) => Err(failure("counts frames, at a rate that it does not say")
                .help("export the times with fractions of a second, as in 1:00:10.5")),
            _ => Err(failure("is no valid time in the form of the others")
                .help("write them all like 9:30 AM, or all like 2024-05-01T09:30, each with a zone or none")),
        }
    };
    (0..table.len()).map(read).collect()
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
            let row = table.describe_row(row);
            notes.note(format!("{row} has no position, and is taken to have no length"));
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
                (Others::EndsAbove(_), _) => match above {
                    Some(above) => falls(row, above),
                    None => table.failure(
                        row,
                        column,
                        "is before --origin, where the first item starts",
                    ),
                },
            })?);
        }
        Ok(lengths)
    }
}

/// `--until` or `--origin` is read as one more cell of the column.
fn as_a_cell(
    name: &str,
    text: &str,
    table: &Table,
    column: usize,
    settings: &ListSettings,
) -> Result<Decimal> {
    let units = Units::choose(table, column, Role::Size, settings, &mut Notes::default())?;
    let bad = |fault: String| failure!("{name} {} {fault}", quoted(text)).help(WRITE_ALIKE);
    let mark = settings.decimal.or(text.contains('.').then_some(DecimalMark::Point));
    let given = Quantity::parse(text.trim(), mark)
        .and_then(|it| units.unit.map_or(Ok(it), |unit| it.or_in(unit)));
    let given = given.map_err(|fault| bad(fault.to_string()))?;
    let amount = given
        .measured_as(units.kind)
        .ok_or_else(|| bad(format!("is {}, but each position is {}", given.kind(), units.kind)))?;
    let applied =
        units.times.map_or(Ok(amount), |times| times.apply(amount, text.split(':').count()));
    applied.map_err(|fault| bad(fault.to_string()))
}
