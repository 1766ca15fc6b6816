//! Reading a column of priorities.

use std::cmp::Reverse;

use queuepack::Decimal;

use super::List;
use super::cells::Numbers;
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{Kind, has_digit, is_missing};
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
            return Ok(Some(
                self.sizes.iter().map(|size| size.map_or(Rank::Blank, Rank::Positive)).collect(),
            ));
        }
        // A row is never skipped for its priority.
        let settings = ListSettings { skip_missing: false, ..settings.for_another_column() };
        let mut numbers = Numbers::new(&self.table, column, Role::Priority, &settings);
        let (mut ranks, mut kind) = (Vec::with_capacity(self.table.len()), None::<Kind>);
        for row in 0..self.table.len() {
            let text = self.table.cell(row, column);
            if is_missing(text) {
                ranks.push(Rank::Blank);
                continue;
            }
            let unsigned = text.strip_prefix(['-', '−']);
            let Ok(Some(quantity)) = numbers.read(row, unsigned.unwrap_or(text), notes) else {
                return Err(numbers.failure(row, "is not a plain number").help(
                    if has_digit(text) {
                        "--priority takes numbers; if 1,234 could be read two ways, give --decimal"
                    } else {
                        "--priority takes a column of numbers, highest first"
                    },
                ));
            };
            if quantity.amount == Decimal::ZERO {
                ranks.push(Rank::Positive(Decimal::ZERO));
                continue;
            }
            let kind = *kind.get_or_insert(quantity.kind());
            let Some(amount) = quantity.measured_as(kind) else {
                return Err(numbers.failure(
                    row,
                    &format!("is {}, but an earlier priority is {kind}", quantity.kind()),
                ));
            };
            ranks.push(match unsigned {
                Some(_) => Rank::Negative(Reverse(amount)),
                None => Rank::Positive(amount),
            });
        }
        let blanks = ranks.iter().filter(|&rank| *rank == Rank::Blank).count();
        if blanks > 0 {
            notes.note(format!("taking {} without a priority last", counted(blanks, "row")));
        }
        Ok(Some(ranks))
    }
}
