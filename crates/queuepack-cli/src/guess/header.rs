//! Finding the header, and any titles above it and units below it, among rows that all look alike.

use std::cmp::Reverse;

use super::{rows, score, vocabulary};
use crate::message::{Result, failure};
use crate::notes::Notes;
use crate::quantity::{Kind, Quantity, Unit, has_digit, is_missing, looks_like_a_moment};
use crate::read::table::{Grid, LeftOut, SAMPLE_ROWS, Table, is_named};
use crate::settings::ListSettings;
use crate::words::counted;

/// What else stands in a row of units, beside units of time and bytes.
const OTHER_UNITS: &str = "unit units text - % kg g mg t lb lbs oz km cm mm ft in l ml pcs tokens \
    words pages k m:ss mm:ss h:mm hh:mm h:mm:ss hh:mm:ss min:sec";

/// Takes the titles, the header, its units and later headings out of a table's rows.
pub fn find(mut table: Table, settings: &ListSettings, notes: &mut Notes) -> Result<Table> {
    if table.may_have_header {
        table.width = usual_width(&table.grid);
        let finder = Finder { grid: &table.grid, width: table.width, settings };
        if let Some(row) = finder.header()? {
            take_top(&mut table, row, settings, notes);
        }
    }
    if table.header_line.is_some() && starts_with_units(&table) {
        notes.note(format!("taking {} as the columns' units", table.describe_row(0)));
        table.units = table.grid.cells(0).map(str::to_owned).collect();
        table.grid.remove_first(1);
    }
    if table.may_have_header {
        rows::skip_headings(&mut table, notes);
    }
    Ok(table)
}

/// Takes out the titles, and the header in this `row`.
fn take_top(table: &mut Table, row: usize, settings: &ListSettings, notes: &mut Notes) {
    // One cell above several columns names none of them: it is a title.
    let is_title = table.width > 1 && table.grid.width(row) == 1 && row + 1 < table.len();
    let is_comment = |row: usize| table.grid.width(row) == 1 && table.cell(row, 0).starts_with('#');
    let mut titles = row + usize::from(is_title);
    while is_title && titles + 1 < table.len() && is_comment(titles) {
        titles += 1;
    }
    if titles > 0 && settings.header.is_none() {
        let lines = counted(titles, "line");
        notes.note(format!("skipping {lines} of title before {}", table.describe_row(titles)));
        let left_out = |row| LeftOut::new(table.grid.line(row), table.grid.cells(row));
        table.left_out.extend((0..titles).filter_map(left_out));
    }
    let line = table.grid.line(row);
    table.grid.remove_first(titles);
    if !is_title {
        table.take_header();
    }
    let is_named = score::has_named_column(table, settings)
        || titles > 0 && score::best(table, settings).is_some_and(|it| it.is_named);
    if settings.header.is_none() && !is_named {
        rows::doubt_many_titles(table, titles, line);
    }
}

/// Refuses a header that may be a first item, whose size is not known.
pub fn check(table: &Table, size: usize, settings: &ListSettings) -> Result<()> {
    let is_guessed = table.may_have_header
        && settings.header.is_none()
        && !score::has_named_column(table, settings);
    let Some(line) = table.header_line.filter(|_| is_guessed) else { return Ok(()) };
    let (own, headings) = (table.heading(size), (0..table.width).map(|at| table.heading(at)));
    // The cells of a header are written in one style, as `Intro,soon` is not.
    let case =
        |text: &str| [text.starts_with(char::is_uppercase), text.contains(char::is_lowercase)];
    let is_unlike_a_header = table.sample(size).kind() != Kind::Number
        && headings.clone().all(|it| !it.is_empty() && !vocabulary::names_a_label(it))
        && headings.clone().filter(|&it| case(it) == case(own)).count() < table.width.min(2)
        && score::best(table, settings).is_some_and(|it| !it.is_named)
        && !vocabulary::names_a_moment(own);
    let is_all_there_is = table.len() == 0 && headings.clone().any(has_digit);
    if !vocabulary::is_a_stand_in(own) && !is_unlike_a_header && !is_all_there_is {
        return Ok(());
    }
    let failure = table.line_failure(line, "may be the header, or an item that has no size");
    let doubt = failure.reading("if it is the header", format!("--header {line}"));
    let to_skip = "to skip it, and list it as missing";
    if is_all_there_is { doubt } else { doubt.reading(to_skip, "--header 0 --skip-missing") }
        .refuse()
}

fn starts_with_units(table: &Table) -> bool {
    let is_unit = |cell: &str| {
        let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
        let name = cell.strip_prefix("in ").unwrap_or(cell);
        is_bracketed && !cell.contains(char::is_numeric)
            || Unit::named(name).is_ok()
            || OTHER_UNITS.split(' ').any(|unit| unit.eq_ignore_ascii_case(name))
    };
    let is_over_a_number =
        |at| !is_missing(table.cell(0, at)) && Quantity::is_meant_by(table.cell(1, at));
    table.len() > 1
        && table.grid.cells(0).all(|cell| cell.is_empty() || is_unit(cell))
        && (0..table.width).any(is_over_a_number)
}

