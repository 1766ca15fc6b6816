//! Columns that say where items start or end, and not how long they are.

use queuepack::Decimal;

use super::sample::{Most, ROWS_FOR_A_PATTERN};
use super::score;
use super::vocabulary::{
    has_unit, heads_column, names_a_length, names_a_moment, names_a_place, names_a_start,
    names_a_time, names_an_end, names_hours, names_minutes, stated_unit,
};
use crate::doubt::Doubt;
use crate::message::{Failure, Result, failure};
use crate::quantity::{Kind, Moment, Quantity, halves, has_digit};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

/// One row in this many may break a rise, as a slip of the hand does.
const ROWS_FOR_A_SLIP: usize = 6;
/// A first track may start a few seconds in, but before 1/50 of the second track's start.
const FIRST_START_SHARE: u64 = 50;
/// A first end that exceeds every later step by this factor is not measured from 0.
const FAR_BEYOND: u64 = 4;
/// Numbers that rise from 1 by smaller steps than this are as likely to be lengths.
const PAGES_OF_A_CHAPTER: u64 = 5;

/// The columns of starts and ends. They are the same column if its cells are ranges.
pub fn pair(table: &Table) -> Option<[usize; 2]> {
    let columns = (0..table.width).filter(|_| table.known.size.is_none());
    let only = |test: fn(&str) -> bool| {
        let has_amounts =
            |&at: &usize| table.sample(at).is_numeric() || table.sample(at).holds_moments();
        let mut found = columns.clone().filter(|&at| test(table.heading(at))).filter(has_amounts);
        found.next().filter(|_| found.next().is_none())
    };
    if let Some((starts, ends)) = only(names_a_start).zip(only(names_an_end)) {
        return (starts != ends).then_some([starts, ends]);
    }
    let is_open = |at: usize| at < table.width && !names_a_length(table.heading(at));
    let is_pair = |at: usize| {
        let (starts, ends) = (table.sample(at), table.sample(at + 1));
        let spans = starts.amounts.iter().zip(&ends.amounts).map(|(&start, &end)| [start, end]);
        starts.holds_moments() && ends.holds_moments() && table.headings.is_none()
            || starts.kind() == ends.kind()
                && starts.amounts.len() == ends.amounts.len()
                && !starts.counts_up()
                && follow_on(spans.collect())
    };
    columns.filter(|&at| is_open(at)).find_map(|at| match is_open(at + 1) && is_pair(at) {
        true => Some([at, at + 1]),
        false => holds_ranges(table, at).then_some([at, at]),
    })
}

/// Whether each span starts where the last one ended, or later, in more rows than chance explains.
fn follow_on(spans: Vec<[Decimal; 2]>) -> bool {
    let touch = spans.len() == 2 && spans[0][1] == spans[1][0];
    (touch || spans.len() >= ROWS_FOR_A_PATTERN)
        && spans.iter().most(|[start, end]| start < end)
        && spans.as_flattened().is_sorted()
}

fn holds_ranges(table: &Table, column: usize) -> bool {
    let cells = table.first_cells(column).filter(|cell| has_digit(cell));
    let Some(ranges) = cells.map(halves).collect::<Option<Vec<_>>>() else { return false };
    let is_time =
        |it: &&str| Moment::parse(it).is_some() || it.contains(':') && Quantity::is_meant_by(it);
    // Under a heading such as `Minutes`, 10-15 is an estimate of a length.
    let is_bare = stated_unit(table, column, None).is_none();
    let numbers = |range: &[&str; 2]| Some([range[0].parse().ok()?, range[1].parse().ok()?]);
    !ranges.is_empty() && ranges.as_flattened().iter().all(is_time)
        || is_bare && ranges.iter().map(numbers).collect::<Option<_>>().is_some_and(follow_on)
}

/// The columns of starts and ends, unless another is likelier to hold the sizes.
pub fn in_place_of_lengths(table: &Table, settings: &ListSettings) -> Result<Option<[usize; 2]>> {
    let Some(pair) = pair(table) else { return Ok(None) };
    let mut others = score::candidates(table, settings).into_iter();
    let other = others.find(|it| !pair.contains(&it.column));
    let Some(other) = other.filter(|it| it.is_named || it.score > score::SERIAL) else {
        return Ok(Some(pair));
    };
    let starts = table.sample(pair[0]);
    match settings.kind {
        _ if !other.is_weak() => Ok(None),
        Some(Kind::Duration) => Ok(Some(pair)),
        None if starts.kind() == Kind::Duration => Ok(Some(pair)),
        Some(_) if starts.holds_moments() => Ok(None),
        _ => {
            let cause = "has starts and ends, and other numbers that may be the sizes";
            ask(failure!("{} {cause}", table.name()), table, &[other.column], settings)
        }
    }
}

