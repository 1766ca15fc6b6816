//! A list's rows, read into sizes, values and marks.

use std::borrow::Cow;

use queuepack::{Decimal, MAX_SIZE, MAX_VALUE};

use super::cells::{Cell, Delimiter};
use super::columns::Columns;
use super::layout::{Layout, SAMPLE_ROWS, is_missing};
use super::number::DecimalMark;
use super::quantity::{Fault, Kind, Quantity};
use super::source::Source;
use crate::args::ListOptions;
use crate::message::{Failure, Result, note, warn};
use crate::words::{counted, quoted};

pub struct List {
    source: Source,
    layout: Layout,
    columns: Columns,
    /// `None` where the cell is missing.
    pub sizes: Vec<Option<Decimal>>,
    pub values: Option<Vec<Option<Decimal>>>,
    pub value_kind: Kind,
    pub keep: Option<Vec<bool>>,
}

impl List {
    /// Reads a list whose sizes must be of the capacity's `kind`.
    pub fn read(source: Source, options: &ListOptions, kind: Kind) -> Result<Self> {
        if let Some(unit) = options.size_unit.filter(|unit| unit.kind() != kind) {
            let cause =
                format!("by --size-unit each size is {}, but the capacity is {kind}", unit.kind());
            return Err(Failure::new(cause)
                .help("give the capacity a unit too, as in -c 45:00 or -c 700MB"));
        } else if let Some(at) = source.text.find('\0') {
            return Err(source
                .failure(at..at + 1, "a zero byte: this is not a text file")
                .help("save it as CSV"));
        }
        let layout = Layout::find(&source, options, kind)?;
        let columns = Columns::choose(&source, &layout, options, kind)?;
        let mut list = Self {
            source,
            layout,
            columns,
            sizes: Vec::new(),
            values: None,
            value_kind: kind,
            keep: None,
        };
        list.check_widths()?;
        list.sizes = list.read_sizes(options, kind)?;
        match list.columns.value {
            Some(column) if column == list.columns.size => list.values = Some(list.sizes.clone()),
            Some(column) => {
                let (values, kind) = list.read_values(column, options)?;
                (list.values, list.value_kind) = (Some(values), kind);
            }
            None => {}
        }
        list.keep = list.columns.keep.map(|column| list.read_marks(column)).transpose()?;

        let missing = list.usable_sizes().iter().filter(|size| size.is_none()).count();
        if missing > 0 {
            note(&format!("skipping {} whose size or value is missing", counted(missing, "row")));
        } else if list.sizes.is_empty() {
            warn(&format!("{} has no items", list.source.name));
        }
        if let Some(line) = list.line_of_total() {
            warn(&format!("line {line} looks like a total, but is taken as an item"));
        }
        Ok(list)
    }

    /// The last row's line, if it has a word such as `total` and the sum of the sizes above it.
    fn line_of_total(&self) -> Option<usize> {
        let (&last, above) = self.sizes.split_last()?;
        let is_word = |text: &str| {
            ["total", "sum", "gesamt", "итог", "всего"].iter().any(|word| text.contains(word))
        };
        let has_word = self
            .row(above.len())
            .iter()
            .any(|cell| is_word(&cell.text(&self.source).to_lowercase()));
        let sum =
            || above.iter().flatten().try_fold(Decimal::ZERO, |sum, &size| sum.checked_add(size));
        (has_word && last == sum()).then(|| self.line(above.len()))
    }

