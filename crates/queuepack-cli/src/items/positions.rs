//! Lengths from where the items start and end.

use queuepack::Decimal;

use super::cells::{Numbers, is_skippable};
use super::sizes;
use crate::doubt::Doubt;
use crate::guess::positions::{need_an_origin, times_of_day, times_with_points};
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

/// What the first column of positions holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Given {
    /// It has the starts, and this column has the ends.
    Both(usize),
    Starts,
    Ends,
}

#[derive(Clone, Copy)]
struct Positions<'a> {
    table: &'a Table,
    column: usize,
    given: Given,
    settings: &'a ListSettings,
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
        (Some(_), Some(ends)) => Given::Both(ends + usize::from(ranges)),
        (Some(_), None) => Given::Starts,
        (None, _) => Given::Ends,
    };
    let positions = Positions { table, column, given, settings };
    let has_moments = |column| table.sample(column).holds_moments();
    let is_open = settings.decimal.is_none() && settings.size_unit.is_none();
    if has_moments(column) || matches!(given, Given::Both(ends) if has_moments(ends)) {
        positions.between_moments(notes)
    } else if positions.are_times_of_day()? {
        if settings.times.is_none() {
            notes.note("taking the positions as times of day; --times m:ss overrides that");
        }
        positions.between_moments(notes)
    } else if is_open && times_with_points(table, column).is_some() {
        let failure = table.failure(0, column, "may be a time of day, or a decimal number");
        let failure = failure.help("write a time of day with a colon, as in 9:45");
        failure.reading("for decimal numbers", "--decimal point").refuse()
    } else {
        positions.between_amounts(notes)
    }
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

