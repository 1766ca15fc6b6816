//! Reading a column of priorities.

use std::cmp::Reverse;

use queuepack::Decimal;

use super::List;
use super::cells::Numbers;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{has_digit, is_missing};
use crate::settings::{ListSettings, Role};
use crate::words::counted;

/// A priority. The variants are in order, from the lowest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Blank,
    Negative(Reverse<Decimal>),
    Positive(Decimal),
}

impl List {
    /// Each item's priority, if a column gives them.
    pub fn ranks(&self, settings: &ListSettings, notes: &mut Notes) -> Result<Option<Vec<Rank>>> {
        let Some(column) = self.columns.of(Role::Priority) else { return Ok(None) };
        if column == self.columns.size {
            let ranks = self.sizes.iter().map(|size| size.map_or(Rank::Blank, Rank::Positive));
            return Ok(Some(ranks.collect()));
        }
        // A row is never skipped for its priority.
        let settings = ListSettings { skip_missing: false, ..settings.for_another_column() };
        let mut numbers = Numbers::new(&self.table, column, Role::Priority, &settings);
        let read = |row: usize| {
            let text = self.table.cell(row, column);
            if is_missing(text) {
                return Ok(Rank::Blank);
            }
            let unsigned = text.strip_prefix(['-', '−']);
            let Ok(Some(quantity)) = numbers.read(row, unsigned.unwrap_or(text), notes) else {
                return Err(numbers.failure(row, "is not a plain number").help(match has_digit(text) && text.contains([',', '.']) {
                    true => "--priority takes numbers; if 1,234 could be read two ways, give --decimal",
                    false => "--priority takes a column of numbers, highest first",
                }));
            };
            let amount = numbers.alike(row, quantity)?;
            let is_negative = unsigned.is_some() && amount > Decimal::ZERO;
            Ok(if is_negative { Rank::Negative(Reverse(amount)) } else { Rank::Positive(amount) })
        };
        let ranks: Vec<Rank> = (0..self.table.len()).map(read).collect::<Result<_>>()?;
        let blanks = ranks.iter().filter(|&rank| *rank == Rank::Blank).count();
        if blanks > 0 {
            notes.note(format!("taking {} without a priority last", counted(blanks, "row")));
        }
        Ok(Some(ranks))
    }
}
