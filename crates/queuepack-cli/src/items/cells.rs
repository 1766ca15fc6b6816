//! Reading a column's cells as quantities or as marks.

use queuepack::{Decimal, MAX_SIZE, MAX_VALUE};

use crate::doubt::Doubt;
use crate::guess;
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::{DecimalMark, Fault, Kind, Quantity, Times, has_digit, is_missing};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};

/// A word this near the top may be a header that was not recognised.
const ROWS_NEAR_THE_TOP: usize = 3;

/// Reads the quantities of one column, all with one decimal mark.
pub struct Numbers<'a> {
    table: &'a Table,
    column: usize,
    role: Role,
    settings: &'a ListSettings,
    mark: Option<DecimalMark>,
    pub times: Option<Times>,
    /// That of the first amount that is not 0.
    kind: Option<Kind>,
    /// A power of ten.
    limit: Decimal,
}

impl<'a> Numbers<'a> {
    pub fn new(table: &'a Table, column: usize, role: Role, settings: &'a ListSettings) -> Self {
        let limit = match role {
            Role::Size | Role::Limit(_) => MAX_SIZE.into(),
            _ => MAX_VALUE,
        };
        let (mark, times, limit) = (settings.decimal, settings.times, Decimal::new(limit, 0));
        Self { table, column, role, settings, mark, times, kind: None, limit }
    }

    /// The quantity of `text`, which stands for a row's cell. `None` if the row is to be skipped.
    pub fn read(&mut self, row: usize, text: &str, notes: &mut Notes) -> Result<Option<Quantity>> {
        let quantity = self.read_as_written(row, text, notes)?;
        // A program that measures lengths leaves no doubt about their fields.
        match (quantity, self.times.filter(|_| !self.table.known.is_measured)) {
            (Some(quantity), Some(times)) => {
                let fields = self.table.time_fields(row, self.column);
                let amount =
                    times.apply(quantity.amount, fields).map_err(|fault| self.fault(row, fault))?;
                Ok(Some(Quantity { amount, ..quantity }))
            }
            _ => Ok(quantity),
        }
    }

    fn read_as_written(
        &mut self,
        row: usize,
        text: &str,
        notes: &mut Notes,
    ) -> Result<Option<Quantity>> {
        if self.table.grid.is_typed(row, self.column) {
            return Quantity::roughly(text).map(Some).map_err(|fault| self.fault(row, fault));
        }
        let mut parsed = Quantity::parse(text, self.mark);
        if parsed == Err(Fault::Ambiguous) {
            self.mark = guess::decimal_mark(self.table, self.column, text, notes);
            parsed = Quantity::parse(text, self.mark);
        }
        match parsed {
            Ok(Quantity { mark: Some(own), .. })
                if self.settings.decimal.is_some_and(|given| given != own) =>
            {
                Err(self.failure(row, "does not have the decimal mark that --decimal gives"))
            }
            Ok(quantity) => Ok(Some(quantity)),
            Err(_) if self.settings.skip_missing && is_skippable(text) => Ok(None),
            Err(fault) => Err(self.fault(row, fault)),
        }
    }

    /// The amount of a row's quantity, which must be of the same kind as those above it.
    pub fn alike(&mut self, row: usize, quantity: Quantity) -> Result<Decimal> {
        if quantity.amount == Decimal::ZERO {
            return Ok(Decimal::ZERO);
        }
        let (own, noun) = (quantity.kind(), self.role.name());
        let kind = *self.kind.get_or_insert(own);
        let fault = || self.failure(row, &format!("is {own}, but an earlier {noun} is {kind}"));
        quantity.measured_as(kind).ok_or_else(fault)
    }

    pub fn within_limit(&self, row: usize, amount: Decimal) -> Result<Decimal> {
        if amount > self.limit {
            let power = self.limit.floor().map_or(0, u128::ilog10);
            return Err(self.failure(row, &format!("is above 10^{power}")));
        }
        Ok(amount)
    }

    pub fn failure(&self, row: usize, fault: &str) -> Failure {
        self.table.failure(row, self.column, fault)
    }