impl Positions<'_> {
    /// The option that gives the one end that no row has, if it is there.
    fn edge(&self) -> Option<(&str, &str)> {
        let until = self.settings.until.as_deref().map(|text| ("--until", text));
        until.or(self.settings.origin.as_deref().map(|text| ("--origin", text)))
    }

    /// Whether times such as `09:45` are of day. They are not if few of the items would then fit a bin.
    fn are_times_of_day(&self) -> Result<bool> {
        let Self { table, column, given, settings } = *self;
        let is_moment =
            |text: &str| is_skippable(text) || Moment::parse_with_clocks(text).is_some();
        let is_ruled_out = settings.times == Some(Times::MinutesFirst)
            || settings.size_unit.is_some()
            || settings.kind.is_some_and(|kind| kind != Kind::Duration)
            || matches!(given, Given::Both(ends) if !table.first_cells(ends).all(is_moment))
            || self.edge().is_some_and(|(_, text)| !is_moment(text.trim()));
        let Some(times) = times_of_day(table, column).filter(|_| !is_ruled_out) else {
            return Ok(false);
        };
        // A capacity such as `2:00` may be hours too, and is asked about later.
        let capacity =
            settings.capacity.filter(|_| settings.clocks.is_empty() && settings.times.is_none());
        let is_long = |pair: &&[Moment]| capacity.is_some() && pair[0].until(pair[1]) > capacity;
        let do_few_fit = 2 * times.windows(2).filter(is_long).count() >= times.len();
        // If the times are minutes, such a bin holds a whole day of them, which is no likelier.
        if do_few_fit && capacity >= Some((2 * HALF_A_DAY / 60).into()) {
            let fault = "may be a time of day, though few items then fit a bin";
            let doubt = table.failure(0, column, fault).reading("for times of day", "--times h:mm");
            return doubt.reading("for minutes and seconds", "--times m:ss").refuse();
        }
        Ok(!do_few_fit)
    }

    fn between_amounts(&self, notes: &mut Notes) -> Result<Sizes> {
        let Self { table, column, given, settings } = *self;
        let mut sizes = sizes::read(table, column, Role::Size, settings, notes)?;
        let marks = std::mem::take(&mut sizes.amounts);
        let edge = self.edge().filter(|_| !marks.is_empty()).map(|edge| self.as_a_cell(edge));
        let (mut others, mut last_page) = (vec![edge.transpose()?], Decimal::ZERO);
        if let Given::Both(ends) = given {
            let (kind, size_unit, capacity) =
                (Some(sizes.kind), settings.size_unit, settings.capacity);
            let alike = ListSettings { kind, size_unit, capacity, ..settings.for_another_column() };
            others = sizes::read(table, ends, Role::Size, &alike, notes)?.amounts;
            if sizes.kind == Kind::Number && are_inclusive(&marks, &others, table.heading(column)) {
                notes.note("counting both the start and the end, as for pages");
                last_page = 1.into();
            }
        } else if given == Given::Ends && others[0].is_none() {
            if need_an_origin(&Vec::from_iter(marks.iter().flatten().copied())) {
                let doubt = self.ask_for_origin("lies far beyond the steps between the other ends");
                return doubt.reading("if it starts at 0", "--origin 0").refuse();
            }
            others[0] = Some(Decimal::ZERO);
        }
        let length = |start: Decimal, end: Decimal| match end.checked_sub(start) {
            None if end > start => Err(failure!("{end} less {start} has too many digits to hold")),
            length => Ok(length.and_then(|it| it.checked_add(last_page))),
        };
        Ok(Sizes { amounts: self.subtract(&marks, others, length, notes)?, ..sizes })
    }

    /// Reads `--until` or `--origin` as one more cell of the column.
    fn as_a_cell(&self, (name, text): (&str, &str)) -> Result<Decimal> {
        let Self { table, column, settings, .. } = *self;
        let units = Units::choose(table, column, Role::Size, settings, &mut Notes::default())?;
        let bad = |fault: String| failure!("{name} {} {fault}", quoted(text)).help(WRITE_ALIKE);
        let mark = settings.decimal.or(text.contains('.').then_some(DecimalMark::Point));
        let in_unit = |it: Quantity| units.unit.map_or(Ok(it), |unit| it.or_in(unit));
        let given = Quantity::parse(text.trim(), mark).and_then(in_unit);
        let given = given.map_err(|fault| bad(fault.to_string()))?;
        let mismatch = || bad(format!("is {}, but each position is {}", given.kind(), units.kind));
        let (amount, fields) =
            (given.measured_as(units.kind).ok_or_else(mismatch)?, text.split(':').count());
        let applied = units.times.map_or(Ok(amount), |times| times.apply(amount, fields));
        applied.map_err(|fault| bad(fault.to_string()))
    }

    fn ask_for_origin(&self, fault: &str) -> Doubt {
        let fault = format!("{fault}, and nothing says where the first item starts");
        self.table
            .failure(0, self.column, &fault)
            .reading("if it starts at START", "--origin START")
    }

    fn between_moments(&self, notes: &mut Notes) -> Result<Sizes> {
        let Self { table, column, given, settings } = *self;
        let mut first = None;
        let marks = self.moments(column, &mut first)?;
        let others = match (given, self.edge()) {
            (Given::Both(ends), _) => self.moments(ends, &mut first)?,
            (_, None) => return self.ask_for_origin("is a point in time").refuse(),
            (_, Some((name, text))) => {
                let is_alike = |it: &Moment| first.is_none_or(|first| first.form == it.form);
                let failure =
                    failure!("{name} {} is not in the form of the list's times", quoted(text));
                let edge = Moment::parse_with_clocks(text.trim()).filter(is_alike);
                vec![Some(edge.ok_or(failure.help(WRITE_ALIKE))?)]
            }
        };
        if let Some(kind) = settings.kind.filter(|&kind| kind != Kind::Duration) {
            let name = table.name();
            return Err(failure!("the times of {name} give durations, but the capacity is {kind}")
                .help("give the capacity as a duration, as in -c 3h"));
        }
        let amounts = self.subtract(&marks, others, |start, end| Ok(start.until(end)), notes)?;
        let is_open =
            !matches!(given, Given::Both(_)) && first.is_some_and(Moment::is_a_time_of_day);
        if let Some(row) = amounts.iter().position(|&it| is_open && it > Some(HALF_A_DAY.into())) {
            return Err(table
                .failure(row, column, "gives an item of more than 12 hours, which may span a night")
                .help("write the dates too, as in 2024-05-01T09:30, or give each day alone")
                .help(
                    "write --until and --origin by the same clock as the list, of 12 hours or 24",
                ));
        }
        // Times with seconds or a date leave `-c 45:00` as it is anywhere else.
        let counts_hours = !table.sample(column).holds_moments()
            && (0..table.len()).any(|row| table.time_fields(row, column) < 3);
        Ok(Sizes { amounts, kind: Kind::Duration, are_assumed_bytes: false, counts_hours })
    }

    /// A column's moments, which must all have the form of the `first` of any column.
    fn moments(&self, column: usize, first: &mut Option<Moment>) -> Result<Vec<Option<Moment>>> {
        let Self { table, settings, .. } = *self;
        let read = |row: usize| {
            let (text, failure) =
                (table.cell(row, column), |fault| table.failure(row, column, fault));
            match Moment::parse_with_clocks(text) {
                Some(moment) if first.get_or_insert(moment).form == moment.form => Ok(Some(moment)),
                None if settings.skip_missing && is_skippable(text) => Ok(None),
                None if is_missing(text) => {
                    Err(Numbers::new(table, column, Role::Size, settings).fault(row, Fault::Malformed))
                }
                None if is_timecode(text) => Err(failure("counts frames, at a rate that it does not say")
                    .help("export the times with fractions of a second, as in 1:00:10.5")),
                _ => Err(failure("is no valid time in the form of the others")
                    .help("write them all like 9:30 AM, or all like 2024-05-01T09:30, each with a zone or none")),
            }
        };
        (0..table.len()).map(read).collect()
    }

    /// `others` has each row's end, or else only the edge. `length` is `None` where an end is before
    /// its start.
    fn subtract<T: Copy>(
        &self,
        marks: &[Option<T>],
        others: Vec<Option<T>>,
        length: impl Fn(T, T) -> Result<Option<Decimal>>,
        notes: &mut Notes,
    ) -> Result<Vec<Option<Decimal>>> {
        let Self { table, column, given, .. } = *self;
        let cell = |row: usize| table.cell(row, column);
        let failure = |row: usize, fault: &str| table.failure(row, column, fault);
        let falls = |row: usize, above: usize| {
            let fault =
                format!("is before {}, on {}", quoted(cell(above)), table.describe_row(above));
            failure(row, &fault)
                .help("positions must rise through the whole list, and not begin again")
        };
        // A row such as a heading has no position, and takes no room. One with NA has an unknown one.
        let is_placed =
            |&row: &usize| marks[row].is_some() || !cell(row).is_empty() && is_missing(cell(row));
        let (placed, unplaced): (Vec<usize>, Vec<usize>) = (0..marks.len()).partition(is_placed);
        if let (Some(&row), Given::Starts | Given::Ends) = (unplaced.first(), given) {
            let row = table.describe_row(row);
            notes.note(format!("{row} has no position, and is taken to have no length"));
        }
        let mut lengths = vec![None; marks.len()];
        for (index, &row) in placed.iter().enumerate() {
            let (above, next) = (placed[..index].last().copied(), placed.get(index + 1).copied());
            let span = match given {
                Given::Both(_) => marks[row].zip(others[row]),
                Given::Starts => marks[row].zip(next.map_or(others[0], |next| marks[next])),
                Given::Ends => above.map_or(others[0], |above| marks[above]).zip(marks[row]),
            };
            let Some((start, end)) = span else { continue };
            lengths[row] = Some(length(start, end)?.ok_or_else(|| match (given, above, next) {
                (Given::Both(ends), ..) => {
                    table.failure(row, ends, &format!("is before its start, {}", quoted(cell(row))))
                }
                (Given::Starts, _, Some(next)) => falls(next, row),
                (Given::Starts, ..) => failure(row, "is after --until, where the last item ends"),
                (Given::Ends, Some(above), _) => falls(row, above),
                (Given::Ends, ..) => {
                    failure(row, "is before --origin, where the first item starts")
                }
            })?);
        }
        Ok(lengths)
    }
}

/// Whether each range holds its end too, as pages 1 to 10 and 11 to 24 do.
fn are_inclusive(starts: &[Option<Decimal>], ends: &[Option<Decimal>], heading: &str) -> bool {
    let spans = Vec::from_iter(starts.iter().zip(ends).filter_map(|(&start, &end)| start.zip(end)));
    let apart_by = |step: u64| {
        spans.windows(2).filter(|it| it[0].1.checked_add(step.into()) == Some(it[1].0)).count()
    };
    let are_pages = heading.to_lowercase().contains("page") && apart_by(1) >= apart_by(0);
    // Blank pages may lie between chapters, but no two chapters share a page.
    let never_touch = apart_by(0) == 0 && apart_by(1) > 1 && 3 * apart_by(1) >= spans.len();
    spans.iter().all(|(start, end)| start.places() + end.places() == 0)
        && (are_pages || never_touch || 2 * apart_by(1) >= spans.len().max(2))
}