/// A column's times of day, if it has only those, and the first is well past midnight.
pub fn times_of_day(table: &Table, column: usize) -> Option<Vec<Moment>> {
    let first = table.first_cells(column).find(|cell| has_digit(cell))?;
    let heads = |test| heads_column(table, column, test);
    // Four digits are a time only if a zero leads them, as in 0900.
    let is_clock = first.contains(':') || first.starts_with('0');
    let is_in_minutes = heads(names_minutes) && !heads(names_hours);
    (is_clock && !is_in_minutes).then(|| waking_times(table, column, Moment::parse_with_clocks))?
}

fn waking_times(table: &Table, at: usize, read: fn(&str) -> Option<Moment>) -> Option<Vec<Moment>> {
    let cells = table.first_cells(at).filter(|cell| has_digit(cell));
    let times: Vec<Moment> = cells.map(read).collect::<Option<_>>()?;
    times.first()?.is_in_waking_hours().then_some(times)
}

/// Whether a column may hold positions. A heading outranks the shape of the numbers.
pub fn are_likely_in(table: &Table, column: usize) -> bool {
    let (sample, heading) = (table.sample(column), table.own_heading(column));
    let (amounts, has_units) = (&sample.amounts[..], sample.kind() == Kind::Duration);
    let (count, pairs) = (amounts.len(), amounts.windows(2));
    let rises = pairs.clone().filter(|pair| pair[0] < pair[1]).count();
    let is_bare_list = table.width == 1 && heading.is_empty() && !has_units;
    if is_bare_list || table.known.is_measured || names_a_length(heading) {
        return false;
    } else if rises == 0 {
        // The way that is left counts down to 0.
        return count > 2 && amounts[count - 1] == Decimal::ZERO && names_a_place(heading);
    } else if names_a_moment(heading) {
        return 2 * (rises + 1) > count;
    }
    let is_near_zero = |at: usize| {
        let next = amounts.get(at + 1).filter(|_| has_units).copied();
        amounts[at] == Decimal::ZERO || amounts[at].checked_mul(FIRST_START_SHARE.into()) < next
    };
    // Times may begin again, as on each side of a record.
    let are_times = has_units || names_a_time(heading) || has_unit(heading, Kind::Duration);
    let starts_again = |&at: &usize| are_times && amounts[at] < amounts[at - 1] && is_near_zero(at);
    let restarts = (1..count).filter(starts_again).count();
    let mostly_rises = count - 1 - rises - restarts <= count / ROWS_FOR_A_SLIP;
    let (only_rises, is_place) = (rises + 1 == count, names_a_place(heading));
    let is_long = count > ROWS_FOR_A_PATTERN && !sample.counts_up();
    is_near_zero(0)
        && mostly_rises
        && (has_units || (are_times || is_place) && count > 2 || is_long)
        || only_rises && is_place && count > ROWS_FOR_A_PATTERN + 1
        || only_rises && (is_place || has_units) && rises_by_items(amounts)
        || only_rises && are_page_numbers(table, column)
        || is_a_timetable(table, column)
}

/// A table of contents has dots that lead to its numbers, or goes from page 1 by long steps.
fn are_page_numbers(table: &Table, column: usize) -> bool {
    let amounts = &table.sample(column).amounts;
    let has_leaders = column > 0
        && table.first_cells(column - 1).all(|it| it.ends_with("..") || it.ends_with(". ."));
    let is_far = |last: &Decimal| *last > (PAGES_OF_A_CHAPTER * amounts.len() as u64).into();
    has_leaders
        || amounts.len() > ROWS_FOR_A_PATTERN
            && amounts[0] == 1.into()
            && amounts.last().is_some_and(is_far)
            && table.own_heading(column).is_empty()
}

/// Lengths in rising order lie close together. Ends lie a whole item apart, as the first does from 0.
fn rises_by_items(amounts: &[Decimal]) -> bool {
    let is_long = |pair: &&[Decimal]| {
        pair[1].checked_sub(pair[0]).and_then(|step| step.checked_mul(2.into())) > Some(amounts[0])
    };
    amounts.len() > ROWS_FOR_A_PATTERN
        && 4 * amounts.windows(2).filter(is_long).count() > 3 * (amounts.len() - 1)
}

