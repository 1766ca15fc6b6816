//! Rows that only sum up others: totals and subtotals.

use queuepack::Decimal;

use super::columns::Columns;
use super::parents::Tree;
use super::vocabulary;
use crate::notes::{Notes, some_of};
use crate::quantity::{Kind, Quantity, has_digit};
use crate::read::table::Table;
use crate::settings::{ListSettings, Role};
use crate::words::quoted;

/// The fewest rows that an unlabelled total sums up.
const LEAST_PARTS: usize = 3;
/// Few, small or round numbers add up by chance. So the count of rows, times their sum, divided by
/// their common divisor, must reach this. For 10, 20, 30 it is 3 * 60 / 10 = 18.
const LEAST_FINENESS: u128 = 120;
/// Rounding explains at most 1/100 of a sum.
const ROUNDING_SHARE: u128 = 100;

/// A row dwarfs the others if it exceeds the largest of them by this factor. Half of that is enough if
/// they are alike in size, and it comes near their sum.
const DWARFING: u128 = 5;

/// What a row's text suggests.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    /// It is called `Total` and no more.
    Total,
    /// It is like `Rock total`.
    Subtotal,
    /// Its label is blank, like `Side A`, or like `12 songs` below as many, as an item's may be too.
    Hint,
    None,
}

pub fn is_called_total(table: &Table, row: usize) -> bool {
    table.grid.cells(row).any(vocabulary::is_a_total)
}

/// Rows called `Total` that have no size. A formula may be saved without its value, and a sum of
/// times that is not formatted as a time is a bare number of days.
pub fn without_a_size(table: &Table, size: usize) -> Vec<usize> {
    let holds_durations = table.sample(size).kind() == Kind::Duration;
    let is_bare = |cell| Quantity::roughly(cell).is_ok_and(|it| it.kind() == Kind::Number);
    let is_total = |&row: &usize| {
        let cell = table.cell(row, size);
        (!has_digit(cell) || holds_durations && is_bare(cell)) && is_called_total(table, row)
    };
    (0..table.len()).filter(|_| !table.known.is_measured).filter(is_total).collect()
}

/// The rows that `--skip-totals` leaves out, in rising order. Without it they get a warning.
pub fn to_skip(
    table: &Table,
    columns: &Columns,
    sizes: &[Option<Decimal>],
    settings: &ListSettings,
    notes: &mut Notes,
) -> Vec<usize> {
    if table.known.is_measured {
        return Vec::new();
    }
    let tree = columns.path.map(|column| Tree { table, sizes, column });
    let parents = tree.as_ref().map_or(Vec::new(), Tree::parents);
    if let Some(tree) = tree.filter(|_| settings.skip_totals) {
        tree.warn_of_unlisted(&parents, notes);
    }
    let finder = Finder { table, sizes, size_column: columns.size, label: columns.of(Role::Label) };
    let (totals, items) = finder.separate(parents);
    // A total that counts such a row shows that it is an item.
    let is_counted = |row: usize| totals.iter().any(|&total| sizes[total] > sizes[row]);
    if let Some(row) = finder.dwarfing(&items).filter(|&row| !is_counted(row)) {
        notes.warn(format!(
            "{} is far larger than all other rows, and is taken as an item; remove it if it stands for the whole list",
            describe(table, columns, &[row])
        ));
    }
    if settings.skip_totals {
        report_skipped(table, columns, &totals, notes);
        return totals;
    } else if let [row] = totals[..] {
        notes.warn(format!(
            "{} looks like a total{}, but is taken as an item; --skip-totals leaves it out",
            table.describe_row(row),
            label_in_brackets(table, columns, row)
        ));
    } else if !totals.is_empty() {
        notes.warn(format!(
            "{} look like totals, but are taken as items; --skip-totals leaves them out",
            describe(table, columns, &totals)
        ));
    }
    Vec::new()
}

pub fn report_skipped(table: &Table, columns: &Columns, rows: &[usize], notes: &mut Notes) {
    if !rows.is_empty() {
        let verb = if rows.len() == 1 { "sums" } else { "sum" };
        notes.note(format!("skipping {}, which {verb} up others", describe(table, columns, rows)));
    }
}

fn describe(table: &Table, columns: &Columns, rows: &[usize]) -> String {
    some_of(
        rows.iter().map(|&row| table.describe_row(row) + &label_in_brackets(table, columns, row)),
    )
}

fn label_in_brackets(table: &Table, columns: &Columns, row: usize) -> String {
    let own = columns.of(Role::Label).map_or("", |column| table.cell(row, column));
    let label = table.grid.cells(row).find(|cell| vocabulary::is_a_total(cell)).unwrap_or(own);
    if label.is_empty() { String::new() } else { format!(" ({})", quoted(label)) }
}

struct Finder<'a> {
    table: &'a Table,
    sizes: &'a [Option<Decimal>],
    size_column: usize,
    label: Option<usize>,
}

/// How much evidence a sum needs before the last row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// Any clue, or fine numbers. Such sums count only if they go on to the end of the list.
    Weak,
    /// A word for it.
    Strong,
}