    /// The sizes, with `None` also where the value is missing.
    pub fn usable_sizes(&self) -> Cow<'_, [Option<Decimal>]> {
        match self.values.as_ref().filter(|values| values.contains(&None)) {
            Some(values) => {
                self.sizes.iter().zip(values).map(|(&size, value)| value.and(size)).collect()
            }
            None => Cow::Borrowed(&self.sizes),
        }
    }

    pub fn names(&self) -> &[String] {
        &self.columns.names
    }

    pub fn values_are_sizes(&self) -> bool {
        self.columns.value == Some(self.columns.size)
    }

    pub fn label(&self, item: usize) -> Option<Cow<'_, str>> {
        self.columns.label.map(|column| self.text(item, column))
    }

    pub fn line(&self, item: usize) -> usize {
        self.layout.grid.line(self.layout.first_item + item)
    }

    /// A cell's text, which is empty past the end of a short row.
    pub fn text(&self, item: usize, column: usize) -> Cow<'_, str> {
        self.row(item).get(column).map_or("".into(), |cell| cell.text(&self.source))
    }

    fn row(&self, item: usize) -> &[Cell] {
        self.layout.grid.row(self.layout.first_item + item)
    }

    fn items(&self) -> std::ops::Range<usize> {
        0..self.layout.items().len()
    }

    /// A failure about a cell: its text, and then `fault`.
    fn failure(&self, item: usize, column: usize, fault: &str) -> Failure {
        let row = self.row(item);
        let row_end = row[row.len() - 1].place().end;
        let place = row.get(column).map_or(row_end..row_end, |cell| cell.place());
        let text = self.text(item, column);
        let cause = format!(
            "{} {fault}",
            if text.is_empty() { "the cell".to_owned() } else { quoted(&text) }
        );
        match self.columns.names.get(column).filter(|_| self.layout.header.is_some()) {
            Some(name) => self.source.failure_in_column(
                place,
                &format!("{} ({})", column + 1, quoted(name)),
                &cause,
            ),
            None if self.layout.width == 1 => self.source.failure(place, &cause),
            None => self.source.failure_in_column(place, &(column + 1).to_string(), &cause),
        }
    }

    /// A row of the wrong width may have its cells under the wrong headings.
    fn check_widths(&self) -> Result<()> {
        let Layout { grid, first_item, width, .. } = &self.layout;
        let ends_in_a_delimiter = self.layout.header.is_some_and(|row| grid.extent(row) < *width);
        let may_end_blank =
            !ends_in_a_delimiter && self.layout.items().any(|row| grid.extent(row) < *width);
        for item in self.items() {
            // A cell too many can also push an empty last cell past the end.
            let is_shifted = may_end_blank
                && self.row(item).len() > *width
                && grid.extent(first_item + item) == *width
                && self.row(0).len() == *width;
            if grid.extent(first_item + item) > *width || is_shifted {
                let fault =
                    format!("is past the last of the table's {}", counted(*width, "column"));
                return Err(self
                    .failure(item, *width, &fault)
                    .help("put quotes around a cell that holds the delimiter"));
            }
        }
        let named = self.layout.header.map_or(*width, |row| grid.extent(row));
        let mut short = self.items().filter(|&item| self.row(item).len() < named);
        if let Some(first) = short.next() {
            let (rows, line) = (counted(1 + short.count(), "row"), self.line(first));
            warn(&format!(
                "cells are lacking in {rows}, first on line {line}; the last columns are taken as blank"
            ));
        }
        Ok(())
    }

    fn read_sizes(&self, options: &ListOptions, kind: Kind) -> Result<Vec<Option<Decimal>>> {
        let column = self.columns.size;
        self.read_quantities(column, options, MAX_SIZE.into(), |item, quantity| {
            quantity.measured_as(kind, options.size_unit).map_err(|fault| {
                let mismatch = format!("is {}, but the capacity is {kind}", quantity.kind);
                let failure = self.failure(item, column, &fault.map_or(mismatch, |fault| fault.to_string()));
                failure.help(match quantity.kind {
                    Kind::Number => "say what the numbers are with --size-unit, such as --size-unit ms or --size-unit s",
                    _ => "kinds of unit cannot be mixed: write the capacity and all the sizes in one kind",
                })
            })
        })
    }

    fn read_values(
        &self,
        column: usize,
        options: &ListOptions,
    ) -> Result<(Vec<Option<Decimal>>, Kind)> {
        let mut kind = None;
        let values = self.read_quantities(column, options, MAX_VALUE, |item, quantity| {
            if quantity.amount == Decimal::ZERO {
                return Ok(Decimal::ZERO);
            }
            let kind = *kind.get_or_insert(quantity.kind);
            let mismatch = || format!("is {}, but an earlier value is {kind}", quantity.kind);
            quantity.measured_as(kind, None).map_err(|_| self.failure(item, column, &mismatch()))
        })?;
        Ok((values, kind.unwrap_or_default()))
    }

    fn read_quantities(
        &self,
        column: usize,
        options: &ListOptions,
        limit: u128,
        mut measure: impl FnMut(usize, Quantity) -> Result<Decimal>,
    ) -> Result<Vec<Option<Decimal>>> {
        let (most, mut mark) = (Decimal::new(limit, 0), options.decimal);
        let read = |item: usize| {
            let text = self.text(item, column);
            if is_missing(&text) {
                let fault =
                    if text.is_empty() { "is blank" } else { "stands for a missing number" };
                let advice = "--skip-missing skips such rows, and lists them";
                return options
                    .skip_missing
                    .then_some(None)
                    .ok_or_else(|| self.failure(item, column, fault).help(advice));
            }
            let mut parsed = Quantity::parse(&text, mark);
            if parsed == Err(Fault::Ambiguous) {
                mark = self.settle_mark(column, &text);
                parsed = Quantity::parse(&text, mark);
            }
            let quantity = parsed.map_err(|fault| {
                let may_be_header =
                    item < 3 && fault == Fault::Malformed && self.layout.header.is_none();
                let header = may_be_header.then(|| {
                    format!("if this line is the header, give --header {}", self.line(item))
                });
                self.failure(item, column, &fault.to_string())
                    .help_if_any(fault.advice())
                    .help_if_any(header)
            })?;
            if quantity.mark.zip(options.decimal).is_some_and(|(own, given)| own != given) {
                return Err(self.failure(
                    item,
                    column,
                    "does not have the decimal mark that --decimal gives",
                ));
            }
            let amount = Some(measure(item, quantity)?).filter(|&amount| amount <= most);
            amount.map(Some).ok_or_else(|| {
                self.failure(item, column, &format!("is above 10^{}", limit.ilog10()))
            })
        };
        self.items().map(read).collect()
    }

    /// The decimal mark for a cell that reads both ways, if the rest of the list settles it.
    fn settle_mark(&self, column: usize, text: &str) -> Option<DecimalMark> {
        let proven = |columns: std::ops::Range<usize>, rows: usize| {
            let texts = self
                .items()
                .take(rows)
                .flat_map(|item| columns.clone().map(move |c| self.text(item, c)));
            let mut marks = texts.filter_map(|text| Quantity::parse(&text, None).ok()?.mark);
            let first = marks.next()?;
            Some(marks.all(|mark| mark == first).then_some(first))
        };
        if let Some(mark) = proven(column..column + 1, usize::MAX) {
            return mark;
        }
        // Semicolons come from the places that write 1.234 for a thousand or so.
        let is_ordinary = text.contains('.') && self.layout.delimiter != Delimiter::Semicolon;
        match proven(0..self.layout.width, SAMPLE_ROWS) {
            mark if is_ordinary => mark.unwrap_or(Some(DecimalMark::Point)).filter(|&mark| mark == DecimalMark::Point),
            mark => mark.flatten().inspect(|&mark| {
                let name = if mark == DecimalMark::Point { "point" } else { "comma" };
                note(&format!("reading {} with a decimal {name}, as other columns have; --decimal overrides that", quoted(text)));
            }),
        }
    }

    fn read_marks(&self, column: usize) -> Result<Vec<bool>> {
        let read = |item: usize| match self.text(item, column).to_lowercase().as_str() {
            "true" | "yes" | "y" | "x" | "1" | "1.0" => Ok(true),
            "false" | "no" | "n" | "0" | "0.0" => Ok(false),
            text if is_missing(text) => Ok(false),
            _ => Err(self
                .failure(item, column, "is not a mark for --keep")
                .help("true, yes, x and 1 must be carried; false, no, 0, NA and blank are free")),
        };
        self.items().map(read).collect()
    }
}