    pub fn fault(&self, row: usize, fault: Fault) -> Failure {
        let (table, text) = (self.table, self.table.cell(row, self.column));
        let failure = match table.grid.missing_reason(row) {
            Some(reason) if text.is_empty() => table.row_failure(row, &format!(": {reason}")),
            _ if text.is_empty() => self.failure(row, "is blank"),
            _ if is_missing(text) => self.failure(row, "stands for a missing number"),
            _ if self.role == Role::BreakCost
                && matches!(fault, Fault::Malformed | Fault::VagueUnit) =>
            {
                let advice =
                    "a cost is a number of at least 0, or blank; for marks, use --prefer-break-at";
                return self.failure(row, "is not a number").help(advice);
            }
            _ => self.failure(row, &fault.to_string()).help_if_any(fault.advice()),
        };
        let mut doubt = Doubt::new(failure);
        doubt = match fault {
            Fault::Ambiguous => doubt
                .reading("if 1,234 is over a thousand", "--decimal point")
                .reading("if 1.234 is", "--decimal comma"),
            Fault::VagueUnit if self.role == Role::Size => doubt
                .reading("if K, M and G count in 1024s, as in du -h", "--size-unit MiB")
                .reading("if they count in 1000s", "--size-unit MB"),
            // `--size-unit` is for the sizes alone.
            Fault::VagueUnit => doubt.help("write it out, or as kB or KiB"),
            _ => doubt,
        };
        let is_a_word = !has_digit(text) && text.contains(char::is_alphabetic) && !is_missing(text);
        if row < ROWS_NEAR_THE_TOP && is_a_word && table.headings.is_none() {
            let line = table.grid.line(row);
            doubt = doubt.reading("if this line is the header", format!("--header {line}"));
        }
        let is_numeric = |&column: &usize| table.sample(column).is_numeric();
        let other = (0..table.width).find(is_numeric).filter(|_| !table.known.is_measured);
        if let Some(other) = other.filter(|_| !is_numeric(&self.column)) {
            let (other, option) = (table.describe_column(other), self.role.name());
            doubt = doubt.help(format!(
                "to take another column, such as {other}, give its name or number to --{option}"
            ));
        } else if is_skippable(text)
            && (table.known.is_measured || table.sample(self.column).filled > 0)
        {
            let meaning = "to skip such rows, so that they are in no bin, and list them";
            doubt = doubt.reading(meaning, "--skip-missing");
        }
        doubt.into()
    }
}

/// Refuses a formula with no saved value in one of these columns, as its cell only seems blank.
pub fn require_saved(table: &Table, columns: impl Iterator<Item = usize>) -> Result<()> {
    let unsaved = &table.known.unsaved;
    for column in columns.filter(|_| !unsaved.is_empty()) {
        let is_unsaved =
            |&row: &usize| unsaved.binary_search(&(table.grid.line(row), column)).is_ok();
        if let Some(row) = (0..table.len()).find(is_unsaved) {
            return Err(table.failure(row, column, "has a formula with no saved value").help(
                "open the workbook in a spreadsheet program, have it recalculate, and save it",
            ));
        }
    }
    Ok(())
}

/// A cell with a digit in it may be a mistyped size, and is never skipped.
pub fn is_skippable(text: &str) -> bool {
    !has_digit(text) || text == "#DIV/0!"
}

/// A column of values, which are all of one kind, and that kind.
pub fn values(mut numbers: Numbers, notes: &mut Notes) -> Result<(Vec<Option<Decimal>>, Kind)> {
    let (table, column) = (numbers.table, numbers.column);
    let read = |row: usize| {
        let Some(it) = numbers.read(row, table.cell(row, column), notes)? else { return Ok(None) };
        numbers.alike(row, it).and_then(|amount| numbers.within_limit(row, amount)).map(Some)
    };
    let values = (0..table.len()).map(read).collect::<Result<_>>()?;
    Ok((values, numbers.kind.unwrap_or_default()))
}
