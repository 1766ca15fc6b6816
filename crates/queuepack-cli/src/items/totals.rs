//! Rows that only sum up others: totals and subtotals.

use queuepack::Decimal;

use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, has_digit};
use crate::read::table::{Sample, Table, heading};
use crate::words::quoted;

/// With no word to show it, a sum must be of so many rows or more ...
const LEAST_PARTS: usize = 3;
/// ... and fine: few, small or round numbers add up by chance. This is the least product of the
/// count of rows and their sum, in steps of their common divisor. 10, 20, 30 come to 18.
const LEAST_FINENESS: u128 = 120;
/// Rounding explains no more than one part in so many of a sum.
const ROUNDING_SHARE: u128 = 100;

/// What a row's text suggests.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    /// It is called `Total` and no more.
    Sure,
    /// It is like `Side A`.
    Section,
    /// It is like `Rock total`, or is blank.
    Likely,
    None,
}

/// Where a sum is looked for in a row whose text gives no clue.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unmarked {
    Anywhere,
    OnlyLast,
}

/// Rows called `Total` that have no size. A formula may be saved without its value, and a sum of
/// times that is not formatted as a time is a bare number of days.
pub fn without_a_size(table: &Table, size: usize) -> Vec<usize> {
    let holds_durations = Sample::of(table, size).kind() == Kind::Duration;
    let is_bare = |cell| Quantity::roughly(cell).is_ok_and(|it| it.kind() == Kind::Number);
    let is_one = |&row: &usize| {
        let cell = table.cell(row, size);
        (!has_digit(cell) || holds_durations && is_bare(cell))
            && table.grid.cells(row).any(heading::is_a_total)
    };
    (0..table.len()).filter(is_one).collect()
}

pub fn tell(
    table: &Table,
    label: Option<usize>,
    totals: &[usize],
    are_skipped: bool,
    notes: &mut Notes,
) {
    let describe = |&row: &usize| {
        let label = label.map(|column| table.cell(row, column));
        let label = label.filter(|label| !label.is_empty()).map(|it| format!(" ({})", quoted(it)));
        table.describe_row(row) + &label.unwrap_or_default()
    };
    if are_skipped {
        for row in totals {
            notes.note(format!("skipping {}, which sums up others", describe(row)));
        }
    } else if let [row] = totals {
        let (place, advice) = (table.describe_row(*row), "--skip-totals leaves it out");
        notes.warn(format!("{place} looks like a total, but is taken as an item; {advice}"));
    } else if !totals.is_empty() {
        let (rows, advice) =
            (some_of(totals.iter().map(describe)), "--skip-totals leaves them out");
        notes.warn(format!("{rows} look like totals, but are taken as items; {advice}"));
    }
}

pub struct Finder<'a> {
    pub table: &'a Table,
    pub sizes: &'a [Option<Decimal>],
    pub label: Option<usize>,
}

