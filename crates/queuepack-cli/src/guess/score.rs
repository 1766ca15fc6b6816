//! How strongly a column looks like the sizes. Layouts, sheets and columns are all chosen by this.

use std::cmp::Reverse;

use super::positions;
use super::vocabulary::{self, Stated};
use crate::quantity::Kind;
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

/// The higher, the likelier.
pub type Score = u8;

/// Numbers that measure nothing, or not what the bins hold: track numbers, years, ids.
pub const SERIAL: Score = 1;
const BARE_NUMBERS: Score = 2;
/// Bare numbers under `Size` or `Weight`, where the capacity has no unit either.
const NAMED_NUMBERS: Score = 3;
const START_TIMES: Score = 5;
const UNIT_IN_HEADING: Score = 5;
const UNIT_IN_CELLS: Score = 6;
/// The heading names the size, but the cells cannot be read. The error must be at those cells.
const NAMED_BUT_UNREADABLE: Score = 7;
/// Added for a heading such as `Length`. It makes bare numbers a match for cells with units.
const FITTING_NAME: Score = UNIT_IN_CELLS - BARE_NUMBERS;

#[derive(Clone, Copy)]
pub struct Candidate {
    pub column: usize,
    pub score: Score,
    /// Whether its heading names a size or a unit.
    pub is_named: bool,
    /// Whether it is headed like `Weight`, and another column holds the values.
    is_beside_value: bool,
}

impl Candidate {
    /// Two of the same rank are rivals.
    pub fn rank(&self) -> (Score, bool) {
        (self.score, self.is_beside_value)
    }

    /// Whether nothing speaks for the column but that it holds numbers.
    pub fn is_weak(&self) -> bool {
        !self.is_named && self.score <= BARE_NUMBERS
    }
}

/// The columns that can be the sizes, the likeliest first, and else from left to right. Those that
/// an option gives another part are left out, unless there are no others.
pub fn candidates(table: &Table, settings: &ListSettings) -> Vec<Candidate> {
    let mut found =
        Vec::from_iter((0..table.width).filter_map(|at| candidate(table, at, settings)));
    if found.iter().any(|it| it.is_named && it.score != NAMED_BUT_UNREADABLE) {
        found.retain(|it| it.score != NAMED_BUT_UNREADABLE);
    }
    let value = value_column(table, settings);
    let roles_of =
        |at| settings.named_columns().filter(move |it| table.column_named(it.1) == Some(at));
    let is_free = |it: &Candidate| roles_of(it.column).next().is_none() || Some(it.column) == value;
    // A limited column holds measures, and so is likelier than an id.
    let has_measures = found.iter().any(|it| is_free(it) && (it.score > SERIAL || it.is_named));
    let is_limited = |it: &Candidate| roles_of(it.column).any(|it| matches!(it.0, Role::Limit(_)));
    let may_be_sizes = |it: &Candidate| is_free(it) || !has_measures && is_limited(it);
    if found.iter().any(may_be_sizes) {
        found.retain(may_be_sizes);
    }
    for it in &mut found {
        it.is_beside_value = value.is_some_and(|value| value != it.column)
            && vocabulary::names_a_size(table.heading(it.column), Kind::Number);
    }
    found.sort_by_key(|it| Reverse(it.rank()));
    found
}

/// The column of values or priorities, which may hold the sizes too.
pub fn value_column(table: &Table, settings: &ListSettings) -> Option<usize> {
    table.column_named(settings.column(Role::Value).or(settings.column(Role::Priority))?)
}

/// The column that an option or the format names, or else the likeliest, if it can be the sizes.
pub fn best(table: &Table, settings: &ListSettings) -> Option<Candidate> {
    match settings.size_column().and_then(|name| table.column_named(name)).or(table.known.size) {
        Some(column) => candidate(table, column, settings),
        None => candidates(table, settings).first().copied(),
    }
}

/// Whether a heading is one of the names that the options give.
pub fn has_named_column(table: &Table, settings: &ListSettings) -> bool {
    settings.column_names().any(|name| !table.columns_named(name).is_empty())
}

/// Whether these can well be a list's sizes, and are not a few stray numbers in other text.
pub fn is_plausible(table: &Table, column: usize, settings: &ListSettings) -> bool {
    let rows = table.first_cells(column).count();
    settings.skip_missing
        || rows > 0 && 2 * table.sample(column).sizes >= rows
        || candidate(table, column, settings).is_some_and(|it| it.is_named)
}

fn candidate(table: &Table, column: usize, settings: &ListSettings) -> Option<Candidate> {
    let sample = table.sample(column);
    let scored = |score, is_named| Candidate { column, score, is_named, is_beside_value: false };
    let heading = table.own_heading(column);
    if !sample.is_numeric() {
        let promises =
            vocabulary::promises_sizes(heading, table.first_cells(column), settings.kind);
        return promises.then(|| scored(NAMED_BUT_UNREADABLE, true));
    }
    let stated = vocabulary::stated_unit(table, column, settings.kind);
    let kind = sample.kind_under(stated);
    let wanted = settings.kind.unwrap_or(kind);
    let is_moment = positions::are_likely_in(table, column) || vocabulary::names_a_moment(heading);
    let has_name = vocabulary::names_a_size(heading, wanted) && !is_moment;
    let is_serial = sample.counts_up() || sample.is_numbering() || sample.are_years();
    let is_serial = is_serial || vocabulary::names_a_serial(heading);

    // Under a heading that speaks of no time, `300 m` is as likely to be metres.
    let in_metres = |it: &str| it.ends_with('m') && it.matches(char::is_alphabetic).count() == 1;
    let are_in_m = table.first_cells(column).filter(|cell| !cell.is_empty()).all(in_metres);
    let may_be_metres = are_in_m && settings.kind.is_none() && !heading.is_empty() && !has_name;

    let bonus = if has_name { FITTING_NAME } else { 0 };
    let score = match (kind, wanted) {
        (Kind::Number, _) if is_serial && !has_name => SERIAL,
        (Kind::Number, Kind::Number) if has_name && !is_serial => NAMED_NUMBERS,
        // A capacity with no unit says nothing else of which column it is for.
        (_, Kind::Number) | (Kind::Duration, Kind::Bytes) => BARE_NUMBERS,
        (Kind::Duration, _) if may_be_metres => BARE_NUMBERS,
        (Kind::Bytes, Kind::Duration) => SERIAL,
        (Kind::Duration, _) if is_moment => START_TIMES,
        _ if sample.kind() == wanted => UNIT_IN_CELLS + bonus,
        _ if settings.size_unit.is_some() && !sample.is_one_and_two() => UNIT_IN_CELLS + bonus,
        (Kind::Number, _) => BARE_NUMBERS + bonus,
        _ => UNIT_IN_HEADING + bonus,
    };
    let has_unit = stated.map(Stated::kind) == Some(wanted) && !is_moment;
    Some(scored(score, has_name || has_unit))
}