impl Finder<'_> {
    /// The totals, with those that are `known` already, and the other rows that have a size.
    fn separate(&self, known: Vec<usize>) -> (Vec<usize>, Vec<u32>) {
        let mut totals = known;
        let is_item =
            |row: &usize| self.sizes[*row].is_some() && totals.binary_search(row).is_err();
        let mut rows: Vec<u32> =
            (0..self.sizes.len()).filter(is_item).map(|it| it as u32).collect();
        let largest = rows.iter().map(|&row| self.size(row)).max().unwrap_or_default();
        // A `Total` of all other rows shows that they are items, whatever else adds up.
        if let Some(at) = self.total_of_all(&rows) {
            totals.push(rows.remove(at) as usize);
        } else {
            // A total may stand below its parts or above them.
            for _ in 0..2 {
                let mut found = self.sums_after_parts(&rows, largest);
                found.sort_unstable();
                rows.retain(|&row| found.binary_search(&(row as usize)).is_err());
                rows.reverse();
                totals.extend(found);
            }
        }
        totals.sort_unstable();
        (totals, rows)
    }

    /// The place of a first or last row that is called `Total` and is the sum of all the others.
    fn total_of_all(&self, rows: &[u32]) -> Option<usize> {
        let mut ends = [rows.len().checked_sub(2)? + 1, 0].into_iter();
        let at = ends.find(|&at| self.clue(rows[at] as usize) == Clue::Total)?;
        let mut others = rows.iter().filter(|&&row| row != rows[at]);
        let rest =
            others.try_fold(self.size(rows[at]), |rest, &row| rest.checked_sub(self.size(row)));
        (rest == Some(Decimal::ZERO) && self.size(rows[at]) > Decimal::ZERO).then_some(at)
    }

    /// A first or last row that dwarfs all the others may be a total that does not add up.
    fn dwarfing(&self, rows: &[u32]) -> Option<usize> {
        let (row, others) = match rows {
            [first, .., last] if self.size(*first) > self.size(*last) => (*first, &rows[1..]),
            [others @ .., last] => (*last, others),
            [] => return None,
        };
        let size = thousandths(self.size(row));
        let next = thousandths(others.iter().map(|&row| self.size(row)).max()?);
        let is_near_sum = || {
            let sum: u128 = others.iter().map(|&row| thousandths(self.size(row))).sum();
            let are_alike = others.iter().all(|&row| 3 * thousandths(self.size(row)) >= next);
            others.len() >= LEAST_PARTS && are_alike && 4 * size >= 3 * sum
        };
        let dwarfs = size >= DWARFING * next || 2 * size >= DWARFING * next && is_near_sum();
        (others.len() > 1 && next > 0 && dwarfs).then_some(row as usize)
    }

    fn sums_after_parts(&self, rows: &[u32], largest: Decimal) -> Vec<usize> {
        let Some(&last) = rows.last() else { return Vec::new() };
        let ends_in_a_sum = |found: &[usize]| found.last() == Some(&(last as usize));
        let found = self.scan(rows, largest, Evidence::Weak);
        if ends_in_a_sum(&found) && found.len() + LEAST_PARTS <= rows.len() {
            return found;
        }
        let mut found = self.scan(rows, largest, Evidence::Strong);
        // A `Total` at the end need not add up: `du -h` rounds, and sheets go stale.
        let is_largest = rows.len() > 1 && self.size(last) == largest;
        if !ends_in_a_sum(&found) && is_largest && self.clue(last as usize) == Clue::Total {
            found.push(last as usize);
        }
        found
    }

    /// Each row is held against the sum since the last total, and against the sum of all items.
    fn scan(&self, rows: &[u32], largest: Decimal, needed: Evidence) -> Vec<usize> {
        let (mut part, mut all) = (Run::default(), Run::default());
        let mut found = Vec::new();
        for (index, &row) in rows.iter().enumerate() {
            let size = self.size(row);
            let is_last = index + 1 == rows.len();
            let is_first = found.is_empty();
            let may_be_weak = needed == Evidence::Weak || is_last;
            let is_total = |run: &Run| {
                let has_parts = run.count > 1 || !is_first;
                let least_parts = if is_last && is_first { LEAST_PARTS } else { 2 };
                let is_fine = run.count >= least_parts && run.is_unlikely_by_chance(size);
                match self.clue(row as usize) {
                    Clue::Total => true,
                    Clue::Subtotal => has_parts || needed == Evidence::Weak,
                    Clue::Hint => {
                        needed == Evidence::Weak
                            || has_parts && (is_last || run.is_unlikely_by_chance(size))
                    }
                    Clue::None => may_be_weak && is_fine,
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

    /// A total's label stands beside its sum, whichever column names the items.
    fn text_before_the_size(&self, row: usize) -> Option<&str> {
        (0..self.size_column)
            .rev()
            .map(|column| self.table.cell(row, column))
            .find(|cell| !cell.is_empty())
    }

    fn own_clue(&self, row: usize) -> Clue {
        let is_text =
            |cell: &&str| cell.contains(char::is_alphabetic) && !Quantity::is_meant_by(cell);
        let mut texts = self.table.grid.cells(row).filter(is_text);
        let label = self.label.map(|column| self.table.cell(row, column));
        let is_a_hint = |label: &str| {
            let counts_rows = label.split_once(' ').is_some_and(|(it, _)| it.parse() == Ok(row));
            label.is_empty() || vocabulary::names_a_section(label) || counts_rows && row > 1
        };
        if self.text_before_the_size(row).is_some_and(vocabulary::is_a_total)
            || texts.clone().count() == 1 && texts.clone().all(vocabulary::is_a_total)
        {
            Clue::Total
        } else if texts.any(vocabulary::is_a_subtotal) {
            Clue::Subtotal
        } else if label.is_some_and(is_a_hint) {
            Clue::Hint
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
        let sum = thousandths(self.sum);
        let slack = (self.step.min(1000) * self.count as u128).min(sum / ROUNDING_SHARE);
        size == self.sum || slack > 0 && sum.abs_diff(thousandths(size)) <= slack
    }

    fn is_unlikely_by_chance(&self, size: Decimal) -> bool {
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