/// Times of day that follow each other show it by leading their lines, or by being round.
fn is_a_timetable(table: &Table, column: usize) -> bool {
    let leads = table.leads_its_line(0, column) || names_a_time(table.own_heading(column));
    let with_points = || times_with_points(table, column).filter(|_| leads);
    let Some(times) = times_of_day(table, column).or_else(with_points) else { return false };
    let mut fields = table.first_cells(column).flat_map(|time| time.split(':').skip(1));
    let is_round = fields.all(|field| field.ends_with(['0', '5']));
    let least_rows = if leads { 3 - usize::from(is_round) } else { 4 };
    let slips =
        times.windows(2).filter(|pair| pair[0].until(pair[1]).is_none_or(|it| it == Decimal::ZERO));
    (leads || is_round)
        && times.len() >= least_rows
        && slips.count() <= times.len() / ROWS_FOR_A_SLIP
}

/// A column of times such as `9:00 AM` that follow each other, if there is one.
pub fn timetable(table: &Table) -> Option<usize> {
    let is_of_day = |at| Moment::parse(table.cell(0, at)).is_some_and(Moment::is_a_time_of_day);
    (0..table.width).find(|&column| is_of_day(column) && is_a_timetable(table, column))
}

/// A column's numbers such as `9.45`, if they may be times of day that are written with a point.
pub fn times_with_points(table: &Table, column: usize) -> Option<Vec<Moment>> {
    let clock = |cell: &str| {
        let is_clock = cell.split_once('.')?.1.len() == 2 && cell.ends_with(['0', '5']);
        Moment::parse_with_clocks(&cell.replacen('.', ":", 1)).filter(|_| is_clock)
    };
    let is_bare = stated_unit(table, column, None).is_none();
    waking_times(table, column, clock).filter(|_| is_bare && !names_a_place(table.heading(column)))
}

/// Whether the first of these ends lies far beyond the steps between the others.
pub fn need_an_origin(ends: &[Decimal]) -> bool {
    let step = ends.windows(2).filter_map(|pair| pair[1].checked_sub(pair[0])).max();
    ends.len() >= ROWS_FOR_A_PATTERN
        && step.and_then(|it| it.checked_mul(FAR_BEYOND.into())).is_some_and(|far| far < ends[0])
}

/// Refuses a column that was guessed to hold lengths, if it may hold positions.
pub fn check(table: &Table, column: usize, settings: &ListSettings) -> Result<()> {
    let failure = || table.column_failure(column, "runs as positions do, and may not be lengths");
    if are_likely_in(table, column) { ask(failure(), table, &[column], settings) } else { Ok(()) }
}

/// Refuses, with the ways in which each of these columns can give the sizes.
pub fn ask<T>(
    why: Failure,
    table: &Table,
    columns: &[usize],
    settings: &ListSettings,
) -> Result<T> {
    let (mut doubt, pair) = (Doubt::new(why), pair(table));
    if let Some([starts, ends]) = pair.map(|pair| pair.map(|it| table.column_argument(it))) {
        let options = format!("--starts {starts} --ends {ends}");
        doubt = doubt.reading("for each end less its start", options);
    }
    for &column in columns.iter().filter(|it| pair.is_none_or(|pair| !pair.contains(it))) {
        if table.sample(column).holds_moments() || are_likely_in(table, column) {
            doubt = as_positions(doubt, table, column, settings);
        }
        if let Some(first) = table.first_cells(column).find(|cell| Quantity::is_meant_by(cell)) {
            let (name, number) = (table.describe_column(column), table.column_argument(column));
            let meaning = format!("if column {name} holds lengths, such as {first}");
            doubt = doubt.reading(meaning, format!("--size {number}"));
        }
    }
    doubt.refuse()
}

fn as_positions(mut doubt: Doubt, table: &Table, column: usize, settings: &ListSettings) -> Doubt {
    let (amounts, heading) = (&table.sample(column).amounts, table.own_heading(column));
    let is_of_day = table.sample(column).holds_moments() || is_a_timetable(table, column);
    if !is_of_day && !amounts.is_sorted() {
        return doubt.help("--starts and --ends take positions that never fall: mend these, or give each part alone");
    }
    let (at, names_starts) = (table.column_argument(column), names_a_start(heading));
    // A bin that ends at a marked row, as at a hut, has the way up to that row.
    let are_ends = names_an_end(heading) || settings.column(Role::EndAt).is_some() && !names_starts;
    let from_zero = amounts.first() == Some(&Decimal::ZERO) && !names_a_place(heading);
    if are_ends || !(names_starts || is_of_day || from_zero) {
        let origin = if is_of_day || need_an_origin(amounts) { " --origin START" } else { "" };
        let meaning = format!("if column {at} says where each item ends");
        doubt = doubt.reading(meaning, format!("--ends {at}{origin}"));
    }
    let meaning = format!("if column {at} says where each item starts, and the last ends at END");
    if are_ends { doubt } else { doubt.reading(meaning, format!("--starts {at} --until END")) }
}