impl Finder<'_> {
    /// The totals in rising order, with those that are `known` already, which are in that order too.
    pub fn find(&self, known: Vec<usize>) -> Vec<usize> {
        let mut totals = known;
        let is_item =
            |row: &usize| self.sizes[*row].is_some() && totals.binary_search(row).is_err();
        let mut rows: Vec<u32> =
            (0..self.sizes.len()).filter(is_item).map(|it| it as u32).collect();
        let largest = rows.iter().map(|&row| self.size(row)).max().unwrap_or_default();
        // A total may stand below its parts or above them.
        for _ in 0..2 {
            let mut found = self.sums_after_parts(&rows, largest);
            found.sort_unstable();
            rows.retain(|&row| found.binary_search(&(row as usize)).is_err());
            rows.reverse();
            totals.extend(found);
        }
        totals.sort_unstable();
        totals
    }

    /// Subtotals that no word marks are believed only if they go on to the end of the list.
    fn sums_after_parts(&self, rows: &[u32], largest: Decimal) -> Vec<usize> {
        let Some(&last) = rows.last() else { return Vec::new() };
        let ends_in_a_sum = |found: &[usize]| found.last() == Some(&(last as usize));
        let found = self.scan(rows, largest, Unmarked::Anywhere);
        if ends_in_a_sum(&found) && found.len() + LEAST_PARTS <= rows.len() {
            return found;
        }
        let mut found = self.scan(rows, largest, Unmarked::OnlyLast);
        // A `Total` at the end need not add up: `du -h` rounds, and sheets go stale.
        let is_largest = rows.len() > 1 && self.size(last) == largest;
        if !ends_in_a_sum(&found) && is_largest && self.clue(last as usize) == Clue::Sure {
            found.push(last as usize);
        }
        found
    }

    /// Each row is held against the sum since the last total, and against the sum of all items.
    fn scan(&self, rows: &[u32], largest: Decimal, unmarked: Unmarked) -> Vec<usize> {
        let (mut part, mut all) = (Run::default(), Run::default());
        let mut found = Vec::new();
        for (index, &row) in rows.iter().enumerate() {
            let (size, is_last) = (self.size(row), index + 1 == rows.len());
            let is_first = found.is_empty();
            let is_total = |run: &Run| match self.clue(row as usize) {
                Clue::Sure | Clue::Section => true,
                Clue::Likely if run.count > 1 || !is_first => true,
                _ if unmarked == Unmarked::OnlyLast && !is_last => false,
                _ => {
                    let least_parts = if is_last && is_first { LEAST_PARTS } else { 2 };
                    run.count >= least_parts && run.is_no_chance(size)
                }
            };
            if [&part, &all].into_iter().any(|run| run.is_near(size) && is_total(run)) {
                found.push(row as usize);
                part = Run::default();
                continue;
            }
            part.add(size, largest);
            all.add(size, largest);
            if part.is_out_of_reach {
                break;
            }
        }
        found
    }

    fn size(&self, row: u32) -> Decimal {
        self.sizes[row as usize].unwrap_or_default()
    }

    fn clue(&self, row: usize) -> Clue {
        let own = self.own_clue(row);
        // Where most rows are called `Disc 1`, `Disc 2` and so on, those are the items.
        let near = row.saturating_sub(2)..(row + 3).min(self.sizes.len());
        let is_usual = near.into_iter().all(|other| self.own_clue(other) == own);
        if is_usual { Clue::None } else { own }
    }

    fn own_clue(&self, row: usize) -> Clue {
        let is_text =
            |cell: &&str| cell.contains(char::is_alphabetic) && !Quantity::is_meant_by(cell);
        let mut texts = self.table.grid.cells(row).filter(is_text);
        let label = self.label.map(|column| self.table.cell(row, column));
        if texts.clone().count() == 1 && texts.clone().all(heading::is_a_total) {
            Clue::Sure
        } else if label.is_some_and(heading::names_a_section) {
            Clue::Section
        } else if label == Some("")
            || texts.any(|text| heading::is_a_total(text) || heading::may_be_a_total(text))
        {
            Clue::Likely
        } else {
            Clue::None
        }
    }
}

/// Some rows that follow each other.
#[derive(Default)]
struct Run {
    count: usize,
    sum: Decimal,
    /// Whether no row of the list is as large as the sum, which is then no longer kept.
    is_out_of_reach: bool,
    /// The greatest common divisor of the rows, in thousandths.
    step: u128,
    /// Whether the latest row was itself the sum of those before it, as in 1, 2, 3, 6, 12.
    is_doubling: bool,
}

impl Run {
    fn add(&mut self, size: Decimal, largest_of_all: Decimal) {
        self.count += 1;
        if self.is_out_of_reach {
            return;
        }
        self.is_doubling = self.count > 2 && size == self.sum;
        self.step = common_divisor(self.step, thousandths(size));
        let sum = self.sum.checked_add(size);
        self.is_out_of_reach =
            sum.is_none_or(|sum| thousandths(sum) / 2 > thousandths(largest_of_all));
        self.sum = sum.unwrap_or_default();
    }

    /// Whether `size` is the sum, but for what rounding each row may have made of it.
    fn is_near(&self, size: Decimal) -> bool {
        if self.is_out_of_reach || size == Decimal::ZERO {
            return false;
        }
        let (sum, size_in_parts) = (thousandths(self.sum), thousandths(size));
        let slack = (self.step.min(1000) * self.count as u128).min(sum / ROUNDING_SHARE);
        size == self.sum || slack > 0 && sum.abs_diff(size_in_parts) <= slack
    }

    fn is_no_chance(&self, size: Decimal) -> bool {
        !self.is_doubling
            && size == self.sum
            && thousandths(size) / self.step.max(1) * self.count as u128 >= LEAST_FINENESS
    }
}

fn thousandths(size: Decimal) -> u128 {
    size.checked_mul(Decimal::from(1000)).and_then(Decimal::floor).unwrap_or(0)
}

fn common_divisor(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
