//! What every format is read into: a row for each item, under headings if it has any.

mod grid;
mod sample;

use std::path::PathBuf;

pub use self::grid::{Grid, trimmed};
pub use self::sample::Sample;
use crate::doubt::Doubt;
use crate::message::{Failure, failure};
use crate::quantity::{Unit, halves, has_digit};
use crate::words::{composed, quoted};

/// Guesses look at this many rows.
pub const SAMPLE_ROWS: usize = 1000;

pub struct Table {
    pub grid: Grid,
    pub headings: Option<Vec<String>>,
    /// Whether the format leaves open which rows are titles, the header and items.
    pub may_have_header: bool,
    /// The row of units under the header, or nothing.
    pub units: Vec<String>,
    /// The header's line, if it was one row among others.
    pub header_line: Option<usize>,
    /// The rows that are no items, and have a digit.
    pub left_out: Vec<LeftOut>,
    /// It counts only if this table is chosen from among a file's sheets or layouts.
    pub doubt: Option<Doubt>,
    pub width: usize,
    pub origin: Origin,
    pub known: Known,
}

/// A line that was taken for a title or a heading, or has no size that can be read.
pub struct LeftOut {
    pub line: usize,
    /// What it has in each of the table's columns.
    pub cells: Vec<String>,
}

impl LeftOut {
    /// It is `None` if no cell has a digit, as the line then surely holds no size.
    pub fn new<'a>(line: usize, cells: impl Iterator<Item = &'a str> + Clone) -> Option<Self> {
        let has_digits = cells.clone().any(has_digit);
        has_digits.then(|| Self { line, cells: cells.map(str::to_owned).collect() })
    }
}

/// What a row's number counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Lines,
    SheetRows,
    Files,
}

/// What the format settles, and so need not be guessed.
#[derive(Default)]
pub struct Known {
    pub size: Option<usize>,
    pub label: Option<usize>,
    pub path: Option<usize>,
    /// The unit of the bare numbers in the size column.
    pub size_unit: Option<Unit>,
    /// Each row's path, where its cell may not hold it byte for byte. Else it is empty.
    pub paths: Vec<PathBuf>,
    /// What relative paths start from. It is empty for the current folder.
    pub base_folder: PathBuf,
    /// The folder that the list's own file is in.
    pub own_folder: Option<PathBuf>,
    /// For each row of a playlist, the lines that tell a player how to play it. Else it is empty.
    pub player_options: Vec<String>,
    /// The lines and columns of a sheet's formulas that have no saved value, in rising order.
    pub unsaved: Vec<(usize, usize)>,
    /// A sheet's hidden columns. Those that no option names are blank once the header is found.
    pub hidden_columns: Vec<usize>,
    /// Whether the spaces around cells are only layout.
    pub is_padded: bool,
    /// Whether a row may have fewer cells than the table has columns, and nothing be amiss.
    pub is_sparse: bool,
    /// Whether a program measured each row, so that none is a sum, a start time or a slip.
    pub is_measured: bool,
    /// Whether 1.234 may well be a thousand or so, as it is where semicolons part the cells.
    pub may_group_by_points: bool,
}

impl Table {
    /// A table in which every row is an item.
    pub fn new(grid: Grid, width: usize) -> Self {
        Self {
            grid,
            headings: None,
            may_have_header: false,
            units: Vec::new(),
            header_line: None,
            left_out: Vec::new(),
            doubt: None,
            width,
            origin: Origin::Lines,
            known: Known::default(),
        }
    }

    /// Rows as they stand, whose header and width are still to be found.
    pub fn of_rows(grid: Grid, origin: Origin) -> Self {
        Self { origin, may_have_header: true, ..Self::new(grid, 1) }
    }

    pub fn with_headings(grid: Grid, headings: &[impl AsRef<str>]) -> Self {
        let owned = headings.iter().map(|heading| heading.as_ref().to_owned()).collect();
        Self { headings: Some(owned), ..Self::new(grid, headings.len()) }
    }

    /// The unit of a column's bare numbers, if the format itself gives it.
    pub fn known_unit(&self, column: usize) -> Option<Unit> {
        self.known.size_unit.filter(|_| self.known.size == Some(column))
    }

    /// Makes the first row the header.
    pub fn take_header(&mut self) {
        self.width = self.grid.width(0);
        self.headings = Some((0..self.width).map(|at| self.grid.raw(0, at).to_owned()).collect());
        self.header_line = Some(self.grid.line(0));
        self.grid.remove_first(1);
    }

    pub fn name(&self) -> &str {
        &self.grid.source.name
    }

    pub fn len(&self) -> usize {
        self.grid.len()
    }