fn usual_width(grid: &Grid) -> usize {
    let mut widths = Vec::from_iter((0..grid.len().min(SAMPLE_ROWS)).map(|row| grid.width(row)));
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(1, |same| same[0])
}

struct Finder<'a> {
    grid: &'a Grid,
    width: usize,
    settings: &'a ListSettings,
}

impl Finder<'_> {
    fn header(&self) -> Result<Option<usize>> {
        let (grid, name) = (self.grid, &self.grid.source.name);
        let is_an_item = |row| self.has_blank_size(row) || self.names_a_file(row);
        match self.settings.header {
            None if self.has_numbered_columns() => Ok(Some(0)),
            None => Ok(self.guess().filter(|&row| self.has_named_column(row) || !is_an_item(row))),
            Some(0) => Ok(None),
            Some(line) => {
                let row = (0..grid.len()).find(|&row| grid.line(row) == line).map(Some);
                row.ok_or_else(|| failure!("--header {line}: no row of {name} starts on that line"))
            }
        }
    }

    /// The fullest candidate. Of equally full ones it is the first, so that a faulty item is
    /// reported and not taken for the header, unless a blank line sets the first apart as a title.
    fn guess(&self) -> Option<usize> {
        let grid = self.grid;
        let is_set_apart =
            |row: usize| row + 1 < grid.len() && grid.line(row + 1) > grid.line(row) + 1;
        let fits = |row: usize| grid.extent(row) <= self.width;
        let rank = |&row: &usize| (fits(row), grid.filled(row), !is_set_apart(row), Reverse(row));
        self.candidates().into_iter().max_by_key(rank)
    }

    /// The rows that have a column named in the options, or else those before the first item.
    fn candidates(&self) -> Vec<usize> {
        let rows = 0..self.grid.len().min(SAMPLE_ROWS);
        let mut named = rows.clone().filter(|&row| self.has_named_column(row));
        if let Some(first) = named.next() {
            // The first may be a title that happens to be the name.
            let second = named.next().filter(|&row| !self.has_number(row));
            return [first].into_iter().chain(second).collect();
        }
        let is_item =
            |row: usize| self.has_number(row) && self.grid.filled(row) >= self.width.min(2);
        let Some(first_item) = rows.clone().find(|&row| is_item(row)) else {
            // With no item to go by, a late header would make an empty list of any text.
            let names_sizes = |cell| vocabulary::promises_sizes(cell, [].into_iter(), None);
            let is_header = |&row: &usize| row == 0 || self.grid.cells(row).any(names_sizes);
            return rows.filter(is_header).filter(|&row| !self.has_number(row)).collect();
        };
        (0..first_item).filter(|&row| !self.has_number(row)).collect()
    }

    fn has_number(&self, row: usize) -> bool {
        let mut filled = self.grid.cells(row).filter(|cell| !cell.is_empty());
        filled.any(|cell| is_missing(cell) || looks_like_a_number(cell))
    }

    fn has_named_column(&self, row: usize) -> bool {
        let is_in_row = |name| self.grid.cells(row).any(|cell| is_named(cell, name));
        self.settings.column_names().any(is_in_row)
    }

    /// As pandas heads columns that have no names: `,0,1`.
    fn has_numbered_columns(&self) -> bool {
        let grid = self.grid;
        grid.len() > 1
            && grid.cell(0, 0).is_empty()
            && grid.cell(1, 0) == "0"
            && grid.cells(0).skip(1).zip(0..).all(|(cell, number)| cell.parse() == Ok(number))
    }

    /// A row with `a.mkv` above one with `b.mkv` is an item whose size is faulty.
    fn names_a_file(&self, row: usize) -> bool {
        let extension = |row: usize, column: usize| {
            let (_, end) = self.grid.cell(row, column).rsplit_once('.')?;
            Some(end).filter(|end| end.starts_with(char::is_alphabetic))
        };
        let is_shared =
            |at| extension(row, at).is_some() && extension(row, at) == extension(row + 1, at);
        row + 1 < self.grid.len() && (0..self.width).any(is_shared)
    }

    /// Such a row is an item whose size is missing, and no header.
    fn has_blank_size(&self, row: usize) -> bool {
        let column =
            self.settings.size_column().and_then(|it| it.parse::<usize>().ok()?.checked_sub(1));
        column.is_some_and(|column| self.grid.cells(row).nth(column) == Some(""))
    }
}

/// A quantity, a time of day, one word that starts as one does, or what programs print when a number goes wrong.
/// A faulty size must not pass for a heading.
fn looks_like_a_number(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['+', '-', '.']);
    let is_fault = text.starts_with('#') && text.ends_with(['!', '?'])
        || ["inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(unsigned));
    is_fault
        || unsigned.starts_with(char::is_numeric) && !text.contains(' ')
        || Quantity::is_meant_by(text)
        || looks_like_a_moment(text)
}