    /// A cell without the spaces around it.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.grid.cell(row, column)
    }

    /// A cell as its author meant it.
    pub fn text(&self, row: usize, column: usize) -> &str {
        if self.known.is_padded { self.cell(row, column) } else { self.grid.raw(row, column) }
    }

    /// The first cells of a column.
    pub fn first_cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.len().min(SAMPLE_ROWS)).map(move |row| self.cell(row, column))
    }

    /// Whether each of the first rows is as wide as the table.
    pub fn is_regular(&self) -> bool {
        (0..self.len().min(SAMPLE_ROWS)).all(|row| self.grid.width(row) == self.width)
    }

    pub fn sample(&self, column: usize) -> &Sample {
        self.grid.sample(column)
    }

    /// Empty if there is no header.
    pub fn heading(&self, column: usize) -> &str {
        let heading = self.headings.as_ref().and_then(|headings| headings.get(column));
        heading.map_or("", |heading| trimmed(heading))
    }

    /// A column's heading, unless the reader made it up, in which case it is no evidence.
    pub fn own_heading(&self, column: usize) -> &str {
        if self.header_line.is_none() && self.known.size.is_some() {
            ""
        } else {
            self.heading(column)
        }
    }

    /// What an option calls a column. Only its name would choose a layout whose headings are made up.
    pub fn column_argument(&self, column: usize) -> String {
        let is_made_up = self.own_heading(column) != self.heading(column);
        if is_made_up { self.heading(column).to_owned() } else { (column + 1).to_string() }
    }

    /// Whether no letter or digit stands before a cell, in its row or on its line of text.
    pub fn leads_its_line(&self, row: usize, column: usize) -> bool {
        let source = &self.grid.source;
        let place =
            source.offset_of(self.cell(row, column)).filter(|_| self.origin == Origin::Lines);
        column == 0
            || place.is_some_and(|at| !source.line_before(at).contains(char::is_alphanumeric))
    }

    /// 2 for `3:45`, and 3 for `1:02:03` or a workbook's time, which always has hours.
    pub fn time_fields(&self, row: usize, column: usize) -> usize {
        let text = self.cell(row, column);
        match halves(text).map_or(text, |[start, _]| start).matches([':', '：']).count() {
            1 if self.grid.is_typed(row, column) => 3,
            colons => colons + 1,
        }
    }

    /// The columns that a number from 1, or else a heading, stands for.
    pub fn columns_named(&self, name: &str) -> Vec<usize> {
        if let Some(number) = name.parse().ok().filter(|number| (1..=self.width).contains(number)) {
            return vec![number - 1];
        }
        let columns = 0..self.headings.as_ref().map_or(0, Vec::len);
        let exact: Vec<usize> = columns.clone().filter(|&at| self.heading(at) == name).collect();
        if exact.is_empty() {
            return columns.filter(|&at| is_named(self.heading(at), name)).collect();
        }
        exact
    }

    /// The first of those.
    pub fn column_named(&self, name: &str) -> Option<usize> {
        self.columns_named(name).first().copied()
    }

    /// Removes these rows, which are in rising order.
    pub fn remove(&mut self, rows: &[usize]) {
        self.grid.remove(rows);
        remove_all(&mut self.known.paths, rows);
        remove_all(&mut self.known.player_options, rows);
    }

    /// Such as `line 5`. A folder's files have only their paths.
    pub fn place(&self, row: usize) -> Option<String> {
        (self.origin != Origin::Files).then(|| self.line_name(self.grid.line(row)))
    }

    pub fn line_name(&self, line: usize) -> String {
        format!("{} {line}", if self.origin == Origin::SheetRows { "row" } else { "line" })
    }

    /// Such as `line 5`, or the path of a folder's file.
    pub fn describe_row(&self, row: usize) -> String {
        let path = || quoted(self.text(row, self.known.path.unwrap_or(0)));
        self.place(row).unwrap_or_else(path)
    }

    /// Such as `2 ("length")`.
    pub fn describe_column(&self, column: usize) -> String {
        match &self.headings {
            Some(headings) if column < headings.len() => {
                format!("{} ({})", column + 1, quoted(self.heading(column)))
            }
            _ => (column + 1).to_string(),
        }
    }

    /// A failure about a cell: its place, its text, and then `fault`.
    pub fn failure(&self, row: usize, column: usize, fault: &str) -> Failure {
        let (source, text) = (&self.grid.source, self.cell(row, column));
        let subject = if text.is_empty() { "the cell".to_owned() } else { quoted(text) };
        let (cause, column) = (format!("{subject} {fault}"), self.describe_column(column));
        match source.offset_of(text).filter(|_| self.origin == Origin::Lines) {
            Some(at) if self.width == 1 && self.headings.is_none() => {
                source.failure(at..at + text.len(), &cause)
            }
            Some(at) => source.failure_in_column(at..at + text.len(), &column, &cause),
            None => self.row_failure(row, &format!(", column {column}: {cause}")),
        }
    }

    /// A failure about the whole list.
    fn refusal(&self, cause: &str) -> Failure {
        failure!("{}: {cause}", self.name())
    }

    /// A failure that names a column, and goes on with `rest`.
    pub fn column_failure(&self, column: usize, rest: &str) -> Failure {
        self.refusal(&format!("column {} {rest}", self.describe_column(column)))
    }

    /// A failure that names a line that is no row, and goes on with `rest`.
    pub fn line_failure(&self, line: usize, rest: &str) -> Failure {
        self.refusal(&format!("{} {rest}", self.line_name(line)))
    }

    /// A failure that names a row, and goes on with `rest`.
    pub fn row_failure(&self, row: usize, rest: &str) -> Failure {
        self.refusal(&(self.describe_row(row) + rest))
    }
}

/// Whether a heading is this name, in any letter case and with any spaces between its words.
pub fn is_named(heading: &str, name: &str) -> bool {
    // Upper case also equates ß with ss, and the two Greek sigmas.
    let words =
        |text: &str| composed(text).split_whitespace().map(str::to_uppercase).collect::<Vec<_>>();
    words(heading) == words(name)
}

/// Removes the elements at these places, which are in rising order.
pub fn remove_all<T>(elements: &mut Vec<T>, places: &[usize]) {
    let mut counter = 0..;
    elements.retain(|_| counter.next().is_some_and(|at| places.binary_search(&at).is_err()));
}
